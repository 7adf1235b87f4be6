#include "sql/store/incidents.h"

#include <stdlib.h>

#include "base/memory.h"
#include "sql/db/batch.h"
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

/* An incident of an earlier release has none, and counts as told up to its last burst. */
static void read_rotating_fields(const struct db_rows *rows, struct incident *incident)
{
    double numbers[2 * ROTATING_TYPES];
    size_t count = db_get_array_length(rows, "told_rotating");
    db_get_reals(rows, "told_rotating", numbers, COUNT_OF(numbers));
    for (size_t i = 0; i + 1 < count && i < COUNT_OF(numbers); i += 2)
        rotating_fields_keep(
            &incident->rotating_fields,
            (struct told_field){true, (uint64_t)numbers[i], (utc_t)numbers[i + 1]});
    if (count == 0)
        rotating_field_told(&incident->rotating_fields, &incident->message,
                            incident->last_detection);
}

static void add_rotating_fields(struct text *array, const struct rotating_fields *fields)
{
    for (const struct told_field *field = fields->told; field < fields->told + ROTATING_TYPES;
         field++) {
        if (field->known) {
            db_array_add(array, db_integer((int64_t)field->bits));
            db_array_add(array, db_integer(field->time));
        }
    }
}

static struct incident read_incident(const struct db_rows *rows)
{
    struct incident incident = {
        .id = db_get_integer(rows, "id"),
        .first_detection = db_get_time(rows, "first_detection"),
        .last_detection = db_get_time(rows, "last_detection"),
        .state = (enum incident_state)db_get_choice(rows, "state", incident_state_names),
        .end = (enum incident_end)db_get_choice(rows, "closed_by", incident_end_names),
        .ended_at = db_get_time(rows, "ended_at"),
        .closed_at = db_get_time(rows, "closed_at"),
        .clock_ahead_s = db_get_real(rows, "clock_ahead_s"),
        .merged_into = db_get_integer(rows, "merged_into"),
        .alerts = (unsigned)db_get_integer(rows, "alerts"),
        .reference = store_read_position(rows, "reference"),
        .encoded = store_read_position(rows, "encoded"),
        .other_encoded = store_read_position(rows, "other_encoded"),
        .told.reference = store_read_position(rows, "told_reference"),
        .told.encoded = store_read_position(rows, "told_encoded"),
        .least_told_radius_km = db_get_real(rows, "least_told_radius_km"),
        .cancellations = read_cancellations(rows),
    };
    message_decode(db_get_text(rows, "received"), &incident.message);
    string_copy(incident.operator, sizeof incident.operator, db_get_text(rows, "operator"));
    incident.pass_count = store_read_dopplers(rows, "passes", incident.passes, INCIDENT_MAX_PASSES);
    store_read_dopplers(rows, "told_doppler", &incident.told.doppler, 1);
    incident.doa_count = store_read_doas(rows, "doas", incident.doas, INCIDENT_MAX_DOAS);
    store_read_doas(rows, "told_doa", &incident.told.doa, 1);
    read_rotating_fields(rows, &incident);
    return incident;
}

bool store_load_histories(struct db *db, const struct beacon_spans *spans,
                          struct history *histories, struct error *error)
{
    struct db_batch batch = {0};
    for (size_t i = 0; i < spans->count; i++)
        db_batch_add(&batch, DB_ARGS(db_text(spans->items[i].hex_id), db_time(spans->items[i].from),
                                     db_time(spans->items[i].to)));
    struct db_rows rows;
    if (!db_query_batch(db, "incidents.around", &batch, &rows, error))
        return false;
    while (db_next(&rows)) {
        struct history *history = &histories[db_get_integer(&rows, "span") - 1];
        *LIST_APPEND(history) = (struct history_entry){.incident = read_incident(&rows)};
    }
    db_rows_free(&rows);
    return true;
}

static struct db_value db_ended_at(const struct incident *incident)
{
    return db_time(incident->end == END_NONE ? UTC_UNKNOWN : incident->ended_at);
}

