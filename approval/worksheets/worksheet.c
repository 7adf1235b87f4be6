#include "approval/worksheets/worksheet.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "approval/report/page.h"
#include "approval/report/rows.h"
#include "base/memory.h"

static const char DISAGREEMENTS[] = "Where the sheet's own results differ";

void worksheet_free(struct worksheet *worksheet)
{
    facts_free(&worksheet->facts);
    free(worksheet->values.items);
    free(worksheet->rows.items);
    for (size_t i = 0; i < COUNT_OF(worksheet->tables); i++)
        table_free(&worksheet->tables[i]);
    text_free(&worksheet->figures);
    string_list_free(&worksheet->disagreements);
    string_list_free(&worksheet->warnings);
    *worksheet = (struct worksheet){0};
}

enum verdict worksheet_verdict(const struct worksheet *worksheet)
{
    return limit_rows_verdict(worksheet->rows.items, worksheet->rows.count);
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

struct limit_row *worksheet_add_row(struct worksheet *worksheet, const struct limit *limit)
{
    struct limit_row *row = LIST_APPEND(&worksheet->rows);
    *row = limit_row_start(limit);
    return row;
}

/* Labs round, cut off, and work from figures with more digits than they print. */
bool worksheet_agrees(struct sheet_number printed, double computed, double slack)
{
    return !(fabs(printed.value - computed) > printed.last_digit * (1 + 1e-6) + slack);
}

void worksheet_compare(struct worksheet *worksheet, struct sheet_number printed, double computed,
                       double slack, const char *what, ...)
{
    if (worksheet_agrees(printed, computed, slack))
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

/* Both writers release what they are given. */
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

void worksheet_write_text(struct text *out, const struct worksheet *worksheet)
{
    text_printf(out, "%s (%s)\n\n", worksheet->title, worksheet->source);
    facts_write_text(out, "Given", given_facts(worksheet));
    facts_write_text(out, "Results", result_facts(worksheet));
    for (size_t i = 0; i < COUNT_OF(worksheet->tables); i++)
        if (worksheet->tables[i].title)
            table_write_text(out, &worksheet->tables[i]);
    rows_write_text(out, worksheet->rows.items, worksheet->rows.count);
    sentences_write_text(out, DISAGREEMENTS, &worksheet->disagreements);
    sentences_write_text(out, "Warnings", &worksheet->warnings);
    text_printf(out, "Verdict: %s. ", verdict_name(worksheet_verdict(worksheet)));
    rows_append_summary(out, worksheet->rows.items, worksheet->rows.count);
    text_append(out, "\n");
}

static void write_facts(struct text *html, const char *heading, struct facts facts)
{
    if (facts.terms.count == 0)
        return;
    text_printf(html, "<section><h2>%s</h2>\n<dl class=\"facts roomy\">\n", heading);
    facts_write_html(html, facts);
    text_append(html, "</dl></section>\n");
}

void worksheet_write_html(struct text *out, const struct worksheet *worksheet)
{
    struct text title = {0}, source = {0}, verdict = {0}, facts = {0}, rows = {0}, tables = {0};
    text_append_html(&title, worksheet->title);
    text_append_html(&source, worksheet->source);
    page_verdict(&verdict, worksheet_verdict(worksheet));
    write_facts(&facts, "Given", given_facts(worksheet));
    write_facts(&facts, "Results", result_facts(worksheet));
    rows_write_html(&rows, worksheet->rows.items, worksheet->rows.count);
    page_list(&rows, DISAGREEMENTS, &worksheet->disagreements);
    page_list(&rows, "Warnings", &worksheet->warnings);
    for (size_t i = 0; i < COUNT_OF(worksheet->tables); i++)
        if (worksheet->tables[i].title)
            table_write_html(&tables, &worksheet->tables[i]);
    const struct page_slot slots[] = {
        {"title", &title},     {"source", &source},
        {"verdict", &verdict}, {"facts", &facts},
        {"rows", &rows},       {"figures", &worksheet->figures},
        {"tables", &tables},   {0},
    };
    page_render(out, worksheet->title, "approval/worksheets/worksheet.html", slots);
    struct text *const parts[] = {&title, &source, &verdict, &facts, &rows, &tables, NULL};
    for (struct text *const *part = parts; *part; part++)
        text_free(*part);
}
