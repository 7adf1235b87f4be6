#include "ingest/table/header.h"

#include <stdlib.h>

#include "base/memory.h"
#include "ingest/text/scan.h"

enum {
    MAX_LISTED_BYTES = 400,
    MOST_DIGITS_OF_NAMES = 3, /* as in "15 Hex ID" */
};

static const int DELIMITERS[] = {',', ';', '\t', '|', DELIMITER_WIDE_GAP, DELIMITER_ANY_GAP};

int header_score(const struct header *header)
{
    return field_set_count(header->present);
}

static void add_column(struct header *header, const char *name, struct heading heading,
                       size_t start, size_t end)
{
    struct column *column = LIST_APPEND(header);
    *column = (struct column){.heading = heading, .start = start, .end = end};
    string_copy(column->name, sizeof column->name, name);
    if (heading.field != FIELD_UNKNOWN)
        field_set_add(&header->present, heading.field);
}

/* A heading in two rows means what both say together, or else what either does. */
static void add_joined(struct header *header, const char *upper, const char *lower, size_t start,
                       size_t end)
{
    struct text name = {0};
    text_printf(&name, "%s%s%s", upper, *upper && *lower ? " " : "", lower);
    struct heading heading = heading_read(header->schema, name.data);
    const char *const parts[] = {lower, upper};
    for (size_t i = 0; i < COUNT_OF(parts) && heading.field == FIELD_UNKNOWN; i++) {
        /* The other row may still state a zone, and the lower one a unit. */
        struct text remarked = {0};
        text_printf(&remarked, "%s (%s)", parts[i], parts[1 - i]);
        heading = heading_read(header->schema, parts[i]);
        struct heading both = heading_read(header->schema, remarked.data);
        bool is_time = schema_dimension(header->schema, heading.field) == DIMENSION_TIME;
        if ((parts[i] == upper || is_time) && both.field == heading.field)
            heading = both;
        heading.unknown_remark &= parts[i] == upper || !is_time;
        heading.local_time |= both.local_time;
        heading.rank = RANK_PART_OF_HEADING;
        text_free(&remarked);
    }
    add_column(header, name.data, heading, start, end);
    text_free(&name);
}

/* A merged cell is saved as its text and then empty cells. */
static void join_delimited(const struct cells *upper, const struct cells *lower,
                           struct header *joined)
{
    const char *above = "";
    for (size_t i = 0; i < upper->count || i < lower->count; i++) {
        const char *below = i < lower->count ? lower->items[i].text : "";
        if (i < upper->count && *upper->items[i].text)
            above = upper->items[i].text;
        else if (!*below)
            above = "";
        add_joined(joined, above, below, 0, 0);
    }
}

static void join_aligned(const struct cells *upper, const struct cells *lower,
                         struct header *joined)
{
    size_t next = 0;
    for (size_t i = 0; i < upper->count; i++) {
        const struct cell *above = &upper->items[i];
        size_t limit = i + 1 < upper->count ? upper->items[i + 1].start : SIZE_MAX, first = next;
        for (; next < lower->count && lower->items[next].start < limit &&
               (lower->items[next].start < above->end || lower->items[next].end <= limit);
             next++)
            add_joined(joined, above->text, lower->items[next].text, lower->items[next].start,
                       lower->items[next].end);
        if (next == first)
            add_joined(joined, above->text, "", above->start, above->end);
        struct column *last = &joined->items[joined->count - 1];
        if (next == first + 1 && last->start > above->start)
            last->start = above->start;
        if (next == first + 1 && last->end < above->end)
            last->end = above->end;
    }
}

/* The digits of an offset, as in "(UTC+02:00)", are no value. */
static bool has_many_digits(const char *text, size_t length)
{
    size_t digits = 0;
    for (size_t i = 0; i < length; i++)
        digits += scan_is_digit(text[i]);
    if (digits <= MOST_DIGITS_OF_NAMES)
        return false;
    if (digits > MOST_DIGITS_OF_NAMES + strlen("0200"))
        return true;
    bool has_offset = memmem(text, length, "UTC", 3) || memmem(text, length, "GMT", 3) ||
                      memmem(text, length, "(+", 2);
    return !has_offset;
}

static bool are_units(const struct schema *schema, const struct cells *cells)
{
    for (size_t i = 0; i < cells->count; i++)
        if (!heading_read(schema, cells->items[i].text).only_unit)
            return false;
    return true;
}

static bool holds_a_value(const struct cells *cells)
{
    for (size_t i = 0; i < cells->count; i++)
        if (has_many_digits(cells->items[i].text, strlen(cells->items[i].text)))
            return true;
    return false;
}

static bool fills_only_first(const struct cells *cells)
{
    for (size_t i = 1; i < cells->count; i++)
        if (*cells->items[i].text)
            return false;
    return true;
}

