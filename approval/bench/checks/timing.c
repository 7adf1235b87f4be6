/* When the bursts come (C/S T.001, 2.2.1 and 4.5.6). */

#include <stdlib.h>

#include "approval/bench/checks/checks.h"
#include "approval/bench/checks/elt_dt.h"
#include "base/line_fit.h"
#include "base/memory.h"

#define SHORT_BURST_S 0.44
#define LONG_BURST_S 0.52
#define SHORTEST_PERIOD_S 47.5

/* A recording that begins this soon after the activation has missed nothing. */
#define START_SLACK_S 0.01

static void check_first_burst(const struct bench_report *report, struct limit_row *row)
{
    const struct series *series = &report->series;
    const struct burst *first = series->points->burst;
    double length_s = first->message.form == MESSAGE_SHORT ? SHORT_BURST_S : LONG_BURST_S;
    double waited_s = series->points->time_s - series->activated_s;
    double delay_s = waited_s - length_s / 2;
    if (report->kind.may_be_crash_activated && isinf(row->limit.upper) &&
        limit_row_round(row, delay_s) <= CRASH_FIRST_BURST_S) {
        row->limit.lower = -INFINITY;
        row->limit.upper = CRASH_FIRST_BURST_S;
        limit_row_settle(row, OUTCOME_PASS, "taken for an ELT that a crash switched on");
    }
    /* A burst that comes a whole period after one was due may be the second. */
    double period_s = report->kind.elt_dt ? ELT_DT_FIRST_STAGE_S : SHORTEST_PERIOD_S;
    bool may_be_second = delay_s >= fmax(row->limit.lower, 0) + period_s;
    bool must_be_prompt = isfinite(row->limit.upper);
    const char *doubt = NULL;
    if (isnan(delay_s))
        doubt = "the time of activation is not given";
    else if (first->offset_s + START_SLACK_S < waited_s)
        doubt = "the input begins after the activation";
    else if (may_be_second && !must_be_prompt)
        doubt = "an earlier burst may have been missed";
    /* A burst that is early, or in good time, is so whatever else was missed. */
    if (!doubt || delay_s < row->limit.lower || (must_be_prompt && delay_s <= row->limit.upper))
        limit_row_add(row, delay_s);
    limit_row_judge(row, doubt);
}

/* Test reports take the deviation of 18 periods, and divide by n. This is its mean over the run, as
 * a sound beacon's does now and then pass a limit by chance. 18 bursts have only 17 periods. */
static double mean_deviation_s(const struct periods *periods, size_t longest_run)
{
    size_t window = longest_run < SERIES_WINDOW ? longest_run : SERIES_WINDOW, run = 0;
    double sum_s = 0, windows = 0;
    for (size_t i = 0; i < periods->count; i++) {
        run = isnan(periods->items[i]) ? 0 : run + 1;
        if (run < window)
            continue;
        struct line_fit fit = {0};
        for (size_t k = i + 1 - window; k <= i; k++)
            line_fit_add(&fit, 0, periods->items[k]);
        sum_s += sqrt(fit.yy / fit.count);
        windows++;
    }
    return sum_s / windows;
}

static void check_periods(const struct periods *periods, struct limit_row *rows)
{
    struct limit_row *least = &rows[QUANTITY_PERIOD_LEAST];
    struct limit_row *greatest = &rows[QUANTITY_PERIOD_GREATEST];
    struct limit_row all = limit_row_start(&least->limit);
    size_t run = 0, longest_run = 0;
    for (size_t i = 0; i < periods->count; i++) {
        limit_row_add(&all, periods->items[i]);
        run = isnan(periods->items[i]) ? 0 : run + 1;
        longest_run = run > longest_run ? run : longest_run;
    }
    bool enough = longest_run + 1 >= SERIES_WINDOW;
    if (enough) {
        limit_row_add(&rows[QUANTITY_PERIOD_MEAN], all.mean);
        limit_row_add(&rows[QUANTITY_PERIOD_DEVIATION], mean_deviation_s(periods, longest_run));
    }
    /* One interval beyond the range is a failure, however few there are. */
    if (enough || (all.least < least->limit.lower && !limit_row_admits(least, all.least)))
        limit_row_add(least, all.least);
    if (enough ||
        (all.greatest > greatest->limit.upper && !limit_row_admits(greatest, all.greatest)))
        limit_row_add(greatest, all.greatest);

    struct error reason;
    error_format(&reason, "needs %d successive bursts, and has %zu", SERIES_WINDOW,
                 longest_run + 1);
    for (enum quantity quantity = QUANTITY_PERIOD_MEAN; quantity <= QUANTITY_PERIOD_DEVIATION;
         quantity++)
        limit_row_judge(&rows[quantity], reason.text);
}

static size_t count_gaps(const struct periods *periods)
{
    size_t gaps = 0;
    for (size_t i = 0; i < periods->count; i++)
        gaps += isnan(periods->items[i]) != 0;
    return gaps;
}

/* A lab's table may be an excerpt, but a receiver listens all the time. A gap in what it heard is
 * its own loss, or else a period beyond the limit. */
static void doubt_gaps(const struct series *series, size_t gaps, struct limit_row *greatest)
{
    bool from_receiver = !series->is_printout && !isnan(series->bursts->offset_s);
    if (gaps > 0 && from_receiver && greatest->outcome == OUTCOME_PASS)
        limit_row_settle(greatest, OUTCOME_NOT_MEASURED,
                         "the beacon may have skipped the bursts that are missing: it needs a run "
                         "with no gap");
}

static bool times_are_whole_seconds(const struct series *series)
{
    for (size_t i = 0; i < series->count; i++) {
        const struct burst *burst = series->points[i].burst;
        if (burst->time == UTC_UNKNOWN ? burst->offset_s != round(burst->offset_s)
                                       : burst->time % UTC_SECOND != 0)
            return false;
    }
    return true;
}

const char *bench_times_obstacle(const struct series *series)
{
    if (series->count == 0)
        return "there are only self-test bursts";
    if (series->numbered)
        return "the table has no times";
    return times_are_whole_seconds(series) ? "the times are whole seconds" : NULL;
}

void bench_check_timing(struct bench_report *report, const struct series *judged)
{
    const char *obstacle = bench_times_obstacle(judged);
    struct periods periods = {0};
    if (obstacle) {
        bench_settle_rows(report, QUANTITY_FIRST_BURST, QUANTITY_CANCELLATION_COUNT,
                          OUTCOME_NOT_MEASURED, obstacle);
    } else {
        check_first_burst(report, &report->rows[QUANTITY_FIRST_BURST]);
        for (size_t i = 1; !report->kind.elt_dt && i < judged->count; i++)
            *LIST_APPEND(&periods) = judged->points[i].interval_s;
        size_t gaps = report->kind.elt_dt ? elt_dt_check_schedule(report, judged, &periods)
                                          : count_gaps(&periods);
        check_periods(&periods, report->rows);
        doubt_gaps(judged, gaps, &report->rows[QUANTITY_PERIOD_GREATEST]);
    }
    if (!report->kind.elt_dt)
        bench_drop_rows(report, QUANTITY_PERIOD_FIRST_STAGE, QUANTITY_CANCELLATION_COUNT);
    free(periods.items);
}
