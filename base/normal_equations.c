#include "base/normal_equations.h"

#include <math.h>

void normal_equations_add(struct normal_equations *equations, const double *row, double value,
                          double weight)
{
    for (size_t i = 0; i < equations->size; i++) {
        equations->right[i] += weight * row[i] * value;
        for (size_t j = 0; j <= i; j++)
            equations->matrix[i][j] += weight * row[i] * row[j];
    }
}

static bool factor(struct normal_equations *equations)
{
    for (size_t i = 0; i < equations->size; i++) {
        double *row = equations->matrix[i];
        for (size_t j = 0; j <= i; j++) {
            double rest = row[j];
            for (size_t k = 0; k < j; k++)
                rest -= row[k] * equations->matrix[j][k];
            if (j == i && !(rest > 1e-12 * row[i]))
                return false;
            row[j] = j == i ? sqrt(rest) : rest / equations->matrix[j][j];
        }
    }
    return true;
}

static void substitute_forward(const struct normal_equations *equations, const double *in,
                               double *out)
{
    for (size_t i = 0; i < equations->size; i++) {
        out[i] = in[i];
        for (size_t k = 0; k < i; k++)
            out[i] -= equations->matrix[i][k] * out[k];
        out[i] /= equations->matrix[i][i];
    }
}

bool normal_equations_solve(struct normal_equations *equations, double *solution)
{
    if (!factor(equations))
        return false;
    substitute_forward(equations, equations->right, solution);
    for (size_t i = equations->size; i-- > 0;) {
        for (size_t k = i + 1; k < equations->size; k++)
            solution[i] -= equations->matrix[k][i] * solution[k];
        solution[i] /= equations->matrix[i][i];
    }
    return true;
}

double normal_equations_leverage(const struct normal_equations *equations, const double *row)
{
    double whitened[NORMAL_EQUATIONS_LIMIT] = {0}, leverage = 0;
    substitute_forward(equations, row, whitened);
    for (size_t i = 0; i < equations->size; i++)
        leverage += whitened[i] * whitened[i];
    return leverage;
}
