#include "ingest/sheets/printed_columns.h"

#include <string.h>

#include "base/memory.h"
#include "ingest/table/phrase.h"

#define SAYS_LIMIT                                                                                 \
    "limit|spec|require|toleran|range|allowed|uncertain|nominal|expected|target|criteri|standard_" \
    "value|t_001"
#define SAYS_MEASURED                                                                              \
    "measure|result|value|reading|actual|observed|obtained|recorded|test_data|eut_|run_"
#define SAYS_EXTREME "min_|max_|minimum|maximum|lower|upper|low_|high_"
#define SAYS_TYPICAL "current|mean|average|avg|last|typ"

static enum column_role role_of(const char *heading)
{
    if (label_says(heading, "measured_range"))
        return ROLE_MEASURED;
    return label_says(heading, SAYS_LIMIT)                       ? ROLE_LIMIT
           : label_says(heading, SAYS_MEASURED "|" SAYS_TYPICAL) ? ROLE_MEASURED
           : label_says(heading, SAYS_EXTREME)                   ? ROLE_EXTREME
                                                                 : ROLE_UNKNOWN;
}

/* A first "min max" that nothing explains are limits if there is a second. */
void printed_columns_end_header(struct printed_columns *table)
{
    if (!table->in_header)
        return;
    table->in_header = false;
    size_t counts[ROLE_EXTREME + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(table->roles); i++)
        counts[table->roles[i]]++;
    size_t limits_left =
        counts[ROLE_LIMIT] == 0 && counts[ROLE_EXTREME] > PRINTED_PAIR ? PRINTED_PAIR : 0;
    table->limit_columns = counts[ROLE_LIMIT] + limits_left;
    table->measured_columns = counts[ROLE_MEASURED] + counts[ROLE_EXTREME] - limits_left;
    for (size_t i = 0; i < COUNT_OF(table->roles); i++) {
        if (table->roles[i] != ROLE_EXTREME)
            continue;
        table->roles[i] = limits_left > 0 ? ROLE_LIMIT : ROLE_MEASURED;
        limits_left -= limits_left > 0;
    }
}

/* "Min, Max, Measured" has limits, and "Min, Mean, Max" has none. */
static bool extremes_are_limits(const struct grid_row *row)
{
    size_t extremes = 0;
    bool has_result = false;
    for (size_t i = 0; i < row->cells.count; i++) {
        extremes += role_of(row->cells.items[i]) == ROLE_EXTREME;
        has_result |= label_says(row->cells.items[i], SAYS_MEASURED " !" SAYS_EXTREME);
        if (role_of(row->cells.items[i]) == ROLE_LIMIT)
            return false;
    }
    return has_result && extremes <= PRINTED_PAIR;
}

/* The upper of two rows of headings may span several columns, and rules over the lower. */
static void take_headings(struct printed_columns *table, const struct grid_row *row)
{
    enum column_role above = ROLE_UNKNOWN;
    bool are_limits = extremes_are_limits(row);
    for (size_t i = 0; i < COUNT_OF(table->roles); i++) {
        enum column_role own = role_of(grid_cell(row, i)), *role = &table->roles[i];
        if (table->in_header && (*role == ROLE_LIMIT || *role == ROLE_MEASURED))
            above = *role;
        *role = own == ROLE_EXTREME && are_limits ? ROLE_LIMIT : own;
        if (above && (own || !*grid_cell(row, i)) && i < row->cells.count)
            *role = above;
    }
}

/* Without columns each word is a heading, as in "min max min current max", but for those of
 * "Limit min Limit max" and "Lower limit Upper limit". */
