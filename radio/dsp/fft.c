#include "radio/dsp/fft.h"

#include <fftw3.h>
#include <math.h>
#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>

#include "base/memory.h"

enum {
    SIZE_STEP = 128,
    ANY_STEPS = 24, /* a shorter transform is quick at any length */
};

static pthread_mutex_t planner_lock = PTHREAD_MUTEX_INITIALIZER;

void fft_init(struct fft *fft, size_t size, enum fft_direction direction)
{
    *fft = (struct fft){size, fftwf_alloc_complex(size), fftwf_alloc_complex(size), NULL};
    if (!fft->input || !fft->output)
        abort();
    /* An estimated plan is the same on every run, and so are its rounding errors. */
    pthread_mutex_lock(&planner_lock);
    fft->plan = fftwf_plan_dft_1d((int)size, fft->input, fft->output,
                                  direction == FFT_FORWARD ? FFTW_FORWARD : FFTW_BACKWARD,
                                  FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
    pthread_mutex_unlock(&planner_lock);
}

void fft_run(const struct fft *fft)
{
    fftwf_execute(fft->plan);
}

void fft_close(struct fft *fft)
{
    pthread_mutex_lock(&planner_lock);
    fftwf_destroy_plan(fft->plan);
    pthread_mutex_unlock(&planner_lock);
    fftwf_free(fft->input);
    fftwf_free(fft->output);
}

size_t fft_fast_size(double least)
{
    size_t steps = (size_t)ceil(least / SIZE_STEP), best = SIZE_MAX;
    if (steps < ANY_STEPS)
        return steps * SIZE_STEP;
    /* Estimated plans for lengths with fives in them are up to twice as fast as for powers of 2. */
    static const size_t odd_factors[] = {5, 15, 25, 45, 75, 125};
    for (size_t i = 0; i < COUNT_OF(odd_factors); i++) {
        size_t multiple = odd_factors[i];
        while (multiple < steps)
            multiple *= 2;
        best = multiple < best ? multiple : best;
    }
    return best * SIZE_STEP;
}
