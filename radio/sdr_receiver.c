#include "radio/sdr_receiver.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "protocols/burst_time.h"
#include "protocols/downlink/bands.h"
#include "radio/demodulator_set.h"
#include "radio/downlink/front_end.h"
#include "radio/dsp/clipping.h"
#include "radio/first/demodulator.h"

/* A burst of either generation lies within this of its time. */
#define BURST_REACH_S 0.5

/* In CW mode a receiver's dial is off by the pitch of its tone, which can be set up to about this.
 * Nothing in the audio shows the mode. */
#define GREATEST_CW_PITCH_HZ 1500.0

struct sdr_receiver {
    struct sdr_receiver_settings settings;
    struct stream_origin origin;
    struct sdr_receiver_counts counts;
    enum search_effort afforded_effort;
    struct downlink_settings downlink;
    struct downlink_status downlink_status;
    struct demodulator_set demodulators;
    struct clipping_history clipping; /* of the current run */
};

void reception_date(struct reception *reception, utc_t start, double offset_s)
{
    /* The satellite's clock, and the one that gave its epoch, may differ by this. */
    const double clock_doubt_s = 60;
    struct burst *burst = &reception->burst;
    double period_s = reception->time_period_s, *stored_s = &burst->downlink.stored_s;
    utc_t heard = utc_add_seconds(start, offset_s);
    if (period_s > 0) {
        *stored_s = utc_seconds_between(burst->time, heard);
        *stored_s -= period_s * floor((*stored_s + clock_doubt_s) / period_s);
    }
    if (burst_is_processed(burst)) {
        burst->time = isnan(*stored_s) ? UTC_UNKNOWN : utc_add_seconds(heard, -*stored_s);
    } else if (burst->path == BURST_PATH_DOWNLINK) {
        burst->time = start;
        burst_add_seconds(burst, offset_s);
    } else {
        burst->time = heard;
    }
}

/* Turns a demodulator's offsets into a time and a frequency. */
static void take_reception(const struct reception *relative, void *context)
{
    struct sdr_receiver *receiver = context;
    const struct stream_origin *origin = &receiver->origin;
    struct reception reception = *relative;
    struct burst *burst = &reception.burst;
    /* Whichever signal fills the converter, the burst reads too weak. */
    if (!isnan(burst->signal.power_dbfs) &&
        clipping_between(&receiver->clipping, burst->offset_s - BURST_REACH_S,
                         burst->offset_s + BURST_REACH_S))
        burst->signal.power_dbfs = NAN;
    if (origin->time != UTC_UNKNOWN)
        reception_date(&reception, origin->time, burst->offset_s);
    burst->offset_s += origin->offset_s;
    if (burst_is_processed(burst))
        receiver->counts.undated += burst->time == UTC_UNKNOWN && isnan(burst->downlink.stored_s);
    else
        burst->frequency_hz = origin->center_hz + burst->offset_hz;
    if (reception.one_sideband && !isnan(burst->frequency_hz))
        burst->frequency_doubt_hz = GREATEST_CW_PITCH_HZ;
    receiver->counts.bursts++;
    receiver->counts.swapped += reception.swapped;
    receiver->counts.one_sideband += reception.one_sideband;
    receiver->settings.handler(&reception, receiver->settings.context);
}

static void start_demodulators(struct sdr_receiver *receiver)
{
    const struct demodulator_settings settings = {
        .content = receiver->settings.content,
        .rate_hz = receiver->settings.rate_hz,
        .center_hz = receiver->origin.center_hz,
        .heard_from_hz = -receiver->settings.rate_hz / 2,
        .heard_to_hz = receiver->settings.rate_hz / 2,
        .run_offset_s = &receiver->origin.offset_s,
        .emit = take_reception,
        .context = receiver,
        .trace = receiver->settings.trace,
        .undecoded = &receiver->counts.undecoded,
        .search = receiver->settings.search,
        .afforded_effort = &receiver->afforded_effort,
        .downlink = &receiver->downlink,
        .downlink_status = &receiver->downlink_status,
    };
    receiver->downlink_status.carrier = CARRIER_UNLOCKED;
    if (settings.content != STREAM_AUDIO && downlink_is_heard(settings.center_hz, settings.rate_hz))
        demodulator_set_add(&receiver->demodulators, &demodulator_downlinks, &settings);
    else
        demodulator_set_open(&receiver->demodulators, &demodulator_first_generation, &settings);
}

struct sdr_receiver *sdr_receiver_open(const struct sdr_receiver_settings *settings,
                                       struct stream_origin origin)
{
    struct sdr_receiver *receiver = memory_zeroed(1, sizeof *receiver);
    receiver->settings = *settings;
    receiver->origin = origin;
    receiver->clipping.rate_hz = settings->rate_hz;
    receiver->downlink = settings->downlink
                             ? *settings->downlink
                             : (struct downlink_settings){.scales = sarp_scales_default()};
    start_demodulators(receiver);
    return receiver;
}

void sdr_receiver_push(struct sdr_receiver *receiver, const float complex *samples, size_t count)
{
    clipping_push(&receiver->clipping, samples, count);
    demodulator_set_push(&receiver->demodulators, samples, count);
}

void sdr_receiver_afford(struct sdr_receiver *receiver, enum search_effort effort)
{
    receiver->afforded_effort = effort;
}

void sdr_receiver_flush(struct sdr_receiver *receiver)
{
    demodulator_set_flush(&receiver->demodulators);
    receiver->clipping.sample_count = 0;
}

void sdr_receiver_restart(struct sdr_receiver *receiver, struct stream_origin origin)
{
    sdr_receiver_flush(receiver);
    bool retuned = !isnan(origin.center_hz) && origin.center_hz != receiver->origin.center_hz;
    receiver->origin = origin;
    if (retuned) {
        demodulator_set_close(&receiver->demodulators);
        start_demodulators(receiver);
    }
}

struct sdr_receiver_counts sdr_receiver_counts(const struct sdr_receiver *receiver)
{
    struct sdr_receiver_counts counts = receiver->counts;
    counts.frames = receiver->downlink_status.frames;
    return counts;
}

struct carrier_status sdr_receiver_carrier(const struct sdr_receiver *receiver)
{
    return receiver->downlink_status.carrier;
}

void sdr_receiver_close(struct sdr_receiver *receiver)
{
    demodulator_set_close(&receiver->demodulators);
    free(receiver);
}
