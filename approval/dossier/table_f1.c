#include "approval/dossier/table_f1.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "approval/dossier/f1_limits.h"
#include "base/memory.h"

enum {
    GENERATOR_TEST = 3,
    MODULATION_TEST = 4,
    FREQUENCY_TEST = 5,
    LIFE_TEST = 10,
    GRADIENT_TEST = 11,
    NAVIGATION_TEST = 17,
};

/* A cell that nothing measured needs no result if its row is not asked of this beacon. */
static void excuse(struct f1_cell *cell, const struct dossier *dossier, const struct f1_row *row)
{
    const char *exemption = f1_row_exemption(dossier, row);
    bool is_open = !cell->is_measured && cell->result >= TEST_INCOMPLETE;
    bool sheet_needs_it = cell->source && (!cell->row.optional || row->traits & ROW_CONDITION);
    if (!is_open || sheet_needs_it || (f1_row_is_asked(dossier, row) && !exemption))
        return;
    *cell = (struct f1_cell){.result = TEST_NOT_APPLICABLE};
    if (exemption)
        error_format(&cell->remark, "%s", exemption);
}

/* A homer's own recording comes before a run's columns, unless those fail. */
static struct f1_cell measured_cell(const struct dossier *dossier, const struct f1_row *row,
                                    const struct dossier_sheet *sheet, const char *homer_label)
{
    struct f1_cell cell = f1_cell_measured(dossier, row, sheet);
    if (cell.is_measured && f1_row_homer_label(row) && isnan(cell.row.last))
        error_format(&cell.remark, "over the whole run");
    if (homer_label && f1_row_is_given_by(row, PART_HOMER) && cell.result != TEST_FAIL) {
        struct f1_cell own = f1_cell_measured(
            dossier, row, dossier_sheet_labelled(dossier, PART_HOMER, homer_label));
        cell = own.is_measured || (own.source && !cell.is_measured) ? own : cell;
    }
    excuse(&cell, dossier, row);
    return cell;
}

/* The older reports try the self-test at one temperature. */
static void excuse_column(struct f1_cell *cell, const struct dossier *dossier,
                          const struct f1_row *row, enum temperature_column column)
{
    if (row->part == PART_SELF_TEST && dossier->edition >= EDITION_2009 &&
        column != COLUMN_AMBIENT && cell->result == TEST_NOT_DONE)
        *cell = (struct f1_cell){.result = TEST_NOT_APPLICABLE};
}

static struct f1_cell column_cell(const struct dossier *dossier, const struct f1_row *row,
                                  enum temperature_column column)
{
    struct f1_cell cell = measured_cell(
        dossier, row, dossier_find_sheet(dossier, row->part, column), COLUMN_NAMES[column]);
    excuse_column(&cell, dossier, row, column);
    return cell;
}

/* The comment with this name, or else the one with none. */
static const char *comment_on(const struct dossier *dossier, int test, const struct f1_row *row,
                              const char *name)
{
    const char *comment = "";
    for (size_t i = 0; i < dossier->entries.count; i++) {
        const struct f1_entry *entry = &dossier->entries.items[i];
        const char *typed = plan_value(entry->section, "comment");
        if (entry->row != row || entry->test != test || !typed)
            continue;
        if (strcasecmp(entry->name, name) == 0)
            return typed;
        comment = *entry->name ? comment : typed;
    }
    return comment;
}

/* Those of the first cell with values, or else of the first with limits. */
static struct limit_row limits_of_line(const struct dossier *dossier, const struct f1_line *line)
{
    const struct limit_row *chosen = NULL;
    for (size_t i = 0; i < line->cell_count; i++) {
        const struct limit_row *row = &line->cells[i].row;
        if (row->limit.key && (!chosen || (chosen->count == 0 && row->count > 0)))
            chosen = row;
    }
    return chosen ? *chosen : f1_row_limits(dossier, line->row);
}

