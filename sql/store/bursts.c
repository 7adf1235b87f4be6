#include "sql/store/bursts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "sql/db/batch.h"

enum {
    CORRECTED_BITS_SLOT = 3, /* and the next, for the second field */
    SLOTS = MEASUREMENT_COUNT + 2,
};

/* The column `measured`. protocols/measurements.h gives each measurement its slot. */
struct measured {
    double values[SLOTS];
};

static struct measured pack_measured(const struct burst *burst)
{
    struct measured measured = {0};
    for (size_t i = 0; i < MEASUREMENT_COUNT; i++)
        measured.values[MEASUREMENTS[i].slot] = burst_get(burst, &MEASUREMENTS[i]);
    for (size_t field = 0; field < 2; field++)
        measured.values[CORRECTED_BITS_SLOT + field] =
            burst->upstream_errors[field] ? (double)burst->upstream_errors[field] : NAN;
    return measured;
}

static void unpack_measured(const struct measured *measured, struct burst *burst)
{
    for (size_t i = 0; i < MEASUREMENT_COUNT; i++)
        burst_set(burst, &MEASUREMENTS[i], measured->values[MEASUREMENTS[i].slot]);
    for (size_t field = 0; field < 2; field++) {
        double bits = measured->values[CORRECTED_BITS_SLOT + field];
        burst->upstream_errors[field] = isnan(bits) ? 0 : (int)bits;
    }
}

static void add_row(struct db_batch *batch, const struct burst *burst)
{
    struct measured measured = pack_measured(burst);
    size_t known = COUNT_OF(measured.values);
    while (known > 0 && isnan(measured.values[known - 1]))
        known--;
    struct text array = {0};
    db_array_add_reals(&array, measured.values, known);
    const struct message *message = &burst->message;
    db_batch_add(batch,
                 DB_ARGS(db_time(burst->time), db_integer(burst->norad),
                         db_real(burst->frequency_hz), db_real(burst->level_dbm),
                         db_text(message->received), db_bool(message->self_test),
                         db_text(message->hex_id), db_bool(message->valid), db_text(burst->source),
                         db_text(array.data), db_text(BURST_PATH_NAMES[burst->path]),
                         db_integer(burst->time_ns), db_text(burst->antenna)));
    text_free(&array);
}

/* What tells a burst from a duplicate. */
struct burst_key {
    utc_t time;
    int64_t norad;
    double frequency_hz;
    const char *received, *source;
    bool *is_new;
};

static int compare_keys(const void *left, const void *right)
{
    const struct burst_key *a = left, *b = right;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    if (a->norad != b->norad)
        return a->norad < b->norad ? -1 : 1;
    /* A frequency that is not known comes last. */
    double a_hz = fmin(a->frequency_hz, INFINITY), b_hz = fmin(b->frequency_hz, INFINITY);
    if (a_hz != b_hz)
        return a_hz < b_hz ? -1 : 1;
    int order = strcmp(a->received, b->received);
    return order ? order : strcmp(a->source, b->source);
}

/* Of duplicates that were sent together, one is new. */
static void mark_new(struct db_rows *stored, const struct burst *bursts, size_t count, bool *is_new)
{
    struct burst_key *sent = memory_zeroed(count, sizeof *sent);
    for (size_t i = 0; i < count; i++) {
        const struct burst *one = &bursts[i];
        sent[i] =
            (struct burst_key){one->time,   one->norad, one->frequency_hz, one->message.received,
                               one->source, &is_new[i]};
        is_new[i] = false;
    }
    qsort(sent, count, sizeof *sent, compare_keys);
    while (db_next(stored)) {
        struct burst_key key = {.time = db_get_time(stored, "time"),
                                .norad = db_get_integer(stored, "norad"),
                                .frequency_hz = db_get_real(stored, "frequency_hz"),
                                .received = db_get_text(stored, "received"),
                                .source = db_get_text(stored, "source")};
        const struct burst_key *match = bsearch(&key, sent, count, sizeof *sent, compare_keys);
        if (match)
            *match->is_new = true;
    }
    free(sent);
}

bool store_bursts(struct db *db, const struct burst *bursts, size_t count, bool *is_new,
                  struct error *error)
{
    struct db_batch batch = {0};
    for (size_t i = 0; i < count; i++)
        add_row(&batch, &bursts[i]);
    struct db_rows stored;
    if (!db_query_batch(db, "bursts.insert", &batch, &stored, error))
        return false;
    mark_new(&stored, bursts, count, is_new);
    db_rows_free(&stored);
    return true;
}

struct message store_read_message(const struct db_rows *rows)
{
    struct message message = {0};
    message_decode(db_get_text(rows, "received"), &message);
    message.self_test = db_get_bool(rows, "self_test");
    return message;
}

