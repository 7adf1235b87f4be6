#pragma once

/* An incident's positions as array columns, laid out as the migrations 003 and 008 say. */

#include "mcc/position.h"
#include "sql/db/value.h"

/* Release with position_arrays_free. */
struct position_arrays {
    struct text reference, encoded, doppler, doa;
};

struct position_arrays position_arrays_of(const struct positions *positions);
void position_arrays_free(struct position_arrays *arrays);

/* These add nothing for what is not known. */
void store_add_position(struct text *array, struct position position);
void store_add_doppler(struct text *array, const struct doppler *doppler);

void store_add_doa(struct text *array, const struct doa_position *doa);

struct position store_read_position(const struct db_rows *rows, const char *column);

/* Returns how many the column has, up to `most`. */
size_t store_read_dopplers(const struct db_rows *rows, const char *column, struct doppler *dopplers,
                           size_t most);

size_t store_read_doas(const struct db_rows *rows, const char *column, struct doa_position *doas,
                       size_t most);

/* For the columns `lat` and `lon`. */
struct db_value db_latitude(struct position position);
struct db_value db_longitude(struct position position);
