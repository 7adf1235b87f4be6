/* The run itself (C/S T.001, 4.2 and 4.5.1): how long the beacon lasted, and whether the chamber
 * did what the test asks. A run that falls short is no fault of the beacon, so it is "not
 * measured". */

#include "approval/bench/bench.h"
#include "approval/bench/chamber.h"
#include "approval/bench/checks/checks.h"

/* How near a chamber must come to a temperature. This project's default. */
#define CHAMBER_TOLERANCE_C 2.0

#define RAMP_TOLERANCE_SHARE 0.1

/* A log in whole degrees shows the corners of a hold no better than this. */
#define HOLD_TOLERANCE_MIN 15.0

/* A run may end up to one period after its last burst. */
#define LAST_BURST_SLACK_MIN 1.0

/* Labs print every 30th window. */
#define PRINTED_STEP_MIN (30 * SERIES_NOMINAL_PERIOD_S / 60)

/* A table of every 30th window may have its first row after 40 minutes. */
#define LONGEST_UNSEEN_S 3600.0

void life_row_extend(struct limit_row *row, double extension_min)
{
    if (!(extension_min > 0))
        return;
    row->limit.label = "Operating lifetime, with the extension";
    row->limit.lower = limit_row_round(row, row->limit.lower + extension_min / 60);
}

void bench_extend_life(struct bench_report *report)
{
    struct limit_row *row = &report->rows[QUANTITY_LIFETIME];
    report->required_life_h = row->limit.lower;
    life_row_extend(row, report->setup.extension_min);
}

struct series bench_judged_span(const struct bench_report *report)
{
    const struct series *series = &report->series;
    enum run_kind run = report->setup.run;
    double start_s = series_start_s(series);
    if ((run == RUN_SHOCK || run == RUN_GRADIENT) && !report->kind.elt_dt &&
        bench_message(report)->generation != 2)
        return series_between(series, start_s + SERIES_WARM_UP_S, INFINITY);
    double life_s = 3600 * report->required_life_h + 60 * fmax(report->setup.extension_min, 0);
    if (run == RUN_LIFETIME)
        return series_between(series, -INFINITY, start_s + life_s);
    return *series;
}

/* The life ends between the last burst with enough power and the first without. */
static void judge_life(const struct series *series, const struct limit_row *power,
                       struct limit_row *row)
{
    double alive_h = NAN, dead_h = INFINITY;
    for (size_t i = 0; i < series->count && isinf(dead_h); i++) {
        double power_dbm = series->points[i].burst->level_dbm;
        double hours = (series->points[i].time_s - series_start_s(series)) / 3600;
        if (power_dbm < power->limit.lower && !limit_row_admits(power, power_dbm))
            dead_h = hours;
        else if (!isnan(power_dbm))
            alive_h = hours;
    }
    struct error reason;
    error_format(&reason, "the run ends after %.1f h, with the power still within its limit",
                 alive_h);
    if (power->count == 0)
        limit_row_judge(row, "needs the power");
    else
        limit_row_judge_between(row, fmax(alive_h, 0), dead_h,
                                isinf(dead_h) ? reason.text : "the limit falls between two rows");
}

/* Power is not watched in a gap, and the beacon may have been off. */
static void doubt_long_gap(const struct series *series, struct limit_row *row)
{
    const struct series_point *end = series->points + series->count;
    double until_s = series_start_s(series) + 3600 * row->limit.lower, seen_s = NAN;
    for (const struct series_point *point = series->points; point < end && !(seen_s >= until_s);
         point++) {
        if (isnan(point->burst->level_dbm))
            continue;
        if (fmin(point->time_s, until_s) - seen_s > LONGEST_UNSEEN_S) {
            limit_row_settle(row, OUTCOME_NOT_MEASURED, "no power is given from %.1f to %.1f h",
                             (seen_s - series_start_s(series)) / 3600,
                             (point->time_s - series_start_s(series)) / 3600);
            return;
        }
        seen_s = point->time_s;
    }
}

static void check_end_of_life(struct bench_report *report)
{
    struct limit_row *row = &report->rows[QUANTITY_EOL_POWER];
    limit_row_add(row, report->end_of_life_dbm);
    limit_row_judge(row, "needs the power for all of the required life");
    if (limit_row_is_only_reported(row))
        limit_row_settle(row, OUTCOME_NOT_APPLICABLE, "%s", report->rows[QUANTITY_POWER].remark);
}

