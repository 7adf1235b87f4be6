#include "approval/dossier/f1_cell.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "approval/bench/channels.h"
#include "approval/dossier/f1_limits.h"
#include "base/memory.h"

#define TICK "✓"
#define CROSS "✗"

/* One last digit, and room for the error of its arithmetic. */
#define LAST_DIGITS_APART 1.01

/* A smaller "carrier" is its change. */
#define LEAST_CARRIER_MHZ 1.0

enum f1_result f1_result_worse(enum f1_result a, enum f1_result b)
{
    return a > b ? a : b;
}

const char *f1_result_words(enum f1_result result)
{
    static const char *const words[] = {"not applicable", "reported", "pass",
                                        "incomplete",     "not done", "FAIL"};
    return words[result];
}

static void set_words(struct f1_cell *cell, const char *words)
{
    string_copy(cell->words.text, sizeof cell->words.text, words);
}

static bool has_limits(const struct limit_row *row)
{
    return row->limit.key && (isfinite(row->limit.lower) || isfinite(row->limit.upper));
}

/* Without their allowance. */
static bool is_within_limits(const struct limit_row *row)
{
    const struct limit_row strict = limit_row_start(&row->limit);
    return limit_row_admits(&strict, row->least) && limit_row_admits(&strict, row->greatest);
}

static enum f1_result result_of_row(const struct limit_row *row)
{
    static const enum f1_result results[] = {
        [OUTCOME_PASS] = TEST_PASS,
        [OUTCOME_FAIL] = TEST_FAIL,
        [OUTCOME_NOT_MEASURED] = TEST_INCOMPLETE,
        [OUTCOME_NOT_APPLICABLE] = TEST_NOT_APPLICABLE,
    };
    bool reported = row->outcome == OUTCOME_NOT_APPLICABLE && limit_row_is_only_reported(row);
    return reported ? TEST_REPORTED : results[row->outcome];
}

struct f1_cell f1_cell_of_row(const struct dossier *dossier, const struct dossier_sheet *sheet,
                              const struct limit_row *row)
{
    struct f1_cell cell = {.result = result_of_row(row),
                           .row = *row,
                           .source = row,
                           .sheet = (size_t)(sheet - dossier->sheets.items) + 1,
                           .is_measured = row->count > 0 || row->outcome == OUTCOME_FAIL};
    bool is_excused = cell.result == TEST_PASS && !is_within_limits(row);
    if (cell.result == TEST_INCOMPLETE || cell.result == TEST_NOT_APPLICABLE || is_excused)
        error_format(&cell.remark, "%s", row->remark);
    if (cell.result == TEST_NOT_APPLICABLE)
        cell.is_measured = false;
    return cell;
}

/* The form has a row for either end of some quantities. NaN for any other row. */
static double end_asked_for(const struct f1_row *row, const struct limit_row *values)
{
    if (row->traits & (ROW_LEAST | ROW_GREATEST))
        return row->traits & ROW_LEAST ? values->least : values->greatest;
    if (!f1_row_homer_label(row) || isnan(values->last))
        return NAN;
    return row->traits & ROW_AT_START ? values->first : values->last;
}

static void keep_one_end(struct f1_cell *cell, const struct f1_row *row)
{
    struct limit_row *values = &cell->row;
    if (values->count == 0 || isnan(end_asked_for(row, values)))
        return;
    values->mean = end_asked_for(row, values);
    values->least = values->greatest = values->mean;
    if (values->outcome == OUTCOME_FAIL && limit_row_admits(values, values->mean))
        values->outcome = OUTCOME_PASS;
    cell->result = result_of_row(values);
}

/* The bench counts what is wrong where the form has a tick, and notes the bits that it saw. */
static void word_as_demanded(struct f1_cell *cell, const struct f1_row *row)
{
    if (row->traits & ROW_IMPLIED && cell->result != TEST_PASS &&
        cell->result != TEST_NOT_APPLICABLE) {
        *cell = (struct f1_cell){.result = TEST_INCOMPLETE, .sheet = cell->sheet};
        set_words(cell, outcome_words(OUTCOME_NOT_MEASURED));
    }
    bool noted = cell->row.remark[0] &&
                 (row->bits ? strchr(row->bits, '?') != NULL : row->part == PART_ANTENNA);
    if (cell->result == TEST_PASS)
        set_words(cell, noted ? cell->row.remark : TICK);
    if (cell->result == TEST_INCOMPLETE && cell->row.count > 0)
        set_words(cell, "see the sheet");
    if (cell->result == TEST_FAIL) {
        set_words(cell, CROSS);
        error_format(&cell->remark, "%s: %s", cell->row.limit.label,
                     limit_row_range(&cell->row).text);
    }
}

static struct f1_cell cell_of_verdict(const struct dossier *dossier,
                                      const struct dossier_sheet *sheet)
{
    static const enum f1_result results[] = {[VERDICT_INCOMPLETE] = TEST_INCOMPLETE,
                                             [VERDICT_PASS] = TEST_PASS,
                                             [VERDICT_FAIL] = TEST_FAIL};
    struct f1_cell cell = {.result = results[sheet->verdict],
                           .sheet = (size_t)(sheet - dossier->sheets.items) + 1,
                           .is_measured = true};
    set_words(&cell, sheet->verdict == VERDICT_PASS ? TICK : "see the sheet");
    return cell;
}

