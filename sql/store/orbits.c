#include "sql/store/orbits.h"

#include "base/memory.h"
#include "sql/db/query.h"

enum {
    COLUMNS = 11
};

static void add_row(struct text *columns, const struct element_set *set)
{
    const struct db_value row[COLUMNS] = {
        db_integer(set->norad),
        db_time(set->epoch),
        db_text(set->name),
        db_real(set->mean_motion_rev_per_day),
        db_real(set->eccentricity),
        db_real(set->inclination_deg),
        db_real(set->ascending_node_deg),
        db_real(set->argument_of_perigee_deg),
        db_real(set->mean_anomaly_deg),
        db_real(set->bstar),
        db_integer(set->revolution),
    };
    for (size_t i = 0; i < COLUMNS; i++)
        db_array_add(&columns[i], row[i]);
}

static bool queue_affected(struct db *db, struct db_rows *added, struct error *error)
{
    struct text norads = {0}, epochs = {0};
    while (db_next(added)) {
        db_array_add(&norads, db_text(db_get_text(added, "norad")));
        db_array_add(&epochs, db_text(db_get_text(added, "epoch")));
    }
    bool done = db_execute(db, "orbits.queue_affected",
                           DB_ARGS(db_array(&norads), db_array(&epochs)), error);
    text_free(&norads);
    text_free(&epochs);
    return done;
}

static bool insert_sets(struct db *db, const struct orbit_library *orbits, size_t *added,
                        struct error *error)
{
    struct text columns[COLUMNS] = {0};
    struct db_value arrays[COLUMNS];
    for (size_t i = 0; i < orbits->count; i++)
        add_row(columns, &orbits->items[i]);
    for (size_t i = 0; i < COLUMNS; i++)
        arrays[i] = db_array(&columns[i]);

    struct db_rows rows = {0};
    bool done =
        db_execute(db, "orbits.lock_out_solvers", DB_NO_ARGS, error) &&
        db_query(db, "orbits.insert", (struct db_arguments){arrays, COLUMNS}, &rows, error) &&
        queue_affected(db, &rows, error);
    *added = (size_t)rows.count;
    db_rows_free(&rows);
    for (size_t i = 0; i < COLUMNS; i++)
        text_free(&columns[i]);
    return done;
}

bool store_orbits(struct db *db, const struct orbit_library *orbits, size_t *added,
                  struct error *error)
{
    return db_begin(db, error) && db_end(db, insert_sets(db, orbits, added, error), error);
}

static bool load(struct db *db, const char *statement, struct db_arguments arguments,
                 struct orbit_library *orbits, struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, statement, arguments, &rows, error))
        return false;
    while (db_next(&rows)) {
        struct element_set set = {
            .norad = (uint32_t)db_get_integer(&rows, "norad"),
            .epoch = db_get_time(&rows, "epoch"),
            .mean_motion_rev_per_day = db_get_real(&rows, "mean_motion_rev_per_day"),
            .eccentricity = db_get_real(&rows, "eccentricity"),
            .inclination_deg = db_get_real(&rows, "inclination_deg"),
            .ascending_node_deg = db_get_real(&rows, "ascending_node_deg"),
            .argument_of_perigee_deg = db_get_real(&rows, "argument_of_perigee_deg"),
            .mean_anomaly_deg = db_get_real(&rows, "mean_anomaly_deg"),
            .bstar = db_get_real(&rows, "bstar"),
            .revolution = (long)db_get_integer(&rows, "revolution"),
        };
        string_copy(set.name, sizeof set.name, db_get_text(&rows, "name"));
        orbit_library_add(orbits, &set);
    }
    db_rows_free(&rows);
    return true;
}

bool store_load_orbits(struct db *db, uint32_t norad, utc_t from, utc_t to,
                       struct orbit_library *orbits, struct error *error)
{
    return load(db, "orbits.around", DB_ARGS(db_integer(norad), db_time(from), db_time(to)), orbits,
                error);
}

bool store_load_newest_orbits(struct db *db, struct orbit_library *orbits, struct error *error)
{
    return load(db, "orbits.newest", DB_NO_ARGS, orbits, error);
}

bool store_sample_orbits(struct db *db, struct orbit_library *orbits, struct error *error)
{
    return load(db, "orbits.weekly", DB_NO_ARGS, orbits, error);
}
