#pragma once

/* A captured burst with its carrier taken out, readable at any time between its samples. */

#include "radio/measure/signal_capture.h"

/* Half bits are counted from the first of bit 1; those of the preamble are negative. */
enum {
    BASEBAND_PREAMBLE_HALVES = 80, /* 100 ms, which even a faulty beacon's preamble has */
    BASEBAND_MAX_HALVES = BASEBAND_PREAMBLE_HALVES + 2 * FRAME_LONG_BITS,
};

struct baseband {
    const struct frame *frame;
    double complex *sums; /* of the samples before each index */
    size_t count;
    double rate_hz;
    double first_bit_s, half_bit_s;
    bool off_centre; /* as in the capture */

    double amplitude;
    double cn0_hz;

    /* For each half bit, unwrapped: the phase that it settles at, and what is left of the carrier's
     * there, smoothed. Under the data the latter lies midway between the two settled phases. */
    double settled_rad[BASEBAND_MAX_HALVES];
    double middle_rad[BASEBAND_MAX_HALVES];
};

void baseband_init(struct baseband *baseband, const struct signal_capture *capture);
void baseband_close(struct baseband *baseband);

/* Reads the phases again, after a change to the bit clock. */
void baseband_read_phases(struct baseband *baseband);

/* The mean over `width_s` around a time. Beyond the capture, samples are 0. */
double complex baseband_mean(const struct baseband *baseband, double time_s, double width_s);

/* 1 for a positive phase, -1 for a negative one and 0 for the preamble. */
int baseband_sign(const struct baseband *baseband, int half);

static inline int baseband_halves(const struct baseband *baseband)
{
    return 2 * (int)baseband->frame->count;
}

static inline double baseband_time(const struct baseband *baseband, double halves)
{
    return baseband->first_bit_s + halves * baseband->half_bit_s;
}

static inline double baseband_settled(const struct baseband *baseband, int half)
{
    return baseband->settled_rad[BASEBAND_PREAMBLE_HALVES + half];
}

static inline double baseband_middle(const struct baseband *baseband, int half)
{
    return baseband->middle_rad[BASEBAND_PREAMBLE_HALVES + half];
}
