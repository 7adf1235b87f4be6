#include "sql/store/incidents.h"

#include "base/memory.h"
#include "sql/db/query.h"
#include "sql/store/positions.h"

static struct cancellations read_cancellations(const struct db_rows *rows)
{
    struct cancellations cancellations = {.last_distress = db_get_time(rows, "last_distress")};
    double times[CANCELLATIONS_KEPT];
    size_t count = db_get_array_length(rows, "cancellations");
    db_get_reals(rows, "cancellations", times, COUNT_OF(times));
    for (size_t i = 0; i < count && i < COUNT_OF(times); i++)
        cancellations.times[cancellations.count++] = (utc_t)times[i];
    return cancellations;
}

static struct incident read_incident(const struct db_rows *rows)
{
    struct incident incident = {
        .id = db_get_integer(rows, "id"),
        .first_detection = db_get_time(rows, "first_detection"),
        .last_detection = db_get_time(rows, "last_detection"),
        .state = (enum incident_state)db_get_choice(rows, "state", incident_state_names),
        .end = (enum incident_end)db_get_choice(rows, "closed_by", incident_end_names),
        .alerts = (unsigned)db_get_integer(rows, "alerts"),
        .reference = store_read_position(rows, "reference"),
        .encoded = store_read_position(rows, "encoded"),
        .told.reference = store_read_position(rows, "told_reference"),
        .told.encoded = store_read_position(rows, "told_encoded"),
        .cancellations = read_cancellations(rows),
    };
    message_decode(db_get_text(rows, "received"), &incident.message);
    incident.pass_count = store_read_dopplers(rows, "passes", incident.passes, INCIDENT_MAX_PASSES);
    store_read_dopplers(rows, "told_doppler", &incident.told.doppler, 1);
    return incident;
}

bool store_load_history(struct db *db, const char *hex_id, utc_t from, utc_t to,
                        struct history *history, struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "incidents.around", DB_ARGS(db_text(hex_id), db_time(from), db_time(to)),
                  &rows, error))
        return false;
    while (db_next(&rows))
        *LIST_APPEND(history) = (struct history_entry){.incident = read_incident(&rows)};
    db_rows_free(&rows);
    return true;
}

bool store_incident(struct db *db, struct incident *incident, utc_t silence, struct error *error)
{
    struct text reference = {0}, encoded = {0}, passes = {0}, cancellations = {0};
    struct position_arrays told = position_arrays_of(&incident->told);
    store_add_position(&reference, incident->reference);
    store_add_position(&encoded, incident->encoded);
    for (size_t i = 0; i < incident->pass_count; i++)
        store_add_doppler(&passes, &incident->passes[i]);
    for (size_t i = 0; i < incident->cancellations.count; i++)
        db_array_add(&cancellations, db_integer(incident->cancellations.times[i]));
    struct positions positions = incident_positions(incident);
    struct position best = positions_best(&positions);

    struct db_rows rows;
    bool done = db_query(
        db, incident->id ? "incidents.update" : "incidents.insert",
        DB_ARGS(db_integer(incident->id), db_time(incident->first_detection),
                db_time(incident->last_detection), db_time(incident->last_detection + silence),
                db_text_or_null(incident_end_names[incident->end]),
                db_text(incident_state_names[incident->state]), db_integer(incident->alerts),
                db_latitude(best), db_longitude(best), db_array(&reference), db_array(&encoded),
                db_array(&passes), db_array(&told.reference), db_array(&told.encoded),
                db_array(&told.doppler), db_time(incident->cancellations.last_distress),
                db_array(&cancellations), db_text(incident->message.hex_id),
                db_text(incident->message.received), db_bool(incident_is_test(incident))),
        &rows, error);
    done = done && (db_next(&rows) || error_set(error, "an incident was deleted while in use"));
    if (done)
        incident->id = db_get_integer(&rows, "id");
    db_rows_free(&rows);
    text_free(&reference);
    text_free(&encoded);
    text_free(&passes);
    text_free(&cancellations);
    position_arrays_free(&told);
    return done;
}

/* How far the station's data has got; UTC_UNKNOWN when it has none. */
static bool load_data_time(struct db *db, utc_t *time, struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "incidents.data_time", DB_NO_ARGS, &rows, error))
        return false;
    *time = db_next(&rows) ? db_get_time(&rows, "time") : UTC_UNKNOWN;
    db_rows_free(&rows);
    return true;
}

static struct stored_incident read_stored(const struct db_rows *rows, utc_t data_time)
{
    struct stored_incident stored = {.incident = read_incident(rows),
                                     .acknowledged_at = db_get_time(rows, "acknowledged_at")};
    string_copy(stored.note, sizeof stored.note, db_get_text(rows, "note"));
    utc_t expires_at = db_get_time(rows, "expires_at");
    if (stored.incident.end == END_NONE && expires_at != UTC_UNKNOWN && expires_at < data_time)
        stored.incident.end = END_SILENCE;
    return stored;
}

bool store_page_incidents(struct db *db, struct page *page, struct incident_filter filter,
                          struct stored_incident_list *incidents, struct error *error)
{
    utc_t data_time;
    struct db_rows rows;
    if (!load_data_time(db, &data_time, error) ||
        !db_query_filtered_page(db, "incidents.page", page,
                                DB_ARGS(db_truth_filter(filter.open), db_time(data_time),
                                        db_truth_filter(filter.test),
                                        db_truth_filter(filter.acknowledged)),
                                &rows, error))
        return false;
    while (db_next(&rows))
        *LIST_APPEND(incidents) = read_stored(&rows, data_time);
    db_rows_free(&rows);
    return true;
}

bool store_load_incident(struct db *db, int64_t id, struct stored_incident *stored, bool *found,
                         struct error *error)
{
    utc_t data_time;
    struct db_rows rows;
    if (!load_data_time(db, &data_time, error) ||
        !db_query(db, "incidents.one", DB_ARGS(db_integer(id)), &rows, error))
        return false;
    *found = db_next(&rows);
    if (*found)
        *stored = read_stored(&rows, data_time);
    db_rows_free(&rows);
    return true;
}

bool store_acknowledge_incident(struct db *db, int64_t id, const char *note, enum incident_end end,
                                struct error *error)
{
    return db_execute(
        db, "incidents.acknowledge",
        DB_ARGS(db_integer(id), db_text(note), db_text_or_null(incident_end_names[end])), error);
}

bool store_count_unacknowledged(struct db *db, int64_t *count, struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "incidents.count_unacknowledged", DB_NO_ARGS, &rows, error))
        return false;
    *count = db_next(&rows) ? db_get_integer(&rows, "count") : 0;
    db_rows_free(&rows);
    return true;
}

bool store_delete_ended_incidents(struct db *db, utc_t before, long limit, int64_t *deleted,
                                  struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "incidents.delete_ended", DB_ARGS(db_time(before), db_integer(limit)), &rows,
                  error))
        return false;
    *deleted = rows.count;
    db_rows_free(&rows);
    return true;
}
