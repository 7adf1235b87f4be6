#include "lab/replay.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/file.h"
#include "ingest/live/dating.h"
#include "ingest/recordings/recording.h"
#include "protocols/downlink/bands.h"

struct replay_state {
    const struct listener *listener;
    struct dating dating; /* counts nothing unless the stream is live */
    reception_handler *handler;
    void *context;
};

bool option_replay_start(const char *text, void *target, struct error *error)
{
    struct replay *replay = target;
    replay->starts_now = strcmp(text, "now") == 0;
    return replay->starts_now || option_time(text, &replay->given.start, error);
}

void replay_init(struct replay *replay, struct listener listener)
{
    *replay = (struct replay){.listener = listener,
                              .given = stream_info_unknown(),
                              .downlink.scales = sarp_scales_default()};
}

static void pass_on_dated(const struct reception *reception, void *context)
{
    struct replay_state *run = context;
    listener_show(run->listener, NULL);
    run->handler(reception, run->context);
}

static void pass_on(const struct reception *reception, void *context)
{
    struct replay_state *run = context;
    if (run->dating.clock.received > 0)
        dating_take(reception, &run->dating);
    else
        pass_on_dated(reception, run);
}

static void count_live(struct replay_state *run, size_t count, double asked_s)
{
    const struct sample_clock *clock = &run->dating.clock;
    uint64_t dropped = clock->dropped;
    double now_s = dating_now_s();
    double step_s = dating_count(
        &run->dating, &(struct sample_delivery){count, now_s, now_s - asked_s, false, NAN});
    if (clock->dropped > dropped)
        listener_tell(run->listener, "about %" PRIu64 " samples were dropped",
                      clock->dropped - dropped);
    if (step_s != 0)
        listener_tell(run->listener, DATING_STEP_TEXT, step_s);
}

static bool feed(struct replay *replay, struct recording *recording, struct sdr_receiver *receiver,
                 struct replay_state *run, struct error *error)
{
    double total_s = recording_sample_count(recording) / replay->rate_hz;
    struct sample_block block;
    bool read;
    struct survey *survey = survey_open(replay->rate_hz);
    double asked_s = dating_now_s();
    while ((read = listener_still_waits(run->listener, error) &&
                   recording_read(recording, &block, error)) &&
           block.count > 0) {
        if (replay->starts_now)
            count_live(run, block.count, asked_s);
        if (block.begins_run)
            sdr_receiver_restart(receiver, block.origin);
        sdr_receiver_push(receiver, block.samples, block.count);
        if (replay->counts.bursts == 0)
            survey_push(survey, block.samples, block.count);
        replay->length_s += (double)block.count / replay->rate_hz;
        replay->counts = sdr_receiver_counts(receiver);
        listener_show(run->listener,
                      &(struct replay_progress){replay->length_s, total_s, replay->counts.bursts});
        asked_s = dating_now_s();
    }
    sdr_receiver_flush(receiver);
    dating_close(&run->dating);
    replay->seen = survey_close(survey);
    replay->counts = sdr_receiver_counts(receiver);
    listener_show(run->listener, NULL);
    return read;
}

static void tell_doubts(const struct replay *replay, const char *name)
{
    const struct sdr_receiver_counts *counts = &replay->counts;
    if (counts->swapped > 0)
        listener_tell(&replay->listener,
                      "%s: I and Q are swapped in %" PRIu64 " of %" PRIu64
                      " bursts; their frequencies have been mirrored back",
                      name, counts->swapped, counts->bursts);
    if (counts->one_sideband > 0)
        listener_tell(
            &replay->listener,
            "%s: bursts in one real signal (single-sideband audio, or I equal to Q): %" PRIu64
            "; their frequencies count from the dial's, and in CW mode are off by its pitch",
            name, counts->one_sideband);
    if (counts->undecoded > 0)
        listener_tell(&replay->listener, "%s: bursts too weak to decode%s: %" PRIu64, name,
                      downlink_is_heard(replay->center_hz, replay->rate_hz) ? " when they came"
                                                                            : "",
                      counts->undecoded);
    if (counts->frames > 0)
        listener_tell(&replay->listener,
                      "%s: frames of processed data: %" PRIu64
                      "; their times and frequencies follow a layout that is unverified",
                      name, counts->frames);
    if (counts->undated > 0)
        listener_tell(&replay->listener,
                      "%s: records of processed data with no time: %" PRIu64
                      "; that needs live records, or --sarp-epoch",
                      name, counts->undated);
}

struct recording *replay_open(struct replay *replay, const char *path, struct error *error)
{
    if (replay->audio && replay->iq) {
        error_format(error, "--audio and --iq exclude each other");
        return NULL;
    }
    replay->given.content = replay->audio ? STREAM_AUDIO : replay->iq ? STREAM_IQ : STREAM_UNKNOWN;
    struct string_list notes = {0};
    struct recording *recording = recording_open(path, &replay->given, &notes, error);
    for (size_t i = 0; i < notes.count; i++)
        listener_tell(&replay->listener, "%s: %s", file_display_name(path), notes.items[i]);
    string_list_free(&notes);
    return recording;
}

bool replay_run(struct replay *replay, const char *path, reception_handler *handler, void *context,
                struct signal_trace *trace, struct error *error)
{
    struct recording *recording = replay_open(replay, path, error);
    if (!recording)
        return false;
    const struct stream_info *info = recording_info(recording);
    struct search_settings search = replay->search;
    bool relayed = replay->relayed || downlink_is_heard(info->center_hz, info->rate_hz);
    if (!search_settle(&search, info->content == STREAM_AUDIO, info->rate_hz,
                       relayed ? SEARCH_RELAYED : SEARCH_DIRECT, error)) {
        recording_close(recording);
        return error_prefix(error, "%s", file_display_name(path));
    }
    replay->rate_hz = info->rate_hz;
    replay->center_hz = info->center_hz;
    replay->length_s = 0;
    replay->content = info->content;
    replay->paired = info->format.paired;
    replay->is_raw = recording_is_raw(recording);
    replay->subject = recording_subject(recording);
    struct replay_state run = {
        &replay->listener,
        {.clock.rate_hz = info->rate_hz, .handler = pass_on_dated, .context = &run},
        handler,
        context};
    struct sdr_receiver *receiver =
        sdr_receiver_open(&(struct sdr_receiver_settings){info->content, info->rate_hz, pass_on,
                                                          &run, trace, &replay->downlink, search},
                          (struct stream_origin){0, info->start, info->center_hz});
    bool read = feed(replay, recording, receiver, &run, error);
    sdr_receiver_close(receiver);
    recording_close(recording);
    tell_doubts(replay, file_display_name(path));
    return read;
}
