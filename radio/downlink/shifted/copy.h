#pragma once

/* One satellite's copy of a burst: what is known of it, its fit to the samples, and its
 * cancellation. */

#include "radio/downlink/shifted/block.h"
#include "radio/first/bit_clock.h"

/* Copies of one burst come this near to each other. The paths through medium orbits differ by up to
 * 45 ms, and the Doppler shifts of the two Galileo satellites in eccentric orbits by 12 kHz. */
#define COPIES_SPREAD_S 0.06
#define COPIES_SPREAD_HZ 16e3

struct relayed_copy {
    struct carrier carrier; /* from the band's centre */
    struct bit_clock clock;
    double amplitude;
    double density; /* of the noise */

    /* The log-likelihood ratio of each bit, above 0 for a 1, from this copy alone. */
    float llrs[FRAME_LONG_BITS];

    /* Once its message is known: as it has been cancelled. */
    struct frame sent;
    double deviation_rad;
};

/* The samples of a copy that has not been cancelled, turned back by its carrier. They last until
 * the next wide channel is taken from the block. */
struct channel copy_baseband(struct band_block *block, const struct relayed_copy *copy);

/* Fits the carrier to the baseband before the message is known, and turns the baseband further by
 * what it finds. The copy's ratios say what there is to say of the bits, and may be all zero. */
void copy_fit_carrier(struct relayed_copy *copy, struct channel *baseband);

/* Sets the copy's ratios from its baseband, clock and amplitude, and returns the mean that they
 * have if the burst is there. */
double copy_read_bits(struct relayed_copy *copy, const struct channel *baseband);

/* Fits the copy to its baseband as a transmission of `sent`, and subtracts it from the block. */
void copy_fit_and_cancel(struct band_block *block, struct relayed_copy *copy,
                         struct channel *baseband, const struct frame *sent);

/* The same for one that has been cancelled, now that its neighbours are too. */
void copy_refit(struct band_block *block, struct relayed_copy *copy, const struct frame *sent);

/* Subtracts a fitted copy from a later block that it reaches into. */
void copy_cancel(struct band_block *block, const struct relayed_copy *copy);

/* Subtracts what is expected of a copy whose message is not known, by its ratios. A `sign` of -1
 * puts that back. */
void copy_cancel_expected(struct band_block *block, const struct relayed_copy *copy, float sign);

static inline double copy_cn0_hz(const struct relayed_copy *copy)
{
    return copy->amplitude * copy->amplitude / copy->density;
}
