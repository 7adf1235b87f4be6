#include "ingest/table/calendar.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"

/* Swapping day and month moves a date by 27 days or more. */
#define NEAR (7 * UTC_DAY)
#define FAR (20 * UTC_DAY)

/* Passes are seldom more than 15 hours apart, and a day's rows that were sorted some other way
 * seldom go back 9. */
#define LEAST_STEP_BACK_AT_MIDNIGHT (9 * UTC_HOUR)

enum {
    MAX_NOTES = 8
};

static const enum date_order ORDERS[2] = {DATE_ORDER_DAY_FIRST, DATE_ORDER_MONTH_FIRST};

static void keep_first(unsigned long *first, unsigned long line)
{
    if (!*first)
        *first = line;
}

void date_survey_add_time(struct date_survey *survey, const struct written_time *written,
                          unsigned long line)
{
    if (written->date == DATE_ABSENT) {
        keep_first(&survey->bare_line, line);
        return;
    }
    utc_t times[2];
    bool real[2];
    for (int i = 0; i < 2; i++)
        real[i] = written_time_to_utc(written, ORDERS[i], &times[i]);
    if (real[0] != real[1])
        keep_first(&survey->only_line[real[0] ? 0 : 1], line);
    if (!real[0] || !real[1])
        return;
    if (times[0] != times[1] && !survey->ambiguous_line) {
        survey->ambiguous_line = line;
        survey->ambiguous = *written;
    }
    for (int i = 0; i < 2; i++) {
        if (!survey->dated_line || times[i] < survey->earliest[i])
            survey->earliest[i] = times[i];
        if (!survey->dated_line || times[i] > survey->latest[i])
            survey->latest[i] = times[i];
    }
    keep_first(&survey->dated_line, line);
}

static bool has_decimal_comma(const struct table_row *row)
{
    for (int field = 0; row->schema->fields[field].name; field++) {
        enum dimension dimension = schema_dimension(row->schema, field);
        bool is_number = dimension_needs_unit(dimension) || dimension == DIMENSION_FREQUENCY ||
                         dimension == DIMENSION_LATITUDE || dimension == DIMENSION_LONGITUDE;
        const char *text = row->values[field];
        const char *comma = is_number && text ? strchr(text, ',') : NULL;
        if (comma && comma == strrchr(text, ',') && !strchr(comma, '.'))
            return true;
    }
    return false;
}

bool date_survey_add(struct date_survey *survey, const struct table_row *row, int field)
{
    struct written_time written;
    struct error ignored;
    if (!row_time(row, field, &written, &ignored))
        return false;
    date_survey_add_time(survey, &written, row->line);
    if (written.date == DATE_YEAR_LAST && !survey->has_decimal_commas)
        survey->has_decimal_commas = has_decimal_comma(row);
    return survey->ambiguous_line == row->line;
}

enum date_order date_survey_proven_order(const struct date_survey *survey)
{
    if (!survey->only_line[0] == !survey->only_line[1])
        return DATE_ORDER_UNKNOWN;
    return ORDERS[survey->only_line[0] ? 0 : 1];
}

bool date_survey_has_dates(const struct date_survey *survey)
{
    return survey->dated_line || survey->only_line[0] || survey->only_line[1];
}

struct calendar calendar_from_day(utc_t day, enum date_order order)
{
    return (struct calendar){
        .order = order, .day = day, .last_of_day = UTC_UNKNOWN, .notes_left = MAX_NOTES};
}

struct calendar calendar_from_moment(utc_t moment, enum date_order order)
{
    struct calendar calendar = calendar_from_day(moment, order);
    calendar.day_is_moment = moment != UTC_UNKNOWN;
    return calendar;
}

utc_t calendar_first_day(const struct calendar *calendar, utc_t zone_offset)
{
    return calendar->day_is_moment ? utc_floor(calendar->day + zone_offset, UTC_DAY)
                                   : calendar->day;
}

struct day_text {
    char text[40];
};

static struct day_text day_text(utc_t time)
{
    struct civil_time civil = utc_to_civil(time);
    struct day_text day;
    snprintf(day.text, sizeof day.text, "%04d-%02d-%02d", civil.year, civil.month, civil.day);
    return day;
}

