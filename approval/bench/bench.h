#pragma once

/* The checks that a beacon tester makes of a first-generation beacon, against C/S T.001. */

#include "approval/bench/row.h"
#include "approval/bench/series.h"
#include "approval/qualitative/summary.h"

/* Goes with every report. */
extern const char BENCH_CLOCK_NOTE[];

struct bench_report {
    enum verdict verdict; /* PASS only when every row that applies was measured, and passed */
    struct bench_row rows[QUANTITY_COUNT];
    struct string_list warnings;
    struct bench_setup setup; /* with the ID and the channel that were found */
    struct series series;
};

/* False, with nothing to release, when the bursts hold no beacon that can be judged. */
bool bench_check(const struct burst_list *bursts, const struct bench_setup *setup,
                 struct bench_report *report, struct error *error);
void bench_report_free(struct bench_report *report);

size_t bench_count(const struct bench_report *report, enum outcome outcome);

/* The last burst's, which has the newest position. */
const struct message *bench_message(const struct bench_report *report);
