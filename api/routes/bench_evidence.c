/* A bench test's bursts, its chamber's log and its reports. */

#include <inttypes.h>

#include "api/bench_tests.h"
#include "api/http/query.h"
#include "station/bench_reports.h"
#include "station/forms/bench_test.h"

enum {
    CHAMBER_LOG_MAX_BYTES = 4 << 20
};

static bool get_bursts(struct request *request)
{
    struct bench_test test = {0};
    struct judged_bench_test judged = {0};
    long limit = BENCH_MOST_BURSTS;
    bool done = query_long(request, "limit", 1, BENCH_MOST_BURSTS, &limit) &&
                request_load_bench_test(request, &test) &&
                station_load_bench_series(request->db, &test, &judged, &request->error);
    if (done) {
        json_t *items =
            form_bench_test_bursts(&judged, (size_t)limit, &request->station->settings->satellites);
        respond_json(request, MHD_HTTP_OK, json_pack("{so}", "items", items));
    }
    judged_bench_test_free(&judged);
    bench_test_free(&test);
    return done;
}

static bool get_report(struct request *request)
{
    struct bench_test test = {0};
    enum bench_format format = BENCH_JSON;
    struct text report = {0};
    bool done = query_bench_format(request, &format) && request_load_bench_test(request, &test) &&
                station_bench_report(request->station, request->db, &test, format, &report,
                                     &request->error);
    if (done && report.length == 0)
        done = request_refuse(
            request, MHD_HTTP_NOT_FOUND, "bench test %" PRId64 " has no %s", test.id,
            format == BENCH_CSV ? "table of windows, as a shock, a gradient or a lifetime has"
                                : "report, as it has no bursts that can be judged");
    bench_test_free(&test);
    return done && respond_bench_report(request, format, &report);
}

static bool set_chamber_log(struct request *request, json_t *body, struct bench_test *test)
{
    (void)body;
    if (request->body_size > CHAMBER_LOG_MAX_BYTES)
        return request_refuse(request, MHD_HTTP_CONTENT_TOO_LARGE,
                              "file: a chamber's log may have %d MiB", CHAMBER_LOG_MAX_BYTES >> 20);
    if (request->body_size == 0)
        return request_refuse(request, MHD_HTTP_BAD_REQUEST, "file: it is empty");
    if (test->has_chamber_log && !request_query(request, "version"))
        return request_refuse(request, MHD_HTTP_PRECONDITION_REQUIRED,
                              "version: the test has a log; give its version to replace that");
    struct judged_bench_test judged = {0};
    test->has_chamber_log = true;
    bool done = store_chamber_log(request->db, test->id, request->body, request->body_size,
                                  &request->error) &&
                station_judge_bench_test(request->db, test, &judged, &request->error);
    if (done && judged.problem.text[0])
        done = request_refuse(request, MHD_HTTP_UNPROCESSABLE_CONTENT, "file: %s",
                              judged.problem.text);
    judged_bench_test_free(&judged);
    return done;
}

static bool clear_chamber_log(struct request *request, json_t *body, struct bench_test *test)
{
    (void)body;
    test->has_chamber_log = false;
    return store_chamber_log(request->db, test->id, NULL, 0, &request->error);
}

static bool put_chamber_log(struct request *request)
{
    return request_change_bench_test(request, NULL, set_chamber_log);
}

static bool delete_chamber_log(struct request *request)
{
    return request_change_bench_test(request, NULL, clear_chamber_log);
}

const struct route routes_bench_evidence[] = {
    {"GET", "/api/v1/bench-tests/{id}/bursts", ACCESS_READ, WITH_DB, get_bursts},
    {"GET", "/api/v1/bench-tests/{id}/report", ACCESS_READ, WITH_DB, get_report},
    {"PUT", "/api/v1/bench-tests/{id}/temperatures", ACCESS_ADMIN, WITH_DB, put_chamber_log},
    {"DELETE", "/api/v1/bench-tests/{id}/temperatures", ACCESS_ADMIN, WITH_DB, delete_chamber_log},
    {0},
};
