#pragma once

/* From the frames of processed data to receptions. A record has only a count for its time, so it is
 * held back until live records have shown the count's epoch, or until the run ends. */

#include "radio/demodulator.h"
#include "radio/downlink/leo/carrier_loop.h"
#include "radio/downlink/leo/framer.h"

/* A record, and the carrier as it began to come. */
struct held_record {
    struct sarp_record record;
    struct carrier_point carrier;
};

/* Start with the first three members. Times count from the start of the recording. */
struct processed_data {
    struct sarp_scales scales;
    reception_handler *emit; /* gets `offset_s` from the recording's start */
    void *context;

    uint32_t words[SARP_RECORD_WORDS]; /* the newest, as a record may span two frames */
    size_t word_count;
    long parity_votes; /* for odd, less those for even */

    struct {
        struct held_record *items;
        size_t count, capacity;
    } held;
    bool has_epoch;
    double epoch_s, last_frame_s;
};

/* `carrier` is as at the frame's start, and has that time. */
void processed_take_frame(struct processed_data *data, const struct sarp_frame *frame,
                          struct carrier_point carrier);

/* Ends the pass, if there has been no frame for long. */
void processed_keep_time(struct processed_data *data, double now_s);

/* Emits the records that are held back, with no time if their epoch is not known. */
void processed_flush(struct processed_data *data);
void processed_close(struct processed_data *data);
