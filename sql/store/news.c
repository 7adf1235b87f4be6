#include "sql/store/news.h"

#include "base/memory.h"
#include "sql/db/query.h"
#include "sql/store/progress.h"

const char *const news_type_names[] = {
    [NEWS_CAN_CLOSE] = "can_close",
    [NEWS_CANNOT_PASS] = "cannot_pass",
    [NEWS_NOT_READY] = "not_ready",
    [NEWS_READY] = "ready",
    NULL,
};

static void read_news(const struct db_rows *rows, void *item)
{
    struct news *news = item;
    *news = (struct news){
        .id = db_get_integer(rows, "id"),
        .time = db_get_time(rows, "time"),
        .type = (enum news_type)db_get_choice(rows, "type", news_type_names),
        .campaign = db_get_integer(rows, "campaign"),
        .bench_test = db_get_integer(rows, "bench_test"),
        .verdict = store_read_verdict(rows),
    };
    string_copy(news->hex_id, sizeof news->hex_id, db_get_text(rows, "hex_id"));
    string_copy(news->text, sizeof news->text, db_get_text(rows, "text"));
}

bool store_news(struct db *db, struct news *news, struct error *error)
{
    const char *verdict = news->type == NEWS_CAN_CLOSE ? verdict_name(news->verdict) : NULL;
    bool found;
    return db_query_one(db, "news.insert",
                        DB_ARGS(db_text(news_type_names[news->type]),
                                db_integer_or_null(news->campaign, news->campaign != 0),
                                db_integer_or_null(news->bench_test, news->bench_test != 0),
                                db_text_or_null(news->hex_id), db_text(verdict),
                                db_text(news->text)),
                        read_news, news, &found, error);
}

bool store_load_news(struct db *db, int64_t id, struct news *news, bool *found, struct error *error)
{
    return db_query_one(db, "news.one", DB_ARGS(db_integer(id)), read_news, news, found, error);
}

bool store_observe_topic(struct db *db, struct news_topic *topic, const char *state,
                         struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "news.observe", DB_ARGS(db_text(topic->name), db_text(state)), &rows, error))
        return false;
    db_next(&rows);
    topic->held_s = db_get_real(&rows, "held_s");
    string_copy(topic->told, sizeof topic->told, db_get_text(&rows, "told"));
    db_rows_free(&rows);
    return true;
}

bool store_topic_told(struct db *db, const struct news_topic *topic, const char *told,
                      struct error *error)
{
    return db_execute(db, "news.set_told", DB_ARGS(db_text(topic->name), db_text(told)), error);
}

bool store_readiness(struct db *db, const char *radios, const char *fault, utc_t checked_at,
                     double valid_s, struct error *error)
{
    return db_execute(
        db, "news.set_readiness",
        DB_ARGS(db_text(radios), db_text(fault), db_time(checked_at), db_real(valid_s)), error);
}

bool store_load_station_fault(struct db *db, struct text *fault, struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "news.fault", DB_NO_ARGS, &rows, error))
        return false;
    if (db_next(&rows))
        text_append(fault, db_get_text(&rows, "fault"));
    db_rows_free(&rows);
    return true;
}
