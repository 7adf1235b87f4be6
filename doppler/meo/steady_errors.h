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
 * A station that is astray adds errors that all its satellites share. If its place is off by ds,
 * the way down has those of dr = -ds. If its clock is ahead by T, each satellite is taken to be
 * further on by dr = v T and dv = a T.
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
    double station_place_km, station_clock_s; /* 0 unless it is astray */
};

static inline bool is_astray(const struct orbit_errors *errors)
{
    return errors->station_place_km > 0 || errors->station_clock_s > 0;
}

struct site_errors {
    double path[MEASURES]; /* for each satellite, at an elevation of 30 degrees */
    double height_km;
    double speed_m_per_s; /* on each axis */
};

/* What is seen of the ionosphere and the beacons' heights: the usual, or nothing, as in a
 * simulation. */
enum site_kind {
    SITE_ORDINARY,
    SITE_CALM,
    SITE_KINDS,
};

extern const struct site_errors SITES[SITE_KINDS];

/* One account of a beacon's steady errors, and its prior probability. */
struct error_class {
    const struct orbit_errors *orbits; /* without a calibration */
    enum site_kind references;         /* with one: what their sites are taken to be */
    struct site_errors site;
    double share;
    double shift_km; /* on each axis: an error of the place that no residual shows */
    bool only_noise; /* the steady errors are too small to matter */
    bool unusual;    /* poor orbits, or a beacon that moves */
};

enum orbit_grade {
    ORBITS_EXACT,
    ORBITS_GOOD,
    ORBITS_FAIR,
    ORBITS_USUAL,
    ORBITS_POOR,
    ORBIT_CLASSES,
};

enum {
    MAX_ERROR_CLASSES = 3 * SITE_KINDS + 2, /* when calibrated, with two of beacons that move */
};

enum astray_kind {
    ASTRAY_SLIGHTLY,
    ASTRAY_CLOCK,
    ASTRAY_PLACE,
    ASTRAY_BY_MINUTES,
    ASTRAY_GROSSLY,
    ASTRAY_KINDS,
};

/* An account of a station that is astray. */
struct astray_station {
    double place_km, clock_s; /* standard deviations */
    double share;             /* its prior odds against a sound station */
    double allowance;         /* the odds that it is given in a radius, which errs towards doubt */
    struct orbit_errors errors[ORBIT_CLASSES];
};

/* How fast the errors of frequency that it causes change, as the lines of sight turn. */
double astray_drift_hz_per_min(const struct astray_station *station, bool via_downlink);

struct error_model {
    struct orbit_errors orbits[ORBIT_CLASSES];
    double orbit_shares[ORBIT_CLASSES];
    size_t orbit_count;
    struct astray_station astray;               /* for references, which measure its errors */
    struct astray_station rivals[ASTRAY_KINDS]; /* for a beacon that none calibrates */
    bool ages;                                  /* the errors of element sets grow with their age */
    bool height_stated;
};

struct error_model error_model_of(const struct locate_options *options);

/* These fill the classes, and return their number. A calibration gives the probability of each kind
 * of site for its references, and the orbits are left to it. */
size_t error_model_classes(const struct error_model *model, struct error_class *classes);
size_t error_model_astray_classes(const struct error_model *model,
                                  const struct astray_station *station,
                                  struct error_class *classes);
size_t error_model_calibrated_classes(const struct error_model *model,
                                      const double site_shares[SITE_KINDS],
                                      struct error_class *classes);

/* One beacon's view of one satellite, over some bursts. */
struct link_view {
    const struct copy *first;
    uint32_t norad;
    utc_t time;
    struct line_of_sight sight;
    struct line_of_sight down; /* from the station, for copies off a downlink; else zero */
    double slant;       /* the length of its path through the ionosphere, over that at 30 degrees */
    double orbit_scale; /* how much larger its orbit's errors are than those of the class */
    double per_km2[MEASURES],
        per_m2_per_s2[MEASURES]; /* the variances that orbit errors of 1 give */
    struct state satellite;      /* its mean */
    bool by_clock;               /* that state was found from the records' times */
};

/* Of each link, from the copies as they were last filled. */
void link_views_of(const struct arrivals *arrivals, const struct error_model *model,
                   struct link_view *views);

/* Of the error that a beacon's path to the satellite has to itself. */
double path_variance(const struct site_errors *site, double slant, enum measure measure);

/* Of all its errors, for a station that is not astray. */
double steady_variance(const struct orbit_errors *errors, const struct site_errors *site,
                       const struct link_view *view, enum measure measure);

/* One steady term of a view, and what each cause of errors does to it. It needs no copies. */
struct steady_error {
    uint32_t norad;
    enum measure measure;
    utc_t time;
    double slant;
    struct vector position, velocity; /* a kilometre, and a metre a second, in the orbit's class */
    struct vector station;            /* a kilometre in the station's place */
    double clock;                     /* a second in its clock */
    struct place site;                /* of that station; zero unless it came off a downlink */
};

/* Fills them by steady term. */
void steady_errors_of(const struct link_view *views, size_t count, struct steady_error *errors);

/* Of what the two share, which is all but their paths. */
double steady_covariance(const struct orbit_errors *errors, const struct steady_error *one,
                         const struct steady_error *other);
