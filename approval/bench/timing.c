/* When the bursts come (C/S T.001, 2.2.1 and 4.5.6). */

#include <math.h>

#include "approval/bench/checks.h"

static void check_first_burst(const struct series *series, struct limit_row *row)
{
    const struct burst *first = series->points->burst;
    double length_s = first->message.form == MESSAGE_SHORT ? 0.44 : 0.52;
    double waited_s = series->points->time_s - series->activated_s;
    double delay_s = waited_s - length_s / 2;
    const char *doubt = isnan(delay_s) ? "the time of activation is not given"
                        : first->offset_s + 0.01 < waited_s
                            ? "the recording begins after the activation"
                        : delay_s >= 2 * row->limit.lower ? "an earlier burst may have been missed"
                                                          : NULL;
    /* An early burst is early whatever else was missed. */
    if (!doubt || delay_s < row->limit.lower)
        limit_row_add(row, delay_s);
    limit_row_judge(row, doubt);
}

struct periods {
    struct limit_row all;
    double deviation_s;
    size_t longest_run; /* of successive bursts */
};

static struct periods gather_periods(const struct series *series)
{
    struct periods periods = {.all = bench_row_start(QUANTITY_PERIOD_MEAN)};
    size_t run = 0;
    for (size_t i = 0; i < series->count; i++) {
        limit_row_add(&periods.all, series->points[i].interval_s);
        run = isnan(series->points[i].interval_s) ? 1 : run + 1;
        periods.longest_run = run > periods.longest_run ? run : periods.longest_run;
    }
    double squares = 0;
    for (size_t i = 0; i < series->count; i++)
        if (!isnan(series->points[i].interval_s))
            squares += pow(series->points[i].interval_s - periods.all.mean, 2);
    periods.deviation_s = sqrt(squares / ((double)periods.all.count - 1));
    return periods;
}

static void check_periods(const struct series *series, struct limit_row *rows)
{
    struct periods periods = gather_periods(series);
    struct limit_row *least = &rows[QUANTITY_PERIOD_LEAST];
    struct limit_row *greatest = &rows[QUANTITY_PERIOD_GREATEST];
    bool enough = periods.longest_run >= SERIES_WINDOW;
    if (enough) {
        limit_row_add(&rows[QUANTITY_PERIOD_MEAN], periods.all.mean);
        limit_row_add(&rows[QUANTITY_PERIOD_DEVIATION], periods.deviation_s);
    }
    /* One interval beyond the range is a failure, however few there are. */
    if (enough || limit_row_round(least, periods.all.least) < least->limit.lower)
        limit_row_add(least, periods.all.least);
    if (enough || limit_row_round(greatest, periods.all.greatest) > greatest->limit.upper)
        limit_row_add(greatest, periods.all.greatest);

    struct error reason;
    error_format(&reason, "needs %d successive bursts, and has %zu", SERIES_WINDOW,
                 periods.longest_run);
    for (enum quantity quantity = QUANTITY_PERIOD_MEAN; quantity <= QUANTITY_PERIOD_DEVIATION;
         quantity++)
        limit_row_judge(&rows[quantity], reason.text);
}

static bool times_are_whole_seconds(const struct series *series)
{
    for (size_t i = 0; i < series->count; i++) {
        utc_t time = series->points[i].burst->time;
        if (time == UTC_UNKNOWN || time % UTC_SECOND != 0)
            return false;
    }
    return true;
}

void bench_check_timing(struct bench_report *report)
{
    const struct series *series = &report->series;
    const char *obstacle = series->count == 0 ? "there are only self-test bursts"
                           : bench_message(report)->elt_dt
                               ? "the bench does not check the schedule of an ELT(DT)"
                           : times_are_whole_seconds(series) ? "the times are whole seconds"
                                                             : NULL;
    if (obstacle) {
        bench_settle_rows(report, QUANTITY_FIRST_BURST, QUANTITY_PERIOD_DEVIATION,
                          OUTCOME_NOT_MEASURED, obstacle);
        return;
    }
    check_first_burst(series, &report->rows[QUANTITY_FIRST_BURST]);
    check_periods(series, report->rows);
}
