#pragma once

/* The bench's report for people. */

#include "approval/bench/bench.h"
#include "approval/report/facts.h"
#include "radio/measure/signal_trace.h"

#define BENCH_TITLE "Beacon bench report"

/* What was measured, and what the operator said of it. */
struct facts bench_heading(const struct bench_report *report);

/* Each appends a whole document. `trace` is of one of the bursts, or NULL. */
void bench_report_text(struct text *out, const struct bench_report *report);
void bench_report_csv(struct text *out, const struct bench_report *report);
void bench_report_html(struct text *out, const struct bench_report *report,
                       const struct signal_trace *trace);
