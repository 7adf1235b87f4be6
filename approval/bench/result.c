#include "approval/bench/result.h"

void bench_settle_rows(struct bench_report *report, enum quantity first, enum quantity last,
                       enum outcome outcome, const char *remark)
{
    for (enum quantity quantity = first; quantity <= last; quantity++)
        limit_row_settle(&report->rows[quantity], outcome, "%s", remark);
}

size_t bench_count(const struct bench_report *report, enum outcome outcome)
{
    size_t count = 0;
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        count += report->rows[quantity].outcome == outcome;
    return count;
}

const struct message *bench_message(const struct bench_report *report)
{
    return &report->series.bursts[report->series.burst_count - 1].message;
}

void bench_report_free(struct bench_report *report)
{
    series_free(&report->series);
    string_list_free(&report->warnings);
}
