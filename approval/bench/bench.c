#include "approval/bench/bench.h"

#include <math.h>

#include "approval/bench/checks/checks.h"
#include "approval/bench/second/second.h"
#include "approval/bench/wording.h"
#include "base/memory.h"

typedef void bench_checker(struct bench_report *report, const struct series *judged);

/* A generation is a table of limits, what changes them, and the checks that settle its rows. */
static const struct bench_standard {
    int generation;
    const char *name;
    const struct limit *limits;
    void (*adapt)(struct limit_row rows[QUANTITY_COUNT], const struct beacon_kind *kind,
                  const struct bench_setup *setup);
    bench_checker *const *checks; /* ends with NULL */
    /* What no run can show: of the power, without and with a leak measured; then before the homer,
     * and after it. */
    const char *power_beyond_reach[2], *beyond_reach, *last_beyond_reach;
} STANDARDS[] = {
    {1,
     "C/S T.001",
     FIRST_GENERATION_LIMITS,
     first_generation_adapt,
     (bench_checker *const[]){bench_check_messages, bench_check_fields, bench_check_self_tests,
                              bench_check_timing, bench_check_signal, bench_check_frequency,
                              bench_check_power, bench_check_leak, bench_check_position,
                              bench_check_tracking, bench_check_staleness, bench_check_conditions,
                              NULL},
     {"Power before the burst,", "Power long before the burst,"},
     "emissions outside 406.0 to 406.1 MHz, the limit on a stuck transmitter,",
     "the indicators: the bench cannot show them."},
    {2,
     "C/S T.018",
     SECOND_GENERATION_LIMITS,
     second_generation_adapt,
     (bench_checker *const[]){bench_check_messages, bench_check_self_tests,
                              bench_check_second_schedule, bench_check_second_signal,
                              bench_check_leak, bench_check_position, bench_check_second_accuracy,
                              bench_check_staleness, bench_check_conditions, NULL},
     {"The EIRP, power between bursts,", "The EIRP, power far from the bursts,"},
     "emissions beyond the measured band, the limit on a "
     "stuck "
     "transmitter, the encoded altitude, the order of the rotating fields,",
     "the indicators."},
};

#define IN(run) (1U << (run))
#define THERMAL (IN(RUN_SHOCK) | IN(RUN_GRADIENT) | IN(RUN_LIFETIME))
#define STEADY (IN(RUN_FULL) | IN(RUN_AMBIENT))
#define SELF_TESTS (IN(RUN_SELF_TEST) | IN(RUN_GNSS_SELF_TEST))
#define SKY (IN(RUN_FULL) | IN(RUN_NAVIGATION))
#define EVERY_RUN (~0U)
#define VSWR IN(RUN_VSWR)
#define TRANSMITTER (STEADY | THERMAL | VSWR)

/* The runs that show each range of rows, and those that cannot pass without it, which are those of
 * which Table F.1 asks it. A later line overrides an earlier one. Every run shows a row that fails.
 */
static const struct {
    enum quantity first, last;
    unsigned shown_in, needed_in;
    unsigned extra_in; /* these show it only if it was measured */
} SCOPES[] = {
    {0, QUANTITY_COUNT - 1, EVERY_RUN, EVERY_RUN, 0},
    {QUANTITY_BIT_SYNC, QUANTITY_ADDITIONAL, STEADY | SELF_TESTS, 0, 0},
    {QUANTITY_FIRST_BURST, QUANTITY_DESIGNATOR_TIMING, STEADY, STEADY, THERMAL},
    {QUANTITY_PERIOD_AFTER_CRASH, QUANTITY_CANCELLATION_COUNT, STEADY, 0, THERMAL},
    {QUANTITY_SHORT_LENGTH, QUANTITY_LONG_LENGTH, STEADY | SELF_TESTS, STEADY | SELF_TESTS,
     THERMAL},
    {QUANTITY_PREAMBLE, QUANTITY_BIT_RATE, STEADY, STEADY, THERMAL | VSWR},
    {QUANTITY_PHASE_POSITIVE, QUANTITY_EVM, STEADY | VSWR, STEADY | VSWR, THERMAL},
    {QUANTITY_CHIP_RATE, QUANTITY_CHIP_RATE, TRANSMITTER, TRANSMITTER, 0},
    {QUANTITY_PREAMBLE_CHIP_RATE, QUANTITY_PREAMBLE_CHIP_RATE_CHANGE, STEADY, STEADY,
     THERMAL | VSWR},
    {QUANTITY_EVM, QUANTITY_CARRIER, TRANSMITTER, TRANSMITTER, 0},
    {QUANTITY_SHORT_TERM, QUANTITY_RESIDUAL, STEADY | THERMAL, STEADY | THERMAL, 0},
    {QUANTITY_STEADY_SLOPE, QUANTITY_RAMP_SLOPE, IN(RUN_GRADIENT), 0, 0},
    {QUANTITY_POWER, QUANTITY_POWER, STEADY | THERMAL, 0, SELF_TESTS},
    {QUANTITY_POWER_RISE, QUANTITY_SPURIOUS, STEADY, 0, THERMAL},
    {QUANTITY_POSITION_ERROR, QUANTITY_POSITION_KEPT, SKY | IN(RUN_AMBIENT), SKY, 0},
    {QUANTITY_POSITION_ERROR, QUANTITY_POSITION_ERROR,
     SKY | IN(RUN_AMBIENT) | IN(RUN_GNSS_SELF_TEST), SKY, 0},
    {QUANTITY_ALTITUDE_ERROR, QUANTITY_FRESHNESS, SKY, 0, 0},
    {QUANTITY_EOL_POWER, QUANTITY_EOL_POWER, IN(RUN_LIFETIME), 0, 0},
    {QUANTITY_TEMPERATURE, QUANTITY_LAST_HOLD, EVERY_RUN, 0, 0},
};

