#pragma once

/* The way down from a satellite to the station. */

#include "doppler/orbits/ephemeris.h"

struct downlink_leg {
    uint32_t norad;
    struct state state; /* of the satellite, when the signal left it */
    double delay_s;
    double factor; /* the frequency at the station over that at the satellite */
    double factor_per_s;
    double elevation_deg;
};

/* For a signal that arrives at `time`. False when the satellite has no orbit then. */
bool downlink_leg_find(struct ephemeris *ephemeris, uint32_t norad, const struct site *station,
                       utc_t time, struct downlink_leg *leg);

/* The same, and false too when the station cannot see it. */
bool downlink_leg_in_view(struct ephemeris *ephemeris, uint32_t norad, const struct site *station,
                          utc_t time, struct downlink_leg *leg);

/* Of a satellite from a place on the ground. */
struct downlink_leg downlink_leg_of(const struct state *state, const struct site *station);
