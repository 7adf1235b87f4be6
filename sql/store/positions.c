#include "sql/store/positions.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "sql/store/solutions.h"

enum {
    NUMBERS_A_POSITION = 4,
    NUMBERS_BEFORE_FIXES = 7,
    NUMBERS_A_DOPPLER = NUMBERS_BEFORE_FIXES + 2 * NUMBERS_A_FIX,
    NUMBERS_BEFORE_DOA_FIXES = 5,
    NUMBERS_A_DOA = NUMBERS_BEFORE_DOA_FIXES + 2 * NUMBERS_A_FIX + DOA_SATELLITES_KEPT,
};

/* These share the number before a Doppler solution's fixes. */
enum {
    DOPPLER_NOMINAL = 1,
    DOPPLER_PROCESSED_DATA = 2,
    DOPPLER_OTHER_CLOCK = 4, /* the solution before it, with its times and places by that clock */
};

/* The flags of a DOA position. */
enum {
    DOA_NOMINAL = 1,
    DOA_STATION_UNPROVED = 2,
};

struct position_arrays position_arrays_of(const struct positions *positions)
{
    struct position_arrays arrays = {0};
    store_add_position(&arrays.reference, positions->reference);
    store_add_position(&arrays.encoded, positions->encoded);
    store_add_doppler(&arrays.doppler, &positions->doppler);
    store_add_doa(&arrays.doa, &positions->doa);
    return arrays;
}

void position_arrays_free(struct position_arrays *arrays)
{
    text_free(&arrays->reference);
    text_free(&arrays->encoded);
    text_free(&arrays->doppler);
    text_free(&arrays->doa);
}

void store_add_position(struct text *array, struct position position)
{
    const double numbers[NUMBERS_A_POSITION] = {position.lat_deg, position.lon_deg,
                                                position.error_km, (double)position.time};
    if (position.known)
        db_array_add_reals(array, numbers, NUMBERS_A_POSITION);
}

struct position store_read_position(const struct db_rows *rows, const char *column)
{
    double numbers[NUMBERS_A_POSITION];
    if (db_get_array_length(rows, column) != NUMBERS_A_POSITION)
        return (struct position){0};
    db_get_reals(rows, column, numbers, NUMBERS_A_POSITION);
    return (struct position){true, numbers[0], numbers[1], numbers[2], (utc_t)numbers[3]};
}

/* `other` is NULL for the solution's own clock. */
static void add_by_clock(struct text *array, const struct doppler *doppler,
                         const struct other_clock *other)
{
    utc_t later = other ? utc_add_seconds(0, other->offset_s) : 0;
    const struct location *location = other ? &other->location : &doppler->location;
    int flags = (other ? DOPPLER_OTHER_CLOCK : 0) | (doppler->nominal ? DOPPLER_NOMINAL : 0) |
                (doppler->processed_data ? DOPPLER_PROCESSED_DATA : 0);
    const double numbers[NUMBERS_BEFORE_FIXES] = {doppler->norad,
                                                  (double)(doppler->first_burst + later),
                                                  (double)(doppler->last_burst + later),
                                                  (double)(doppler->tca + later),
                                                  doppler->bursts_used,
                                                  doppler->brackets_tca,
                                                  flags};
    db_array_add_reals(array, numbers, NUMBERS_BEFORE_FIXES);
    store_add_fix(array, &location->a);
    store_add_fix(array, &location->b);
}

void store_add_doppler(struct text *array, const struct doppler *doppler)
{
    if (doppler->known)
        add_by_clock(array, doppler, NULL);
    for (size_t i = 0; i < doppler->other_clock_count; i++)
        add_by_clock(array, doppler, &doppler->other_clocks[i]);
}

/* Up to `most` groups of `size` numbers. Release them with free(). */
static double *read_groups(const struct db_rows *rows, const char *column, size_t size, size_t most,
                           size_t *count)
{
    size_t stored = db_get_array_length(rows, column) / size;
    *count = stored < most ? stored : most;
    double *numbers = memory_zeroed(*count * size, sizeof *numbers);
    db_get_reals(rows, column, numbers, *count * size);
    return numbers;
}

