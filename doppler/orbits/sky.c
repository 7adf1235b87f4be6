#include "doppler/orbits/sky.h"

#include "base/memory.h"

struct look_angles look_angles_of(const struct site *site, uint32_t norad, utc_t time,
                                  struct vector position_m)
{
    struct vector line = vector_subtract(position_m, site->position_m), east, north;
    earth_horizon(site->up, &east, &north);
    double azimuth_deg =
        atan2(vector_dot(line, east), vector_dot(line, north)) / RADIANS_PER_DEGREE;
    return (struct look_angles){norad, time, azimuth_deg < 0 ? azimuth_deg + 360 : azimuth_deg,
                                earth_elevation_deg(site, position_m), vector_length(line) / 1000};
}

static void add_if_up(struct ephemeris *ephemeris, const struct site *site, uint32_t norad,
                      utc_t time, struct sky_list *sky)
{
    struct ephemeris_state found;
    if (orbit_class_of(ephemeris->satellites, ephemeris->orbits, norad) == ORBIT_LOW ||
        !ephemeris_find(ephemeris, norad, time, &found))
        return;
    struct look_angles angles = look_angles_of(site, norad, time, found.state.position_m);
    if (angles.elevation_deg > 0)
        *LIST_APPEND(sky) = angles;
}

void sky_above(struct ephemeris *ephemeris, struct place place, utc_t time, struct sky_list *sky)
{
    const struct satellite_list *listed = ephemeris->satellites;
    const struct orbit_library *orbits = ephemeris->orbits;
    struct site site = earth_site(place);
    for (size_t i = 0; i < listed->count; i++)
        if (satellite_in_service(&listed->items[i], time))
            add_if_up(ephemeris, &site, listed->items[i].norad, time, sky);
    for (size_t i = 0; i < orbits->count; i++)
        if ((i == 0 || orbits->items[i - 1].norad != orbits->items[i].norad) &&
            !satellite_find(listed, orbits->items[i].norad))
            add_if_up(ephemeris, &site, orbits->items[i].norad, time, sky);
}