static const struct bench_standard *standard_for(const struct message *message)
{
    /* A lab's table may have no messages, and then is of the first generation. */
    return &STANDARDS[message->generation == 2];
}

static size_t scope_of(enum quantity quantity)
{
    size_t i = COUNT_OF(SCOPES) - 1;
    while (quantity < SCOPES[i].first || quantity > SCOPES[i].last)
        i--;
    return i;
}

static void start_rows(struct bench_report *report, const struct bench_standard *standard)
{
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        report->rows[quantity] = limit_row_start(&standard->limits[quantity]);
        report->rows[quantity].optional =
            !(SCOPES[scope_of(quantity)].needed_in & IN(report->setup.run));
    }
    homer_rows_start(&report->rows[QUANTITY_HOMER], &report->setup);
    standard->adapt(report->rows, &report->kind, &report->setup);
    bench_extend_life(report);
}

/* These lack only what another row does, or a sentence names, so they need none of their own. */
static bool goes_without_saying(enum quantity quantity)
{
    return (quantity >= QUANTITY_BIT_SYNC && quantity <= QUANTITY_ADDITIONAL) ||
           quantity == QUANTITY_STEADY_SLOPE || quantity == QUANTITY_RAMP_SLOPE ||
           quantity == QUANTITY_POWER_BEFORE_BURST || quantity == QUANTITY_EOL_POWER ||
           quantity == QUANTITY_SOAK;
}

static void finish_rows(struct bench_report *report, const struct bench_standard *standard)
{
    bool has_homer = false, has_leak = report->rows[QUANTITY_POWER_BEFORE_BURST].count > 0;
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        const struct limit_row *row = &report->rows[quantity];
        has_homer |= quantity >= QUANTITY_HOMER && row->count > 0;
        size_t scope = scope_of(quantity);
        unsigned runs =
            SCOPES[scope].shown_in | (row->outcome == OUTCOME_PASS ? SCOPES[scope].extra_in : 0);
        bool shown = runs & IN(report->setup.run);
        if (!row->limit.key || (!shown && row->outcome != OUTCOME_FAIL))
            bench_drop_rows(report, quantity, quantity);
        else if (row->optional && row->outcome == OUTCOME_NOT_MEASURED &&
                 !goes_without_saying(quantity))
            string_list_add(&report->not_checked, "%s: %s.", row->limit.label, row->remark);
    }
    if (IN(report->setup.run) & (STEADY | THERMAL))
        string_list_add(&report->not_checked, "%s %s %s and %s",
                        standard->power_beyond_reach[has_leak], standard->beyond_reach,
                        has_homer ? "the rest of the homer" : "the homer",
                        standard->last_beyond_reach);
}

