#include "radio/receiver.h"

#include <stdlib.h>

#include "base/memory.h"
#include "radio/first/demodulator.h"

enum {
    MAX_DEMODULATORS = 4
};

struct receiver {
    struct receiver_settings settings;
    struct stream_origin origin;
    struct receiver_counts counts;
    struct {
        const struct demodulator *demodulator;
        void *state;
    } running[MAX_DEMODULATORS];
    size_t running_count;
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

static void start_demodulator(struct receiver *receiver, const struct demodulator *demodulator)
{
    const struct demodulator_settings settings = {
        .content = receiver->settings.content,
        .rate_hz = receiver->settings.rate_hz,
        .emit = take_reception,
        .context = receiver,
        .trace = receiver->settings.trace,
        .undecoded = &receiver->counts.undecoded,
    };
    receiver->running[receiver->running_count].demodulator = demodulator;
    receiver->running[receiver->running_count++].state = demodulator->open(&settings);
}

struct receiver *receiver_open(const struct receiver_settings *settings,
                               struct stream_origin origin)
{
    struct receiver *receiver = memory_zeroed(1, sizeof *receiver);
    receiver->settings = *settings;
    receiver->origin = origin;
    start_demodulator(receiver, &demodulator_first_generation);
    return receiver;
}

void receiver_push(struct receiver *receiver, const float complex *samples, size_t count)
{
    for (size_t i = 0; i < receiver->running_count; i++)
        receiver->running[i].demodulator->push(receiver->running[i].state, samples, count);
}

void receiver_flush(struct receiver *receiver)
{
    for (size_t i = 0; i < receiver->running_count; i++)
        receiver->running[i].demodulator->flush(receiver->running[i].state);
}

void receiver_restart(struct receiver *receiver, struct stream_origin origin)
{
    receiver_flush(receiver);
    receiver->origin = origin;
}

struct receiver_counts receiver_counts(const struct receiver *receiver)
{
    return receiver->counts;
}

void receiver_close(struct receiver *receiver)
{
    for (size_t i = 0; i < receiver->running_count; i++)
        receiver->running[i].demodulator->close(receiver->running[i].state);
    free(receiver);
}
