#pragma once

/* A first-generation burst as one path delivers it: what is known of it, and its fit to the
 * samples. A downlink has a copy for each satellite, and a direct band has one.
 *
 * A `whole` channel is one as it was cut from the band. A `baseband` has been turned back by the
 * copy's carrier, and a function that moves the carrier turns the baseband with it. */

#include "radio/first/carrier.h"
#include "radio/first/decision.h"

struct burst_copy {
    struct carrier carrier; /* from the band's centre */
    struct bit_clock clock;
    double amplitude;
    double density;     /* of the noise */
    bool sweeps_slowly; /* probably, as through a medium orbit */
    bool lacks_preamble;
    bool has_tones; /* of others, among its sidebands */

    /* The log-likelihood ratio of each bit, above 0 for a 1, from this copy alone. */
    float llrs[FRAME_LONG_BITS];

    struct frame sent; /* empty until copy_fit() */
    double deviation_rad;
};

#define PHASE_CELL_S 0.02
enum {
    PHASE_TRACK_CELLS = 30
};

struct phase_cell {
    double time_s, phase_rad;
    double weight; /* one over the variance; 0 where there is no signal */
};

/* What a fit has left of a copy's phase. The cells count from the start of the run, so they are the
 * same for all copies. */
struct phase_track {
    long first_cell;
    struct phase_cell whole[PHASE_TRACK_CELLS];
    struct phase_cell sidebands[PHASE_TRACK_CELLS]; /* which a tone on the carrier does not move */
};

/* A first guess. The match's frequency counts from the band's centre. */
struct burst_copy copy_from_match(const struct carrier_match *match, double density);

/* The part of the channel that holds the burst. */
struct channel copy_span(const struct burst_copy *copy, const struct channel *whole);

/* Turns that part back, and returns it. */
struct channel copy_baseband(const struct burst_copy *copy, const struct channel *whole);

/* Fits the carrier by what a decision believes of the bits, and returns the amplitude that fits.
 * `decision` may be NULL. Beliefs that come from the same noise overstate a weak amplitude. */
double copy_fit_carrier(struct burst_copy *copy, struct channel *baseband,
                        const struct decision *decision);

/* Fits the carrier and the amplitude to the sidebands of a known message alone, which a tone on the
 * carrier does not disturb. */
void copy_fit_carrier_to_bits(struct burst_copy *copy, struct channel *baseband,
                              const struct decision *decision);

/* Searches for the bit clock within `doubt_s` of the copy's, and decides from this copy alone. */
struct decision copy_find_bits(struct burst_copy *copy, const struct channel *baseband,
                               double doubt_s);

/* Fits the carrier and the clock to a decision that may have wrong bits, and decides again. */
void copy_refine(struct burst_copy *copy, struct channel *baseband, struct decision *decision);

/* Sets the copy's ratios from its baseband, clock and amplitude, and returns the mean that they
 * have if the burst is there. */
double copy_read_bits(struct burst_copy *copy, const struct channel *baseband);

/* Fits the whole model to the baseband, as a transmission of the decision's bits. */
void copy_fit(struct burst_copy *copy, struct channel *baseband, const struct decision *decision);

/* Of a copy that has been fitted. */
void copy_track_phase(const struct burst_copy *copy, const struct channel *baseband,
                      struct phase_track *track);
double copy_middle_s(const struct burst_copy *copy);

/* Adds `scale` times the copy's samples: as fitted, or before that as its ratios expect them. */
void copy_add(const struct burst_copy *copy, double scale, const struct channel *whole);

static inline double copy_cn0_hz(const struct burst_copy *copy)
{
    return copy->amplitude * copy->amplitude / copy->density;
}
