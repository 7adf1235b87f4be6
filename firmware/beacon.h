#pragma once

/* The reference beacon: a test-coded 406 MHz transmitter that follows sections 2 and 4.5 of C/S
 * T.001, or of C/S T.018 for the second generation. */

#include "firmware/coding.h"
#include "firmware/controls.h"
#include "firmware/intervals.h"
#include "firmware/keyer.h"
#include "firmware/navigation.h"
#include "protocols/second/schedule.h"

enum beacon_mode {
    BEACON_OFF,
    BEACON_ACTIVE,
    BEACON_SELF_TESTING,
    BEACON_SHOWING_RESULT, /* of the self-test */
    BEACON_FAULT,          /* the transmitter stuck; only switching off ends this */
};

struct beacon {
    struct hardware *hardware;
    struct coding coding;
    struct keyer keyer;
    struct navigation navigation;
    struct intervals intervals;
    struct schedule_dealer dealer; /* in their place, for the second generation */
    struct controls controls;

    enum beacon_mode mode;
    ticks_t last_sampled;
    ticks_t last_quiet; /* when no RF was last detected */

    uint32_t active_minutes;
    ticks_t minute_began;

    bool burst_planned;
    ticks_t next_burst;
    bool burst_was_recent; /* less than a repetition period ago */
    ticks_t last_burst;

    bool self_test_saw_rf;
    ticks_t result_shown;
};

/* False, with the timer not started, for a coding that its protocol cannot carry. */
bool beacon_init(struct beacon *beacon, struct hardware *hardware, const struct coding *coding);

/* From the timer interrupt. It may interrupt beacon_poll(). */
void beacon_interrupt(struct beacon *beacon);

/* From the main loop, after every interrupt. */
void beacon_poll(struct beacon *beacon);
