#include "approval/dossier/rules.h"

#include <math.h>
#include <string.h>

#include "approval/dossier/f1_limits.h"
#include "approval/dossier/life.h"
#include "approval/qualitative/summary_report.h"
#include "approval/qualitative/summary_words.h"
#include "base/memory.h"
#include "radio/second/waveform.h"

/* Labs print power to a tenth of a decibel. */
#define POWER_AGREEMENT_DB 0.1

bool dossier_begin(struct dossier *dossier, const struct dossier_plan *plan, struct error *error)
{
    struct message id = {0};
    if (message_decode(dossier->hex_id, &id) == MESSAGE_ACCEPTED) {
        dossier->generation = dossier->generation ? dossier->generation : id.generation;
        dossier->kind = beacon_kind_of_message(&id);
        dossier->elt_dt = id.elt_dt;
    }
    dossier->kind.external_receiver =
        strcmp(paper_words(plan->items, "navigation"), NAVIGATION_NAMES[NAVIGATION_EXTERNAL]) == 0;
    dossier->channel_hz =
        dossier_is_second(dossier) ? SECOND_CARRIER_HZ : dossier->setup.channel_hz;
    dossier->channel_is_stated = !isnan(dossier->setup.channel_hz);
    for (const struct plan_section *section = plan->items; section < LIST_END(plan); section++)
        dossier->gradient_parts += section->part == PART_GRADIENT;
    return (dossier->model && dossier->temperature_class != CLASS_UNKNOWN) ||
           error_set(error, "the beacon needs a 'model' and a 'class'");
}

bool dossier_add_entry(struct dossier *dossier, const struct plan_section *section,
                       const struct plan_entry **faulty, struct error *error)
{
    struct f1_entry entry;
    *faulty = NULL;
    return entry_begin(section, &entry, error) &&
           entries_add(&dossier->entries, entry,
                       entry.row ? f1_row_usual_limit(entry.row).unit : "", faulty, error);
}

static bool is_entered(const struct dossier *dossier, const struct plan_section *section,
                       const char *quantity)
{
    for (const struct f1_row *row = F1_ROWS; row->key; row++) {
        bool answers = f1_quantity_place(f1_row_quantities(row), quantity) > 0 ||
                       f1_quantity_place(row->covers, quantity) > 0;
        if (!answers || row->traits & ROW_IMPLIED || !f1_row_is_given_by(row, section->part))
            continue;
        bool by_temperature = f1_row_is_by_temperature(row);
        const struct f1_entry *entry = entries_find(&dossier->entries, row, section->label);
        if (entry && (!by_temperature || (section->column < COLUMN_COUNT &&
                                          entry->values[section->column].kind != ENTERED_NOTHING)))
            return true;
    }
    return false;
}

/* A sheet need not measure what is entered. One that has values for a row still answers for it. */
static bool leave_to_entries(const struct dossier *dossier, const struct plan_section *section,
                             struct limit_row *rows, size_t count)
{
    bool any = false;
    for (struct limit_row *row = rows; row < rows + count; row++) {
        if (!row->limit.key || row->outcome != OUTCOME_NOT_MEASURED || row->count > 0 ||
            !is_entered(dossier, section, row->limit.key))
            continue;
        const struct limit_row open = *row;
        limit_row_settle(row, OUTCOME_NOT_MEASURED, "entered in Table F.1 (%s)", open.remark);
        any |= !row->optional;
        row->optional = true;
    }
    return any;
}

/* The bench lists a row that it did not measure as "Label: why". */
static void drop_entered_from_unchecked(const struct dossier *dossier,
                                        const struct plan_section *section,
                                        struct bench_report *report)
{
    struct string_list kept = {0};
    for (size_t i = 0; i < report->not_checked.count; i++) {
        const char *line = report->not_checked.items[i];
        bool entered = false;
        for (const struct limit_row *row = report->rows; row < report->rows + QUANTITY_COUNT; row++)
            entered |= row->limit.key && row->count == 0 &&
                       strcspn(line, ":") == strlen(row->limit.label) &&
                       strncmp(line, row->limit.label, strlen(row->limit.label)) == 0 &&
                       is_entered(dossier, section, row->limit.key);
        if (!entered)
            string_list_add(&kept, "%s", line);
    }
    string_list_free(&report->not_checked);
    report->not_checked = kept;
}

