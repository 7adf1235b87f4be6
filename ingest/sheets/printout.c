#include "ingest/sheets/printout.h"

#include <math.h>

#include "base/memory.h"
#include "ingest/sheets/battery_units.h"
#include "ingest/sheets/printed_layout.h"
#include "ingest/sheets/printed_quantity.h"
#include "ingest/table/cells.h"
#include "ingest/table/grid.h"
#include "ingest/table/phrase.h"
#include "ingest/text/scan.h"

#define NOMINAL_PERIOD_S 50.0

#define SAYS_LIMIT                                                                                 \
    "limit|spec|require|toleran|range|allowed|uncertain|nominal|expected|target|criteri|standard_" \
    "value|t_001"
#define SAYS_MEASURED                                                                              \
    "measure|result|value|reading|actual|observed|obtained|recorded|test_data|eut_|run_"
#define SAYS_NO_RESULT "limit|allowed|uncertain|toleran|reflected"
#define SAYS_EXTREME "min_|max_|minimum|maximum|lower|upper|low_|high_"
#define SAYS_REPEAT "measurement|reading|trial"
#define SAYS_TYPICAL "current|mean|average|avg|last|typ"

enum {
    FEWEST_QUANTITIES = 2,
    MOST_FIGURES = 16,
    MOST_FIGURE_BYTES = 40,
    MOST_WORDS_AFTER_FIGURE = 5,
    PAIR = 2, /* of limits */
};

static const struct schema_field SHEET_FIELDS[] = {
    {"parameter", " parameter parameters quantity ", DIMENSION_NONE},
    {"measured", " measured result value current ", DIMENSION_NONE},
    {0},
};

enum column_role {
    ROLE_UNKNOWN,
    ROLE_LIMIT,
    ROLE_MEASURED,
    ROLE_EXTREME, /* "min" or "max", of either */
};

struct printout {
    struct burst_list *bursts;
    struct lab_log *log;
    struct read_report *report;
    enum column_role roles[CELLS_MAX + 1];
    bool is_noted[CELLS_MAX + 1]; /* as not read */
    size_t limit_columns, measured_columns;
    bool in_header, has_columns, under_homer;
    bool header_is_above_title; /* of the homer, and may be another table's */
    const char *subject;        /* the last label or title that named a quantity */
    struct text unread;
};

/* A label, and the cells from `first` up to the next label. */
struct entry {
    const struct grid_row *row;
    const char *label;
    size_t first, end;
    const struct printed_quantity *quantity;
    bool may_be_limits; /* its result may be blank, and the figures its limits */
};

static bool has_digit(const char *cell)
{
    return strpbrk(cell, "0123456789") != NULL;
}

static bool is_limit(const char *cell)
{
    return has_digit(cell) && (strpbrk(cell, "<>") || strstr(cell, "≤") || strstr(cell, "≥") ||
                               strstr(cell, "±") || strstr(cell, "+/-") || strstr(cell, " to "));
}

/* It may be mistyped. */
static bool is_value(const char *cell)
{
    return scan_is_digit(cell[strspn(cell, "+-., ")]) && !is_limit(cell);
}

