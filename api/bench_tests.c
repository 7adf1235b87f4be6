#include "api/bench_tests.h"

#include <inttypes.h>
#include <limits.h>

#include "api/http/query.h"
#include "api/project_bench.h"
#include "station/bench_edit.h"
#include "station/bench_reports.h"

bool request_load_bench_test(struct request *request, struct bench_test *test)
{
    bool found;
    return store_load_bench_test(request->db, request_path_id(request), test, &found,
                                 &request->error) &&
           (found || request_refuse_id(request, "bench test"));
}

bool request_lock_bench_test(struct request *request, json_t *body, struct bench_test *test)
{
    if (!store_lock_bench_tests(request->db, &request->error) ||
        !request_load_bench_test(request, test))
        return false;
    json_t *member = json_object_get(body, "version");
    long seen = member ? json_integer_value(member) : test->version;
    return query_long(request, "version", 1, INT_MAX, &seen) &&
           (seen == test->version ||
            request_refuse(request, MHD_HTTP_CONFLICT,
                           "version: the test has been changed meanwhile, to version %" PRId64,
                           test->version));
}

bool request_announce_bench_test(struct request *request, const char *type,
                                 const struct bench_test *test)
{
    struct string_list notices = {0};
    event_add(
        &notices, type,
        json_pack("{sIsI}", "id", (json_int_t)test->id, "version", (json_int_t)test->version));
    bool done = db_notify(request->db, &notices, &request->error);
    string_list_free(&notices);
    return done;
}

bool request_save_bench_test(struct request *request, const struct bench_test *before,
                             struct bench_test *test)
{
    struct error *error = &request->error;
    if (bench_test_is_running(before) && !station_copy_calibrations(request->db, test, error))
        return false;
    bool saved = bench_test_is_running(test)
                     ? store_update_bench_test(request->db, test, error)
                     : station_freeze_bench_test(request->station, request->db, test,
                                                 !bench_tests_hear_alike(before, test), error);
    return saved && request_announce_bench_test(request, "bench_test", test);
}

static bool change_locked(struct request *request, json_t *body, bench_test_change *change,
                          struct bench_test *test)
{
    if (!request_lock_bench_test(request, body, test))
        return false;
    const struct bench_test before = *test;
    test->version++;
    return change(request, body, test) && request_save_bench_test(request, &before, test) &&
           request_adopt_bench_test(request, &before, test,
                                    json_string_value(json_object_get(body, "label")));
}

bool request_change_bench_test(struct request *request, json_t *body, bench_test_change *change)
{
    struct bench_test test = {0};
    bool done = db_begin(request->db, &request->error) &&
                db_end(request->db, change_locked(request, body, change, &test), &request->error) &&
                respond_bench_test(request, MHD_HTTP_OK, &test);
    bench_test_free(&test);
    return done;
}

bool respond_bench_test(struct request *request, unsigned status, const struct bench_test *test)
{
    json_t *form = station_bench_test_form(request->station, request->db, test, 0, &request->error);
    return form && respond_json(request, status, form);
}

bool query_bench_format(struct request *request, enum bench_format *format)
{
    const char *text = request_query(request, "format");
    return !text || bench_format_parse(text, format, &request->error) ||
           request_refuse(request, MHD_HTTP_BAD_REQUEST, "format: %s", request->error.text);
}

bool respond_bench_report(struct request *request, enum bench_format format, struct text *report)
{
    respond_text(request, MHD_HTTP_OK, bench_format_media_type(format), report);
    if (format == BENCH_HTML)
        respond_header(request, "Content-Security-Policy",
                       "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'");
    return true;
}
