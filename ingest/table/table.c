#include "ingest/table/table.h"

#include <stdlib.h>

#include "base/memory.h"
#include "ingest/table/aligned.h"
#include "ingest/table/line_kind.h"
#include "ingest/text/numbers.h"
#include "ingest/text/scan.h"
#include "ingest/text/unicode.h"

enum {
    MAX_LINES_ABOVE_HEADER = 200,
    MAX_FALSE_HEADERS = 1000, /* trying one is slow, and a file of rubbish is all candidates */
    MAX_TRIED_WORDS = 20000,  /* in those, and again in the lines above the header */
    MAX_NOTES = 50,
};

/* A row can start with a # too: in free text, or as a spreadsheet's #N/A, #REF! or #####. */
static bool is_comment(const struct header *header, const struct line *line)
{
    if (!line_is_comment(line))
        return false;
    if (!line_has_time(line->text, line->length) || line->text[1] == ' ')
        return true;
    int first = header->items[0].heading.field;
    bool free_text =
        first == FIELD_UNKNOWN || schema_dimension(header->schema, first) == DIMENSION_TEXT;
    bool spreadsheet_error = memchr(line->text, '!', line->length) ||
                             memmem(line->text, line->length, "#N/A", 4) ||
                             memmem(line->text, line->length, "#####", 5);
    return !free_text && !spreadsheet_error;
}

static bool have_same_names(const struct header *one, const struct header *other)
{
    if (one->count != other->count)
        return false;
    for (size_t i = 0; i < one->count; i++)
        if (strcmp(one->items[i].name, other->items[i].name) != 0)
            return false;
    return true;
}

/* A printed page may repeat the header without the titles. */
static void take_titles(struct table *table, struct header *header)
{
    bool is_news = table->next_zone.line &&
                   (table->next_zone.offset != table->zone.offset || table->zone.is_open);
    if (table->next_zone.line && (!table->next_zone.is_of_a_date || !table->zone.line))
        table->zone = table->next_zone;
    table->next_zone = (struct title_zone){0};
    if (title_zone_apply(&table->zone, header) && is_news && table->notes &&
        table->notes->count < MAX_NOTES)
        string_list_add(
            table->notes,
            "line %lu: times that state no zone are read as UTC%+g h, as this title says",
            table->zone.line, utc_seconds_between(0, table->zone.offset) / 3600);
}

static void index_headings(const struct header *header, struct heading *headings)
{
    memset(headings, 0, SCHEMA_MAX_FIELDS * sizeof *headings);
    for (const struct column *column = header->items; column < LIST_END(header); column++)
        if (column->heading.field != FIELD_UNKNOWN)
            headings[column->heading.field] = column->heading;
}

static bool check_signs(const struct table *table, const struct header *header, struct error *error)
{
    for (const struct column *column = header->items; column < LIST_END(header); column++)
        if (table->lines->is_fallback && column->heading.field != FIELD_UNKNOWN &&
            !unit_check_signs(column->name, error))
            return error_prefix(error, "line %lu", header->line);
    return true;
}

/* Takes the header over. While it cannot be used, no row can. */
static bool adopt(struct table *table, struct header *header, struct error *error)
{
    bool usable = header_settle(header, error) && check_signs(table, header, error);
    if (usable && table->notes && table->notes->count < MAX_NOTES &&
        !have_same_names(header, &table->header))
        header_add_notes(header, table->notes);
    if (!usable && table->header.kind) {
        free(header->items);
        return false;
    }
    index_headings(header, table->untitled);
    take_titles(table, header);
    free(table->header.items);
    table->header = *header;
    table->below_header = table->lines->position;
    table->fault.text[0] = '\0';
    index_headings(header, table->headings);
    return usable;
}

/* From `top` to the header that was just read. The upper row of two may be a title too, as
 * "Time zone,UTC+2" is. */
static void read_titles(struct table *table, struct line_position top)
{
    struct line_position below = table->lines->position;
    table->lines->position = top;
    for (struct line line; lines_next(table->lines, &line) && line.number < below.number;)
        title_zone_read(&table->next_zone, &line);
    table->lines->position = below;
}