static bool has_values(const struct grid_row *row, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        if (is_value(grid_cell(row, i)) || is_limit(grid_cell(row, i)))
            return true;
    return false;
}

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
static void settle_extremes(struct printout *printout)
{
    size_t counts[ROLE_EXTREME + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(printout->roles); i++)
        counts[printout->roles[i]]++;
    size_t limits_left = counts[ROLE_LIMIT] == 0 && counts[ROLE_EXTREME] > PAIR ? PAIR : 0;
    printout->limit_columns = counts[ROLE_LIMIT] + limits_left;
    printout->measured_columns = counts[ROLE_MEASURED] + counts[ROLE_EXTREME] - limits_left;
    for (size_t i = 0; i < COUNT_OF(printout->roles); i++) {
        if (printout->roles[i] != ROLE_EXTREME)
            continue;
        printout->roles[i] = limits_left > 0 ? ROLE_LIMIT : ROLE_MEASURED;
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
    return has_result && extremes <= PAIR;
}

/* The upper of two rows of headings may span several columns, and rules over the lower. */
static void take_headings(struct printout *printout, const struct grid_row *row)
{
    enum column_role above = ROLE_UNKNOWN;
    bool are_limits = extremes_are_limits(row);
    for (size_t i = 0; i < COUNT_OF(printout->roles); i++) {
        enum column_role own = role_of(grid_cell(row, i)), *role = &printout->roles[i];
        if (printout->in_header && (*role == ROLE_LIMIT || *role == ROLE_MEASURED))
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
    size_t unpaired = first_limit && strstr(first_limit + 1, "limit") ? PAIR : 0;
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
    roles[PAIR] = ROLE_MEASURED;
}

/* In text from a PDF, "min max" of the limits may have "Measured" on the line below. */
static void finish_split_header(struct printout *printout, const char *word)
{
    enum column_role *roles = printout->roles;
    if (printout->in_header && role_of(word) == ROLE_MEASURED && roles[0] == ROLE_EXTREME &&
        roles[1] == ROLE_EXTREME && roles[PAIR] == ROLE_UNKNOWN)
        put_limits_first(roles);
}

/* In text from a PDF, "Limits Measured" may stand above headings that start with the limits' "min
 * max". */
static bool spans_limits(const struct printout *printout, const struct grid_row *headings)
{
    const enum column_role *roles = printout->roles;
    return printout->in_header && !printout->has_columns && roles[0] == ROLE_LIMIT &&
           roles[1] == ROLE_MEASURED && roles[PAIR] == ROLE_UNKNOWN &&
           role_of(grid_cell(headings, 0)) == ROLE_EXTREME &&
           role_of(grid_cell(headings, 1)) == ROLE_EXTREME;
}

static void take_header(struct printout *printout, const struct grid_row *row)
{
    struct grid_row headings = {0};
    size_t named = 0;
    if (!row->has_columns)
        part_headings(grid_cell(row, 0), &headings.cells);
    const struct grid_row *header = row->has_columns ? row : &headings;
    for (size_t i = 0; i < header->cells.count; i++)
        named += role_of(header->cells.items[i]) != ROLE_UNKNOWN;
    if (!row->has_columns && named == 1 && header->cells.count == 1)
        finish_split_header(printout, grid_cell(header, 0));
    if (row->has_columns ? named > 0 : named > 1 && 2 * named >= header->cells.count) {
        bool has_limits = spans_limits(printout, &headings);
        printout->in_header &= row->has_columns && printout->has_columns;
        take_headings(printout, header);
        if (has_limits)
            put_limits_first(printout->roles);
        printout->in_header = true;
        printout->header_is_above_title = false;
        printout->has_columns = row->has_columns;
    }
    string_list_free(&headings.cells);
}

static bool has_one_limit(const struct entry *entry)
{
    return strcmp(entry->quantity->key, "power_before_burst") == 0;
}

/* "-1.00E-09 1.00E-09" */
static bool starts_with_opposites(const struct entry *entry, const size_t *columns)
{
    const char *first = grid_cell(entry->row, columns[0]),
               *second = grid_cell(entry->row, columns[1]);
    return *first == '-' && strcmp(first + 1, second + (*second == '+')) == 0;
}

/* The roles of the headings that figures stand under, from the left. Returns how many. */
static size_t list_roles(const struct printout *printout, enum column_role *roles)
{
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(printout->roles); i++)
        if (printout->roles[i] != ROLE_UNKNOWN)
            roles[count++] = printout->roles[i];
    return count;
}

/* How many figures are limits, when there is not one for each heading. 0 if that is not known. */
static size_t count_limits(const struct printout *printout, const struct entry *entry,
                           const size_t *columns, size_t count)
{
    size_t limits = printout->limit_columns;
    if (has_one_limit(entry) && count == PAIR)
        return 1;
    /* One heading may stand above both ends of a range. */
    if (limits == 1 && printout->measured_columns == 1 && count == PAIR + 1)
        return PAIR;
    bool lacks_a_result = count == limits + 1 || (limits == PAIR && count > limits &&
                                                  starts_with_opposites(entry, columns));
    return lacks_a_result ? limits : 0;
}

/* Without columns, the figures stand in the order of the headings. False when they do not fit. */
static bool drop_limits(const struct printout *printout, const struct entry *entry, size_t *columns,
                        size_t *count)
{
    enum column_role roles[COUNT_OF(printout->roles)] = {ROLE_UNKNOWN};
    size_t headings = list_roles(printout, roles), kept = 0;
    if (*count == headings && !(has_one_limit(entry) && *count == PAIR && roles[0] == roles[1])) {
        for (size_t i = 0; i < headings; i++)
            if (roles[i] == ROLE_MEASURED)
                columns[kept++] = columns[i];
        *count = kept;
        return true;
    }
    size_t limits = count_limits(printout, entry, columns, *count);
    bool limits_end = headings > 0 && roles[headings - 1] == ROLE_LIMIT;
    if (limits == 0 || (limits_end && roles[0] == ROLE_LIMIT && printout->measured_columns > 0))
        return false;
    *count -= limits;
    if (!limits_end || roles[0] == ROLE_LIMIT)
        memmove(columns, columns + limits, *count * sizeof *columns);
    return true;
}

/* It is written as a bound, but is a reading: "risetime(1) <= 99.8 us". */
static bool is_oscilloscopes_readout(const struct entry *entry)
{
    return !entry->row->has_columns && label_says(entry->label, "risetime|falltime");
}

static bool stands_under_headings(const struct printout *printout, const struct entry *entry)
{
    return printout->has_columns && entry->row->has_columns &&
           entry->first == grid_label_column(entry->row) + 1 && !printout->under_homer &&
           !(has_one_limit(entry) && entry->end - entry->first == PAIR);
}

/* Once a column, as such a figure may be a result. */
static void note_unknown_columns(struct printout *printout, const struct entry *entry)
{
    if (!stands_under_headings(printout, entry))
        return;
    for (size_t i = entry->first; i < entry->end; i++) {
        const char *cell = grid_cell(entry->row, i);
        if (printout->roles[i] != ROLE_UNKNOWN || printout->is_noted[i] || !is_value(cell))
            continue;
        printout->is_noted[i] = true;
        string_list_add(&printout->report->notes,
                        "line %lu: '%.40s' and its column are not read, as the heading names "
                        "neither a limit nor a result",
                        entry->row->line, cell);
    }
}

/* Which of an entry's cells were measured: by their headings, or else by their number. */
static bool find_measured(const struct printout *printout, struct entry *entry,
                          size_t columns[MOST_FIGURES], size_t *count, struct error *error)
{
    bool by_heading = stands_under_headings(printout, entry);
    bool has_marked_limit = false;
    *count = 0;
    for (size_t i = entry->first; i < entry->end && *count < MOST_FIGURES; i++) {
        const char *cell = grid_cell(entry->row, i);
        has_marked_limit |= is_limit(cell);
        bool is_spoilt = *cell == '#' || label_says(cell, "nan_|inf_|infinity_|err_|overflow");
        if (by_heading ? (has_digit(cell) || is_spoilt) && printout->roles[i] == ROLE_MEASURED
                       : is_value(cell))
            columns[(*count)++] = i;
    }
    if (*count == 0 && is_oscilloscopes_readout(entry))
        columns[(*count)++] = entry->first;
    bool is_homers_range = printout->header_is_above_title && *count == PAIR;
    bool is_sure = printout->limit_columns > 0 ? by_heading : *count != PAIR;
    entry->may_be_limits =
        !is_sure && !has_marked_limit && !printout->under_homer && *count <= PAIR;
    if (by_heading || has_marked_limit || *count <= 1 || is_homers_range)
        return true;
    return drop_limits(printout, entry, columns, count) ||
           error_set(error, "no header says which of its %zu figures are limits", *count);
}

/* A cell of its own comes before the label's last word. NULL for none. */
static const char *unit_of_entry(const struct entry *entry)
{
    const char *unit = NULL;
    for (size_t i = entry->first; i < entry->end && !unit; i++)
        if (!has_digit(grid_cell(entry->row, i)))
            unit = printed_unit_in(entry->quantity, grid_cell(entry->row, i));
    unit = unit ? unit : printed_unit_in(entry->quantity, entry->label);
    for (size_t i = entry->first; i < entry->end && !unit; i++)
        unit = printed_unit_in(entry->quantity, grid_cell(entry->row, i));
    return unit;
}

static void add_result(struct lab_log *log, const char *key, double value)
{
    *LIST_APPEND(&log->results) = (struct lab_result){.key = key, .value = value};
}

/* A label may leave it to the figures which of the bench's rows they belong in. */
static void add_results(struct lab_log *log, const char *key, const double *values, size_t count)
{
    double least = NAN, greatest = NAN;
    for (size_t i = 0; i < count; i++) {
        least = fmin(least, values[i]);
        greatest = fmax(greatest, values[i]);
        if (strcmp(key, "phase") == 0)
            add_result(log, values[i] < 0 ? "phase_negative" : "phase_positive", values[i]);
        else if (strcmp(key, "phase_negative") == 0)
            add_result(log, key, -fabs(values[i]));
        else if (strcmp(key, "period") != 0 || count == 1)
            add_result(log, key, values[i]);
    }
    if (strcmp(key, "period") == 0 && count > 1) {
        add_result(log, "period_least", least);
        add_result(log, "period_greatest", greatest);
    }
}

static bool read_figure(const struct entry *entry, const char *cell, double *value,
                        struct error *error)
{
    const struct printed_quantity *quantity = entry->quantity;
    const char *figure = cell + strspn(cell, "<= ");
    struct number number;
    double hours;
    if (quantity->unit == PRINTED_S && battery_time_parse(cell, &hours)) {
        *value = 3600 * hours;
        return true;
    }
    double sign = scan_text(&figure, "- ") ? -1 : 1;
    (void)scan_text(&figure, "+ ");
    if (!number_parse(figure, &number))
        return error_set(error, "'%.40s' is not a number", cell);
    const char *unit = *number.unit ? printed_unit_in(quantity, number.unit) : unit_of_entry(entry);
    *value = printed_convert(quantity, sign * number.value, unit);
    return !(isnan(*value) || (*number.unit && !unit && printed_assumed_unit(quantity))) ||
           error_set(error, "'%.40s' cannot be converted from its unit", cell);
}

/* Adds a cell's figure to `values`, or both ends of its range. */
static bool read_cell(const struct entry *entry, const char *cell, double *values, size_t *count,
                      struct error *error)
{
    double *next = values + *count;
    if (read_figure(entry, cell, next, error)) {
        ++*count;
        return true;
    }
    for (const char *const *joint = PRINTED_RANGE_JOINTS; *joint; joint++) {
        char first[MOST_FIGURE_BYTES];
        struct error no_range;
        const char *at = *cell ? strstr(cell + 1, *joint) : NULL;
        if (!at || (size_t)(at - cell) >= sizeof first)
            continue;
        const char *second = at + strlen(*joint);
        string_copy(first, (size_t)(at - cell) + 1, cell);
        /* A unit after the second alone would not reach the first. */
        if (*second && scan_is_digit(second[strlen(second) - 1]) &&
            read_figure(entry, first, next, &no_range) &&
            read_figure(entry, second, next + 1, &no_range)) {
            *count += PAIR;
            return true;
        }
    }
    return false;
}

/* "Power, dBm (at 53:48:08)" has the extremes until then. Returns the key of the figures. */
static const char *take_time_of_power(struct lab_log *log, struct entry *entry)
{
    char time[16];
    double hours;
    const char *cell = grid_cell(entry->row, entry->first),
               *in_label = strstr(entry->label, "(at ");
    string_copy(time, sizeof time, in_label ? in_label + strlen("(at ") : cell);
    time[strcspn(time, ")")] = '\0';
    if (strcmp(entry->quantity->key, "power") != 0 || !label_says(entry->label, "at_") ||
        !battery_time_parse(time, &hours))
        return entry->quantity->key;
    entry->first += !in_label;
    add_result(log, "power_span", 3600 * hours);
    return "power_in_span";
}

/* Plain text has "2 h 15 m" as several cells. False for any other entry. */
static bool take_hours_and_minutes(struct lab_log *log, const struct entry *entry)
{
    const char *minutes = grid_cell(entry->row, entry->first + 2);
    if (strcmp(entry->quantity->key, "run_duration") != 0 || !is_value(minutes))
        return false;
    struct text time = {0};
    double hours;
    text_printf(&time, "%s %s %s min", grid_cell(entry->row, entry->first),
                grid_cell(entry->row, entry->first + 1), minutes);
    bool read = label_says(grid_cell(entry->row, entry->first + 1), "h_|hr|hour") &&
                battery_time_parse(time.data, &hours);
    text_free(&time);
    if (read)
        add_result(log, entry->quantity->key, 3600 * hours);
    return read;
}

static bool read_entry(struct printout *printout, struct entry *entry, struct error *error)
{
    if (take_hours_and_minutes(printout->log, entry))
        return true;
    const char *key = take_time_of_power(printout->log, entry);
    size_t columns[MOST_FIGURES], cells, count = 0;
    double values[PAIR * MOST_FIGURES];
    if (!find_measured(printout, entry, columns, &cells, error))
        return false;
    const char *assumed = printed_assumed_unit(entry->quantity);
    bool stated = unit_of_entry(entry) || strchr(grid_cell(entry->row, entry->first), ':');
    bool is_bound = false;
    for (size_t i = 0; i < cells; i++) {
        const char *cell = grid_cell(entry->row, columns[i]);
        if (!read_cell(entry, cell, values, &count, error))
            return false;
        is_bound |= *cell == '<' && !is_oscilloscopes_readout(entry);
    }
    note_unknown_columns(printout, entry);
    if (count == 0)
        grid_list_row(&printout->unread, entry->row, entry->label);
    else if (!stated && assumed)
        string_list_add(&printout->report->notes,
                        "line %lu: '%s' names no known unit, and is read in %s", entry->row->line,
                        entry->label, assumed);
    struct lab_log *log = printout->log;
    size_t first = log->results.count;
    add_results(log, key, values, count);
    for (size_t i = first; i < log->results.count; i++) {
        log->results.items[i].is_alone = count == 1;
        log->results.items[i].is_bound = is_bound;
        /* A beacon's least and greatest periods may well be the limits. */
        log->results.items[i].may_be_limit = entry->may_be_limits && strcmp(key, "period") != 0;
    }
    return true;
}

static void add_burst(struct burst_list *bursts, const struct message *message)
{
    struct burst burst = burst_unknown();
    burst.offset_s = (double)bursts->count * NOMINAL_PERIOD_S;
    burst.message = *message;
    *LIST_APPEND(bursts) = burst;
}

/* False for a row that has none. */
static bool take_message(struct printout *printout, const struct grid_row *row)
{
    struct message message;
    size_t i = 0;
    while (i < row->cells.count && !grid_is_message(row->cells.items[i]))
        i++;
    if (i == row->cells.count)
        return false;
    if (message_decode(row->cells.items[i], &message) == MESSAGE_ACCEPTED && message.hex_id[0])
        add_burst(printout->bursts, &message);
    else
        read_report_reject(printout->report, row->line,
                           "not a message that its BCH code can correct");
    return true;
}

/* A row may go on with another quantity: "Power, dBm 18.15 High Sweep Frequency, Hz 1119". */
static size_t next_label(const struct printout *printout, const struct grid_row *row, size_t from)
{
    size_t i = from;
    for (; i < row->cells.count; i++) {
        const char *cell = row->cells.items[i];
        bool has_words = scan_is_letter(*cell) && strpbrk(cell, " -") && !is_limit(cell);
        bool has_heading = printout->has_columns && !printout->under_homer;
        if (has_words && !has_heading && has_values(row, from, i) &&
            has_values(row, i + 1, row->cells.count))
            break;
    }
    return i;
}

/* A sentence that quotes figures goes on at length after the first. */
static bool is_sentence(const struct grid_row *row)
{
    for (size_t i = grid_label_column(row) + 1; !row->has_columns && i < row->cells.count; i++) {
        size_t words = 1;
        for (const char *at = row->cells.items[i]; *at; at++)
            words += *at == ' ';
        if (words > MOST_WORDS_AFTER_FIGURE)
            return true;
    }
    return false;
}

/* A title may give the time of its readings. */
static bool take_title(struct printout *printout, const struct grid_row *row)
{
    size_t label = grid_label_column(row);
    const char *title = grid_cell(row, label);
    bool is_timed = label + 2 == row->cells.count && strchr(grid_cell(row, label + 1), ':');
    bool is_bare = !has_values(row, label + 1, row->cells.count);
    if (printed_quantity_named(title, false)) {
        printout->subject = title;
        return is_bare;
    }
    if (!(is_bare || is_timed) || !label_says(title, "121_|homer|homing|406_"))
        return is_bare;
    printout->header_is_above_title = printout->under_homer = !label_says(title, "406_");
    return true;
}

/* "1st measurement" and "Standard deviation" leave their quantity to a row above. */
static const char *label_in_context(const struct printout *printout, const struct entry *entry)
{
    const char *words = scan_is_digit(*entry->label) ? grid_cell(entry->row, entry->first) : "";
    if (!printout->subject || printed_quantity_named(entry->label, printout->under_homer))
        return entry->label;
    if (label_says(entry->label, "standard_deviation") &&
        label_says(printout->subject, "repetition|rep_"))
        return "Repetition period, standard deviation, s";
    bool is_numbered = has_digit(entry->label) &&
                       (label_says(entry->label, SAYS_REPEAT) || label_says(words, SAYS_REPEAT));
    return is_numbered ? printout->subject : entry->label;
}

/* The tester may have judged what has no figure, or by other limits. */
static void note_failure(struct printout *printout, const struct grid_row *row)
{
    for (size_t i = grid_label_column(row) + 1; i < row->cells.count; i++)
        if (label_says(row->cells.items[i], "fail_|failed_ !pass"))
            string_list_add(&printout->report->notes, "line %lu: the printout marks '%s' as failed",
                            row->line, grid_cell(row, grid_label_column(row)));
}

static void read_row(struct printout *printout, const struct grid_row *row)
{
    size_t label = grid_label_column(row);
    note_failure(printout, row);
    if (take_message(printout, row))
        return;
    if (is_sentence(row)) {
        grid_list_row(&printout->unread, row, grid_cell(row, label));
        return;
    }
    if (take_title(printout, row)) {
        take_header(printout, row);
        return;
    }
    if (printout->in_header)
        settle_extremes(printout);
    printout->in_header = false;
    while (label < row->cells.count) {
        struct entry entry = {.row = row,
                              .label = grid_cell(row, label),
                              .first = label + 1,
                              .end = next_label(printout, row, label + 1)};
        struct error error;
        entry.label = label_in_context(printout, &entry);
        entry.quantity = printed_quantity_named(entry.label, printout->under_homer);
        /* "Power limit" is no result, but "Power (limit 39)" is. */
        if (!entry.quantity ||
            (label_says(entry.label, SAYS_NO_RESULT) && !strchr(entry.label, '('))) {
            grid_list_row(&printout->unread, row, entry.label);
        } else if (entry.quantity->key && !read_entry(printout, &entry, &error)) {
            error_add_context(&error, "%s", entry.label);
            read_report_reject(printout->report, row->line, error.text);
        }
        label = entry.end;
    }
}

static bool read_grid(const char *bytes, size_t size, struct printed_grid *grid,
                      struct string_list *notes, struct error *error)
{
    const struct schema schema = {.fields = SHEET_FIELDS};
    return grid_read(bytes, size, &schema, grid, notes, error);
}

/* A table of bursts may have a few such rows above it, and JSON has the same names. */
bool printout_is_next(const char *bytes, size_t size)
{
    struct printed_grid grid = {0};
    struct string_list notes = {0};
    struct error error;
    size_t quantities = 0, records = 0;
    bool read = size <= GRID_MAX_BYTES && read_grid(bytes, size, &grid, &notes, &error) &&
                grid.count > 0 && !strpbrk(grid_cell(grid.items, 0), "{[");
    for (size_t i = 0; read && i < grid.count; i++) {
        const struct grid_row *row = &grid.items[i];
        size_t label = grid_label_column(row);
        const char *first = grid_cell(row, label);
        if (!has_values(row, label + 1, row->cells.count))
            continue;
        if (printed_quantity_named(first, false))
            quantities++;
        else if (!label_says(grid_cell(row, label + 1), SAYS_REPEAT))
            records += is_value(first) || grid_is_message(first);
    }
    /* Table F.1 from a PDF has many lines of figures alone, and is to be refused for what it is. */
    bool is_summary = quantities >= FEWEST_QUANTITIES && !LIST_END(&grid)[-1].has_columns &&
                      !printed_layout_check_one_run(&grid, &error);
    grid_free(&grid);
    string_list_free(&notes);
    return is_summary || (quantities >= FEWEST_QUANTITIES && quantities > records);
}

bool printout_read(const char *bytes, size_t size, struct burst_list *bursts, struct lab_log *log,
                   struct read_report *report, struct error *error)
{
    struct printout printout = {.bursts = bursts, .log = log, .report = report};
    struct printed_grid grid;
    bool read = read_grid(bytes, size, &grid, &report->notes, error) &&
                grid_check_signs(&grid, error) && printed_layout_check_one_run(&grid, error);
    printed_layout_mend_figures(&grid);
    for (size_t i = 0; read && i < grid.count; i++)
        read_row(&printout, &grid.items[i]);
    if (printout.unread.length > 0)
        string_list_add(&report->notes, "not read: %s", printout.unread.data);
    if (bursts->count == 0)
        add_burst(bursts, &(struct message){0});
    for (struct burst *burst = bursts->items; burst < LIST_END(bursts); burst++) {
        burst->frequency_hz = 1e6 * lab_log_result(log, "carrier");
        burst->temperature_c = lab_log_result(log, "temperature");
    }
    log->is_printout = log->numbered = true;
    text_free(&printout.unread);
    grid_free(&grid);
    read = read && (log->results.count > 0 || error_set(error, "no row has a measured value"));
    return read_report_end(report, bytes, size, read, error);
}
