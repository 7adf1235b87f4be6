#include "sql/store/solutions.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "sql/db/batch.h"

enum {
    NUMBERS_A_POINT = 4,
    NUMBERS_BEFORE_SATELLITES = 5,
    NUMBERS_A_SATELLITE = 6,
    NUMBERS_A_FAULT = 5,
};

void store_add_fix(struct text *array, const struct fix *fix)
{
    const double numbers[NUMBERS_A_FIX] = {fix->lat_deg,          fix->lon_deg,
                                           fix->probability,      fix->ellipse.major_km,
                                           fix->ellipse.minor_km, fix->ellipse.heading_deg};
    db_array_add_reals(array, numbers, NUMBERS_A_FIX);
}

struct fix store_read_fix(const struct db_rows *rows, const char *column)
{
    double numbers[NUMBERS_A_FIX];
    db_get_reals(rows, column, numbers, NUMBERS_A_FIX);
    return store_fix_from_numbers(numbers);
}

struct fix store_fix_from_numbers(const double numbers[NUMBERS_A_FIX])
{
    return (struct fix){numbers[0], numbers[1], numbers[2], {numbers[3], numbers[4], numbers[5]}};
}

static void add_points(struct text *array, const struct solution *solution)
{
    for (size_t i = 0; i < solution->point_count; i++) {
        const struct solution_point *point = &solution->points[i];
        const double numbers[NUMBERS_A_POINT] = {(double)(point->time - solution->first_burst),
                                                 point->frequency_hz, point->residual_hz,
                                                 point->used};
        db_array_add_reals(array, numbers, NUMBERS_A_POINT);
    }
}

static void read_points(const struct db_rows *rows, struct solution *solution)
{
    size_t count = db_get_array_length(rows, "points");
    double *numbers = memory_zeroed(count, sizeof *numbers);
    db_get_reals(rows, "points", numbers, count);
    solution->point_count = count / NUMBERS_A_POINT;
    solution->points = memory_zeroed(solution->point_count, sizeof *solution->points);
    for (size_t i = 0; i < solution->point_count; i++) {
        const double *point = &numbers[i * NUMBERS_A_POINT];
        solution->points[i] = (struct solution_point){
            .time = solution->first_burst + (utc_t)point[0],
            .frequency_hz = point[1],
            .residual_hz = point[2],
            .used = point[3] != 0,
        };
    }
    free(numbers);
}

static void add_doa(struct text *satellites, struct text *array, const struct doa *doa)
{
    const double head[NUMBERS_BEFORE_SATELLITES] = {doa->radius_95_km, doa->speed_m_per_s,
                                                    doa->course_deg, doa->unsteady,
                                                    (double)doa_count_used(doa)};
    db_array_add_reals(array, head, NUMBERS_BEFORE_SATELLITES);
    for (const struct doa_satellite *one = doa->satellites; one < doa->satellites + doa->count;
         one++) {
        const double numbers[NUMBERS_A_SATELLITE] = {one->copies,      one->copies_used,
                                                     one->residual_us, one->residual_hz,
                                                     one->azimuth_deg, one->elevation_deg};
        db_array_add(satellites, db_integer(one->norad));
        db_array_add_reals(array, numbers, NUMBERS_A_SATELLITE);
    }
}

static void add_faults(struct text *array, const struct doa *doa)
{
    const double of_station[NUMBERS_A_FAULT] = {STATION_ITSELF};
    if (doa->found_astray)
        db_array_add_reals(array, of_station, NUMBERS_A_FAULT);
    for (const struct doa_satellite *one = doa->satellites; one < doa->satellites + doa->count;
         one++) {
        const double numbers[NUMBERS_A_FAULT] = {one->norad, one->faults, one->found, one->delay_us,
                                                 one->frequency_hz};
        if (one->faults || one->found)
            db_array_add_reals(array, numbers, NUMBERS_A_FAULT);
    }
}

