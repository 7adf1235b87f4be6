#include "station/bench_reports.h"

#include <inttypes.h>
#include <stdlib.h>

#include "station/forms/bench.h"
#include "station/forms/bench_test.h"
#include "station/forms/calibration.h"
#include "station/samples.h"

/* Stored beside the reports, as if it were a format. */
#define STATUS "status"

static void add_calibration(struct facts *facts, const struct bench_test *test, json_t *calibration)
{
    const char *date = json_string_value(json_object_get(calibration, "date"));
    const char *note = json_string_value(json_object_get(calibration, "note"));
    struct text words = {0};
    text_append(&words, date ? date : "none is stored");
    if (note)
        text_printf(&words, "; %s", note);
    for (size_t i = 0; i < CALIBRATION_MEMBER_COUNT; i++)
        if (json_object_get(test->settings, CALIBRATION_MEMBERS[i].setting))
            text_printf(&words, "; %s was typed for this test", CALIBRATION_MEMBERS[i].setting);
    facts_add(facts, "Receiver's calibration", words.data);
    text_free(&words);
}

static struct facts record_facts(const struct station *station, const struct bench_test *test,
                                 const struct judged_bench_test *judged, utc_t issued)
{
    struct facts facts = {0};
    facts_add(&facts, "Station", station->settings->name ? station->settings->name : "");
    facts_printf(&facts, "Bench test", "%" PRId64 ", version %" PRId64, test->id, test->version);
    facts_printf(&facts, "Date of this report", "%s UTC", report_time(issued).text);
    if (test->project)
        facts_printf(&facts, "Project", "%" PRId64, test->project);
    facts_add(&facts, "Unit", test->unit);
    if (run_is_by_temperature(test->run))
        facts_add(&facts, "Temperature", COLUMN_NAMES[test->temperature]);
    facts_printf(&facts, "Test period", "%s to %s", report_time(test->started_at).text,
                 bench_test_is_running(test) ? "now; it is still running"
                                             : report_time(test->stopped_at).text);
    add_calibration(&facts, test, judged->evidence.calibration);
    if (test->note[0])
        facts_add(&facts, "Note", test->note);
    return facts;
}

static json_t *form_report(const struct station *station, const struct bench_test *test,
                           const struct judged_bench_test *judged, utc_t issued)
{
    json_t *form = form_bench_report(&judged->report);
    json_t *calibration = judged->evidence.calibration;
    form_set(form, "station", form_string(station->settings->name));
    form_set(form, "issued_at", form_time(issued, 3));
    form_set(form, "bench_test", form_bench_test(test));
    form_set(form, "calibration", calibration ? json_incref(calibration) : json_null());
    return form;
}

static bool write_report(struct text *out, enum bench_format format, const struct station *station,
                         struct db *db, const struct bench_test *test,
                         const struct judged_bench_test *judged, struct error *error)
{
    bool running = bench_test_is_running(test);
    utc_t issued = running ? utc_now() : test->judged_at;
    if (!judged->has_report || (format == BENCH_CSV && !bench_is_thermal(&judged->report)))
        return true;
    if (format == BENCH_CSV) {
        bench_report_csv(out, &judged->report);
    } else if (format == BENCH_JSON) {
        form_append(out, form_report(station, test, judged, issued));
        text_append(out, "\n");
    } else {
        struct signal_trace *trace = NULL;
        if (format == BENCH_HTML &&
            !station_load_trace(db, &judged->evidence.bursts, &trace, error))
            return false;
        struct document document = bench_document_to_sign(
            &judged->report, trace, record_facts(station, test, judged, issued), running);
        (format == BENCH_HTML ? document_write_html : document_write_text)(out, document);
        free(trace);
    }
    return true;
}

static bool store_reports(const struct station *station, struct db *db,
                          const struct bench_test *test, const struct judged_bench_test *judged,
                          struct error *error)
{
    struct text document = {0};
    form_append(&document, form_bench_test_status(judged));
    bool done = store_delete_bench_reports(db, test->id, error) &&
                store_bench_report(db, test->id, STATUS, document.data, error);
    for (enum bench_format format = 0; done && format <= BENCH_CSV; format++) {
        text_free(&document);
        done = write_report(&document, format, station, db, test, judged, error) &&
               (!document.data ||
                store_bench_report(db, test->id, bench_format_name(format), document.data, error));
    }
    text_free(&document);
    return done;
}

bool station_freeze_bench_test(const struct station *station, struct db *db,
                               struct bench_test *test, bool hear_again, struct error *error)
{
    struct judged_bench_test judged = {0};
    test->judged_at = utc_now();
    /* The store picks the bursts by what it holds of the test. */
    bool done = (!hear_again || (store_update_bench_test(db, test, error) &&
                                 store_keep_bench_bursts(db, test->id, error))) &&
                station_judge_bench_test(db, test, &judged, error);
    test->verdict = judged.verdict;
    done = done && store_update_bench_test(db, test, error) &&
           store_reports(station, db, test, &judged, error);
    judged_bench_test_free(&judged);
    return done;
}

static json_t *load_kept_status(struct db *db, const struct bench_test *test, struct error *error)
{
    json_t *status = NULL;
    struct text kept = {0};
    if (store_load_bench_report(db, test->id, STATUS, &kept, error))
        status = kept.data ? json_loads(kept.data, 0, NULL) : json_object();
    text_free(&kept);
    return status;
}

json_t *station_bench_test_form(const struct station *station, struct db *db,
                                const struct bench_test *test, size_t latest, struct error *error)
{
    struct judged_bench_test judged = {0};
    json_t *status = NULL, *form = NULL;
    if (bench_test_is_running(test)) {
        if (station_judge_bench_test(db, test, &judged, error))
            status = form_bench_test_status(&judged);
    } else if (latest == 0 || station_load_bench_series(db, test, &judged, error)) {
        status = load_kept_status(db, test, error);
    }
    if (status) {
        form = form_bench_test(test);
        json_object_update_new(form, status);
        if (latest > 0)
            form_set(form, "bursts",
                     form_bench_test_bursts(&judged, latest, &station->settings->satellites));
    }
    judged_bench_test_free(&judged);
    return form;
}

bool station_bench_report(const struct station *station, struct db *db,
                          const struct bench_test *test, enum bench_format format,
                          struct text *report, struct error *error)
{
    if (!bench_test_is_running(test))
        return store_load_bench_report(db, test->id, bench_format_name(format), report, error);
    struct judged_bench_test judged;
    bool done = station_judge_bench_test(db, test, &judged, error) &&
                write_report(report, format, station, db, test, &judged, error);
    judged_bench_test_free(&judged);
    return done;
}