static bool repeats(const struct cells *upper, const struct cells *lower)
{
    size_t same = 0;
    while (same < upper->count && same < lower->count &&
           strcmp(upper->items[same].text, lower->items[same].text) == 0)
        same++;
    return same == upper->count && same == lower->count;
}

static void try_second_row(struct lines *lines, const struct cells *upper, struct header *header)
{
    struct line_position after_first = lines->position;
    struct header joined = {
        .schema = header->schema, .delimiter = header->delimiter, .line = header->line};
    struct cells lower = {0};
    struct line line;
    struct error error;
    if (lines_next(lines, &line) && line_first_character(&line) &&
        !has_many_digits(line.text, line.length) &&
        cells_split(&lower, lines, &line, header->delimiter, &error) && !repeats(upper, &lower)) {
        if (header->delimiter < 0)
            join_aligned(upper, &lower, &joined);
        else
            join_delimited(upper, &lower, &joined);
    }
    bool same_fields = memcmp(&joined.present, &header->present, sizeof joined.present) == 0;
    /* A line of single words is more likely a title than half a header. */
    bool adds_fields =
        header_score(&joined) > header_score(header) && header->delimiter != DELIMITER_ANY_GAP;
    if (adds_fields || (same_fields && are_units(header->schema, &lower))) {
        free(header->items);
        *header = joined;
    } else {
        free(joined.items);
        lines->position = after_first;
    }
    cells_free(&lower);
}

static bool may_split_at(const struct line *line, int delimiter)
{
    /* The first heading may be wrapped, and then the first delimiter is on a later line. */
    if (line_first_character(line) == '"' ||
        memchr(line->text, delimiter < 0 ? ' ' : delimiter, line->length))
        return true;
    bool one_column = delimiter == ',';
    for (const char *other = ";\t|"; *other; other++)
        one_column &= !memchr(line->text, *other, line->length);
    return one_column;
}

static struct header read_with(struct lines *lines, const struct line *line,
                               const struct schema *schema, int delimiter, struct cells *cells)
{
    struct header header = {.schema = schema, .delimiter = delimiter, .line = line->number};
    struct error error;
    if (!may_split_at(line, delimiter) || !cells_split(cells, lines, line, delimiter, &error))
        return header;
    for (size_t i = 0; i < cells->count; i++) {
        const struct cell *cell = &cells->items[i];
        if (delimiter > 0 || i > 0 || strcmp(cell->text, "#") != 0)
            add_column(&header, cell->text, heading_read(schema, cell->text), cell->start,
                       cell->end);
    }
    /* Any sentence splits into words. */
    if (delimiter == DELIMITER_ANY_GAP &&
        (2 * (size_t)header_score(&header) <= header.count || strpbrk(header.items[0].name, ",;")))
        header.present = (field_set){0};
    /* A title may stand right above the header, and is not its first row. */
    header.holds_a_value = holds_a_value(cells);
    if (header_score(&header) > 0 && !header.holds_a_value && !fills_only_first(cells))
        try_second_row(lines, cells, &header);
    return header;
}

/* A title such as "Temperature against time" names fields too, but has no delimiter. */
static bool outranks_words(const struct header *one, const struct header *other)
{
    bool has_delimiter =
        one->delimiter > 0 || (one->delimiter == DELIMITER_WIDE_GAP && one->line != other->line);
    return one->kind && has_delimiter && header_score(one) > 1 &&
           other->delimiter == DELIMITER_ANY_GAP;
}

static bool is_better(const struct header *one, const struct header *other)
{
    if ((one->kind == 0) != (other->kind == 0))
        return one->kind != 0;
    if (outranks_words(one, other) || outranks_words(other, one))
        return other->delimiter == DELIMITER_ANY_GAP;
    return header_score(one) > header_score(other);
}

bool header_keep_better(struct header *best, struct header *other)
{
    bool better = is_better(other, best);
    free(better ? best->items : other->items);
    if (better)
        *best = *other;
    return better;
}

/* What was taken for one heading may be several, with a delimiter that has yet to be tried. */
static bool is_worth_trying(const struct header *best, int delimiter)
{
    if (!best->kind || header_score(best) == 1)
        return true;
    if (delimiter == DELIMITER_ANY_GAP && best->delimiter > 0)
        return false;
    for (size_t i = 0; i < best->count; i++)
        if (strchr(best->items[i].name, delimiter < 0 ? ' ' : delimiter) &&
            (delimiter > 0 || best->items[i].heading.field == FIELD_UNKNOWN))
            return true;
    return false;
}