static struct doppler doppler_from_numbers(const double *numbers)
{
    return (struct doppler){
        .known = true,
        .norad = (uint32_t)numbers[0],
        .first_burst = (utc_t)numbers[1],
        .last_burst = (utc_t)numbers[2],
        .tca = (utc_t)numbers[3],
        .bursts_used = (unsigned)numbers[4],
        .brackets_tca = numbers[5] != 0,
        .nominal = (int)numbers[6] & DOPPLER_NOMINAL,
        .processed_data = (int)numbers[6] & DOPPLER_PROCESSED_DATA,
        .location =
            location_of(store_fix_from_numbers(numbers + NUMBERS_BEFORE_FIXES),
                        store_fix_from_numbers(numbers + NUMBERS_BEFORE_FIXES + NUMBERS_A_FIX)),
    };
}

static void add_other_clock(struct doppler *doppler, const struct doppler *other)
{
    if (doppler->other_clock_count < OTHER_CLOCKS_KEPT)
        doppler->other_clocks[doppler->other_clock_count++] = (struct other_clock){
            utc_seconds_between(doppler->first_burst, other->first_burst), other->location};
}

size_t store_read_dopplers(const struct db_rows *rows, const char *column, struct doppler *dopplers,
                           size_t most)
{
    size_t groups, count = 0;
    double *numbers =
        read_groups(rows, column, NUMBERS_A_DOPPLER, most * (1 + OTHER_CLOCKS_KEPT), &groups);
    for (size_t i = 0; i < groups; i++) {
        const double *group = numbers + i * NUMBERS_A_DOPPLER;
        struct doppler read = doppler_from_numbers(group);
        bool is_other = (int)group[NUMBERS_BEFORE_FIXES - 1] & DOPPLER_OTHER_CLOCK;
        if (is_other && count > 0)
            add_other_clock(&dopplers[count - 1], &read);
        else if (count < most)
            dopplers[count++] = read;
    }
    free(numbers);
    return count;
}

void store_add_doa(struct text *array, const struct doa_position *doa)
{
    if (!doa->known)
        return;
    int flags =
        (doa->nominal ? DOA_NOMINAL : 0) | (doa->station_unproved ? DOA_STATION_UNPROVED : 0);
    const double numbers[NUMBERS_BEFORE_DOA_FIXES] = {(double)doa->first_burst,
                                                      (double)doa->last_burst, doa->bursts_used,
                                                      doa->radius_95_km, flags};
    db_array_add_reals(array, numbers, NUMBERS_BEFORE_DOA_FIXES);
    store_add_fix(array, &doa->location.a);
    store_add_fix(array, &doa->location.b);
    for (size_t i = 0; i < DOA_SATELLITES_KEPT; i++)
        db_array_add(array, db_integer(doa->satellites[i]));
}

static struct doa_position doa_from_numbers(const double *numbers)
{
    const double *a = numbers + NUMBERS_BEFORE_DOA_FIXES, *b = a + NUMBERS_A_FIX;
    struct doa_position doa = {
        .known = true,
        .first_burst = (utc_t)numbers[0],
        .last_burst = (utc_t)numbers[1],
        .bursts_used = (unsigned)numbers[2],
        .radius_95_km = numbers[3],
        .nominal = (int)numbers[4] & DOA_NOMINAL,
        .station_unproved = (int)numbers[4] & DOA_STATION_UNPROVED,
        .location = location_of(store_fix_from_numbers(a), store_fix_from_numbers(b)),
    };
    for (size_t i = 0; i < DOA_SATELLITES_KEPT; i++)
        doa.satellites[i] = (uint32_t)b[NUMBERS_A_FIX + i];
    return doa;
}

size_t store_read_doas(const struct db_rows *rows, const char *column, struct doa_position *doas,
                       size_t most)
{
    size_t count;
    double *numbers = read_groups(rows, column, NUMBERS_A_DOA, most, &count);
    for (size_t i = 0; i < count; i++)
        doas[i] = doa_from_numbers(numbers + i * NUMBERS_A_DOA);
    free(numbers);
    return count;
}

struct db_value db_latitude(struct position position)
{
    return db_real(position.known ? position.lat_deg : NAN);
}

struct db_value db_longitude(struct position position)
{
    return db_real(position.known ? position.lon_deg : NAN);
}
