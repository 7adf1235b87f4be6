#include "sql/store/known_clocks.h"

#include <stdlib.h>

#include "base/memory.h"
#include "sql/db/batch.h"
#include "sql/store/solutions.h"

/* A touched pass, as any of its sources dates it, speaks for the passes this far away. */
#define REACH (UTC_HOUR + CLOCKS_DIFFER_AT_MOST + CLOCK_KNOWN_FOR)

/* Other solvers may commit while a claim is solved, so the three can all differ. */
struct readings {
    struct known_clocks used;   /* the claim's own passes rest on these */
    struct known_clocks before; /* the stored passes rest on these */
    struct known_clocks after;  /* with the claim's solutions stored */
};

static bool query_around(struct db *db, const char *query, const struct beacon_spans *touched,
                         utc_t reach, struct db_rows *rows, struct error *error)
{
    struct text from = {0}, to = {0};
    for (const struct beacon_span *span = touched->items; span < LIST_END(touched); span++) {
        if (span_is_of_one_satellite(*span)) {
            db_array_add(&from, db_time(span->from));
            db_array_add(&to, db_time(span->to));
        }
    }
    bool done = db_query(
        db, query, DB_ARGS(db_array(&from), db_array(&to), db_real(utc_seconds_between(0, reach))),
        rows, error);
    text_free(&from);
    text_free(&to);
    return done;
}

bool store_load_known_clocks(struct db *db, const struct beacon_spans *touched,
                             struct known_clocks *known, struct error *error)
{
    /* The passes within reach need their own neighbours too. */
    struct db_rows rows;
    if (!query_around(db, "known_clocks.readings", touched, 2 * REACH, &rows, error))
        return false;
    while (db_next(&rows))
        known_clocks_add(known, db_get_text(&rows, "source"), db_get_time(&rows, "first_burst"),
                         db_get_real(&rows, "offset_s"));
    db_rows_free(&rows);
    known_clocks_sort(known);
    return true;
}

static bool have_same_effect(double one_s, double other_s)
{
    if (one_s > USABLE_CLOCK_S || other_s > USABLE_CLOCK_S)
        return one_s > USABLE_CLOCK_S && other_s > USABLE_CLOCK_S;
    return one_s == other_s;
}

static bool queue_changed(struct db *db, const struct beacon_spans *touched,
                          const struct readings *readings, struct error *error)
{
    struct db_rows rows;
    if (!query_around(db, "known_clocks.lone_passes", touched, REACH, &rows, error))
        return false;
    struct db_batch batch = {0};
    while (db_next(&rows)) {
        const char *source = db_get_text(&rows, "source");
        utc_t first_burst = db_get_time(&rows, "first_burst");
        double error_s = known_clocks_error_s(&readings->after, source, first_burst);
        double used_s = known_clocks_error_s(&readings->used, source, first_burst);
        double before_s = known_clocks_error_s(&readings->before, source, first_burst);
        /* A claim that shares the lock has not loaded what the stored passes rest on. */
        bool doubted_early = readings->before.count == 0 && db_get_bool(&rows, "doubted");
        if (doubted_early || !have_same_effect(error_s, used_s) ||
            !have_same_effect(error_s, before_s))
            db_batch_add(&batch,
                         DB_ARGS(db_text(db_get_text(&rows, "hex_id")),
                                 db_integer(db_get_integer(&rows, "norad")), db_time(first_burst),
                                 db_time(db_get_time(&rows, "last_burst")),
                                 db_bool(error_s > USABLE_CLOCK_S)));
    }
    db_rows_free(&rows);
    return db_execute_batch(db, "known_clocks.queue", &batch, error);
}

static bool shows_a_wrong_clock(const struct solution_list *solutions)
{
    for (const struct solution *one = solutions->items; one < LIST_END(solutions); one++)
        if (one->clocks && one->clocks->basis != CLOCK_AGREED && !clocks_are_unsettled(one->clocks))
            return true;
    return false;
}

static bool are_the_same(const struct known_clocks *one, const struct known_clocks *other)
{
    for (size_t i = 0; i < one->count && i < other->count; i++)
        if (one->items[i].dated != other->items[i].dated ||
            one->items[i].offset_s != other->items[i].offset_s)
            return false;
    return one->count == other->count;
}

bool store_replace_timed_solutions(struct db *db, const struct beacon_spans *touched,
                                   const struct known_clocks *loaded,
                                   const struct beacon_spans *stale,
                                   const struct solution_list *solutions, struct error *error)
{
    bool may_change = loaded->count > 0 || shows_a_wrong_clock(solutions);
    struct readings readings = {.used =
                                    known_clocks_with(loaded, solutions->items, solutions->count)};
    bool done = db_execute(db, "known_clocks.lock", DB_ARGS(db_bool(may_change)), error) &&
                (!may_change || store_load_known_clocks(db, touched, &readings.before, error)) &&
                store_replace_solutions(db, stale, solutions, error) &&
                store_load_known_clocks(db, touched, &readings.after, error);
    if (done &&
        !(are_the_same(loaded, &readings.after) && are_the_same(&readings.before, &readings.after)))
        done = queue_changed(db, touched, &readings, error);
    free(readings.used.items);
    free(readings.before.items);
    free(readings.after.items);
    return done;
}
