#include "sql/store/alerts.h"

#include <string.h>

#include "base/memory.h"
#include "sql/db/batch.h"
#include "sql/store/positions.h"

static void add_alert(struct db_batch *batch, const struct alert *alert)
{
    struct position_arrays arrays = position_arrays_of(&alert->positions);
    struct position best = positions_best(&alert->positions);
    db_batch_add(
        batch,
        DB_ARGS(
            db_integer(alert->id), db_integer(alert->incident_id), db_text(alert->message.hex_id),
            db_bool(alert_is_test(alert)), db_text(alert_type_names[alert_type_of(alert->reason)]),
            db_text(alert_reason_name(alert->reason)), db_text(incident_state_names[alert->state]),
            db_time(alert->time), db_time(alert->detected_at), db_integer(alert->norad),
            db_text(alert->source), db_real(alert->frequency_hz), db_text(alert->message.received),
            db_latitude(best), db_longitude(best), db_array(&arrays.reference),
            db_array(&arrays.encoded), db_array(&arrays.doppler), db_text(alert->operator),
            db_array(&arrays.doa), db_text(BURST_PATH_NAMES[alert->path]),
            db_integer_or_null(alert->corrects, alert->corrects != 0),
            db_real(alert->clock_ahead_s)));
    position_arrays_free(&arrays);
}

bool store_alerts(struct db *db, struct alert_list *alerts, struct error *error)
{
    struct db_rows ids;
    if (alerts->count == 0)
        return true;
    if (!db_query(db, "alerts.new_ids", DB_ARGS(db_integer((int64_t)alerts->count)), &ids, error))
        return false;
    struct db_batch batch = {0};
    for (struct alert *alert = alerts->items; db_next(&ids); alert++) {
        alert->id = db_get_integer(&ids, "id");
        alert->created_at = db_get_time(&ids, "created_at");
        add_alert(&batch, alert);
    }
    db_rows_free(&ids);
    return db_execute_batch(db, "alerts.insert", &batch, error);
}

static enum alert_reason reason_named(const char *name)
{
    enum alert_reason reason = ALERT_REASON_COUNT - 1;
    while (reason > NO_ALERT && strcmp(alert_reason_name(reason), name) != 0)
        reason--;
    return reason;
}

static struct alert read_alert(const struct db_rows *rows)
{
    struct alert alert = {
        .id = db_get_integer(rows, "id"),
        .incident_id = db_get_integer(rows, "incident_id"),
        .created_at = db_get_time(rows, "created_at"),
        .reason = reason_named(db_get_text(rows, "reason")),
        .time = db_get_time(rows, "time"),
        .corrects = db_get_integer(rows, "corrects"),
        .corrected_by = db_get_integer(rows, "corrected_by"),
        .state = (enum incident_state)db_get_choice(rows, "state", incident_state_names),
        .positions.reference = store_read_position(rows, "reference"),
        .positions.encoded = store_read_position(rows, "encoded"),
        .clock_ahead_s = db_get_real(rows, "clock_ahead_s"),
        .detected_at = db_get_time(rows, "detected_at"),
        .path = (enum burst_path)db_get_choice(rows, "path", BURST_PATH_NAMES),
        .norad = (uint32_t)db_get_integer(rows, "norad"),
        .frequency_hz = db_get_real(rows, "frequency_hz"),
    };
    store_read_dopplers(rows, "doppler", &alert.positions.doppler, 1);
    store_read_doas(rows, "doa", &alert.positions.doa, 1);
    string_copy(alert.source, sizeof alert.source, db_get_text(rows, "source"));
    string_copy(alert.operator, sizeof alert.operator, db_get_text(rows, "operator"));
    message_decode(db_get_text(rows, "received"), &alert.message);
    return alert;
}

bool store_load_alert(struct db *db, int64_t id, struct alert *alert, bool *found,
                      struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "alerts.one", DB_ARGS(db_integer(id)), &rows, error))
        return false;
    *found = db_next(&rows);
    if (*found)
        *alert = read_alert(&rows);
    db_rows_free(&rows);
    return true;
}

static void read_alerts(struct db_rows *rows, struct alert_list *alerts)
{
    while (db_next(rows))
        *LIST_APPEND(alerts) = read_alert(rows);
    db_rows_free(rows);
}

bool store_load_standing_alerts(struct db *db, int64_t incident_id, struct alert_list *alerts,
                                struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "alerts.standing", DB_ARGS(db_integer(incident_id)), &rows, error))
        return false;
    read_alerts(&rows, alerts);
    return true;
}

bool store_mark_corrected(struct db *db, const struct alert_correction *correction,
                          struct string_list *webhooks, struct error *error)
{
    struct text ids = {0};
    for (size_t i = 0; i < correction->untrue.count; i++)
        db_array_add(&ids, db_integer(correction->untrue.items[i]));
    struct db_rows rows;
    bool done = db_query(db, "alerts.mark_corrected",
                         DB_ARGS(db_array(&ids), db_integer(correction->alert.id)), &rows, error);
    text_free(&ids);
    if (!done)
        return false;
    if (db_next(&rows))
        db_get_texts(&rows, "webhooks", webhooks);
    db_rows_free(&rows);
    return true;
}

bool store_page_alerts(struct db *db, struct page *page, struct alert_filter filter,
                       struct alert_list *alerts, struct error *error)
{
    struct db_rows rows;
    if (!db_query_filtered_page(
            db, "alerts.page", page,
            DB_ARGS(db_text(filter.type), db_truth_filter(filter.test),
                    db_integer_or_null(filter.incident_id, filter.incident_id != 0),
                    db_text(filter.source)),
            &rows, error))
        return false;
    read_alerts(&rows, alerts);
    return true;
}