static void set_label(struct f1_line *line, const char *label, const char *detail)
{
    snprintf(line->label, sizeof line->label, "%s%s%s%s", label, *detail ? " (" : "", detail,
             *detail ? ")" : "");
}

/* NULL when the test has none. */
static struct f1_line *line_with_key(const struct f1_test *test, const char *key, const char *name)
{
    for (struct f1_line *line = test->items; line < LIST_END(test); line++)
        if (strcmp(line->key, key) == 0 && strcasecmp(line->name, name) == 0)
            return line;
    return NULL;
}

/* Entered temperatures give the step of a shock. */
static void derive_step(const struct dossier *dossier, const struct f1_test *test,
                        struct f1_line *line)
{
    if (strcmp(line->key, "9.temperature_step") != 0 || line->cells->row.count > 0)
        return;
    const struct limit_row *soak =
        &line_with_key(test, "9.soak_temperature", line->name)->cells->row;
    const struct limit_row *after = &line_with_key(test, "9.temperature", line->name)->cells->row;
    double step = fabs(soak->mean - after->mean);
    if (soak->count > 0 && after->count > 0)
        f1_cell_enter(line->cells, dossier, line->row,
                      (struct entered_value){ENTERED_NUMBER, "", step, step, 0}, NAN);
}

static void add_line(const struct dossier *dossier, const struct f1_row *row, const char *name,
                     const struct dossier_sheet *sheet, struct f1_test *test)
{
    bool by_temperature = f1_row_is_by_temperature(row);
    struct f1_line line = {.row = row,
                           .name = name,
                           .cell_count = by_temperature ? COLUMN_COUNT : 1,
                           .entry = entries_find(&dossier->entries, row, name),
                           .comment = comment_on(dossier, test->number, row, name)};
    string_copy(line.key, sizeof line.key, row->key);
    for (enum temperature_column column = 0; column < line.cell_count; column++) {
        struct f1_cell *cell = &line.cells[column];
        *cell = by_temperature ? column_cell(dossier, row, column)
                               : measured_cell(dossier, row, sheet, f1_row_homer_label(row));
        if (line.entry)
            f1_cell_enter(cell, dossier, row, line.entry->values[column], line.entry->lower);
    }
    derive_step(dossier, test, &line);
    if (!f1_row_is_asked(dossier, row) && !line.entry && !*line.comment &&
        f1_line_result(&line) == TEST_NOT_APPLICABLE)
        return;
    line.limits = limits_of_line(dossier, &line);
    set_label(&line, row->label ? row->label : line.limits.limit.label, name);
    *LIST_APPEND(test) = line;
}

/* Rows that come from one sheet, and so are repeated together. */
struct row_block {
    const struct f1_row *first, *end;
};

static bool stands_alone(const struct f1_row *row)
{
    return row->part == PART_NAVIGATION || row->traits & ROW_ONCE ||
           f1_row_is_by_temperature(row) ||
           (row->part == PART_GNSS_SELF_TEST && row->traits & ROW_UNMEASURED);
}

static struct row_block block_from(const struct f1_row *first)
{
    struct row_block block = {first, first + 1};
    while (!stands_alone(first) && block.end->key && block.end->part == first->part &&
           !stands_alone(block.end))
        block.end++;
    return block;
}

static void add_block(const struct dossier *dossier, struct row_block block, const char *name,
                      const struct dossier_sheet *sheet, struct f1_test *test)
{
    for (const struct f1_row *row = block.first; row < block.end; row++)
        add_line(dossier, row, name, sheet, test);
}

/* Labs make a run for each row of navigation, so the sheets that measure it are enough. */
static bool has_own_lines(const struct dossier *dossier, const struct f1_row *row,
                          const struct dossier_sheet *sheet)
{
    if (!stands_alone(row))
        return sheet->part == row->part;
    if (f1_row_is_by_temperature(row) || !f1_row_is_given_by(row, sheet->part))
        return false;
    struct f1_cell cell = f1_cell_measured(dossier, row, sheet);
    return cell.is_measured || cell.result == TEST_PASS;
}

