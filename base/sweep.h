#pragma once

/* The sweep operator (Goodnight, 1979): least squares that solves for one unknown at a time, in any
 * order. Sweeping the symmetric matrix M on the pivot k gives
 *
 *     M[k][k] = -1 / M[k][k],   M[i][k] = M[i][k] / M[k][k],
 *     M[i][j] = M[i][j] - M[i][k] M[j][k] / M[k][k].
 *
 * When M holds normal equations beside their right-hand side, the swept rows then hold estimates
 * and their negated covariance, and the other rows what is still unexplained. */

enum {
    SWEEP_MAX_SIZE = 16
};

/* Works on the lower triangle of `size` rows that are `stride` cells apart, and returns the pivot.
 * It is inlined so that the compiler unrolls it for a constant size. */
static inline __attribute__((always_inline)) double sweep_on(double *cells, const int stride,
                                                             const int size, int k)
{
    double column[SWEEP_MAX_SIZE], pivot = cells[k * stride + k], inverse = 1 / pivot;
#pragma GCC unroll 16
    for (int i = 0; i < size; i++)
        column[i] = i > k ? cells[i * stride + k] : cells[k * stride + i];
#pragma GCC unroll 16
    for (int i = 0; i < size; i++) {
        double factor = column[i] * inverse;
#pragma GCC unroll 16
        for (int j = 0; j <= i; j++)
            cells[i * stride + j] -= factor * column[j];
    }
    for (int i = 0; i < k; i++)
        cells[k * stride + i] = column[i] * inverse;
    for (int i = k + 1; i < size; i++)
        cells[i * stride + k] = column[i] * inverse;
    cells[k * stride + k] = -inverse;
    return pivot;
}
