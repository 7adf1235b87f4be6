/* Live receivers: a thread for each [sdr NAME], which reconnects for as long as the daemon runs. */

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/log.h"
#include "base/memory.h"
#include "daemon/sdr_source.h"
#include "daemon/spool.h"
#include "ingest/live/live.h"
#include "station/forms/form.h"

#define FIRST_PAUSE_S 0.5
#define LONGEST_PAUSE_S 30.0

/* After a connection with this many seconds of samples, the pause is short again. */
#define SOUND_CONNECTION_S 10.0

static const struct metric UP = {
    "lut406_sdr_up", METRIC_GAUGE, "Whether the receiver is getting samples.", {"source"}};
static const struct metric SAMPLES = {
    "lut406_sdr_samples_total", METRIC_COUNTER, "Samples received.", {"source"}};
static const struct metric DROPPED = {"lut406_sdr_dropped_samples_total",
                                      METRIC_COUNTER,
                                      "Samples lost within a connection, judged by the clock.",
                                      {"source"}};
static const struct metric BURSTS = {
    "lut406_sdr_bursts_total", METRIC_COUNTER, "Bursts heard.", {"source", "result"}};
static const struct metric FAILURES = {"lut406_sdr_failures_total",
                                       METRIC_COUNTER,
                                       "Connections that ended or could not be made.",
                                       {"source"}};

struct sdr {
    struct feed *feeds;
    size_t count;
    struct daemon *daemon;
    struct spool *spool;
    int stop_fd; /* open once there is a spool */
};

/* Only its own thread touches it. */
struct feed {
    struct sdr *sdr;
    struct sdr_source source;
    bool up;
    struct live_counts total;
    uint64_t failures;
    struct error last_failure; /* empty while it is up */
};

static void publish(const struct feed *feed)
{
    struct station *station = &feed->sdr->daemon->station;
    const struct stream_info *stream = &feed->source.radio.stream;
    const struct live_counts *total = &feed->total;
    json_t *form = json_object();
    form_set(form, "up", json_boolean(feed->up));
    form_set(form, "rate_hz", form_number(stream->rate_hz, 3));
    form_set(form, "center_hz", form_number(stream->center_hz, 3));
    form_set(form, "samples", json_integer((json_int_t)total->samples));
    form_set(form, "dropped_samples", json_integer((json_int_t)total->dropped_samples));
    form_set(form, "bursts", json_integer((json_int_t)total->receiver.bursts));
    form_set(form, "undecoded", json_integer((json_int_t)total->receiver.undecoded));
    form_set(form, "swapped", json_integer((json_int_t)total->receiver.swapped));
    form_set(form, "failures", json_integer((json_int_t)feed->failures));
    form_set(form, "error", form_string(feed->last_failure.text));
    station_report(station, "receivers", feed->source.name, form);
    metrics_record(station->metrics, &UP, LABELS(feed->source.name), feed->up);
}

static void on_burst(const struct reception *reception, void *context)
{
    struct feed *feed = context;
    struct burst burst = reception->burst;
    burst_set_satellite(&burst, feed->source.norad);
    string_copy(burst.source, sizeof burst.source, feed->source.name);
    spool_add(feed->sdr->spool, &burst);
}

static void log_news(const struct feed *feed, const struct live_counts *added)
{
    const char *name = feed->source.name;
    if (!feed->up && added->samples > 0)
        log_info("receiver %s: getting samples", name);
    if (added->dropped_samples > 0)
        log_warning("receiver %s: about %" PRIu64 " samples were dropped", name,
                    added->dropped_samples);
    if (added->receiver.swapped > 0 && feed->total.receiver.swapped == 0)
        log_warning("receiver %s: I and Q are swapped; frequencies are mirrored back", name);
}

