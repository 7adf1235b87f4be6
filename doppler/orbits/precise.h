#pragma once

/* Precise orbits: Earth-fixed positions at even steps, as SP3 files give them. Such files name a
 * satellite by its navigation code, which gives its C/S number and not its NORAD number. */

#include <stddef.h>

#include "base/utc.h"
#include "doppler/orbits/vector.h"

/* The points that a state needs are this close to it. */
#define PRECISE_REACH (5 * UTC_HOUR)

struct precise_point {
    unsigned cs_number;
    utc_t time;
    struct vector position_m;
};

/* All zero is the empty list. Release `items` with free(). */
struct precise_orbits {
    struct precise_point *items;
    size_t count;
    size_t capacity;
};

/* Call after adding points. Sorts them, and of two with the same time keeps the one added last. */
void precise_orbits_sort(struct precise_orbits *orbits);

/* False more than a step outside the points, or inside a gap in them. */
bool precise_state(const struct precise_orbits *orbits, unsigned cs_number, utc_t time,
                   struct state *state);
