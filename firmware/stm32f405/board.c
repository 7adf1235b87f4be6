/* firmware/hardware.h on an STM32F405. docs/firmware.md has the pins as a table. */

#include "firmware/stm32f405/board.h"

#include "firmware/console.h"
#include "firmware/settings.h"
#include "firmware/stm32f405/clock.h"
#include "firmware/stm32f405/serial.h"

/* Port C. One write moves the key and the phase together. */
enum {
    PIN_KEY = 1 << 0,
    PIN_ADVANCE = 1 << 1,
    PIN_RETARD = 1 << 2,
    PIN_I_CHIP = PIN_ADVANCE, /* the second generation's use of those two */
    PIN_Q_CHIP = PIN_RETARD,
    PIN_TRANSMITTER_SUPPLY = 1 << 3,
    PIN_GNSS_SUPPLY = 1 << 4,
    PIN_GNSS_BACKUP = 1 << 5,
    PIN_LAMP = 1 << 6,
    OUTPUT_PINS = 0x7F,
    PIN_SWITCH_ON = 1 << 7, /* both switch contacts close to ground */
    PIN_SWITCH_TEST = 1 << 8,
    PIN_RF_DETECTED = 1 << 9,
};

/* Port A. */
enum {
    PIN_GNSS_RX = 1 << 3,
    PIN_CONSOLE_TX = 1 << 9,
    PIN_CONSOLE_RX = 1 << 10,
};

enum {
    CONSOLE_BAUD = 115200,
    COUNTS_PER_TICK = CLOCK_SYSTICK_HZ / TICKS_PER_SECOND,
    WATCHDOG_COUNTS = 2000, /* 2 s at 32 kHz / 32; its RC oscillator makes that 1.4 to 3.8 s */
};

_Static_assert(CLOCK_SYSTICK_HZ % TICKS_PER_SECOND == 0, "the bit rate must be exact");

struct hardware {
    struct serial console, gnss;
    uint32_t owed_counts; /* by the half chips so far, in parts of HALF_CHIPS_PER_TICK */
};

static struct hardware board;

/* Gives `value` to the field of each of the `pins`, in registers with `width` bits a pin. */
static void configure_pins(volatile uint32_t *registers, unsigned width, uint32_t pins,
                           uint32_t value)
{
    for (unsigned pin = 0; pin < 16; pin++) {
        if (!(pins >> pin & 1))
            continue;
        unsigned index = pin * width / 32, shift = pin * width % 32;
        registers[index] = (registers[index] & ~(((1U << width) - 1) << shift)) | value << shift;
    }
}

/* Of the `pins`, raises those in `high` and lowers the others. */
static void drive_pins(uint32_t pins, uint32_t high)
{
    GPIOC.bsrr = high | (pins & ~high) << GPIO_BSRR_RESET_SHIFT;
}

static void start_pins(void)
{
    RCC.ahb1enr |= RCC_AHB1ENR_GPIOA | RCC_AHB1ENR_GPIOC;
    RCC.apb1enr |= RCC_APB1ENR_USART2;
    RCC.apb2enr |= RCC_APB2ENR_USART1;
    (void)RCC.apb2enr; /* a peripheral needs a moment after its clock starts */

    drive_pins(OUTPUT_PINS, 0);
    configure_pins(&GPIOC.moder, 2, OUTPUT_PINS, GPIO_MODE_OUTPUT);
    configure_pins(&GPIOC.pupdr, 2, PIN_SWITCH_ON | PIN_SWITCH_TEST, GPIO_PULL_UP);
    configure_pins(&GPIOC.pupdr, 2, PIN_RF_DETECTED, GPIO_PULL_DOWN);

    const uint32_t serial_pins = PIN_GNSS_RX | PIN_CONSOLE_TX | PIN_CONSOLE_RX;
    configure_pins(GPIOA.afr, 4, serial_pins, GPIO_ALTERNATE_USART);
    configure_pins(&GPIOA.pupdr, 2, PIN_CONSOLE_RX, GPIO_PULL_UP);
    configure_pins(&GPIOA.moder, 2, serial_pins, GPIO_MODE_ALTERNATE);
}

static void start_watchdog(void)
{
    IWDG.kr = IWDG_KEY_START;
    IWDG.kr = IWDG_KEY_UNLOCK;
    IWDG.pr = IWDG_PR_DIV32;
    IWDG.rlr = WATCHDOG_COUNTS;
}

struct hardware *board_start(void)
{
    start_pins();
    start_watchdog();
    bool clocked = clock_start();
    serial_open(&board.console, &USART1, USART1_IRQ, clocked ? CLOCK_APB2_HZ : CLOCK_AT_RESET_HZ,
                CONSOLE_BAUD);
    if (!clocked) {
        console_line(&board, "fault: the crystal did not start");
        return NULL;
    }
    serial_listen(&board.console, true);
    serial_open(&board.gnss, &USART2, USART2_IRQ, CLOCK_APB1_HZ, GNSS_BAUD);
    return &board;
}

