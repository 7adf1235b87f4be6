#pragma once

/* Runs one connection to a radio through the receiver. */

#include "ingest/live/cutter.h"
#include "ingest/live/radio.h"
#include "radio/dsp/level_meter.h"
#include "radio/dsp/spectrum_meter.h"

struct live_counts {
    uint64_t samples, dropped_samples;
    struct sdr_receiver_counts receiver;
};

/* How the band has looked since the last time that this was told. */
struct live_view {
    double rate_hz;                     /* as the radio gives it */
    float spectrum_dbfs[SPECTRUM_BINS]; /* NaN when unknown */
    struct sample_levels levels;
    double step; /* of the converter; 0 when unknown */
    struct carrier_status carrier;
    enum search_effort search_effort; /* that the computer can afford */
};

struct live_listener {
    reception_handler *on_burst;

    /* What has been added since the last call: with the first samples, about every second of
     * them, and at the end. */
    void (*on_counts)(const struct live_counts *added, const struct live_view *view, void *context);
    void *context;

    const struct cut_taker *cut_taker; /* NULL when no samples are kept */
};

void live_counts_add(struct live_counts *total, const struct live_counts *added);

/* Returns, with the reason, when the stream ends, its time stays in doubt or `stop_fd` is readable.
 * Times come from dating.h, unless the settings give the stream's start. */
void live_listen(const struct radio_settings *settings, int stop_fd,
                 const struct live_listener *listener, struct error *reason);
