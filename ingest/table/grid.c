#include "ingest/table/grid.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "base/memory.h"
#include "ingest/table/line_kind.h"
#include "ingest/table/phrase.h"
#include "ingest/table/source.h"
#include "ingest/text/numbers.h"
#include "ingest/text/scan.h"
#include "ingest/text/unicode.h"

#define NO_BREAK_SPACE "\u00A0"
#define HEX_DIGITS "0123456789abcdefABCDEF"

enum {
    MAX_LISTED_BYTES = 600,
    MAX_HEADING_BYTES = 32,
    LEAST_MESSAGE_DIGITS = 16, /* more than an ID has */
    SHORT_MESSAGE_DIGITS = 28, /* with the sync */
    LONG_MESSAGE_DIGITS = 36,
    MOST_MISTYPED_DIGITS = 2,
};

const char *grid_cell(const struct grid_row *row, size_t column)
{
    return column < row->cells.count ? row->cells.items[column] : "";
}

bool grid_is_figure(const char *cell)
{
    struct number number;
    return number_parse(cell, &number);
}

size_t grid_label_column(const struct grid_row *row)
{
    size_t column = 0;
    while (!*row->cells.items[column])
        column++;
    const char *first = row->cells.items[column], *next = grid_cell(row, column + 1);
    bool is_numbered = !first[strspn(first, "0123456789.)")] && strlen(next) > strlen("sec") &&
                       !grid_is_figure(next) && strpbrk(next, "aeiou");
    return column + is_numbered;
}

bool grid_is_message(const char *cell)
{
    size_t digits = 0, others = 0;
    for (const char *at = cell; *at; at++) {
        digits += isxdigit((unsigned char)*at) != 0;
        others += !isxdigit((unsigned char)*at) && *at != ' ';
    }
    return strncasecmp(cell, "FFFE", 4) == 0 ||
           (digits >= LEAST_MESSAGE_DIGITS && others <= MOST_MISTYPED_DIGITS &&
            !strpbrk(cell, ".,:"));
}

void grid_list_row(struct text *list, const struct grid_row *row, const char *label)
{
    char shortened[48];
    string_copy(shortened, sizeof shortened, label);
    if (list->length < MAX_LISTED_BYTES)
        text_printf(list, "%s'%s' (line %lu)", list->length ? ", " : "", shortened, row->line);
    else if (list->data[list->length - 1] == ')')
        text_append(list, " and more");
}

/* Not the comma of "Power, dBm", nor that of "Power 36,7". */
static bool has_parting_comma(const struct line *line)
{
    const char *comma = memchr(line->text, ',', line->length), *end = line->text + line->length;
    if (!comma || line->text[0] == '"' || comma == line->text || comma + 1 == end)
        return comma != NULL;
    bool is_decimal = scan_is_digit(comma[-1]) && scan_is_digit(comma[1]) &&
                      memchr(line->text, ' ', (size_t)(comma - line->text));
    return comma[1] != ' ' && !is_decimal;
}

/* The first that a quarter of the lines have, as titles and remarks have none. */
static int find_delimiter(struct lines *lines)
{
    const struct line_position top = lines->position;
    for (const char *delimiter = "\t;|,"; *delimiter; delimiter++) {
        size_t filled = 0, parted = 0;
        for (struct line line; lines_next_filled(lines, &line); filled++)
            parted += *delimiter == ',' ? has_parting_comma(&line)
                                        : memchr(line.text, *delimiter, line.length) != NULL;
        lines->position = top;
        if (4 * parted > filled)
            return *delimiter;
    }
    return DELIMITER_ANY_GAP;
}

enum word_kind {
    WORD_TEXT,
    WORD_FIGURE,
    WORD_SIGN, /* of a limit */
    WORD_MESSAGE,
};

static const char *word_at(const struct cells *words, size_t i)
{
    return i < words->count ? words->items[i].text : "";
}

