#pragma once

/* The downlink of a low-orbit satellite, from the samples around 1544.5 MHz: its carrier, the bands
 * of both kinds of repeater, and its processed data.
 *
 *     samples ── acquisition ── carrier loop ── channeliser ─┬─ demodulators, for each repeater
 *                                                            └─ half bits ── framer ── records
 */

#include "protocols/downlink/bands.h"
#include "radio/demodulator.h"
#include "radio/downlink/leo/carrier_loop.h"
#include "radio/downlink/settings.h"

struct leo_downlink;

/* `stream` describes the radio's samples. Those that are pushed are `center_hz` from their centre,
 * at `rate_hz`. Receptions are in the stream's terms. */
struct leo_downlink *leo_open(const struct demodulator_settings *stream,
                              const struct downlink_settings *settings, double center_hz,
                              double rate_hz);
void leo_push(struct leo_downlink *leo, const float complex *samples, size_t count);
void leo_flush(struct leo_downlink *leo);
/* After a flush, drops the carrier's history, which is in the times of the run that ended. */
void leo_forget(struct leo_downlink *leo);
void leo_close(struct leo_downlink *leo);

/* Doppler shifts only fall. A carrier that rises by this has I and Q exchanged; a burst that does
 * is a geostationary satellite's, seen against the falling carrier. */
#define RISING_HZ_PER_S 5.0

/* The carrier, from the stream's centre, at a time in the last seconds of this run. False when it
 * was not tracked then. */
bool leo_carrier_at(const struct leo_downlink *leo, double time_s, struct carrier_point *point);
bool leo_was_heard_lately(const struct leo_downlink *leo);
struct carrier_status leo_status(const struct leo_downlink *leo);
uint64_t leo_frame_count(const struct leo_downlink *leo);
