#pragma once

/* The one reader of tables that people saved: their rows by the fields of a schema, without titles,
 * rules and repeated headers. Whatever it leaves unread, it notes. */

#include "ingest/table/header.h"
#include "ingest/table/row.h"
#include "ingest/table/title_zone.h"

/* Set the first four, and zero the rest. */
struct table {
    struct lines *lines;
    const struct schema *schema;
    const void *context;       /* for the schema; may be NULL */
    struct string_list *notes; /* NULL on a first look */

    struct header header;
    struct heading headings[SCHEMA_MAX_FIELDS];
    struct heading untitled[SCHEMA_MAX_FIELDS]; /* the same, before the titles gave them a zone */
    struct line_position top, below_header;
    unsigned long first_header_line;
    enum date_order first_order, own_order; /* as the first header states it, and a later one */
    struct title_zone zone, next_zone;      /* of the titles above the header, and of those since */
    struct error fault; /* of a later header that cannot be used; "" while the rows can */
    struct text words;  /* the last row's line, if it had no time or number in its place */
    struct cells cells;
    size_t false_headers, false_words; /* the lines that were tried as a header, and their words */
    bool has_rows; /* below the last header; one with none was as good as false */
    bool unnamed_noted;
};

/* Finds the header, and stops below it. Close the table even when this fails. `header.kind` is
 * then 0 if there is no header, and not if it is unusable. */
bool table_open(struct table *table, struct error *error);
void table_close(struct table *table);

/* Going by its titles and first header. */
bool table_is_in_day_first_language(const struct table *table);

enum table_step {
    TABLE_ROW,
    TABLE_BAD_ROW, /* `row->line` and the error say which and why */
    TABLE_END,
};

/* The row is valid until the next step. */
enum table_step table_next(struct table *table, struct table_row *row, struct error *error);

/* After the last step. False when a remark among or below the rows gives them another zone than
 * they were read in: which rows it means is then open. */
bool table_check_late_zone(struct table *table, struct error *error);

/* Whether a line, such as one above the header, fits the header and has a time or a number. */
bool table_takes_line(struct table *table, const struct line *line, struct table_row *row);

/* In place of table_open(): how many columns the schema would read; 0 when it finds no header. */
int table_count_read_columns(const struct table *table);
