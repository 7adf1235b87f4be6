#include "radio/measure/signal_leak.h"

#include <math.h>

/* Means of this length pass 10 kHz around the carrier, as an analyser's filter would. */
#define MEAN_S 0.1e-3

/* Test reports read the level 1 ms before the rise. The limit holds until 0.6 ms before it. */
#define READING_BEFORE_S 1e-3
#define READING_SPAN_S 0.4e-3

#define QUIET_SPAN_S 10e-3

/* Over this time a signal keeps the burst's phase only if it is within some 2 Hz of its carrier. */
#define LEAST_COHERENT_S 40e-3

/* The mean power of four readings of noise is over this many times its usual value in under one
 * burst of a million. */
#define NOISE_PEAK_RATIO 6.25

/* Less than the rounding of any samples, and keeps the logarithm finite. */
#define LEAST_SHARE 1e-15

static double complex share_at(const struct baseband *baseband, double from_s, long index)
{
    return baseband_mean(baseband, from_s + ((double)index + 0.5) * MEAN_S, MEAN_S) /
           baseband->amplitude;
}

/* Of what is left without a steady `carrier`. */
static double power_beside(const struct baseband *baseband, double complex carrier, double from_s,
                           double span_s)
{
    long count = lround(span_s / MEAN_S);
    double sum = 0;
    for (long i = 0; i < count; i++)
        sum += pow(cabs(share_at(baseband, from_s, i) - carrier), 2);
    return fmax(sum / (double)count, LEAST_SHARE);
}

static double mean_power(const struct baseband *baseband, double from_s, double span_s)
{
    return power_beside(baseband, 0, from_s, span_s);
}

/* A leaking carrier cancels between neighbours, and noise does not. */
static double noise_power(const struct baseband *baseband, double from_s)
{
    long count = lround(QUIET_SPAN_S / MEAN_S) - 1;
    double sum = 0;
    for (long i = 0; i < count; i++)
        sum += pow(cabs(share_at(baseband, from_s, i + 1) - share_at(baseband, from_s, i)), 2) / 2;
    return sum / (double)count;
}

void signal_measure_leak(const struct baseband *baseband, struct leak_times times,
                         struct burst_signal *signal)
{
    double from_s = times.rise_s - READING_BEFORE_S - READING_SPAN_S / 2;
    if (!(from_s - QUIET_SPAN_S >= times.first_s))
        return;
    /* What is there far from the burst too may be the receiver's own, such as its DC offset. */
    double idle = mean_power(baseband, times.first_s, QUIET_SPAN_S);
    if (times.last_s - QUIET_SPAN_S > times.end_s)
        idle = fmin(idle, mean_power(baseband, times.last_s - QUIET_SPAN_S, QUIET_SPAN_S));
    /* But a carrier on the burst's very frequency is the beacon's, unless that offset is there. */
    double silence_s = from_s - times.first_s;
    if (baseband->off_centre && silence_s >= LEAST_COHERENT_S) {
        double complex leak =
            baseband_mean(baseband, times.first_s + silence_s / 2, silence_s) / baseband->amplitude;
        idle = fmin(idle, power_beside(baseband, leak, times.first_s, QUIET_SPAN_S));
    }
    double background = fmax(idle, noise_power(baseband, from_s - QUIET_SPAN_S));
    signal->power_before_dbc = 10 * log10(mean_power(baseband, from_s, READING_SPAN_S));
    signal->power_before_floor_dbc = 10 * log10(NOISE_PEAK_RATIO * background);
}
