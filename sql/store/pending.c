#include "sql/store/pending.h"

#include "base/memory.h"
#include "sql/db/query.h"

/* A claim is large enough to share the cost of its statements, and small enough that a live beacon
 * waits for under a tenth of a second behind it. */
enum {
    MAX_BEACONS_A_CLAIM = 128,
    MAX_SPANS_A_BEACON = 64,
    MAX_SPANS_A_CLAIM = 192,
};

bool store_claim_pending(struct db *db, struct claim *claim, struct error *error)
{
    struct db_rows rows;
    if (!db_execute(db, "pending.hold_orbits", DB_NO_ARGS, error) ||
        !db_query(db, "pending.claim",
                  DB_ARGS(db_integer(MAX_BEACONS_A_CLAIM), db_integer(MAX_SPANS_A_BEACON),
                          db_integer(MAX_SPANS_A_CLAIM)),
                  &rows, error))
        return false;
    while (db_next(&rows)) {
        struct pending_span *span = LIST_APPEND(claim);
        *span = (struct pending_span){
            .norad = (uint32_t)db_get_integer(&rows, "norad"),
            .first_burst = db_get_time(&rows, "first_burst"),
            .last_burst = db_get_time(&rows, "last_burst"),
            .new_bursts = db_get_bool(&rows, "new_bursts"),
            .corrected = db_get_bool(&rows, "corrected"),
        };
        string_copy(span->hex_id, sizeof span->hex_id, db_get_text(&rows, "hex_id"));
    }
    db_rows_free(&rows);
    return true;
}

static struct text hex_ids_of(const struct reference_list *references)
{
    struct text array = {0};
    for (size_t i = 0; i < references->count; i++)
        db_array_add(&array, db_text(references->items[i].hex_id));
    return array;
}

bool store_load_outline(struct db *db, const struct reference_list *references,
                        struct store_outline *outline, struct error *error)
{
    struct text hex_ids = hex_ids_of(references);
    struct db_rows rows;
    bool done = db_query(db, "pending.outline", DB_ARGS(db_array(&hex_ids)), &rows, error);
    text_free(&hex_ids);
    if (!done)
        return false;
    db_next(&rows);
    outline->several_sources = db_get_bool(&rows, "several_sources");
    outline->downlinks = db_get_bool(&rows, "downlinks");
    text_append(&outline->corrections, db_get_text(&rows, "corrections"));
    text_append(&outline->reference_totals, db_get_text(&rows, "reference_totals"));
    db_rows_free(&rows);
    return true;
}

void store_outline_free(struct store_outline *outline)
{
    text_free(&outline->corrections);
    text_free(&outline->reference_totals);
}

bool store_lock_beacon(struct db *db, const char *hex_id, struct error *error)
{
    return db_execute(db, "pending.lock_beacon", DB_ARGS(db_text(hex_id)), error);
}

bool store_queue_neighbours(struct db *db, struct beacon_span span,
                            const struct satellite_list *satellites, struct error *error)
{
    if (span.norad != ANY_SATELLITE)
        return db_execute(db, "pending.queue_neighbours",
                          DB_ARGS(db_text(span.hex_id), db_integer(span.norad), db_time(span.from),
                                  db_time(span.to)),
                          error);
    struct text low = {0};
    for (size_t i = 0; i < satellites->count; i++)
        if (satellite_class(&satellites->items[i]) == ORBIT_LOW)
            db_array_add(&low, db_integer(satellites->items[i].norad));
    bool done = db_execute(
        db, "pending.queue_window_neighbours",
        DB_ARGS(db_text(span.hex_id), db_time(span.from), db_time(span.to), db_array(&low)), error);
    text_free(&low);
    return done;
}

bool store_queue_all(struct db *db, struct error *error)
{
    return db_execute(db, "pending.queue_all", DB_NO_ARGS, error);
}

bool store_is_solving(struct db *db, const char *hex_id, const struct reference_list *references,
                      utc_t from, utc_t to, bool *solving, struct error *error)
{
    struct text hex_ids = hex_ids_of(references);
    db_array_add(&hex_ids, db_text(hex_id));
    bool done =
        db_execute_found(db, "pending.any_of",
                         DB_ARGS(db_array(&hex_ids), db_time(from), db_time(to)), solving, error);
    text_free(&hex_ids);
    return done;
}