/* The allowance on power may save a life that is just too short, but does not lengthen another. */
static void check_lifetime(struct bench_report *report)
{
    struct limit_row *row = &report->rows[QUANTITY_LIFETIME],
                     strict_power = report->rows[QUANTITY_POWER];
    strict_power.allowance = 0;
    judge_life(&report->series, &strict_power, row);
    if (row->outcome != OUTCOME_PASS && report->setup.allowance) {
        *row = limit_row_start(&row->limit);
        judge_life(&report->series, &report->rows[QUANTITY_POWER], row);
    }
    if (row->outcome == OUTCOME_PASS)
        doubt_long_gap(&report->series, row);
    if (row->outcome != OUTCOME_NOT_MEASURED)
        report->end_of_life_dbm = strict_power.least;
    check_end_of_life(report);
    if (isnan(report->setup.extension_min))
        string_list_add(&report->not_checked, "The battery's extension: none is given, so the "
                                              "battery is taken to have been aged in full.");
}

/* How long a run may have gone on after the last row of a table that skips windows; else 0. */
static double unprinted_end_min(const struct series *series)
{
    if (!series->numbered || series->count < 2)
        return 0;
    const struct series_point *last = &series->points[series->count - 1];
    double step_min = fmin((last->time_s - last[-1].time_s) / 60, PRINTED_STEP_MIN);
    return floor(step_min - SERIES_NOMINAL_PERIOD_S / 60);
}

static void fall_short(struct limit_row *row, const char *reason)
{
    row->optional = false;
    limit_row_settle(row, OUTCOME_NOT_MEASURED, "%s", reason);
}

static void judge_condition(struct limit_row *row, double value, const char *if_unknown,
                            const char *if_short)
{
    limit_row_add(row, value);
    limit_row_judge(row, if_unknown);
    if (row->outcome == OUTCOME_FAIL)
        fall_short(row, if_short);
}

static void check_temperature(const struct bench_setup *setup, const struct series *judged,
                              struct limit_row *row)
{
    for (size_t i = 0; i < judged->burst_count; i++)
        limit_row_add(row, judged->bursts[i].temperature_c);
    limit_row_judge(row, "no temperatures are given");
    double least_c = class_least_c(setup->temperature_class);
    double greatest_c = class_greatest_c(setup->temperature_class);
    if (row->count == 0)
        return;
    if (setup->run == RUN_LIFETIME && row->mean > least_c + CHAMBER_TOLERANCE_C)
        fall_short(row, "the run is not at the class's least temperature");
    else if (setup->run == RUN_GRADIENT && (row->least > least_c + CHAMBER_TOLERANCE_C ||
                                            row->greatest < greatest_c - CHAMBER_TOLERANCE_C))
        fall_short(row, "the run does not reach both ends of the class's range");
    else if (isnan(least_c) || (setup->run != RUN_LIFETIME && setup->run != RUN_GRADIENT))
        limit_row_settle(row, OUTCOME_NOT_APPLICABLE, "%s", "");
}

/* Without temperatures, all that shows of a gradient is whether the run had time for its holds. */
static bool is_shorter_than_holds(const struct bench_report *report, double length_min)
{
    const struct limit_row *rows = report->rows;
    double holds_min = rows[QUANTITY_FIRST_HOLD].limit.lower + rows[QUANTITY_LAST_HOLD].limit.lower;
    if (!report->setup.one_ramp)
        holds_min += rows[QUANTITY_MIDDLE_HOLD].limit.lower;
    return !report->series.is_summary && length_min < holds_min;
}

/* The mean rate where the chamber is ramping. Each corner lowers it a little. */
static void check_ramps(struct bench_report *report, double length_min)
{
    const struct series *series = &report->series;
    struct limit_row *row = &report->rows[QUANTITY_RAMP_RATE];
    struct limit_row rates = limit_row_start(&row->limit);
    bool known = false;
    for (size_t i = 0; i < series->count; i++) {
        double rate_c_per_h = chamber_rate_at(series, series->points[i].time_s, row->limit.lower);
        known |= !isnan(rate_c_per_h);
        if (!(fabs(rate_c_per_h) >= row->limit.lower / 2))
            continue;
        limit_row_add(&rates, fabs(rate_c_per_h));
        report->ramps_up |= rate_c_per_h > 0;
        report->ramps_down |= rate_c_per_h < 0;
    }
    row->allowance = floor(RAMP_TOLERANCE_SHARE * row->limit.lower);
    judge_condition(row, rates.mean, "no temperatures are given", "the ramps are too slow");
    if (!known && (report->setup.needs_ramps || is_shorter_than_holds(report, length_min)))
        row->optional = false;
    if (report->setup.one_ramp && report->ramps_up != report->ramps_down)
        string_list_add(&report->not_checked, "The ramp %s: it is the gradient's other part.",
                        report->ramps_up ? "down" : "up");
    else if (known && !(report->ramps_up && report->ramps_down))
        fall_short(row,
                   "the run needs a ramp up and a ramp down, or to be given as one of two parts");
}

