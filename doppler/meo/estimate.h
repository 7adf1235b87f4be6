#pragma once

/* The likeliest motion near a starting one. Each class of steady errors is a normal prior, under
 * which the linearised problem is solved exactly, with and without faults of single satellites. The
 * classes are then averaged by their evidence. */

#include "doppler/ellipse.h"
#include "doppler/meo/references.h"

struct estimate_setting {
    const struct error_model *model;
    const struct reference_calibration *calibration;
    const struct reference_beacon *surveyed; /* if set, the beacon is taken to be at its place */
    const struct satellite_faults *suspects; /* that other beacons have found; may be NULL */
    double noise[MEASURES];
    const struct astray_station *astray; /* NULL when its place and clock are taken to be right */
};

struct estimate {
    struct motion motion; /* at rest unless it is moving */
    bool moving;
    bool calibrated;
    bool only_noise;              /* as its likeliest class has */
    bool astray;                  /* as in its setting */
    bool plainly_astray;          /* far astray, and so surely that other windows may be told */
    double unusual;               /* the probability of the classes that are, and of faults */
    double evidence;              /* -INFINITY when there is no fit */
    double misfit;                /* chi-squared, under the likeliest class */
    struct covariance covariance; /* of a normal distribution that stands for the mixture */
    double radius_95_km;
    double unproved_radius_km;      /* what it takes to allow for errors of the station, or 0 */
    struct satellite_faults faults; /* that its own copies show, beyond what it was told */

    /* Where the arrivals were last filled, and the step from there, with the steady errors
     * that the calibration and the faults give. */
    struct motion origin;
    double terms[MAX_TERMS];
};

/* Of the prior of a place that is not surveyed. */
#define UNSURVEYED_KM 3000.0

void estimate_from(struct arrivals *arrivals, const struct estimate_setting *setting,
                   struct motion start, struct estimate *estimate);
