#include "firmware/keyer.h"

enum {
    HALF_BITS = 2 * LONG_BITS,
    HALF_CHIPS = 2 * BURST_CHIPS + 1, /* Q ends half a chip after I */
};

static const struct keyer_step IDLE = {KEY_OFF, KEYER_IDLE_TICKS};

void keyer_init(struct keyer *keyer, struct hardware *hardware)
{
    *keyer = (struct keyer){.hardware = hardware, .running = IDLE, .next = IDLE};
    hardware_timer_start(hardware, IDLE.length);
}

/* Biphase-L: a 1 advances the phase and then retards it, a 0 does the reverse. */
static enum key half_bit_key(const struct bits *message, unsigned half_bit)
{
    bool first_half = half_bit % 2 == 0;
    return bits_at(message, (int)half_bit / 2 + 1) == first_half ? KEY_ADVANCE : KEY_RETARD;
}

static struct keyer_step biphase_step(const struct keyer *keyer, unsigned step)
{
    if (step == 0)
        return (struct keyer_step){KEY_CARRIER, KEYER_CARRIER_TICKS};
    return (struct keyer_step){half_bit_key(&keyer->message, step - 1), 1};
}

/* The rails take turns to move on by a chip. */
static struct keyer_step spread_step(struct keyer *keyer, unsigned step)
{
    enum rail rail = step % RAILS;
    unsigned chip = step / RAILS, pin = rail == RAIL_I ? KEY_I_CHIP : KEY_Q_CHIP;
    if (chip < BURST_CHIPS) {
        if (chip % SYMBOL_CHIPS == 0)
            keyer->inverts[rail] =
                spreading_inverts(&keyer->message, rail, (int)(chip / SYMBOL_CHIPS));
        bool one = spreading_next(keyer->codes + rail) != keyer->inverts[rail];
        keyer->chips = one ? keyer->chips | pin : keyer->chips & ~pin;
    }
    return (struct keyer_step){KEY_CHIPS + keyer->chips, (step + 1) % HALF_CHIPS_PER_TICK == 0};
}

static struct keyer_step plan_step(struct keyer *keyer, ticks_t from)
{
    if (!keyer->busy)
        return IDLE;
    if (keyer->steps_planned == 0 && !ticks_reached(from, keyer->start)) {
        ticks_t wait = keyer->start - from;
        return wait < IDLE.length ? (struct keyer_step){KEY_OFF, wait} : IDLE;
    }
    bool biphase = keyer->waveform == KEYER_BIPHASE;
    unsigned step = keyer->steps_planned++, steps = biphase ? 1 + HALF_BITS : HALF_CHIPS;
    if (step < steps)
        return biphase ? biphase_step(keyer, step) : spread_step(keyer, step);

    /* The key is up only when the step after the last has begun. */
    if (step > steps)
        keyer->busy = false;
    return IDLE;
}

void keyer_interrupt(struct keyer *keyer)
{
    hardware_key(keyer->hardware, keyer->busy ? keyer->next.key : KEY_OFF);
    keyer->now += keyer->running.length;
    keyer->running = keyer->next;
    keyer->next = plan_step(keyer, keyer->now + keyer->running.length);
    if (keyer->next.key >= KEY_CHIPS)
        hardware_timer_queue_half_chip(keyer->hardware);
    else
        hardware_timer_queue(keyer->hardware, keyer->next.length);
}

void keyer_send(struct keyer *keyer, const struct bits *message, enum keyer_waveform waveform,
                ticks_t start)
{
    keyer->waveform = waveform;
    keyer->chips = 0;
    for (enum rail rail = RAIL_I; rail < RAILS; rail++)
        keyer->codes[rail] = spreading_seed(rail, waveform == KEYER_SPREAD_SELF_TEST);
    keyer->message = *message;
    keyer->start = start;
    keyer->steps_planned = 0;
    keyer->busy = true;
}

void keyer_cancel(struct keyer *keyer)
{
    keyer->busy = false;
    hardware_key(keyer->hardware, KEY_OFF);
}