static struct burst read_burst(const struct db_rows *rows)
{
    struct burst burst = {
        .time = db_get_time(rows, "time"),
        .time_ns = (int)db_get_integer(rows, "time_ns"),
        .stored_at = db_get_time(rows, "stored_at"),
        .clock_ahead_s = fmax(db_get_real(rows, "clock_ahead_s"), 0),
        .path = (enum burst_path)db_get_choice(rows, "path", BURST_PATH_NAMES),
        .norad = (uint32_t)db_get_integer(rows, "norad"),
        .frequency_hz = db_get_real(rows, "frequency_hz"),
        .level_dbm = db_get_real(rows, "level_dbm"),
        .message = store_read_message(rows),
    };
    string_copy(burst.source, sizeof burst.source, db_get_text(rows, "source"));
    string_copy(burst.antenna, sizeof burst.antenna, db_get_text(rows, "antenna"));
    struct measured measured;
    db_get_reals(rows, "measured", measured.values, COUNT_OF(measured.values));
    unpack_measured(&measured, &burst);
    return burst;
}

void store_read_bursts(struct db_rows *rows, struct burst_list *bursts)
{
    while (db_next(rows))
        *LIST_APPEND(bursts) = read_burst(rows);
    db_rows_free(rows);
}

bool store_page_bursts(struct db *db, struct page *page, const char *source,
                       struct burst_list *bursts, struct error *error)
{
    struct db_rows rows;
    if (!db_query_filtered_page(db, "bursts.page", page, DB_ARGS(db_text(source)), &rows, error))
        return false;
    store_read_bursts(&rows, bursts);
    return true;
}

bool store_load_bursts_beside(struct db *db, const struct burst_list *own, double reach_s,
                              struct burst_list *others, struct error *error)
{
    struct text times = {0}, hex_ids = {0}, sources = {0};
    for (size_t i = 0; i < own->count; i++) {
        db_array_add(&times, db_time(own->items[i].time));
        db_array_add(&hex_ids, db_text(own->items[i].message.hex_id));
        db_array_add(&sources, db_text(own->items[i].source));
    }
    struct db_rows rows;
    bool done = db_query(
        db, "bursts.beside",
        DB_ARGS(db_array(&times), db_array(&hex_ids), db_array(&sources), db_real(reach_s)), &rows,
        error);
    if (done)
        store_read_bursts(&rows, others);
    text_free(&times);
    text_free(&hex_ids);
    text_free(&sources);
    return done;
}

bool store_load_bursts(struct db *db, const struct page *span, struct burst_list *bursts,
                       struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "bursts.in_span",
                  DB_ARGS(db_text(span->hex_id),
                          db_integer_or_null(span->norad, span->by_satellite), db_time(span->from),
                          db_time(span->to), db_integer(span->limit)),
                  &rows, error))
        return false;
    store_read_bursts(&rows, bursts);
    return true;
}

bool store_load_burst_spans(struct db *db, const struct beacon_spans *spans, long limit,
                            struct burst_list *lists, struct error *error)
{
    struct db_batch batch = {0};
    for (size_t i = 0; i < spans->count; i++) {
        const struct beacon_span *span = &spans->items[i];
        db_batch_add(&batch, DB_ARGS(db_text(span->hex_id),
                                     db_integer_or_null(span->norad, span->norad != ANY_SATELLITE),
                                     db_time(span->from), db_time(span->to), db_integer(limit)));
    }
    struct db_rows rows;
    if (!db_query_batch(db, "bursts.in_spans", &batch, &rows, error))
        return false;
    while (db_next(&rows)) {
        struct burst_list *list = &lists[db_get_integer(&rows, "span") - 1];
        *LIST_APPEND(list) = read_burst(&rows);
    }
    db_rows_free(&rows);
    return true;
}

bool store_count_bursts(struct db *db, const char *source, utc_t from, utc_t to,
                        struct burst_count *counted, struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "bursts.count", DB_ARGS(db_text(source), db_time(from), db_time(to)), &rows,
                  error))
        return false;
    db_next(&rows);
    *counted =
        (struct burst_count){db_get_integer(&rows, "count"), db_get_time(&rows, "first_burst"),
                             db_get_time(&rows, "last_burst")};
    db_rows_free(&rows);
    return true;
}

bool store_withdraw_bursts(struct db *db, const char *source, utc_t from, utc_t to, int64_t *count,
                           struct error *error)
{
    struct db_arguments span = DB_ARGS(db_text(source), db_time(from), db_time(to));
    struct db_rows rows;
    /* No solver may commit what it made of these bursts after the solutions to redo are chosen. */
    if (!db_execute(db, "orbits.lock_out_solvers", DB_NO_ARGS, error) ||
        !db_execute(db, "bursts.lock_for_withdrawal", DB_NO_ARGS, error) ||
        !db_query(db, "bursts.withdraw", span, &rows, error))
        return false;
    db_next(&rows);
    *count = db_get_integer(&rows, "withdrawn");
    bool done = db_execute(db, "retention.refresh_beacons",
                           DB_ARGS(db_text(db_get_text(&rows, "hex_ids"))), error) &&
                db_execute(db, "bursts.refresh_source", span, error) &&
                db_execute(db, "samples.withdraw", span, error);
    db_rows_free(&rows);
    return done;
}

bool store_renumber_bursts(struct db *db, const struct satellite_list *satellites,
                           struct error *error)
{
    struct db_batch batch = {0};
    for (const struct satellite *one = satellites->items; one < LIST_END(satellites); one++)
        if (satellite_class(one) != ORBIT_LOW && one->norad != one->cs_number)
            db_batch_add(&batch, DB_ARGS(db_integer(one->cs_number), db_integer(one->norad)));
    return db_execute_batch(db, "bursts.renumber", &batch, error);
}