static void learn_from_run(struct dossier *dossier, const struct bench_report *report)
{
    if (!dossier->generation)
        dossier->generation = bench_message(report)->generation;
    if (!dossier->kind_is_measured && bench_message(report)->hex_id[0]) {
        dossier->kind = report->kind;
        dossier->kind_is_measured = true;
    }
    dossier->kind.external_receiver |= report->kind.external_receiver;
    bool states_channel = !isnan(report->setup.channel_hz) && !report->channel_is_assumed;
    if (isnan(dossier->channel_hz) || (states_channel && !dossier->channel_is_stated)) {
        dossier->channel_hz = report->setup.channel_hz;
        dossier->channel_is_stated = states_channel;
    }
    dossier->elt_dt |= report->kind.elt_dt;
    dossier->ramps_up |= report->ramps_up;
    dossier->ramps_down |= report->ramps_down;
}

/* What the sheets are compared by, once all are in. */
static void note_evidence(struct dossier_sheet *sheet, const struct bench_report *report)
{
    const struct series *series = &report->series;
    if (report->rows[QUANTITY_CARRIER].count > 0 && bench_message(report)->generation != 2)
        sheet->channel_hz = report->setup.channel_hz;
    if (series->numbered || series->is_summary || series->bursts->time == UTC_UNKNOWN)
        return;
    for (size_t i = 0; i < series->burst_count; i++)
        *LIST_APPEND(&sheet->bursts) =
            (struct sheet_burst){series->bursts[i].time, series->bursts[i].frequency_hz};
}

/* The bench lets an ELT's early first burst pass for that of a crash. */
static bool assumes_crash(const struct bench_report *report)
{
    return report->setup.trigger == TRIGGER_UNKNOWN && !report->kind.elt_dt &&
           bench_message(report)->generation != 2 &&
           bench_row_is(report, QUANTITY_FIRST_BURST, OUTCOME_PASS) &&
           isfinite(report->rows[QUANTITY_FIRST_BURST].limit.upper);
}

/* That of the test's unit, or else the beacon's; or "". */
static void expect_id(const struct dossier *dossier, const struct plan_section *test,
                      char hex_id[HEX_ID_SIZE])
{
    if (!papers_unit_id(dossier->plan, test, hex_id))
        memcpy(hex_id, dossier->hex_id, HEX_ID_SIZE);
}

/* Whether every unit states its ID, and none has this one. */
static bool is_of_no_unit(const struct dossier_plan *plan, const char *found)
{
    bool has_units = false;
    for (const struct plan_section *unit = plan->items; unit < LIST_END(plan); unit++) {
        char hex_id[HEX_ID_SIZE];
        if (unit->part != PART_UNIT)
            continue;
        if (!hex_id_parse(paper_words(unit, "id"), hex_id) || hex_ids_match(hex_id, found))
            return false;
        has_units = true;
    }
    return has_units;
}

/* Labs code a beacon anew between tests, so another ID than the beacon's is no fault. Units that
 * state their own leave no such room, unless the test names its unit and the other ID. */
static void compare_id(struct dossier *dossier, const struct plan_section *test,
                       struct sheet_name name, const char *found)
{
    char expected[HEX_ID_SIZE];
    expect_id(dossier, test, expected);
    if (!*found || (*expected && hex_ids_match(expected, found)))
        return;
    char unit_id[HEX_ID_SIZE];
    bool is_of_unit = papers_unit_id(dossier->plan, test, unit_id);
    if (is_of_unit && !plan_value(test, "beacon"))
        dossier_doubt(dossier, test->part, "%s: its beacon is %s, but unit %s is %s.", name.text,
                      found, plan_value(test, "unit"), unit_id);
    else if (!is_of_unit && is_of_no_unit(dossier->plan, found))
        dossier_doubt(dossier, test->part,
                      "%s: its beacon is %s, which is none of the units. If one was coded anew, "
                      "add it as a unit with that ID.",
                      name.text, found);
    else if (*expected)
        string_list_add(&dossier->warnings, "%s: its beacon is %s.", name.text, found);
}

void dossier_prepare_bench(const struct dossier *dossier, const struct plan_section *section,
                           struct bench_setup *setup)
{
    setup->run = dossier_run_of(section->part);
    setup->one_ramp = dossier->gradient_parts > 1;
    if (section->part == PART_SELF_TEST || section->part == PART_GNSS_SELF_TEST)
        expect_id(dossier, section, setup->hex_id);
}

