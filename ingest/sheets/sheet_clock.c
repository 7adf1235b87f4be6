#include "ingest/sheets/sheet_clock.h"

#include <math.h>
#include <stdio.h>

#include "ingest/text/numbers.h"
#include "ingest/text/scan.h"

#define DAY_S 86400.0
#define LONGEST_RUN_S (1000 * DAY_S)

bool duration_parse(const char *text, double *seconds)
{
    int hours, minutes;
    struct number rest;
    size_t digits = scan_count_digits(text);
    if (digits == 0 || digits > 4 || !scan_digits(&text, digits, &hours) ||
        !scan_character(&text, ':') || !scan_digits(&text, 2, &minutes) ||
        !scan_character(&text, ':') || scan_count_digits(text) != 2 || !number_parse(text, &rest) ||
        *rest.unit || minutes > 59 || rest.value >= 60)
        return false;
    *seconds = 3600.0 * hours + 60 * minutes + rest.value;
    return true;
}

/* A plain number is in seconds unless a unit says otherwise. */
static bool read_count(const struct sheet *sheet, const struct sheet_row *row, int column,
                       double *seconds)
{
    struct sheet_number number;
    struct error ignored;
    if (!sheet_number(sheet, row, column, &number, &ignored))
        return false;
    *seconds = number.value * (strcasecmp(number.unit, "h") == 0                    ? 3600
                               : strcasecmp(number.unit, "min") == 0                ? 60
                               : !*number.unit || strcasecmp(number.unit, "s") == 0 ? 1
                                                                                    : NAN);
    return *seconds >= 0 && *seconds < LONGEST_RUN_S;
}

static bool read_dated(const struct sheet_clock *clock, const struct sheet_row *row, int column,
                       utc_t *time, struct error *error)
{
    const char *date = row->cells[clock->date_column];
    char text[128];
    struct written_time written;
    snprintf(text, sizeof text, "%s%s%s", date ? date : "", date ? " " : "", row->cells[column]);
    if (!written_time_parse(text, &written, error) || written.date == DATE_ABSENT ||
        !written.has_clock)
        return sheet_refuse(clock->sheet, row, column, "is neither a date and time nor h:mm:ss",
                            error);
    if (written_time_is_ambiguous(&written) && !written.dotted && !clock->epoch->date_order)
        return sheet_refuse(clock->sheet, row, column,
                            "could be day first or month first: give --date-order", error);
    return written_time_to_utc(&written, clock->epoch->date_order, time) ||
           sheet_refuse(clock->sheet, row, column, "is on a day that does not exist", error);
}

bool sheet_clock_read(struct sheet_clock *clock, const struct sheet_row *row, utc_t *time,
                      double *offset_s, struct error *error)
{
    const struct sheet *sheet = clock->sheet;
    int column = sheet->has[clock->time_column] ? clock->time_column : clock->elapsed_column;
    double seconds = NAN;
    *time = UTC_UNKNOWN;
    *offset_s = NAN;
    if (!row->cells[column])
        return error_set(error, "line %lu: no %s", row->line, sheet->columns[column].name);
    bool is_clock = duration_parse(row->cells[column], &seconds);
    if ((column == clock->time_column && row->cells[clock->date_column]) ||
        (!is_clock && !read_count(sheet, row, column, &seconds)))
        return read_dated(clock, row, column, time, error);
    if (is_clock && column == clock->time_column &&
        seconds + clock->days_s < clock->last_s - DAY_S / 2)
        clock->days_s += DAY_S;
    clock->last_s = seconds + clock->days_s;
    bool elapsed = column == clock->elapsed_column || !is_clock;
    utc_t origin = elapsed ? clock->epoch->start : clock->epoch->date;
    if (origin != UTC_UNKNOWN)
        *time = utc_add_seconds(origin, clock->last_s);
    if (*time == UTC_UNKNOWN || elapsed)
        *offset_s = clock->last_s;
    return true;
}
