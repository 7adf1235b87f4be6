#include "station/bench_tests.h"

#include <stdlib.h>
#include <string.h>

#include "approval/bench/bench.h"
#include "approval/bench/overlaps.h"
#include "base/memory.h"
#include "ingest/sheets/lab_table.h"
#include "sql/store/bursts.h"
#include "station/bench_selection.h"
#include "station/bench_settings.h"
#include "station/forms/bench.h"
#include "station/forms/calibration.h"

static bool add_calibrations(struct db *db, json_t *by_source, struct error *error)
{
    struct bench_calibration_list list = {0};
    bool done = store_load_calibrations(db, &list, error);
    for (const struct bench_calibration *one = list.items; one < LIST_END(&list); one++)
        if (!json_object_get(by_source, one->source))
            json_object_set_new(by_source, one->source, form_calibration(one));
    free(list.items);
    return done;
}

bool station_copy_calibrations(struct db *db, struct bench_test *test, struct error *error)
{
    return add_calibrations(db, test->calibrations, error);
}

bool station_discount_overlaps(struct db *db, struct burst_list *bursts, struct error *error)
{
    struct burst_list others = {0};
    bool loaded = store_load_bursts_beside(db, bursts, OVERLAP_REACH_S, &others, error);
    overlaps_discount(bursts, &others);
    free(others.items);
    return loaded;
}

bool station_note_earlier_bursts(struct db *db, const char *hex_id, utc_t activated,
                                 struct string_list *notes, struct error *error)
{
    struct burst_list earlier = {0};
    struct page span = page_first(BENCH_MOST_BURSTS);
    span.by_satellite = true;
    span.from = utc_add_seconds(activated, -SERIES_SWITCHED_OFF_S);
    span.to = activated - 1;
    string_copy(span.hex_id, sizeof span.hex_id, hex_id);
    bool loaded = store_load_bursts(db, &span, &earlier, error);
    size_t count = 0;
    for (size_t i = 0; i < earlier.count; i++)
        count += earlier.items[i].path == BURST_PATH_DIRECT && !earlier.items[i].message.self_test;
    if (count > 0)
        string_list_add(
            notes,
            "Left out: %zu burst%s in the %.0f minutes before the activation. Unless the beacon "
            "was restarted, that time is wrong, and so is the first burst's delay.",
            count, count == 1 ? "" : "s", SERIES_SWITCHED_OFF_S / 60);
    free(earlier.items);
    return loaded;
}

/* The whole ID, of which a second-generation test may name only the start. */
static const char *heard_id(const struct bench_test *test, const struct burst_list *bursts)
{
    for (const struct burst *burst = bursts->items; burst < LIST_END(bursts); burst++)
        if (bench_test_names(test, burst))
            return burst->message.hex_id;
    return test->hex_id;
}

/* What was typed for the test goes before the receiver's calibration. */
static void apply_calibration(struct bench_test_evidence *evidence, json_t *calibrations)
{
    const struct burst *last = &evidence->bursts.items[evidence->bursts.count - 1];
    evidence->calibration = json_incref(json_object_get(calibrations, last->source));
    for (size_t i = 0; i < CALIBRATION_MEMBER_COUNT; i++) {
        const struct calibration_member *member = &CALIBRATION_MEMBERS[i];
        json_t *value = json_object_get(evidence->calibration, member->name);
        if (json_is_number(value) && !json_object_get(evidence->keys, member->setting))
            json_object_set_new(evidence->keys, member->setting,
                                json_sprintf("%.10g", json_number_value(value)));
    }
    const char *date = json_string_value(json_object_get(evidence->calibration, "date"));
    utc_t day;
    if (date && utc_parse(date, &day) && day > last->time + UTC_DAY)
        string_list_add(&evidence->notes, "The receiver was calibrated on %s, after these bursts.",
                        date);
}

static bool gather(struct db *db, const struct bench_test *test, json_t *calibrations,
                   struct bench_test_evidence *evidence, struct error *error)
{
    struct burst_list *bursts = &evidence->bursts;
    /* A receiver that had no calibration at the start may be given one while the test runs. */
    if ((bench_test_is_running(test) && !add_calibrations(db, calibrations, error)) ||
        !store_load_bench_bursts(db, test, bursts, error))
        return false;
    evidence->is_cut = bursts->count > BENCH_MOST_BURSTS;
    bench_select_bursts(test, calibrations, bursts, &evidence->notes);
    if (!station_discount_overlaps(db, bursts, error))
        return false;
    const char *hex_id = heard_id(test, bursts);
    json_object_set_new(evidence->keys, "beacon", json_string(hex_id));
    if (bursts->count > 0)
        apply_calibration(evidence, calibrations);
    return (test->activated_at == UTC_UNKNOWN ||
            station_note_earlier_bursts(db, hex_id, test->activated_at, &evidence->notes, error)) &&
           (!test->has_chamber_log ||
            store_load_chamber_log(db, test->id, &evidence->chamber_log, error));
}

bool station_load_bench_evidence(struct db *db, const struct bench_test *test,
                                 struct bench_test_evidence *evidence, struct error *error)
{
    *evidence = (struct bench_test_evidence){.keys = json_copy(test->settings)};
    json_t *calibrations = json_copy(test->calibrations);
    bool done = gather(db, test, calibrations, evidence, error);
    json_decref(calibrations);
    return done;
}

