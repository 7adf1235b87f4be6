#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "api/bench_tests.h"
#include "api/http/list.h"
#include "api/http/query.h"
#include "api/project_bench.h"
#include "base/memory.h"
#include "station/bench_edit.h"
#include "station/bench_reports.h"
#include "station/forms/bench_test.h"

static const struct list_shape SHAPE = {
    .name = "bench-tests",
    .columns =
        (const char *const[]){"id", "project", "unit", "hex_id", "source", "run", "temperature",
                              "started_at", "stopped_at", "verdict", "note", NULL},
};

static bool refuse_definition(struct request *request)
{
    return request_refuse(request, MHD_HTTP_BAD_REQUEST, "%s", request->error.text);
}

/* One that was left running would take the next one's bursts too. Two units may have one ID, if
 * each has its own receiver. */
static bool check_alone(struct request *request, const struct bench_test *test)
{
    struct page page = page_first(LIST_MAX_LIMIT);
    struct bench_test_list running = {0};
    memcpy(page.hex_id, test->hex_id, sizeof page.hex_id);
    bool alone =
        store_page_bench_tests(request->db, &page, 0, ONLY_TRUE, &running, &request->error);
    for (const struct bench_test *other = running.items; alone && other < LIST_END(&running);
         other++) {
        bool apart =
            test->source[0] && other->source[0] && strcmp(test->source, other->source) != 0;
        if (other->id != test->id && !apart)
            alone = request_refuse(request, MHD_HTTP_CONFLICT,
                                   "hex_id: bench test %" PRId64
                                   " of this beacon is still running; stop it first",
                                   other->id);
    }
    bench_test_list_free(&running);
    return alone;
}

static bool define(struct request *request, json_t *body, struct bench_test *test)
{
    struct bench_setup setup;
    if (!bench_test_edit(test, body, &request->error))
        return refuse_definition(request);
    if (!request_inherit_from_project(request, test))
        return false;
    if (!bench_test_setup(test, test->settings, &setup, &request->error))
        return refuse_definition(request);
    if (json_is_true(json_object_get(body, "recalibrate"))) {
        json_object_clear(test->calibrations);
        if (!station_copy_calibrations(request->db, test, &request->error))
            return false;
    }
    return !bench_test_is_running(test) || check_alone(request, test);
}

static bool create(struct request *request, json_t *body, struct bench_test *test)
{
    const struct bench_test blank = *test;
    return store_lock_bench_tests(request->db, &request->error) && define(request, body, test) &&
           store_new_bench_test(request->db, test, &request->error) &&
           request_save_bench_test(request, &blank, test) &&
           request_adopt_bench_test(request, &blank, test,
                                    json_string_value(json_object_get(body, "label")));
}

static bool post_bench_test(struct request *request)
{
    struct bench_test test = bench_test_default();
    json_t *body = request_json(request);
    bool done = body && db_begin(request->db, &request->error) &&
                db_end(request->db, create(request, body, &test), &request->error) &&
                respond_bench_test(request, MHD_HTTP_CREATED, &test);
    if (done)
        respond_header(request, MHD_HTTP_HEADER_LOCATION, "/api/v1/bench-tests/%" PRId64, test.id);
    json_decref(body);
    bench_test_free(&test);
    return done;
}

static bool list_bench_tests(struct request *request)
{
    struct list list;
    struct bench_test_list tests = {0};
    long project = 0;
    enum truth_filter running = EITHER;
    if (!list_begin(request, &SHAPE, &list) ||
        !query_long(request, "project", 1, LONG_MAX, &project) ||
        !query_truth_filter(request, "running", &running) ||
        !store_page_bench_tests(request->db, &list.page, project, running, &tests, &request->error))
        return false;
    for (size_t i = 0; i < tests.count; i++)
        list_add(&list, form_bench_test(&tests.items[i]));
    bench_test_list_free(&tests);
    return list_respond(request, &list);
}

