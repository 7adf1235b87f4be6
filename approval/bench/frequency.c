/* The carrier and its stability (C/S T.001, 2.3.1). */

#include <math.h>

#include "approval/bench/checks.h"
#include "base/line_fit.h"
#include "base/memory.h"

#define HZ_PER_PPB 0.40605 /* in the middle of the band */

/* Those that C/S T.012 has opened: A for system beacons, and B, C, D, F, G and S. */
static const double CHANNELS_HZ[] = {406022e3, 406025e3, 406028e3, 406031e3,
                                     406037e3, 406040e3, 406076e3};

static double tolerance_hz(double channel_hz)
{
    return channel_hz == 406025e3 ? 2e3 : 1e3;
}

static double nearest_channel_hz(double carrier_hz, enum beacon_use use)
{
    double best_hz = NAN, best_miss = INFINITY;
    for (size_t i = use == BEACON_SYSTEM ? 0 : 1; i < COUNT_OF(CHANNELS_HZ); i++) {
        double miss_hz = fabs(carrier_hz - CHANNELS_HZ[i]) - tolerance_hz(CHANNELS_HZ[i]);
        if (miss_hz < best_miss) {
            best_hz = CHANNELS_HZ[i];
            best_miss = miss_hz;
        }
    }
    return best_hz;
}

static void check_carrier(struct bench_report *report)
{
    struct limit_row *row = &report->rows[QUANTITY_CARRIER];
    const struct series *series = &report->series;
    for (size_t i = 0; i < series->burst_count; i++)
        limit_row_add(row, series->bursts[i].frequency_hz / 1e6);
    double *channel_hz = &report->setup.channel_hz;
    if (isnan(*channel_hz))
        *channel_hz = nearest_channel_hz(row->mean * 1e6, bench_message(report)->use);
    if (!isnan(*channel_hz)) {
        row->limit.lower = (*channel_hz - tolerance_hz(*channel_hz)) / 1e6;
        row->limit.upper = (*channel_hz + tolerance_hz(*channel_hz)) / 1e6;
    }
    limit_row_judge(row, isnan(series->bursts->offset_hz)
                             ? "the bursts have no frequency"
                             : "the recording's centre frequency is not given");
}

/* Extends a run of successive usable bursts by a point, or ends it. */
static size_t extend_run(size_t run, const struct series_point *point, bool usable)
{
    return !usable ? 0 : isnan(point->interval_s) ? 1 : run + 1;
}

static void check_short_term(const struct series *series, struct limit_row *row)
{
    size_t run = 0;
    for (size_t i = 0; i < series->count; i++) {
        const struct burst *burst = series->points[i].burst;
        run = extend_run(run, &series->points[i],
                         burst_reaches(burst, CN0_FOR_WAVEFORM_DBHZ) &&
                             !isnan(burst->signal.short_term_step));
        if (run < SERIES_WINDOW)
            continue;
        double squares = 0;
        for (size_t k = i + 1 - SERIES_WINDOW; k <= i; k++)
            squares += pow(series->points[k].burst->signal.short_term_step, 2);
        limit_row_add(row, 1e9 * sqrt(squares / (2 * SERIES_WINDOW)));
    }
    struct error reason;
    error_format(&reason, "needs IQ samples of %d successive bursts, at a C/N0 of %.0f dB-Hz",
                 SERIES_WINDOW, CN0_FOR_WAVEFORM_DBHZ);
    limit_row_judge(row, reason.text);
}

/* NULL when the frequencies are fine enough for stability. */
static const char *frequency_obstacle(const struct series *series)
{
    const char *obstacle = "the bursts have no frequency";
    for (size_t i = 0; i < series->burst_count; i++) {
        const struct burst *burst = &series->bursts[i];
        double frequency_hz = series_frequency_hz(series, burst);
        if (isnan(frequency_hz))
            continue;
        if (!burst_reaches(burst, CN0_FOR_COUNTING_DBHZ))
            obstacle = "the signal is too weak";
        else if (frequency_hz == round(frequency_hz) && isnan(burst->cn0_dbhz))
            obstacle = "the frequencies are whole hertz";
        else
            return NULL;
    }
    return obstacle;
}

static void check_medium_term(const struct series *series, struct limit_row *slope,
                              struct limit_row *residual)
{
    const char *obstacle = frequency_obstacle(series);
    size_t run = 0, longest_run = 0;
    for (size_t i = 0; !obstacle && i < series->count; i++) {
        const struct series_point *point = &series->points[i];
        run = extend_run(run, point,
                         point->warm && burst_reaches(point->burst, CN0_FOR_COUNTING_DBHZ) &&
                             !isnan(series_frequency_hz(series, point->burst)));
        longest_run = run > longest_run ? run : longest_run;
        if (run < SERIES_WINDOW)
            continue;
        struct line_fit fit = {0};
        for (size_t k = i + 1 - SERIES_WINDOW; k <= i; k++)
            line_fit_add(&fit, series->points[k].time_s / 60,
                         series_frequency_hz(series, series->points[k].burst) / HZ_PER_PPB);
        limit_row_add(slope, line_fit_slope(&fit));
        limit_row_add(residual, line_fit_rms_residual(&fit));
    }
    struct error reason;
    error_format(&reason, "needs %d successive bursts after the 15-minute warm-up, and has %zu",
                 SERIES_WINDOW, longest_run);
    limit_row_judge(slope, obstacle ? obstacle : reason.text);
    limit_row_judge(residual, obstacle ? obstacle : reason.text);
}

void bench_check_frequency(struct bench_report *report)
{
    struct limit_row *rows = report->rows;
    check_carrier(report);
    check_short_term(&report->series, &rows[QUANTITY_SHORT_TERM]);
    if (bench_message(report)->elt_dt)
        bench_settle_rows(report, QUANTITY_SLOPE, QUANTITY_RESIDUAL, OUTCOME_NOT_APPLICABLE,
                          "an ELT(DT) is exempt");
    else
        check_medium_term(&report->series, &rows[QUANTITY_SLOPE], &rows[QUANTITY_RESIDUAL]);
}