static enum date_order stated_order(const struct header *header)
{
    for (size_t i = 0; i < header->count; i++)
        if (header->items[i].heading.field != FIELD_UNKNOWN && header->items[i].heading.date_order)
            return header->items[i].heading.date_order;
    return DATE_ORDER_UNKNOWN;
}

static bool next_has_time(struct lines *lines)
{
    struct line_position position = lines->position;
    struct line line;
    bool found = lines_next(lines, &line) && line_has_time(line.text, line.length);
    lines->position = position;
    return found;
}

static size_t count_words_since(const struct lines *lines, struct line_position start)
{
    size_t count = 0;
    bool in_word = false;
    for (const char *at = start.next; at < lines->position.next; at++) {
        bool is_parting = strchr(" \t,;|\r\n", *at);
        count += !in_word && !is_parting;
        in_word = !is_parting;
    }
    return count;
}

/* A title can name columns too, so the best of the lines above the first row is taken. */
static struct header find_header(const struct table *table)
{
    struct lines *lines = table->lines;
    struct line_position below = lines->position;
    struct header best = {0}, header;
    size_t words = 0;
    for (struct line_position start = below;
         start.number < MAX_LINES_ABOVE_HEADER && words < MAX_TRIED_WORDS &&
         header_read(lines, table->schema, table->context, &header);
         start = lines->position) {
        words += count_words_since(lines, start);
        if (header_keep_better(&best, &header))
            below = lines->position;
        if (best.kind && header_score(&best) > 1 && !best.holds_a_value && next_has_time(lines))
            break;
    }
    lines->position = below;
    return best;
}

static bool explain_no_header(const struct table *table, const struct header *nearest,
                              struct error *error)
{
    const struct schema *schema = table->schema;
    for (struct line line;
         lines_next(table->lines, &line) && line.number <= MAX_LINES_ABOVE_HEADER;)
        if (!line_check_length(line.length, error))
            return error_prefix(error, "line %lu", line.number);
    if (schema->explain)
        schema->explain(nearest, error);
    else
        error_format(error, "not a table with a header that names its columns, such as %s and %s",
                     schema->fields[0].name, schema->fields[1].name);
    return false;
}

bool table_is_in_day_first_language(const struct table *table)
{
    struct lines *lines = table->lines;
    struct line_position below = lines->position;
    struct text copy = {0};
    bool found = false;
    lines->position = table->top;
    for (struct line line;
         !found && lines_next(lines, &line) && line.number <= table->first_header_line;)
        found = line.length <= LINE_MAX_BYTES && line_has_day_first_word(line_copy(&line, &copy));
    lines->position = below;
    text_free(&copy);
    return found;
}

bool table_open(struct table *table, struct error *error)
{
    table->top = table->lines->position;
    struct header header = find_header(table);
    if (!header.kind) {
        table->lines->position = table->top;
        explain_no_header(table, &header, error);
        free(header.items);
        return false;
    }
    read_titles(table, table->top);
    bool usable = adopt(table, &header, error);
    table->first_order = stated_order(&table->header);
    table->first_header_line = header.line;
    return usable;
}

void table_close(struct table *table)
{
    free(table->header.items);
    text_free(&table->words);
    cells_free(&table->cells);
}

int table_count_read_columns(const struct table *table)
{
    struct header header = find_header(table);
    int count = 0;
    for (int field = 0; header.kind && table->schema->fields[field].name; field++)
        count +=
            field_set_has(header.present, field) && header_use_of(&header, field) != FIELD_UNREAD;
    free(header.items);
    return count;
}

/* Of a table whose rows must not be read by the header above it, though it lacks a column. */
static bool is_other_header(const struct header *header)
{
    bool timed = false;
    for (const struct column *column = header->items; column < LIST_END(header); column++)
        timed |= schema_dimension(header->schema, column->heading.field) == DIMENSION_TIME;
    size_t score = (size_t)header_score(header);
    return header->kind || (timed && score >= 2 && 2 * score >= header->count);
}

static void count_false_header(struct table *table, struct line_position start)
{
    table->false_headers++;
    table->false_words += count_words_since(table->lines, start);
}