/* Both lists are in order of NORAD number. */
static void read_faults(const struct db_rows *rows, struct doa *doa)
{
    double numbers[(1 + DOA_MAX_SATELLITES) * NUMBERS_A_FAULT];
    size_t length = db_get_array_length(rows, "faults");
    length = length < COUNT_OF(numbers) ? length : COUNT_OF(numbers);
    db_get_reals(rows, "faults", numbers, length);
    doa->found_astray = length > 0 && numbers[0] == STATION_ITSELF;
    const double *next = doa->found_astray ? numbers + NUMBERS_A_FAULT : numbers;
    for (struct doa_satellite *one = doa->satellites; one < doa->satellites + doa->count; one++) {
        if (next + NUMBERS_A_FAULT > numbers + length || next[0] != one->norad)
            continue;
        one->faults = (unsigned)next[1];
        one->found = (unsigned)next[2];
        one->delay_us = next[3];
        one->frequency_hz = next[4];
        next += NUMBERS_A_FAULT;
    }
}

/* NULL for a Doppler solution. A row without the column `satellites` gives none. */
static struct doa *read_doa(const struct db_rows *rows)
{
    size_t length = db_get_array_length(rows, "doa");
    if (length < NUMBERS_BEFORE_SATELLITES)
        return NULL;
    double numbers[NUMBERS_BEFORE_SATELLITES + DOA_MAX_SATELLITES * NUMBERS_A_SATELLITE],
        norads[DOA_MAX_SATELLITES];
    length = length < COUNT_OF(numbers) ? length : COUNT_OF(numbers);
    size_t count = (length - NUMBERS_BEFORE_SATELLITES) / NUMBERS_A_SATELLITE;
    db_get_reals(rows, "doa", numbers, length);
    if (count > 0)
        db_get_reals(rows, "satellites", norads, count);
    struct doa *doa = doa_allocate(count);
    *doa = (struct doa){numbers[0], numbers[1], numbers[2], numbers[3] != 0, .count = count};
    for (size_t i = 0; i < count; i++) {
        const double *one = numbers + NUMBERS_BEFORE_SATELLITES + i * NUMBERS_A_SATELLITE;
        doa->satellites[i] = (struct doa_satellite){
            (uint32_t)norads[i], (unsigned)one[0], (unsigned)one[1], one[2], one[3], one[4], one[5],
            .faults = 0};
    }
    if (count > 0)
        read_faults(rows, doa);
    return doa;
}

static void add_solution(struct db_batch *batch, const struct solution *solution)
{
    struct text a = {0}, b = {0}, points = {0}, sources = {0}, offsets = {0}, satellites = {0},
                doa = {0}, faults = {0};
    if (solution->doa) {
        add_doa(&satellites, &doa, solution->doa);
        add_faults(&faults, solution->doa);
    }
    const struct clocks *clocks = solution->clocks ? solution->clocks : &(struct clocks){0};
    store_add_fix(&a, &solution->location.a);
    store_add_fix(&b, &solution->location.b);
    add_points(&points, solution);
    for (size_t i = 0; i < clocks->count; i++) {
        db_array_add(&sources, db_text(clocks->sources[i].source));
        db_array_add(&offsets, db_real(clocks->sources[i].offset_s));
    }
    db_batch_add(batch,
                 DB_ARGS(db_text(solution->hex_id), db_integer(solution->norad),
                         db_time(solution->first_burst), db_time(solution->last_burst),
                         db_integer(solution->bursts), db_integer(solution->bursts_used),
                         db_text(solution_quality_name(solution->quality)),
                         db_text(solution_reason_name(solution->reason)), db_time(solution->tca),
                         db_real(solution->cta_deg), db_bool(solution->brackets_tca),
                         db_real(solution->carrier_hz), db_real(solution->drift_hz_per_min),
                         db_real(solution->residual_hz), db_bool(solution->warming_up),
                         db_bool(solution->calibrated), db_text(solution->rejected_reference),
                         db_time(solution->elements_epoch), db_array(&a), db_array(&b),
                         db_array(&points), db_text(CLOCK_BASIS_NAMES[clocks->basis]),
                         db_integer(clocks->rank), db_array(&sources), db_array(&offsets),
                         db_array(&satellites), db_array(&doa), db_bool(solution->processed_data),
                         db_array(&faults)));
    text_free(&a);
    text_free(&b);
    text_free(&points);
    text_free(&sources);
    text_free(&offsets);
    text_free(&satellites);
    text_free(&doa);
    text_free(&faults);
}

