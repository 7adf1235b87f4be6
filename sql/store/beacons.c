#include "sql/store/beacons.h"

#include "base/memory.h"
#include "sql/db/batch.h"
#include "sql/store/bursts.h"
#include "sql/store/solutions.h"

/* Only the decoder knows what an ID says, so words are sought here, and digits by the database. */
static bool find_by_words(struct db *db, const struct beacon_search *search, struct text *ids,
                          struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "beacons.ids", DB_NO_ARGS, &rows, error))
        return false;
    while (db_next(&rows))
        if (beacon_search_finds_words(search, db_get_text(&rows, "hex_id")))
            db_array_add(ids, db_text(db_get_text(&rows, "hex_id")));
    db_rows_free(&rows);
    return true;
}

bool store_page_beacons(struct db *db, struct page *page, const struct beacon_search *search,
                        struct beacon_list *beacons, struct error *error)
{
    struct db_rows rows;
    struct text ids = {0};
    bool done = (!search || !*search->words || find_by_words(db, search, &ids, error)) &&
                db_query_filtered_page(
                    db, "beacons.page", page,
                    DB_ARGS(db_text(search ? search->digits : NULL), db_array(&ids)), &rows, error);
    text_free(&ids);
    if (!done)
        return false;
    while (db_next(&rows)) {
        *LIST_APPEND(beacons) = (struct beacon_summary){
            .first_burst = db_get_time(&rows, "first_burst"),
            .last_burst = db_get_time(&rows, "last_burst"),
            .bursts = db_get_integer(&rows, "bursts"),
            .latest = store_read_message(&rows),
            .located = !db_is_null(&rows, "fix"),
            .position.fix = store_read_fix(&rows, "fix"),
            .position.passes = (unsigned)db_get_integer(&rows, "passes"),
        };
    }
    db_rows_free(&rows);
    return true;
}

bool store_combined_positions(struct db *db, const struct string_list *hex_ids,
                              const struct combined_position *positions, struct error *error)
{
    struct db_batch batch = {0};
    for (size_t i = 0; i < hex_ids->count; i++) {
        struct text fix = {0};
        store_add_fix(&fix, &positions[i].fix);
        db_batch_add(&batch, DB_ARGS(db_text(hex_ids->items[i]), db_array(&fix),
                                     db_integer(positions[i].passes)));
        text_free(&fix);
    }
    return db_execute_batch(db, "beacons.set_positions", &batch, error);
}

bool store_complete_hex_id(struct db *db, char hex_id[HEX_ID_SIZE], struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "beacons.starting_with", DB_ARGS(db_text(hex_id)), &rows, error))
        return false;
    if (rows.count == 1 && db_next(&rows))
        string_copy(hex_id, HEX_ID_SIZE, db_get_text(&rows, "hex_id"));
    db_rows_free(&rows);
    return true;
}
