#pragma once

/* Turns a window and its estimates into the solution that users see. */

#include "doppler/meo/estimate.h"
#include "doppler/solution.h"

/* With no position yet, and every satellite that heard it. */
struct solution describe_window(const struct copy *copies, size_t count);

/* The arrivals are as estimate_from left them for `a`. `b` is NULL unless a second place fits. */
void describe_position(const struct arrivals *arrivals, const struct estimate *a,
                       const struct estimate *b, double probability_of_b, bool unchecked,
                       struct solution *solution);
