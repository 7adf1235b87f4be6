/* Taking a wrong source's bursts, or a wrong element set, out of the record. */

#include <string.h>

#include "api/http/query.h"
#include "sql/store/bursts.h"
#include "sql/store/orbits.h"

/* Readers load again, and the solvers wake. */
static bool announce(struct request *request)
{
    struct string_list notices = {0};
    event_add(&notices, "gap", json_object());
    bool done = db_notify(request->db, &notices, &request->error);
    string_list_free(&notices);
    return done;
}

static bool respond_withdrawn(struct request *request, int64_t count)
{
    return respond_json(request, MHD_HTTP_OK, json_pack("{sI}", "withdrawn", (json_int_t)count));
}

static bool is_utf8(const char *text)
{
    json_t *checked = json_string(text);
    json_decref(checked);
    return checked != NULL;
}

static bool withdraw_bursts(struct request *request)
{
    const char *source = request_query(request, "source");
    utc_t from = UTC_UNKNOWN, to = UTC_UNKNOWN;
    bool unnamed = false;
    if (!query_span(request, &from, &to) || !query_flag(request, "unnamed", &unnamed))
        return false;
    if (!source == !unnamed || (source && !is_utf8(source)) || from == UTC_UNKNOWN ||
        to == UTC_UNKNOWN)
        return request_refuse(request, MHD_HTTP_BAD_REQUEST,
                              "name the bursts with from, to, and either source or unnamed=true");
    if (request_query(request, "hex_id") || request_query(request, "satellite"))
        return request_refuse(request, MHD_HTTP_BAD_REQUEST,
                              "a source's bursts are withdrawn for all beacons and satellites");
    int64_t count = 0;
    struct error *error = &request->error;
    return db_begin(request->db, error) &&
           db_end(
               request->db,
               store_withdraw_bursts(request->db, source ? source : "", from, to, &count, error) &&
                   announce(request),
               error) &&
           respond_withdrawn(request, count);
}

static bool withdraw_orbit(struct request *request)
{
    const char *satellite = request_query(request, "satellite");
    if (!satellite || !request_query(request, "epoch"))
        return request_refuse(request, MHD_HTTP_BAD_REQUEST,
                              "name the element set with satellite and epoch");
    uint32_t norad;
    utc_t epoch;
    bool found = false;
    struct error *error = &request->error;
    if (!request_parse_satellite(request, satellite, &norad) ||
        !query_time(request, "epoch", &epoch) || !db_begin(request->db, error) ||
        !db_end(request->db,
                store_withdraw_orbit(request->db, norad, epoch, &found, error) && announce(request),
                error))
        return false;
    return found ? respond_withdrawn(request, 1)
                 : request_refuse(request, MHD_HTTP_NOT_FOUND, "%s has no element set of %s",
                                  satellite, utc_format(epoch, 0).text);
}

const struct route routes_withdrawals[] = {
    {"POST", "/api/v1/bursts/withdraw", ACCESS_ADMIN, WITH_DB, withdraw_bursts},
    {"POST", "/api/v1/orbits/withdraw", ACCESS_ADMIN, WITH_DB, withdraw_orbit},
    {0},
};
