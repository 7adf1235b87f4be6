#include "approval/homer/homer.h"

#include "approval/bench/series.h"
#include "base/memory.h"

/* The tone is judged when it can be read for this share of the time. */
#define LEAST_TONED_SHARE 0.8

/* The longest period between bursts, and the pause for one. */
#define SHOWS_A_PAUSE_S (1.05 * SERIES_NOMINAL_PERIOD_S + 2)

/* Crests whose I and Q are clipped read from about full scale to twice its power. */
#define LEAST_CLIPPED_DBFS (-0.5)
#define GREATEST_CLIPPED_DBFS 3.1

static const char NO_TONE[] = "no tone stands out of the noise throughout: it needs 62 dB-Hz";

static void check_carrier(struct homer_report *report, double center_hz)
{
    const struct homer_measurement *m = &report->measured;
    struct limit_row *row = &report->rows[HOMER_CARRIER];
    double to_mhz = (1 + (isnan(report->setup.ppm) ? 0 : report->setup.ppm * 1e-6)) / 1e6;
    limit_row_add(row, (center_hz + m->least_offset_hz) * to_mhz);
    limit_row_add(row, (center_hz + m->greatest_offset_hz) * to_mhz);
    row->mean = (center_hz + m->mean_offset_hz) * to_mhz;
    limit_row_judge(row, "needs the recording's centre");
}

static void check_value(struct limit_row *row, double value, const char *reason_if_none)
{
    limit_row_add(row, value);
    homer_row_judge(row, reason_if_none);
}

static void check_range(struct limit_row *row, struct tone_range range, double scale,
                        const char *reason_if_none)
{
    limit_row_add(row, scale * range.least);
    limit_row_add(row, scale * range.greatest);
    row->mean = scale * range.usual;
    homer_row_judge(row, reason_if_none);
}

static void check_tone(struct homer_report *report)
{
    const struct homer_measurement *m = &report->measured;
    struct limit_row *rows = report->rows;
    const char *no_sweep = "the tone makes no whole sweep that ends in a flyback";
    check_range(&rows[HOMER_SWEEP_RATE], m->sweep.rate, 1, no_sweep);
    check_range(&rows[HOMER_SWEEP_HIGH], m->sweep.high_hz, 1, no_sweep);
    check_range(&rows[HOMER_SWEEP_LOW], m->sweep.low_hz, 1, no_sweep);
    check_range(&rows[HOMER_SWEEP_RANGE], m->sweep.width_hz, 1, no_sweep);
    check_range(&rows[HOMER_TONE_DUTY], m->tone_duty, 100, NO_TONE);
    if (rows[HOMER_TONE_DUTY].mean < rows[HOMER_TONE_DUTY].limit.lower)
        limit_row_settle(&rows[HOMER_CARRIER_SHARE], OUTCOME_NOT_APPLICABLE,
                         "a short tone duty lowers it by itself");
    else
        check_value(&rows[HOMER_CARRIER_SHARE], 100 * m->carrier_share, "needs 70 dB-Hz");
    if (m->sweep.rises)
        string_list_add(&report->warnings,
                        "The tone sweeps upward, which an EPIRB may do and an ELT may not.");
}

static void check_pauses(struct homer_report *report)
{
    const struct homer_measurement *m = &report->measured;
    struct limit_row *pause = &report->rows[HOMER_PAUSE];
    bool is_long = m->last_s - m->first_s >= SHOWS_A_PAUSE_S;
    const char *too_short = "needs a recording of a minute, or one with a pause";
    check_value(pause, m->pause_count > 0 || is_long ? m->longest_pause_s : NAN, too_short);
    check_value(&report->rows[HOMER_DUTY], m->pause_count > 0 || is_long ? 100 * m->duty : NAN,
                too_short);
    if (m->pause_count == 1)
        limit_row_settle(&report->rows[HOMER_DUTY], OUTCOME_NOT_APPLICABLE,
                         "of this recording: a whole period needs two pauses");
    if (m->pause_count == 0 && is_long)
        string_list_add(&report->warnings, "The homer never pauses. It should not be on during a "
                                           "406 MHz burst (C/S T.001).");
    if (m->first_s > pause->limit.upper)
        string_list_add(&report->warnings, "The homer starts %.1f s into the recording.",
                        m->first_s);
    double silence_s = m->length_s - m->last_s;
    if (silence_s > pause->limit.upper && pause->outcome != OUTCOME_FAIL) {
        pause->optional = false;
        limit_row_settle(pause, OUTCOME_NOT_MEASURED,
                         "the last %.1f s are silent: end the recording before switching off",
                         silence_s);
    }
}

static void forget_amplitudes(struct limit_row *rows)
{
    static const size_t spoilt[] = {HOMER_POWER, HOMER_MODULATION, HOMER_TONE_DUTY,
                                    HOMER_CARRIER_SHARE};
    for (size_t i = 0; i < COUNT_OF(spoilt); i++) {
        limit_row_clear(&rows[spoilt[i]]);
        limit_row_settle(&rows[spoilt[i]], OUTCOME_NOT_MEASURED,
                         "the samples reach full scale and may be clipped: lower the gain");
    }
}

void homer_check(const struct homer_measurement *measured, double center_hz,
                 const struct bench_setup *setup, struct homer_report *report)
{
    *report = (struct homer_report){.setup = *setup, .measured = *measured};
    struct limit_row *rows = report->rows;
    homer_rows_start(rows, setup);
    check_carrier(report, center_hz);
    bool has_tone = measured->toned_share >= LEAST_TONED_SHARE;
    bool lacks_depth = measured->modulation.usual < rows[HOMER_MODULATION].limit.lower / 2;
    if (has_tone || lacks_depth) {
        check_value(&rows[HOMER_POWER], measured->peak_dbfs + setup->full_scale_dbm,
                    "needs the power that gives full scale");
        check_range(&rows[HOMER_MODULATION], measured->modulation, 1, NO_TONE);
        check_pauses(report);
    }
    if (has_tone)
        check_tone(report);
    if (measured->peak_dbfs > LEAST_CLIPPED_DBFS && measured->peak_dbfs < GREATEST_CLIPPED_DBFS)
        forget_amplitudes(rows);
    for (struct limit_row *row = rows; row < rows + HOMER_QUANTITY_COUNT; row++) {
        if (row->outcome == OUTCOME_NOT_MEASURED && !row->remark[0])
            limit_row_judge(row, NO_TONE);
        if (row->outcome == OUTCOME_NOT_MEASURED && row->optional)
            string_list_add(&report->not_checked, "%s: %s.", row->limit.label, row->remark);
    }
    string_list_add(&report->not_checked, "Radiated power, spurious emissions, Morse letters, and "
                                          "whether the pauses fall on the 406 MHz bursts.");
    report->verdict = limit_rows_verdict(rows, HOMER_QUANTITY_COUNT);
}

void homer_report_free(struct homer_report *report)
{
    string_list_free(&report->warnings);
    string_list_free(&report->not_checked);
    homer_measurement_free(&report->measured);
}
