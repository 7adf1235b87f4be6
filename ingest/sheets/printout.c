#include "ingest/sheets/printout.h"

#include "base/memory.h"
#include "ingest/sheets/printed_entry.h"
#include "ingest/sheets/printed_layout.h"
#include "ingest/table/phrase.h"
#include "ingest/text/scan.h"

#define NOMINAL_PERIOD_S 50.0

#define SAYS_NO_RESULT "limit|allowed|uncertain|toleran|reflected"
#define SAYS_REPEAT "measurement|reading|trial"

enum {
    FEWEST_QUANTITIES = 2,
    MOST_WORDS_AFTER_FIGURE = 5,
};

static const struct schema_field SHEET_FIELDS[] = {
    {"parameter", " parameter parameters quantity ", DIMENSION_NONE},
    {"measured", " measured result value current ", DIMENSION_NONE},
    {0},
};

static bool has_values(const struct grid_row *row, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        if (printed_is_value(grid_cell(row, i)) || printed_is_limit(grid_cell(row, i)))
            return true;
    return false;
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
        bool has_words = scan_is_letter(*cell) && strpbrk(cell, " -") && !printed_is_limit(cell);
        bool has_heading = printout->columns.has_columns && !printout->under_homer;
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
    printout->columns.header_is_above_title = printout->under_homer = !label_says(title, "406_");
    return true;
}

/* "1st measurement" and "Standard deviation" leave their quantity to a row above. */
static const char *label_in_context(const struct printout *printout,
                                    const struct printed_entry *entry)
{
    const char *words = scan_is_digit(*entry->label) ? grid_cell(entry->row, entry->first) : "";
    if (!printout->subject || printed_quantity_named(entry->label, printout->under_homer))
        return entry->label;
    if (label_says(entry->label, "standard_deviation") &&
        label_says(printout->subject, "repetition|rep_"))
        return "Repetition period, standard deviation, s";
    bool is_numbered = printed_has_digit(entry->label) &&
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
        printed_columns_take_header(&printout->columns, row);
        return;
    }
    printed_columns_end_header(&printout->columns);
    while (label < row->cells.count) {
        struct printed_entry entry = {.row = row,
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
        } else if (entry.quantity->key && !printed_entry_read(printout, &entry, &error)) {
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
            records += printed_is_value(first) || grid_is_message(first);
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
    for (const struct grid_row *row = grid.items; row < LIST_END(&grid); row++)
        for (size_t i = 0; i < row->cells.count; i++)
            decimal_marks_add(&printout.marks, row->cells.items[i]);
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