static struct day_text day_as_read(struct written_time written, enum date_order order)
{
    utc_t time = 0;
    written.zone_offset = 0;
    written_time_to_utc(&written, order, &time);
    return day_text(time);
}

static bool ask_for_order(const struct written_time *written, struct error *error)
{
    return error_set(error, "the date could be %s or %s; settle it with --date-order dmy or mdy",
                     day_as_read(*written, DATE_ORDER_DAY_FIRST).text,
                     day_as_read(*written, DATE_ORDER_MONTH_FIRST).text);
}

static enum date_order order_by_distance(const utc_t distances[2])
{
    for (int i = 0; i < 2; i++)
        if (distances[i] <= NEAR && distances[1 - i] >= FAR)
            return ORDERS[i];
    return DATE_ORDER_UNKNOWN;
}

static enum date_order order_by_epochs(const struct date_survey *survey,
                                       const struct orbit_library *orbits, utc_t given_day)
{
    utc_t distances[2] = {INT64_MAX, INT64_MAX};
    for (int i = 0; i < 2; i++) {
        utc_t time = 0;
        written_time_to_utc(&survey->ambiguous, ORDERS[i], &time);
        if (given_day != UTC_UNKNOWN)
            distances[i] = llabs(time - given_day);
        for (size_t j = 0; orbits && j < orbits->count; j++) {
            const struct element_set *set = &orbits->items[j];
            if ((!survey->ambiguous_norad || set->norad == survey->ambiguous_norad) &&
                llabs(time - set->epoch) < distances[i])
                distances[i] = llabs(time - set->epoch);
        }
    }
    return order_by_distance(distances);
}

static enum date_order day_first_if(bool sign)
{
    return sign ? DATE_ORDER_DAY_FIRST : DATE_ORDER_UNKNOWN;
}

struct date_order_clue {
    enum date_order order;
    const char *source;
};

/* What the file states outweighs what it suggests, and suggestions count only when they agree. */
static struct date_order_clue weigh(const struct date_survey *survey,
                                    const struct orbit_library *orbits, utc_t given_day)
{
    if (date_survey_proven_order(survey))
        return (struct date_order_clue){date_survey_proven_order(survey), "the other rows"};
    if (survey->stated_order)
        return (struct date_order_clue){survey->stated_order, "the header"};
    const utc_t spans[2] = {survey->latest[0] - survey->earliest[0],
                            survey->latest[1] - survey->earliest[1]};
    const struct date_order_clue signs[] = {
        {order_by_epochs(survey, NULL, given_day), "--date"},
        {order_by_epochs(survey, orbits, UTC_UNKNOWN), "the epochs of the orbits"},
        {order_by_distance(spans), "the run of the rows"},
        {day_first_if(survey->in_day_first_language), "the file's language"},
        {day_first_if(survey->has_decimal_commas), "the file's decimal commas"},
        {day_first_if(survey->ambiguous.dotted), "the dots in them"},
    };
    struct date_order_clue found = {0};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (!found.order)
            found = signs[i];
        else if (signs[i].order && signs[i].order != found.order)
            return (struct date_order_clue){0};
    }
    return found;
}

bool calendar_settle(struct calendar *calendar, const struct date_survey *survey,
                     const struct orbit_library *orbits, struct read_report *report,
                     struct error *error)
{
    if (survey->bare_line && !date_survey_has_dates(survey) && calendar->day == UTC_UNKNOWN)
        return error_set(error, "line %lu: the times have no date; give the first day with --date",
                         survey->bare_line);
    if (calendar->order)
        return true;
    if (survey->only_line[0] && survey->only_line[1])
        return error_set(error,
                         "the date in line %lu is day first and that in line %lu month first; "
                         "correct one, or choose with --date-order dmy or mdy",
                         survey->only_line[0], survey->only_line[1]);
    if (!survey->ambiguous_line)
        return true;
    struct date_order_clue evidence = weigh(survey, orbits, calendar->day);
    if (!evidence.order) {
        ask_for_order(&survey->ambiguous, error);
        return error_prefix(error, "line %lu", survey->ambiguous_line);
    }
    calendar->order = evidence.order;
    string_list_add(&report->notes,
                    "dates are read %s first, going by %s: line %lu is on %s "
                    "(--date-order overrides this)",
                    evidence.order == DATE_ORDER_DAY_FIRST ? "day" : "month", evidence.source,
                    survey->ambiguous_line, day_as_read(survey->ambiguous, evidence.order).text);
    return true;
}