static void part_headings(const char *line, struct string_list *headings)
{
    struct label_words phrase = phrase_of(line);
    const char *first_limit = strstr(phrase.words, "limit");
    size_t unpaired = first_limit && strstr(first_limit + 1, "limit") ? PRINTED_PAIR : 0;
    char *rest;
    for (char *word = strtok_r(phrase.words, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        if (unpaired > 0 && role_of(word) == ROLE_EXTREME)
            unpaired--;
        else
            string_list_add(headings, "%s", word);
}

static void put_limits_first(enum column_role *roles)
{
    roles[0] = roles[1] = ROLE_LIMIT;
    roles[PRINTED_PAIR] = ROLE_MEASURED;
}

/* In text from a PDF, "min max" of the limits may have "Measured" on the line below. */
static void finish_split_header(struct printed_columns *table, const char *word)
{
    enum column_role *roles = table->roles;
    if (table->in_header && role_of(word) == ROLE_MEASURED && roles[0] == ROLE_EXTREME &&
        roles[1] == ROLE_EXTREME && roles[PRINTED_PAIR] == ROLE_UNKNOWN)
        put_limits_first(roles);
}

/* In text from a PDF, "Limits Measured" may stand above headings that start with the limits' "min
 * max". */
static bool spans_limits(const struct printed_columns *table, const struct grid_row *headings)
{
    const enum column_role *roles = table->roles;
    return table->in_header && !table->has_columns && roles[0] == ROLE_LIMIT &&
           roles[1] == ROLE_MEASURED && roles[PRINTED_PAIR] == ROLE_UNKNOWN &&
           role_of(grid_cell(headings, 0)) == ROLE_EXTREME &&
           role_of(grid_cell(headings, 1)) == ROLE_EXTREME;
}

void printed_columns_take_header(struct printed_columns *table, const struct grid_row *row)
{
    struct grid_row headings = {0};
    size_t named = 0;
    if (!row->has_columns)
        part_headings(grid_cell(row, 0), &headings.cells);
    const struct grid_row *header = row->has_columns ? row : &headings;
    for (size_t i = 0; i < header->cells.count; i++)
        named += role_of(header->cells.items[i]) != ROLE_UNKNOWN;
    if (!row->has_columns && named == 1 && header->cells.count == 1)
        finish_split_header(table, grid_cell(header, 0));
    if (row->has_columns ? named > 0 : named > 1 && 2 * named >= header->cells.count) {
        bool has_limits = spans_limits(table, &headings);
        table->in_header &= row->has_columns && table->has_columns;
        take_headings(table, header);
        if (has_limits)
            put_limits_first(table->roles);
        table->in_header = true;
        table->header_is_above_title = false;
        table->has_columns = row->has_columns;
    }
    string_list_free(&headings.cells);
}

/* "-1.00E-09 1.00E-09" */
static bool starts_with_opposites(const struct grid_row *row, const size_t *columns)
{
    const char *first = grid_cell(row, columns[0]), *second = grid_cell(row, columns[1]);
    return *first == '-' && strcmp(first + 1, second + (*second == '+')) == 0;
}

/* The roles of the headings that figures stand under, from the left. Returns how many. */
static size_t list_roles(const struct printed_columns *table, enum column_role *roles)
{
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(table->roles); i++)
        if (table->roles[i] != ROLE_UNKNOWN)
            roles[count++] = table->roles[i];
    return count;
}

/* How many figures are limits, when there is not one for each heading. 0 if that is not known. */
static size_t count_limits(const struct printed_columns *table, const struct grid_row *row,
                           bool has_one_limit, const size_t *columns, size_t count)
{
    size_t limits = table->limit_columns;
    if (has_one_limit && count == PRINTED_PAIR)
        return 1;
    /* One heading may stand above both ends of a range. */
    if (limits == 1 && table->measured_columns == 1 && count == PRINTED_PAIR + 1)
        return PRINTED_PAIR;
    bool lacks_a_result = count == limits + 1 || (limits == PRINTED_PAIR && count > limits &&
                                                  starts_with_opposites(row, columns));
    return lacks_a_result ? limits : 0;
}

bool printed_columns_drop_limits(const struct printed_columns *table, const struct grid_row *row,
                                 bool has_one_limit, size_t *columns, size_t *count)
{
    enum column_role roles[COUNT_OF(table->roles)] = {ROLE_UNKNOWN};
    size_t headings = list_roles(table, roles), kept = 0;
    if (*count == headings && !(has_one_limit && *count == PRINTED_PAIR && roles[0] == roles[1])) {
        for (size_t i = 0; i < headings; i++)
            if (roles[i] == ROLE_MEASURED)
                columns[kept++] = columns[i];
        *count = kept;
        return true;
    }
    size_t limits = count_limits(table, row, has_one_limit, columns, *count);
    bool limits_end = headings > 0 && roles[headings - 1] == ROLE_LIMIT;
    if (limits == 0 || (limits_end && roles[0] == ROLE_LIMIT && table->measured_columns > 0))
        return false;
    *count -= limits;
    if (!limits_end || roles[0] == ROLE_LIMIT)
        memmove(columns, columns + limits, *count * sizeof *columns);
    return true;
}
