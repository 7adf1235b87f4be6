#include "sql/store/deliveries.h"

#include <ctype.h>

#include "base/memory.h"
#include "sql/db/batch.h"

const char *const delivery_state_names[] = {
    [DELIVERY_PENDING] = "pending",
    [DELIVERY_DELIVERED] = "delivered",
    [DELIVERY_ABANDONED] = "abandoned",
    NULL,
};

static void read_delivery(const struct db_rows *rows, void *item)
{
    struct delivery *delivery = item;
    *delivery = (struct delivery){
        .id = db_get_integer(rows, "id"),
        .alert_id = db_get_integer(rows, "alert_id"),
        .news_id = db_get_integer(rows, "news_id"),
        .state = (enum delivery_state)db_get_choice(rows, "state", delivery_state_names),
        .attempts = (int)db_get_integer(rows, "attempts"),
        .created_at = db_get_time(rows, "created_at"),
        .due_at = db_get_time(rows, "due_at"),
        .finished_at = db_get_time(rows, "finished_at"),
    };
    delivery->in_flight = delivery->state != DELIVERY_DELIVERED &&
                          db_has_column(rows, "in_flight") && db_get_bool(rows, "in_flight");
    string_copy(delivery->webhook, sizeof delivery->webhook, db_get_text(rows, "webhook"));
    string_copy(delivery->hex_id, sizeof delivery->hex_id, db_get_text(rows, "hex_id"));
    string_copy(delivery->message_id, sizeof delivery->message_id, db_get_text(rows, "message_id"));
    string_copy(delivery->last_error, sizeof delivery->last_error, db_get_text(rows, "last_error"));
}

bool store_queue_deliveries(struct db *db, const struct alert_list *alerts, const bool *wanted,
                            const char *webhook, struct error *error)
{
    struct db_batch batch = {0};
    for (size_t i = 0; i < alerts->count; i++)
        if (wanted[i])
            db_batch_add(&batch, DB_ARGS(db_integer(alerts->items[i].id), db_text(webhook),
                                         db_text(alerts->items[i].message.hex_id)));
    return db_execute_batch(db, "deliveries.insert", &batch, error);
}

bool store_queue_news(struct db *db, int64_t news_id, const char *webhook, struct error *error)
{
    return db_execute(db, "deliveries.insert_news", DB_ARGS(db_integer(news_id), db_text(webhook)),
                      error);
}

bool store_claim_delivery(struct db *db, const char *webhook, double lease_s,
                          struct delivery *delivery, bool *found, struct error *error)
{
    return db_query_one(db, "deliveries.claim", DB_ARGS(db_text(webhook), db_real(lease_s)),
                        read_delivery, delivery, found, error);
}

bool store_delivery_success(struct db *db, const struct delivery *delivery, struct error *error)
{
    return db_execute(db, "deliveries.delivered", DB_ARGS(db_integer(delivery->id)), error);
}

bool store_delivery_failure(struct db *db, const struct delivery *delivery, const char *cause,
                            double retry_after_s, struct error *error)
{
    return db_execute(db, "deliveries.failed",
                      DB_ARGS(db_integer(delivery->id), db_text(delivery->webhook),
                              db_text(delivery->hex_id), db_text(cause), db_real(retry_after_s)),
                      error);
}

bool store_make_deliveries_due(struct db *db, const char *webhook, const char *hex_id,
                               struct error *error)
{
    return db_execute(db, "deliveries.make_due", DB_ARGS(db_text(webhook), db_text(hex_id)), error);
}

bool store_abandon_delivery(struct db *db, int64_t id, struct error *error)
{
    return db_execute(db, "deliveries.abandon", DB_ARGS(db_integer(id)), error);
}

bool store_load_delivery(struct db *db, int64_t id, struct delivery *delivery, bool *found,
                         struct error *error)
{
    return db_query_one(db, "deliveries.one", DB_ARGS(db_integer(id)), read_delivery, delivery,
                        found, error);
}

bool store_page_deliveries(struct db *db, struct page *page, struct delivery_filter filter,
                           struct delivery_list *deliveries, struct error *error)
{
    struct db_rows rows;
    if (!db_query_filtered_page(db, "deliveries.page", page,
                                DB_ARGS(db_text(filter.state), db_text(filter.webhook),
                                        db_integer_or_null(filter.alert_id, filter.alert_id != 0)),
                                &rows, error))
        return false;
    while (db_next(&rows))
        read_delivery(&rows, LIST_APPEND(deliveries));
    db_rows_free(&rows);
    return true;
}

bool store_load_outbox_backlog(struct db *db, struct outbox_backlog *backlog, struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "deliveries.backlog", DB_NO_ARGS, &rows, error))
        return false;
    db_next(&rows);
    *backlog =
        (struct outbox_backlog){db_get_integer(&rows, "count"), db_get_real(&rows, "oldest_age_s")};
    db_rows_free(&rows);
    return true;
}

bool webhook_name_is_valid(const char *name)
{
    size_t length = 0;
    while (isalnum((unsigned char)name[length]) || name[length] == '-' || name[length] == '_')
        length++;
    return length > 0 && length < WEBHOOK_NAME_SIZE && !name[length];
}
