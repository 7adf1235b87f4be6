#include "approval/dossier/dossier.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

struct dossier dossier_blank(void)
{
    return (struct dossier){.temperature_class = CLASS_UNKNOWN,
                            .has_homer = true,
                            .has_gnss_self_test = true,
                            .setup = bench_setup_default(),
                            .channel_hz = NAN,
                            .end_of_life_dbm = NAN,
                            .required_life_h = NAN};
}

void dossier_free(struct dossier *dossier)
{
    for (size_t i = 0; i < dossier->sheets.count; i++) {
        free(dossier->sheets.items[i].items);
        free(dossier->sheets.items[i].bursts.items);
        document_free(&dossier->sheets.items[i].document);
    }
    for (size_t i = 0; i < dossier->files.count; i++)
        free(dossier->files.items[i].name);
    for (size_t i = 0; i < dossier->pictures.count; i++)
        picture_free(&dossier->pictures.items[i]);
    free(dossier->pictures.items);
    free(dossier->sheets.items);
    free(dossier->files.items);
    free(dossier->batteries.items);
    free(dossier->entries.items);
    string_list_free(&dossier->declared);
    string_list_free(&dossier->notes);
    string_list_free(&dossier->doubts);
    string_list_free(&dossier->warnings);
}

struct dossier_sheet *dossier_add_sheet(struct dossier *dossier, const struct plan_section *section,
                                        enum verdict verdict, const struct limit_row *rows,
                                        size_t count, struct document document)
{
    struct dossier_sheet *sheet = LIST_APPEND(&dossier->sheets);
    *sheet = (struct dossier_sheet){.part = section->part, .column = section->column};
    memcpy(sheet->label, section->label, sizeof sheet->label);
    dossier_revise_sheet(sheet, verdict, rows, count, document);
    return sheet;
}

void dossier_revise_sheet(struct dossier_sheet *sheet, enum verdict verdict,
                          const struct limit_row *rows, size_t count, struct document document)
{
    document_free(&sheet->document);
    sheet->document = document;
    sheet->verdict = verdict;
    sheet->count = 0;
    for (size_t i = 0; i < count; i++)
        if (rows[i].limit.key)
            *LIST_APPEND(sheet) = rows[i];
}

void dossier_doubt(struct dossier *dossier, enum dossier_part part, const char *format, ...)
{
    char sentence[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sentence, sizeof sentence, format, arguments);
    va_end(arguments);
    string_list_add(&dossier->doubts, "%s", sentence);
    dossier->doubted[part] = true;
}

const struct dossier_sheet *dossier_find_sheet(const struct dossier *dossier,
                                               enum dossier_part part,
                                               enum temperature_column column)
{
    for (size_t i = 0; i < dossier->sheets.count; i++) {
        const struct dossier_sheet *sheet = &dossier->sheets.items[i];
        if (sheet->part == part && (column == COLUMN_COUNT || sheet->column == column))
            return sheet;
    }
    return NULL;
}

const struct dossier_sheet *dossier_sheet_labelled(const struct dossier *dossier,
                                                   enum dossier_part part, const char *label)
{
    for (size_t i = 0; i < dossier->sheets.count; i++) {
        const struct dossier_sheet *sheet = &dossier->sheets.items[i];
        if (sheet->part == part && strcasecmp(sheet->label, label) == 0)
            return sheet;
    }
    return NULL;
}

enum run_kind dossier_run_of(enum dossier_part part)
{
    static const enum run_kind runs[PART_COUNT] = {
        [PART_ELECTRICAL] = RUN_AMBIENT,  [PART_VSWR] = RUN_VSWR,
        [PART_SELF_TEST] = RUN_SELF_TEST, [PART_GNSS_SELF_TEST] = RUN_GNSS_SELF_TEST,
        [PART_SHOCK] = RUN_SHOCK,         [PART_LIFETIME] = RUN_LIFETIME,
        [PART_GRADIENT] = RUN_GRADIENT,   [PART_NO_SKY] = RUN_NO_SKY,
        [PART_RESTART] = RUN_RESTART,     [PART_NAVIGATION] = RUN_NAVIGATION,
        [PART_HOMER] = RUN_HOMER,
    };
    return runs[part];
}

const struct limit_row *dossier_find_row(const struct dossier_sheet *sheet, const char *key)
{
    for (size_t i = 0; sheet && i < sheet->count; i++)
        if (strcmp(sheet->items[i].limit.key, key) == 0)
            return &sheet->items[i];
    return NULL;
}

struct sheet_name dossier_sheet_name(const struct dossier_sheet *sheet)
{
    struct sheet_name name;
    snprintf(name.text, sizeof name.text, "%s%s%s", DOSSIER_PARTS[sheet->part].title,
             sheet->label[0] ? ", " : "", sheet->label);
    return name;
}

bool dossier_is_second(const struct dossier *dossier)
{
    return dossier->generation == 2;
}

void dossier_date_sheet(struct dossier *dossier, utc_t from, utc_t to)
{
    struct dossier_sheet *sheet = &dossier->sheets.items[dossier->sheets.count - 1];
    sheet->is_dated = from != UTC_UNKNOWN && to != UTC_UNKNOWN;
    if (sheet->is_dated)
        sheet->days = (struct days){utc_floor(from, UTC_DAY), utc_floor(to, UTC_DAY)};
}

void dossier_add_stamp(struct document *document, const struct dossier *dossier)
{
    if (dossier->draft)
        document_paragraph(document, LOOK_STAMP, DOSSIER_DRAFT_MARK);
    if (dossier->simulated)
        document_paragraph(
            document, LOOK_STAMP,
            "SIMULATED: these figures come from a simulation, and from no real beacon.");
}

struct facts dossier_heading(const struct dossier *dossier)
{
    struct facts facts = {0};
    char class[64];
    snprintf(class, sizeof class, "%s, from %.0f to %+.0f °C",
             CLASS_NAMES[dossier->temperature_class], class_least_c(dossier->temperature_class),
             class_greatest_c(dossier->temperature_class));
    facts_add(&facts, "Model", dossier->model);
    facts_add(&facts, "Serial number", dossier->serial ? dossier->serial : "");
    if (dossier->maker)
        facts_add(&facts, "Maker", dossier->maker);
    if (dossier->lab)
        facts_add(&facts, "Test facility", dossier->lab);
    facts_add(&facts, "Class", class);
    facts_add(&facts, "Hex ID", dossier->hex_id);
    facts_add(&facts, "Edition of the limits", EDITION_NAMES[dossier->edition]);
    return facts;
}
