#pragma once

/* Message layouts: tables that drive decoding, encoding and the bit analysis alike. The tables are
 * in protocols/first/layouts/ and protocols/second/. Freestanding.
 *
 * A layout lists its rows in the order of their bits. Where several rows begin at one bit, the
 * first whose condition holds is the one in force. */

#include <stddef.h>

#include "protocols/bits.h"
#include "protocols/field.h"

/* Bits `first` to `last` hold `value`. All zero is the condition that always holds. */
struct condition {
    uint8_t first, last;
    uint64_t value;
};

/* As a condition's value: modified-Baudot characters that are all digits. */
#define ALL_DIGITS UINT64_MAX

/* Tables end with a row of zeros. */
struct row {
    uint8_t field; /* enum field */
    uint8_t first, last;
    uint64_t preset; /* the specification's default, or the value of fixed bits */
    struct condition when;
};

/* How a latitude or longitude is counted: in steps, or in degrees followed by `step_bits` bits of
 * steps. */
struct grid {
    int step_s; /* seconds of arc */
    int step_bits;
    int most_offset_minutes;
};

struct layout {
    const struct row *head, *identity, *tail;
    const struct grid *grid; /* first-generation layouts that can hold a position */
};

bool condition_holds(const struct condition *condition, const struct bits *bits);
void condition_impose(const struct condition *condition, struct bits *bits);

uint64_t row_get(const struct row *row, const struct bits *bits);
void row_put(const struct row *row, struct bits *bits, uint64_t value);
int row_width(const struct row *row);

/* Start with `struct layout_walk walk = {.layout = layout};`. */
struct layout_walk {
    const struct layout *layout;
    const struct row *next;
    int tables_begun;
    int last_bit; /* of the latest row in force */
};

/* The next row in force, or with NULL for `bits` the next row of all. NULL at the end. */
const struct row *layout_next(struct layout_walk *walk, const struct bits *bits);

/* The first such row for a field, or NULL. */
const struct row *layout_find(const struct layout *layout, const struct bits *bits,
                              enum field field);

/* Gives its preset to every row in force from bit `first` on. */
void layout_preset(const struct layout *layout, struct bits *bits, int first);

/* Writes a row and imposes its condition. Other rows that come into force get their presets. */
void layout_put(const struct layout *layout, struct bits *bits, const struct row *row,
                uint64_t value);
