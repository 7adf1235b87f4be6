#include "station/intake.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/clocks.h"
#include "ingest/orbits/orbit_file.h"
#include "sql/store/bursts.h"
#include "sql/store/orbit_changes.h"
#include "sql/store/orbits.h"
#include "sql/store/progress.h"
#include "station/forms/burst.h"

enum {
    BURSTS_A_COMMIT = 5000,
    /* A bulk load would flood the event stream, and slow itself down. */
    BURSTS_ANNOUNCED_A_COMMIT = 100,
};

static const struct metric BURSTS = {
    "lut406_bursts_total",
    METRIC_COUNTER,
    "Burst records offered to this daemon, by source and outcome.",
    {"source", "outcome"},
};

struct intake_batch {
    struct station *station;
    struct db *db;
    struct receipt *receipt;
    struct burst_list bursts;
    bool is_new[BURSTS_A_COMMIT];
    bool store_failed;
    utc_t latest; /* of the new bursts that are dated ahead */
    char latest_source[SOURCE_NAME_SIZE];

    /* The satellite's name that was last looked up, as rows repeat theirs. */
    char name[64];
    uint32_t norad_of_name;
};

void intake_declare_metrics(struct metrics *metrics)
{
    metrics_declare(metrics, &BURSTS);
}

static void count_outcome(const struct intake_batch *batch, const char *source, const char *outcome,
                          size_t count)
{
    if (count > 0)
        metrics_record(batch->station->metrics, &BURSTS, LABELS(source, outcome), (double)count);
}

/* Takes each run of bursts from one source together. */
static void count_stored(struct intake_batch *batch)
{
    const struct burst *bursts = batch->bursts.items;
    for (size_t start = 0, end = 0; start < batch->bursts.count; start = end) {
        size_t accepted = 0;
        while (end < batch->bursts.count && strcmp(bursts[end].source, bursts[start].source) == 0)
            accepted += batch->is_new[end++];
        count_outcome(batch, bursts[start].source, "accepted", accepted);
        count_outcome(batch, bursts[start].source, "duplicate", end - start - accepted);
        batch->receipt->accepted += accepted;
        batch->receipt->duplicates += end - start - accepted;
    }
}

static void count_dated_ahead(struct intake_batch *batch)
{
    utc_t limit = utc_now() + DATED_AHEAD_BEYOND;
    for (size_t i = 0; i < batch->bursts.count; i++) {
        const struct burst *burst = &batch->bursts.items[i];
        if (!batch->is_new[i] || burst->time <= limit)
            continue;
        batch->receipt->dated_ahead++;
        if (burst->time > batch->latest) {
            batch->latest = burst->time;
            memcpy(batch->latest_source, burst->source, SOURCE_NAME_SIZE);
        }
    }
}

static void note_dated_ahead(const struct intake_batch *batch)
{
    struct receipt *receipt = batch->receipt;
    if (receipt->dated_ahead > 0)
        string_list_add(&receipt->report.notes,
                        "bursts dated in the future, ahead of this station's clock: %zu, the "
                        "latest at %s from the source '%s'. They are stored; unless they are "
                        "simulated, set that clock to UTC and withdraw them",
                        receipt->dated_ahead, utc_format(batch->latest, 0).text,
                        *batch->latest_source ? batch->latest_source : "not named");
}

static bool announce(const struct intake_batch *batch, struct error *error)
{
    size_t left = 0;
    for (size_t i = 0; i < batch->bursts.count; i++)
        left += batch->is_new[i];

    struct string_list notices = {0};
    if (left > BURSTS_ANNOUNCED_A_COMMIT)
        event_add(&notices, "gap", json_object());
    for (size_t i = 0; i < batch->bursts.count; i++)
        if (batch->is_new[i] && left-- <= BURSTS_ANNOUNCED_A_COMMIT)
            event_add(&notices, "burst",
                      form_burst(&batch->bursts.items[i], &batch->station->settings->satellites));
    bool done = db_notify(batch->db, &notices, error);
    string_list_free(&notices);
    return done;
}

static bool commit(struct intake_batch *batch, struct error *error)
{
    if (batch->bursts.count == 0)
        return true;
    struct db *db = batch->db;
    batch->store_failed =
        !db_begin(db, error) ||
        !db_end(db,
                store_bursts(db, batch->bursts.items, batch->bursts.count, batch->is_new, error) &&
                    announce(batch, error),
                error);
    station_note_write(batch->station, !batch->store_failed);
    if (!batch->store_failed) {
        count_stored(batch);
        count_dated_ahead(batch);
    }
    batch->bursts.count = 0;
    return !batch->store_failed;
}

static bool take_burst(void *context, const struct burst *burst, struct error *error)
{
    struct intake_batch *batch = context;
    struct intake_progress *progress = batch->receipt->progress;
    if (progress) {
        progress->accepted = batch->receipt->accepted;
        batch->receipt->stopped = progress->stop;
    }
    if (batch->receipt->stopped)
        return error_set(error, "stopped by its sender");
    *LIST_APPEND(&batch->bursts) = *burst;
    return batch->bursts.count < BURSTS_A_COMMIT || commit(batch, error);
}

uint32_t intake_find_satellite(void *db, const char *name)
{
    struct error unused;
    uint32_t norad;
    return store_find_satellite(db, name, &norad, &unused) ? norad : 0;
}

