#include "sql/store/bursts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "sql/db/query.h"

enum {
    TIME,
    NORAD,
    FREQUENCY,
    LEVEL,
    RECEIVED,
    SELF_TEST,
    HEX_ID,
    VALID,
    SOURCE,
    MEASURED,
    PATH,
    COLUMNS
};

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

static void add_measured(struct text *column, const struct burst *burst)
{
    struct measured measured = pack_measured(burst);
    size_t known = COUNT_OF(measured.values);
    while (known > 0 && isnan(measured.values[known - 1]))
        known--;
    struct text array = {0};
    db_array_add_reals(&array, measured.values, known);
    db_array_add(column, db_text(array.data));
    text_free(&array);
}

static void add_row(struct text *columns, const struct burst *burst)
{
    db_array_add(&columns[TIME], db_time(burst->time));
    db_array_add(&columns[NORAD], db_integer(burst->norad));
    db_array_add(&columns[FREQUENCY], db_real(burst->frequency_hz));
    db_array_add(&columns[LEVEL], db_real(burst->level_dbm));
    db_array_add(&columns[RECEIVED], db_text(burst->message.received));
    db_array_add(&columns[SELF_TEST], db_bool(burst->message.self_test));
    db_array_add(&columns[HEX_ID], db_text(burst->message.hex_id));
    db_array_add(&columns[VALID], db_bool(burst->message.valid));
    db_array_add(&columns[SOURCE], db_text(burst->source));
    add_measured(&columns[MEASURED], burst);
    db_array_add(&columns[PATH], db_text(BURST_PATH_NAMES[burst->path]));
}

static bool row_is(const struct db_rows *rows, const struct burst *burst)
{
    double frequency_hz = db_get_real(rows, "frequency_hz");
    return db_get_integer(rows, "norad") == burst->norad &&
           (frequency_hz == burst->frequency_hz ||
            (isnan(frequency_hz) && isnan(burst->frequency_hz))) &&
           strcmp(db_get_text(rows, "received"), burst->message.received) == 0 &&
           strcmp(db_get_text(rows, "source"), burst->source) == 0;
}

struct timed_index {
    utc_t time;
    size_t index;
};

static int compare_times(const void *left, const void *right)
{
    const struct timed_index *a = left, *b = right;
    return (a->time > b->time) - (a->time < b->time);
}

/* The stored rows come back in order of time, so one walk pairs them with what was sent. */
static void mark_new(struct db_rows *stored, const struct burst *bursts, size_t count, bool *is_new)
{
    struct timed_index *sent = memory_zeroed(count, sizeof *sent);
    for (size_t i = 0; i < count; i++) {
        sent[i] = (struct timed_index){bursts[i].time, i};
        is_new[i] = false;
    }
    qsort(sent, count, sizeof *sent, compare_times);
    for (size_t first = 0; db_next(stored);) {
        utc_t time = db_get_time(stored, "time");
        while (first < count && sent[first].time < time)
            first++;
        size_t match = first;
        while (match < count &&
               (is_new[sent[match].index] || !row_is(stored, &bursts[sent[match].index])))
            match++;
        if (match < count)
            is_new[sent[match].index] = true;
    }
    free(sent);
}

bool store_bursts(struct db *db, const struct burst *bursts, size_t count, bool *is_new,
                  struct error *error)
{
    struct text columns[COLUMNS] = {0};
    struct db_value arrays[COLUMNS];
    for (size_t i = 0; i < count; i++)
        add_row(columns, &bursts[i]);
    for (size_t i = 0; i < COLUMNS; i++)
        arrays[i] = db_array(&columns[i]);

    struct db_rows stored;
    bool done =
        db_query(db, "bursts.insert", (struct db_arguments){arrays, COLUMNS}, &stored, error);
    if (done)
        mark_new(&stored, bursts, count, is_new);
    db_rows_free(&stored);
    for (size_t i = 0; i < COLUMNS; i++)
        text_free(&columns[i]);
    return done;
}

struct message store_read_message(const struct db_rows *rows)
{
    struct message message = {0};
    message_decode(db_get_text(rows, "received"), &message);
    message.self_test = db_get_bool(rows, "self_test");
    return message;
}

static void read_bursts(struct db_rows *rows, struct burst_list *bursts)
{
    while (db_next(rows)) {
        struct burst burst = {
            .time = db_get_time(rows, "time"),
            .path = (enum burst_path)db_get_choice(rows, "path", BURST_PATH_NAMES),
            .norad = (uint32_t)db_get_integer(rows, "norad"),
            .frequency_hz = db_get_real(rows, "frequency_hz"),
            .level_dbm = db_get_real(rows, "level_dbm"),
            .message = store_read_message(rows),
        };
        string_copy(burst.source, sizeof burst.source, db_get_text(rows, "source"));
        struct measured measured;
        db_get_reals(rows, "measured", measured.values, COUNT_OF(measured.values));
        unpack_measured(&measured, &burst);
        *LIST_APPEND(bursts) = burst;
    }
    db_rows_free(rows);
}

bool store_page_bursts(struct db *db, struct page *page, struct burst_list *bursts,
                       struct error *error)
{
    struct db_rows rows;
    if (!db_query_page(db, "bursts.page", page, &rows, error))
        return false;
    read_bursts(&rows, bursts);
    return true;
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
    read_bursts(&rows, bursts);
    return true;
}
