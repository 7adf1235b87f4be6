#include "doppler/leo/screen.h"

#include <stdlib.h>

#include "base/memory.h"

enum {
    MAX_ROUNDS = 10,
    BLOCKS = 8,
    FITTED_TERMS = 4,
    FEWEST_INDEPENDENT_POINTS = FITTED_TERMS + 2,
};

#define CLIP_DEVIATIONS 5.0
#define DEVIATIONS_PER_MEDIAN 1.4826 /* of the absolute values of normal errors */
#define LEAST_CLIP_HZ 1.0

/* Independent errors give a share below this about once in 300 curves. */
#define CORRELATED_SHARE 0.25

/* A wandering frequency's power falls with the square of the harmonic. The fit absorbs the
 * harmonics up to the third, and the blocks measure those about twice as high. */
#define HIDDEN_WANDER 4.0

static int compare_numbers(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static double median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_numbers);
    return values[count / 2];
}

/* Uses the points near the median of `residuals_hz`. Returns whether that changed any. */
static bool clip(struct curve *curve, const double *residuals_hz, double *scratch)
{
    for (size_t i = 0; i < curve->count; i++)
        scratch[i] = residuals_hz[i];
    double centre_hz = median(scratch, curve->count);
    for (size_t i = 0; i < curve->count; i++)
        scratch[i] = fabs(residuals_hz[i] - centre_hz);
    double limit_hz = fmax(CLIP_DEVIATIONS * DEVIATIONS_PER_MEDIAN * median(scratch, curve->count),
                           LEAST_CLIP_HZ);
    bool changed = false;
    for (size_t i = 0; i < curve->count; i++) {
        bool used = fabs(residuals_hz[i] - centre_hz) <= limit_hz;
        changed = changed || used != curve->samples[i].used;
        curve_set_used(curve, i, used);
    }
    return changed;
}

/* Independent errors average out over a block of points; slow ones do not. The ratio of the two
 * variances is the share of the points that count as independent. */
static double independent_share(const struct curve *curve, const double *residuals_hz)
{
    double sums_hz[BLOCKS] = {0}, squares = 0, block_squares = 0, used = (double)curve->used;
    for (size_t i = 0, rank = 0; i < curve->count; i++)
        if (curve->samples[i].used) {
            sums_hz[rank++ * BLOCKS / curve->used] += residuals_hz[i];
            squares += residuals_hz[i] * residuals_hz[i];
        }
    for (int block = 0; block < BLOCKS; block++)
        block_squares += sums_hz[block] * sums_hz[block] * BLOCKS / used;
    return fmin(1, (squares / (used - FITTED_TERMS)) / (block_squares / (BLOCKS - FITTED_TERMS)));
}

void screen_dense(struct curve *curve, struct screening *screening)
{
    double *residuals_hz = memory_resize(NULL, 2 * curve->count, sizeof *residuals_hz);
    double *scratch = residuals_hz + curve->count;
    struct sides *sides = &screening->sides;
    struct vector start = sides_find_start(curve);

    struct vector start_m = earth_site_with_normal(start, curve->height_m).position_m;
    for (size_t i = 0; i < curve->count; i++)
        residuals_hz[i] = curve_sent_hz(&curve->samples[i], start_m);
    clip(curve, residuals_hz, scratch);

    for (int round = 1; round <= MAX_ROUNDS; round++) {
        sides_fit(curve, start, sides);
        if (isinf(sides->fit[0].evidence))
            break;
        start = sides->fit[0].up;
        fit_prepare_rows(curve, &sides->fit[0]);
        for (size_t i = 0; i < curve->count; i++)
            residuals_hz[i] = fit_residual_hz(&sides->fit[0], &curve->samples[i]);
        if (round == MAX_ROUNDS || !clip(curve, residuals_hz, scratch)) {
            double share = independent_share(curve, residuals_hz);
            curve->weight = fmax(share, FEWEST_INDEPENDENT_POINTS / (double)curve->used);
            /* Residuals of a bending fit hide that much, even if the new weight straightens it. */
            bool bent = sides->fit[0].hypothesis.bends_per_min > 0;
            sides_refine(curve, NULL, sides);
            screening->hidden_error = share < CORRELATED_SHARE ? HIDDEN_WANDER : 1;
            if (bent || sides->fit[0].hypothesis.bends_per_min > 0)
                screening->hidden_error *= HIDDEN_BEND;
            break;
        }
    }
    free(residuals_hz);
}
