#pragma once

/* Copies from a clock that is ahead have the satellites where they were not, so they place nothing.
 */

#include "doppler/meo/copies.h"
#include "doppler/options.h"
#include "doppler/solution.h"
#include "doppler/spans.h"

/* Appends a solution with no position for each of their windows, or for those in `wanted` if that
 * is set. */
void dated_ahead_refuse(struct copy_list *copies, const struct orbit_library *orbits,
                        const struct locate_options *options, const struct beacon_spans *wanted,
                        struct solution_list *solutions);