void bench_test_evidence_free(struct bench_test_evidence *evidence)
{
    free(evidence->bursts.items);
    json_decref(evidence->keys);
    json_decref(evidence->calibration);
    text_free(&evidence->chamber_log);
    string_list_free(&evidence->notes);
    *evidence = (struct bench_test_evidence){0};
}

/* The nearest channel would pass a beacon that is so far off as to be on the next one. */
static bool check_channel(const struct bench_setup *setup, struct error *error)
{
    struct message id;
    message_decode(setup->hex_id, &id);
    bool judges_carrier = bench_setting_find("channel")->field.runs & RUN_BIT(setup->run);
    return !isnan(setup->channel_hz) || id.generation == 2 || !judges_carrier ||
           error_set(error, "channel: give the declared channel, such as 406.037, to judge the "
                            "carrier against");
}

bool bench_test_setup(const struct bench_test *test, json_t *keys, struct bench_setup *setup,
                      struct error *error)
{
    *setup = bench_setup_default();
    setup->run = test->run;
    /* Only the ramps show when a running gradient may be stopped. */
    setup->needs_ramps = true;
    const char *heard = json_string_value(json_object_get(keys, "beacon"));
    string_copy(setup->hex_id, sizeof setup->hex_id, heard ? heard : test->hex_id);
    for (const struct bench_setting *one = BENCH_SETTINGS;
         one < BENCH_SETTINGS + BENCH_SETTING_COUNT; one++) {
        json_t *own = json_object_get(keys, one->name);
        const char *text =
            json_string_value(own ? own : json_object_get(test->inherited, one->name));
        if (text && !bench_setting_apply(one, text, setup, error))
            return error_prefix(error, "%s", one->name);
    }
    return check_channel(setup, error);
}

static bool read_chamber_log(struct bench_test_evidence *evidence, const struct bench_test *test,
                             struct lab_log *log, size_t *refused_rows, struct error *error)
{
    /* Times of day are on the day of the activation, or else of the start. */
    bool activated = test->activated_at != UTC_UNKNOWN;
    const struct sheet_epoch epoch = {.date = activated ? UTC_UNKNOWN
                                                        : utc_floor(test->started_at, UTC_DAY),
                                      .start = test->activated_at};
    struct read_report report = {0};
    bool read = chamber_log_read(evidence->chamber_log.data, evidence->chamber_log.length, &epoch,
                                 log, &report, error) ||
                error_prefix(error, "the chamber's log");
    read_notes_as_warnings(&report.notes, "The chamber's log", &evidence->notes);
    if (report.rejections.count > 0)
        string_list_add(&evidence->notes, "The chamber's log, line %lu: %s.",
                        report.rejections.items->line, report.rejections.items->reason);
    *refused_rows = report.rejected_total;
    read_report_free(&report);
    return read;
}

typedef bool report_maker(const struct bench_evidence *evidence, const struct bench_setup *setup,
                          struct bench_report *report, struct error *error);

static bool make_report(const struct bench_test *test, report_maker *make,
                        struct judged_bench_test *judged, struct error *error)
{
    struct bench_test_evidence *evidence = &judged->evidence;
    if (evidence->is_cut)
        return error_set(error, "it has over %d bursts: name one receiver, or an earlier end",
                         BENCH_MOST_BURSTS);
    struct bench_setup setup;
    struct lab_log log = {0};
    struct bench_evidence heard = {&evidence->bursts, &log, .notes = &evidence->notes};
    bool made = bench_test_setup(test, evidence->keys, &setup, error) &&
                (!test->has_chamber_log ||
                 read_chamber_log(evidence, test, &log, &heard.refused_rows, error)) &&
                evidence->bursts.count > 0 && make(&heard, &setup, &judged->report, error);
    free(log.temperatures.items);
    return made;
}

bool station_judge_bench_test(struct db *db, const struct bench_test *test,
                              struct judged_bench_test *judged, struct error *error)
{
    *judged = (struct judged_bench_test){.verdict = VERDICT_INCOMPLETE};
    if (!station_load_bench_evidence(db, test, &judged->evidence, error))
        return false;
    judged->has_report = make_report(test, bench_check, judged, &judged->problem);
    if (judged->has_report) {
        judged->verdict = judged->report.verdict;
        judged->problem.text[0] = '\0';
    }
    judged->needs = judged->has_report ? form_bench_needs(&judged->report) : json_array();
    return true;
}

bool station_load_bench_series(struct db *db, const struct bench_test *test,
                               struct judged_bench_test *judged, struct error *error)
{
    *judged = (struct judged_bench_test){.verdict = VERDICT_INCOMPLETE};
    if (!station_load_bench_evidence(db, test, &judged->evidence, error))
        return false;
    judged->has_report = make_report(test, bench_select, judged, &judged->problem);
    return true;
}

void judged_bench_test_free(struct judged_bench_test *judged)
{
    if (judged->has_report)
        bench_report_free(&judged->report);
    json_decref(judged->needs);
    bench_test_evidence_free(&judged->evidence);
    *judged = (struct judged_bench_test){0};
}
