#pragma once

/* What is believed of the errors that do not average out over a window.
 *
 * A satellite's position is off by dr, its velocity by dv, and the station's measurements through
 * it by dt and df. Along the line of sight u, which turns at the rate u', a beacon's copies are off
 * by
 *
 *     u.dr / c + dt   in time,      df - (f / c) (u'.dr + u.dv)   in frequency.
 *
 * A copy off a downlink has the same again along the station's line of sight, at 3.8 times the
 * frequency.
 *
 * All beacons in its footprint share those eight numbers, which change over hours. Each beacon adds
 * errors of its own: its path through the ionosphere, and its height. How large all these are is
 * not known beforehand, so there are a few classes, and the evidence weighs them. */

#include "doppler/meo/arrivals.h"
#include "doppler/options.h"

/* Standard deviations. */
struct orbit_errors {
    double position_km, velocity_m_per_s; /* on each axis */
    double station[MEASURES];
};

struct site_errors {
    double path[MEASURES]; /* for each satellite, at an elevation of 30 degrees */
    double height_km;
    double speed_m_per_s; /* on each axis */
};

/* One account of a beacon's steady errors, and its prior probability. */
struct error_class {
    size_t orbits; /* an index into the classes of orbits */
    struct site_errors site;
    double share;
    double shift_km; /* on each axis: an error of the place that no residual shows */
    bool only_noise; /* the steady errors are too small to matter */
};

/* What is seen of the ionosphere and the beacons' heights: nothing, as in a simulation, or the
 * usual. */
extern const struct site_errors CALM_SITE, ORDINARY_SITE;

enum {
    ORBIT_CLASSES = 5,
    MAX_ERROR_CLASSES = ORBIT_CLASSES + 2, /* with two of beacons that move */
};

struct error_model {
    struct orbit_errors orbits[ORBIT_CLASSES];
    double orbit_shares[ORBIT_CLASSES];
    size_t orbit_count;
    bool ages; /* the errors of element sets grow with their age */
    bool height_stated;
    struct vector station_m; /* where downlinks were received */
};

struct error_model error_model_of(const struct locate_options *options);

/* Fills the classes, and returns their number. `of_references` is what the references show of their
 * own sites, or NULL without a calibration; with one, the orbits are left to it. */
size_t error_model_classes(const struct error_model *model, const struct site_errors *of_references,
                           struct error_class classes[MAX_ERROR_CLASSES]);

/* One beacon's view of one satellite, over some bursts. */
struct link_view {
    uint32_t norad;
    utc_t time;
    struct line_of_sight sight;
    struct line_of_sight down; /* from the station, for copies off a downlink; else zero */
    double slant;       /* the length of its path through the ionosphere, over that at 30 degrees */
    double orbit_scale; /* how much larger its orbit's errors are than those of the class */
};

/* Of each link, from the copies as they were last filled. */
void link_views_of(const struct arrivals *arrivals, const struct error_model *model,
                   struct link_view *views);

/* Of the error that a beacon's path to the satellite has to itself. */
double path_variance(const struct site_errors *site, const struct link_view *view,
                     enum measure measure);

/* Of the errors that the two views share. */
double steady_covariance(const struct orbit_errors *errors, const struct link_view *one,
                         enum measure one_measure, const struct link_view *other,
                         enum measure other_measure);
