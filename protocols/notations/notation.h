#pragma once

/* Ways of writing a field's value as text, and of reading it back. */

#include "base/error.h"
#include "protocols/layout.h"

enum {
    MEANING_SIZE = 72,
};

enum meaning_kind {
    MEANING_TEXT,
    MEANING_NUMBER, /* the text is a whole number and nothing else */
    MEANING_ABSENT, /* the text says that there is no value */
};

struct meaning {
    enum meaning_kind kind;
    char text[MEANING_SIZE];
    const char *fault; /* how the value breaks the specification, or NULL */
};

PRINTF_LIKE(2) struct meaning meaning_make(enum meaning_kind kind, const char *format, ...);
struct meaning meaning_with_fault(struct meaning meaning, const char *fault);

enum role {
    ROLE_DATA,
    ROLE_IDENTITY,  /* says whose beacon this is */
    ROLE_STRUCTURE, /* follows from the protocol, the position or the other bits */
};

struct term {
    /* For JSON and for `encode`. Fields that code one thing in different ways share a key. */
    const char *key;
    const char *label;
    const struct notation *notation;
    enum role role;
    const char *const *choices; /* a name for every value of the field; NULL for a spare one */
    const struct bands *bands;
    const struct scale *scale;
};

/* A field in its message: some values depend on their neighbours. */
struct slot {
    const struct layout *layout;
    const struct bits *bits;
    const struct row *row;
    const struct term *term;
};

struct notation {
    struct meaning (*describe)(const struct slot *slot, uint64_t value);
    /* NULL where a value is chosen by its description, or cannot be set. */
    bool (*parse)(const struct slot *slot, const char *text, uint64_t *value, struct error *error);
};

/* Value n stands for a quantity up to bounds[n], and the next value for any above them all. */
struct bands {
    const char *unit;
    int count;
    int bounds[14];
};

/* Value n stands for least + n * step. */
struct scale {
    const char *unit;
    int least, step;
    bool ones_are_absent;
};

/* numbers.c */
extern const struct notation notation_number, notation_hex, notation_address, notation_country,
    notation_mmsi, notation_mmsi_trailing, notation_ais, notation_rls_tac;

/* Decimal digits and nothing else, up to `most`. */
bool notation_read_number(const char *text, uint64_t most, uint64_t *value, struct error *error);

/* The last six digits of an MMSI, from those or from all nine. */
bool notation_read_mmsi(const struct slot *slot, const char *text, uint64_t *value,
                        struct error *error);
struct meaning notation_write_mmsi(const struct slot *slot, uint64_t trailing_digits);

/* characters.c */
extern const struct notation notation_left_justified, notation_right_justified, notation_designator,
    notation_call_sign_bcd, notation_mmsi_baudot;

/* choices.c */
extern const struct notation notation_choice, notation_protocol, notation_fixed, notation_unused,
    notation_cancellation, notation_other_emergency;

/* quantities.c */
extern const struct notation notation_bands, notation_scale, notation_time_of_day,
    notation_beacon_time;

/* angles.c */
extern const struct notation notation_coordinate, notation_offset;

/* Reads what `describe` writes, or its first words where a field has few values. Also takes
 * "default", and the bits themselves after "0b". */
bool notation_parse(const struct slot *slot, const char *text, uint64_t *value,
                    struct error *error);
