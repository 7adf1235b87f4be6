#include "approval/worksheets/worksheet.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "approval/report/rows.h"
#include "base/memory.h"

enum {
    MOST_FAULTS = 100
};

void worksheet_free(struct worksheet *worksheet)
{
    facts_free(&worksheet->facts);
    free(worksheet->values.items);
    free(worksheet->rows.items);
    for (size_t i = 0; i < COUNT_OF(worksheet->tables); i++)
        table_free(&worksheet->tables[i]);
    document_free(&worksheet->figures);
    string_list_free(&worksheet->disagreements);
    string_list_free(&worksheet->warnings);
    string_list_free(&worksheet->faults);
    *worksheet = (struct worksheet){0};
}

enum verdict worksheet_verdict(const struct worksheet *worksheet)
{
    return limit_rows_verdict(worksheet->rows.items, worksheet->rows.count);
}

double worksheet_value_of(const struct worksheet *worksheet, const char *key)
{
    for (size_t i = 0; i < worksheet->values.count; i++)
        if (strcmp(worksheet->values.items[i].key, key) == 0)
            return worksheet->values.items[i].value;
    return NAN;
}

void worksheet_add_value(struct worksheet *worksheet, struct worksheet_value value)
{
    *LIST_APPEND(&worksheet->values) = value;
}

void worksheet_add_fact(struct worksheet *worksheet, const char *term, const char *format, ...)
{
    struct text value = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&value, format, arguments);
    va_end(arguments);
    facts_add(&worksheet->facts, term, text_string(&value));
    text_free(&value);
}

bool worksheet_expect(struct worksheet *worksheet, bool went_well, const struct error *error)
{
    struct string_list *faults = &worksheet->faults;
    if (went_well || faults->count > MOST_FAULTS)
        return went_well;
    for (size_t i = 0; i < faults->count; i++)
        if (strcmp(faults->items[i], error->text) == 0)
            return false;
    string_list_add(faults, "%s", faults->count < MOST_FAULTS ? error->text : "and more faults");
    return false;
}

struct limit_row *worksheet_add_row(struct worksheet *worksheet, const struct limit *limit)
{
    struct limit_row *row = LIST_APPEND(&worksheet->rows);
    *row = limit_row_start(limit);
    return row;
}

void worksheet_report_row(struct worksheet *worksheet, const char *key,
                          struct worksheet_value value)
{
    if (isnan(value.value))
        return;
    struct limit limit = {key,       value.label, value.unit,    value.decimals,
                          -INFINITY, INFINITY,    "test reports"};
    struct limit_row *row = worksheet_add_row(worksheet, &limit);
    limit_row_add(row, value.value);
    row->outcome = OUTCOME_NOT_APPLICABLE;
}

/* Labs round, cut off, and work from figures with more digits than they print. */
bool worksheet_agrees(struct sheet_number printed, double computed, double slack)
{
    return !(fabs(printed.value - computed) > printed.last_digit * (1 + 1e-6) + slack);
}

void worksheet_compare(struct worksheet *worksheet, struct sheet_number printed, double computed,
                       double slack, const char *what, ...)
{
    /* "1.252" may be thousands, where no other number shows the decimal mark. */
    const struct sheet_number grouped = {1e3 * printed.value, 1, printed.unit};
    bool may_be_grouped = printed.value >= 1 && lround(1e4 * printed.last_digit) == 10;
    if (worksheet_agrees(printed, computed, slack) ||
        (may_be_grouped && worksheet_agrees(grouped, computed, slack)))
        return;
    struct text name = {0};
    va_list arguments;
    va_start(arguments, what);
    text_vprintf(&name, what, arguments);
    va_end(arguments);
    int decimals = (int)fmin(fmax(round(-log10(printed.last_digit)), 0), 9);
    string_list_add(&worksheet->disagreements, "%s: the sheet has %.*f, and its figures give %.*f.",
                    name.data, decimals, printed.value, decimals, computed);
    text_free(&name);
}

static struct facts given_facts(const struct worksheet *worksheet)
{
    struct facts facts = {0};
    if (worksheet->case_name[0])
        facts_add(&facts, "Case", worksheet->case_name);
    for (size_t i = 0; i < worksheet->facts.terms.count; i++)
        facts_add(&facts, worksheet->facts.terms.items[i], worksheet->facts.values.items[i]);
    return facts;
}

static struct facts result_facts(const struct worksheet *worksheet)
{
    struct facts facts = {0};
    for (size_t i = 0; i < worksheet->values.count; i++) {
        const struct worksheet_value *one = &worksheet->values.items[i];
        char text[96];
        snprintf(text, sizeof text, "%.*f %s", one->decimals, one->value, one->unit);
        if (!isnan(one->value))
            facts_add(&facts, one->label, text);
    }
    return facts;
}

struct document worksheet_document(const struct worksheet *worksheet)
{
    const struct limit_row *rows = worksheet->rows.items;
    enum verdict verdict = worksheet_verdict(worksheet);
    struct document document = {0};
    text_append(&document.name, worksheet->title);
    document_title(&document, worksheet->title, worksheet->source, NULL, verdict);

    struct document *columns = document_group(&document, LOOK_COLUMNS);
    document_facts(columns, LOOK_LONG_TERMS, "Given", given_facts(worksheet));
    document_facts(columns, LOOK_LONG_TERMS, "Results", result_facts(worksheet));
    rows_add_verdict(&document, verdict, rows, worksheet->rows.count);

    struct document *findings = document_group(&document, LOOK_FINDINGS);
    document_table(findings, "Limits", rows_tabular(rows, worksheet->rows.count));
    document_sentences(findings, "Where the sheet's own results differ", &worksheet->disagreements);
    document_sentences(findings, "Warnings", &worksheet->warnings);

    struct document *figures = document_group(&document, LOOK_FIGURES);
    for (size_t i = 0; i < worksheet->figures.count; i++) {
        const struct block *figure = &worksheet->figures.items[i];
        text_append(document_figure(figures, figure->look, figure->words.data), figure->svg.data);
    }
    for (size_t i = 0; i < COUNT_OF(worksheet->tables); i++)
        if (worksheet->tables[i].title)
            document_table(&document, worksheet->tables[i].title,
                           table_tabular(&worksheet->tables[i]));
    return document;
}