void fault_handler(void)
{
    drive_pins(OUTPUT_PINS, 0);
    AIRCR = AIRCR_SYSTEM_RESET;
    for (;;)
        continue;
}

void console_handler(void)
{
    serial_interrupt(&board.console);
}

void gnss_handler(void)
{
    serial_interrupt(&board.gnss);
}

void hardware_timer_start(struct hardware *hardware, ticks_t period)
{
    hardware_timer_queue(hardware, period);
    SYSTICK.cvr = 0;
    SYSTICK.csr = SYSTICK_CSR_ENABLE | SYSTICK_CSR_TICKINT;
}

/* The counter stays at 0 for one count before it reloads, and a value written then would set the
 * running period instead of the next. */
static void queue_counts(uint32_t counts)
{
    while (SYSTICK.cvr == 0 && SYSTICK.csr & SYSTICK_CSR_ENABLE)
        continue;
    SYSTICK.rvr = counts - 1;
}

void hardware_timer_queue(struct hardware *hardware, ticks_t period)
{
    (void)hardware;
    queue_counts(period * COUNTS_PER_TICK);
}

/* Half a chip is 273 7/16 counts, so an edge is up to 48 ns early: 0.2 % of a chip. */
void hardware_timer_queue_half_chip(struct hardware *hardware)
{
    hardware->owed_counts += COUNTS_PER_TICK;
    queue_counts(hardware->owed_counts / HALF_CHIPS_PER_TICK);
    hardware->owed_counts %= HALF_CHIPS_PER_TICK;
}

void hardware_feed_watchdog(struct hardware *hardware)
{
    (void)hardware;
    IWDG.kr = IWDG_KEY_FEED;
}

void hardware_key(struct hardware *hardware, enum key key)
{
    static const uint8_t high[] = {
        [KEY_OFF] = 0,
        [KEY_CARRIER] = PIN_KEY,
        [KEY_ADVANCE] = PIN_KEY | PIN_ADVANCE,
        [KEY_RETARD] = PIN_KEY | PIN_RETARD,
        [KEY_CHIPS] = PIN_KEY,
        [KEY_CHIPS + KEY_I_CHIP] = PIN_KEY | PIN_I_CHIP,
        [KEY_CHIPS + KEY_Q_CHIP] = PIN_KEY | PIN_Q_CHIP,
        [KEY_CHIPS + KEY_I_CHIP + KEY_Q_CHIP] = PIN_KEY | PIN_I_CHIP | PIN_Q_CHIP,
    };
    (void)hardware;
    drive_pins(PIN_KEY | PIN_ADVANCE | PIN_RETARD, high[key]);

    /* QEMU's bus trace has no times, but it shows what this read returns: the emulated clock. */
    (void)TIM2_CNT;
}

void hardware_power_transmitter(struct hardware *hardware, bool on)
{
    (void)hardware;
    drive_pins(PIN_TRANSMITTER_SUPPLY, on ? PIN_TRANSMITTER_SUPPLY : 0);
}

bool hardware_detects_rf(struct hardware *hardware)
{
    (void)hardware;
    return GPIOC.idr & PIN_RF_DETECTED;
}

void hardware_power_gnss(struct hardware *hardware, enum gnss_power power)
{
    static const uint8_t high[] = {
        [GNSS_OFF] = 0,
        [GNSS_STANDBY] = PIN_GNSS_BACKUP,
        [GNSS_ON] = PIN_GNSS_BACKUP | PIN_GNSS_SUPPLY,
    };
    serial_listen(&hardware->gnss, power == GNSS_ON);
    drive_pins(PIN_GNSS_BACKUP | PIN_GNSS_SUPPLY, high[power]);
}

bool hardware_read_gnss(struct hardware *hardware, char *character)
{
    return serial_read(&hardware->gnss, character);
}

enum switch_position hardware_read_switch(struct hardware *hardware)
{
    (void)hardware;
    uint32_t closed = ~GPIOC.idr;
    if (closed & PIN_SWITCH_ON)
        return SWITCH_ON;
    return closed & PIN_SWITCH_TEST ? SWITCH_TEST : SWITCH_OFF;
}

void hardware_light_lamp(struct hardware *hardware, bool lit)
{
    (void)hardware;
    drive_pins(PIN_LAMP, lit ? PIN_LAMP : 0);
}

bool hardware_read_console(struct hardware *hardware, char *character)
{
    return serial_read(&hardware->console, character);
}

void hardware_write_console(struct hardware *hardware, char character)
{
    serial_write(&hardware->console, character);
}

/* QEMU has nothing at that address, and reading it there is a bus fault. */
uint32_t hardware_unique_id(struct hardware *hardware)
{
    (void)hardware;
    return clock_is_emulated() ? 0 : (UNIQUE_ID[0] * 31 + UNIQUE_ID[1]) * 31 + UNIQUE_ID[2];
}
