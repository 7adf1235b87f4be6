#pragma once

/* Incidents. Whoever changes one holds its beacon's lock (sql/store/pending.h). */

#include "mcc/history.h"
#include "sql/db/page.h"

enum {
    INCIDENT_MAX_NOTE_BYTES = 500
};

/* Appends the beacon's incidents that overlap the span, as history_apply needs them. */
bool store_load_history(struct db *db, const char *hex_id, utc_t from, utc_t to,
                        struct history *history, struct error *error);

/* Gives a new incident its ID. */
bool store_incident(struct db *db, struct incident *incident, utc_t silence, struct error *error);

/* As users see it. Its end is END_SILENCE once the station's newest burst is a silence after its
 * last detection. */
struct stored_incident {
    struct incident incident;
    utc_t acknowledged_at; /* UTC_UNKNOWN until then */
    char note[INCIDENT_MAX_NOTE_BYTES + 1];
};

/* Release `items` with free(). */
struct stored_incident_list {
    struct stored_incident *items;
    size_t count;
    size_t capacity;
};

struct incident_filter {
    enum truth_filter open, test, acknowledged;
};

/* In order of first detection. */
bool store_page_incidents(struct db *db, struct page *page, struct incident_filter filter,
                          struct stored_incident_list *incidents, struct error *error);

/* `stored` is filled only when it is found. */
bool store_load_incident(struct db *db, int64_t id, struct stored_incident *stored, bool *found,
                         struct error *error);

/* Keeps the time of the first acknowledgement, the old note for NULL, and an earlier end. */
bool store_acknowledge_incident(struct db *db, int64_t id, const char *note, enum incident_end end,
                                struct error *error);

/* Those of beacons with an operational code. */
bool store_count_unacknowledged(struct db *db, int64_t *count, struct error *error);

/* Deletes up to `limit` incidents whose silence had run out by then, with their alerts and
 * deliveries. One with a delivery that still waits is kept. */
bool store_delete_ended_incidents(struct db *db, utc_t before, long limit, int64_t *deleted,
                                  struct error *error);
