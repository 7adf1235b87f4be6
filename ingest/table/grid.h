#pragma once

/* A table as a report prints it, cell by cell. Its headings may stand down its side, over several
 * lines or nowhere, so what a cell means is left to the reader of that kind of table. */

#include "base/text.h"
#include "ingest/table/schema.h"

enum {
    GRID_MAX_BYTES = 256 << 10
};

struct grid_row {
    unsigned long line;
    struct string_list cells; /* at least one is filled */
    bool has_columns; /* or else it is plain text, parted into labels, figures and messages */
};

struct printed_grid {
    struct grid_row *items;
    size_t count;
    size_t capacity;
    bool is_fallback; /* as its lines are */
};

/* The schema chooses among a workbook's sheets. Release the grid even when this fails. */
bool grid_read(const char *bytes, size_t size, const struct schema *schema,
               struct printed_grid *grid, struct string_list *notes, struct error *error);
void grid_free(struct printed_grid *grid);

/* False when a unit or a sign may have been lost to another code page. */
bool grid_check_signs(const struct printed_grid *grid, struct error *error);

/* "" past the row's end. */
const char *grid_cell(const struct grid_row *row, size_t column);

/* The column of the row's first cell that is filled, but for a number such as "3." before a name.
 */
size_t grid_label_column(const struct grid_row *row);

/* Whether a cell is a number, with or without a unit. */
bool grid_is_figure(const char *cell);

/* Whether a cell starts as a message in hexadecimal does, though it may be mistyped. */
bool grid_is_message(const char *cell);

/* Adds a row's label to a list for a note: "'Extra feature' (line 7), ...". */
void grid_list_row(struct text *list, const struct grid_row *row, const char *label);
