/* The sections whose sheets are those of `measure` and `worksheet`. */

#include <math.h>
#include <string.h>

#include "cli/bench_input.h"
#include "cli/dossier/assembly.h"
#include "cli/worksheet_input.h"
#include "station/forms/worksheet.h"

/* C/S T.001 2.3.8, and T.018 2.3.5. */
#define LONGEST_TRANSMISSION_S 45.0

/* Labs print power to a tenth of a decibel. */
#define POWER_AGREEMENT_DB 0.1

static enum run_kind run_of(enum dossier_part part)
{
    static const enum run_kind runs[PART_COUNT] = {
        [PART_ELECTRICAL] = RUN_AMBIENT,  [PART_VSWR] = RUN_VSWR,
        [PART_SELF_TEST] = RUN_SELF_TEST, [PART_GNSS_SELF_TEST] = RUN_GNSS_SELF_TEST,
        [PART_SHOCK] = RUN_SHOCK,         [PART_LIFETIME] = RUN_LIFETIME,
        [PART_GRADIENT] = RUN_GRADIENT,   [PART_NO_SKY] = RUN_NO_SKY,
        [PART_RESTART] = RUN_RESTART,     [PART_NAVIGATION] = RUN_NAVIGATION,
    };
    return runs[part];
}

static void add_bench_sheet(struct assembly *assembly, const struct plan_section *section,
                            const struct bench_input *input, const struct bench_report *report)
{
    struct dossier *dossier = &assembly->dossier;
    struct text page = {0};
    bench_report_html(&page, report, bench_input_trace(input, report->setup.hex_id));
    struct sheet_name name = dossier_sheet_name(
        dossier_add_sheet(dossier, section, report->verdict, report->rows, QUANTITY_COUNT, &page));
    text_free(&page);
    json_array_append_new(assembly->reports, form_bench_report(report));
    if (!dossier->generation)
        dossier->generation = bench_message(report)->generation;
    assembly->elt_dt |= report->kind.elt_dt;
    if (section->part == PART_LIFETIME)
        assembly->end_of_life_dbm = fmin(assembly->end_of_life_dbm, report->end_of_life_dbm);
    if (input->inputs.refused_rows > 0)
        string_list_add(&dossier->doubts, "%s: some rows of its file could not be read.",
                        name.text);
    if (dossier->has_no_navigation && report->kind.carries_position)
        string_list_add(
            &dossier->doubts,
            "%s: the beacon is declared to have no navigation, but uses a location protocol.",
            name.text);
    /* Labs code a beacon anew between tests, so this is no fault. */
    if (dossier->hex_id[0] && report->setup.hex_id[0] &&
        strcmp(dossier->hex_id, report->setup.hex_id) != 0)
        string_list_add(&dossier->warnings, "%s: its beacon is %s.", name.text,
                        report->setup.hex_id);
}

bool assemble_bench(struct assembly *assembly, const struct plan_section *section)
{
    struct bench_input input;
    struct bench_report report;
    const char *path = NULL;
    bench_input_init(&input);
    input.setup.run = run_of(section->part);
    if (section->part == PART_SELF_TEST || section->part == PART_GNSS_SELF_TEST)
        memcpy(input.setup.hex_id, assembly->dossier.hex_id, sizeof input.setup.hex_id);
    bool judged = assembly_apply(assembly, section, input.options, &path) &&
                  bench_input_judge(&input, path, &report);
    if (judged) {
        add_bench_sheet(assembly, section, &input, &report);
        bench_report_free(&report);
    }
    bench_input_close(&input);
    return judged;
}

/* Releases the worksheet. */
static void add_worksheet(struct assembly *assembly, const struct plan_section *section,
                          struct worksheet *worksheet)
{
    struct text page = {0};
    worksheet_write_html(&page, worksheet);
    const struct dossier_sheet *sheet =
        dossier_add_sheet(&assembly->dossier, section, worksheet_verdict(worksheet),
                          worksheet->rows.items, worksheet->rows.count, &page);
    json_array_append_new(assembly->reports, form_worksheet(worksheet));
    for (size_t i = 0; i < worksheet->disagreements.count; i++)
        string_list_add(&assembly->dossier.warnings, "%s. %s", dossier_sheet_name(sheet).text,
                        worksheet->disagreements.items[i]);
    text_free(&page);
    worksheet_free(worksheet);
}

