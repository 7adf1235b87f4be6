#pragma once

/* Undoes whatever linear filter lies between a burst's phase and its audio: the discriminator,
 * de-emphasis, coupling capacitors, a loudspeaker. It is learnt anew from each burst. */

#include "radio/first/bit_clock.h"

/* Fits the filter that best turns the waveform into the first `count` beliefs, and stores its
 * output for all FRAME_LONG_BITS. No bit's own belief counts towards its value, so a wrong belief
 * does not confirm itself. False when the waveform is silent. */
bool equaliser_read(const struct waveform *waveform, const struct bit_clock *clock,
                    const float *beliefs, size_t count, float *values);

/* Reads the last bits of a short message again, into their places in `bits` and `beliefs`, by
 * filters that stop short of the noise after it. No filter of ours may have spread that noise over
 * the waveform. An unprotected bit that it or a click has hit gets a belief of 0. */
void equaliser_read_short_end(const struct waveform *waveform, const struct bit_clock *clock,
                              float *beliefs, uint8_t *bits);