/* The sheet that best says why a row of navigation is open; or NULL. */
static const struct dossier_sheet *sheet_that_lacks(const struct dossier *dossier,
                                                    const struct f1_row *row)
{
    const struct dossier_sheet *found = NULL;
    for (size_t i = 0; row->part == PART_NAVIGATION && i < dossier->sheets.count; i++) {
        const struct dossier_sheet *sheet = &dossier->sheets.items[i];
        if (!f1_row_is_given_by(row, sheet->part))
            continue;
        struct f1_cell cell = f1_cell_measured(dossier, row, sheet);
        if (cell.source && (!found || cell.result == TEST_INCOMPLETE))
            found = sheet;
    }
    return found;
}

static bool has_entry(const struct f1_test *test, const struct f1_entry *entry)
{
    for (const struct f1_line *line = test->items; line < LIST_END(test); line++)
        if (line->entry == entry)
            return true;
    return false;
}

/* Once for each sheet, and for each name that only entries have; or else once. */
static void add_blocks(const struct dossier *dossier, struct row_block block, struct f1_test *test)
{
    const struct f1_entry_list *entries = &dossier->entries;
    struct string_list names = {0};
    for (size_t i = 0; i < dossier->sheets.count; i++) {
        const struct dossier_sheet *sheet = &dossier->sheets.items[i];
        if (!has_own_lines(dossier, block.first, sheet))
            continue;
        string_list_add(&names, "%s", sheet->label);
        add_block(dossier, block, sheet->label, sheet, test);
    }
    for (const struct f1_entry *entry = entries->items; entry < LIST_END(entries); entry++) {
        bool is_new = *entry->name && entry->row >= block.first && entry->row < block.end;
        for (size_t i = 0; is_new && i < names.count; i++)
            is_new = strcasecmp(names.items[i], entry->name) != 0;
        if (!is_new)
            continue;
        string_list_add(&names, "%s", entry->name);
        add_block(dossier, block, entry->name, NULL, test);
    }
    if (names.count == 0)
        add_block(dossier, block, "", sheet_that_lacks(dossier, block.first), test);
    string_list_free(&names);
    /* Named entries may have taken the place of one without a name on every line. */
    for (const struct f1_row *row = block.first; row < block.end; row++) {
        const struct f1_entry *unnamed = entries_find(entries, row, "");
        if (unnamed && !has_entry(test, unnamed))
            add_line(dossier, row, "", NULL, test);
    }
}

/* A line that the form does not have. */
static struct f1_line *add_extra(struct f1_test *test, const char *name, const char *label,
                                 const char *detail, struct f1_cell cell)
{
    struct f1_line *line = LIST_APPEND(test);
    *line = (struct f1_line){
        .name = "", .comment = "", .limits = cell.row, .cell_count = 1, .cells = {cell}};
    snprintf(line->key, sizeof line->key, "%d.%s", test->number, name);
    set_label(line, label, detail);
    return line;
}

static bool shows_row(const struct table_f1 *table, const struct limit_row *row)
{
    for (const struct f1_test *test = table->tests; test < table->tests + F1_TEST_COUNT; test++)
        for (const struct f1_line *line = test->items; line < LIST_END(test); line++)
            for (const struct f1_cell *cell = line->cells; cell < line->cells + line->cell_count;
                 cell++)
                if (cell->source == row &&
                    (row->outcome != OUTCOME_FAIL || cell->result == TEST_FAIL))
                    return true;
    return false;
}

/* A satellite test's verdict does not wait for its checks of the beacon. */
static bool keeps_from_passing(const struct dossier_sheet *sheet, const struct limit_row *row)
{
    return row->outcome == OUTCOME_FAIL || (row->outcome == OUTCOME_NOT_MEASURED &&
                                            !row->optional && sheet->part != PART_SATELLITE);
}

/* The first test that rests on a part; 0 for none. */
static int test_of_part(enum dossier_part part)
{
    for (const struct f1_row *row = F1_ROWS; row->key; row++)
        if (f1_row_is_given_by(row, part))
            return f1_row_test(row);
    return 0;
}