static void add_incident(struct db_batch *batch, const struct incident *incident, utc_t silence)
{
    struct text reference = {0}, encoded = {0}, passes = {0}, doas = {0}, cancellations = {0};
    struct text rotating = {0}, other_encoded = {0};
    add_rotating_fields(&rotating, &incident->rotating_fields);
    struct position_arrays told = position_arrays_of(&incident->told);
    store_add_position(&reference, incident->reference);
    store_add_position(&encoded, incident->encoded);
    store_add_position(&other_encoded, incident->other_encoded);
    for (size_t i = 0; i < incident->pass_count; i++)
        store_add_doppler(&passes, &incident->passes[i]);
    for (size_t i = 0; i < incident->doa_count; i++)
        store_add_doa(&doas, &incident->doas[i]);
    for (size_t i = 0; i < incident->cancellations.count; i++)
        db_array_add(&cancellations, db_integer(incident->cancellations.times[i]));
    struct positions positions = incident_positions(incident);
    struct position best = positions_best(&positions);

    db_batch_add(
        batch,
        DB_ARGS(db_integer(incident->id), db_time(incident->first_detection),
                db_time(incident->last_detection), db_time(incident->last_detection + silence),
                db_text_or_null(incident_end_names[incident->end]),
                db_text(incident_state_names[incident->state]), db_integer(incident->alerts),
                db_latitude(best), db_longitude(best), db_array(&reference), db_array(&encoded),
                db_array(&passes), db_array(&told.reference), db_array(&told.encoded),
                db_array(&told.doppler), db_time(incident->cancellations.last_distress),
                db_array(&cancellations), db_text(incident->message.hex_id),
                db_text(incident->message.received), db_bool(incident_is_test(incident)),
                db_ended_at(incident),
                db_integer_or_null(incident->merged_into, incident->merged_into != 0),
                db_text(incident->operator), db_array(&doas), db_array(&told.doa),
                db_real(incident->least_told_radius_km), db_array(&rotating),
                db_array(&other_encoded), db_real(incident->clock_ahead_s)));
    text_free(&other_encoded);
    text_free(&rotating);
    text_free(&reference);
    text_free(&encoded);
    text_free(&passes);
    text_free(&doas);
    text_free(&cancellations);
    position_arrays_free(&told);
}

static bool number_new_incidents(struct db *db, struct history *histories, size_t count,
                                 struct error *error)
{
    int64_t needed = 0;
    for (const struct history *history = histories; history < histories + count; history++)
        for (size_t i = 0; i < history->count; i++)
            needed += history->items[i].incident.id == 0;
    struct db_rows ids;
    if (needed == 0)
        return true;
    if (!db_query(db, "incidents.new_ids", DB_ARGS(db_integer(needed)), &ids, error))
        return false;
    for (struct history *history = histories; history < histories + count; history++)
        for (size_t i = 0; i < history->count; i++)
            if (history->items[i].incident.id == 0 && db_next(&ids))
                history->items[i].incident.id = db_get_integer(&ids, "id");
    db_rows_free(&ids);
    return true;
}

static int64_t heir_of(const struct history *history, const struct history_entry *entry)
{
    while (entry->incident.end == END_MERGE)
        entry = &history->items[entry->merged_with];
    return entry->incident.id;
}

/* An heir gets the notes of what it took over, and a withdrawal reaches back to that. */
static bool follow_merges(struct db *db, const struct history *history, struct error *error)
{
    for (size_t i = 0; i < history->count; i++) {
        const struct incident *one = &history->items[i].incident;
        if (one->end == END_WITHDRAWAL &&
            !db_execute(db, "incidents.withdraw_merged", DB_ARGS(db_integer(one->id)), error))
            return false;
        if (one->end == END_MERGE &&
            !db_execute(db, "incidents.take_over_notes",
                        DB_ARGS(db_integer(one->id), db_integer(one->merged_into)), error))
            return false;
    }
    return true;
}

