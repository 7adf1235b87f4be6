#pragma once

/* What a lab's printout or a chamber's log holds, beside the bursts themselves. Times are given as
 * a burst's are: in UTC, or else as seconds from the start. */

#include <math.h>
#include <string.h>

#include "protocols/burst.h"
#include "protocols/homer.h"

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

/* A figure of a tester's printout, by the key and in the unit of the bench's row. */
struct lab_result {
    const char *key;
    double value;
    bool is_alone;     /* in its row, and so a reading and not an extreme */
    bool is_bound;     /* printed as "< 36" */
    bool may_be_limit; /* as no heading shows that it was measured */
};

/* All zero is empty. Release all `items` with free(). */
struct lab_log {
    struct {
        struct lab_window *items;
        size_t count;
        size_t capacity;
    } windows;
    struct {
        struct homer_reading *items;
        size_t count;
        size_t capacity;
    } homer;
    struct {
        struct temperature_reading *items;
        size_t count;
        size_t capacity;
    } temperatures;
    struct {
        struct lab_result *items;
        size_t count;
        size_t capacity;
    } results;
    bool chamber_may_lack_a_day; /* its log has times of day, over an hour apart */
    bool is_printout;            /* the bursts are rows of one, and from no recording */
    bool from_activation;        /* seconds count from when the beacon was switched on */
    bool numbered;               /* rows have numbers and no times, so bursts are put 50 s apart */
};

/* The first with this key; NaN for none. */
static inline double lab_log_result(const struct lab_log *log, const char *key)
{
    for (size_t i = 0; i < log->results.count; i++)
        if (strcmp(log->results.items[i].key, key) == 0)
            return log->results.items[i].value;
    return NAN;
}
