/* What every second-generation burst must meet (C/S T.018, 2.2.2 to 2.4.1). The demodulator gives
 * no value where the signal is too weak for it. */

#include "approval/bench/second/second.h"
#include "base/memory.h"
#include "radio/second/emissions.h"

/* A radio's DC offset is a line this near its centre. */
#define CENTER_LINE_HZ 200.0

#define NEEDS(level) "needs IQ samples at " #level " dB-Hz"

static const struct spread_check {
    enum quantity quantity;
    size_t offset; /* of its value in struct burst */
    double scale;
    const char *missing;
} CHECKS[] = {
#define FIELD(name) offsetof(struct burst, name)
    {QUANTITY_LONG_LENGTH, FIELD(signal.duration_ms), 1, NEEDS(60) ", with silence around a burst"},
    {QUANTITY_CHIP_RATE, FIELD(chips.rate), 1, NEEDS(50)},
    {QUANTITY_PREAMBLE_CHIP_RATE, FIELD(chips.preamble_rate), 1, NEEDS(60)},
    {QUANTITY_CHIP_RATE_CHANGE, FIELD(chips.rate_change), 1, NEEDS(50)},
    {QUANTITY_PREAMBLE_CHIP_RATE_CHANGE, FIELD(chips.preamble_rate_change), 1, NEEDS(80)},
    {QUANTITY_RAIL_OFFSET, FIELD(chips.q_delay), 1, NEEDS(50)},
    {QUANTITY_RAIL_BALANCE, FIELD(chips.imbalance_percent), 1, NEEDS(50)},
    {QUANTITY_EVM, FIELD(chips.evm_percent), 1, NEEDS(60)},
    {QUANTITY_CARRIER, FIELD(frequency_hz), 1e-6, "needs frequencies, or the recording's centre"},
    {QUANTITY_SHORT_TERM, FIELD(chips.carrier_variation_hz), 1e9 / SECOND_CARRIER_HZ, NEEDS(60)},
    {QUANTITY_POWER, FIELD(level_dbm), 1, ""},
    {QUANTITY_POWER_RISE, FIELD(signal.power_rise_ms), 1,
     NEEDS(70) ", with silence around a burst"},
    {QUANTITY_POWER_FALL, FIELD(chips.power_fall_ms), 1, NEEDS(70) ", with silence around a burst"},
    {QUANTITY_OUT_OF_BAND, FIELD(chips.out_of_band_percent), 1,
     NEEDS(65) ", with 60 kHz on both sides and silence beside a burst"},
#undef FIELD
};

static void check_quantity(const struct series *series, const struct spread_check *check,
                           struct limit_row *row)
{
    for (size_t i = 0; i < series->burst_count; i++)
        limit_row_add(row, check->scale *
                               *(const double *)((const char *)&series->bursts[i] + check->offset));
    limit_row_judge(row, check->missing);
    if (row->count > 0 && row->count < series->burst_count)
        limit_row_settle(row, row->outcome, "only %zu of %zu bursts show it", row->count,
                         series->burst_count);
}

static void check_mask(const struct series *series, struct limit_row *row)
{
    const struct burst_signal *worst = NULL;
    bool excused = false;
    for (const struct burst *burst = series->bursts; burst < series->bursts + series->burst_count;
         burst++) {
        const struct burst_signal *signal = &burst->signal;
        if (!limit_row_admits(row, signal->spurious_db) &&
            fabs(signal->spurious_hz + burst->offset_hz) < CENTER_LINE_HZ) {
            excused = true;
            continue;
        }
        limit_row_add(row, signal->spurious_db);
        worst = signal->spurious_db >= row->greatest ? signal : worst;
    }
    limit_row_judge(row, NEEDS(65));
    if (worst && row->outcome == OUTCOME_FAIL && !isnan(worst->spurious_hz))
        limit_row_settle(row, OUTCOME_FAIL, "%.1f dBc at %+.1f kHz",
                         emissions_mask_dbc(worst->spurious_hz) + worst->spurious_db,
                         worst->spurious_hz / 1e3);
    else if (excused && row->outcome != OUTCOME_FAIL)
        limit_row_settle(row, OUTCOME_NOT_MEASURED,
                         "the line over the mask may be the radio's DC offset: tune elsewhere");
    else if (worst && (worst->spurious_from_hz > -EMISSIONS_BAND_HZ ||
                       worst->spurious_to_hz < EMISSIONS_BAND_HZ))
        limit_row_settle(row, OUTCOME_NOT_MEASURED, "the recording shows %+.0f to %+.0f kHz only",
                         worst->spurious_from_hz / 1e3, worst->spurious_to_hz / 1e3);
}

void bench_check_second_signal(struct bench_report *report, const struct series *judged)
{
    report->setup.channel_hz = SECOND_CARRIER_HZ;
    for (size_t i = 0; i < COUNT_OF(CHECKS); i++)
        check_quantity(judged, &CHECKS[i], &report->rows[CHECKS[i].quantity]);
    check_mask(judged, &report->rows[QUANTITY_SPURIOUS]);
    limit_row_settle(&report->rows[QUANTITY_POWER], OUTCOME_NOT_APPLICABLE,
                     "for the record: the limits are those of the EIRP");
}

void second_allow_stray_positions(struct limit_row *row, size_t beyond)
{
    const size_t one_in = 20;
    if (row->outcome == OUTCOME_FAIL && beyond > 0 && beyond * one_in <= row->count)
        limit_row_settle(row, OUTCOME_PASS, "%zu of %zu are beyond it, and 5 %% may be", beyond,
                         row->count);
}

void bench_check_second_accuracy(struct bench_report *report, const struct series *judged)
{
    struct limit_row *row = &report->rows[QUANTITY_POSITION_ERROR];
    size_t beyond = 0;
    for (const struct series_point *point = judged->points; point < judged->points + judged->count;
         point++) {
        const struct message *message = &point->burst->message;
        if (message->impossible_position)
            return;
        if (message->has_position && !(point->time_s > judged->moved_s))
            beyond += !limit_row_admits(
                row, earth_distance_m(report->setup.place,
                                      (struct place){message->lat_deg, message->lon_deg, 0}));
    }
    if (!report->kind.external_receiver)
        second_allow_stray_positions(row, beyond);
}
