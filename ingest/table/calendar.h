#pragma once

/* Turns a file's written times into UTC: which way round its dates are, and on which day its bare
 * times fall. What it decides goes into the report's notes. */

#include "doppler/orbits/elements.h"
#include "ingest/report.h"
#include "ingest/table/row.h"

/* What a first reading of a table shows. All zero to begin with. */
struct date_survey {
    unsigned long dated_line, bare_line, ambiguous_line; /* the first of each kind, or 0 */
    unsigned long only_line[2]; /* the first that can only be day first, and month first */
    struct written_time ambiguous;
    uint32_t ambiguous_norad;
    utc_t earliest[2], latest[2]; /* read day first, and month first */
    enum date_order stated_order; /* in a heading */
    bool in_day_first_language, has_decimal_commas;
};

/* True for the first row whose date is ambiguous, so that the caller can set its satellite. */
bool date_survey_add(struct date_survey *survey, const struct table_row *row, int field);
void date_survey_add_time(struct date_survey *survey, const struct written_time *written,
                          unsigned long line);
bool date_survey_has_dates(const struct date_survey *survey);

/* That of the dates which can be read in one way only, if there are any and they agree. */
enum date_order date_survey_proven_order(const struct date_survey *survey);

struct calendar {
    enum date_order order;
    utc_t day;           /* of the last bare time; or UTC_UNKNOWN */
    bool day_is_moment;  /* its day depends on the zone of the first bare time */
    utc_t last_of_day;   /* or UTC_UNKNOWN */
    unsigned notes_left; /* about bare times */
    bool short_year_noted;
    bool has_open_gap; /* the report's `open_day_line` is below the last date */
};

/* Bare times start on that day, or on the day of that moment. Either may be UTC_UNKNOWN. */
struct calendar calendar_from_day(utc_t day, enum date_order order);
struct calendar calendar_from_moment(utc_t moment, enum date_order order);
utc_t calendar_first_day(const struct calendar *calendar, utc_t zone_offset);

/* False, naming the option that settles it, when the survey leaves the dates open. */
bool calendar_settle(struct calendar *calendar, const struct date_survey *survey,
                     const struct orbit_library *orbits, struct read_report *report,
                     struct error *error);

/* Whether one time of day is so far from the last that the rows do not show themselves to run on.
 */
bool calendar_may_lose_a_day(utc_t step);

/* Takes the rows in their order. `written` gets the time as the row has it. */
bool calendar_read(struct calendar *calendar, const struct table_row *row, int field,
                   struct read_report *report, utc_t *time, struct written_time *written,
                   struct error *error);
