#pragma once

/* The times in a lab's table: dates and times, times of day, or the time since the start. */

#include "ingest/table/calendar.h"
#include "ingest/table/sheet.h"

/* What a table's own times leave open. */
struct sheet_epoch {
    utc_t date;  /* the first day of times of day; UTC_UNKNOWN for the day of the start */
    utc_t start; /* from which time has elapsed; or UTC_UNKNOWN */
    enum date_order date_order;
};

/* Set the first five, and zero the rest. */
struct sheet_clock {
    const struct sheet *sheet;
    const struct sheet_epoch *epoch;
    struct read_report *report;
    int column;
    bool counts_from_start; /* so h:mm:ss is no time of day */

    struct calendar calendar;
    bool dated, running, counts_days;
    double last_s, days_s;
};

/* False when the table's times could be read two ways. */
bool sheet_clock_start(struct sheet_clock *clock, struct error *error);

/* In UTC if the table or the epoch allows, and in seconds if the table has no dates. A time
 * of day that goes back by over 12 hours has passed midnight. */
bool sheet_clock_read(struct sheet_clock *clock, const struct sheet_row *row, utc_t *time,
                      double *offset_s, struct error *error);

/* h:mm:ss, with any number of hours and any decimals, less the offset that its heading states. */
bool sheet_clock_seconds(const struct sheet *sheet, const struct sheet_row *row, int column,
                         double *seconds);