struct f1_cell f1_cell_measured(const struct dossier *dossier, const struct f1_row *row,
                                const struct dossier_sheet *sheet)
{
    struct f1_cell cell = {.result = TEST_NOT_DONE};
    if (!sheet || row->traits & ROW_UNMEASURED)
        return cell;
    if (row->traits & ROW_VERDICT)
        return cell_of_verdict(dossier, sheet);
    for (const struct limit_row *found = sheet->items; found < LIST_END(sheet); found++)
        if (f1_quantity_place(f1_row_quantities(row), found->limit.key) > 0 &&
            (!cell.source || result_of_row(found) > cell.result))
            cell = f1_cell_of_row(dossier, sheet, found);
    if (!cell.source) {
        bool lacks_place = strcmp(row->key, "2.position_error") == 0;
        error_format(&cell.remark, "%s",
                     lacks_place ? "the run needs the beacon's place, 'at'" : "");
        return cell;
    }
    keep_one_end(&cell, row);
    if (row->demand)
        word_as_demanded(&cell, row);
    /* A failure stands at any temperature. */
    if (sheet->misses_column && cell.result != TEST_NOT_APPLICABLE) {
        cell.result = f1_result_worse(cell.result, TEST_INCOMPLETE);
        cell.is_measured = cell.misses_column = true;
        set_words(&cell, "wrong temperature");
    }
    return cell;
}

/* A carrier's limits are those of its channel. False when that is needed, and not known. */
static bool place_in_channel(const struct dossier *dossier, const struct f1_row *row,
                             struct limit_row *limits, struct entered_value *value)
{
    bool aged = row->part == PART_AGEING && strcmp(limits->limit.unit, "MHz") == 0;
    if (!aged && strcmp(limits->limit.key, "carrier") != 0)
        return true;
    double known_mhz = isfinite(value->least) ? value->least : value->greatest;
    if (aged && fabs(known_mhz) < LEAST_CARRIER_MHZ) {
        value->least += dossier->channel_hz / 1e6;
        value->greatest += dossier->channel_hz / 1e6;
        return !isnan(dossier->channel_hz);
    }
    double nearest_hz = channel_nearest_hz(known_mhz * 1e6, BEACON_OPERATIONAL);
    if (!has_limits(limits))
        channel_set_limits(&limits->limit,
                           dossier->channel_is_stated ? dossier->channel_hz : nearest_hz, aged);
    return true;
}

static void judge_number(struct f1_cell *cell, struct entered_value value)
{
    struct limit_row *row = &cell->row;
    if (isfinite(value.least) && isfinite(value.greatest)) {
        limit_row_add(row, value.least);
        limit_row_add(row, value.greatest > value.least ? value.greatest : NAN);
        limit_row_judge(row, "");
    } else {
        limit_row_judge_between(row, value.least, value.greatest,
                                "a bound does not show that it is within its limits");
        snprintf(cell->words.text, sizeof cell->words.text, "%s %.40s",
                 isinf(value.least) ? "at most" : "at least",
                 limit_row_value(row, isinf(value.least) ? value.greatest : value.least).text);
    }
    if (limit_row_is_only_reported(row))
        row->outcome = OUTCOME_NOT_APPLICABLE;
    cell->result = result_of_row(row);
    if (cell->result == TEST_INCOMPLETE)
        error_format(&cell->remark, "%s", row->remark);
}

static void leave_open(struct f1_cell *cell, const char *reason)
{
    cell->result = TEST_INCOMPLETE;
    error_format(&cell->remark, "%s", reason);
}

static void judge_mark(struct f1_cell *cell, const struct f1_row *row, struct entered_value value)
{
    if (value.kind == ENTERED_WORDS) {
        cell->result = entry_words_comply(row, value.text) ? TEST_PASS : TEST_FAIL;
        set_words(cell, value.text);
    } else if (value.kind == ENTERED_FAIL) {
        cell->result = TEST_FAIL;
        set_words(cell, CROSS);
    } else if (value.kind == ENTERED_PASS) {
        cell->result = TEST_PASS;
        set_words(cell, TICK);
        if (!row->demand && !(row->traits & ROW_TICKED))
            leave_open(cell, "a tick is not enough: the row needs a value");
    } else {
        cell->result = TEST_NOT_APPLICABLE;
        set_words(cell, "n/a");
    }
}

/* The life test is at the least temperature, and the gradient goes from there to the greatest. */
static bool misses_extremes(const struct dossier *dossier, const struct f1_row *row,
                            const struct limit_row *celsius)
{
    double cold_c = class_least_c(dossier->temperature_class) + COLUMN_TOLERANCE_C;
    double hot_c = class_greatest_c(dossier->temperature_class) - COLUMN_TOLERANCE_C;
    if (strcmp(celsius->limit.key, "temperature") != 0)
        return false;
    return row->part == PART_LIFETIME ? celsius->mean > cold_c
                                      : celsius->least > cold_c || celsius->greatest < hot_c;
}