static int test_of_leftover(const struct dossier_sheet *sheet, const char *quantity)
{
    if (sheet->part == PART_SATELLITE)
        return NAVIGATION_TEST;
    if (sheet->part == PART_HOMER)
        return sheet->column == COLUMN_COUNT ? LIFE_TEST : MODULATION_TEST;
    if (sheet->part != PART_ELECTRICAL)
        return test_of_part(sheet->part);
    for (const struct f1_row *row = F1_ROWS; row->key; row++)
        if (f1_quantity_place(f1_row_quantities(row), quantity) > 0)
            return f1_row_test(row);
    return GENERATOR_TEST;
}

/* No row that keeps a sheet from passing goes without a line. */
static void add_leftovers(const struct dossier *dossier, struct table_f1 *table)
{
    for (size_t i = 0; i < dossier->sheets.count; i++) {
        const struct dossier_sheet *sheet = &dossier->sheets.items[i];
        for (const struct limit_row *row = sheet->items; row < LIST_END(sheet); row++)
            if (keeps_from_passing(sheet, row) && !shows_row(table, row))
                add_extra(&table->tests[test_of_leftover(sheet, row->limit.key) - 1],
                          row->limit.key, row->limit.label, dossier_sheet_name(sheet).text,
                          f1_cell_of_row(dossier, sheet, row))
                    ->name = sheet->label;
    }
}

static void add_doubts(const struct dossier *dossier, struct f1_test *test)
{
    for (enum dossier_part part = 0; part < PART_COUNT; part++) {
        bool rests_on_it = false;
        for (const struct f1_row *row = F1_ROWS; dossier->doubted[part] && row->key; row++)
            rests_on_it |= f1_row_test(row) == test->number && f1_row_is_given_by(row, part);
        if (rests_on_it)
            add_extra(test, "inputs", "Its inputs", DOSSIER_PARTS[part].title,
                      (struct f1_cell){.result = TEST_INCOMPLETE, .words = {"see the doubts"}})
                ->name = DOSSIER_PARTS[part].name;
    }
}

static void add_missing_ramp(const struct dossier *dossier, struct f1_test *test)
{
    if (dossier->ramps_up != dossier->ramps_down)
        add_extra(test, "ramps", dossier->ramps_up ? "Ramp down" : "Ramp up", "",
                  (struct f1_cell){.result = TEST_NOT_DONE});
}

/* A beacon that is far off its own channel looks sound on the next. */
static void demand_channel(const struct dossier *dossier, struct f1_test *test)
{
    enum f1_result carrier = f1_line_result(line_with_key(test, "5.carrier", ""));
    if (dossier->channel_is_stated || dossier_is_second(dossier) || carrier == TEST_NOT_DONE ||
        carrier == TEST_FAIL)
        return;
    struct f1_cell cell = {.result = TEST_NOT_DONE};
    error_format(&cell.remark, "give the beacon's 'channel'; the nearest one is only a guess");
    add_extra(test, "channel", "Declared channel", "", cell);
}

/* Either length may not apply, but a burst has one of them. */
static void demand_a_length(const struct f1_test *test)
{
    struct f1_line *shorter = line_with_key(test, "3.short_length", "");
    struct f1_line *longer = line_with_key(test, "3.long_length", "");
    for (size_t i = 0; shorter && longer && i < COLUMN_COUNT; i++) {
        if (shorter->cells[i].result != TEST_NOT_APPLICABLE ||
            longer->cells[i].result != TEST_NOT_APPLICABLE)
            continue;
        longer->cells[i].result = TEST_INCOMPLETE;
        error_format(&longer->cells[i].remark, "one of the two lengths applies");
    }
}

/* What is done in part is incomplete. */
struct result_tally {
    enum f1_result worst;
    bool any_done;
};

