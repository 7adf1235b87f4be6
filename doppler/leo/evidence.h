#pragma once

/* What the solver believes of oscillators and receivers before it sees a curve, and how a curve
 * weighs those beliefs. Evidence is the logarithm of a marginal likelihood, up to a constant that
 * all explanations of one curve share. */

#include "doppler/leo/curve.h"

enum drift_class {
    DRIFT_STABLE,
    DRIFT_SETTLING, /* about the limit of C/S T.001: a part in 1e9 a minute */
    DRIFT_WARMING,
    DRIFT_FREE, /* no beacon in order, but the downlinks of small satellites */
    DRIFT_CLASSES,
};

/* An explanation of a curve. */
struct hypothesis {
    enum drift_class drift;
    double drift_hz_per_min; /* the standard deviation of the drift's prior */
    bool noisy;              /* more so than beacons and satellites are built to be */
    double noise_hz;         /* the standard deviation of a frequency */
    double freedom;          /* the degrees of freedom of that estimate */
};

/* Holds the drift to plausible values while a position is still far off. */
struct hypothesis hypothesis_for_search(const struct curve *curve);

/* What the prior adds to the drift's diagonal cell. */
double hypothesis_drift_stiffness(const struct hypothesis *hypothesis);

/* The drift's part of the normal equations, given the terms that are solved. */
struct drift_equation {
    double information, projection, misfit;
};

struct drift_equation drift_equation_of(const struct equations *equations);

/* What is left when the drift is solved too, under a prior of this stiffness. */
double drift_equation_misfit(struct drift_equation equation, double stiffness);

/* Chooses the likeliest hypothesis, and returns the evidence of all of them together. All terms
 * but the drift must be solved. */
double evidence_choose(const struct curve *curve, struct drift_equation equation,
                       struct hypothesis *chosen);

/* Of one point that is wild and misses by this much. */
double evidence_of_wild_point(double miss_hz);

/* Of one that is not. `leverage` is its prediction's variance, over that of the noise. */
double evidence_of_good_point(double miss_hz, double leverage, double noise_hz, double freedom);

/* log(exp(a) + exp(b)) */
double evidence_sum(double a, double b);
