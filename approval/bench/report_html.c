#include "approval/bench/plots.h"
#include "approval/bench/report.h"
#include "approval/bench/run_report.h"
#include "approval/report/page.h"
#include "approval/report/rows.h"

static void write_plots(struct text *html, const struct bench_report *report,
                        const struct signal_trace *trace)
{
    if (bench_is_thermal(report)) {
        bench_plot_run(html, report);
    } else if (bench_has_row(report, QUANTITY_PHASE_POSITIVE) &&
               (trace || report->setup.run != RUN_VSWR)) {
        if (trace)
            bench_plot_phase(html, report, trace);
        else
            bench_plot_deviations(html, report);
        bench_plot_frequencies(html, report);
        bench_plot_periods(html, report);
        if (trace) {
            bench_plot_edges(html, report, trace);
            bench_plot_power_rise(html, trace);
        }
    } else if (bench_has_row(report, QUANTITY_CHIP_RATE)) {
        bench_plot_frequencies(html, report);
        bench_plot_schedule(html, report);
        if (trace)
            bench_plot_power_rise(html, trace);
    }
    if (trace && bench_has_row(report, QUANTITY_SPURIOUS))
        bench_plot_spectrum(html, report, trace);
}

static void write_beacon(struct text *html, const struct bench_report *report)
{
    if (!report->setup.hex_id[0])
        return;
    text_append(html, "<h2>The ID decodes as</h2>\n<dl class=\"facts\">\n");
    facts_write_html(html, facts_of_beacon(report->setup.hex_id));
    text_append(html, "</dl>\n");
}

void bench_report_html(struct text *out, const struct bench_report *report,
                       const struct signal_trace *trace)
{
    struct text verdict = {0}, subject = {0}, heading = {0}, beacon = {0}, rows = {0}, notes = {0},
                plots = {0}, windows = {0}, title = {0};
    page_verdict(&verdict, report->verdict);
    text_printf(&subject, "%s; %s", run_title(report->setup.run), report->standard);
    facts_write_html(&heading, bench_heading(report));
    write_beacon(&beacon, report);
    rows_write_html(&rows, report->rows, QUANTITY_COUNT);
    if (bench_has_row(report, QUANTITY_CARRIER))
        page_element(&notes, "p", "note", "%s", BENCH_CLOCK_NOTE);
    page_list(&notes, "Warnings", &report->warnings);
    page_list(&notes, "Not checked", &report->not_checked);
    write_plots(&plots, report, trace);
    if (bench_is_thermal(report) && bench_has_row(report, QUANTITY_SLOPE)) {
        struct report_table table = bench_window_table(report, false);
        table_write_html(&windows, &table);
        table_free(&table);
    }
    text_printf(&title, BENCH_TITLE ": %s", report->setup.hex_id);

    const struct page_slot slots[] = {
        {"verdict", &verdict}, {"subject", &subject}, {"heading", &heading},
        {"beacon", &beacon},   {"rows", &rows},       {"notes", &notes},
        {"plots", &plots},     {"windows", &windows}, {0},
    };
    page_render(out, title.data, "approval/bench/report.html", slots);
    struct text *const parts[] = {&verdict, &subject, &heading, &beacon, &rows,
                                  &notes,   &plots,   &windows, &title,  NULL};
    for (struct text *const *part = parts; *part; part++)
        text_free(*part);
}
