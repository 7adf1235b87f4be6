/* The carrier and its stability (C/S T.001, 2.3.1). */

#include <math.h>

#include "approval/bench/chamber.h"
#include "approval/bench/channels.h"
#include "approval/bench/checks/checks.h"
#include "base/memory.h"

static void check_carrier(struct bench_report *report, const struct series *series)
{
    struct limit_row *row = &report->rows[QUANTITY_CARRIER];
    bool doubted = false;
    for (const struct burst *burst = series->bursts; burst < series->bursts + series->burst_count;
         burst++) {
        if (burst->frequency_doubt_hz > 0)
            doubted = true;
        else
            limit_row_add(row, burst->frequency_hz / 1e6);
    }
    double *channel_hz = &report->setup.channel_hz;
    if (isnan(*channel_hz)) {
        *channel_hz = channel_nearest_hz(row->mean * 1e6, bench_message(report)->use);
        report->channel_is_assumed = !isnan(*channel_hz);
    }
    if (!isnan(*channel_hz))
        channel_set_limits(&row->limit, *channel_hz, report->setup.in_service);
    limit_row_judge(row, doubted
                             ? "needs IQ samples, as audio does not show whether the dial is offset"
                         : isnan(series->bursts->offset_hz) ? "the bursts have no frequency"
                         : series->numbered                 ? "the table gives only offsets"
                                            : "the recording's centre frequency is not given");
    /* Channels are 3 kHz apart, so a beacon that is far off its own looks sound on the next. */
    if (report->channel_is_assumed && row->outcome == OUTCOME_PASS)
        limit_row_settle(row, OUTCOME_PASS, "only if %.3f MHz is its channel, which is not stated",
                         *channel_hz / 1e6);
}

/* Only in a gradient does the limit change from window to window. */
static double slope_limit(const struct bench_report *report, const struct window *window)
{
    double ramp_limit = report->rows[QUANTITY_SLOPE].limit.upper;
    if (report->setup.run != RUN_GRADIENT)
        return ramp_limit;
    enum chamber_state state =
        chamber_state_between(&report->series, window->start_s - SERIES_WARM_UP_S,
                              window->last->time_s, report->rows[QUANTITY_RAMP_RATE].limit.lower);
    return state == CHAMBER_RAMPING  ? ramp_limit
           : state == CHAMBER_STEADY ? report->rows[QUANTITY_STEADY_SLOPE].limit.upper
                                     : NAN;
}

/* Where the temperatures are not known, a slope that is within the stricter limit meets both. */
static void check_gradient_slopes(const struct window_list *windows, struct limit_row *rows)
{
    struct limit_row *row = &rows[QUANTITY_SLOPE], *steady = &rows[QUANTITY_STEADY_SLOPE],
                     *ramp = &rows[QUANTITY_RAMP_SLOPE];
    bool open = false;
    for (const struct window *window = windows->items; window < LIST_END(windows); window++) {
        double slope = window->judged ? window->slope_ppb_per_min : NAN;
        bool is_in_doubt = isnan(window->slope_limit) && !limit_row_admits(steady, slope);
        if (window->slope_limit != ramp->limit.upper && !is_in_doubt)
            limit_row_add(steady, slope);
        if (window->slope_limit != steady->limit.upper)
            limit_row_add(ramp, slope);
        open |= is_in_doubt;
    }
    limit_row_judge(steady, "no window is at a steady temperature");
    limit_row_judge(ramp, "no window is on a ramp");
    if (steady->outcome == OUTCOME_FAIL) {
        limit_row_settle(row, OUTCOME_FAIL, "%s at a steady temperature, where the limit is ±1",
                         limit_row_range(steady).text);
    } else if (open) {
        limit_row_settle(steady, OUTCOME_NOT_MEASURED,
                         "over 1 is allowed only on a ramp, and the temperatures are not given");
        if (row->outcome == OUTCOME_PASS)
            limit_row_settle(row, OUTCOME_NOT_MEASURED, "%s", steady->remark);
    }
}

static size_t longest_warm_run(const struct series *series)
{
    size_t run = 0, longest = 0;
    for (const struct series_point *point = series->points; point < series->points + series->count;
         point++) {
        bool usable = point->warm && burst_reaches(point->burst, CN0_FOR_COUNTING_DBHZ) &&
                      !isnan(series_frequency_hz(series, point->burst));
        run = !usable ? 0 : isnan(point->interval_s) ? 1 : run + 1;
        longest = run > longest ? run : longest;
    }
    return longest;
}

static void judge_stability(struct bench_report *report, const struct series *judged)
{
    struct limit_row *rows = report->rows;
    struct error reason;
    error_format(&reason, "needs IQ samples of %d successive bursts, at a C/N0 of %.0f dB-Hz",
                 SERIES_WINDOW, CN0_FOR_WAVEFORM_DBHZ);
    limit_row_judge(&rows[QUANTITY_SHORT_TERM], reason.text);
    const char *obstacle = windows_obstacle(judged);
    error_format(&reason, "needs %d successive bursts after the 15-minute warm-up, and has %zu",
                 SERIES_WINDOW, longest_warm_run(judged));
    limit_row_judge(&rows[QUANTITY_SLOPE], obstacle ? obstacle : reason.text);
    limit_row_judge(&rows[QUANTITY_RESIDUAL], obstacle ? obstacle : reason.text);
    if (report->setup.run == RUN_GRADIENT)
        check_gradient_slopes(&report->windows, rows);
}

void bench_check_frequency(struct bench_report *report, const struct series *judged)
{
    struct limit_row *rows = report->rows;
    bool medium_from_lab = false, short_from_lab = false;
    check_carrier(report, judged);
    for (size_t i = 0; i < report->windows.count; i++) {
        struct window *window = &report->windows.items[i];
        if (window->last < judged->points || window->last >= judged->points + judged->count)
            continue;
        medium_from_lab |= window->medium_term_from_lab;
        short_from_lab |= window->short_term_from_lab;
        limit_row_add(&rows[QUANTITY_SHORT_TERM], window->short_term_ppb);
        window->judged = window->warm && !report->kind.elt_dt;
        window->slope_limit = slope_limit(report, window);
        limit_row_add(&rows[QUANTITY_SLOPE], window->judged ? window->slope_ppb_per_min : NAN);
        limit_row_add(&rows[QUANTITY_RESIDUAL], window->judged ? window->residual_ppb : NAN);
    }
    judge_stability(report, judged);
    if (report->kind.elt_dt)
        bench_settle_rows(report, QUANTITY_SLOPE, QUANTITY_RAMP_SLOPE, OUTCOME_NOT_APPLICABLE,
                          "an ELT(DT) is exempt");
    if (medium_from_lab || short_from_lab)
        string_list_add(
            &report->warnings,
            "%s is as the lab printed it: the table does not hold enough to compute it again.",
            !medium_from_lab ? "Short-term stability"
            : short_from_lab ? "Stability"
                             : "Medium-term stability");
}
