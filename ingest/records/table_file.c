#include "ingest/records/table_file.h"

#include "ingest/records/bare_days.h"
#include "ingest/records/dispatch.h"
#include "ingest/table/line_kind.h"
#include "ingest/table/table.h"
#include "ingest/text/numbers.h"

enum {
    MAX_LISTED_BYTES = 200,
    LEAST_PASS_NUMBER = 1000, /* that cannot be a satellite's own, such as 419 */
};

static bool names_a_pass(const struct table_row *row, const struct read_options *options)
{
    const char *satellite = row->values[FIELD_SATELLITE], *id = row->values[FIELD_HEX_ID];
    char hex_id[HEX_ID_SIZE];
    return (satellite && satellite_of_name(satellite, options)) || (id && hex_id_parse(id, hex_id));
}

/* Words below or between solutions. */
static bool is_remark(const struct table *table, const struct table_row *row)
{
    const struct text *words = &table->words;
    if (table->header.kind != RECORD_FIX || words->length == 0)
        return false;
    bool is_prose = !line_has_time(words->data, words->length) || line_is_prose(words->data);
    return line_has_label(words->data) || (is_prose && !names_a_pass(row, table->context));
}

static bool settle_dates(struct reading *reading, struct table *table, bool *has_bare_times,
                         struct error *error)
{
    const struct read_options *options = reading->options;
    struct date_survey survey = {.stated_order = table->first_order};
    struct table_row row;
    struct error ignored;
    for (enum table_step step; (step = table_next(table, &row, &ignored)) != TABLE_END;) {
        if (step != TABLE_ROW)
            continue;
        int time = row.values[FIELD_TCA] ? FIELD_TCA : FIELD_TIME;
        const char *satellite = row.values[FIELD_SATELLITE];
        if (date_survey_add(&survey, &row, time))
            survey.ambiguous_norad = satellite_of_name(satellite, options);
    }
    survey.in_day_first_language = survey.ambiguous_line && table_is_in_day_first_language(table);
    *has_bare_times = survey.bare_line;
    return calendar_settle(&reading->calendar, &survey, options->orbits, reading->report, error);
}

static bool check_bare_days(const struct reading *reading, struct lines *lines,
                            struct line_position top, struct error *error)
{
    struct table table = {.lines = lines, .schema = &RECORD_SCHEMA, .context = reading->options};
    lines->position = top;
    bool sure = table_open(&table, error) && bare_days_check(reading, &table, error);
    table_close(&table);
    return sure;
}

/* Sorting a file can move its header down, and the rows above it must not pass for titles. */
static void reject_rows_above(struct reading *reading, struct table *table)
{
    struct line_position below = table->lines->position;
    struct table_row row;
    table->lines->position = table->top;
    for (struct line line; lines_next(table->lines, &line) && line.number < table->header.line;)
        if (table_takes_line(table, &line, &row) &&
            (names_a_pass(&row, reading->options) || row.values[FIELD_HEX] ||
             row.values[FIELD_FREQUENCY]))
            read_report_reject(reading->report, row.line,
                               "a row above the header; move the header up");
    table->lines->position = below;
}

/* An approved report has "8563" for its satellite and "13" for its pass. */
static bool has_exchanged_columns(const struct table_row *row, const struct read_options *options)
{
    const char *satellite = row->values[FIELD_SATELLITE], *pass = row->values[FIELD_ORBIT];
    long number;
    if (!satellite || !pass || !number_parse_whole(satellite, &number) ||
        number < LEAST_PASS_NUMBER)
        return false;
    const struct satellite_list *list = options->satellites;
    return !satellite_find(list, satellite_of_name(satellite, options)) &&
           satellite_find(list, satellite_parse(list, pass)) && strlen(pass) <= strlen("S13");
}

static void exchange_columns(struct reading *reading, struct table_row *row, bool *noted)
{
    const char *pass = row->values[FIELD_SATELLITE], *satellite = row->values[FIELD_ORBIT];
    row->values[FIELD_SATELLITE] = satellite;
    row->values[FIELD_ORBIT] = pass;
    if (!*noted)
        string_list_add(&reading->report->notes,
                        "line %lu: the columns of the satellite and the pass are swapped: %s is no "
                        "known satellite, so such rows are read as satellite %s, pass %s",
                        row->line, pass, satellite, pass);
    *noted = true;
}

static bool read_rows(struct reading *reading, struct table *table, struct error *error)
{
    struct table_row row;
    struct error refusal;
    struct text remarks = {0};
    bool read = true, exchange_noted = false;
    for (enum table_step step; read && (step = table_next(table, &row, &refusal)) != TABLE_END;) {
        if (reading->options->date_order)
            row.date_order = DATE_ORDER_UNKNOWN; /* the option outweighs every header */
        if (is_remark(table, &row)) {
            if (remarks.length < MAX_LISTED_BYTES)
                text_printf(&remarks, "%s%lu", remarks.length ? ", " : "", row.line);
        } else if (step == TABLE_BAD_ROW) {
            read_report_reject(reading->report, row.line, refusal.text);
        } else {
            if (table->header.kind == RECORD_FIX && has_exchanged_columns(&row, reading->options))
                exchange_columns(reading, &row, &exchange_noted);
            read = dispatch_row(reading, &row, (enum record_kind)table->header.kind, error);
        }
    }
    if (remarks.length)
        string_list_add(&reading->report->notes, "skipped as remarks: line %s%s", remarks.data,
                        remarks.length < MAX_LISTED_BYTES ? "" : " and more");
    text_free(&remarks);
    return read;
}

bool table_file_read(struct reading *reading, struct lines *lines, struct error *error)
{
    struct line_position top = lines->position;
    struct table first = {.lines = lines, .schema = &RECORD_SCHEMA, .context = reading->options};
    struct table second = first;
    second.notes = &reading->report->notes;
    bool has_bare_times = false;
    bool read = table_open(&first, error) &&
                dispatch_check_kind(reading, (enum record_kind)first.header.kind, error) &&
                settle_dates(reading, &first, &has_bare_times, error) &&
                table_check_late_zone(&first, error) &&
                (!has_bare_times || check_bare_days(reading, lines, top, error));
    lines->position = top;
    if (read && table_open(&second, error)) {
        reject_rows_above(reading, &second);
        read = read_rows(reading, &second, error);
    }
    table_close(&first);
    table_close(&second);
    return read;
}
