#pragma once

/* The second generation's limits (C/S T.018), and the checks that are its own. */

#include "approval/bench/result.h"

/* For an ordinary beacon at a constant temperature. */
extern const struct limit SECOND_GENERATION_LIMITS[QUANTITY_COUNT];

void second_generation_adapt(struct limit_row rows[QUANTITY_COUNT], const struct beacon_kind *kind,
                             const struct bench_setup *setup);

void bench_check_second_schedule(struct bench_report *report, const struct series *judged);
void bench_check_second_signal(struct bench_report *report, const struct series *judged);

/* After bench_check_position, which holds every position to the limit. */
void bench_check_second_accuracy(struct bench_report *report, const struct series *judged);

/* Passes a row of position errors if 95 % of them are within its limit. */
void second_allow_stray_positions(struct limit_row *row, size_t beyond);
