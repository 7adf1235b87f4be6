#pragma once

/* One quantity of a printout: its measured figures, converted, as results for the bench's rows. */

#include "ingest/report.h"
#include "ingest/sheets/printed_columns.h"
#include "ingest/sheets/printed_quantity.h"
#include "ingest/text/numbers.h"
#include "protocols/lab_log.h"

/* One reading of a printout. */
struct printout {
    struct burst_list *bursts;
    struct lab_log *log;
    struct read_report *report;
    struct printed_columns columns;
    bool is_noted[CELLS_MAX + 1]; /* as not read */
    struct decimal_marks marks;
    bool under_homer;
    const char *subject; /* the last label or title that named a quantity */
    struct text unread;
};

/* A label, and the cells from `first` up to the next label. */
struct printed_entry {
    const struct grid_row *row;
    const char *label;
    size_t first, end;
    const struct printed_quantity *quantity;
    bool may_be_limits; /* its result may be blank, and the figures its limits */
};

bool printed_has_digit(const char *cell);

/* "< 404", "396 to 404" */
bool printed_is_limit(const char *cell);

/* It may be mistyped. */
bool printed_is_value(const char *cell);

/* Adds its results to the log. False when a figure cannot be read, or told from the limits. */
bool printed_entry_read(struct printout *printout, struct printed_entry *entry,
                        struct error *error);