static enum f1_result tally_add(struct result_tally *tally, enum f1_result result)
{
    tally->worst = f1_result_worse(tally->worst, result);
    tally->any_done |= result != TEST_NOT_DONE && result != TEST_NOT_APPLICABLE;
    return tally->worst == TEST_NOT_DONE && tally->any_done ? TEST_INCOMPLETE : tally->worst;
}

enum f1_result f1_line_result(const struct f1_line *line)
{
    struct result_tally tally = {0};
    enum f1_result result = TEST_NOT_APPLICABLE;
    for (size_t i = 0; i < line->cell_count; i++)
        result = tally_add(&tally, line->cells[i].result);
    return result;
}

void table_f1_make(const struct dossier *dossier, struct table_f1 *table)
{
    for (int i = 0; i < F1_TEST_COUNT; i++)
        table->tests[i] = (struct f1_test){.number = i + 1,
                                           .title = F1_TITLES[i],
                                           .comment = comment_on(dossier, i + 1, NULL, "")};
    for (struct row_block block = {.end = F1_ROWS}; block.end->key;) {
        block = block_from(block.end);
        add_blocks(dossier, block, &table->tests[f1_row_test(block.first) - 1]);
    }
    demand_a_length(&table->tests[GENERATOR_TEST - 1]);
    demand_channel(dossier, &table->tests[FREQUENCY_TEST - 1]);
    add_missing_ramp(dossier, &table->tests[GRADIENT_TEST - 1]);
    add_leftovers(dossier, table);

    enum f1_result worst = dossier->doubts.count > 0 ? TEST_INCOMPLETE : TEST_PASS;
    for (struct f1_test *test = table->tests; test < table->tests + F1_TEST_COUNT; test++) {
        struct result_tally tally = {0};
        add_doubts(dossier, test);
        for (size_t i = 0; i < test->count; i++)
            test->result = tally_add(&tally, f1_line_result(&test->items[i]));
        worst = f1_result_worse(worst, test->result);
    }
    table->verdict = worst == TEST_PASS   ? VERDICT_PASS
                     : worst == TEST_FAIL ? VERDICT_FAIL
                                          : VERDICT_INCOMPLETE;
}

void table_f1_free(struct table_f1 *table)
{
    for (int i = 0; i < F1_TEST_COUNT; i++)
        free(table->tests[i].items);
}

bool f1_line_is_entered(const struct f1_line *line)
{
    for (size_t i = 0; i < line->cell_count; i++)
        if (line->cells[i].is_entered)
            return true;
    return false;
}

static bool has_demand(const struct f1_line *line)
{
    return line->row && line->row->demand;
}

struct row_text f1_line_limits(const struct f1_line *line)
{
    struct row_text words = {""};
    if (has_demand(line))
        string_copy(words.text, sizeof words.text, line->row->demand);
    else if (line->limits.limit.key)
        words = limit_row_limits(&line->limits);
    return words;
}

const char *f1_line_unit(const struct f1_line *line)
{
    bool has_numbers = !has_demand(line);
    for (size_t i = 0; i < line->cell_count; i++)
        has_numbers |= line->cells[i].row.count > 0 && !line->cells[i].words.text[0];
    return has_numbers && line->limits.limit.key ? line->limits.limit.unit : "";
}

void sentence_append(struct text *out, const char *sentence)
{
    if (*sentence)
        text_printf(out, "%s%c%s%s", out->length > 0 ? " " : "", toupper((unsigned char)*sentence),
                    sentence + 1, strchr(".!?", sentence[strlen(sentence) - 1]) ? "" : ".");
}

void f1_line_remarks(struct text *out, const struct f1_line *line)
{
    for (size_t i = 0; i < line->cell_count; i++) {
        const struct f1_cell *cell = &line->cells[i];
        bool is_new = true;
        for (size_t earlier = 0; earlier < i; earlier++)
            is_new &= strcmp(line->cells[earlier].remark.text, cell->remark.text) != 0;
        if (is_new)
            sentence_append(out, cell->remark.text);
    }
}