static bool respond_with_bursts(struct request *request, const struct bench_test *test, long latest)
{
    json_t *form = station_bench_test_form(request->station, request->db, test, (size_t)latest,
                                           &request->error);
    return form && respond_json(request, MHD_HTTP_OK, form);
}

static bool get_bench_test(struct request *request)
{
    struct bench_test test = {0};
    long latest = 0;
    bool done = query_long(request, "bursts", 1, BENCH_MOST_BURSTS, &latest) &&
                db_begin_snapshot(request->db, &request->error) &&
                db_end(request->db,
                       request_load_bench_test(request, &test) &&
                           respond_with_bursts(request, &test, latest),
                       &request->error);
    bench_test_free(&test);
    return done;
}

static bool patch_bench_test(struct request *request)
{
    json_t *body = request_json(request);
    bool guarded = json_object_get(body, "version") || request_query(request, "version");
    bool done = body &&
                (guarded || request_refuse(request, MHD_HTTP_PRECONDITION_REQUIRED,
                                           "version: give the one that this change is made to")) &&
                request_change_bench_test(request, body, define);
    json_decref(body);
    return done;
}

/* A receiver's clock may be ahead of the station's, and a test keeps every burst that it showed. */
static bool end_now(struct request *request, struct bench_test *test)
{
    struct burst_list bursts = {0};
    bool loaded = store_load_bench_bursts(request->db, test, &bursts, &request->error);
    utc_t now = utc_now();
    utc_t last = bursts.count > 0 ? bursts.items[bursts.count - 1].time : test->started_at;
    last = last > test->started_at ? last : test->started_at;
    test->stopped_at = last < now ? now : last + UTC_SECOND;
    free(bursts.items);
    return loaded;
}

static bool stop(struct request *request, json_t *body, struct bench_test *test)
{
    if (!bench_test_is_running(test))
        return request_refuse(request, MHD_HTTP_CONFLICT,
                              "bench test %" PRId64 " has been stopped already", test->id);
    return (!body || define(request, body, test)) &&
           (!bench_test_is_running(test) || end_now(request, test));
}

static bool stop_bench_test(struct request *request)
{
    json_t *body = request->body_size > 0 ? request_json(request) : NULL;
    bool done = (body || request->body_size == 0) && request_change_bench_test(request, body, stop);
    json_decref(body);
    return done;
}

static bool remove_test(struct request *request)
{
    struct bench_test test = {0};
    bool done = request_lock_bench_test(request, NULL, &test) &&
                request_check_unused(request, test.id, 0) &&
                store_delete_bench_test(request->db, test.id, &request->error) &&
                request_announce_bench_test(request, "bench_test_deleted", &test);
    bench_test_free(&test);
    return done;
}

static bool delete_bench_test(struct request *request)
{
    return db_begin(request->db, &request->error) &&
           db_end(request->db, remove_test(request), &request->error) && respond_empty(request);
}

static bool get_bench_form(struct request *request)
{
    return respond_json(request, MHD_HTTP_OK, form_bench_fields());
}

const struct route routes_bench_tests[] = {
    {"GET", "/api/v1/bench-form", ACCESS_READ, WITHOUT_DB, get_bench_form},
    {"POST", "/api/v1/bench-tests", ACCESS_ADMIN, WITH_DB, post_bench_test},
    {"GET", "/api/v1/bench-tests", ACCESS_READ, WITH_DB, list_bench_tests},
    {"GET", "/api/v1/bench-tests/{id}", ACCESS_READ, WITH_DB, get_bench_test},
    {"PATCH", "/api/v1/bench-tests/{id}", ACCESS_ADMIN, WITH_DB, patch_bench_test},
    {"DELETE", "/api/v1/bench-tests/{id}", ACCESS_ADMIN, WITH_DB, delete_bench_test},
    {"POST", "/api/v1/bench-tests/{id}/stop", ACCESS_ADMIN, WITH_DB, stop_bench_test},
    {0},
};
