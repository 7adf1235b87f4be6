#pragma once

#include "approval/bench/report.h"
#include "station/forms/form.h"

json_t *form_bench_report(const struct bench_report *report);

/* The formats of the bench's report, for the command and the API alike. */
enum bench_format {
    BENCH_TEXT,
    BENCH_JSON,
    BENCH_HTML,
};

bool bench_format_parse(const char *name, enum bench_format *format, struct error *error);
const char *bench_format_media_type(enum bench_format format);

/* `trace` may be NULL. */
void bench_report_write(struct text *out, enum bench_format format,
                        const struct bench_report *report, const struct signal_trace *trace);
