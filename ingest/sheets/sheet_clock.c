#include "ingest/sheets/sheet_clock.h"

#include <math.h>

#include "ingest/text/numbers.h"
#include "ingest/text/scan.h"

#define DAY_S 86400.0
#define LONGEST_RUN_S (1000 * DAY_S)

/* A spreadsheet counts its days from 1900; these are in 1982 and 2105. */
#define LEAST_DAY_NUMBER 30000.0
#define GREATEST_DAY_NUMBER 75000.0

enum {
    MOST_DIGITS_OF_HOURS = 4
};

bool sheet_clock_seconds(const struct sheet *sheet, const struct sheet_row *row, int column,
                         double *seconds)
{
    const char *text = row->cells[column] ? row->cells[column] : "";
    int hours, minutes;
    struct number rest;
    size_t digits = scan_count_digits(text);
    if (digits == 0 || digits > MOST_DIGITS_OF_HOURS || !scan_digits(&text, digits, &hours))
        return false;
    if (!scan_character(&text, ':') || !scan_digits(&text, 2, &minutes) || minutes > 59)
        return false;
    if (!scan_character(&text, ':') || scan_count_digits(text) != 2 || !number_parse(text, &rest) ||
        *rest.unit || rest.value >= 60)
        return false;
    *seconds = 3600.0 * hours + 60 * minutes + rest.value -
               utc_seconds_between(0, sheet->headings[column].zone_offset);
    return true;
}

/* A plain number is in seconds unless a unit says otherwise. */
static bool read_count(const struct sheet_clock *clock, const struct sheet_row *row,
                       double *seconds)
{
    struct sheet_number number;
    struct error ignored;
    if (!sheet_number(clock->sheet, row, clock->column, &number, &ignored))
        return false;
    const struct unit *unit = unit_find(DIMENSION_DURATION, *number.unit ? number.unit : "s");
    *seconds = unit_convert(unit, number.value);
    return unit && *seconds >= 0 && *seconds < LONGEST_RUN_S;
}

/* The start gives the day in the table's own zone. */
static struct calendar calendar_of(const struct sheet_epoch *epoch)
{
    return epoch->date == UTC_UNKNOWN ? calendar_from_moment(epoch->start, epoch->date_order)
                                      : calendar_from_day(epoch->date, epoch->date_order);
}

/* A date that lost its format would pass for seconds. */
static bool check_not_day_number(const struct sheet_clock *clock, struct error *error)
{
    const struct sheet_row *first = clock->sheet->items;
    struct sheet_number number;
    if (clock->counts_from_start ||
        !sheet_number(clock->sheet, first, clock->column, &number, error))
        return true;
    bool is_day_number =
        !*number.unit && number.value >= LEAST_DAY_NUMBER && number.value <= GREATEST_DAY_NUMBER;
    return !is_day_number ||
           sheet_refuse(clock->sheet, first, clock->column,
                        "looks like a spreadsheet's day number: format the column as "
                        "yyyy-mm-dd hh:mm:ss, or head it 'time (s)' if these are seconds",
                        error);
}

bool sheet_clock_start(struct sheet_clock *clock, struct error *error)
{
    const struct sheet *sheet = clock->sheet;
    struct date_survey survey = {.in_day_first_language = sheet->in_day_first_language};
    for (size_t i = 0; i < sheet->count; i++) {
        struct table_row row = sheet_table_row(sheet, &sheet->items[i]);
        date_survey_add(&survey, &row, clock->column);
    }
    survey.stated_order = sheet->headings[clock->column].date_order;
    if (!survey.stated_order)
        survey.stated_order = sheet->headings[sheet->schema.date_field].date_order;
    clock->calendar = calendar_of(clock->epoch);
    clock->dated = date_survey_has_dates(&survey) || sheet->has[sheet->schema.date_field];
    if (!clock->dated)
        return check_not_day_number(clock, error);
    return calendar_settle(&clock->calendar, &survey, NULL, clock->report, error);
}

/* Hours past 23 are days, and so is a step back of over 12 hours. */
static double follow_days(struct sheet_clock *clock, double seconds)
{
    if (!clock->running && clock->calendar.day == UTC_UNKNOWN && seconds < 0)
        clock->days_s = DAY_S; /* in UTC it is still the day before */
    if (clock->running && seconds + clock->days_s < clock->last_s - DAY_S / 2)
        clock->days_s += DAY_S;
    clock->running = true;
    clock->last_s = seconds + clock->days_s;
    return clock->last_s;
}

/* A clock that counts past 23 hours loses no day. */
static void mark_gap(struct sheet_clock *clock, double seconds, unsigned long line)
{
    double step_s = seconds + clock->days_s - clock->last_s;
    clock->counts_days |= seconds >= DAY_S;
    if (clock->counts_days)
        clock->report->open_day_line = 0;
    else if (clock->running && !clock->report->open_day_line &&
             calendar_may_lose_a_day(utc_add_seconds(0, step_s)))
        clock->report->open_day_line = line;
}

static void place_time_of_day(struct sheet_clock *clock, double seconds, utc_t zone_offset,
                              utc_t *time, double *offset_s)
{
    utc_t day = calendar_first_day(&clock->calendar, zone_offset);
    if (day == UTC_UNKNOWN)
        *offset_s = follow_days(clock, seconds);
    else
        *time = utc_add_seconds(day, follow_days(clock, seconds));
}

bool sheet_clock_read(struct sheet_clock *clock, const struct sheet_row *row, utc_t *time,
                      double *offset_s, struct error *error)
{
    const struct table_row values = sheet_table_row(clock->sheet, row);
    struct written_time written;
    double seconds;
    *time = UTC_UNKNOWN;
    *offset_s = NAN;
    if (clock->dated)
        return calendar_read(&clock->calendar, &values, clock->column, clock->report, time,
                             &written, error) ||
               error_prefix(error, "line %lu", row->line);
    if (!row->cells[clock->column])
        return error_set(error, "line %lu: no %s", row->line,
                         clock->sheet->schema.fields[clock->column].name);

    bool is_clock = sheet_clock_seconds(clock->sheet, row, clock->column, &seconds);
    if (is_clock ? clock->counts_from_start : read_count(clock, row, &seconds)) {
        *offset_s = seconds;
        if (clock->epoch->start != UTC_UNKNOWN)
            *time = utc_add_seconds(clock->epoch->start, seconds);
        return true;
    }
    if (!is_clock)
        return sheet_refuse(clock->sheet, row, clock->column,
                            "is neither a date and time nor h:mm:ss", error);
    mark_gap(clock, seconds, row->line);
    place_time_of_day(clock, seconds, row_zone_offset(&values, clock->column), time, offset_s);
    return true;
}