/* Files that were joined, and printed pages, repeat the header; its columns may have changed. */
static bool take_new_header(struct table *table, struct line_position start)
{
    struct line_position after = table->lines->position;
    struct header header;
    struct error error;
    if (table->false_headers == MAX_FALSE_HEADERS || table->false_words >= MAX_TRIED_WORDS)
        return false;
    table->lines->position = start;
    header_read(table->lines, table->schema, table->context, &header);
    /* A remark may name one field. */
    if (header_score(&header) == 1 && header_score(&table->header) > 1)
        header.kind = 0;
    if (header.kind == table->header.kind) {
        bool is_one_line = header.line == table->lines->position.number;
        if (!table->has_rows && !(is_one_line && have_same_names(&header, &table->header)))
            count_false_header(table, start);
        table->has_rows = false;
        read_titles(table, start);
        if (!adopt(table, &header, &error))
            error_format(&table->fault, "its header cannot be used: %s", error.text);
        else if (stated_order(&header) == table->first_order)
            table->own_order = DATE_ORDER_UNKNOWN;
        else
            table->own_order = stated_order(&header);
        return true;
    }
    bool is_header = is_other_header(&header);
    free(header.items);
    if (is_header) {
        error_format(&table->fault,
                     "its header, on line %lu, is of another kind of table than the "
                     "first, or lacks a column that it needs",
                     header.line);
        return true;
    }
    table->lines->position = after;
    count_false_header(table, start);
    return false;
}

static bool check_width(const struct header *header, const struct cells *cells, struct error *error)
{
    size_t count = cells->count, named = header->count;
    while (named > 0 && !header->items[named - 1].name[0])
        named--;
    while (count > named && !*cells->items[count - 1].text)
        count--;
    if (count > header->count)
        return error_set(error, "%zu cells, and the header has %zu%s", count, named,
                         header->delimiter == ',' ? "; a value with a comma needs quotes" : "");
    if (count < named && header->schema->may_end_at && !header->schema->may_end_at(header, count))
        return error_set(error, "%zu cell%s, and the header has %zu", count, count == 1 ? "" : "s",
                         named);
    return true;
}

static bool split(struct table *table, const struct line *line, struct table_row *row,
                  struct error *error)
{
    const struct header *header = &table->header;
    struct cells *cells = &table->cells;
    bool fits = header->delimiter < 0
                    ? aligned_split(header, line, cells, error)
                    : cells_split(cells, table->lines, line, header->delimiter, error) &&
                          check_width(header, cells, error);
    for (size_t i = 0; i < header->count && i < cells->count; i++) {
        int field = header->items[i].heading.field;
        char *text = cells->items[i].text;
        if (field == FIELD_UNKNOWN)
            continue;
        /* A leading apostrophe tells a spreadsheet that digits are text. */
        if (schema_dimension(table->schema, field) != DIMENSION_TEXT)
            text = unicode_simplify(*text == '\'' ? text + 1 : text);
        row_set(row, field, text);
    }
    return fits;
}

/* Spreadsheets save empty columns too, so only a value shows that one is lost. */
static void note_unnamed_columns(struct table *table, unsigned long line)
{
    const struct header *header = &table->header;
    if (!table->notes || table->unnamed_noted)
        return;
    for (size_t i = 0; i < header->count && i < table->cells.count; i++) {
        const struct column *column = &header->items[i];
        if (column->name[0] || column->heading.field != FIELD_UNKNOWN ||
            !*table->cells.items[i].text)
            continue;
        string_list_add(table->notes, "line %lu: not read: column %zu, which has no heading", line,
                        i + 1);
        table->unnamed_noted = true;
    }
}

/* Also a heading with a zone's offset, which has no space: "Time(UTC+02:00)". */
static bool is_sentence(const char *text)
{
    struct written_time written;
    struct error error;
    bool has_words = line_is_prose(text) || (!scan_is_digit(*text) && line_has_zone(text));
    return line_has_label(text) || (has_words && !written_time_parse(text, &written, &error));
}

static bool is_datum(const struct table_row *row, int field)
{
    const char *text = row->values[field];
    enum dimension dimension = schema_dimension(row->schema, field);
    struct number number;
    if (dimension == DIMENSION_TIME && row_unit(row, field))
        return scan_is_digit(*text);
    if (dimension == DIMENSION_TIME && line_has_time(text, strlen(text)))
        return !is_sentence(text);
    /* A total has numbers too, but no time. */
    if (row->schema->has_totals && dimension != DIMENSION_DURATION)
        return false;
    return number_parse(text, &number) && !*number.unit;
}

