#include "firmware/host/board.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

#define HALF_CHIPS_PER_SECOND (HALF_CHIPS_PER_TICK * TICKS_PER_SECOND)

double host_now_s(const struct hardware *hardware)
{
    return (double)hardware->now / HALF_CHIPS_PER_SECOND;
}

void host_run_until(struct hardware *hardware, struct beacon *beacon, double until_s)
{
    while ((double)(hardware->now + hardware->running_period) <= until_s * HALF_CHIPS_PER_SECOND) {
        hardware->now += hardware->running_period;
        hardware->running_period = hardware->queued_period;
        beacon_interrupt(beacon);
        gnss_model_advance(&hardware->gnss, host_now_s(hardware));
        beacon_poll(beacon);
    }
}

void host_close(struct hardware *hardware)
{
    free(hardware->keying.items);
    text_free(&hardware->console);
}

void hardware_timer_start(struct hardware *hardware, ticks_t period)
{
    hardware_timer_queue(hardware, period);
    hardware->running_period = hardware->queued_period;
}

void hardware_timer_queue(struct hardware *hardware, ticks_t period)
{
    hardware->queued_period = (uint64_t)period * HALF_CHIPS_PER_TICK;
}

void hardware_timer_queue_half_chip(struct hardware *hardware)
{
    hardware->queued_period = 1;
}

void hardware_feed_watchdog(struct hardware *hardware)
{
    hardware->longest_unfed_s =
        fmax(hardware->longest_unfed_s, host_now_s(hardware) - hardware->last_fed_s);
    hardware->last_fed_s = host_now_s(hardware);
}

static enum keying_state radiated(const struct hardware *hardware)
{
    static const enum keying_state states[] = {
        [KEY_OFF] = KEYING_OFF,
        [KEY_CARRIER] = KEYING_CARRIER,
        [KEY_ADVANCE] = KEYING_POSITIVE,
        [KEY_RETARD] = KEYING_NEGATIVE,
        [KEY_CHIPS] = KEYING_CHIPS,
        [KEY_CHIPS + KEY_I_CHIP] = KEYING_CHIPS_I,
        [KEY_CHIPS + KEY_Q_CHIP] = KEYING_CHIPS_Q,
        [KEY_CHIPS + KEY_I_CHIP + KEY_Q_CHIP] = KEYING_CHIPS_IQ,
    };
    bool works = hardware->transmitter_has_supply && !hardware->transmitter_is_dead;
    return works ? states[hardware->key] : KEYING_OFF;
}

static void note_change(struct hardware *hardware, enum keying_state before)
{
    if (radiated(hardware) != before)
        *LIST_APPEND(&hardware->keying) =
            (struct keying_change){host_now_s(hardware), radiated(hardware)};
}

void hardware_key(struct hardware *hardware, enum key key)
{
    enum keying_state before = radiated(hardware);
    bool stuck = hardware->key_sticks && hardware->key != KEY_OFF && key == KEY_OFF;
    hardware->key = stuck ? KEY_CARRIER : key;
    note_change(hardware, before);
}

void hardware_power_transmitter(struct hardware *hardware, bool on)
{
    enum keying_state before = radiated(hardware);
    hardware->transmitter_has_supply = on;
    note_change(hardware, before);
}

bool hardware_detects_rf(struct hardware *hardware)
{
    return radiated(hardware) != KEYING_OFF;
}

void hardware_power_gnss(struct hardware *hardware, enum gnss_power power)
{
    gnss_model_power(&hardware->gnss, power, host_now_s(hardware));
}

bool hardware_read_gnss(struct hardware *hardware, char *character)
{
    return gnss_model_read(&hardware->gnss, character);
}

enum switch_position hardware_read_switch(struct hardware *hardware)
{
    return hardware->switch_position;
}

void hardware_light_lamp(struct hardware *hardware, bool lit)
{
    hardware->lamp_is_lit = lit;
}

bool hardware_read_console(struct hardware *hardware, char *character)
{
    if (!hardware->typed || !*hardware->typed)
        return false;
    *character = *hardware->typed++;
    return true;
}

void hardware_write_console(struct hardware *hardware, char character)
{
    text_append_bytes(&hardware->console, &character, 1);
}

uint32_t hardware_unique_id(struct hardware *hardware)
{
    return hardware->unique_id;
}
