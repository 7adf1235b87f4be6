#include <math.h>
#include <stdio.h>

#include "approval/bench/report.h"

static void add_moment(struct facts *facts, const char *term, struct moment moment)
{
    char text[64];
    if (moment.time != UTC_UNKNOWN) {
        facts_add(facts, term, report_time(moment.time).text);
    } else if (!isnan(moment.offset_s)) {
        snprintf(text, sizeof text, "%.1f s from the recording's start", moment.offset_s);
        facts_add(facts, term, text);
    }
}

static void add_bursts(struct facts *facts, const struct series *series)
{
    char text[64];
    size_t self_tests = series->burst_count - series->count;
    snprintf(text, sizeof text, "%zu", series->burst_count);
    if (self_tests > 0)
        snprintf(text, sizeof text, "%zu (self-tests: %zu)", series->burst_count, self_tests);
    facts_add(facts, "Bursts", text);
    const struct burst *first = series->bursts, *last = first + series->burst_count - 1;
    add_moment(facts, "First burst", (struct moment){first->time, first->offset_s});
    add_moment(facts, "Last burst", (struct moment){last->time, last->offset_s});

    double weakest_dbhz = NAN;
    for (const struct burst *burst = first; burst <= last; burst++)
        weakest_dbhz = fmin(weakest_dbhz, burst->cn0_dbhz);
    snprintf(text, sizeof text, "%.0f dB-Hz", weakest_dbhz);
    if (!isnan(weakest_dbhz))
        facts_add(facts, "Least C/N0", text);
    if (first->source[0])
        facts_add(facts, "Receiver", first->source);
}

struct facts bench_heading(const struct bench_report *report)
{
    const struct bench_setup *setup = &report->setup;
    struct facts facts = {0};
    facts_add(&facts, "Beacon 15 Hex ID", setup->hex_id);
    facts_add(&facts, "Last message", bench_message(report)->hex);
    add_bursts(&facts, &report->series);
    add_moment(&facts, "Activated", setup->activated);
    add_moment(&facts, "Moved from", setup->moved);
    add_moment(&facts, "Last GNSS fix", setup->last_fix);
    facts_add_place(&facts, "Actual location", setup->place);
    return facts;
}

void bench_append_summary(struct text *out, const struct bench_report *report)
{
    text_printf(out, "%zu passed, %zu failed, %zu not measured.", bench_count(report, OUTCOME_PASS),
                bench_count(report, OUTCOME_FAIL), bench_count(report, OUTCOME_NOT_MEASURED));
    size_t named = 0;
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        if (report->rows[quantity].outcome == OUTCOME_FAIL)
            text_printf(out, "%s%s", named++ ? "; " : " Outside the limits: ",
                        report->rows[quantity].limit.label);
    text_append(out, named ? "." : "");
}

/* printf pads to a number of bytes, and the micro sign has two. */
static int padded_width(const char *text, int columns)
{
    for (; *text; text++)
        columns += (*text & 0xC0) == 0x80;
    return columns;
}

#define ROW_FORMAT "%-29s %-*s %-18s %10s %10s %10s  %s%s%s\n"

static void append_row(struct text *out, const struct limit_row *row)
{
    text_printf(out, ROW_FORMAT, row->limit.label, padded_width(row->limit.unit, 7),
                row->limit.unit, limit_row_limits(row).text, limit_row_value(row, row->least).text,
                limit_row_value(row, row->mean).text, limit_row_value(row, row->greatest).text,
                outcome_words(row->outcome), row->remark[0] ? ": " : "", row->remark);
}

void bench_report_text(struct text *out, const struct bench_report *report)
{
    facts_write_text(out, BENCH_TITLE " (C/S T.001)", bench_heading(report));
    facts_write_text(out, "The ID decodes as", facts_of_beacon(report->setup.hex_id));
    text_printf(out, ROW_FORMAT, "Quantity", 7, "Unit", "Limits", "Least", "Mean", "Greatest",
                "Result", "", "");
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        append_row(out, &report->rows[quantity]);
    text_printf(out, "\n%s\n", BENCH_CLOCK_NOTE);
    for (size_t i = 0; i < report->warnings.count; i++)
        text_printf(out, "%s\n", report->warnings.items[i]);
    text_printf(out, "\nVerdict: %s. ", verdict_name(report->verdict));
    bench_append_summary(out, report);
    text_append(out, "\n");
}
