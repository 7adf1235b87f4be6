#include "approval/qualitative/summary_report.h"
#include "approval/qualitative/summary_words.h"

#define ROW_FORMAT "%-4s %6s  %-19s  %5s  %-15s  %9s %10s  %8s  %s"

static const char *or_dash(const char *cell)
{
    return *cell ? cell : "-";
}

static void append_rows(struct text *out, const struct summary *summary)
{
    bool doa = summary->campaign->method == METHOD_DOA;
    report_line(out, ROW_FORMAT, "Sat.", doa ? "Used" : "Pass",
                doa ? "Window from (UTC)" : "TCA (UTC)", doa ? "Up" : "CTA", "15 Hex ID",
                "Latitude", "Longitude", "Error km", "Result");
    for (size_t i = 0; i < summary->rows.count; i++) {
        const struct summary_row *row = &summary->rows.items[i];
        struct method_cells cells = row_cells(summary, row);
        report_line(out, ROW_FORMAT, row->satellite, or_dash(cells.number.text), cells.time.text,
                    or_dash(cells.geometry.text), or_dash(row->hex_id),
                    or_dash(phrase_number(row->lat_deg, 5).text),
                    or_dash(phrase_number(row->lon_deg, 5).text),
                    or_dash(phrase_number(row->error_km, 3).text), row_remark(row).text);
    }
    text_printf(out, "\n%s: %s\n\n", summary_ratio_term(summary).text, summary_ratio(summary).text);
}

static void append_sentences(struct text *out, const struct string_list *sentences)
{
    for (size_t i = 0; i < sentences->count; i++)
        report_line(out, "  - %s", sentences->items[i]);
}

void summary_report_text(struct text *out, const struct summary *summary)
{
    facts_write_text(out, SUMMARY_TITLE " (" SUMMARY_STANDARD ")", summary_heading(summary));
    facts_write_text(out, "The ID decodes as", facts_of_beacon(summary->campaign->hex_id));
    facts_write_text(out, "Element sets used by lut406 " LUT406_VERSION,
                     summary_element_sets(summary));
    append_rows(out, summary);

    struct criterion criteria[SUMMARY_CRITERIA];
    summary_criteria(summary, criteria);
    for (size_t i = 0; i < SUMMARY_CRITERIA; i++)
        text_printf(out, "%s %s:\n    %s, %s\n", criteria[i].letter, criteria[i].requirement,
                    criteria[i].result, criteria[i].finding.text);
    if (summary->warnings.count > 0)
        text_append(out, "\nWarnings\n");
    append_sentences(out, &summary->warnings);
    text_append(out, "\nTest engineer: ____________________  Signature: ____________________  "
                     "Date: __________\n");
    text_printf(out, "\nVerdict: %s\n", verdict_name(summary->verdict));
    append_sentences(out, &summary->reasons);
}
