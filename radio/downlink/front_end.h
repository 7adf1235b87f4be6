#pragma once

/* Every downlink in the samples of a radio that is tuned near 1544.5 MHz. Each band that they cover
 * is cut out and given to demodulators of its own.
 *
 *     samples ── channeliser ─┬─ demodulators, for each shifted band
 *                             └─ the low-orbit downlink
 *
 * It is used like a demodulator. Its receptions have the path `downlink`. */

#include "radio/demodulator.h"
#include "radio/downlink/settings.h"

struct front_end;

/* `stream->center_hz` is the tuned frequency. */
struct front_end *front_end_open(const struct demodulator_settings *stream,
                                 const struct downlink_settings *settings);
void front_end_push(struct front_end *front_end, const float complex *samples, size_t count);
void front_end_flush(struct front_end *front_end);
void front_end_close(struct front_end *front_end);

struct carrier_status front_end_carrier(const struct front_end *front_end);
uint64_t front_end_frame_count(const struct front_end *front_end);
