#pragma once

/* One beacon event, from its points to its solution. */

#include "doppler/leo/calibration.h"

/* Why these points cannot be solved whatever the orbit, or REASON_NONE. */
enum solution_reason solve_refusal(const struct solution *event);

/* Completes a solution that solve_refusal() lets through. */
void solve_event(struct solution *solution, const struct orbit *orbit,
                 const struct reference_passes *references, const struct locate_options *options);
