#include "ingest/live/live.h"

#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "base/memory.h"
#include "ingest/live/dating.h"
#include "ingest/live/read_ahead.h"
#include "ingest/live/shedding.h"
#include "protocols/downlink/bands.h"
#include "radio/measure/spurious.h"

enum {
    BUFFER_BYTES = READ_AHEAD_BLOCK_BYTES + 2 * sizeof(double) /* and part of a sample */
};

struct live_session {
    const struct stream_info *stream;
    const struct live_listener *listener;
    struct sdr_receiver *receiver;
    struct dating dating;
    struct cutter *cutter;
    struct signal_trace trace;
    bool may_shed;
    struct shedding shedding;
    struct spectrum_meter spectrum;
    struct level_meter levels;
    double step;
    struct live_counts told;
    _Alignas(float complex) unsigned char bytes[BUFFER_BYTES];
    float complex samples[BUFFER_BYTES];
};

void live_counts_add(struct live_counts *total, const struct live_counts *added)
{
    total->samples += added->samples;
    total->dropped_samples += added->dropped_samples;
    total->receiver.bursts += added->receiver.bursts;
    total->receiver.swapped += added->receiver.swapped;
    total->receiver.one_sideband += added->receiver.one_sideband;
    total->receiver.undecoded += added->receiver.undecoded;
    total->receiver.frames += added->receiver.frames;
    total->receiver.undated += added->receiver.undated;
}

static bool is_replay(const struct live_session *session)
{
    return session->stream->start != UTC_UNKNOWN;
}

static void pass_on(const struct reception *reception, void *context)
{
    struct live_session *session = context;
    cutter_date(session->cutter, &reception->burst);
    session->listener->on_burst(reception, session->listener->context);
}

/* As `measure` does, so that a record and its samples give the same result. */
static void keep_spectrum_to_band(struct reception *reception)
{
    struct burst *burst = &reception->burst;
    if (reception->trace && burst->message.generation == 1 && !isnan(burst->signal.spurious_db) &&
        burst->frequency_hz > SPURIOUS_BAND_LOW_HZ && burst->frequency_hz < SPURIOUS_BAND_HIGH_HZ)
        spurious_summarise_band(&reception->trace->spectrum, burst);
}

static void stamp(const struct reception *found, void *context)
{
    struct live_session *session = context;
    struct reception reception = *found;
    keep_spectrum_to_band(&reception);
    cutter_mark(session->cutter, &reception.burst);
    if (is_replay(session))
        pass_on(&reception, session);
    else
        dating_take(&reception, &session->dating);
}

static void count_delivery(struct live_session *session, size_t count,
                           const struct queued_block *queued)
{
    double step_s = dating_count(
        &session->dating,
        &(struct sample_delivery){count, queued->arrived_s, queued->arrived_s - queued->asked_s,
                                  queued->block.overflowed, queued->block.stamp_s});
    if (step_s != 0 && !is_replay(session))
        log_warning(DATING_STEP_TEXT, step_s);
}

static void tell_counts(struct live_session *session)
{
    const struct live_counts told = session->told;
    const struct live_counts now = {session->dating.clock.received,
                                    is_replay(session) ? 0 : session->dating.clock.dropped,
                                    sdr_receiver_counts(session->receiver)};
    const struct live_counts added = {
        now.samples - told.samples,
        now.dropped_samples - told.dropped_samples,
        {now.receiver.bursts - told.receiver.bursts, now.receiver.swapped - told.receiver.swapped,
         now.receiver.one_sideband - told.receiver.one_sideband,
         now.receiver.undecoded - told.receiver.undecoded,
         now.receiver.frames - told.receiver.frames, now.receiver.undated - told.receiver.undated}};
    struct live_view view = {.rate_hz = session->stream->rate_hz,
                             .levels = level_meter_take(&session->levels),
                             .step = session->step,
                             .search_effort = session->shedding.effort,
                             .carrier = sdr_receiver_carrier(session->receiver)};
    spectrum_meter_take(&session->spectrum, view.spectrum_dbfs);
    session->told = now;
    session->listener->on_counts(&added, &view, session->listener->context);
}

