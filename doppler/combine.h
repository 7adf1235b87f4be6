#pragma once

/* One position from several passes over a beacon that stays where it is. The errors of DOA windows
 * last for about an hour, so the best of each hour counts as a pass. A beacon that was last seen to
 * move is where it was then. */

#include "doppler/solution.h"

struct combined_position {
    struct fix fix;
    unsigned passes; /* those that agree and were used */
};

/* Does not read the solutions' points. False when none of them has a position. */
bool combine_passes(const struct solution *solutions, size_t count,
                    struct combined_position *combined);
