#include "radio/downlink/front_end.h"

#include <stdlib.h>

#include "base/memory.h"
#include "radio/demodulator_set.h"
#include "radio/downlink/leo/leo.h"
#include "radio/downlink/shifted/demodulator.h"
#include "radio/dsp/channeliser.h"

/* Nearer to the centre, the low-orbit carrier would pass for the radio's DC offset. */
#define CLEAR_OF_DC_HZ 300.0

/* A band is searched this far into its neighbour, whose copies would disturb its own. */
#define NEIGHBOUR_REACH_HZ 8e3

/* The error of a weak burst's sweep. */
#define SWEEP_DOUBT_HZ_PER_S 2.0

struct shifted_band {
    struct front_end *front_end;
    const struct downlink_band *band;
    double center_hz; /* of its samples, from the stream's */
    struct demodulator_set demodulators;
    uint64_t undecoded; /* and not yet counted for the stream */
};

struct front_end {
    struct demodulator_settings stream;
    struct channeliser channeliser;
    struct shifted_band bands[SHIFTED_BAND_COUNT];
    struct leo_downlink *leo; /* NULL when its carrier is out of reach */
};

static void emit(const struct reception *heard, void *context)
{
    const struct front_end *front_end = context;
    struct reception reception = *heard;
    reception.burst.path = BURST_PATH_DOWNLINK;
    front_end->stream.emit(&reception, front_end->stream.context);
}

/* A low-orbit repeater's sidebands lie across the other bands. The lower one is inverted, and the
 * upper one sweeps with the carrier or faster. */
static bool is_sideband(const struct front_end *front_end, const struct reception *reception,
                        double offset_hz)
{
    struct carrier_point carrier;
    if (!front_end->leo || !leo_carrier_at(front_end->leo, reception->burst.offset_s, &carrier))
        return false;
    double subcarrier_hz = fabs(offset_hz - carrier.offset_hz);
    bool stream_is_swapped = carrier.sweep_hz_per_s > RISING_HZ_PER_S;
    return subcarrier_hz < DOWNLINK_BANDS[BAND_SARR_1].to_hz &&
           (reception->swapped != stream_is_swapped ||
            reception->sweep_hz_per_s < -fabs(carrier.sweep_hz_per_s) / 2 - SWEEP_DOUBT_HZ_PER_S);
}

static void take_copy(const struct reception *in_band, void *context)
{
    const struct shifted_band *shifted = context;
    struct front_end *front_end = shifted->front_end;
    struct reception reception = *in_band;
    /* With I and Q exchanged, the whole stream is mirrored, and not only this band. */
    double side = reception.swapped ? -1 : 1;
    double found_hz = shifted->center_hz + side * reception.burst.offset_hz;
    reception.burst.offset_hz = side * found_hz;
    if (downlink_band_holds(shifted->band, front_end->stream.center_hz + found_hz) &&
        !is_sideband(front_end, &reception, found_hz))
        emit(&reception, front_end);
}

/* What cannot be read beside a low-orbit carrier is most likely its sidebands. */
static void count_undecoded(struct shifted_band *shifted)
{
    const struct front_end *front_end = shifted->front_end;
    bool beside = fabs(shifted->band->center_hz - LEO_CARRIER_HZ) < LEO_FLAT_HZ;
    if (!beside || !front_end->leo || !leo_was_heard_lately(front_end->leo))
        *front_end->stream.undecoded += shifted->undecoded;
    shifted->undecoded = 0;
}

static void take_band(const float complex *samples, size_t count, void *context)
{
    struct shifted_band *shifted = context;
    demodulator_set_push(&shifted->demodulators, samples, count);
    if (shifted->undecoded > 0)
        count_undecoded(shifted);
}

