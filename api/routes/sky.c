/* The medium-orbit and geostationary satellites above a place. */

#include <stdlib.h>

#include "api/http/query.h"
#include "sql/store/orbits.h"
#include "station/forms/doa.h"

static json_t *form_sky(const struct satellite_list *satellites, const struct orbit_library *orbits,
                        struct place place, utc_t time)
{
    struct ephemeris ephemeris = {.orbits = orbits, .satellites = satellites};
    struct sky_list sky = {0};
    sky_above(&ephemeris, place, time, &sky);
    json_t *items = json_array();
    for (size_t i = 0; i < sky.count; i++)
        json_array_append_new(items, form_look_angles(&sky.items[i], satellites));
    free(sky.items);
    ephemeris_free(&ephemeris);
    return json_pack("{soso}", "time", form_time(time, 0), "items", items);
}

static bool get_sky(struct request *request)
{
    const struct station_settings *settings = request->station->settings;
    struct place place = settings->place;
    utc_t time = utc_now();
    if (!query_place(request, &place) || !query_time(request, "time", &time))
        return false;
    if (isnan(place.lat_deg))
        return request_refuse(request, MHD_HTTP_BAD_REQUEST,
                              "give at=LAT,LON[,HEIGHT], or set [station] at");
    struct orbit_library orbits = {0};
    bool done =
        store_load_sky(request->db, &settings->satellites, time, time, &orbits, &request->error) &&
        respond_json(request, MHD_HTTP_OK, form_sky(&settings->satellites, &orbits, place, time));
    orbit_library_free(&orbits);
    return done;
}

const struct route routes_sky[] = {
    {"GET", "/api/v1/sky", ACCESS_READ, WITH_DB, get_sky},
    {0},
};
