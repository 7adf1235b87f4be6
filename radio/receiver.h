#pragma once

/* Finds and decodes every burst in a stream of samples, anywhere in its band, in constant memory.
 * A receiver has no clock and no I/O; different receivers may run in different threads. */

#include "radio/demodulator.h"

#define RECEIVER_LEAST_RATE_HZ 4e3
#define RECEIVER_GREATEST_RATE_HZ 10e6

/* What holds for the first sample of an unbroken run. */
struct stream_origin {
    double offset_s;  /* from the recording's start */
    utc_t time;       /* or UTC_UNKNOWN */
    double center_hz; /* or NaN */
};

struct receiver_settings {
    enum stream_content content;
    double rate_hz; /* within the limits above */
    reception_handler *handler;
    void *context;
    struct signal_trace *trace; /* passed to signal_measure; may be NULL */
};

struct receiver_counts {
    uint64_t bursts;
    uint64_t swapped;   /* of those */
    uint64_t undecoded; /* a carrier and a sync were there, but the bits could not be trusted */
};

struct receiver;

struct receiver *receiver_open(const struct receiver_settings *settings,
                               struct stream_origin origin);

/* Calls the handler once for each burst, within a second of its end. Bursts that do not
 * overlap come in order of time. */
void receiver_push(struct receiver *receiver, const float complex *samples, size_t count);

/* Ends the run, and reports the bursts that are still held back. */
void receiver_flush(struct receiver *receiver);

/* Flushes, and takes the next sample as the first of a new run: after a gap or a retuning. */
void receiver_restart(struct receiver *receiver, struct stream_origin origin);

struct receiver_counts receiver_counts(const struct receiver *receiver);
void receiver_close(struct receiver *receiver);
