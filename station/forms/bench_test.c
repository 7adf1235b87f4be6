#include "station/forms/bench_test.h"

#include "station/bench_settings.h"
#include "station/forms/bench.h"

bool run_is_by_temperature(enum run_kind run)
{
    return run == RUN_FULL || run == RUN_AMBIENT || run == RUN_VSWR || run == RUN_SELF_TEST ||
           run == RUN_GNSS_SELF_TEST;
}

json_t *form_bench_test(const struct bench_test *test)
{
    json_t *form = json_object();
    form_set(form, "id", json_integer(test->id));
    form_set(form, "version", json_integer(test->version));
    form_set(form, "project", test->project ? json_integer(test->project) : json_null());
    form_set(form, "unit", form_string(test->unit));
    form_set(form, "hex_id", form_string(test->hex_id));
    form_set(form, "source", form_string(test->source));
    form_set(form, "run", json_string(RUN_NAMES[test->run]));
    form_set(form, "title", json_string(run_title(test->run)));
    form_set(form, "temperature", json_string(COLUMN_NAMES[test->temperature]));
    form_set(form, "by_temperature", json_boolean(run_is_by_temperature(test->run)));
    form_set(form, "note", form_string(test->note));
    form_set(form, "settings", json_copy(test->typed));
    form_set(form, "inherited", json_copy(test->inherited));
    form_set(form, "has_chamber_log", json_boolean(test->has_chamber_log));
    form_set(form, "started_at", form_time(test->started_at, 3));
    form_set(form, "stopped_at", form_time(test->stopped_at, 3));
    form_set(form, "judged_at", form_time(test->judged_at, 3));
    form_set(form, "verdict",
             bench_test_is_running(test) ? json_null() : json_string(verdict_name(test->verdict)));
    return form;
}

json_t *form_bench_test_status(const struct judged_bench_test *judged)
{
    const struct bench_test_evidence *evidence = &judged->evidence;
    json_t *form = json_object();
    form_set(form, "running_verdict", json_string(verdict_name(judged->verdict)));
    form_set(form, "needs", json_incref(judged->needs));
    form_set(form, "applied", json_incref(evidence->keys));
    form_set(form, "calibration",
             evidence->calibration ? json_incref(evidence->calibration) : json_null());
    form_set(form, "problem", form_string(judged->problem.text));
    form_set(form, "notes", form_strings(&evidence->notes));
    form_set(form, "report", judged->has_report ? form_bench_report(&judged->report) : json_null());
    return form;
}

json_t *form_bench_test_bursts(const struct judged_bench_test *judged, size_t latest,
                               const struct satellite_list *satellites)
{
    const struct series *series = &judged->report.series;
    size_t count = judged->has_report ? series->burst_count : 0;
    json_t *bursts = json_array();
    for (size_t i = count > latest ? count - latest : 0; i < count; i++)
        json_array_append_new(bursts, form_bench_burst(series, i, satellites));
    return bursts;
}

static json_t *form_field(const struct bench_setting *setting)
{
    static const char *const kinds[] = {
        [SETTING_CHOICE] = "choice", [SETTING_FLAG] = "flag",   [SETTING_NUMBER] = "number",
        [SETTING_RANGE] = "range",   [SETTING_PLACE] = "place", [SETTING_MOMENT] = "time"};
    const struct setting_field *field = &setting->field;
    json_t *form = json_object(), *choices = json_array(), *runs = json_array();
    for (const char *const *choice = field->choices; choice && *choice; choice++)
        json_array_append_new(choices, json_string(*choice));
    for (enum run_kind run = 0; run < RUN_COUNT; run++)
        if (field->runs & RUN_BIT(run))
            json_array_append_new(runs, json_string(RUN_NAMES[run]));
    form_set(form, "name", json_string(setting->name));
    form_set(form, "kind", json_string(kinds[field->kind]));
    form_set(form, "label", json_string(field->label));
    form_set(form, "hint", form_string(field->hint));
    form_set(form, "unit", form_string(field->unit.word));
    form_set(form, "choices", choices);
    form_set(form, "runs", runs);
    return form;
}

json_t *form_bench_fields(void)
{
    json_t *runs = json_array(), *settings = json_array();
    for (enum run_kind run = 0; run < RUN_COUNT; run++)
        if (run != RUN_HOMER)
            json_array_append_new(runs, json_pack("{sssssb}", "name", RUN_NAMES[run], "title",
                                                  run_title(run), "by_temperature",
                                                  run_is_by_temperature(run)));
    for (size_t i = 0; i < BENCH_SETTING_COUNT; i++)
        if (BENCH_SETTINGS[i].field.choices != RUN_NAMES)
            json_array_append_new(settings, form_field(&BENCH_SETTINGS[i]));
    return json_pack("{soso}", "runs", runs, "settings", settings);
}