bool header_read(struct lines *lines, const struct schema *schema, const void *context,
                 struct header *header)
{
    struct line_position start = lines->position;
    struct line line;
    *header = (struct header){.schema = schema};
    if (!lines_next(lines, &line))
        return false;
    struct line_position after_best = lines->position;
    struct cells cells = {0};
    for (size_t i = 0; i < COUNT_OF(DELIMITERS); i++) {
        if (!is_worth_trying(header, DELIMITERS[i]))
            continue;
        lines->position = start;
        lines_next(lines, &line);
        struct header tried = read_with(lines, &line, schema, DELIMITERS[i], &cells);
        tried.kind =
            schema->kind_of ? schema->kind_of(tried.present, context) : header_score(&tried) > 0;
        if (header_keep_better(header, &tried) && header->kind)
            after_best = lines->position;
    }
    cells_free(&cells);
    lines->position = after_best;
    return true;
}

enum field_use header_use_of(const struct header *header, int field)
{
    return header->schema->use_of ? header->schema->use_of(header, field) : FIELD_READ;
}

static bool check_column(const struct column *column, const struct schema_field *field,
                         struct error *error)
{
    if (column->heading.foreign_unit)
        return error_set(error, "the column '%s' is in %s; convert it, and name it '%s'",
                         column->name,
                         field->dimension == DIMENSION_TIME ? "another time scale than UTC"
                                                            : "a unit that cannot be converted",
                         field->name);
    if (column->heading.local_time && field->dimension == DIMENSION_TIME)
        return error_set(error,
                         "the column '%s' is not in UTC; convert it, or state its offset in the "
                         "heading, as in '%s (UTC+2)'",
                         column->name, field->name);
    if (column->heading.unknown_remark && field->dimension == DIMENSION_TIME)
        return error_set(error,
                         "the column '%s' may name a time zone in its brackets; write UTC or an "
                         "offset there, as in '%s (UTC+2)'",
                         column->name, field->name);
    return true;
}

static bool choose_column(struct header *header, int field, struct error *error)
{
    const struct schema_field *wanted = &header->schema->fields[field];
    struct column *best = NULL;
    const struct column *rival = NULL;
    for (struct column *column = header->items; column < LIST_END(header); column++) {
        if (column->heading.field != field)
            continue;
        column->heading.field = FIELD_UNKNOWN;
        if (column->heading.local_time || column->heading.foreign_unit)
            column->heading.rank = RANK_UNUSABLE;
        if (!best || column->heading.rank > best->heading.rank) {
            best = column;
            rival = NULL;
        } else if (column->heading.rank == best->heading.rank) {
            rival = column;
        }
    }
    enum field_use use = header_use_of(header, field);
    if (!best || use == FIELD_UNREAD)
        return true;
    best->unit_refused = use == FIELD_OPTIONAL && best->heading.foreign_unit;
    if (best->unit_refused)
        return true;
    if (!check_column(best, wanted, error))
        return false;
    if (rival)
        return error_set(error, "the columns '%s' and '%s' both give the %s; rename one",
                         best->name, rival->name, wanted->name);
    best->heading.field = field;
    return true;
}

bool header_settle(struct header *header, struct error *error)
{
    for (int field = 0; header->schema->fields[field].name; field++)
        if (field_set_has(header->present, field) && !choose_column(header, field, error))
            return error_prefix(error, "line %lu", header->line);
    if (header->schema->settle)
        header->schema->settle(header);
    return true;
}

static void note_unread(const struct header *header, struct string_list *notes)
{
    struct text names = {0};
    size_t unlisted = 0;
    for (const struct column *column = header->items; column < LIST_END(header); column++) {
        if (column->heading.field != FIELD_UNKNOWN || column->unit_refused || !column->name[0])
            continue;
        if (names.length < MAX_LISTED_BYTES)
            text_printf(&names, "%s'%s'", names.length ? ", " : "not read: ", column->name);
        else
            unlisted++;
    }
    if (unlisted > 0)
        text_printf(&names, " and %zu more", unlisted);
    /* A heading may be wrapped, and a note stays one line. */
    for (size_t i = 0; i < names.length; i++)
        if ((unsigned char)names.data[i] < ' ')
            names.data[i] = ' ';
    if (header->lacking)
        string_list_add(notes, "line %lu: no column is named %s%s%s", header->line, header->lacking,
                        names.length ? "; " : "", text_string(&names));
    else if (names.length)
        string_list_add(notes, "line %lu: %s", header->line, names.data);
    text_free(&names);
}

void header_add_notes(const struct header *header, struct string_list *notes)
{
    note_unread(header, notes);
    for (const struct column *column = header->items; column < LIST_END(header); column++) {
        int field = column->heading.field;
        if (column->unit_refused)
            string_list_add(
                notes, "line %lu: the column '%s' is not read, as its unit cannot be converted",
                header->line, column->name);
        if (field != FIELD_UNKNOWN && column->heading.unknown_remark)
            string_list_add(notes,
                            "line %lu: the column '%s' names no known unit, and is read as %s",
                            header->line, column->name, header->schema->fields[field].name);
    }
}
