#include "doppler/orbits/earth.h"

#include <assert.h>
#include <geodesic.h>
#include <proj.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

#include "base/memory.h"

/* Set once, then only read. */
static struct geod_geodesic wgs84;
static pthread_key_t converter_key;
static pthread_once_t prepared = PTHREAD_ONCE_INIT;

/* PROJ's objects may not be shared between threads, so each has its own. */
struct converter {
    PJ_CONTEXT *context;
    PJ *to_cartesian;
};

static void converter_free(void *value)
{
    struct converter *converter = value;
    proj_destroy(converter->to_cartesian);
    proj_context_destroy(converter->context);
    free(converter);
}

static void prepare(void)
{
    geod_init(&wgs84, EARTH_RADIUS_M, EARTH_FLATTENING);
    pthread_key_create(&converter_key, converter_free);
}

static const struct geod_geodesic *ellipsoid(void)
{
    pthread_once(&prepared, prepare);
    return &wgs84;
}

static void ignore_message(void *context, int level, const char *message)
{
    (void)context, (void)level, (void)message;
}

/* PROJ opens its database if it can find it, which takes 13 ms; this conversion needs none. */
static PJ_CONTEXT *context_without_database(void)
{
    const char *const nowhere = "/nonexistent";
    PJ_CONTEXT *context = proj_context_create();
    proj_log_func(context, NULL, ignore_message);
    proj_context_set_search_paths(context, 1, &nowhere);
    return context;
}

static PJ *to_cartesian(void)
{
    pthread_once(&prepared, prepare);
    struct converter *converter = pthread_getspecific(converter_key);
    if (!converter) {
        converter = memory_zeroed(1, sizeof *converter);
        converter->context = context_without_database();
        converter->to_cartesian = proj_create(converter->context, "+proj=cart +ellps=WGS84");
        assert(converter->to_cartesian);
        pthread_setspecific(converter_key, converter);
    }
    return converter->to_cartesian;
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
    PJ_XYZ xyz = proj_trans(to_cartesian(), PJ_FWD, proj_coord(lon, lat, place.height_m, 0)).xyz;
    return (struct site){
        .position_m = {xyz.x, xyz.y, xyz.z},
        .up = {cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)},
    };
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
