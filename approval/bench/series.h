#pragma once

/* The bursts that the bench judges: one beacon's, as one receiver heard them directly, in order. */

#include <math.h>

#include "approval/bench/setup.h"
#include "base/text.h"
#include "protocols/lab_log.h"

enum {
    SERIES_WINDOW = 18 /* successive bursts, over which C/S T.001 takes its statistics */
};

#define SERIES_WARM_UP_S 900.0
#define SERIES_NOMINAL_PERIOD_S 50.0

/* After such a silence the beacon has been off, and may be cold again. */
#define SERIES_SWITCHED_OFF_S 300.0

/* Bursts closer than the longest period, with a margin, belong to one self-test. */
#define SERIES_SAME_SELF_TEST_S 55.0

/* Times are in seconds from the middle of the first burst. */
struct series_point {
    const struct burst *burst;
    double time_s;
    double interval_s; /* from the one before; NaN for the first, and after missing bursts */
    double homer_dbm;  /* from bench_check_homer; or NaN */
    bool warm;
};

/* The bursts are copies, corrected for the radio's clock. Their `level_dbm` is the beacon's own
 * power or NaN, and their `temperature_c` may come from a chamber's log. */
struct series {
    char hex_id[HEX_ID_SIZE]; /* that most of them have */
    struct burst *bursts;     /* with the self-tests */
    size_t burst_count;
    struct series_point *points; /* without them */
    size_t count;
    struct moment origin;                    /* of the times */
    double activated_s, moved_s, last_fix_s; /* NaN when not given */
    bool has_carrier;                        /* some frequencies are known, and not only offsets */
    bool whole_hertz;                        /* as they were given */
    bool has_uncalibrated_level;
    size_t strong_unreadable; /* bursts that were left out, though noise cannot have spoilt them */
    bool is_printout;         /* a lab's */
    bool is_summary;          /* of a row a quantity, so the bursts only hold its messages */
    bool numbered;            /* the times are assumed */
};

/* Takes the list over. Adds a warning for each kind of burst that it leaves out. False, with
 * nothing to release, when there is no burst to judge or the setup's moments do not fit the bursts.
 */
bool series_select(struct series *series, struct burst_list bursts, const struct lab_log *log,
                   const struct bench_setup *setup, struct string_list *warnings,
                   struct error *error);
void series_free(struct series *series);

/* The bursts between two times, in the same memory; all of them if there is none. */
struct series series_between(const struct series *series, double from_s, double to_s);

/* NaN when the moment is given in a way that the bursts' times are not. */
double series_time_s(const struct series *series, utc_t time, double offset_s);

/* When the beacon was switched on, or else when it was first heard. */
double series_start_s(const struct series *series);

/* From the recording's centre, where that is not known. NaN when the burst has none. */
double series_frequency_hz(const struct series *series, const struct burst *burst);

/* Whether a burst is strong enough for a measurement. One of unknown strength is believed. */
static inline bool burst_reaches(const struct burst *burst, double cn0_dbhz)
{
    return !(burst->cn0_dbhz < cn0_dbhz);
}
