#include "station/forms/bench.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "station/forms/message.h"

static const struct {
    const char *name, *media_type;
} FORMATS[] = {
    [BENCH_TEXT] = {"text", "text/plain; charset=utf-8"},
    [BENCH_JSON] = {"json", "application/json"},
    [BENCH_HTML] = {"html", "text/html; charset=utf-8"},
};

static json_t *form_limit(double limit)
{
    return form_number(isfinite(limit) ? limit : NAN, 6);
}

static json_t *form_row(const struct limit_row *row)
{
    static const char *const results[] = {
        [OUTCOME_PASS] = "pass",
        [OUTCOME_FAIL] = "fail",
        [OUTCOME_NOT_MEASURED] = "not_measured",
        [OUTCOME_NOT_APPLICABLE] = "not_applicable",
    };
    json_t *form = json_object();
    form_set(form, "quantity", json_string(row->limit.key));
    form_set(form, "label", json_string(row->limit.label));
    form_set(form, "unit", form_string(row->limit.unit));
    form_set(form, "lower_limit", form_limit(row->limit.lower));
    form_set(form, "upper_limit", form_limit(row->limit.upper));
    form_set(form, "limit_source", form_string(row->limit.source));
    form_set(form, "count", json_integer((json_int_t)row->count));
    form_set(form, "least", form_number(row->least, row->limit.decimals));
    form_set(form, "mean", form_number(row->mean, row->limit.decimals));
    form_set(form, "greatest", form_number(row->greatest, row->limit.decimals));
    form_set(form, "result", json_string(results[row->outcome]));
    form_set(form, "remark", form_string(row->remark));
    return form;
}

static json_t *form_keys(const struct bench_report *report, enum outcome outcome)
{
    json_t *keys = json_array();
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        if (report->rows[quantity].outcome == outcome)
            json_array_append_new(keys, json_string(report->rows[quantity].limit.key));
    return keys;
}

json_t *form_bench_report(const struct bench_report *report)
{
    const struct series *series = &report->series;
    json_t *form = json_object(), *checks = json_array();
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        json_array_append_new(checks, form_row(&report->rows[quantity]));
    form_set(form, "verdict", json_string(verdict_name(report->verdict)));
    form_set(form, "failed", form_keys(report, OUTCOME_FAIL));
    form_set(form, "not_measured", form_keys(report, OUTCOME_NOT_MEASURED));
    form_set(form, "hex_id", json_string(report->setup.hex_id));
    form_set(form, "beacon", form_beacon_identity(bench_message(report)));
    form_set(form, "source", form_string(series->bursts->source));
    form_set(form, "bursts", json_integer((json_int_t)series->burst_count));
    form_set(form, "self_tests", json_integer((json_int_t)(series->burst_count - series->count)));
    form_set(form, "first_burst", form_time(series->bursts->time, 3));
    form_set(form, "last_burst", form_time(series->bursts[series->burst_count - 1].time, 3));
    form_set(form, "channel_hz", form_number(report->setup.channel_hz, 0));
    form_set(form, "checks", checks);
    form_set(form, "warnings", form_strings(&report->warnings));
    form_set(form, "note", json_string(BENCH_CLOCK_NOTE));
    return form;
}

bool bench_format_parse(const char *name, enum bench_format *format, struct error *error)
{
    for (enum bench_format known = 0; known < COUNT_OF(FORMATS); known++) {
        if (strcmp(name, FORMATS[known].name) == 0) {
            *format = known;
            return true;
        }
    }
    return error_set(error, "'%s' is not text, json or html", name);
}

const char *bench_format_media_type(enum bench_format format)
{
    return FORMATS[format].media_type;
}

void bench_report_write(struct text *out, enum bench_format format,
                        const struct bench_report *report, const struct signal_trace *trace)
{
    if (format == BENCH_TEXT) {
        bench_report_text(out, report);
    } else if (format == BENCH_HTML) {
        bench_report_html(out, report, trace);
    } else {
        form_append(out, form_bench_report(report));
        text_append(out, "\n");
    }
}