static void on_counts(const struct live_counts *added, void *context)
{
    struct feed *feed = context;
    struct metrics *metrics = feed->sdr->daemon->station.metrics;
    const char *name = feed->source.name;
    log_news(feed, added);
    if (added->samples > 0) {
        feed->up = true;
        feed->last_failure.text[0] = '\0';
    }
    live_counts_add(&feed->total, added);
    metrics_record(metrics, &SAMPLES, LABELS(name), (double)added->samples);
    metrics_record(metrics, &DROPPED, LABELS(name), (double)added->dropped_samples);
    metrics_record(metrics, &BURSTS, LABELS(name, "decoded"), (double)added->receiver.bursts);
    metrics_record(metrics, &BURSTS, LABELS(name, "undecoded"), (double)added->receiver.undecoded);
    publish(feed);
}

/* The same failure over and over is logged once. */
static void note_end(struct feed *feed, const struct error *reason, bool retrying)
{
    const char *name = feed->source.name;
    if (strcmp(reason->text, feed->last_failure.text) != 0)
        log_warning("receiver %s: %s; %s", name, reason->text,
                    retrying ? "trying again" : "the replay is over");
    feed->up = false;
    feed->last_failure = *reason;
    feed->failures += retrying;
    metrics_record(feed->sdr->daemon->station.metrics, &FAILURES, LABELS(name), retrying);
    publish(feed);
}

static void listen_to(void *context)
{
    struct feed *feed = context;
    const struct radio_settings *radio = &feed->source.radio;
    struct wakeup *wakeup = &feed->sdr->daemon->wakeup;
    double pause_s = 0;
    do {
        struct error reason;
        uint64_t samples_before = feed->total.samples;
        live_listen(radio, feed->sdr->stop_fd, &(struct live_listener){on_burst, on_counts, feed},
                    &reason);
        double heard_s = (double)(feed->total.samples - samples_before) / radio->stream.rate_hz;
        /* The start that a replay is given would be wrong for a second connection. */
        bool replayed = radio->stream.start != UTC_UNKNOWN && heard_s > 0;
        if (wakeup_wait(wakeup, NULL, 0))
            note_end(feed, &reason, !replayed);
        if (replayed)
            return;
        pause_s = heard_s >= SOUND_CONNECTION_S ? 0 : pause_s;
        pause_s = fmin(fmax(2 * pause_s, FIRST_PAUSE_S), LONGEST_PAUSE_S);
    } while (wakeup_wait(wakeup, NULL, pause_s));
}

static bool configure(void *state, struct config *config, const struct settings *settings,
                      struct error *error)
{
    struct sdr *sdr = state;
    struct string_list sections = {0};
    config_list_sections(config, "sdr", &sections);
    sdr->count = sections.count;
    sdr->feeds = memory_zeroed(sdr->count, sizeof *sdr->feeds);
    bool read = true;
    for (size_t i = 0; i < sdr->count && read; i++)
        read = sdr_source_read(&sdr->feeds[i].source, config, sections.items[i],
                               &settings->station.satellites, error);
    string_list_free(&sections);
    return read;
}

static bool start(void *state, struct daemon *daemon, struct error *error)
{
    struct sdr *sdr = state;
    if (sdr->count == 0)
        return true;
    sdr->daemon = daemon;
    sdr->spool = spool_open(daemon, error);
    if (!sdr->spool)
        return false;
    sdr->stop_fd = eventfd(0, EFD_CLOEXEC);
    if (sdr->stop_fd < 0)
        return error_set(error, "cannot start the receivers: %s", strerror(errno));
    for (struct feed *feed = sdr->feeds; feed < sdr->feeds + sdr->count; feed++) {
        feed->sdr = sdr;
        on_counts(&(struct live_counts){0}, feed);
        daemon_start_thread(daemon, listen_to, feed);
    }
    return true;
}

static void stop(void *state)
{
    struct sdr *sdr = state;
    if (sdr->spool)
        eventfd_write(sdr->stop_fd, 1);
}

static void release(void *state)
{
    struct sdr *sdr = state;
    if (sdr->spool && sdr->stop_fd >= 0)
        close(sdr->stop_fd);
    spool_close(sdr->spool);
    free(sdr->feeds);
}

const struct service service_sdr = {.state_size = sizeof(struct sdr),
                                    .configure = configure,
                                    .start = start,
                                    .stop = stop,
                                    .release = release};
