#pragma once

/* Incidents. Whoever changes one holds its beacon's lock (sql/store/pending.h). */

#include "doppler/spans.h"
#include "mcc/history.h"
#include "sql/db/page.h"

enum {
    INCIDENT_MAX_NOTE_BYTES = 500
};

/* Appends the incidents that overlap each span to the history of the same index, as history_apply
 * needs them. */
bool store_load_histories(struct db *db, const struct beacon_spans *spans,
                          struct history *histories, struct error *error);

/* Stores the incidents that have changed, and gives the new ones their IDs. */
bool store_histories(struct db *db, struct history *histories, size_t count, utc_t silence,
                     struct error *error);

/* Whether corrected data of its span still waits to be solved. */
bool store_awaits_correction(struct db *db, const struct incident *incident, bool *awaits,
                             struct error *error);

struct incident_note {
    utc_t time;
    char text[INCIDENT_MAX_NOTE_BYTES + 1];
};

/* As users see it. Its end is END_SILENCE once the station's newest burst is a silence after its
 * last detection. */
struct stored_incident {
    struct incident incident;
    utc_t last_heard;      /* its last detection that is not in the future, if it has one */
    utc_t acknowledged_at; /* UTC_UNKNOWN until then */
    utc_t silence;         /* that it was stored with */
    struct {
        struct incident_note *items; /* oldest first; release with free() */
        size_t count;
        size_t capacity;
    } notes;
};

struct stored_incident_list {
    struct stored_incident *items;
    size_t count;
    size_t capacity;
};

void stored_incident_list_free(struct stored_incident_list *list);

struct incident_filter {
    enum truth_filter open, test;
    enum truth_filter acknowledged; /* a withdrawn incident is not among those that await it */
};

/* In order of first detection. */
bool store_page_incidents(struct db *db, struct page *page, struct incident_filter filter,
                          struct stored_incident_list *incidents, struct error *error);

/* `stored` is filled only when it is found. */
bool store_load_incident(struct db *db, int64_t id, struct stored_incident *stored, bool *found,
                         struct error *error);

/* Keeps the time of the first acknowledgement. With `close`, ends the incident unless it has ended.
 */
bool store_acknowledge_incident(struct db *db, const struct stored_incident *stored, bool close,
                                struct error *error);

bool store_add_note(struct db *db, int64_t id, const char *text, struct error *error);

/* Those of beacons with an operational code. */
bool store_count_unacknowledged(struct db *db, int64_t *count, struct error *error);

/* Deletes up to `limit` incidents whose silence had run out by then, with their alerts and
 * deliveries. One with a delivery that still waits is kept. */
bool store_delete_ended_incidents(struct db *db, utc_t before, long limit, int64_t *deleted,
                                  struct error *error);

/* Tells a beacon's detections how far their clocks are behind, as the other sources show, or
 * its bursts in the 30 hours after `from`. */
bool store_find_clocks_behind(struct db *db, const char *hex_id, utc_t from,
                              struct detection_list *detections, struct error *error);
