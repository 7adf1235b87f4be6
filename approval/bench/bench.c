#include "approval/bench/bench.h"

#include "approval/bench/checks.h"

const char BENCH_CLOCK_NOTE[] =
    "Frequency results are only as good as the receiver's clock: its error, drift and noise are "
    "in them. Lock the receiver to a GNSS or atomic reference before you rely on them.";

static bool judge(struct bench_report *report, struct error *error)
{
    const struct message *message = bench_message(report);
    if (message->generation != 1)
        return error_set(error, "%s is a second-generation beacon, which has other limits",
                         message->hex_id);
    if (message->use == BEACON_SYSTEM)
        string_list_add(&report->warnings,
                        "This is a system beacon; the limits are those for distress beacons.");
    string_copy(report->setup.hex_id, sizeof report->setup.hex_id, message->hex_id);
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        report->rows[quantity] = bench_row_start(quantity);

    bench_check_timing(report);
    bench_check_signal(report);
    bench_check_frequency(report);
    bench_check_position(report);
    report->verdict = limit_rows_verdict(report->rows, QUANTITY_COUNT);
    return true;
}

bool bench_check(const struct burst_list *bursts, const struct bench_setup *setup,
                 struct bench_report *report, struct error *error)
{
    *report = (struct bench_report){.setup = *setup};
    if (series_select(&report->series, bursts, setup, &report->warnings, error) &&
        judge(report, error))
        return true;
    bench_report_free(report);
    return false;
}
