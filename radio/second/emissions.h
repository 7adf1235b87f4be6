#pragma once

/* A second-generation burst's spectrum, averaged over its length in 100 Hz as C/S T.018 2.3.2 asks:
 * against the mask of Figure 2-5, and the share of its power outside the 100 kHz band. Offsets are
 * from the burst's own carrier, so that the radio's error is not in them. */

#include "protocols/burst.h"
#include "radio/measure/signal_trace.h"
#include "radio/second/replica.h"

#define EMISSIONS_BAND_HZ 50e3

double emissions_mask_dbc(double offset_hz);

/* The replica must have been fitted to the raw ring, and the burst have its power and its C/N0.
 * `spectrum` may be NULL. */
void emissions_measure(const struct spread_channel *channel, const struct burst_track *track,
                       const struct replica *replica, struct burst *burst,
                       struct signal_spectrum *spectrum);
