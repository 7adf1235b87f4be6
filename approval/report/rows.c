#include "approval/report/rows.h"

#include <string.h>

#include "approval/report/facts.h"
#include "approval/report/page.h"
#include "approval/report/table.h"

#define ROW_FORMAT "%-29s %-*s %-*s %10s %10s %10s  %s%s%s"

/* printf pads to a number of bytes, and signs such as µ have two. */
static int padded_width(const char *text, int columns)
{
    return columns + (int)strlen(text) - text_columns(text);
}

void rows_write_text(struct text *out, const struct limit_row *rows, size_t count)
{
    report_line(out, ROW_FORMAT, "Quantity", 7, "Unit", 18, "Limits", "Least", "Mean", "Greatest",
                "Result", "", "");
    for (const struct limit_row *row = rows; row < rows + count; row++) {
        if (!row->limit.key)
            continue;
        struct row_text limits = limit_row_limits(row);
        report_line(out, ROW_FORMAT, row->limit.label, padded_width(row->limit.unit, 7),
                    row->limit.unit, padded_width(limits.text, 18), limits.text,
                    limit_row_value(row, row->least).text, limit_row_value(row, row->mean).text,
                    limit_row_value(row, row->greatest).text, outcome_words(row->outcome),
                    row->remark[0] ? ": " : "", row->remark);
    }
    text_append(out, "\n");
}

const char *outcome_class(enum outcome outcome)
{
    static const char *const classes[] = {
        [OUTCOME_PASS] = "pass",
        [OUTCOME_FAIL] = "fail",
        [OUTCOME_NOT_MEASURED] = "incomplete",
        [OUTCOME_NOT_APPLICABLE] = "muted",
    };
    return classes[outcome];
}

static void write_row(struct text *html, const struct limit_row *row)
{
    text_append(html, "<tr>");
    page_element(html, "td", row->outcome == OUTCOME_FAIL ? "fail" : NULL, "%s", row->limit.label);
    page_element(html, "td", NULL, "%s", row->limit.unit);
    page_element(html, "td", NULL, "%s", limit_row_limits(row).text);
    if (row->count > 0) {
        page_element(html, "td", "number", "%s", limit_row_value(row, row->least).text);
        page_element(html, "td", "number", "%s", limit_row_value(row, row->mean).text);
        page_element(html, "td", "number", "%s", limit_row_value(row, row->greatest).text);
    }
    text_printf(html, "<td class=\"wraps result\" colspan=\"%d\">", row->count > 0 ? 1 : 4);
    page_element(html, "span", outcome_class(row->outcome), "%s%s%s", outcome_words(row->outcome),
                 row->remark[0] ? ": " : "", row->remark);
    text_append(html, "</td></tr>\n");
}

void rows_write_html(struct text *html, const struct limit_row *rows, size_t count)
{
    struct text summary = {0};
    rows_append_summary(&summary, rows, count);
    page_element(html, "p", NULL, "%s", summary.data);
    text_free(&summary);
    text_append(
        html,
        "\n<div class=\"scrolls\"><table class=\"compact limits\">\n<thead><tr><th>Quantity</th>"
        "<th>Unit</th><th>Limits</th><th class=\"number\">Least</th><th class=\"number\">Mean</th>"
        "<th class=\"number\">Greatest</th><th>Result</th></tr></thead>\n<tbody>\n");
    for (const struct limit_row *row = rows; row < rows + count; row++)
        if (row->limit.key)
            write_row(html, row);
    text_append(html, "</tbody></table></div>\n");
}

void rows_append_summary(struct text *out, const struct limit_row *rows, size_t count)
{
    size_t counts[OUTCOME_NOT_APPLICABLE + 1] = {0}, named = 0;
    for (const struct limit_row *row = rows; row < rows + count; row++)
        counts[row->outcome] +=
            row->limit.key && !(row->optional && row->outcome == OUTCOME_NOT_MEASURED);
    text_printf(out, "%zu passed, %zu failed, %zu not measured.", counts[OUTCOME_PASS],
                counts[OUTCOME_FAIL], counts[OUTCOME_NOT_MEASURED]);
    for (const struct limit_row *row = rows; row < rows + count; row++)
        if (row->limit.key && row->outcome == OUTCOME_FAIL)
            text_printf(out, "%s%s", named++ ? "; " : " Outside the limits: ", row->limit.label);
    text_append(out, named ? "." : "");
}

void sentences_write_text(struct text *out, const char *heading,
                          const struct string_list *sentences)
{
    if (sentences->count == 0)
        return;
    text_printf(out, "%s\n", heading);
    for (size_t i = 0; i < sentences->count; i++)
        report_line(out, "  %s", sentences->items[i]);
    text_append(out, "\n");
}