static void check_holds(struct bench_report *report)
{
    struct limit_row *rows = report->rows;
    bool both_ways = report->ramps_up && report->ramps_down;
    bool is_part = report->setup.one_ramp && report->ramps_up != report->ramps_down;
    if (!both_ways && !is_part) {
        bench_drop_rows(report, QUANTITY_FIRST_HOLD, QUANTITY_LAST_HOLD);
        return;
    }
    double held_s[CHAMBER_HOLDS];
    chamber_time_holds(&report->series, rows[QUANTITY_RAMP_RATE].limit.lower, held_s);
    if (is_part)
        held_s[HOLD_AFTER_RETURN] = held_s[HOLD_AT_FAR_END];
    for (int i = 0; i < CHAMBER_HOLDS; i++) {
        struct limit_row *row = &rows[QUANTITY_FIRST_HOLD + i];
        row->allowance =
            HOLD_TOLERANCE_MIN + (i == HOLD_AFTER_RETURN ? unprinted_end_min(&report->series) : 0);
        judge_condition(row, held_s[i] / 60, "", "the hold is too short");
    }
    if (is_part)
        bench_drop_rows(report, QUANTITY_MIDDLE_HOLD, QUANTITY_MIDDLE_HOLD);
}

static void check_step(struct bench_report *report)
{
    struct limit_row *rows = report->rows;
    double soak_c = report->setup.soak_c;
    limit_row_add(&rows[QUANTITY_SOAK], soak_c);
    limit_row_settle(&rows[QUANTITY_SOAK],
                     isnan(soak_c) ? OUTCOME_NOT_MEASURED : OUTCOME_NOT_APPLICABLE, "%s",
                     isnan(soak_c) ? "it is not given" : "");
    judge_condition(
        &rows[QUANTITY_TEMPERATURE_STEP], fabs(rows[QUANTITY_TEMPERATURE].mean - soak_c),
        "needs the temperatures, and the one before the shock", "the step is too small");
}

/* Hours in which nothing was heard, as when the activation has the wrong day, do not count. */
static void doubt_unseen_start(const struct series *series, struct limit_row *row)
{
    if (row->outcome == OUTCOME_PASS && series->count > 0 &&
        series->points->time_s - series_start_s(series) > LONGEST_UNSEEN_S)
        fall_short(row, "the first burst comes over an hour after the activation");
}

void bench_check_conditions(struct bench_report *report, const struct series *judged)
{
    const struct series *series = &report->series;
    struct limit_row *rows = report->rows;
    enum run_kind run = report->setup.run;
    check_temperature(&report->setup, judged, &rows[QUANTITY_TEMPERATURE]);
    double length_min =
        series->count == 0
            ? NAN
            : (series->points[series->count - 1].time_s - series_start_s(series)) / 60;
    double needed_min = rows[QUANTITY_RUN_LENGTH].limit.lower;
    rows[QUANTITY_RUN_LENGTH].allowance =
        length_min < needed_min ? LAST_BURST_SLACK_MIN + unprinted_end_min(series) : 0;

    if (rows[QUANTITY_TEMPERATURE].count == 0 && !bench_is_thermal(report))
        bench_drop_rows(report, QUANTITY_TEMPERATURE, QUANTITY_TEMPERATURE);
    double longest_h = (length_min + LAST_BURST_SLACK_MIN + unprinted_end_min(series)) / 60;
    report->ends_early = longest_h < rows[QUANTITY_LIFETIME].limit.lower;
    if (run == RUN_LIFETIME)
        check_lifetime(report);
    else
        bench_drop_rows(report, QUANTITY_LIFETIME, QUANTITY_LIFETIME);
    if (isfinite(needed_min))
        judge_condition(&rows[QUANTITY_RUN_LENGTH], length_min, "there are only self-test bursts",
                        "the run is too short");
    else
        bench_drop_rows(report, QUANTITY_RUN_LENGTH, QUANTITY_RUN_LENGTH);
    if (rows[QUANTITY_RUN_LENGTH].outcome == OUTCOME_PASS &&
        length_min + LAST_BURST_SLACK_MIN < needed_min)
        limit_row_settle(
            &rows[QUANTITY_RUN_LENGTH], OUTCOME_PASS,
            "the table skips windows, and the run may have gone on after its last row");
    doubt_unseen_start(series,
                       &rows[run == RUN_LIFETIME ? QUANTITY_LIFETIME : QUANTITY_RUN_LENGTH]);
    if (run == RUN_SHOCK)
        check_step(report);
    else
        bench_drop_rows(report, QUANTITY_SOAK, QUANTITY_TEMPERATURE_STEP);
    if (run == RUN_GRADIENT) {
        check_ramps(report, length_min);
        check_holds(report);
    } else {
        bench_drop_rows(report, QUANTITY_RAMP_RATE, QUANTITY_LAST_HOLD);
    }
}