/* What the bench has measured already need not be typed again. */
static void carry_over(struct assembly *assembly, enum dossier_part part,
                       struct worksheet_setup *setup)
{
    struct dossier *dossier = &assembly->dossier;
    const struct limit_row *power =
        dossier_find_row(dossier_find_sheet(dossier, PART_ELECTRICAL, COLUMN_AMBIENT), "power");
    const struct limit_row *life =
        dossier_find_row(dossier_find_sheet(dossier, PART_LIFETIME, COLUMN_COUNT), "lifetime");
    if (part == PART_BATTERY && life) {
        setup->life_h = isnan(setup->life_h) ? life->limit.lower : setup->life_h;
        setup->measured_life_h = life->least;
        setup->life_is_lower_bound = life->remark[0] != '\0';
    }
    if (part != PART_ANTENNA)
        return;
    if (setup->eol_power_dbm > assembly->end_of_life_dbm + POWER_AGREEMENT_DB)
        string_list_add(
            &dossier->doubts,
            "Antenna: it is given %.2f dBm at the end of life, but the lifetime run has %.2f.",
            setup->eol_power_dbm, assembly->end_of_life_dbm);
    if (isnan(setup->power_dbm) && power)
        setup->power_dbm = limit_row_round(power, power->mean);
    if (isnan(setup->eol_power_dbm))
        setup->eol_power_dbm = assembly->end_of_life_dbm;
}

bool assemble_worksheet(struct assembly *assembly, const struct plan_section *section)
{
    static const struct worksheet_kind *const kinds[PART_COUNT] = {
        [PART_BATTERY] = &WORKSHEET_BATTERY,
        [PART_AGEING] = &WORKSHEET_AGEING,
        [PART_ANTENNA] = &WORKSHEET_ANTENNA,
        [PART_CODING] = &WORKSHEET_CODING,
        [PART_NAVIGATION_NOTES] = &WORKSHEET_NAVIGATION,
    };
    struct worksheet_input input;
    struct worksheet worksheet;
    const char *path = NULL;
    worksheet_input_init(&input);
    input.setup.generation = assembly->dossier.generation;
    input.setup.elt_dt = assembly->elt_dt;
    if (!assembly_apply(assembly, section, input.options, &path))
        return false;
    carry_over(assembly, section->part, &input.setup);
    if (section->part == PART_ANTENNA && isnan(input.setup.power_dbm + input.setup.eol_power_dbm)) {
        string_list_add(&assembly->dossier.doubts,
                        "The antenna of line %lu is left out: it needs 'power' and 'eol-power', or "
                        "the ambient and the lifetime runs that give them.",
                        section->line);
        return true;
    }
    if (!worksheet_input_make(&input, kinds[section->part], path, &worksheet))
        return false;
    add_worksheet(assembly, section, &worksheet);
    return true;
}

/* No test shows this: the maker declares it, from the design. */
bool assemble_protection(struct assembly *assembly, const struct plan_section *section)
{
    bool second = dossier_is_second(&assembly->dossier);
    const struct limit limit = {
        "continuous_transmission", "Longest transmission, as declared",   "s", 1, -INFINITY,
        LONGEST_TRANSMISSION_S,    second ? "T.018 2.3.5" : "T.001 2.3.8"};
    double seconds = NAN;
    const char *evidence = "";
    const struct option options[] = {{"seconds", "S", option_nonnegative, &seconds, ""},
                                     {"evidence", "TEXT", option_string, &evidence, ""},
                                     {0}};
    if (!assembly_apply(assembly, section, options, NULL))
        return false;
    struct worksheet worksheet = {
        .kind = "protection",
        .title = DOSSIER_PARTS[PART_PROTECTION].title,
        .source = second ? "C/S T.018 2.3.5; declared by the maker, and not measured"
                         : "C/S T.001 2.3.8; declared by the maker, and not measured"};
    worksheet_add_fact(&worksheet, "Evidence", "%s", evidence);
    struct limit_row *row = worksheet_add_row(&worksheet, &limit);
    limit_row_add(row, seconds);
    limit_row_judge(row, "needs 'seconds'");
    add_worksheet(assembly, section, &worksheet);
    return true;
}
