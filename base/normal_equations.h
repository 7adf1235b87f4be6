#pragma once

/* Weighted linear least squares, by Cholesky's method. */

#include <stdbool.h>
#include <stddef.h>

enum {
    NORMAL_EQUATIONS_LIMIT = 40
};

/* Start with `{.size = unknowns}`. */
struct normal_equations {
    size_t size;
    double matrix[NORMAL_EQUATIONS_LIMIT][NORMAL_EQUATIONS_LIMIT]; /* the lower triangle */
    double right[NORMAL_EQUATIONS_LIMIT];
};

void normal_equations_add(struct normal_equations *equations, const double *row, double value,
                          double weight);

/* Factors the matrix in place. False when the rows do not determine the unknowns. */
bool normal_equations_solve(struct normal_equations *equations, double *solution);

/* After solving: how much of its own fitted value a row of weight 1 decides, from 0 to 1. */
double normal_equations_leverage(const struct normal_equations *equations, const double *row);
