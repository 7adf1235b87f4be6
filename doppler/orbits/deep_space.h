#pragma once

/* What SGP4 adds for periods of 225 minutes and more: the pull of the Sun and the Moon, and the
 * resonance of half-day and one-day orbits with the Earth's gravity. The equations are those of
 * Hujsak, in Spacetrack Report No. 3, as revised by Vallado and others (AIAA 2006-6753). The short
 * names are their symbols. Angles are in radians and times in minutes. */

#include <stddef.h>

#include "base/utc.h"

/* Mean elements, or their rates. */
struct mean_elements {
    double motion, e, i, node, perigee, anomaly;
};

/* One perturbing body's periodic terms: the factors of f2, f3 and sin f. */
struct third_body {
    double anomaly0, motion, eccentricity;
    double e[3], i[3], l[3], gh[3], h[3];
};

/* amplitude sin(perigees w + longitudes L - phase) adds to the rate of the mean motion. */
struct resonance_term {
    double amplitude, perigees, longitudes, phase;
};

/* A plain value. */
struct deep_space {
    struct third_body bodies[2];
    struct mean_elements rates; /* secular, from both bodies */

    /* The resonant longitude L is anomaly + orders (node - sidereal angle), plus the perigee for a
     * one-day orbit. */
    size_t term_count;
    struct resonance_term terms[10];
    double orders, longitude0, longitude_lead, sidereal0;
    double motion0, perigee0, perigee_rate;
};

/* Leaves the resonance to resonance.h. */
void deep_space_init(struct deep_space *model, utc_t epoch, const struct mean_elements *at_epoch);

/* Both change elements that the near-Earth theory has brought to that time. */
void deep_space_add_secular(const struct deep_space *model, double minutes,
                            struct mean_elements *mean);
void deep_space_add_periodic(const struct deep_space *model, double minutes,
                             struct mean_elements *mean);
