#pragma once

/* What the bench found: a row a quantity, and the bursts that they rest on. */

#include "approval/bench/limits.h"
#include "approval/bench/series.h"
#include "approval/verdict.h"

struct bench_report {
    enum verdict verdict; /* PASS only when every row that applies was measured, and passed */
    struct limit_row rows[QUANTITY_COUNT];
    struct string_list warnings;
    struct bench_setup setup; /* with the ID and the channel that were found */
    struct series series;
};

void bench_report_free(struct bench_report *report);

size_t bench_count(const struct bench_report *report, enum outcome outcome);

/* The last burst's, which has the newest position. */
const struct message *bench_message(const struct bench_report *report);

/* Gives the same outcome and remark to the rows from `first` to `last`. */
void bench_settle_rows(struct bench_report *report, enum quantity first, enum quantity last,
                       enum outcome outcome, const char *remark);
