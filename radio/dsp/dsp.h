#pragma once

/* Small pieces that the signal processing shares. */

#include <complex.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>

/* Compiles a function a second time for AVX2, and lets the loader choose. The compiler vectorises
 * loops of DSP_LANES steps at -O2. */
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define DSP_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define DSP_VECTORISED
#endif

enum {
    DSP_LANES = 64
};

static inline float complex dsp_complex(float real, float imaginary)
{
    return (union {
               float parts[2];
               float complex value;
           }){{real, imaginary}}
        .value;
}

static inline float dsp_power(float complex z)
{
    return crealf(z) * crealf(z) + cimagf(z) * cimagf(z);
}

/* The product, without the checks for infinities that C puts around `a * b`. */
static inline float complex dsp_times(float complex a, float complex b)
{
    return dsp_complex(crealf(a) * crealf(b) - cimagf(a) * cimagf(b),
                       crealf(a) * cimagf(b) + cimagf(a) * crealf(b));
}

static inline float complex dsp_phasor(double angle_rad)
{
    float reduced = (float)(angle_rad - 2 * M_PI * (double)(long)(angle_rad / (2 * M_PI)));
    return dsp_complex(cosf(reduced), sinf(reduced));
}

/* Of a multiple of 8 values, in an order that the compiler can vectorise. */
static inline float dsp_sum(const float *values, size_t count)
{
    float sums[8] = {0};
    for (size_t done = 0; done < count; done += 8)
        for (size_t i = 0; i < 8; i++)
            sums[i] += values[done + i];
    return ((sums[0] + sums[4]) + (sums[1] + sums[5])) +
           ((sums[2] + sums[6]) + (sums[3] + sums[7]));
}

/* The mean power of the noise among these powers, from their geometric mean, which a few carriers
 * hardly move. A positive float's bits are close to a linear function of its logarithm, and the
 * mean of exponential noise is e^0.577 times its geometric mean. */
static inline float dsp_noise_power(const float *powers, size_t count)
{
    union {
        float value;
        uint32_t bits;
    } word;
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        word.value = powers[i];
        sum += word.bits;
    }
    word.bits = (uint32_t)(sum / count);
    return 1.78F * word.value;
}

/* A position in samples as an index from 0 to `count`. */
static inline size_t dsp_index(double position, size_t count)
{
    return position > 0 ? (position < (double)count ? (size_t)(position + 0.5) : count) : 0;
}