/* By the sheet's limits, if it has any. */
static struct f1_cell cell_of_entry(const struct f1_cell *measured, const struct dossier *dossier,
                                    const struct f1_row *row, struct entered_value value,
                                    double lower)
{
    struct limit_row limits = f1_row_limits(dossier, row);
    if (has_limits(&measured->row) && strcmp(measured->row.limit.unit, limits.limit.unit) == 0)
        limits = measured->row;
    else if (!isnan(lower))
        limits.limit.lower = lower;
    struct f1_cell cell = {.row = limit_row_start(&limits.limit), .is_entered = true};
    cell.row.allowance = limits.allowance;
    if (value.kind != ENTERED_NUMBER) {
        judge_mark(&cell, row, value);
    } else if (place_in_channel(dossier, row, &cell.row, &value)) {
        judge_number(&cell, value);
    } else {
        set_words(&cell, value.text);
        leave_open(&cell, "a change is judged once [beacon] has its 'channel'");
    }
    if (row->traits & ROW_CONDITION &&
        (cell.result == TEST_FAIL || misses_extremes(dossier, row, &cell.row)))
        leave_open(&cell, "the test fell short of this");
    if (cell.result == TEST_NOT_APPLICABLE && !(row->traits & ROW_IF_APPLICABLE) &&
        measured->result != TEST_NOT_APPLICABLE)
        leave_open(&cell, "the row applies to this beacon");
    return cell;
}

/* As they are printed, with this much to spare. */
static bool lies_within(const struct limit_row *inner, const struct limit_row *outer, double slack)
{
    return limit_row_round(outer, inner->least) >= limit_row_round(outer, outer->least) - slack &&
           limit_row_round(outer, inner->greatest) <=
               limit_row_round(outer, outer->greatest) + slack;
}

/* A lab prints one value of a run or its extremes, so an entry agrees if it lies within those. */
static bool agrees(const struct f1_cell *measured, const struct f1_cell *entered,
                   struct entered_value value)
{
    const struct limit_row *ours = &measured->row, *theirs = &entered->row;
    if (value.kind == ENTERED_NOT_APPLICABLE || measured->result == TEST_INCOMPLETE)
        return false;
    if ((measured->result == TEST_FAIL) != (entered->result == TEST_FAIL))
        return false;
    if (value.kind == ENTERED_WORDS)
        return !ours->remark[0] || strcasestr(ours->remark, value.text);
    if (value.kind != ENTERED_NUMBER || theirs->count == 0 || ours->count == 0)
        return true;
    double slack = LAST_DIGITS_APART * fmax(value.step, pow(10, -ours->limit.decimals));
    if (isinf(value.least))
        return ours->greatest <= theirs->greatest + slack;
    if (isinf(value.greatest))
        return ours->least >= theirs->least - slack;
    return lies_within(theirs, ours, slack);
}

void f1_cell_enter(struct f1_cell *cell, const struct dossier *dossier, const struct f1_row *row,
                   struct entered_value value, double lower)
{
    if (value.kind == ENTERED_NOTHING)
        return;
    struct f1_cell entered = cell_of_entry(cell, dossier, row, value, lower);
    /* A sheet may pass values beyond a limit, and has then said why. */
    if (cell->result == TEST_PASS && entered.result == TEST_FAIL &&
        lies_within(&entered.row, &cell->row, 0))
        entered.result = TEST_PASS;
    /* Two voltages can show that a wave is not linear, but not which way it turns. */
    bool settles = cell->result == TEST_INCOMPLETE && value.kind == ENTERED_WORDS &&
                   strcasecmp(value.text, "RHCP") == 0;
    if (!cell->is_measured || settles) {
        entered.source = cell->source;
        *cell = entered;
        return;
    }
    cell->disagrees = !agrees(cell, &entered, value);
    if (cell->disagrees)
        error_format(&cell->remark, "entered as %.60s, but sheet %zu has %s%s", value.text,
                     cell->sheet, f1_cell_words(cell).text,
                     cell->result == TEST_INCOMPLETE ? ", and is incomplete" : "");
    if (entered.result == TEST_FAIL)
        cell->result = TEST_FAIL;
}

struct row_text f1_cell_words(const struct f1_cell *cell)
{
    const struct limit_row *row = &cell->row;
    struct row_text words = cell->words;
    if (words.text[0])
        return words;
    if (cell->result == TEST_NOT_APPLICABLE)
        return (struct row_text){"n/a"};
    if (row->count == 0) {
        string_copy(words.text, sizeof words.text,
                    cell->source ? outcome_words(row->outcome) : f1_result_words(cell->result));
        return words;
    }
    const char *over = strstr(row->remark, "at least this") ? "over " : "";
    snprintf(words.text, sizeof words.text, "%s%.50s", over, limit_row_range(row).text);
    return words;
}
