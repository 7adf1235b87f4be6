#pragma once

/* Names the faulty satellites in a solution. */

#include "doppler/meo/estimate.h"
#include "doppler/meo/slot_errors.h"
#include "doppler/solution.h"

enum {
    FEW_SATELLITES = 3 /* among which a window can only guess at what is wrong */
};

/* `advice` is its slot's, and `left_out` has the satellites that were left out besides. The
 * arrivals are those of the estimate. */
void blame_satellites(const struct arrivals *arrivals, const struct estimate *estimate,
                      const struct slot_advice *advice, const struct satellite_faults *left_out,
                      struct solution *solution);
