#pragma once

/* Despreading. A track says where a burst's chips and carrier are. Along it the channel is
 * resampled onto a grid of exactly four samples a chip, with the carrier taken off. The grid is
 * then correlated with the chips at 32 lags, a quarter of a symbol at a time. Those sums hold all
 * that later steps need: any chip shape and any small change of the track can be tried on them. */

#include "radio/second/channel.h"
#include "radio/second/waveform.h"

#define GRID_RATE_HZ (GRID_STEPS * CHIP_RATE)

enum {
    GRID_STEPS = 4,     /* a chip */
    GRID_MARGIN = 3840, /* samples before and after the burst: 25 ms */
    GRID_COUNT = GRID_STEPS * BURST_CHIPS + 2 * GRID_MARGIN,
    LAGS = DSP_LANES / 2,
    PROMPT_LAG = LAGS / 2,
    SYMBOL_PARTS = 4,
    BURST_PARTS = BURST_SYMBOLS * SYMBOL_PARTS,
    PART_CHIPS = SYMBOL_CHIPS / SYMBOL_PARTS,
};

/* With t from the middle, the carrier's phase is phase + 2 pi (offset t + sweep t^2 / 2) + wander.
 */
struct burst_track {
    double middle_s; /* in the channel */
    double chip_rate;
    double phase_rad, offset_hz, sweep_hz_per_s;
    float wander_rad[BURST_SYMBOLS]; /* in the middle of each symbol */
};

/* Those of the Q rail are turned back by a right angle, so both rails read alike. */
struct correlation {
    float complex sums[RAILS][BURST_PARTS][LAGS];
};

/* The middle of a symbol, from that of the burst. */
static inline double symbol_time_s(int symbol)
{
    return (symbol + 0.5 - BURST_SYMBOLS / 2.0) * SYMBOL_S;
}

/* The grid's sample in the middle of a rail's chip. */
static inline int grid_index(enum rail rail, int chip)
{
    return GRID_MARGIN + GRID_STEPS * chip + GRID_STEPS / 2 * (1 + (int)rail);
}

double track_phase_rad(const struct burst_track *track, double from_middle_s);

/* Fills GRID_COUNT samples from a ring at `rate_hz`. */
void grid_sample(const struct sample_ring *ring, double rate_hz, const struct burst_track *track,
                 float complex *grid);

/* The reverse: takes a grid out of the ring. It overwrites the grid. */
void grid_subtract(struct sample_ring *ring, double rate_hz, const struct burst_track *track,
                   float complex *grid);

void grid_despread(const float complex *grid, const struct chips *chips,
                   struct correlation *correlation);

/* Adds a pulse of LAGS samples for each of a rail's chips, which reverses the despreading. */
void grid_spread(float complex *grid, const struct chips *chips, enum rail rail,
                 const float complex *pulse);
