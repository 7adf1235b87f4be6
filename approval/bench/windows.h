#pragma once

/* The stability of every 18 successive bursts: the table that a test report prints for a run. */

#include "approval/bench/series.h"

/* What cannot be known is NaN. */
struct window {
    const struct series_point *last;
    size_t number; /* of its first burst, from 1 */
    double start_s;
    double slope_ppb_per_min, residual_ppb, short_term_ppb;
    bool warm;                                      /* it begins after the warm-up */
    bool medium_term_from_lab, short_term_from_lab; /* as printed, and not computed here */

    /* From the check of frequency. */
    bool judged;
    double slope_limit; /* on either side of 0; NaN when the temperatures would decide it */
};

/* Release `items` with free(). */
struct window_list {
    struct window *items;
    size_t count;
    size_t capacity;
};

/* From the bursts' frequencies, or else from the lab's results. Where there are both, it warns of
 * those that disagree. */
void windows_make(const struct series *series, const struct lab_log *log,
                  struct window_list *windows, struct string_list *warnings);

/* Why the frequencies are too coarse for stability; NULL when they are fine enough. */
const char *windows_obstacle(const struct series *series);
