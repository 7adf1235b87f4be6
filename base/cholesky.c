#include "base/cholesky.h"

#include <math.h>

bool cholesky_factor(struct triangle matrix, double least_share)
{
    for (size_t i = 0; i < matrix.size; i++) {
        double *row = triangle_row(matrix, i);
        for (size_t j = 0; j <= i; j++) {
            const double *other = triangle_row(matrix, j);
            double rest = row[j];
            for (size_t k = 0; k < j; k++)
                rest -= row[k] * other[k];
            if (j == i && !(rest > least_share * row[i]))
                return false;
            row[j] = j == i ? sqrt(rest) : rest / other[j];
        }
    }
    return true;
}

void cholesky_forward(struct triangle factor, double *vector)
{
    for (size_t i = 0; i < factor.size; i++) {
        const double *row = triangle_row(factor, i);
        double rest = vector[i];
        for (size_t k = 0; k < i; k++)
            rest -= row[k] * vector[k];
        vector[i] = rest / row[i];
    }
}

void cholesky_backward(struct triangle factor, double *vector)
{
    for (size_t i = factor.size; i-- > 0;) {
        for (size_t k = i + 1; k < factor.size; k++)
            vector[i] -= triangle_row(factor, k)[i] * vector[k];
        vector[i] /= triangle_row(factor, i)[i];
    }
}

double cholesky_log_determinant(struct triangle factor)
{
    /* One logarithm serves many pivots, as long as their product stays in range. */
    double sum = 0, product = 1;
    for (size_t i = 0; i < factor.size; i++) {
        product *= triangle_row(factor, i)[i];
        if (product > 1e100 || product < 1e-100) {
            sum += log(product);
            product = 1;
        }
    }
    return 2 * (sum + log(product));
}

void cholesky_invert(struct triangle factor, struct triangle inverse, double *scratch)
{
    for (size_t column = 0; column < factor.size; column++) {
        for (size_t i = 0; i < factor.size; i++)
            scratch[i] = i == column;
        cholesky_forward(factor, scratch);
        cholesky_backward(factor, scratch);
        for (size_t i = column; i < factor.size; i++)
            triangle_row(inverse, i)[column] = scratch[i];
    }
}