void dossier_add_bench(struct dossier *dossier, const struct plan_section *section,
                       struct bench_report *report, const struct signal_trace *trace,
                       size_t refused_rows)
{
    if (leave_to_entries(dossier, section, report->rows, QUANTITY_COUNT) && refused_rows == 0)
        report->verdict = limit_rows_verdict(report->rows, QUANTITY_COUNT);
    drop_entered_from_unchecked(dossier, section, report);
    struct document document = bench_document(report, trace);
    struct dossier_sheet *sheet = dossier_add_sheet(dossier, section, report->verdict, report->rows,
                                                    QUANTITY_COUNT, document);
    struct sheet_name name = dossier_sheet_name(sheet);
    note_evidence(sheet, report);
    learn_from_run(dossier, report);
    if (section->part == PART_LIFETIME) {
        dossier->end_of_life_dbm = fmin(dossier->end_of_life_dbm, report->end_of_life_dbm);
        dossier->required_life_h = fmax(dossier->required_life_h, report->required_life_h);
        /* An entry can give the hours, but not the carrier and power of those that are missing. */
        if (report->ends_early && is_entered(dossier, section, "lifetime"))
            dossier_doubt(dossier, section->part,
                          "%s: its life is entered, but its file ends before the required hours. "
                          "Give the whole run, or enter every row in its place.",
                          name.text);
    }
    if (refused_rows > 0)
        dossier_doubt(dossier, section->part, "%s: some rows of its file could not be read.",
                      name.text);
    if (assumes_crash(report))
        dossier_doubt(dossier, section->part,
                      "%s: its first burst is early, unless a crash switched it on. Give the "
                      "'trigger'.",
                      name.text);
    if (dossier->has_no_navigation && report->kind.carries_position)
        string_list_add(
            &dossier->doubts,
            "%s: the beacon is declared to have no navigation, but uses a location protocol.",
            name.text);
    compare_id(dossier, section, name, report->setup.hex_id);
}

void dossier_add_homer(struct dossier *dossier, const struct plan_section *section,
                       const struct homer_report *report)
{
    dossier_add_sheet(dossier, section, report->verdict, report->rows, HOMER_QUANTITY_COUNT,
                      homer_document(report));
    if (!dossier->has_homer)
        dossier_doubt(dossier, PART_HOMER,
                      "The beacon is declared to have no homer, but line %lu has one.",
                      section->line);
    if (dossier->kind.elt && report->measured.sweep.count > 0 && report->measured.sweep.rises)
        dossier_doubt(
            dossier, PART_HOMER,
            "The homer of line %lu sweeps upward, and ICAO asks an ELT to sweep downward.",
            section->line);
}

/* From 1; 0 when no sheet of navigation has passed or failed the row. */
static size_t sheet_that_measures(const struct dossier *dossier, const char *key)
{
    for (size_t i = 0; i < dossier->sheets.count; i++) {
        const struct dossier_sheet *sheet = &dossier->sheets.items[i];
        if (sheet->part != PART_NAVIGATION && sheet->part != PART_NAVIGATION_NOTES)
            continue;
        const struct limit_row *row = dossier_find_row(sheet, key);
        if (row && (row->outcome == OUTCOME_PASS || row->outcome == OUTCOME_FAIL))
            return i + 1;
    }
    return 0;
}

void dossier_share_navigation(struct dossier *dossier, size_t index, struct bench_report *report,
                              size_t refused_rows)
{
    bool revised = false;
    for (enum quantity quantity = QUANTITY_POSITION_ERROR; quantity <= QUANTITY_POSITION_KEPT;
         quantity++) {
        struct limit_row *row = &report->rows[quantity];
        size_t other = bench_row_is(report, quantity, OUTCOME_NOT_MEASURED)
                           ? sheet_that_measures(dossier, row->limit.key)
                           : 0;
        if (other > 0)
            limit_row_settle(row, OUTCOME_NOT_APPLICABLE, "the sheet \"%s\" measures it",
                             dossier_sheet_name(&dossier->sheets.items[other - 1]).text);
        revised |= other > 0;
    }
    if (!revised)
        return;
    if (refused_rows == 0)
        report->verdict = limit_rows_verdict(report->rows, QUANTITY_COUNT);
    dossier_revise_sheet(&dossier->sheets.items[index], report->verdict, report->rows,
                         QUANTITY_COUNT, bench_document(report, NULL));
}

const struct worksheet_kind *dossier_worksheet_kind(enum dossier_part part)
{
    static const struct worksheet_kind *const kinds[PART_COUNT] = {
        [PART_BATTERY] = &WORKSHEET_BATTERY,
        [PART_AGEING] = &WORKSHEET_AGEING,
        [PART_ANTENNA] = &WORKSHEET_ANTENNA,
        [PART_CODING] = &WORKSHEET_CODING,
        [PART_NAVIGATION_NOTES] = &WORKSHEET_NAVIGATION,
    };
    return kinds[part];
}

