#pragma once

#include "approval/bench/result.h"

#define ELT_DT_FIRST_STAGE_S 5.0

/* Times between successive bursts; NaN where bursts are missing. Release `items` with free(). */
struct periods {
    double *items;
    size_t count;
    size_t capacity;
};

/* Settles the rows of an ELT(DT)'s fixed stages and cancellation, and lists its random periods.
 * Returns the number of gaps that were taken for lost bursts. */
size_t elt_dt_check_schedule(struct bench_report *report, const struct series *judged,
                             struct periods *random_periods);