static bool insert_solutions(struct db *db, const struct solution_list *solutions,
                             struct error *error)
{
    struct db_batch batch = {0};
    for (size_t i = 0; i < solutions->count; i++)
        add_solution(&batch, &solutions->items[i]);
    return db_execute_batch(db, "solutions.insert", &batch, error);
}

bool store_replace_solutions(struct db *db, const struct beacon_spans *stale,
                             const struct solution_list *solutions, struct error *error)
{
    struct db_batch passes = {0}, windows = {0};
    for (const struct beacon_span *span = stale->items; span < LIST_END(stale); span++)
        if (span->norad != ANY_SATELLITE)
            db_batch_add(&passes, DB_ARGS(db_text(span->hex_id), db_integer(span->norad),
                                          db_time(span->from), db_time(span->to)));
    if (!db_execute_batch(db, "solutions.delete_spans", &passes, error))
        return false;
    for (const struct beacon_span *span = stale->items; span < LIST_END(stale); span++)
        if (span->norad == ANY_SATELLITE)
            db_batch_add(&windows,
                         DB_ARGS(db_text(span->hex_id), db_time(span->from), db_time(span->to)));
    return db_execute_batch(db, "solutions.delete_windows", &windows, error) &&
           insert_solutions(db, solutions, error);
}

static struct clocks *read_clocks(const struct db_rows *rows)
{
    struct string_list sources = {0};
    if (db_get_texts(rows, "clock_sources", &sources) == 0)
        return NULL;
    double offsets_s[MAX_SOURCE_CLOCKS];
    db_get_reals(rows, "clock_offsets_s", offsets_s, MAX_SOURCE_CLOCKS);
    struct clocks *clocks =
        clocks_allocate(sources.count < MAX_SOURCE_CLOCKS ? sources.count : MAX_SOURCE_CLOCKS);
    clocks->basis = (enum clock_basis)db_get_choice(rows, "clock_basis", CLOCK_BASIS_NAMES);
    clocks->rank = (unsigned)db_get_integer(rows, "clock_rank");
    for (size_t i = 0; i < clocks->count; i++) {
        string_copy(clocks->sources[i].source, SOURCE_NAME_SIZE, sources.items[i]);
        clocks->sources[i].offset_s = offsets_s[i];
    }
    string_list_free(&sources);
    return clocks;
}

static enum solution_quality quality_named(const char *name)
{
    enum solution_quality quality = QUALITY_NOMINAL;
    while (quality > QUALITY_NONE && strcmp(solution_quality_name(quality), name) != 0)
        quality--;
    return quality;
}

static enum solution_reason reason_named(const char *name)
{
    enum solution_reason reason = REASON_COUNT - 1;
    while (reason > REASON_NONE && strcmp(solution_reason_name(reason), name) != 0)
        reason--;
    return reason;
}

