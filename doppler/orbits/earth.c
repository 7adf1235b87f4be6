#include "doppler/orbits/earth.h"

#include <geodesic.h>
#include <pthread.h>
#include <stdbool.h>

/* Set once, then only read. */
static struct geod_geodesic wgs84;
static pthread_once_t prepared = PTHREAD_ONCE_INIT;

static void prepare(void)
{
    geod_init(&wgs84, EARTH_RADIUS_M, EARTH_FLATTENING);
}

static const struct geod_geodesic *ellipsoid(void)
{
    pthread_once(&prepared, prepare);
    return &wgs84;
}

double earth_distance_m(struct place from, struct place to)
{
    double distance_m;
    geod_inverse(ellipsoid(), from.lat_deg, from.lon_deg, to.lat_deg, to.lon_deg, &distance_m, NULL,
                 NULL);
    return distance_m;
}

void earth_offset_m(struct place from, struct place to, double *east_m, double *north_m)
{
    double distance_m, azimuth_deg;
    geod_inverse(ellipsoid(), from.lat_deg, from.lon_deg, to.lat_deg, to.lon_deg, &distance_m,
                 &azimuth_deg, NULL);
    *east_m = distance_m * sin(azimuth_deg * RADIANS_PER_DEGREE);
    *north_m = distance_m * cos(azimuth_deg * RADIANS_PER_DEGREE);
}

struct place earth_travel(struct place from, double azimuth_deg, double distance_m)
{
    struct place to = from;
    geod_direct(ellipsoid(), from.lat_deg, from.lon_deg, azimuth_deg, distance_m, &to.lat_deg,
                &to.lon_deg, NULL);
    return to;
}

struct site earth_site(struct place place)
{
    double lat = place.lat_deg * RADIANS_PER_DEGREE, lon = place.lon_deg * RADIANS_PER_DEGREE;
    struct vector up = {cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)};
    return earth_site_with_normal(up, place.height_m);
}

struct site earth_site_with_normal(struct vector up, double height_m)
{
    const double eccentricity2 = EARTH_FLATTENING * (2 - EARTH_FLATTENING);
    double prime_vertical_m = EARTH_RADIUS_M / sqrt(1 - eccentricity2 * up.z * up.z);
    struct site site = {vector_scale(up, prime_vertical_m + height_m), up};
    site.position_m.z -= eccentricity2 * prime_vertical_m * up.z;
    return site;
}

struct place earth_place_with_normal(struct vector up, double height_m)
{
    return (struct place){
        .lat_deg = atan2(up.z, sqrt(up.x * up.x + up.y * up.y)) / RADIANS_PER_DEGREE,
        .lon_deg = atan2(up.y, up.x) / RADIANS_PER_DEGREE,
        .height_m = height_m,
    };
}

void earth_horizon(struct vector up, struct vector *east, struct vector *north)
{
    bool at_pole = up.x * up.x + up.y * up.y < 1e-30;
    *east = at_pole ? (struct vector){0, 1, 0} : vector_unit((struct vector){-up.y, up.x, 0});
    *north = vector_cross(up, *east);
}

double earth_elevation_deg(const struct site *site, struct vector target_m)
{
    return 90 - vector_angle_deg(site->up, vector_subtract(target_m, site->position_m));
}

struct vector earth_normal_toward(struct vector direction)
{
    direction.z /= (1 - EARTH_FLATTENING) * (1 - EARTH_FLATTENING);
    return vector_unit(direction);
}
