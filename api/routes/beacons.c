#include <stdlib.h>

#include "api/http/list.h"
#include "api/http/query.h"
#include "station/forms/beacon.h"

static const struct list_shape SHAPE = {
    .name = "beacons",
    .columns = (const char *const[]){"hex_id", "protocol", "country_code", "country", "use",
                                     "bursts", "first_burst", "last_burst", "hex", "position.lat",
                                     "position.lon", "position.ellipse.major_km",
                                     "position.ellipse.minor_km", "position.ellipse.heading_deg",
                                     "position.passes", "encoded_position.lat",
                                     "encoded_position.lon", "position.probability", NULL},
    .points = (const char *const[]){"position", "encoded_position", NULL},
};

static bool respond_beacons(struct request *request, struct list *list, struct beacon_list *beacons)
{
    for (size_t i = 0; i < beacons->count; i++)
        list_add(list, form_beacon(&beacons->items[i]));
    free(beacons->items);
    return list_respond(request, list);
}

static bool list_beacons(struct request *request)
{
    struct list list;
    struct beacon_list beacons = {0};
    const char *text;
    if (!list_begin(request, &SHAPE, &list) || !query_text(request, "search", &text))
        return false;
    struct beacon_search search = beacon_search_for(text ? text : "");
    return store_page_beacons(request->db, &list.page, text ? &search : NULL, &beacons,
                              &request->error) &&
           respond_beacons(request, &list, &beacons);
}

static bool get_beacon(struct request *request)
{
    struct list list;
    struct page page = page_first(1);
    struct beacon_list beacons = {0};
    if (!list_begin(request, &SHAPE, &list) ||
        !request_parse_hex_id(request, request_path_value(request, "hex_id"), page.hex_id) ||
        !store_page_beacons(request->db, &page, NULL, &beacons, &request->error))
        return false;
    if (beacons.count == 0)
        return request_refuse(request, MHD_HTTP_NOT_FOUND, "beacon %s has not been heard",
                              page.hex_id);
    if (list.format != LIST_JSON)
        return respond_beacons(request, &list, &beacons);
    respond_json(request, MHD_HTTP_OK, form_beacon(&beacons.items[0]));
    free(beacons.items);
    return true;
}

const struct route routes_beacons[] = {
    {"GET", "/api/v1/beacons", ACCESS_READ, WITH_DB, list_beacons},
    {"GET", "/api/v1/beacons/{hex_id}", ACCESS_READ, WITH_DB, get_beacon},
    {0},
};