void dossier_prepare_worksheet(const struct dossier *dossier, struct worksheet_setup *setup)
{
    setup->generation = dossier->generation;
    setup->elt_dt = dossier->elt_dt;
    setup->channel_hz = dossier->channel_is_stated ? dossier->channel_hz : NAN;
}

static void carry_over_powers(struct dossier *dossier, struct worksheet_setup *setup)
{
    const struct limit_row *power =
        dossier_find_row(dossier_find_sheet(dossier, PART_ELECTRICAL, COLUMN_AMBIENT), "power");
    if (isnan(dossier->end_of_life_dbm))
        dossier->end_of_life_dbm = entries_number(&dossier->entries, "10.eol_power", "");
    if (setup->eol_power_dbm > dossier->end_of_life_dbm + POWER_AGREEMENT_DB)
        dossier_doubt(
            dossier, PART_ANTENNA,
            "Antenna: it is given %.2f dBm at the end of life, but the lifetime run has %.2f.",
            setup->eol_power_dbm, dossier->end_of_life_dbm);
    if (isnan(setup->power_dbm) && power)
        setup->power_dbm = limit_row_round(power, power->mean);
    if (isnan(setup->eol_power_dbm))
        setup->eol_power_dbm = dossier->end_of_life_dbm;
}

bool dossier_carry_over(struct dossier *dossier, const struct plan_section *section,
                        struct worksheet_setup *setup)
{
    if (section->part == PART_BATTERY)
        dossier_carry_over_life(dossier, section, setup);
    if (section->part != PART_ANTENNA)
        return true;
    carry_over_powers(dossier, setup);
    if (!isnan(setup->power_dbm) && !isnan(setup->eol_power_dbm))
        return true;
    dossier_doubt(dossier, PART_ANTENNA,
                  "[antenna%s%s] is left out: it needs 'power' and 'eol-power', or "
                  "the ambient and the lifetime runs that give them.",
                  *section->label ? " " : "", section->label);
    return false;
}

struct worksheet dossier_protection_sheet(const struct dossier *dossier, double seconds,
                                          const char *evidence)
{
    bool second = dossier_is_second(dossier);
    struct limit limit =
        f1_row_limits(dossier, f1_row_with_key("13.continuous_transmission")).limit;
    struct worksheet worksheet = {
        .kind = "protection",
        .title = DOSSIER_PARTS[PART_PROTECTION].title,
        .source = second ? "C/S T.018 2.3.5; declared by the maker, and not measured"
                         : "C/S T.001 2.3.8; declared by the maker, and not measured"};
    worksheet_add_fact(&worksheet, "Evidence", "%s", evidence);
    struct limit_row *row = worksheet_add_row(&worksheet, &limit);
    limit_row_add(row, seconds);
    limit_row_judge(row, "needs 'seconds'");
    return worksheet;
}

/* So that the summary has what is otherwise only on the sheet. */
static void warn_of_each(struct dossier *dossier, const struct dossier_sheet *sheet,
                         const struct string_list *sentences)
{
    for (size_t i = 0; i < sentences->count; i++)
        string_list_add(&dossier->warnings, "%s. %s", dossier_sheet_name(sheet).text,
                        sentences->items[i]);
}

static void add_count(struct dossier_sheet *sheet, const char *key, const char *label, double count)
{
    struct limit_row row =
        limit_row_start(&(struct limit){key, label, "", 0, 0, 0, sheet->items->limit.source});
    limit_row_add(&row, count);
    limit_row_judge(&row, "");
    *LIST_APPEND(sheet) = row;
}

/* Table F.1 has a row for the self-tests, and one for the other samples. */
static void split_faulty_samples(struct dossier_sheet *sheet, const struct worksheet *coding)
{
    double self_tests = worksheet_value_of(coding, "faulty_self_tests");
    add_count(sheet, "faulty_operational", "Messages with a fault",
              dossier_find_row(sheet, "faulty_samples")->mean - self_tests);
    add_count(sheet, "faulty_self_tests", "Self-tests with a fault", self_tests);
}

void dossier_add_worksheet(struct dossier *dossier, const struct plan_section *section,
                           struct worksheet *worksheet)
{
    leave_to_entries(dossier, section, worksheet->rows.items, worksheet->rows.count);
    struct document document = worksheet_document(worksheet);
    struct dossier_sheet *sheet =
        dossier_add_sheet(dossier, section, worksheet_verdict(worksheet), worksheet->rows.items,
                          worksheet->rows.count, document);
    if (section->part == PART_CODING)
        split_faulty_samples(sheet, worksheet);
    warn_of_each(dossier, sheet, &worksheet->disagreements);
}

