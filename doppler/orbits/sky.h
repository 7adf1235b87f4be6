#pragma once

/* The medium-orbit and geostationary satellites above a place. */

#include "doppler/orbits/ephemeris.h"

struct look_angles {
    uint32_t norad;
    utc_t time;
    double azimuth_deg; /* clockwise from north */
    double elevation_deg;
    double range_km;
};

/* Release `items` with free(). */
struct sky_list {
    struct look_angles *items;
    size_t count;
    size_t capacity;
};

struct look_angles look_angles_of(const struct site *site, uint32_t norad, utc_t time,
                                  struct vector position_m);

/* Appends those above the horizon that are in service, or unlisted, and have an orbit. */
void sky_above(struct ephemeris *ephemeris, struct place place, utc_t time, struct sky_list *sky);
