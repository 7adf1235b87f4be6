#pragma once

#include "approval/bench/report.h"
#include "station/forms/limits.h"

json_t *form_bench_report(const struct bench_report *report);

/* `trace` may be NULL. The CSV is the table of windows. */
void bench_report_write(struct text *out, enum bench_format format,
                        const struct bench_report *report, const struct signal_trace *trace);
