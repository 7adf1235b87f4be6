#pragma once

/* Which figures of a printout's row are limits, and which were measured, going by its headings. */

#include "ingest/table/cells.h"
#include "ingest/table/grid.h"

enum {
    PRINTED_PAIR = 2 /* of limits */
};

enum column_role {
    ROLE_UNKNOWN,
    ROLE_LIMIT,
    ROLE_MEASURED,
    ROLE_EXTREME, /* "min" or "max", of either */
};

/* As the last header has them. All zero to begin with. */
struct printed_columns {
    enum column_role roles[CELLS_MAX + 1];
    size_t limit_columns, measured_columns;
    bool in_header, has_columns;
    bool header_is_above_title; /* of the homer, and may be another table's */
};

/* Takes a row with no figures, which may be a header or a part of one. */
void printed_columns_take_header(struct printed_columns *table, const struct grid_row *row);

/* At each row with figures. */
void printed_columns_end_header(struct printed_columns *table);

/* For a row without columns, whose figures stand in the order of the headings: leaves in `columns`
 * those that were measured. False when they do not fit the headings. */
bool printed_columns_drop_limits(const struct printed_columns *table, const struct grid_row *row,
                                 bool has_one_limit, size_t *columns, size_t *count);
