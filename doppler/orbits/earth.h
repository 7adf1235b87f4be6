#pragma once

/* Places on the WGS 84 ellipsoid. Safe to call from any thread. */

#include "doppler/orbits/vector.h"

#define EARTH_RADIUS_M 6378137.0 /* at the equator */
#define EARTH_FLATTENING (1 / 298.257223563)
#define EARTH_MEAN_RADIUS_KM 6371.0
#define EARTH_ROTATION_RAD_PER_S 7.29211514670698e-5

struct place {
    double lat_deg;
    double lon_deg;
    double height_m; /* above the ellipsoid */
};

/* The geodesic between two places, whatever their heights. */
double earth_distance_m(struct place from, struct place to);

/* Where `to` lies on an azimuthal equidistant map centred on `from`. */
void earth_offset_m(struct place from, struct place to, double *east_m, double *north_m);

/* The end of a geodesic, at the height of its start. */
struct place earth_travel(struct place from, double azimuth_deg, double distance_m);

/* A place in Earth-centred, Earth-fixed coordinates. */
struct site {
    struct vector position_m;
    struct vector up; /* the unit normal of the ellipsoid */
};

struct site earth_site(struct place place);

/* The site with this unit normal. A normal has no pole and no 180th meridian, so this is how the
 * solver moves over the Earth. */
struct site earth_site_with_normal(struct vector up, double height_m);
struct place earth_place_with_normal(struct vector up, double height_m);

/* The unit vectors of the horizon. At a pole, those of the meridian 0. */
void earth_horizon(struct vector up, struct vector *east, struct vector *north);

double earth_elevation_deg(const struct site *site, struct vector target_m);

/* The normal where a ray from the Earth's centre meets the ellipsoid. */
struct vector earth_normal_toward(struct vector direction);