bool calendar_may_lose_a_day(utc_t step)
{
    return llabs(step) > UTC_HOUR && llabs(step) < UTC_DAY - UTC_HOUR;
}

static void follow_clock(struct calendar *calendar, utc_t of_day, unsigned long line,
                         struct read_report *report)
{
    utc_t back = calendar->last_of_day == UTC_UNKNOWN ? 0 : calendar->last_of_day - of_day;
    calendar->last_of_day = of_day;
    if (back >= LEAST_STEP_BACK_AT_MIDNIGHT)
        calendar->day += UTC_DAY;
    else if (back < UTC_HOUR - UTC_DAY)
        calendar->day -= UTC_DAY; /* a late row from just before midnight */
    if (calendar_may_lose_a_day(-back) && !report->open_day_line) {
        report->open_day_line = line;
        calendar->has_open_gap = true;
    }
    if (back <= UTC_HOUR || calendar->notes_left == 0)
        return;
    calendar->notes_left--;
    string_list_add(&report->notes,
                    back >= LEAST_STEP_BACK_AT_MIDNIGHT
                        ? "line %lu: the times run past midnight, to %s"
                        : "line %lu: the time goes back, and is taken to be still on %s; "
                          "if it is not, give the rows their dates",
                    line, day_text(calendar->day).text);
}

static const char *reading_of(const struct written_time *written, enum date_order order)
{
    if (written->date != DATE_YEAR_LAST || !order)
        return "";
    return order == DATE_ORDER_DAY_FIRST ? ", read day first (see --date-order)"
                                         : ", read month first (see --date-order)";
}

static bool resolve(struct calendar *calendar, const struct written_time *written,
                    unsigned long line, struct read_report *report, utc_t *time,
                    struct error *error)
{
    if (!calendar->order && written_time_is_ambiguous(written))
        return ask_for_order(written, error);
    if (!written_time_to_utc(written, calendar->order, time) &&
        (calendar->order || !written_time_to_utc(written, DATE_ORDER_MONTH_FIRST, time)))
        return error_set(error, "no such day from 1957 to 2199%s",
                         reading_of(written, calendar->order));
    if (written->short_year && !calendar->short_year_noted) {
        string_list_add(&report->notes,
                        "the last two digits of a date are read as its year: line %lu is on %s",
                        line, day_text(*time).text);
        calendar->short_year_noted = true;
    }
    if (written->date != DATE_ABSENT)
        return true;
    if (calendar->day == UTC_UNKNOWN)
        return error_set(error, "no date; give the first day of bare times with --date");
    calendar->day = calendar_first_day(calendar, written->zone_offset);
    calendar->day_is_moment = false;
    follow_clock(calendar, *time, line, report);
    *time += calendar->day;
    return true;
}

/* A table may give the date only where the day changes. One that comes within a day shows that no
 * day was lost above it. */
static void follow_date(struct calendar *calendar, utc_t time, utc_t zone_offset,
                        struct read_report *report)
{
    if (calendar->has_open_gap && time - (calendar->day + calendar->last_of_day) < UTC_DAY)
        report->open_day_line = 0;
    calendar->has_open_gap = calendar->day_is_moment = false;
    calendar->day = utc_floor(time + zone_offset, UTC_DAY);
    calendar->last_of_day = time - calendar->day;
}

bool calendar_read(struct calendar *calendar, const struct table_row *row, int field,
                   struct read_report *report, utc_t *time, struct written_time *written,
                   struct error *error)
{
    const char *date = row->values[row->schema->date_field];
    if (!row_time(row, field, written, error))
        return false;
    if (!resolve(calendar, written, row->line, report, time, error))
        return error_prefix(error, "%s: '%.60s'", row->schema->fields[field].name,
                            date ? date : row->values[field]);
    if (written->date != DATE_ABSENT && row->headings && (date || calendar->day != UTC_UNKNOWN))
        follow_date(calendar, *time, written->zone_offset, report);
    return true;
}
