#include "approval/bench/series.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "approval/bench/calibration.h"
#include "approval/bench/overlaps.h"
#include "base/memory.h"

#define SAME_BURST_S 0.2
#define FLAWLESS_CN0_DBHZ 54.0  /* 12 dB above where noise stops turning bits */
#define MISSING_BURST_RATIO 1.5 /* of the median interval */
#define LATE_PERIOD_S 120.0     /* of an ELT(DT) after a crash, and of the second generation */
#define SIGN_OF_A_LOST_DAY_S (6 * 3600.0)

typedef int burst_order(const void *a, const void *b);

static int by_id(const void *a, const void *b)
{
    return strcmp(((const struct burst *)a)->message.hex_id,
                  ((const struct burst *)b)->message.hex_id);
}

static int by_source(const void *a, const void *b)
{
    return strcmp(((const struct burst *)a)->source, ((const struct burst *)b)->source);
}

static double seconds_between(const struct burst *from, const struct burst *to)
{
    return from->time != UTC_UNKNOWN && to->time != UTC_UNKNOWN
               ? utc_seconds_between(from->time, to->time)
               : to->offset_s - from->offset_s;
}

static int by_time(const void *a, const void *b)
{
    double later_s = seconds_between(b, a);
    return (later_s > 0) - (later_s < 0);
}