static enum word_kind kind_of_word(const struct cells *words, size_t i, enum word_kind before)
{
    const char *word = word_at(words, i), *next = word_at(words, i + 1);
    if (grid_is_message(word) || (before == WORD_MESSAGE && !word[strspn(word, HEX_DIGITS)]))
        return WORD_MESSAGE;
    if (scan_is_listed(" < > <= >= ≤ ≥ ± ", word) ||
        (before == WORD_FIGURE && strcmp(word, "to") == 0))
        return WORD_SIGN;
    /* "406 MHz power" and "1 ms before the burst" are names. */
    const char *after_unit = word_at(words, i + 2);
    bool is_in_name = (i == 0 && strcmp(next, "MHz") == 0 && scan_is_letter(*after_unit)) ||
                      scan_is_listed(" before prior ", after_unit);
    bool starts_figure = scan_is_digit(word[strspn(word, "+-<>=.≤≥±")]);
    return starts_figure && !is_in_name ? WORD_FIGURE : WORD_TEXT;
}

/* A sign goes with the figure that follows it, or else with the one before: "396 <", "< 404". */
static bool continues_cell(const struct cells *words, size_t i, enum word_kind before,
                           enum word_kind kind)
{
    const char *word = word_at(words, i);
    if (kind == WORD_SIGN)
        return before == WORD_FIGURE &&
               (scan_is_listed(" to ± ", word) || kind_of_word(words, i + 1, kind) != WORD_FIGURE);
    if (kind == WORD_FIGURE)
        return before == WORD_SIGN;
    return kind == before && strncasecmp(word, "FFFE", 4) != 0;
}

static void part_words(const struct cells *words, struct string_list *cells)
{
    struct text cell = {0};
    enum word_kind before = WORD_TEXT;
    for (size_t i = 0; i < words->count; i++) {
        words->items[i].text += *words->items[i].text == ':';
        enum word_kind kind = kind_of_word(words, i, before);
        if (cell.length > 0 && !continues_cell(words, i, before, kind)) {
            string_list_add(cells, "%s", cell.data);
            text_consume(&cell, cell.length);
        }
        text_printf(&cell, "%s%s", cell.length ? " " : "", words->items[i].text);
        before = kind;
    }
    string_list_add(cells, "%s", text_string(&cell));
    text_free(&cell);
}

static size_t simplify_and_count(struct cells *cells)
{
    size_t filled = 0;
    for (struct cell *cell = cells->items; cell < LIST_END(cells); cell++) {
        cell->text = unicode_simplify(cell->text + (*cell->text == '\''));
        filled += *cell->text != '\0';
    }
    return filled;
}

/* In text from a PDF, a message in a narrow column runs over several lines. */
static bool continue_message(struct printed_grid *grid, const struct grid_row *row)
{
    const char *rest = grid_cell(row, 0);
    if (grid->count == 0 || row->cells.count != 1 || rest[strspn(rest, HEX_DIGITS)] ||
        strncasecmp(rest, "FFFE", 4) == 0)
        return false;
    struct string_list *above = &grid->items[grid->count - 1].cells;
    char **start = &above->items[above->count - 1];
    size_t digits = strlen(*start) + strlen(rest);
    if (strncasecmp(*start, "FFFE", 4) != 0 || digits > LONG_MESSAGE_DIGITS ||
        (strlen(*start) == SHORT_MESSAGE_DIGITS && digits < LONG_MESSAGE_DIGITS))
        return false;
    struct text whole = {0};
    text_printf(&whole, "%s%s", *start, rest);
    free(*start);
    *start = whole.data;
    return true;
}

/* A no-break space parts words as any other does, but between digits it groups them. */
static struct line with_plain_spaces(const struct line *line, struct text *copy)
{
    const size_t size = strlen(NO_BREAK_SPACE);
    char *text = line_copy(line, copy);
    for (char *at = text; (at = strstr(at, NO_BREAK_SPACE)); at += size)
        if (at == text || !scan_is_digit(at[-1]) || scan_count_digits(at + size) != 3)
            memset(at, ' ', size);
    return (struct line){text, copy->length, line->number};
}

