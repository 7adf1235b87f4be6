#include "ingest/records/bare_days.h"

#include <math.h>

#include "ingest/records/burst_days.h"
#include "ingest/records/burst_row.h"
#include "ingest/text/numbers.h"

/* Every low satellite that carries a repeater goes round in 100 to 105 minutes. */
#define PERIOD_H 1.7
#define PERIOD_DOUBT_H 0.05
#define PASS_DOUBT_H 0.5
#define DAY_H 24.0

enum {
    MOST_PASSES_APART = 100, /* a week; more is a slip of the pen, or too loose to count days by */
    MOST_SATELLITES = 32,
};

struct numbered_pass {
    uint32_t norad;
    long number;
    utc_t time;
    unsigned long line;
    bool is_dated;
};

struct bare_days {
    utc_t last;
    size_t dated_rows;
    unsigned long back_line;                      /* of the first step back that is still open */
    unsigned long misfit_line, misfit_with_line;  /* the first two passes that are days out */
    struct numbered_pass passes[MOST_SATELLITES]; /* each satellite's last */
    size_t pass_count;
};

static void compare_passes(struct bare_days *days, const struct numbered_pass *earlier,
                           const struct numbered_pass *pass)
{
    double turns = (double)pass->number - (double)earlier->number;
    double lost_h = turns * PERIOD_H - utc_seconds_between(earlier->time, pass->time) / 3600;
    double lost_days = round(lost_h / DAY_H);
    if ((earlier->is_dated && pass->is_dated) || fabs(turns) > MOST_PASSES_APART ||
        fabs(lost_h - lost_days * DAY_H) > PASS_DOUBT_H + fabs(turns) * PERIOD_DOUBT_H)
        return;
    if (lost_days != 0 && !days->misfit_line) {
        days->misfit_line = pass->line;
        days->misfit_with_line = earlier->line;
    }
    if (lost_days == 0 && earlier->line < days->back_line)
        days->back_line = 0;
}

static void add_pass(struct bare_days *days, const struct numbered_pass *pass)
{
    for (struct numbered_pass *kept = days->passes; kept < days->passes + days->pass_count; kept++)
        if (kept->norad == pass->norad) {
            compare_passes(days, kept, pass);
            *kept = *pass;
            return;
        }
    if (days->pass_count < MOST_SATELLITES)
        days->passes[days->pass_count++] = *pass;
}

/* False for a row with no time that can be read. */
static bool add_row(struct bare_days *days, struct reading *reading, const struct table_row *row,
                    bool *is_dated)
{
    struct numbered_pass pass = {.line = row->line};
    struct written_time written;
    struct error ignored;
    if (!calendar_read(&reading->calendar, row, row->values[FIELD_TCA] ? FIELD_TCA : FIELD_TIME,
                       reading->report, &pass.time, &written, &ignored))
        return false;
    *is_dated = pass.is_dated = written.date != DATE_ABSENT;
    days->dated_rows += pass.is_dated;
    if (!pass.is_dated && days->last && pass.time < days->last - UTC_HOUR && !days->back_line)
        days->back_line = row->line;
    days->last = pass.time;
    const char *number = row->values[FIELD_ORBIT];
    if (number && number_parse_whole(number, &pass.number)) {
        pass.norad = satellite_of_name(row->values[FIELD_SATELLITE], reading->options);
        if (pass.norad)
            add_pass(days, &pass);
    }
    return true;
}

/* With several dates, a table is taken to give one wherever the day changes. */
static bool dates_each_day(const struct bare_days *days)
{
    return days->dated_rows > 1;
}

static bool check_order(const struct bare_days *days, struct error *error)
{
    if (days->misfit_line)
        return error_set(error,
                         "line %lu: going by its pass number and that in line %lu, the times do "
                         "not show its day; give the rows their dates",
                         days->misfit_line, days->misfit_with_line);
    return !days->back_line || dates_each_day(days) ||
           error_set(error,
                     "line %lu: the time goes back, so it may be on the same day or the next; "
                     "give the rows their dates",
                     days->back_line);
}

bool bare_days_check(const struct reading *reading, struct table *table, struct error *error)
{
    struct read_report unheard = {0};
    struct reading trial = *reading;
    struct bare_days days = {0};
    struct burst_days bursts = {.options = reading->options};
    enum record_kind kind = (enum record_kind)table->header.kind;
    struct table_row row;
    struct error ignored;
    trial.report = &unheard;
    for (enum table_step step; (step = table_next(table, &row, &ignored)) != TABLE_END;) {
        struct burst burst;
        bool is_dated;
        if (reading->options->date_order)
            row.date_order = DATE_ORDER_UNKNOWN;
        /* The calendar gives a row the same day when it is asked again. */
        if (step == TABLE_ROW && add_row(&days, &trial, &row, &is_dated) && kind != RECORD_FIX &&
            burst_from_row(&trial, &row, kind, &burst, &ignored))
            burst_days_add(&bursts, &burst, row.line, is_dated);
    }
    read_report_free(&unheard);
    bool are_placed = burst_days_finish(&bursts, dates_each_day(&days), error);
    return check_order(&days, error) && are_placed;
}
