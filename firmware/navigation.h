#pragma once

/* When the GNSS receiver runs, and which position the message carries (C/S T.001, 4.5.5.2 to
 * 4.5.5.4; C/S T.018, 4.5.5.2 and 4.5.5.3). */

#include "firmware/coding.h"

#include "firmware/hardware.h"
#include "firmware/nmea.h"

enum navigation_state {
    NAVIGATION_OFF,
    NAVIGATION_SEARCHING,
    NAVIGATION_REFINING, /* it has a fix, and looks for one with a lower HDOP */
    NAVIGATION_ASLEEP,
    NAVIGATION_TRACKING, /* it runs without a pause, and every fix is taken at once */
};

enum navigation_event {
    NAVIGATION_NO_NEWS,
    NAVIGATION_UPDATED,
    NAVIGATION_FOUND_NOTHING,
    NAVIGATION_EXPIRED,
};

struct navigation {
    struct hardware *hardware;
    enum test_protocol protocol;
    enum navigation_state state;
    ticks_t state_ends;
    struct nmea_reader reader;
    struct gnss_fix best; /* of the running attempt */
    ticks_t last_valid_input;
    bool has_position;
    struct gnss_fix position;
};

void navigation_start(struct navigation *navigation, struct hardware *hardware,
                      enum test_protocol protocol, ticks_t now);

/* Forgets the position, and makes the receiver forget it too. */
void navigation_stop(struct navigation *navigation, struct hardware *hardware);

enum navigation_event navigation_poll(struct navigation *navigation, ticks_t now);

/* NULL while the message must carry the default position. */
const struct gnss_fix *navigation_position(const struct navigation *navigation);
