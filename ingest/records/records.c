#include "ingest/records/records.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "ingest/alerts/alert_file.h"
#include "ingest/records/dispatch.h"
#include "ingest/records/json_file.h"
#include "ingest/records/report_file.h"
#include "ingest/records/strf.h"
#include "ingest/records/table_file.h"
#include "ingest/table/source.h"
#include "ingest/text/json.h"

enum {
    SNIFFED_LINES = 200
};

const char *const READ_OPTION_NAMES[] = {"date",   "date-order", "satellite",
                                         "source", "sheet",      NULL};

struct read_options read_default_options(const struct satellite_list *satellites)
{
    return (struct read_options){.satellites = satellites, .date = UTC_UNKNOWN};
}

static bool set_date(struct read_options *options, const char *value, struct error *error)
{
    struct written_time written;
    utc_t time;
    if (!written_time_parse(value, &written, error) || written.date == DATE_ABSENT ||
        (!written_time_to_utc(&written, DATE_ORDER_DAY_FIRST, &time) &&
         !written_time_to_utc(&written, DATE_ORDER_MONTH_FIRST, &time)))
        return error_set(error, "'%.60s' is not a date such as 2014-05-08", value);
    if (written_time_is_ambiguous(&written) && !written.dotted &&
        !(options->date_order && written_time_to_utc(&written, options->date_order, &time)))
        return error_set(error, "'%s' could be day first or month first; write it as YYYY-MM-DD",
                         value);
    options->date = utc_floor(time, UTC_DAY);
    return true;
}

static bool set_date_order(struct read_options *options, const char *value, struct error *error)
{
    bool day_first = strcasecmp(value, "dmy") == 0;
    if (!day_first && strcasecmp(value, "mdy") != 0)
        return error_set(error, "'%.60s' is neither dmy nor mdy", value);
    options->date_order = day_first ? DATE_ORDER_DAY_FIRST : DATE_ORDER_MONTH_FIRST;
    return true;
}

static bool set_satellite(struct read_options *options, const char *value, struct error *error)
{
    options->norad = satellite_of_name(value, options);
    return options->norad ||
           error_set(error,
                     "'%.60s' is no known satellite: use a name such as S10, one in the element "
                     "sets, or a NORAD number",
                     value);
}

/* Stored text must be UTF-8, and a query parameter can be any bytes. */
static bool set_source(struct read_options *options, const char *value, struct error *error)
{
    json_t *checked = strlen(value) < SOURCE_NAME_SIZE ? json_string(value) : NULL;
    if (!checked)
        return error_set(error, "a source is UTF-8 text of up to %d bytes", SOURCE_NAME_SIZE - 1);
    json_decref(checked);
    options->source = value;
    return true;
}

static bool set_sheet(struct read_options *options, const char *value, struct error *error)
{
    (void)error;
    options->sheet = value;
    return true;
}

bool read_options_set(struct read_options *options, const char *name, const char *value,
                      struct error *error)
{
    static bool (*const setters[])(struct read_options *, const char *, struct error *) = {
        set_date, set_date_order, set_satellite, set_source, set_sheet};
    for (size_t i = 0; i < COUNT_OF(setters); i++)
        if (strcmp(name, READ_OPTION_NAMES[i]) == 0)
            return setters[i](options, value, error);
    return error_set(error, "no option '%.60s'", name);
}

enum format {
    FORMAT_EMPTY,
    FORMAT_JSON_LINES,
    FORMAT_JSON_DOCUMENT,
    FORMAT_TABLE,
};

/* Strict enough that no line of a binary file passes. */
static bool is_whole_object(const struct line *line)
{
    return line_first_character(line) == '{' && memchr(line->text, '}', line->length) &&
           memmem(line->text, line->length, "\":", 2) &&
           !memmem(line->text, line->length, "\uFFFD", 3);
}

/* `first_object` is the first line that starts like JSON, or 0. */
static enum format sniff(struct lines *lines, unsigned long *first_object)
{
    enum format format = FORMAT_EMPTY;
    struct line line;
    for (int seen = 0; seen < SNIFFED_LINES && lines_next(lines, &line);) {
        char first = line_first_character(&line);
        if (line_is_comment(&line))
            continue;
        if (seen++ == 0 && json_starts_document(&line)) {
            /* A lone brace above whole objects is a broken line of JSON Lines. */
            bool broken = first == '{' && !memchr(line.text, '[', line.length) &&
                          lines_next(lines, &line) && is_whole_object(&line);
            return broken ? FORMAT_JSON_LINES : FORMAT_JSON_DOCUMENT;
        }
        if (seen == 1 ? first == '{' : is_whole_object(&line)) {
            *first_object = line.number;
            return seen == 1 ? FORMAT_JSON_LINES : FORMAT_TABLE;
        }
        format = FORMAT_TABLE;
    }
    return format;
}

