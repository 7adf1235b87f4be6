#pragma once

/* Keys bursts from the timer interrupt, and keeps the time (C/S T.001, 2.2.2 to 2.2.4 and 2.3.5;
 * C/S T.018, 2.2.3 and 2.3.3).
 *
 * The waveform is a series of steps. Each is planned one interrupt ahead, so the interrupt's first
 * act is to move the pins, always after the same few instructions. */

#include <stdatomic.h>

#include "firmware/hardware.h"
#include "protocols/first/first_generation.h"
#include "protocols/second/spreading.h"

enum {
    KEYER_IDLE_TICKS = TICKS_FROM_MS(100), /* the clock's step between bursts */
    KEYER_CARRIER_TICKS = TICKS_FROM_MS(160),
    KEYER_NOTICE_TICKS = 3 * KEYER_IDLE_TICKS,
};

enum keyer_waveform {
    KEYER_BIPHASE,
    KEYER_SPREAD,
    KEYER_SPREAD_SELF_TEST,
};

struct keyer_step {
    enum key key;
    ticks_t length; /* by which it moves the clock; a step with chips lasts half a chip */
};

struct keyer {
    struct hardware *hardware;
    _Atomic ticks_t now;
    struct keyer_step running, next;

    /* While `busy`, the rest belongs to the interrupt. */
    atomic_bool busy;
    struct bits message;
    ticks_t start;
    unsigned steps_planned;
    enum keyer_waveform waveform;
    uint32_t codes[RAILS]; /* the shift registers */
    bool inverts[RAILS];   /* the running symbols */
    unsigned chips;        /* KEY_I_CHIP and KEY_Q_CHIP */
};

/* Starts the timer. */
void keyer_init(struct keyer *keyer, struct hardware *hardware);
void keyer_interrupt(struct keyer *keyer);

/* A whole message, only when not busy. The burst begins exactly at `start` if that is
 * KEYER_NOTICE_TICKS or more away, and otherwise as soon as it can. */
void keyer_send(struct keyer *keyer, const struct bits *message, enum keyer_waveform waveform,
                ticks_t start);

/* Releases the key at once. */
void keyer_cancel(struct keyer *keyer);
