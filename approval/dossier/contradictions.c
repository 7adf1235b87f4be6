#include "approval/dossier/contradictions.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "approval/dossier/audit.h"
#include "base/memory.h"

/* This project's default for what is ambient. */
#define AMBIENT_LEAST_C 15.0
#define AMBIENT_GREATEST_C 35.0

/* Two receivers' times of one burst. */
#define SAME_BURST (UTC_SECOND / 5)

static const char *checksum_of(const struct dossier *dossier, const char *name)
{
    for (size_t i = 0; i < dossier->files.count; i++)
        if (strcmp(dossier->files.items[i].name, name) == 0)
            return dossier->files.items[i].sha256;
    return name;
}

/* The descriptions of two different recordings may be alike, so those go by their names. */
static bool have_same_input(const struct dossier *dossier, const struct plan_section *a,
                            const struct plan_section *b)
{
    const char *a_name = plan_value(a, "file"), *b_name = plan_value(b, "file");
    const char *a_case = plan_value(a, "case"), *b_case = plan_value(b, "case");
    if (a_case && b_case && strcmp(a_case, b_case) != 0)
        return false;
    return strcmp(a_name, b_name) == 0 ||
           (!strstr(a_name, ".sigmf-meta") &&
            strcmp(checksum_of(dossier, a_name), checksum_of(dossier, b_name)) == 0);
}

/* One recording cannot have been made at two temperatures, or on two loads. */
static bool need_two_inputs(const struct plan_section *earlier, const struct plan_section *later)
{
    if (earlier->part == PART_HOMER || later->part == PART_HOMER)
        return earlier->part == later->part;
    if (earlier->column == COLUMN_COUNT || later->column == COLUMN_COUNT)
        return false;
    return earlier->column != later->column || later->part == PART_VSWR;
}

/* Beacons that run side by side send together now and then, and simulated ones always. So most of
 * the bursts must coincide while both runs last, and be the same readings or those of one unit. */
static bool share_bursts(const struct dossier_sheet *a, const struct dossier_sheet *b,
                         bool of_one_unit)
{
    size_t i = 0, j = 0, shared = 0, apart = 0;
    while (i < a->bursts.count && j < b->bursts.count) {
        const struct sheet_burst *one = &a->bursts.items[i], *other = &b->bursts.items[j];
        if (llabs(other->time - one->time) < SAME_BURST) {
            bool is_same = of_one_unit || one->frequency_hz == other->frequency_hz;
            shared += is_same;
            apart += !is_same;
            i++;
            j++;
        } else if (one->time < other->time) {
            apart += j > 0;
            i++;
        } else {
            apart += i > 0;
            j++;
        }
    }
    return shared > apart;
}

static bool name_one_unit(const struct plan_section *a, const struct plan_section *b)
{
    const char *unit = paper_words(a, "unit");
    return *unit && strcasecmp(unit, paper_words(b, "unit")) == 0;
}

static void check_inputs(struct dossier *dossier)
{
    const struct dossier_sheet *first = dossier->sheets.items, *end = LIST_END(&dossier->sheets);
    for (const struct dossier_sheet *sheet = first; sheet < end; sheet++) {
        const struct plan_section *later = sheet_section(dossier, sheet);
        for (const struct dossier_sheet *other = first; other < sheet; other++) {
            const struct plan_section *earlier = sheet_section(dossier, other);
            if (!need_two_inputs(earlier, later))
                continue;
            bool is_same = have_same_input(dossier, later, earlier);
            if (is_same || share_bursts(other, sheet, name_one_unit(earlier, later)))
                dossier_doubt(dossier, sheet->part, "[%s %s] and [%s %s] are two tests, but %s.",
                              DOSSIER_PARTS[other->part].name, other->label,
                              DOSSIER_PARTS[sheet->part].name, sheet->label,
                              is_same ? "have the same input" : "share bursts");
        }
    }
}

static void check_channels(struct dossier *dossier)
{
    for (size_t i = 0; i < dossier->sheets.count; i++) {
        const struct dossier_sheet *sheet = &dossier->sheets.items[i];
        if (sheet->channel_hz > 0 && sheet->channel_hz != dossier->channel_hz)
            dossier_doubt(dossier, sheet->part,
                          "%s: its carrier is judged against %.3f MHz, but the beacon's channel is "
                          "%.3f MHz.",
                          dossier_sheet_name(sheet).text, sheet->channel_hz / 1e6,
                          dossier->channel_hz / 1e6);
    }
}

static void check_generation(struct dossier *dossier)
{
    bool second = dossier_is_second(dossier);
    const char *other = second ? "T.001" : "T.018";
    for (size_t i = 0; i < dossier->sheets.count; i++) {
        const struct dossier_sheet *sheet = dossier->sheets.items + i;
        if (sheet->count > 0 && strncmp(sheet->items->limit.source, other, strlen(other)) == 0)
            dossier_doubt(dossier, sheet->part, "%s: its limits are those of the %s generation.",
                          dossier_sheet_name(sheet).text, second ? "first" : "second");
    }
    if (second)
        string_list_add(
            &dossier->warnings,
            "Not checked: C/S T.021, which has the second generation's tests; the antenna's "
            "VSWR; the encoded altitude. The list of tests and the criteria of the satellite "
            "test are the first generation's, as C/S T.018 has none.");
}

static bool misses_column(const struct limit_row *celsius, enum temperature_column column,
                          enum temperature_class class)
{
    if (column == COLUMN_MINIMUM)
        return celsius->mean > class_least_c(class) + COLUMN_TOLERANCE_C;
    if (column == COLUMN_MAXIMUM)
        return celsius->mean < class_greatest_c(class) - COLUMN_TOLERANCE_C;
    return celsius->least < AMBIENT_LEAST_C || celsius->greatest > AMBIENT_GREATEST_C;
}

static void check_temperatures(struct dossier *dossier)
{
    for (size_t i = 0; i < dossier->sheets.count; i++) {
        struct dossier_sheet *sheet = &dossier->sheets.items[i];
        const struct limit_row *row = dossier_find_row(sheet, "temperature");
        if (!row || sheet->column == COLUMN_COUNT)
            continue;
        sheet->misses_column = misses_column(row, sheet->column, dossier->temperature_class);
        if (sheet->misses_column)
            string_list_add(&dossier->doubts, "%s: its temperature is %s °C, which is not the %s.",
                            dossier_sheet_name(sheet).text, limit_row_range(row).text,
                            COLUMN_NAMES[sheet->column]);
    }
}

void dossier_conclude(struct dossier *dossier)
{
    check_inputs(dossier);
    check_channels(dossier);
    check_temperatures(dossier);
    check_generation(dossier);
}
