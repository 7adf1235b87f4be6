#pragma once

/* From the half bits of processed data to its frames. */

#include "protocols/downlink/sarp.h"

enum {
    FRAME_HALVES = 2 * SARP_FRAME_BITS,
    SYNC_HALVES = 2 * SARP_WORD_BITS,
};

struct sarp_frame {
    uint32_t words[SARP_FRAME_WORDS]; /* as received, the sync first */
    double time_s;                    /* of its start */
    bool follows;                     /* the frame before it, with nothing between */
};

typedef void sarp_frame_handler(const struct sarp_frame *frame, void *context);

/* Start with `{.take = ..., .context = ...}`. */
struct sarp_framer {
    sarp_frame_handler *take;
    void *context;

    /* A ring of a frame and the next one's sync. */
    float halves[FRAME_HALVES + SYNC_HALVES];
    uint64_t count;

    uint64_t expected; /* where the next frame starts; 0 before the first */
    float polarity;
};

void framer_push(struct sarp_framer *framer, float value, double time_s);

/* Hands over a last frame. The next half bit starts a new run. */
void framer_flush(struct sarp_framer *framer, double time_s);