static struct solution read_solution(const struct db_rows *rows)
{
    struct solution solution = {
        .norad = (uint32_t)db_get_integer(rows, "norad"),
        .first_burst = db_get_time(rows, "first_burst"),
        .last_burst = db_get_time(rows, "last_burst"),
        .bursts = (unsigned)db_get_integer(rows, "bursts"),
        .bursts_used = (unsigned)db_get_integer(rows, "bursts_used"),
        .quality = quality_named(db_get_text(rows, "quality")),
        .reason = reason_named(db_get_text(rows, "reason")),
        .clocks = read_clocks(rows),
        .doa = read_doa(rows),
        .tca = db_get_time(rows, "tca"),
        .cta_deg = db_get_real(rows, "cta_deg"),
        .brackets_tca = db_get_bool(rows, "brackets_tca"),
        .carrier_hz = db_get_real(rows, "carrier_hz"),
        .drift_hz_per_min = db_get_real(rows, "drift_hz_per_min"),
        .residual_hz = db_get_real(rows, "residual_hz"),
        .warming_up = db_get_bool(rows, "warming_up"),
        .processed_data = db_get_bool(rows, "processed_data"),
        .calibrated = db_get_bool(rows, "calibrated"),
        .elements_epoch = db_get_time(rows, "elements_epoch"),
        .location = location_of(store_read_fix(rows, "a"), store_read_fix(rows, "b")),
    };
    string_copy(solution.hex_id, sizeof solution.hex_id, db_get_text(rows, "hex_id"));
    string_copy(solution.rejected_reference, sizeof solution.rejected_reference,
                db_get_text(rows, "rejected_reference"));
    read_points(rows, &solution);
    solution.method = solution.doa ? METHOD_DOA : METHOD_DOPPLER;
    return solution;
}

bool store_read_solutions(struct db_rows *rows, struct solution_list *solutions)
{
    while (db_next(rows))
        *LIST_APPEND(solutions) = read_solution(rows);
    db_rows_free(rows);
    return true;
}

bool store_page_solutions(struct db *db, struct page *page, struct solution_filter filter,
                          struct solution_list *solutions, struct error *error)
{
    struct db_rows rows;
    return db_query_filtered_page(db, "solutions.page", page,
                                  DB_ARGS(db_text(filter.quality), db_truth_filter(filter.by_doa),
                                          db_text(filter.source)),
                                  &rows, error) &&
           store_read_solutions(&rows, solutions);
}

bool store_load_solutions(struct db *db, const char *hex_id, utc_t from, utc_t to,
                          struct solution_list *solutions, struct error *error)
{
    struct db_rows rows;
    return db_query(db, "solutions.in_span", DB_ARGS(db_text(hex_id), db_time(from), db_time(to)),
                    &rows, error) &&
           store_read_solutions(&rows, solutions);
}

bool store_load_findings(struct db *db, utc_t from, utc_t to, struct fault_findings *findings,
                         struct error *error)
{
    struct db_rows rows;
    struct solution_list solutions = {0};
    bool done =
        db_execute(db, "solutions.await_findings", DB_NO_ARGS, error) &&
        db_query(db, "solutions.with_faults", DB_ARGS(db_time(from), db_time(to)), &rows, error) &&
        store_read_solutions(&rows, &solutions);
    for (size_t i = 0; i < solutions.count; i++)
        findings_add(findings, &solutions.items[i]);
    solution_list_free(&solutions);
    return done;
}

bool store_lock_findings(struct db *db, struct error *error)
{
    return db_execute(db, "solutions.lock_findings", DB_NO_ARGS, error);
}

bool store_load_latest_located(struct db *db, const struct string_list *hex_ids, long limit,
                               struct solution_list *lists, struct error *error)
{
    struct db_batch batch = {0};
    for (size_t i = 0; i < hex_ids->count; i++)
        db_batch_add(&batch, DB_ARGS(db_text(hex_ids->items[i]), db_integer(limit)));
    struct db_rows rows;
    if (!db_query_batch(db, "solutions.latest_located", &batch, &rows, error))
        return false;
    while (db_next(&rows)) {
        struct solution_list *list = &lists[db_get_integer(&rows, "beacon") - 1];
        *LIST_APPEND(list) = (struct solution){
            .norad = (uint32_t)db_get_integer(&rows, "norad"),
            .quality = QUALITY_MARGINAL,
            .reason = reason_named(db_get_text(&rows, "reason")),
            .first_burst = db_get_time(&rows, "time"),
            .tca = db_get_time(&rows, "time"),
            .doa = read_doa(&rows),
            .location = location_of(store_read_fix(&rows, "a"), store_read_fix(&rows, "b")),
        };
    }
    db_rows_free(&rows);
    return true;
}
