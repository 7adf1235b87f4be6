#include "approval/bench/remaining.h"

#include "approval/bench/checks/checks.h"
#include "protocols/second/schedule.h"

/* Two updates at the slowest pace that is allowed. */
#define MOVING_S (35 * 60.0)

bool bench_awaits(const struct bench_report *report, enum quantity quantity)
{
    const struct limit_row *row = &report->rows[quantity];
    bool for_dossier = quantity == QUANTITY_POWER || quantity == QUANTITY_POWER_RISE ||
                       quantity == QUANTITY_SPURIOUS || quantity == QUANTITY_RAMP_RATE ||
                       quantity == QUANTITY_TEMPERATURE_STEP;
    return row->limit.key && row->outcome == OUTCOME_NOT_MEASURED &&
           (!row->optional || for_dossier);
}

static const struct series_point *last_point(const struct series *series)
{
    return &series->points[series->count - 1];
}

/* When the latest run of successive bursts fills a window. */
static double window_due_s(const struct series *series, bool warm)
{
    const struct series_point *last = last_point(series), *first = last;
    while (first > series->points && !isnan(first->interval_s) && (!warm || first[-1].warm))
        first--;
    double lacking = SERIES_WINDOW - 1 - (double)(last - first);
    if (!warm || last->warm)
        return last->time_s + lacking * SERIES_NOMINAL_PERIOD_S;
    while (first > series->points && first->time_s - first[-1].time_s <= SERIES_SWITCHED_OFF_S)
        first--;
    double on_s = first == series->points ? series_start_s(series) : first->time_s;
    return on_s + SERIES_WARM_UP_S + (SERIES_WINDOW - 0.5) * SERIES_NOMINAL_PERIOD_S;
}

/* The second generation's schedule has stages, and an ELT(DT) of the first has the same ones. */
static double stage_due_s(const struct bench_report *report, enum quantity quantity)
{
    const struct beacon_kind *kind = &report->kind;
    const struct schedule_stage *stages = schedule_stages(kind->elt_dt    ? SCHEDULE_ELT_DT
                                                          : kind->two_way ? SCHEDULE_TWO_WAY
                                                                          : SCHEDULE_USUAL);
    int last = SCHEDULE_STAGES - 1;
    if (quantity == QUANTITY_PERIOD_FIRST_STAGE)
        last = 0;
    else if (kind->elt_dt ? quantity == QUANTITY_PERIOD_SECOND_STAGE
                          : quantity < QUANTITY_LATE_PERIOD_LEAST)
        last = 1;
    double due_s = report->series.points->time_s;
    for (int i = 0; i <= last; i++) {
        bool one_window = i == SCHEDULE_STAGES - 1 && bench_message(report)->generation != 2;
        double period_s = (stages[i].least_ms + stages[i].greatest_ms) / 2e3;
        due_s += period_s * (one_window ? SERIES_WINDOW : stages[i].intervals);
    }
    return due_s;
}

static double gradient_length_s(const struct bench_report *report)
{
    enum temperature_class declared = report->setup.temperature_class;
    double range_c = class_greatest_c(declared) - class_least_c(declared);
    double ramp_h = range_c / class_ramp_c_per_h(declared, report->kind.elt_dt);
    double first_hold_s = 60 * FIRST_GENERATION_LIMITS[QUANTITY_FIRST_HOLD].lower;
    double later_hold_s = 60 * FIRST_GENERATION_LIMITS[QUANTITY_LAST_HOLD].lower;
    return first_hold_s + (report->setup.one_ramp ? 1 : 2) * (3600 * ramp_h + later_hold_s);
}

static double due_s(const struct bench_report *report, enum quantity quantity)
{
    const struct series *series = &report->series;
    const struct burst *last = last_point(series)->burst;
    const struct limit *limit = &report->rows[quantity].limit;
    bool staged = report->kind.elt_dt || last->message.generation == 2;
    bool placed = !isnan(report->setup.place.lat_deg);
    if (quantity == QUANTITY_PERIOD_GREATEST && report->rows[quantity].count > 0)
        return NAN; /* no further burst closes a gap */
    if (quantity >= QUANTITY_PERIOD_MEAN && quantity <= QUANTITY_LATE_PERIOD_DEVIATION)
        return staged ? stage_due_s(report, quantity) : window_due_s(series, false);
    switch (quantity) {
    case QUANTITY_SHORT_TERM:
        return burst_reaches(last, CN0_FOR_WAVEFORM_DBHZ) && !isnan(last->signal.short_term_step)
                   ? window_due_s(series, false)
                   : NAN;
    case QUANTITY_SLOPE:
    case QUANTITY_RESIDUAL:
        return windows_obstacle(series) ? NAN : window_due_s(series, true);
    case QUANTITY_FIRST_FIX:
        return placed ? series->activated_s + 60 * limit->upper : NAN;
    case QUANTITY_UPDATE_INTERVAL:
        return placed ? series->moved_s + MOVING_S : NAN;
    case QUANTITY_POSITION_KEPT:
        return placed ? series->last_fix_s + 60 * limit->upper : NAN;
    case QUANTITY_LIFETIME:
        return series_start_s(series) + 3600 * limit->lower;
    case QUANTITY_RUN_LENGTH:
        return series_start_s(series) + 60 * limit->lower;
    case QUANTITY_RAMP_RATE:
    case QUANTITY_LAST_HOLD:
        return series_start_s(series) + gradient_length_s(report);
    default:
        return NAN;
    }
}

double bench_remaining_s(const struct bench_report *report, enum quantity quantity)
{
    if (report->series.count == 0)
        return NAN;
    double remaining_s = due_s(report, quantity) - last_point(&report->series)->time_s;
    return remaining_s > 0 && isfinite(remaining_s) ? remaining_s : NAN;
}
