#include "radio/measure/signal_ramp.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

size_t ramp_step(const double *values, size_t count, double level)
{
    size_t best = 0;
    double sum = 0, least_sum = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        sum += values[i] - level;
        if (sum < least_sum) {
            least_sum = sum;
            best = i + 1;
        }
    }
    return best;
}

static void smooth(double *values, size_t count, size_t reach)
{
    double *sums = memory_zeroed(count + 1, sizeof *sums);
    for (size_t i = 0; i < count; i++)
        sums[i + 1] = sums[i] + values[i];
    for (size_t i = reach; i + reach < count; i++)
        values[i] = (sums[i + reach + 1] - sums[i - reach]) / (double)(2 * reach + 1);
    free(sums);
}

struct ramp ramp_find(double *values, size_t count)
{
    /* From 30 % to 70 % takes about a third of the climb, and noise hardly moves those points. */
    size_t third = ramp_step(values, count, 0.7) - ramp_step(values, count, 0.3);
    smooth(values, count, third * 3 / 10);
    return (struct ramp){values, count, ramp_step(values, count, 0.5)};
}

double ramp_crossing(const struct ramp *ramp, double level)
{
    const double *values = ramp->values;
    size_t above = ramp->middle;
    while (above < ramp->count && values[above] < level)
        above++;
    while (above > 0 && values[above - 1] >= level)
        above--;
    if (above == 0 || above == ramp->count)
        return NAN;
    return (double)above - (values[above] - level) / (values[above] - values[above - 1]);
}
