#include "doppler/leo/shared_errors.h"

#include "doppler/orbits/earth.h"

/* By day at middle latitudes, below 850 km. It is taken as an uncertainty, not as a correction. */
#define IONOSPHERE_TECU 25.0
#define IONOSPHERE_SCALE_KM 1000.0

/* SGP4's error along the track at the epoch. */
#define FRESH_ELEMENTS_KM 1.0

/* The growth with age and the proportions of the three axes are those between successive public
 * element sets of the Sarsat satellites from 2000 to 2014. */
struct shared_errors shared_errors_expected(double orbit_error_km, double age_days)
{
    bool stated = !isnan(orbit_error_km);
    double along_km =
        stated ? orbit_error_km : hypot(FRESH_ELEMENTS_KM, age_days * (0.75 + 0.03 * age_days));
    return (struct shared_errors){{
        [TERM_CLOCK] = 0.001,
        [TERM_ORBIT_ALONG] = along_km,
        [TERM_ORBIT_ACROSS] = stated ? 0.05 * along_km : hypot(0.1, 0.045 * age_days),
        [TERM_ORBIT_RADIAL] = stated ? 0.03 * along_km : hypot(0.05, 0.025 * age_days),
        [TERM_IONOSPHERE] = IONOSPHERE_TECU,
    }};
}

struct shared_errors shared_errors_credible(const struct shared_errors *expected)
{
    struct shared_errors credible = {{
        [TERM_CLOCK] = 0.25, /* any wider, and a survey 10 km off would pass for a late clock */
        [TERM_ORBIT_ALONG] = FRESH_ELEMENTS_KM,
        [TERM_ORBIT_ACROSS] = 0.3, /* which covers a UT1 - UTC left unset */
        [TERM_ORBIT_RADIAL] = 0.1,
        [TERM_IONOSPHERE] = 1.5 * IONOSPHERE_TECU,
    }};
    for (int term = BEACON_TERMS; term < ALL_TERMS; term++)
        credible.deviation[term] = fmax(credible.deviation[term], expected->deviation[term]);
    return credible;
}

struct shared_errors shared_errors_between(const struct shared_errors *errors, double distance_km)
{
    /* An orbit's periodic error changes over a radian of it. A clock's error is the same
     * everywhere, and so is most of a large error along the track: an error in eccentricity moves
     * a satellite only twice as far along the track as it does radially. */
    struct shared_errors difference = *errors;
    difference.deviation[TERM_CLOCK] = 0;
    difference.deviation[TERM_ORBIT_ALONG] =
        fmax(FRESH_ELEMENTS_KM, 2 * errors->deviation[TERM_ORBIT_RADIAL]);
    for (int term = TERM_ORBIT_ALONG; term <= TERM_ORBIT_RADIAL; term++)
        difference.deviation[term] *= distance_km / EARTH_MEAN_RADIUS_KM;
    difference.deviation[TERM_IONOSPHERE] *= distance_km / IONOSPHERE_SCALE_KM;
    return difference;
}

struct equations shared_errors_prior(const struct shared_errors *errors)
{
    const double least_deviation = 1e-4;
    struct equations prior = {.terms = ALL_TERMS};
    for (int term = BEACON_TERMS; term < ALL_TERMS; term++) {
        double deviation = fmax(errors->deviation[term], least_deviation);
        prior.cell[term][term] = 1 / (deviation * deviation);
    }
    return prior;
}
