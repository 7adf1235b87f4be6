#include "station/self_check.h"

#include <stdlib.h>

#include "base/deadline.h"
#include "base/memory.h"
#include "doppler/check/check.h"
#include "sql/store/bursts.h"
#include "sql/store/orbits.h"
#include "sql/store/station.h"
#include "station/check_metrics.h"
#include "station/forms/check.h"
#include "station/receivers.h"

/* In which each of Galileo's reference beacons has its turn. */
#define SPAN (30 * UTC_MINUTE)

/* A source that has been silent for longer, while others go on, is taken to be retired. It is more
 * than any time zone. */
#define RETIRED_AFTER UTC_DAY

/* A burst may take this long to be decoded and stored. */
#define LATENCY (30 * UTC_SECOND)

/* The cost is processor time. A wait for the database, or a busy machine, keeps no answer longer.
 */
#define KEPT_TIMES_ITS_COST 20.0
#define KEPT_AT_LEAST_S 1.0

enum {
    MAX_RECORDS = 20000 /* the newest, shared among the sources */
};

/* What is checked. */
struct recent {
    struct burst_list records;
    struct orbit_spans spans;
    bool current; /* and not a replay, or the last of a station that has gone silent */
    bool radios;  /* some are of a radio that should be hearing now */
};

static bool is_near(utc_t a, utc_t b)
{
    return llabs(a - b) <= RETIRED_AFTER;
}

/* Now, or else the time of the newest burst. */
static utc_t present_of(const struct store_status *status, utc_t now)
{
    utc_t newest = UTC_UNKNOWN;
    for (size_t i = 0; i < status->source_count; i++) {
        utc_t last = status->sources[i].present;
        if (last != UTC_UNKNOWN && is_near(last, now))
            return now;
        newest = last > newest ? last : newest;
    }
    return newest;
}

/* A source's span ends at its own last burst, so that a wrong clock hides nothing. */
static bool load_recent(struct station *station, struct db *db, utc_t now, struct recent *recent,
                        struct error *error)
{
    struct store_status status;
    if (!store_load_status(db, &status, error))
        return false;
    utc_t present = present_of(&status, now), from = INT64_MAX, to = UTC_UNKNOWN;
    recent->current = present == now;
    struct {
        const struct source_total *items[STATUS_MAX_SOURCES];
        size_t count;
    } active = {.count = 0};
    for (const struct source_total *one = status.sources;
         one < status.sources + status.source_count; one++)
        if (one->present != UTC_UNKNOWN && is_near(one->present, present))
            active.items[active.count++] = one;

    for (size_t i = 0; i < active.count; i++) {
        const struct source_total *source = active.items[i];
        struct page page = page_first(MAX_RECORDS / (long)active.count);
        page.from = source->present - SPAN;
        page.to = source->present;
        page.descending = true;
        struct burst_list own = {0};
        bool loaded = store_page_bursts(db, &page, source->name, &own, error);
        for (size_t k = 0; k < own.count; k++)
            *LIST_APPEND(&recent->records) = own.items[k];
        free(own.items);
        if (!loaded)
            return false;
        recent->radios |= station_has_radio(station, source->name);
        from = page.from < from ? page.from : from;
        to = page.to > to ? page.to : to;
    }
    const struct satellite_list *satellites = &station->settings->satellites;
    for (size_t i = 0; active.count > 0 && i < satellites->count; i++)
        *LIST_APPEND(&recent->spans) = (struct orbit_span){satellites->items[i].norad, from, to};
    return true;
}

static void keep(struct station *station, const struct recent *recent,
                 const struct orbit_library *orbits, utc_t now)
{
    const struct station_settings *settings = station->settings;
    struct station_check check = station_check(&recent->records, orbits, &settings->locate,
                                               recent->radios ? now - LATENCY : UTC_UNKNOWN);
    struct kept_check *kept = &station->check;
    json_decref(kept->form);
    kept->form = form_check(&check, &settings->satellites);
    form_set(kept->form, "checked_at", form_time(now, 0));
    form_set(kept->form, "current", json_boolean(recent->current));
    text_free(&kept->metrics);
    check_metrics_write(&kept->metrics, &check, &settings->satellites);
    station_check_free(&check);
}

/* The caller holds the lock. No connection is held while it waits for that, or computes. */
static bool refresh(struct station *station, struct error *error)
{
    if (station->check.form && monotonic_s() < station->check.until_s)
        return true;
    double start_s = thread_processor_s();
    utc_t now = utc_now();
    struct recent recent = {0};
    struct orbit_library orbits = {0};
    struct db *db = db_pool_acquire(station->pool, error);
    bool loaded =
        db && load_recent(station, db, now, &recent, error) &&
        store_load_ephemeris(db, &recent.spans, &station->settings->satellites, &orbits, error);
    db_pool_release(station->pool, db);
    if (loaded) {
        keep(station, &recent, &orbits, now);
        double cost_s = thread_processor_s() - start_s;
        station->check.until_s =
            monotonic_s() + fmax(KEPT_AT_LEAST_S, KEPT_TIMES_ITS_COST * cost_s);
    }
    free(recent.records.items);
    free(recent.spans.items);
    orbit_library_free(&orbits);
    return loaded;
}

json_t *self_check_form(struct station *station, struct error *error)
{
    pthread_mutex_lock(&station->check.lock);
    json_t *form = refresh(station, error) ? json_deep_copy(station->check.form) : NULL;
    pthread_mutex_unlock(&station->check.lock);
    return form;
}

void self_check_write_metrics(struct station *station, struct text *text)
{
    struct error unused;
    pthread_mutex_lock(&station->check.lock);
    if (refresh(station, &unused))
        text_append(text, text_string(&station->check.metrics));
    pthread_mutex_unlock(&station->check.lock);
}