static void receive(struct live_session *session, size_t count, double arrived_s)
{
    double start_s = dating_now_s();
    sdr_receiver_push(session->receiver, session->samples, count);
    struct block_timing timing = {.length_s = (double)count / session->stream->rate_hz,
                                  .waited_s = start_s - arrived_s,
                                  .busy_s = dating_now_s() - start_s};
    if (session->may_shed)
        sdr_receiver_afford(session->receiver, shedding_count(&session->shedding, timing));
}

static bool is_worth_keeping(const struct live_session *session, struct error *reason)
{
    return is_replay(session) || !sample_clock_stays_in_doubt(&session->dating.clock) ||
           error_set(reason, "samples were lost or are held up, and only a new connection can "
                             "tell their time");
}

static void pump(struct live_session *session, struct radio *radio, struct error *reason)
{
    const struct sample_format *format = &session->stream->format;
    size_t size = sample_format_bytes(format), held = 0;
    struct read_ahead *queue =
        read_ahead_open(radio, is_replay(session) ? 0 : SHEDDING_ROOM_S, dating_now_s, reason);
    if (!queue)
        return;
    for (struct queued_block *queued;
         is_worth_keeping(session, reason) && (queued = read_ahead_take(queue, reason));
         free(queued)) {
        memcpy(session->bytes + held, queued->bytes, queued->block.size);
        size_t count = (held + queued->block.size) / size;
        uint64_t dropped = session->dating.clock.dropped;
        count_delivery(session, count, queued);
        cutter_push(session->cutter, session->bytes, count);
        samples_convert(format, session->bytes, count, session->samples);
        receive(session, count, queued->arrived_s);
        level_meter_push(&session->levels, session->samples, count);
        spectrum_meter_push(&session->spectrum, session->samples, count);
        held = (held + queued->block.size) % size;
        memmove(session->bytes, session->bytes + count * size, held);
        if (session->told.samples == 0 || session->dating.clock.dropped > dropped ||
            (double)(session->dating.clock.received - session->told.samples) >=
                session->stream->rate_hz)
            tell_counts(session);
    }
    read_ahead_close(queue);
}

void live_listen(const struct radio_settings *settings, int stop_fd,
                 const struct live_listener *listener, struct error *reason)
{
    struct radio radio;
    const struct stream_info *stream = &radio.stream;
    if (radio_open(&radio, settings, stop_fd, reason)) {
        struct live_session *session = memory_zeroed(1, sizeof *session);
        session->stream = stream;
        session->listener = listener;
        session->step = radio.step;
        /* A replay can wait, and must give the same on any computer. */
        session->may_shed = search_is_full(&settings->search) && !is_replay(session);
        session->dating = (struct dating){
            .clock.rate_hz = stream->rate_hz, .handler = pass_on, .context = session};
        session->cutter = cutter_open(stream, listener->cut_taker);
        bool is_direct = !downlink_is_heard(stream->center_hz, stream->rate_hz);
        double opened_s = dating_now_s();
        spectrum_meter_init(&session->spectrum, stream->rate_hz);
        session->receiver = sdr_receiver_open(
            &(struct sdr_receiver_settings){.content = stream->content,
                                            .rate_hz = stream->rate_hz,
                                            .handler = stamp,
                                            .context = session,
                                            .trace = is_direct ? &session->trace : NULL,
                                            .downlink = &settings->downlink,
                                            .search = settings->search},
            (struct stream_origin){0, stream->start, stream->center_hz});
        session->dating.clock.queued_s = dating_now_s() - opened_s;
        pump(session, &radio, reason);
        sdr_receiver_flush(session->receiver);
        dating_close(&session->dating);
        cutter_close(session->cutter);
        tell_counts(session);
        sdr_receiver_close(session->receiver);
        spectrum_meter_close(&session->spectrum);
        free(session);
    }
    radio_close(&radio);
}
