#pragma once

/* Where a noisy curve that climbs from about 0 to about 1 crosses a level. */

#include <stddef.h>

struct ramp {
    double *values;
    size_t count;
    size_t middle; /* where it passes 0.5 */
};

/* The place of the step that best parts the values below a level from those above it. */
size_t ramp_step(const double *values, size_t count, double level);

/* Takes `values`, and smooths them in place over a fifth of the time that they take to climb. That
 * removes most of the noise, and lengthens the climb by about 1 %. */
struct ramp ramp_find(double *values, size_t count);

/* The crossing nearest to the middle, as an index with a fraction; NaN when there is none. */
double ramp_crossing(const struct ramp *ramp, double level);
