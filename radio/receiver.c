#include "radio/receiver.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "radio/demodulator_set.h"
#include "radio/first/demodulator.h"

struct receiver {
    struct receiver_settings settings;
    struct stream_origin origin;
    struct receiver_counts counts;
    struct demodulator_set demodulators;
};

/* Turns a demodulator's offsets into a time and a frequency. */
static void take_reception(const struct reception *relative, void *context)
{
    struct receiver *receiver = context;
    const struct stream_origin *origin = &receiver->origin;
    struct reception reception = *relative;
    struct burst *burst = &reception.burst;
    if (origin->time != UTC_UNKNOWN)
        burst->time = utc_add_seconds(origin->time, burst->offset_s);
    burst->offset_s += origin->offset_s;
    burst->frequency_hz = origin->center_hz + burst->offset_hz;
    receiver->counts.bursts++;
    receiver->counts.swapped += reception.swapped;
    receiver->settings.handler(&reception, receiver->settings.context);
}

static void start_demodulators(struct receiver *receiver)
{
    const struct demodulator_settings settings = {
        .content = receiver->settings.content,
        .rate_hz = receiver->settings.rate_hz,
        .center_hz = receiver->origin.center_hz,
        .run_offset_s = &receiver->origin.offset_s,
        .emit = take_reception,
        .context = receiver,
        .trace = receiver->settings.trace,
        .undecoded = &receiver->counts.undecoded,
    };
    demodulator_set_open(&receiver->demodulators, &demodulator_first_generation, &settings);
}

struct receiver *receiver_open(const struct receiver_settings *settings,
                               struct stream_origin origin)
{
    struct receiver *receiver = memory_zeroed(1, sizeof *receiver);
    receiver->settings = *settings;
    receiver->origin = origin;
    start_demodulators(receiver);
    return receiver;
}

void receiver_push(struct receiver *receiver, const float complex *samples, size_t count)
{
    demodulator_set_push(&receiver->demodulators, samples, count);
}

void receiver_flush(struct receiver *receiver)
{
    demodulator_set_flush(&receiver->demodulators);
}

void receiver_restart(struct receiver *receiver, struct stream_origin origin)
{
    receiver_flush(receiver);
    bool retuned = !isnan(origin.center_hz) && origin.center_hz != receiver->origin.center_hz;
    receiver->origin = origin;
    if (retuned) {
        demodulator_set_close(&receiver->demodulators);
        start_demodulators(receiver);
    }
}

struct receiver_counts receiver_counts(const struct receiver *receiver)
{
    return receiver->counts;
}

void receiver_close(struct receiver *receiver)
{
    demodulator_set_close(&receiver->demodulators);
    free(receiver);
}