static bool add_row(struct printed_grid *grid, struct lines *lines, const struct line *line,
                    int delimiter, struct error *error)
{
    struct cells cells = {0}, words = {0};
    struct grid_row row = {.line = line->number};
    struct text copy = {0};
    const struct line spaced = delimiter < 0 ? with_plain_spaces(line, &copy) : *line;
    bool split = cells_split(&cells, lines, &spaced, delimiter, error);
    text_free(&copy);
    size_t filled = split ? simplify_and_count(&cells) : 0;
    row.has_columns = delimiter > 0 && filled > 0 && (filled > 1 || !*cells.items->text);
    if (row.has_columns) {
        for (size_t i = 0; i < cells.count; i++)
            string_list_add(&row.cells, "%s", cells.items[i].text);
    } else if (filled > 0 && delimiter > 0) {
        const struct line alone = {cells.items->text, strlen(cells.items->text), line->number};
        split = cells_split(&words, NULL, &alone, DELIMITER_ANY_GAP, error);
        part_words(&words, &row.cells);
    } else if (filled > 0) {
        part_words(&cells, &row.cells);
    }
    if (row.has_columns || (*grid_cell(&row, 0) && !continue_message(grid, &row)))
        *LIST_APPEND(grid) = row;
    else
        string_list_free(&row.cells);
    cells_free(&cells);
    cells_free(&words);
    return split || error_prefix(error, "line %lu", row.line);
}

/* 0 where the row is no header, or has the names' column first. */
static size_t column_of_names(const struct grid_row *row)
{
    for (size_t i = 0; row->has_columns && i < row->cells.count; i++)
        if (strlen(row->cells.items[i]) < MAX_HEADING_BYTES &&
            label_says(row->cells.items[i], "parameter|characteristic|quantity"))
            return i;
    return 0;
}

/* Readers take a row's first cell for its label. */
static void bring_names_first(struct printed_grid *grid)
{
    const struct grid_row *header = grid->items;
    while (header < LIST_END(grid) && !header->has_columns)
        header++;
    size_t column = header < LIST_END(grid) ? column_of_names(header) : 0;
    for (size_t i = 0; column > 0 && i < grid->count; i++) {
        char **cells = grid->items[i].cells.items;
        if (!grid->items[i].has_columns || column >= grid->items[i].cells.count)
            continue;
        char *name = cells[column];
        memmove(cells + 1, cells, column * sizeof *cells);
        cells[0] = name;
    }
}

/* A lone "-" is a rule, but below a row that ends in "/" it is the sign of the figure after it. */
static bool is_stray_sign(const struct printed_grid *grid, const struct line *line)
{
    if (grid->count == 0 || line->length == 0 || line->text[0] != '-' ||
        memchr(line->text + 1, '-', line->length - 1))
        return false;
    const struct string_list *above = &grid->items[grid->count - 1].cells;
    return strcmp(above->items[above->count - 1], "/") == 0;
}

bool grid_read(const char *bytes, size_t size, const struct schema *schema,
               struct printed_grid *grid, struct string_list *notes, struct error *error)
{
    struct lines lines;
    const struct table table = {.lines = &lines, .schema = schema, .notes = notes};
    *grid = (struct printed_grid){0};
    if (!table_source_open(&table, bytes, size, NULL, error))
        return false;
    bool read =
        lines.end - lines.position.next <= GRID_MAX_BYTES ||
        error_set(error, "a printed table may have at most %d KiB of text", GRID_MAX_BYTES >> 10);
    int delimiter = read ? find_delimiter(&lines) : 0;
    for (struct line line; read && lines_next(&lines, &line);)
        if ((!line_is_blank(&line) && !line_is_comment(&line)) || is_stray_sign(grid, &line))
            read = add_row(grid, &lines, &line, delimiter, error);
    grid->is_fallback = lines.is_fallback;
    lines_close(&lines);
    if (grid->count > 0)
        bring_names_first(grid);
    return read;
}

bool grid_check_signs(const struct printed_grid *grid, struct error *error)
{
    for (const struct grid_row *row = grid->items; grid->is_fallback && row < LIST_END(grid); row++)
        for (size_t i = 0; i < row->cells.count; i++)
            if (!unit_check_signs(row->cells.items[i], error))
                return error_prefix(error, "line %lu", row->line);
    return true;
}

void grid_free(struct printed_grid *grid)
{
    for (size_t i = 0; i < grid->count; i++)
        string_list_free(&grid->items[i].cells);
    free(grid->items);
    *grid = (struct printed_grid){0};
}
