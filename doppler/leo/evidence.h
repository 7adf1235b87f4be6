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
    double bends_per_min;    /* the inverse of its time constant; 0 for a straight drift */
    bool noisy;              /* more so than beacons and satellites are built to be */
    double noise_hz;         /* the standard deviation of a frequency */
    double freedom;          /* the degrees of freedom of that estimate */
    double fast_probability; /* of all the classes from DRIFT_WARMING on, chosen or not */
};

/* Holds the drift to plausible values while a position is still far off. */
struct hypothesis hypothesis_for_search(const struct curve *curve);

/* What the prior adds to the drift's diagonal cell. */
double hypothesis_drift_stiffness(const struct hypothesis *hypothesis);

/* Solves for the drift under its prior, and for bend and twist unless it is straight. */
void hypothesis_solve_drift(const struct hypothesis *hypothesis, struct equations *equations);

/* Whether a term is among those that a fit estimates. */
static inline bool hypothesis_has_term(const struct hypothesis *hypothesis, int term)
{
    return term == TERM_BEND || term == TERM_TWIST ? hypothesis->bends_per_min > 0
                                                   : term != TERM_FOLD;
}

/* What two terms would still share once the drift is solved. */
double hypothesis_beyond_drift(const struct hypothesis *hypothesis,
                               const struct equations *equations, int a, int b);

enum {
    DRIFT_EQUATION_SIZE = 4 /* TERM_MEASURED, then TERM_DRIFT to TERM_TWIST */
};

/* The oscillator's part of the normal equations, given the terms that are solved. */
struct drift_equation {
    double cell[DRIFT_EQUATION_SIZE][DRIFT_EQUATION_SIZE]; /* the lower triangle */
};

struct drift_equation drift_equation_of(const struct equations *equations);

/* What is left when the drift and its bend are solved too. */
double drift_equation_misfit(const struct drift_equation *equation,
                             const struct hypothesis *hypothesis);

/* Chooses the likeliest hypothesis, or the likeliest `straight` one, and returns the evidence of
 * all of them together. All terms but the drift and its bend must be solved. */
double evidence_choose(const struct curve *curve, const struct drift_equation *equation,
                       bool straight, struct hypothesis *chosen);

/* Of one point that is wild and misses by this much. */
double evidence_of_wild_point(double miss_hz);

/* Of one that is not. `leverage` is its prediction's variance, over that of the noise. */
double evidence_of_good_point(double miss_hz, double leverage, double noise_hz, double freedom);

/* log(exp(a) + exp(b)) */
double evidence_sum(double a, double b);