static void judge(struct bench_report *report, const struct lab_log *log)
{
    const struct message *message = bench_message(report);
    const struct bench_standard *standard = standard_for(message);
    if (message->use == BEACON_SYSTEM)
        string_list_add(&report->warnings,
                        "This is a system beacon; the limits are those for distress beacons.");
    if (!report->setup.hex_id[0])
        string_copy(report->setup.hex_id, sizeof report->setup.hex_id, report->series.hex_id);
    report->standard = standard->name;
    report->kind = beacon_kind_of(&report->series, &report->setup);
    start_rows(report, standard);

    struct series judged = bench_judged_span(report);
    if (standard->generation == 1)
        windows_make(&report->series, log, &report->windows, &report->warnings);
    for (bench_checker *const *checker = standard->checks; *checker; checker++)
        (*checker)(report, &judged);
    bench_check_printed(report, log);
    bench_check_homer(report, log);
    bench_reword_missing(report);
    finish_rows(report, standard);
    report->verdict = limit_rows_verdict(report->rows, QUANTITY_COUNT);
}

static void warn_of_losses(const struct bench_evidence *evidence, struct string_list *warnings)
{
    if (evidence->undecoded > 0)
        string_list_add(warnings, "Bursts that were found but could not be decoded: %zu.",
                        evidence->undecoded);
    if (evidence->cut_off > 0)
        string_list_add(warnings, "Bursts left out, as the recording ends inside them: %zu.",
                        evidence->cut_off);
    if (evidence->refused_rows > 0)
        string_list_add(warnings, "Rows that could not be read: %zu.", evidence->refused_rows);
    for (size_t i = 0; evidence->notes && i < evidence->notes->count; i++)
        string_list_add(warnings, "%s", evidence->notes->items[i]);
}

static const struct lab_log *log_of(const struct bench_evidence *evidence)
{
    static const struct lab_log no_log;
    return evidence->log ? evidence->log : &no_log;
}

/* A run whose extension is assumed may be judged twice. */
static struct burst_list take_bursts(const struct bench_evidence *evidence,
                                     const struct bench_setup *setup)
{
    struct burst_list bursts = *evidence->bursts;
    if (evidence->spare && !setup->extension_is_assumed) {
        *evidence->spare = (struct burst_list){0};
        return bursts;
    }
    bursts.items = memory_zeroed(bursts.count + 1, sizeof *bursts.items);
    for (size_t i = 0; i < bursts.count; i++)
        bursts.items[i] = evidence->bursts->items[i];
    return bursts;
}

bool bench_select(const struct bench_evidence *evidence, const struct bench_setup *setup,
                  struct bench_report *report, struct error *error)
{
    const struct lab_log *log = log_of(evidence);
    if (setup->run == RUN_HOMER)
        return error_set(error, "a homer's run is measured from IQ around 121.5 MHz; a table's "
                                "homer columns are read in the other runs");
    *report = (struct bench_report){
        .setup = *setup, .id_is_given = setup->hex_id[0] != '\0', .end_of_life_dbm = NAN};
    if (log->from_activation && !moment_is_given(setup->activated))
        report->setup.activated.offset_s = 0;
    if (series_select(&report->series, take_bursts(evidence, setup), log, &report->setup,
                      &report->warnings, error))
        return true;
    bench_report_free(report);
    return false;
}

static bool check(const struct bench_evidence *evidence, const struct bench_setup *setup,
                  struct bench_report *report, struct error *error)
{
    if (!bench_select(evidence, setup, report, error))
        return false;
    judge(report, log_of(evidence));
    warn_of_losses(evidence, &report->warnings);
    /* A row that could not be read may be the one that fails. */
    if (evidence->refused_rows > 0 && report->verdict == VERDICT_PASS)
        report->verdict = VERDICT_INCOMPLETE;
    return true;
}

/* A beacon that fails only in an extension which may not be due has neither passed nor failed. */
static bool check_without_extension(const struct bench_evidence *evidence, struct bench_setup setup,
                                    struct bench_report *report, struct error *error)
{
    double extension_min = setup.extension_min;
    setup.extension_min = 0;
    if (!check(evidence, &setup, report, error))
        return false;
    if (report->verdict == VERDICT_FAIL)
        return true;
    limit_row_settle(&report->rows[QUANTITY_LIFETIME], OUTCOME_NOT_MEASURED,
                     "it fails in the %.0f min that a fresh battery adds: give the discharge "
                     "before the test, even if it is 0",
                     extension_min);
    report->verdict = VERDICT_INCOMPLETE;
    return true;
}

bool bench_check(const struct bench_evidence *evidence, const struct bench_setup *setup,
                 struct bench_report *report, struct error *error)
{
    if (!check(evidence, setup, report, error))
        return false;
    if (report->verdict != VERDICT_FAIL || !setup->extension_is_assumed)
        return true;
    bench_report_free(report);
    return check_without_extension(evidence, *setup, report, error);
}