bool store_histories(struct db *db, struct history *histories, size_t count, utc_t silence,
                     struct error *error)
{
    if (!number_new_incidents(db, histories, count, error))
        return false;
    struct db_batch batch = {0};
    for (struct history *history = histories; history < histories + count; history++) {
        for (size_t i = 0; i < history->count; i++) {
            struct history_entry *entry = &history->items[i];
            if (entry->incident.end == END_MERGE)
                entry->incident.merged_into = heir_of(history, entry);
            if (entry->changed)
                add_incident(&batch, &entry->incident, silence);
        }
    }
    bool done = db_execute_batch(db, "incidents.store", &batch, error);
    for (size_t i = 0; done && i < count; i++)
        done = follow_merges(db, &histories[i], error);
    return done;
}

bool store_awaits_correction(struct db *db, const struct incident *incident, bool *awaits,
                             struct error *error)
{
    return db_execute_found(db, "incidents.awaits_correction",
                            DB_ARGS(db_text(incident->message.hex_id),
                                    db_time(incident->first_detection),
                                    db_time(incident_last_date(incident))),
                            awaits, error);
}

bool store_find_clocks_behind(struct db *db, const char *hex_id, utc_t from,
                              struct detection_list *detections, struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "incidents.clocks_behind", DB_ARGS(db_text(hex_id), db_time(from)), &rows,
                  error))
        return false;
    while (db_next(&rows))
        detections_note_behind(detections, db_get_text(&rows, "source"),
                               db_get_real(&rows, "behind_s"));
    db_rows_free(&rows);
    return true;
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
                                     .last_heard = db_get_time(rows, "last_heard"),
                                     .acknowledged_at = db_get_time(rows, "acknowledged_at")};
    utc_t expires_at = db_get_time(rows, "expires_at");
    stored.silence = expires_at == UTC_UNKNOWN ? 0 : expires_at - stored.incident.last_detection;
    if (stored.incident.end == END_NONE && expires_at != UTC_UNKNOWN && expires_at < data_time)
        stored.incident.end = END_SILENCE;
    return stored;
}

static bool load_notes(struct db *db, struct stored_incident *incidents, size_t count,
                       struct error *error)
{
    struct db_batch batch = {0};
    for (size_t i = 0; i < count; i++)
        db_batch_add(&batch, DB_ARGS(db_integer(incidents[i].incident.id)));
    struct db_rows rows;
    if (!db_query_batch(db, "incidents.notes", &batch, &rows, error))
        return false;
    while (db_next(&rows)) {
        struct stored_incident *stored = &incidents[db_get_integer(&rows, "incident") - 1];
        struct incident_note *note = LIST_APPEND(&stored->notes);
        note->time = db_get_time(&rows, "time");
        string_copy(note->text, sizeof note->text, db_get_text(&rows, "text"));
    }
    db_rows_free(&rows);
    return true;
}

void stored_incident_list_free(struct stored_incident_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i].notes.items);
    free(list->items);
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
    return load_notes(db, incidents->items, incidents->count, error);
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
    return load_notes(db, stored, *found, error);
}

/* The close is dated by the database's clock, as the arrival of bursts is. */
bool store_acknowledge_incident(struct db *db, const struct stored_incident *stored, bool close,
                                struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "incidents.now", DB_NO_ARGS, &rows, error))
        return false;
    struct incident incident = stored->incident;
    if (incident.end == END_SILENCE)
        incident.end = END_NONE;
    if (close && db_next(&rows))
        incident_close(&incident, db_get_time(&rows, "now"), stored->silence);
    db_rows_free(&rows);
    return db_execute(db, "incidents.acknowledge",
                      DB_ARGS(db_integer(incident.id),
                              db_text_or_null(incident_end_names[incident.end]),
                              db_ended_at(&incident), db_time(incident.closed_at)),
                      error);
}

bool store_add_note(struct db *db, int64_t id, const char *text, struct error *error)
{
    return db_execute(db, "incidents.add_note", DB_ARGS(db_integer(id), db_text(text)), error);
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
