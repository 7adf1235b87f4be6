#pragma once

/* The checks that a beacon tester makes of a beacon, against the standard of its generation. */

#include "approval/bench/result.h"

/* Goes with every report. */
extern const char BENCH_CLOCK_NOTE[];

/* `log` may be NULL. False, with nothing to release, when the bursts hold no beacon that can be
 * judged. */
bool bench_check(const struct burst_list *bursts, const struct lab_log *log,
                 const struct bench_setup *setup, struct bench_report *report, struct error *error);
