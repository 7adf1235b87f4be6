/* What every burst must meet, self-tests too (C/S T.001, 2.2.2 to 2.2.4 and 2.3.6). */

#include <math.h>

#include "approval/bench/checks/checks.h"
#include "base/memory.h"

#define NEEDS_ENDS "needs silence before and after a burst"
#define NEEDS_BAND "needs 14 kHz on both sides of the carrier"
#define NEEDS_IQ "needs IQ samples"

static const struct signal_check {
    enum quantity quantity;
    size_t offset; /* of its value in struct burst_signal */
    double least_cn0_dbhz;
    double noisy_error;  /* the greatest there, between those simulated at 52 and 58 dB-Hz */
    const char *missing; /* why a demodulator may give no value for a strong burst */
} CHECKS[] = {
#define FIELD(name) offsetof(struct burst_signal, name)
    {QUANTITY_SHORT_LENGTH, FIELD(duration_ms), CN0_FOR_WAVEFORM_DBHZ, 1.1, NEEDS_ENDS},
    {QUANTITY_LONG_LENGTH, FIELD(duration_ms), CN0_FOR_WAVEFORM_DBHZ, 1.1, NEEDS_ENDS},
    {QUANTITY_PREAMBLE, FIELD(preamble_ms), CN0_FOR_WAVEFORM_DBHZ, 0.9, NEEDS_ENDS},
    {QUANTITY_BIT_RATE, FIELD(bit_rate), CN0_FOR_COUNTING_DBHZ, 0, NEEDS_IQ},
    {QUANTITY_PHASE_POSITIVE, FIELD(phase_positive_rad), CN0_FOR_WAVEFORM_DBHZ, 0.06, NEEDS_ENDS},
    {QUANTITY_PHASE_NEGATIVE, FIELD(phase_negative_rad), CN0_FOR_WAVEFORM_DBHZ, 0.06, NEEDS_ENDS},
    {QUANTITY_RISE, FIELD(rise_us), CN0_FOR_WAVEFORM_DBHZ, 29, NEEDS_BAND},
    {QUANTITY_FALL, FIELD(fall_us), CN0_FOR_WAVEFORM_DBHZ, 29, NEEDS_BAND},
    {QUANTITY_SYMMETRY, FIELD(symmetry), CN0_FOR_WAVEFORM_DBHZ, 0.013, NEEDS_ENDS},
#undef FIELD
};

static bool applies(enum quantity quantity, const struct burst *burst)
{
    return quantity != (burst_is_short(burst) ? QUANTITY_LONG_LENGTH : QUANTITY_SHORT_LENGTH);
}

/* Whether the value is beyond a limit by no more than the noise may have put it. */
static bool may_fail_by_noise(const struct burst *burst, double value,
                              const struct signal_check *check, const struct limit_row *row)
{
    struct limit_row lenient = *row;
    lenient.allowance += check->noisy_error;
    return !burst_reaches(burst, CN0_FOR_FULL_ACCURACY_DBHZ) && !limit_row_admits(row, value) &&
           limit_row_admits(&lenient, value);
}

static void check_quantity(const struct series *series, const struct signal_check *check,
                           struct limit_row *row)
{
    size_t concerned = 0, weak = 0, doubtful = 0;
    bool from_iq = false;
    for (size_t i = 0; i < series->burst_count; i++) {
        const struct burst *burst = &series->bursts[i];
        if (!applies(check->quantity, burst))
            continue;
        concerned++;
        from_iq |=
            !isnan(burst->signal.phase_positive_rad) || !isnan(burst->cn0_dbhz + burst->offset_s);
        double value = *(const double *)((const char *)&burst->signal + check->offset);
        if (!burst_reaches(burst, check->least_cn0_dbhz))
            weak++;
        else if (may_fail_by_noise(burst, value, check, row))
            doubtful++;
        else
            limit_row_add(row, value);
    }
    limit_row_judge(row, from_iq ? check->missing : NEEDS_IQ);
    if (concerned == 0)
        limit_row_settle(row, OUTCOME_NOT_APPLICABLE, "no such burst was sent");
    else if (weak == concerned)
        limit_row_settle(row, OUTCOME_NOT_MEASURED, "needs a C/N0 of %.0f dB-Hz",
                         check->least_cn0_dbhz);
    else if (doubtful > 0 && row->outcome != OUTCOME_FAIL)
        limit_row_settle(row, OUTCOME_NOT_MEASURED,
                         "noise may be what puts %zu beyond the limit: it needs %.0f dB-Hz",
                         doubtful, CN0_FOR_FULL_ACCURACY_DBHZ);
    else if (row->count > 0 && row->count < concerned)
        limit_row_settle(row, row->outcome, "%zu of %zu bursts show it", row->count, concerned);
}

static void warn_of_noise(struct bench_report *report)
{
    size_t noisy = 0;
    for (size_t i = 0; i < report->series.burst_count; i++) {
        double cn0_dbhz = report->series.bursts[i].cn0_dbhz;
        noisy += cn0_dbhz >= CN0_FOR_WAVEFORM_DBHZ && cn0_dbhz < CN0_FOR_FULL_ACCURACY_DBHZ;
    }
    if (noisy > 0)
        string_list_add(&report->warnings,
                        "bursts under %.0f dB-Hz, whose modulation may be measured less accurately "
                        "than by a test facility: %zu",
                        CN0_FOR_FULL_ACCURACY_DBHZ, noisy);
}

void bench_check_signal(struct bench_report *report, const struct series *judged)
{
    warn_of_noise(report);
    for (size_t i = 0; i < COUNT_OF(CHECKS); i++)
        check_quantity(judged, &CHECKS[i], &report->rows[CHECKS[i].quantity]);
}
