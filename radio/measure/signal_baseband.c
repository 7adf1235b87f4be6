#include "radio/measure/signal_baseband.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

/* The part of a half bit that even edges of 400 us leave alone. */
#define SETTLED_MIDDLE 0.55
#define SETTLED_WIDTH 0.5

enum {
    SMOOTHING_HALVES = 8 /* on either side */
};

static double complex *sum_without_carrier(const struct signal_capture *capture)
{
    double step_s = 1 / capture->rate_hz;
    double first_hz = capture->offset_hz - capture->sweep_hz_per_s * capture->first_bit_s;
    double complex turn = 1, step = cexp(-2 * M_PI * I * first_hz * step_s);
    double complex bend = cexp(-2 * M_PI * I * capture->sweep_hz_per_s * step_s * step_s);
    double complex *sums = memory_zeroed(capture->count + 1, sizeof *sums);
    for (size_t i = 0; i < capture->count; i++) {
        sums[i + 1] = sums[i] + capture->samples[i] * turn;
        turn *= step;
        step *= bend;
    }
    return sums;
}

/* The integral up to a time, by the cubic through the four nearest sums. */
static double complex integral(const struct baseband *baseband, double time_s)
{
    double position = time_s * baseband->rate_hz + 0.5;
    if (!(position >= 1))
        return 0;
    if (position >= (double)baseband->count - 1)
        return baseband->sums[baseband->count];
    const double complex *sum = baseband->sums + (size_t)position;
    double x = position - floor(position);
    return (x + 1) * (x - 2) / 2 * ((x - 1) * sum[0] - x * sum[1]) +
           x * (x - 1) / 6 * ((x + 1) * sum[2] - (x - 2) * sum[-1]);
}

double complex baseband_mean(const struct baseband *baseband, double time_s, double width_s)
{
    return (integral(baseband, time_s + width_s / 2) - integral(baseband, time_s - width_s / 2)) /
           (width_s * baseband->rate_hz);
}

int baseband_sign(const struct baseband *baseband, int half)
{
    return frame_phase_sign(baseband->frame, half);
}

/* Neighbouring half bits of the preamble differ by noise alone. */
static void measure_level(struct baseband *baseband)
{
    double power = 0, noise = 0;
    double complex last = 0;
    for (int half = -BASEBAND_PREAMBLE_HALVES - 1; half < 0; half++) {
        double complex mean =
            baseband_mean(baseband, baseband_time(baseband, half), baseband->half_bit_s);
        if (half >= -BASEBAND_PREAMBLE_HALVES) {
            power += creal(mean * conj(last)) / BASEBAND_PREAMBLE_HALVES;
            noise += pow(cabs(mean - last), 2) / 2 / BASEBAND_PREAMBLE_HALVES;
        }
        last = mean;
    }
    baseband->amplitude = sqrt(power);
    baseband->cn0_hz = power / (noise * baseband->half_bit_s);
}

void baseband_read_phases(struct baseband *baseband)
{
    int count = BASEBAND_PREAMBLE_HALVES + baseband_halves(baseband);
    double nominal_rad[BASEBAND_MAX_HALVES];
    double complex carrier[BASEBAND_MAX_HALVES];
    for (int i = 0; i < count; i++) {
        int half = i - BASEBAND_PREAMBLE_HALVES;
        nominal_rad[i] = FRAME_PHASE_RAD * baseband_sign(baseband, half);
        carrier[i] = baseband_mean(baseband, baseband_time(baseband, half + SETTLED_MIDDLE),
                                   SETTLED_WIDTH * baseband->half_bit_s) *
                     cexp(-I * nominal_rad[i]);
    }
    double middle_rad = 0;
    for (int i = 0; i < count; i++) {
        /* Whole bits, so that a deviation other than the nominal one cancels. */
        int bit_start = i - i % 2;
        double complex sum = 0;
        for (int k = bit_start - SMOOTHING_HALVES; k < bit_start + 2 + SMOOTHING_HALVES; k++)
            sum += k >= 0 && k < count ? carrier[k] : 0;
        middle_rad += remainder(carg(sum) - middle_rad, 2 * M_PI);
        baseband->middle_rad[i] = middle_rad;
        baseband->settled_rad[i] = middle_rad + carg(carrier[i] * conj(sum)) + nominal_rad[i];
    }
}

void baseband_init(struct baseband *baseband, const struct signal_capture *capture)
{
    *baseband = (struct baseband){
        .frame = capture->frame,
        .off_centre = capture->off_centre,
        .sums = sum_without_carrier(capture),
        .count = capture->count,
        .rate_hz = capture->rate_hz,
        .first_bit_s = capture->first_bit_s,
        .half_bit_s = 0.5 / capture->bit_rate,
    };
    measure_level(baseband);
    baseband_read_phases(baseband);
}

void baseband_close(struct baseband *baseband)
{
    free(baseband->sums);
}
