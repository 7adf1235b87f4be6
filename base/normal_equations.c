#include "base/normal_equations.h"

#include <string.h>

#include "base/cholesky.h"

void normal_equations_add(struct normal_equations *equations, const double *row, double value,
                          double weight)
{
    for (size_t i = 0; i < equations->size; i++) {
        equations->right[i] += weight * row[i] * value;
        for (size_t j = 0; j <= i; j++)
            equations->matrix[i][j] += weight * row[i] * row[j];
    }
}

static struct triangle triangle_of(const struct normal_equations *equations)
{
    return (struct triangle){(double *)equations->matrix, equations->size, NORMAL_EQUATIONS_LIMIT};
}

bool normal_equations_solve(struct normal_equations *equations, double *solution)
{
    if (!cholesky_factor(triangle_of(equations), 1e-12))
        return false;
    memcpy(solution, equations->right, equations->size * sizeof *solution);
    cholesky_forward(triangle_of(equations), solution);
    cholesky_backward(triangle_of(equations), solution);
    return true;
}

double normal_equations_leverage(const struct normal_equations *equations, const double *row)
{
    double whitened[NORMAL_EQUATIONS_LIMIT] = {0}, leverage = 0;
    memcpy(whitened, row, equations->size * sizeof *row);
    cholesky_forward(triangle_of(equations), whitened);
    for (size_t i = 0; i < equations->size; i++)
        leverage += whitened[i] * whitened[i];
    return leverage;
}