static void open_band(struct front_end *front_end, enum downlink_band_id id)
{
    const struct demodulator_settings *stream = &front_end->stream;
    struct shifted_band *shifted = front_end->bands + id;
    const struct downlink_band *band = DOWNLINK_BANDS + id;
    const struct sub_band *samples =
        channeliser_add(&front_end->channeliser, band->center_hz - stream->center_hz,
                        SHIFTED_REACH_HZ, SHIFTED_RATE_HZ, take_band, shifted);
    *shifted = (struct shifted_band){front_end, band, samples->center_hz, {.count = 0}, 0};
    struct demodulator_settings settings = *stream;
    settings.rate_hz = samples->rate_hz;
    settings.center_hz =
        UPLINK_CENTER_HZ + stream->center_hz + samples->center_hz - band->center_hz;
    double from_hz =
        fmax(stream->heard_from_hz, band->from_hz - NEIGHBOUR_REACH_HZ - stream->center_hz);
    double to_hz = fmin(stream->heard_to_hz, band->to_hz + NEIGHBOUR_REACH_HZ - stream->center_hz);
    settings.heard_from_hz = fmax(from_hz - samples->center_hz, -SHIFTED_REACH_HZ);
    settings.heard_to_hz = fmin(to_hz - samples->center_hz, SHIFTED_REACH_HZ);
    settings.undecoded = &shifted->undecoded;
    settings.emit = take_copy;
    settings.context = shifted;
    demodulator_set_open_in_series(&shifted->demodulators, &demodulator_shifted_band, &settings);
}

static void take_leo_band(const float complex *samples, size_t count, void *context)
{
    struct front_end *front_end = context;
    leo_push(front_end->leo, samples, count);
    struct carrier_status carrier = leo_status(front_end->leo);
    front_end->channeliser.learns_dc =
        fabs(carrier.frequency_hz - front_end->stream.center_hz) > CLEAR_OF_DC_HZ;
}

static void open_leo(struct front_end *front_end, const struct downlink_settings *settings)
{
    struct demodulator_settings stream = front_end->stream;
    stream.emit = emit;
    stream.context = front_end;
    const struct sub_band *samples =
        channeliser_add(&front_end->channeliser, LEO_CARRIER_HZ - stream.center_hz, LEO_FLAT_HZ,
                        LEO_RATE_HZ, take_leo_band, front_end);
    front_end->leo = leo_open(&stream, settings, samples->center_hz, samples->rate_hz);
}

struct front_end *front_end_open(const struct demodulator_settings *stream,
                                 const struct downlink_settings *settings)
{
    struct front_end *front_end = memory_zeroed(1, sizeof *front_end);
    front_end->stream = *stream;
    front_end->stream.content = STREAM_IQ;
    channeliser_init(&front_end->channeliser, stream->rate_hz);
    /* It comes first, so that its carrier is known when a shifted band reports a sideband. */
    if (downlink_covers_carrier(stream->center_hz, stream->rate_hz))
        open_leo(front_end, settings);
    for (enum downlink_band_id id = 0; id < SHIFTED_BAND_COUNT; id++)
        if (downlink_covers(stream->center_hz, stream->rate_hz, id))
            open_band(front_end, id);
    return front_end;
}

void front_end_push(struct front_end *front_end, const float complex *samples, size_t count)
{
    channeliser_push(&front_end->channeliser, samples, count);
}

void front_end_flush(struct front_end *front_end)
{
    channeliser_flush(&front_end->channeliser);
    front_end->channeliser.learns_dc = false;
    if (front_end->leo)
        leo_flush(front_end->leo);
    for (struct shifted_band *shifted = front_end->bands;
         shifted < front_end->bands + SHIFTED_BAND_COUNT; shifted++) {
        demodulator_set_flush(&shifted->demodulators);
        if (shifted->undecoded > 0)
            count_undecoded(shifted);
    }
    if (front_end->leo)
        leo_forget(front_end->leo);
}

void front_end_close(struct front_end *front_end)
{
    if (front_end->leo)
        leo_close(front_end->leo);
    for (size_t i = 0; i < SHIFTED_BAND_COUNT; i++)
        demodulator_set_close(&front_end->bands[i].demodulators);
    channeliser_close(&front_end->channeliser);
    free(front_end);
}

struct carrier_status front_end_carrier(const struct front_end *front_end)
{
    return front_end->leo ? leo_status(front_end->leo) : CARRIER_UNLOCKED;
}

uint64_t front_end_frame_count(const struct front_end *front_end)
{
    return front_end->leo ? leo_frame_count(front_end->leo) : 0;
}
