#include "ingest/sheets/printed_entry.h"

#include "base/memory.h"
#include "ingest/sheets/battery_units.h"
#include "ingest/table/phrase.h"
#include "ingest/text/scan.h"

enum {
    MOST_FIGURES = 16,
    MOST_FIGURE_BYTES = 40,
};

bool printed_has_digit(const char *cell)
{
    return strpbrk(cell, "0123456789") != NULL;
}

bool printed_is_limit(const char *cell)
{
    return printed_has_digit(cell) &&
           (strpbrk(cell, "<>") || strstr(cell, "≤") || strstr(cell, "≥") || strstr(cell, "±") ||
            strstr(cell, "+/-") || strstr(cell, " to "));
}

bool printed_is_value(const char *cell)
{
    return scan_is_digit(cell[strspn(cell, "+-., ")]) && !printed_is_limit(cell);
}

static bool has_one_limit(const struct printed_entry *entry)
{
    return strcmp(entry->quantity->key, "power_before_burst") == 0;
}

/* It is written as a bound, but is a reading: "risetime(1) <= 99.8 us". */
static bool is_oscilloscopes_readout(const struct printed_entry *entry)
{
    return !entry->row->has_columns && label_says(entry->label, "risetime|falltime");
}

static bool stands_under_headings(const struct printout *printout,
                                  const struct printed_entry *entry)
{
    return printout->columns.has_columns && entry->row->has_columns &&
           entry->first == grid_label_column(entry->row) + 1 && !printout->under_homer &&
           !(has_one_limit(entry) && entry->end - entry->first == PRINTED_PAIR);
}

/* Once a column, as such a figure may be a result. */
static void note_unknown_columns(struct printout *printout, const struct printed_entry *entry)
{
    if (!stands_under_headings(printout, entry))
        return;
    for (size_t i = entry->first; i < entry->end; i++) {
        const char *cell = grid_cell(entry->row, i);
        if (printout->columns.roles[i] != ROLE_UNKNOWN || printout->is_noted[i] ||
            !printed_is_value(cell))
            continue;
        printout->is_noted[i] = true;
        string_list_add(&printout->report->notes,
                        "line %lu: '%.40s' and its column are not read, as the heading names "
                        "neither a limit nor a result",
                        entry->row->line, cell);
    }
}

/* Which of an entry's cells were measured: by their headings, or else by their number. */
static bool find_measured(const struct printout *printout, struct printed_entry *entry,
                          size_t columns[MOST_FIGURES], size_t *count, struct error *error)
{
    bool by_heading = stands_under_headings(printout, entry);
    bool has_marked_limit = false;
    *count = 0;
    for (size_t i = entry->first; i < entry->end && *count < MOST_FIGURES; i++) {
        const char *cell = grid_cell(entry->row, i);
        has_marked_limit |= printed_is_limit(cell);
        bool is_spoilt = *cell == '#' || label_says(cell, "nan_|inf_|infinity_|err_|overflow");
        if (by_heading ? (printed_has_digit(cell) || is_spoilt) &&
                             printout->columns.roles[i] == ROLE_MEASURED
                       : printed_is_value(cell))
            columns[(*count)++] = i;
    }
    if (*count == 0 && is_oscilloscopes_readout(entry))
        columns[(*count)++] = entry->first;
    bool is_homers_range = printout->columns.header_is_above_title && *count == PRINTED_PAIR;
    bool is_sure = printout->columns.limit_columns > 0 ? by_heading : *count != PRINTED_PAIR;
    entry->may_be_limits =
        !is_sure && !has_marked_limit && !printout->under_homer && *count <= PRINTED_PAIR;
    if (by_heading || has_marked_limit || *count <= 1 || is_homers_range)
        return true;
    return printed_columns_drop_limits(&printout->columns, entry->row, has_one_limit(entry),
                                       columns, count) ||
           error_set(error, "no header says which of its %zu figures are limits", *count);
}

/* A cell of its own comes before the label's last word. NULL for none. */
static const char *unit_of_entry(const struct printed_entry *entry)
{
    const char *unit = NULL;
    for (size_t i = entry->first; i < entry->end && !unit; i++)
        if (!printed_has_digit(grid_cell(entry->row, i)))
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

static bool read_figure(const struct printed_entry *entry, const char *cell, double *value,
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
static bool read_cell(const struct printed_entry *entry, const char *cell, double *values,
                      size_t *count, struct error *error)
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
            *count += PRINTED_PAIR;
            return true;
        }
    }
    return false;
}

/* "Power, dBm (at 53:48:08)" has the extremes until then. Returns the key of the figures. */
static const char *take_time_of_power(struct lab_log *log, struct printed_entry *entry)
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
static bool take_hours_and_minutes(struct lab_log *log, const struct printed_entry *entry)
{
    const char *minutes = grid_cell(entry->row, entry->first + 2);
    if (strcmp(entry->quantity->key, "run_duration") != 0 || !printed_is_value(minutes))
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

bool printed_entry_read(struct printout *printout, struct printed_entry *entry, struct error *error)
{
    if (take_hours_and_minutes(printout->log, entry))
        return true;
    const char *key = take_time_of_power(printout->log, entry);
    size_t columns[MOST_FIGURES], cells, count = 0;
    double values[PRINTED_PAIR * MOST_FIGURES];
    if (!find_measured(printout, entry, columns, &cells, error))
        return false;
    const char *assumed = printed_assumed_unit(entry->quantity);
    bool stated = unit_of_entry(entry) || strchr(grid_cell(entry->row, entry->first), ':');
    bool is_bound = false;
    for (size_t i = 0; i < cells; i++) {
        const char *cell = grid_cell(entry->row, columns[i]);
        if (!decimal_marks_check(printout->marks, cell, error) ||
            !read_cell(entry, cell, values, &count, error))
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
