#pragma once

/* What is known, without a reference beacon, of the errors that beacons share during a pass. */

#include "doppler/leo/equations.h"

/* Standard deviations, by term; those of the beacon's own terms are unused. */
struct shared_errors {
    double deviation[ALL_TERMS];
};

/* `orbit_error_km` is along the track, or NaN to go by the age of the elements. */
struct shared_errors shared_errors_expected(double orbit_error_km, double age_days);

/* The wider errors that a reference beacon may reveal before it is disbelieved. */
struct shared_errors shared_errors_credible(const struct shared_errors *expected);

/* How far the errors at two places may differ. */
struct shared_errors shared_errors_between(const struct shared_errors *errors, double distance_km);

struct equations shared_errors_prior(const struct shared_errors *errors);