static int by_size(const void *a, const void *b)
{
    double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

/* Keeps the largest group of bursts that are equal in this order. Returns how many others go. */
static size_t keep_commonest(struct series *series, burst_order *order)
{
    struct burst *bursts = series->bursts;
    size_t total = series->burst_count, best = 0, best_count = 0;
    qsort(bursts, total, sizeof *bursts, order);
    for (size_t first = 0, end = 0; first < total; first = end) {
        while (end < total && order(&bursts[first], &bursts[end]) == 0)
            end++;
        if (end - first > best_count) {
            best = first;
            best_count = end - first;
        }
    }
    memmove(bursts, bursts + best, best_count * sizeof *bursts);
    series->burst_count = best_count;
    return total - best_count;
}

static void warn_of(struct string_list *warnings, size_t count, const char *kind)
{
    if (count > 0)
        string_list_add(warnings, "Left out: %zu burst%s %s.", count, count == 1 ? "" : "s", kind);
}

static bool is_self_test_run(const struct bench_setup *setup)
{
    return setup->run == RUN_SELF_TEST || setup->run == RUN_GNSS_SELF_TEST;
}

/* A self-test with the wrong ID is a fault to be found, and not another beacon. */
static bool keep_direct_bursts(struct series *series, const struct bench_setup *setup,
                               struct string_list *warnings, struct error *error)
{
    const char *hex_id = setup->hex_id;
    size_t relayed = 0, unnamed = 0;
    size_t total = series->burst_count;
    series->burst_count = 0;
    for (size_t i = 0; i < total; i++) {
        const struct burst *burst = &series->bursts[i];
        bool any_id = !hex_id[0] || !burst->message.generation ||
                      (is_self_test_run(setup) && burst->message.self_test);
        bool unreadable = !burst->message.hex_id[0] && burst->message.generation;
        series->strong_unreadable +=
            unreadable && burst->path == BURST_PATH_DIRECT && burst->cn0_dbhz >= FLAWLESS_CN0_DBHZ;
        if (unreadable)
            unnamed++;
        else if (!any_id && strcmp(burst->message.hex_id, hex_id) != 0)
            continue;
        else if (burst->path != BURST_PATH_DIRECT)
            relayed++;
        else
            series->bursts[series->burst_count++] = *burst;
    }
    warn_of(warnings, relayed, "relayed by a satellite");
    warn_of(warnings, unnamed, "with an ID beyond correction");
    if (series->burst_count > 0)
        return true;
    return error_set(error, "no burst%s%s was heard directly%s", hex_id[0] ? " of " : "", hex_id,
                     relayed   ? "; those that a satellite relayed cannot be measured"
                     : unnamed ? " with a readable ID"
                               : "");
}

static void drop_repeats(struct series *series)
{
    struct burst *bursts = series->bursts;
    qsort(bursts, series->burst_count, sizeof *bursts, by_time);
    size_t kept = 1;
    for (size_t i = 1; i < series->burst_count; i++)
        if (seconds_between(&bursts[kept - 1], &bursts[i]) >= SAME_BURST_S)
            bursts[kept++] = bursts[i];
    series->burst_count = kept;
}

static bool place_moment(const struct series *series, struct moment moment, const char *name,
                         double *time_s, struct error *error)
{
    *time_s = series_time_s(series, moment.time, moment.offset_s);
    if (!moment_is_given(moment) || !isnan(*time_s))
        return true;
    if (moment.time != UTC_UNKNOWN)
        return error_set(error, "%s is a time, but the recording's start is not known", name);
    return error_set(error, "%s is in seconds, but these bursts are from no recording", name);
}

static bool list_points(struct series *series, struct error *error)
{
    series->points = memory_zeroed(series->burst_count, sizeof *series->points);
    double last_s = NAN, on_s = series->activated_s;
    for (size_t i = 0; i < series->burst_count; i++) {
        const struct burst *burst = &series->bursts[i];
        double time_s = seconds_between(series->bursts, burst);
        if (burst->message.self_test)
            continue;
        if (time_s < series->activated_s)
            return error_set(error, "a burst comes %.1f s before the activation",
                             series->activated_s - time_s);
        if (isnan(on_s) || (time_s - last_s > SERIES_SWITCHED_OFF_S && !series->numbered))
            on_s = time_s;
        series->points[series->count++] = (struct series_point){
            burst, time_s, time_s - last_s, .warm = time_s - on_s >= SERIES_WARM_UP_S};
        last_s = time_s;
    }
    return true;
}

static void mark_missing_bursts(struct series *series, double usual_s, struct string_list *warnings)
{
    if (series->count < 2)
        return;
    size_t count = series->count - 1, gaps = 0;
    double *intervals_s = memory_zeroed(count, sizeof *intervals_s);
    for (size_t i = 0; i < count; i++)
        intervals_s[i] = series->points[i + 1].interval_s;
    qsort(intervals_s, count, sizeof *intervals_s, by_size);
    /* A short median comes from a beacon that sends extra bursts, not from missing ones. */
    double longest_s = fmin(MISSING_BURST_RATIO * fmax(intervals_s[(count - 1) / 2], usual_s),
                            SERIES_SWITCHED_OFF_S);
    free(intervals_s);
    for (size_t i = 1; i < series->count; i++) {
        if (series->points[i].interval_s > longest_s) {
            series->points[i].interval_s = NAN;
            gaps++;
        }
    }
    if (gaps > 0 && !series->numbered)
        string_list_add(warnings,
                        "Bursts are missing in %zu place%s: they were not logged, or the beacon "
                        "did not send them. No statistic spans a gap.",
                        gaps, gaps == 1 ? "" : "s");
}

/* In a self-test run, the ID is the one that the beacon sends in earnest, or else most often. */
static void keep_one_beacon(struct series *series, const struct bench_setup *setup,
                            struct string_list *warnings)
{
    struct burst_list self_tests = {0};
    size_t kept = 0;
    for (size_t i = 0; i < series->burst_count; i++) {
        if (is_self_test_run(setup) && series->bursts[i].message.self_test)
            *LIST_APPEND(&self_tests) = series->bursts[i];
        else
            series->bursts[kept++] = series->bursts[i];
    }
    series->burst_count = kept;
    warn_of(warnings, keep_commonest(series, by_id), "of other beacons");
    for (size_t i = 0; i < self_tests.count; i++)
        series->bursts[series->burst_count++] = self_tests.items[i];
    struct series named = {.bursts = self_tests.items, .burst_count = self_tests.count};
    if (kept == 0 && self_tests.count > 0)
        keep_commonest(&named, by_id);
    else
        named = *series;
    memcpy(series->hex_id, named.bursts->message.hex_id, sizeof series->hex_id);
    free(self_tests.items);
}

static bool add_temperatures(struct series *series, const struct lab_log *log, struct error *error)
{
    if (!calibrate_temperatures(series->bursts, series->burst_count, log))
        return error_set(error, "the chamber's log covers none of the bursts: both need times in "
                                "UTC, or both seconds from the same start");
    const struct temperature_reading *last = &LIST_END(&log->temperatures)[-1];
    double uncovered_s = seconds_between(series->bursts, &series->bursts[series->burst_count - 1]) -
                         series_time_s(series, last->time, last->offset_s);
    return !(log->chamber_may_lack_a_day && uncovered_s > SIGN_OF_A_LOST_DAY_S) ||
           error_set(error, "the chamber's log has no dates and ends hours before the run, so one "
                            "of its gaps may hide a day; give its rows their dates");
}

static bool calibrate(struct series *series, const struct lab_log *log,
                      const struct bench_setup *setup, struct error *error)
{
    for (size_t i = 0; i < series->burst_count; i++)
        series->has_carrier |= !isnan(series->bursts[i].frequency_hz);
    series->whole_hertz = true;
    for (size_t i = 0; i < series->burst_count; i++)
        series->whole_hertz &=
            !(fabs(remainder(series_frequency_hz(series, &series->bursts[i]), 1)) > 0);
    calibrate_clock(series->bursts, series->burst_count, setup->ppm, !series->is_printout);
    series->has_uncalibrated_level = !calibrate_power(series->bursts, series->burst_count, setup);
    series->origin = (struct moment){series->bursts->time, series->bursts->offset_s};
    return log->temperatures.count == 0 || add_temperatures(series, log, error);
}

static bool fill(struct series *series, const struct lab_log *log, const struct bench_setup *setup,
                 struct string_list *warnings, struct error *error)
{
    if (!keep_direct_bursts(series, setup, warnings, error))
        return false;
    keep_one_beacon(series, setup, warnings);
    warn_of(warnings, keep_commonest(series, by_source), "from other receivers");
    for (size_t i = 1; i < series->burst_count; i++)
        if ((series->bursts[i].time == UTC_UNKNOWN) != (series->bursts->time == UTC_UNKNOWN))
            return error_set(error, "some bursts have a time and some have none");
    drop_repeats(series);
    overlaps_warn(series->bursts, series->burst_count, warnings);
    if (!calibrate(series, log, setup, error) ||
        !place_moment(series, setup->activated, "the activation", &series->activated_s, error) ||
        !place_moment(series, setup->moved, "the move", &series->moved_s, error) ||
        !place_moment(series, setup->last_fix, "the last fix", &series->last_fix_s, error) ||
        !list_points(series, error))
        return false;
    bool after_crash = series->bursts->message.elt_dt && setup->trigger == TRIGGER_CRASH;
    bool slows = after_crash || series->bursts->message.generation == 2;
    mark_missing_bursts(series, slows ? LATE_PERIOD_S : SERIES_NOMINAL_PERIOD_S, warnings);
    return true;
}

bool series_select(struct series *series, struct burst_list bursts, const struct lab_log *log,
                   const struct bench_setup *setup, struct string_list *warnings,
                   struct error *error)
{
    overlaps_discount(&bursts, NULL);
    *series = (struct series){.bursts = bursts.items,
                              .burst_count = bursts.count,
                              .is_printout = log->is_printout,
                              .is_summary = log->results.count > 0,
                              .numbered = log->numbered};
    if (fill(series, log, setup, warnings, error))
        return true;
    series_free(series);
    return false;
}

struct series series_between(const struct series *series, double from_s, double to_s)
{
    struct series part = *series;
    while (part.count > 0 && part.points->time_s < from_s)
        part.points++, part.count--;
    while (part.count > 0 && part.points[part.count - 1].time_s > to_s)
        part.count--;
    if (part.count == 0 || part.count == series->count)
        return *series;
    part.bursts += part.points->burst - series->bursts;
    part.burst_count = (size_t)(part.points[part.count - 1].burst - part.points->burst) + 1;
    return part;
}

double series_time_s(const struct series *series, utc_t time, double offset_s)
{
    return time != UTC_UNKNOWN && series->origin.time != UTC_UNKNOWN
               ? utc_seconds_between(series->origin.time, time)
               : offset_s - series->origin.offset_s;
}

double series_start_s(const struct series *series)
{
    return !isnan(series->activated_s) ? series->activated_s
           : series->count > 0         ? series->points->time_s
                                       : 0;
}

double series_frequency_hz(const struct series *series, const struct burst *burst)
{
    return series->has_carrier ? burst->frequency_hz : burst->offset_hz;
}

void series_free(struct series *series)
{
    free(series->bursts);
    free(series->points);
    *series = (struct series){0};
}
