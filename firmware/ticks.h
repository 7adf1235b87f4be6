#pragma once

/* The firmware's clock counts half bits of 1.25 ms. It wraps after 62 days, so instants are only
 * ever compared by their difference. */

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t ticks_t;

enum {
    TICKS_PER_SECOND = 800,
    TICKS_PER_MINUTE = 60 * TICKS_PER_SECOND,
    HALF_CHIPS_PER_TICK = 96, /* of the second generation, at 38,400 chips a second */
};

#define TICKS_FROM_MS(ms) ((ms)*TICKS_PER_SECOND / 1000)

static inline bool ticks_reached(ticks_t now, ticks_t instant)
{
    return now - instant <= UINT32_MAX / 2;
}
