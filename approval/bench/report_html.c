#include "approval/bench/plots.h"
#include "approval/bench/report.h"
#include "approval/report/page.h"

static void write_row(struct text *html, const struct limit_row *row)
{
    static const char *const classes[] = {
        [OUTCOME_PASS] = "pass",
        [OUTCOME_FAIL] = "fail",
        [OUTCOME_NOT_MEASURED] = "incomplete",
        [OUTCOME_NOT_APPLICABLE] = "muted",
    };
    text_append(html, "<tr>");
    page_element(html, "td", row->outcome == OUTCOME_FAIL ? "fail" : NULL, "%s", row->limit.label);
    page_element(html, "td", NULL, "%s", row->limit.unit);
    page_element(html, "td", NULL, "%s", limit_row_limits(row).text);
    if (row->count > 0) {
        page_element(html, "td", "number", "%s", limit_row_value(row, row->least).text);
        page_element(html, "td", "number", "%s", limit_row_value(row, row->mean).text);
        page_element(html, "td", "number", "%s", limit_row_value(row, row->greatest).text);
    }
    text_printf(html, "<td class=\"wraps\" colspan=\"%d\">", row->count > 0 ? 1 : 4);
    page_element(html, "span", classes[row->outcome], "%s%s%s", outcome_words(row->outcome),
                 row->remark[0] ? ": " : "", row->remark);
    text_append(html, "</td></tr>\n");
}

static void write_plots(struct text *html, const struct bench_report *report,
                        const struct signal_trace *trace)
{
    if (trace)
        bench_plot_phase(html, report, trace);
    else
        bench_plot_deviations(html, report);
    bench_plot_frequencies(html, report);
    bench_plot_periods(html, report);
    if (trace)
        bench_plot_edges(html, report, trace);
}

void bench_report_html(struct text *out, const struct bench_report *report,
                       const struct signal_trace *trace)
{
    struct text verdict = {0}, heading = {0}, beacon = {0}, summary = {0}, rows = {0}, note = {0},
                warnings = {0}, plots = {0}, title = {0};
    page_verdict(&verdict, report->verdict);
    facts_write_html(&heading, bench_heading(report));
    facts_write_html(&beacon, facts_of_beacon(report->setup.hex_id));
    bench_append_summary(&summary, report); /* only the bench's own words */
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        write_row(&rows, &report->rows[quantity]);
    text_append_html(&note, BENCH_CLOCK_NOTE);
    page_list(&warnings, "Warnings", &report->warnings);
    write_plots(&plots, report, trace);
    text_printf(&title, BENCH_TITLE ": %s", report->setup.hex_id);

    const struct page_slot slots[] = {
        {"verdict", &verdict},   {"heading", &heading}, {"beacon", &beacon},
        {"summary", &summary},   {"rows", &rows},       {"note", &note},
        {"warnings", &warnings}, {"plots", &plots},     {0},
    };
    page_render(out, title.data, "approval/bench/report.html", slots);
    struct text *const parts[] = {&verdict, &heading,  &beacon, &summary, &rows,
                                  &note,    &warnings, &plots,  &title,   NULL};
    for (struct text *const *part = parts; *part; part++)
        text_free(*part);
}