void dossier_prepare_campaign(const struct dossier *dossier, const struct plan_section *section,
                              struct campaign *campaign)
{
    expect_id(dossier, section, campaign->hex_id);
    string_copy(campaign->configuration, sizeof campaign->configuration, section->label);
}

static void report_figures(const struct dossier *dossier, struct dossier_sheet *sheet,
                           const char *key, double least, double greatest)
{
    struct limit_row row = f1_row_limits(dossier, f1_row_with_key(key));
    row.limit.lower = -INFINITY;
    row.outcome = OUTCOME_NOT_APPLICABLE;
    limit_row_add(&row, least);
    limit_row_add(&row, greatest > least ? greatest : NAN);
    if (row.count > 0)
        *LIST_APPEND(sheet) = row;
}

/* They are for the record: the verdict has its own criteria. */
static void report_counts(const struct dossier *dossier, struct dossier_sheet *sheet,
                          const struct summary *summary)
{
    double least_km = NAN, greatest_km = NAN;
    for (size_t i = 0; i < summary->rows.count; i++) {
        const struct summary_row *row = &summary->rows.items[i];
        least_km = fmin(least_km, row_counts(row) ? row->error_km : NAN);
        greatest_km = fmax(greatest_km, row_counts(row) ? row->error_km : NAN);
    }
    report_figures(dossier, sheet, "14.passes", summary->qualifying, NAN);
    report_figures(dossier, sheet, "14.right_id", summary->with_right_id, NAN);
    report_figures(dossier, sheet, "14.within_limit", summary->within_limit, NAN);
    report_figures(dossier, sheet, "14.within_percent", summary_ratio_percent(summary), NAN);
    report_figures(dossier, sheet, "14.error", least_km, greatest_km);
}

void dossier_add_satellite(struct dossier *dossier, const struct plan_section *section,
                           const struct summary *summary, size_t refused_rows)
{
    struct document document = summary_document(summary);
    struct dossier_sheet *sheet = dossier_add_sheet(dossier, section, summary->verdict,
                                                    summary->checks, BEACON_CHECK_COUNT, document);
    report_counts(dossier, sheet, summary);
    warn_of_each(dossier, sheet, &summary->reasons);
    struct phrase caveat = summary_caveat(summary);
    if (*caveat.text)
        string_list_add(&dossier->warnings, "%s. %s", dossier_sheet_name(sheet).text, caveat.text);
    if (refused_rows > 0)
        dossier_doubt(dossier, section->part, "%s: some rows of its files could not be read.",
                      dossier_sheet_name(sheet).text);
    if (summary->verdict == VERDICT_PASS && summary->qualifying < CAMPAIGN_DEFAULT_MIN_PASSES)
        dossier_doubt(dossier, section->part,
                      "%s: it passes only by a lowered minimum, with %u of the %d qualifying %s.",
                      dossier_sheet_name(sheet).text, summary->qualifying,
                      CAMPAIGN_DEFAULT_MIN_PASSES, summary_terms(summary).passes);
    compare_id(dossier, section, dossier_sheet_name(sheet), summary->campaign->hex_id);
}

void dossier_add_satellite_result(struct dossier *dossier, const struct plan_section *section,
                                  const struct summary *summary)
{
    dossier_add_satellite(dossier, section, summary, 0);
    struct dossier_sheet *sheet = &dossier->sheets.items[dossier->sheets.count - 1];
    document_paragraph(&sheet->document, LOOK_NOTE,
                       "This is the station's result, from %s. It was not judged again.",
                       plan_value(section, "result"));
    if (!summary->issue.closed)
        dossier_doubt(dossier, section->part, "%s: it is not closed yet.",
                      dossier_sheet_name(sheet).text);
}

void dossier_warn_of_entries(struct dossier *dossier, const struct table_f1 *table)
{
    for (const struct f1_test *test = table->tests; test < table->tests + F1_TEST_COUNT; test++)
        for (const struct f1_line *line = test->items; line < LIST_END(test); line++)
            for (size_t i = 0; i < line->cell_count; i++)
                if (line->cells[i].disagrees)
                    string_list_add(&dossier->warnings, "Test %d, %s: %s.", test->number,
                                    line->label, line->cells[i].remark.text);
}