static uint32_t find_satellite(void *context, const char *name)
{
    struct intake_batch *batch = context;
    if (strcmp(name, batch->name) != 0) {
        string_copy(batch->name, sizeof batch->name, name);
        batch->norad_of_name = intake_find_satellite(batch->db, batch->name);
    }
    return batch->norad_of_name;
}

/* Stored orbits can settle a file's dates, but are not worth loading until it needs them. */
static bool read_with_orbits(struct intake_batch *batch, const char *bytes, size_t size,
                             struct read_options options, struct error *error)
{
    struct orbit_library orbits = {0};
    options.orbits = &orbits;
    read_report_free(&batch->receipt->report);
    batch->store_failed = !store_sample_orbits(batch->db, &orbits, error);
    const struct record_sink sink = {.take_burst = take_burst, .context = batch};
    bool done = !batch->store_failed &&
                records_read(bytes, size, &options, &sink, &batch->receipt->report, error);
    orbit_library_free(&orbits);
    return done;
}

enum intake_result intake_bursts(struct station *station, struct db *db, const char *bytes,
                                 size_t size, const struct read_options *options,
                                 struct receipt *receipt, struct error *error)
{
    struct intake_batch batch = {.station = station, .db = db, .receipt = receipt};
    const struct record_sink sink = {.take_burst = take_burst, .context = &batch};
    struct read_options naming = *options;
    naming.find_satellite = find_satellite;
    naming.find_context = &batch;
    bool done = records_read(bytes, size, &naming, &sink, &receipt->report, error) ||
                (!batch.store_failed && !receipt->stopped &&
                 read_with_orbits(&batch, bytes, size, naming, error));
    done = (done || receipt->stopped) && commit(&batch, error);
    free(batch.bursts.items);
    if (!done)
        return batch.store_failed ? INTAKE_STORE_FAILED : INTAKE_UNUSABLE;
    note_dated_ahead(&batch);
    count_outcome(&batch, options->source, "rejected", receipt->report.rejected_total);
    return INTAKE_DONE;
}

static void note_doubtful_sets(const struct orbit_library *orbits, struct receipt *receipt)
{
    size_t ahead = 0;
    for (size_t i = 0; i < orbits->count; i++)
        ahead += orbits->items[i].epoch > utc_now() + ELEMENTS_STALE_AFTER;
    if (ahead > 0)
        string_list_add(
            &receipt->report.notes,
            "sets with an epoch more than a week in the future, which do not count as fresh: %zu",
            ahead);
    if (receipt->replaced > 0)
        string_list_add(&receipt->report.notes,
                        "sets that replaced a stored one of the same epoch with other values: %zu",
                        receipt->replaced);
}

static bool store_and_announce(const struct station *station, struct db *db,
                               const struct orbit_library *orbits, bool unattended,
                               struct receipt *receipt, struct error *error)
{
    struct stored_orbits stored;
    if (!store_orbits(db, orbits, &station->settings->satellites, unattended, &stored, error))
        return false;
    receipt->accepted = stored.added + stored.replaced;
    receipt->replaced = stored.replaced;
    size_t points = orbits->precise.count + orbits->broadcast.count;
    receipt->duplicates = orbits->count + points - receipt->accepted;
    if (points > 0)
        string_list_add(&receipt->report.notes,
                        "a precise orbit counts once for each satellite at each epoch");
    note_doubtful_sets(orbits, receipt);
    if (receipt->accepted > 0 && !store_note_evidence_change(db, UTC_UNKNOWN, UTC_UNKNOWN, error))
        return false;
    struct string_list notices = {0};
    if (receipt->accepted > 0)
        event_add(&notices, "orbits", json_pack("{sI}", "accepted", (json_int_t)receipt->accepted));
    bool done = db_notify(db, &notices, error);
    string_list_free(&notices);
    return done;
}

enum intake_result intake_orbits(const struct station *station, struct db *db, const char *bytes,
                                 size_t size, bool unattended, struct receipt *receipt,
                                 struct error *error)
{
    struct orbit_library orbits = {0};
    enum intake_result result = INTAKE_UNUSABLE;
    if (orbit_file_read(bytes, size, &orbits, &receipt->report, error))
        result = store_and_announce(station, db, &orbits, unattended, receipt, error)
                     ? INTAKE_DONE
                     : INTAKE_STORE_FAILED;
    orbit_library_free(&orbits);
    return result;
}

json_t *form_receipt(const struct receipt *receipt)
{
    json_t *rejected = json_array();
    for (size_t i = 0; i < receipt->report.rejections.count; i++) {
        const struct rejection *rejection = &receipt->report.rejections.items[i];
        json_array_append_new(rejected, json_pack("{sIso}", "line", (json_int_t)rejection->line,
                                                  "reason", form_string(rejection->reason)));
    }
    json_t *form = json_object();
    form_set(form, "accepted", json_integer((json_int_t)receipt->accepted));
    form_set(form, "duplicates", json_integer((json_int_t)receipt->duplicates));
    form_set(form, "replaced", json_integer((json_int_t)receipt->replaced));
    form_set(form, "dated_ahead", json_integer((json_int_t)receipt->dated_ahead));
    form_set(form, "rejected", rejected);
    form_set(form, "rejected_total", json_integer((json_int_t)receipt->report.rejected_total));
    form_set(form, "stopped", json_boolean(receipt->stopped));
    form_set(form, "notes", form_strings(&receipt->report.notes));
    return form;
}
