#pragma once

/* The solver's least-squares problem, linearised at one position. The frequencies are turned back
 * into those that the beacon sent, and these are explained by a sum of terms. */

#include <stdbool.h>

enum term {
    TERM_MEASURED, /* the right-hand side, in Hz */
    TERM_CARRIER,  /* Hz */
    TERM_DRIFT,    /* Hz a minute */
    TERM_BEND,     /* the frequency's second derivative in minutes */
    TERM_TWIST,    /* and its third */
    TERM_ALONG,    /* a move of the beacon along the ground track, in km */
    TERM_ACROSS,   /* and across it */
    TERM_FOLD,     /* the square of its distance from the ground track, in km2; never estimated */
    BEACON_TERMS,

    /* Errors that all beacons nearby share during a pass. */
    TERM_CLOCK = BEACON_TERMS, /* s */
    TERM_ORBIT_ALONG,          /* km */
    TERM_ORBIT_ACROSS,
    TERM_ORBIT_RADIAL,
    TERM_IONOSPHERE, /* vertical electron content, in TEC units */
    ALL_TERMS,
};

/* Normal equations with their right-hand side: a symmetric matrix of which only the first `terms`
 * rows and columns count. Only the lower triangle is stored. */
struct equations {
    int terms;
    double cell[ALL_TERMS][ALL_TERMS];
};

static inline double equations_at(const struct equations *equations, int a, int b)
{
    return a > b ? equations->cell[a][b] : equations->cell[b][a];
}

/* The sum of squares that the solved terms leave. */
static inline double equations_misfit(const struct equations *equations)
{
    return equations->cell[TERM_MEASURED][TERM_MEASURED];
}

/* Of a solved term. */
static inline double equations_estimate(const struct equations *equations, int term)
{
    return equations->cell[term][TERM_MEASURED];
}

/* Of two solved terms, for measurements of unit variance. */
static inline double equations_covariance(const struct equations *equations, int a, int b)
{
    return -equations_at(equations, a, b);
}

/* Solves for one more term (the sweep operator), in any order. The cells of the unsolved terms
 * become what the solved ones cannot explain. Returns the pivot: the product of the pivots is the
 * determinant. */
double equations_solve_for(struct equations *equations, int term);

void equations_add(struct equations *sum, double weight, const struct equations *addend);

/* Keeps the right-hand side and the shared terms, as a prior for another beacon. */
void equations_keep_shared(struct equations *equations);
