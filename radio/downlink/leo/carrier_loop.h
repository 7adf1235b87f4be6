#pragma once

/* Tracks the phase of a low-orbit satellite's carrier, and gives what modulates it. */

#include <stdbool.h>

#include "radio/dsp/dsp.h"

/* Of the samples: the carrier's reach, and the upper edge of a repeater's band on either side. */
#define LEO_FLAT_HZ 262e3
#define LEO_RATE_HZ 544e3

enum {
    LOOP_CELL_SAMPLES = 2 * DSP_LANES, /* about half a bit of processed data */
    LOOP_STEP_CELLS = 11,
    LOOP_STEP_SAMPLES = LOOP_STEP_CELLS * LOOP_CELL_SAMPLES, /* about 2.5 ms */
};

/* The carrier at one time. */
struct carrier_point {
    double time_s, offset_hz, sweep_hz_per_s;
};

struct carrier_loop {
    double rate_hz;
    uint64_t steps;

    /* The phase, and its first two derivatives, in the middle of the next step. */
    double state[3], covariance[3][3];

    /* Running means, in the units of a step's mean sample. */
    double power;                 /* of the carrier and the noise */
    double in_phase;              /* the carrier, as far as the loop is locked */
    double noise, noise_and_data; /* the variance from the real part, and from the imaginary */
};

/* `start` is the carrier at the first sample, to within a few hertz. */
void carrier_loop_init(struct carrier_loop *loop, double rate_hz, struct carrier_point start);

/* Takes LOOP_STEP_SAMPLES, and stores as many of the modulation, as real numbers. */
void carrier_loop_step(struct carrier_loop *loop, const float complex *samples,
                       float complex *modulation);

/* With its time from the first sample. */
struct carrier_point carrier_loop_point(const struct carrier_loop *loop);
double carrier_loop_cn0_dbhz(const struct carrier_loop *loop);
bool carrier_loop_is_locked(const struct carrier_loop *loop);
