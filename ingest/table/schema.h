#pragma once

/* A kind of table: the fields that it may have, and the names that people give their columns. The
 * reader in this folder knows no field of its own, so a new kind of table is a new schema. */

#include <stdint.h>
#include <string.h>

#include "base/error.h"
#include "ingest/table/units.h"

/* A field is an index into its schema's list. */
#define FIELD_UNKNOWN (-1)
#define SCHEMA_MAX_FIELDS 96

/* A heading names a field by its own name, or by one of its keys. Those stand between spaces, and
 * are headings in lower case without punctuation, units or brackets: "Rep. period (s)" is
 * "repperiod". */
struct schema_field {
    const char *name; /* in the project's own files, and in messages */
    const char *keys; /* may be NULL */
    enum dimension dimension;
};

/* All zero is the empty set. */
typedef struct {
    uint64_t words[SCHEMA_MAX_FIELDS / 64 + 1];
} field_set;

static inline void field_set_add(field_set *set, int field)
{
    set->words[field / 64] |= UINT64_C(1) << field % 64;
}

static inline bool field_set_has(field_set set, int field)
{
    return set.words[field / 64] >> field % 64 & 1;
}

static inline int field_set_count(field_set set)
{
    return __builtin_popcountll(set.words[0]) + __builtin_popcountll(set.words[1]);
}

enum field_use {
    FIELD_UNREAD,   /* its column is noted as not read */
    FIELD_OPTIONAL, /* so is one in a unit that cannot be converted */
    FIELD_READ,     /* such a unit makes the header unusable */
};

struct header;

/* All but `fields` may be left out. */
struct schema {
    const struct schema_field *fields; /* ends with {0} */
    int date_field;                    /* from which row_time takes the day of a bare time */
    size_t most_rows;                  /* in a sheet, if fewer than any sheet may have */
    bool has_totals;                   /* lines such as "Total" and "Ratio of" are skipped */

    /* What a header with these fields starts; 0 for no table. By default, any field starts one. */
    int (*kind_of)(field_set present, const void *context);
    /* By default, every field is read. */
    enum field_use (*use_of)(const struct header *header, int field);
    /* The last word on a header, once each field has one column. */
    void (*settle)(struct header *header);
    /* Whether a row may have only so many cells. By default it may. */
    bool (*may_end_at)(const struct header *header, size_t count);
    /* Why the line that came nearest is no header. */
    void (*explain)(const struct header *nearest, struct error *error);
};

static inline enum dimension schema_dimension(const struct schema *schema, int field)
{
    return field == FIELD_UNKNOWN ? DIMENSION_NONE : schema->fields[field].dimension;
}

/* By its own name, letter for letter. */
static inline int schema_find(const struct schema *schema, const char *name, size_t length)
{
    for (int field = 0; length > 0 && schema->fields[field].name; field++) {
        const char *own = schema->fields[field].name;
        if (own[0] == name[0] && strncmp(own, name, length) == 0 && !own[length])
            return field;
    }
    return FIELD_UNKNOWN;
}
