#pragma once

/* The times in a lab's table: dates and times, times of day, or the time since the start. */

#include "ingest/records/options.h"
#include "ingest/sheets/sheet.h"

/* Set the first five, and zero the rest. */
struct sheet_clock {
    const struct sheet *sheet;
    const struct read_options *options; /* for the first day, and the order of day and month */
    int time_column, elapsed_column, date_column;
    double last_s, days_s;
};

/* In UTC if the table or the options give a date, and else in seconds. The other is unknown. A time
 * of day that goes back by over 12 hours has passed midnight. */
bool sheet_clock_read(struct sheet_clock *clock, const struct sheet_row *row, utc_t *time,
                      double *offset_s, struct error *error);

/* h:mm:ss, with any number of hours and any decimals. */
bool duration_parse(const char *text, double *seconds);
