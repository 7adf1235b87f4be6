#pragma once

/* Small pieces that the signal processing shares. */

#include <complex.h>
#include <math.h>
#include <stddef.h>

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

/* A position in samples as an index from 0 to `count`. */
static inline size_t dsp_index(double position, size_t count)
{
    return position > 0 ? (position < (double)count ? (size_t)(position + 0.5) : count) : 0;
}