static bool holds_data(const struct header *header, const struct table_row *row)
{
    for (size_t i = 0; i < header->count; i++) {
        int field = header->items[i].heading.field;
        if (field != FIELD_UNKNOWN && row->values[field] && is_datum(row, field))
            return true;
    }
    return false;
}

/* Of the line at `start`, which holds no data: whether it is a total or a header. */
static bool skip_words(struct table *table, struct line_position start)
{
    struct line_position after = table->lines->position;
    struct line line;
    table->lines->position = start;
    lines_next(table->lines, &line);
    const char *words = line_copy(&line, &table->words);
    table->lines->position = after;
    if (table->schema->has_totals && line_is_summary(words))
        return true;
    bool may_be_header = !line_has_time(words, table->words.length) || line_has_zone(words);
    if (may_be_header && take_new_header(table, start))
        return true;
    const struct line title = {words, table->words.length, line.number};
    title_zone_read(&table->next_zone, &title);
    return false;
}

/* Under a title that leaves the zone open, only a time that states its own can be read. */
static void check_zones(struct table *table, const struct table_row *row)
{
    for (const struct column *column = table->header.items; column < LIST_END(&table->header);
         column++) {
        const char *text =
            column->heading.open_zone_line ? row->values[column->heading.field] : NULL;
        struct written_time written;
        struct error no_time;
        if (text && written_time_parse(text, &written, &no_time) && written.has_clock &&
            !written.has_zone)
            error_format(&table->fault,
                         "going by the title on line %lu, the column '%s' may not be in UTC; state "
                         "its zone in the heading, as in '%s (UTC)' or '%s (UTC+2)'",
                         column->heading.open_zone_line, column->name, column->name, column->name);
    }
}

static void start_row(const struct table *table, const struct line *line, struct table_row *row)
{
    *row = (struct table_row){.schema = table->schema,
                              .headings = table->headings,
                              .line = line->number,
                              .date_order = table->own_order};
}

enum table_step table_next(struct table *table, struct table_row *row, struct error *error)
{
    struct line_position start = table->lines->position;
    for (struct line line; lines_next(table->lines, &line); start = table->lines->position) {
        start_row(table, &line, row);
        table->words.length = 0;
        if (!line_check_length(line.length, error))
            return TABLE_BAD_ROW;
        if (line_is_blank(&line))
            continue;
        if (is_comment(&table->header, &line)) {
            title_zone_read(&table->next_zone, &line);
            continue;
        }
        bool fits = split(table, &line, row, error);
        if (holds_data(&table->header, row))
            check_zones(table, row);
        else if (skip_words(table, start))
            continue;
        if (table->fault.text[0]) {
            *error = table->fault;
            return TABLE_BAD_ROW;
        }
        if (!fits)
            return TABLE_BAD_ROW;
        note_unnamed_columns(table, row->line);
        table->has_rows = true;
        return TABLE_ROW;
    }
    return TABLE_END;
}

bool table_check_late_zone(struct table *table, struct error *error)
{
    const struct title_zone late = table->next_zone;
    bool agrees = !late.is_open && late.offset == table->zone.offset;
    if (!late.line || agrees || (late.is_of_a_date && table->zone.line) || table->zone.is_open ||
        table->fault.text[0])
        return true;
    /* The rows are tried again as under an open title, which refuses only times with no zone. */
    for (struct column *column = table->header.items; column < LIST_END(&table->header); column++)
        if (column->heading.field != FIELD_UNKNOWN)
            column->heading = table->untitled[column->heading.field];
    title_zone_apply(&(struct title_zone){late.line, .is_open = true}, &table->header);
    table->lines->position = table->below_header;
    struct table_row row;
    while (table_next(table, &row, error) != TABLE_END)
        if (table->fault.text[0])
            return error_set(error,
                             "going by the remark on line %lu, the times' zone is in doubt; state "
                             "it in the heading, as in 'Time (UTC)' or 'Time (UTC+2)'",
                             late.line);
    return true;
}

bool table_takes_line(struct table *table, const struct line *line, struct table_row *row)
{
    struct error misfit;
    start_row(table, line, row);
    return !line_is_comment(line) && split(table, line, row, &misfit) &&
           holds_data(&table->header, row);
}
