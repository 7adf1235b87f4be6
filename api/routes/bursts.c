#include <stdlib.h>

#include "api/http/list.h"
#include "api/http/query.h"
#include "api/receipt.h"
#include "sql/store/bursts.h"
#include "station/forms/burst.h"

static const struct list_shape SHAPE = {
    .name = "bursts",
    .columns = (const char *const[]){"time", "satellite", "frequency_hz", "hex", "hex_id",
                                     "hex_received", "level_dbm", "source", "self_test",
                                     "bit_errors", MEASUREMENT_NAMES "path",
                                     TIMING_MEASUREMENTS(MEASUREMENT_NAME)
                                         STATION_MEASUREMENTS(MEASUREMENT_NAME)
                                             TUNING_MEASUREMENTS(MEASUREMENT_NAME) NULL},
};

static bool post_bursts(struct request *request)
{
    struct read_options options;
    struct receipt receipt;
    if (!query_read_options(request, &options) || !request_open_receipt(request, &receipt))
        return false;
    enum intake_result result =
        intake_bursts(request->station, request->db, request->body, request->body_size, &options,
                      &receipt, &request->error);
    return respond_receipt(request, result, &receipt);
}

static bool list_bursts(struct request *request)
{
    struct list list;
    struct burst_list bursts = {0};
    const char *source;
    if (!list_begin(request, &SHAPE, &list) || !query_text(request, "source", &source) ||
        !store_page_bursts(request->db, &list.page, source, &bursts, &request->error))
        return false;
    for (size_t i = 0; i < bursts.count; i++)
        list_add(&list, form_burst(&bursts.items[i], &request->station->settings->satellites));
    free(bursts.items);
    return list_respond(request, &list);
}

const struct route routes_bursts[] = {
    {"POST", "/api/v1/bursts", ACCESS_INGEST, WITH_DB, post_bursts},
    {"GET", "/api/v1/bursts", ACCESS_READ, WITH_DB, list_bursts},
    {0},
};
