#pragma once

/* What a lab's printout or a chamber's log holds, beside the bursts themselves. Times are given as
 * a burst's are: in UTC, or else as seconds from the start. */

#include "protocols/burst.h"

/* The lab's own results for the 18 bursts that end at this time. NaN where it printed none. */
struct lab_window {
    utc_t time;
    double offset_s;
    double slope_ppb_per_min, residual_ppb, short_term_ppb;
};

struct temperature_reading {
    utc_t time;
    double offset_s;
    double temperature_c;
};

/* All zero is empty. Release both `items` with free(). */
struct lab_log {
    struct {
        struct lab_window *items;
        size_t count;
        size_t capacity;
    } windows;
    struct {
        struct temperature_reading *items;
        size_t count;
        size_t capacity;
    } temperatures;
    bool is_printout;     /* the bursts are rows of one, and from no recording */
    bool from_activation; /* seconds count from when the beacon was switched on */
    bool numbered;        /* rows have numbers and no times, so bursts are put 50 s apart */
};