/* JSON Lines may start with a bad line, and a table may have one that starts like JSON. */
static bool has_header_above(struct lines *lines, const struct read_options *options,
                             unsigned long line)
{
    struct header header = {0};
    while (!header.kind && lines->position.number + 1 < line &&
           header_read(lines, &RECORD_SCHEMA, options, &header))
        free(header.items);
    return header.kind;
}

static bool read_alerts(struct reading *reading, struct lines *lines, struct error *error)
{
    const struct record_sink *sink = reading->sink;
    struct reported_fix_list fixes = {0};
    bool read = dispatch_check_kind(reading, RECORD_FIX, error) &&
                alert_file_read(lines, reading->options, &fixes, reading->report, error);
    for (size_t i = 0; read && i < fixes.count; i++)
        read = sink->take_fix(sink->context, &fixes.items[i], error);
    free(fixes.items);
    return read;
}

static bool read_lines(struct reading *reading, struct lines *lines, struct error *error)
{
    if (reading->options->json_lines)
        return json_file_read(reading, lines, false, error);
    struct line_position top = lines->position;
    unsigned long first_object = 0;
    enum format format = sniff(lines, &first_object);
    lines->position = top;
    if (format == FORMAT_TABLE && first_object &&
        !has_header_above(lines, reading->options, first_object))
        format = FORMAT_JSON_LINES;
    lines->position = top;
    if (format == FORMAT_EMPTY)
        return error_set(error, "no records: it is empty");
    if (format == FORMAT_TABLE && alert_file_is_next(lines))
        return read_alerts(reading, lines, error);
    if (format != FORMAT_TABLE && reading->sink->take_fix && report_file_is_next(lines))
        return report_file_read(reading, lines, error);
    if (format == FORMAT_TABLE && strf_is_next(lines))
        return strf_read(reading, lines, error);
    if (format == FORMAT_TABLE)
        return table_file_read(reading, lines, error);
    return json_file_read(reading, lines, format == FORMAT_JSON_DOCUMENT, error);
}

int records_count_columns(const char *bytes, size_t size, const struct read_options *options)
{
    return table_count_columns(bytes, size, &RECORD_SCHEMA, options);
}

static enum field_use use_of_kinds(const struct header *header, int field)
{
    (void)header;
    return field == FIELD_SATELLITE || field == FIELD_PATH || field == FIELD_SELF_TEST
               ? FIELD_READ
               : FIELD_UNREAD;
}

bool records_have_kinds(const char *bytes, size_t size, const struct read_options *options)
{
    struct schema schema = RECORD_SCHEMA;
    schema.use_of = use_of_kinds;
    return table_count_columns(bytes, size, &schema, options) > 0;
}

bool records_is_header(const char *line, size_t size, const struct read_options *options)
{
    struct lines lines;
    struct error unreadable;
    if (memchr(line, '{', size) || !lines_open(&lines, line, size, &unreadable))
        return false;
    bool is_header = has_header_above(&lines, options, 2);
    lines_close(&lines);
    return is_header;
}

bool records_read(const char *bytes, size_t size, const struct read_options *options,
                  const struct record_sink *sink, struct read_report *report, struct error *error)
{
    if (size > RECORDS_MAX_FILE_BYTES)
        return error_set(error, "larger than the limit of %d MiB", RECORDS_MAX_FILE_BYTES >> 20);
    struct lines lines;
    const struct table table = {&lines, &RECORD_SCHEMA, options, .notes = &report->notes};
    bool opened = options->from_stream
                      ? lines_open_as(&lines, "UTF-8", bytes, size, error)
                      : table_source_open(&table, bytes, size, options->sheet, error);
    if (!opened)
        return false;
    struct calendar calendar = options->date_is_moment
                                   ? calendar_from_moment(options->date, options->date_order)
                                   : calendar_from_day(options->date, options->date_order);
    struct reading reading = {
        .options = options, .sink = sink, .report = report, .calendar = calendar};
    bool read = read_lines(&reading, &lines, error);
    lines_close(&lines);
    if (reading.first_bare_id_line)
        string_list_add(&report->notes,
                        "line %lu gives an ID and not a message, so no BCH code checks it",
                        reading.first_bare_id_line);
    return options->from_stream ? read : read_report_end(report, bytes, size, read, error);
}

struct lists {
    struct burst_list *bursts;
    struct reported_fix_list *fixes;
};

static bool append_burst(void *context, const struct burst *burst, struct error *error)
{
    (void)error;
    *LIST_APPEND(((struct lists *)context)->bursts) = *burst;
    return true;
}

static bool append_fix(void *context, const struct reported_fix *fix, struct error *error)
{
    (void)error;
    *LIST_APPEND(((struct lists *)context)->fixes) = *fix;
    return true;
}

bool records_collect(const char *bytes, size_t size, const struct read_options *options,
                     struct burst_list *bursts, struct reported_fix_list *fixes,
                     struct read_report *report, struct error *error)
{
    struct lists lists = {bursts, fixes};
    const struct record_sink sink = {bursts ? append_burst : NULL, fixes ? append_fix : NULL,
                                     &lists};
    return records_read(bytes, size, options, &sink, report, error);
}
