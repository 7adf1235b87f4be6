#include <math.h>
#include <stdlib.h>

#include "api/bench_tests.h"
#include "api/http/query.h"
#include "approval/bench/run_report.h"
#include "sql/store/activations.h"
#include "sql/store/bursts.h"
#include "station/bench_selection.h"
#include "station/bench_settings.h"
#include "station/bench_tests.h"
#include "station/forms/bench.h"

enum {
    MOST_ACTIVATIONS = 1000,
};

static bool query_settings(struct request *request, struct bench_setup *setup)
{
    for (const struct bench_setting *one = BENCH_SETTINGS;
         one < BENCH_SETTINGS + BENCH_SETTING_COUNT; one++) {
        if (one->field.kind == SETTING_PLACE || one->field.kind == SETTING_MOMENT)
            continue; /* a query has its own ways to write these */
        void *target = (char *)setup + one->offset;
        const char *text = one->value ? request_query(request, one->name) : NULL;
        if (!one->value && !query_flag(request, one->name, target))
            return false;
        if (text && !one->parse(text, target, &request->error))
            return request_refuse(request, MHD_HTTP_BAD_REQUEST, "%s: %s", one->name,
                                  request->error.text);
    }
    return true;
}

static bool query_setup(struct request *request, struct bench_setup *setup)
{
    return request_parse_hex_id(request, request_path_value(request, "hex_id"), setup->hex_id) &&
           query_place(request, &setup->place) && query_settings(request, setup) &&
           query_time(request, "activated", &setup->activated.time) &&
           query_time(request, "moved", &setup->moved.time) &&
           query_time(request, "last-fix", &setup->last_fix.time);
}

/* The span starts with the activation unless `from` says otherwise. It may not start later, or the
 * first burst that is loaded would pass for the first that was sent. */
static bool load_bursts(struct request *request, const struct bench_setup *setup,
                        struct burst_list *bursts, struct string_list *notes)
{
    struct page span = page_first(BENCH_MOST_BURSTS + 1);
    span.by_satellite = true;
    span.from = setup->activated.time;
    string_copy(span.hex_id, sizeof span.hex_id, setup->hex_id);
    if (!query_span(request, &span.from, &span.to))
        return false;
    if (setup->activated.time != UTC_UNKNOWN && span.from > setup->activated.time)
        return request_refuse(request, MHD_HTTP_BAD_REQUEST, "'from' is after 'activated'");
    if (setup->activated.time != UTC_UNKNOWN && span.from == setup->activated.time &&
        !station_note_earlier_bursts(request->db, setup->hex_id, span.from, notes, &request->error))
        return false;
    if (!store_load_bursts(request->db, &span, bursts, &request->error) ||
        !station_discount_overlaps(request->db, bursts, &request->error))
        return false;
    if (bursts->count == 0)
        return request_refuse(request, MHD_HTTP_NOT_FOUND,
                              "beacon %s has not been heard directly in that span", setup->hex_id);
    utc_t activated = setup->activated.time;
    if (!isnan(setup->ppm))
        bench_count_offsets_from(activated != UTC_UNKNOWN ? activated : bursts->items->time,
                                 bursts);
    return bursts->count <= BENCH_MOST_BURSTS ||
           request_refuse(request, MHD_HTTP_UNPROCESSABLE_CONTENT,
                          "that is over %d bursts: narrow it with 'from' and 'to'",
                          BENCH_MOST_BURSTS);
}

static bool respond_report(struct request *request, const struct bench_evidence *evidence,
                           const struct bench_setup *setup, enum bench_format format)
{
    struct bench_report report;
    if (!bench_check(evidence, setup, &report, &request->error))
        return request_refuse(request, MHD_HTTP_UNPROCESSABLE_CONTENT, "%s", request->error.text);
    if (format == BENCH_CSV && !bench_is_thermal(&report)) {
        bench_report_free(&report);
        return request_refuse(
            request, MHD_HTTP_BAD_REQUEST,
            "format: csv is the table of a run: give run=shock, gradient or lifetime");
    }
    struct text body = {0};
    bench_report_write(&body, format, &report, NULL);
    bench_report_free(&report);
    return respond_bench_report(request, format, &body);
}

static bool get_measurements(struct request *request)
{
    struct bench_setup setup = bench_setup_default();
    enum bench_format format = BENCH_JSON;
    struct burst_list bursts = {0};
    struct string_list notes = {0};
    const struct bench_evidence evidence = {.bursts = &bursts, .notes = &notes};
    bool done = query_setup(request, &setup) && query_bench_format(request, &format) &&
                load_bursts(request, &setup, &bursts, &notes) &&
                respond_report(request, &evidence, &setup, format);
    string_list_free(&notes);
    free(bursts.items);
    return done;
}

static bool list_activations(struct request *request)
{
    char hex_id[HEX_ID_SIZE];
    long limit = 100;
    struct activation_list activations = {0};
    if (!request_parse_hex_id(request, request_path_value(request, "hex_id"), hex_id) ||
        !query_long(request, "limit", 1, MOST_ACTIVATIONS, &limit) ||
        !store_load_activations(request->db, hex_id, limit, &activations, &request->error))
        return false;
    json_t *form = json_object(), *items = json_array();
    for (size_t i = 0; i < activations.count; i++)
        json_array_append_new(items, form_activation(&activations.items[i]));
    form_set(form, "items", items);
    free(activations.items);
    respond_json(request, MHD_HTTP_OK, form);
    return true;
}

const struct route routes_measurements[] = {
    {"GET", "/api/v1/beacons/{hex_id}/activations", ACCESS_READ, WITH_DB, list_activations},
    {"GET", "/api/v1/beacons/{hex_id}/measurements", ACCESS_READ, WITH_DB, get_measurements},
    {0},
};
