#include "ingest/table/sheet.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "ingest/table/source.h"
#include "ingest/text/numbers.h"

#define LARGEST_VALUE 1e12

enum {
    MAX_ROWS = 400000,
    MAX_LISTED_FAULTS = 100,
};

/* Printed pages and joined files repeat the header, and may change its order but not its units. */
static bool take_header(struct sheet *sheet, const struct table *table, struct error *error)
{
    const struct header *header = &table->header;
    for (const struct column *column = header->items; column < LIST_END(header); column++) {
        const struct heading *heading = &column->heading;
        if (heading->field == FIELD_UNKNOWN)
            continue;
        const struct heading *first = &sheet->headings[heading->field];
        if (sheet->has[heading->field] &&
            (strcmp(first->unit_word, heading->unit_word) != 0 || first->unit != heading->unit ||
             first->zone_offset != heading->zone_offset ||
             first->date_order != heading->date_order))
            return error_set(
                error, "line %lu: this header has other units or another time zone than the first",
                header->line);
        sheet->has[heading->field] = true;
        sheet->headings[heading->field] = *heading;
    }
    sheet->header_line = header->line;
    return true;
}

static void add_row(struct sheet *sheet, const struct table_row *values, const char *fault)
{
    struct sheet_row row = {.line = values->line};
    bool any = false;
    for (int column = 0; column < SHEET_MAX_COLUMNS; column++) {
        if (values->values[column]) {
            row.cells[column] = memory_copy_string(values->values[column]);
            any = true;
        }
    }
    if (fault)
        row.fault = memory_copy_string(fault);
    if (any || fault)
        *LIST_APPEND(sheet) = row;
}

static bool read_rows(struct table *table, struct sheet *sheet, struct error *error)
{
    size_t most = sheet->schema.most_rows ? sheet->schema.most_rows : MAX_ROWS;
    struct table_row row;
    for (enum table_step step; (step = table_next(table, &row, error)) != TABLE_END;) {
        if (table->fault.text[0])
            return error_prefix(error, "line %lu", row.line);
        if (table->header.line != sheet->header_line && !take_header(sheet, table, error))
            return false;
        if (sheet->count == most)
            return error_set(error, "line %lu: more than the limit of %zu rows", row.line, most);
        add_row(sheet, &row, step == TABLE_BAD_ROW ? error->text : NULL);
    }
    return sheet->count > 0 || error_set(error, "no rows below the header");
}

/* A table that is parted by commas has decimal points, unless it shows otherwise. */
static void doubt_thousands(struct sheet *sheet, int delimiter)
{
    struct decimal_marks marks = {0};
    struct error doubt;
    for (const struct sheet_row *row = sheet->items; row < LIST_END(sheet); row++)
        for (int column = 0; column < SHEET_MAX_COLUMNS; column++)
            if (row->cells[column])
                decimal_marks_add(&marks, row->cells[column]);
    marks.point |= delimiter == ',' && !marks.comma;
    for (struct sheet_row *row = sheet->items; row < LIST_END(sheet); row++)
        for (int column = 0; column < SHEET_MAX_COLUMNS && !row->fault; column++)
            if (row->cells[column] && !decimal_marks_check(marks, row->cells[column], &doubt))
                row->fault = memory_copy_string(doubt.text);
}

bool sheet_read(const char *bytes, size_t size, const struct schema *schema, struct sheet *sheet,
                struct string_list *notes, struct error *error)
{
    struct lines lines;
    *sheet = (struct sheet){.schema = *schema};
    struct table table = {.lines = &lines, .schema = schema, .notes = notes};
    if (!table_source_open(&table, bytes, size, NULL, error))
        return false;
    bool read = table_open(&table, error) && read_rows(&table, sheet, error) &&
                table_check_late_zone(&table, error);
    sheet->in_day_first_language = read && table_is_in_day_first_language(&table);
    doubt_thousands(sheet, table.header.delimiter);
    table_close(&table);
    lines_close(&lines);
    return read;
}

struct sheet_row *sheet_add_row(struct sheet *sheet, unsigned long line)
{
    struct sheet_row *row = LIST_APPEND(sheet);
    *row = (struct sheet_row){.line = line};
    sheet->header_line = sheet->items->line;
    return row;
}

void sheet_set(struct sheet *sheet, struct sheet_row *row, const char *column, const char *text)
{
    int field = schema_find(&sheet->schema, column, strlen(column));
    free(row->cells[field]);
    row->cells[field] = text && *text ? memory_copy_string(text) : NULL;
    sheet->has[field] = true;
}

const char *sheet_get(const struct sheet *sheet, const struct sheet_row *row, const char *column)
{
    return row->cells[schema_find(&sheet->schema, column, strlen(column))];
}

struct table_row sheet_table_row(const struct sheet *sheet, const struct sheet_row *row)
{
    struct table_row values = {
        .schema = &sheet->schema, .headings = sheet->headings, .line = row->line};
    memcpy(values.values, row->cells, sizeof row->cells);
    return values;
}

static void free_row(struct sheet_row *row)
{
    for (int column = 0; column < SHEET_MAX_COLUMNS; column++)
        free(row->cells[column]);
    free(row->fault);
}

void sheet_free(struct sheet *sheet)
{
    for (size_t i = 0; i < sheet->count; i++)
        free_row(&sheet->items[i]);
    free(sheet->items);
    *sheet = (struct sheet){0};
}

bool sheet_require(const struct sheet *sheet, int column, struct error *error)
{
    return sheet->has[column] || error_set(error, "line %lu: no column is named %s",
                                           sheet->header_line, sheet->schema.fields[column].name);
}

bool sheet_check_rows(const struct sheet *sheet, struct error *error)
{
    for (const struct sheet_row *row = sheet->items; row < LIST_END(sheet); row++)
        if (row->fault)
            return error_set(error, "line %lu: %s", row->line, row->fault);
    return true;
}

void sheet_drop_faulty_rows(struct sheet *sheet, struct string_list *faults)
{
    size_t kept = 0;
    for (struct sheet_row *row = sheet->items; row < LIST_END(sheet); row++) {
        if (row->fault && faults->count < MAX_LISTED_FAULTS)
            string_list_add(faults, "line %lu: %s", row->line, row->fault);
        if (row->fault)
            free_row(row);
        else
            sheet->items[kept++] = *row;
    }
    sheet->count = kept;
}

bool sheet_refuse(const struct sheet *sheet, const struct sheet_row *row, int column,
                  const char *complaint, struct error *error)
{
    const struct table_row values = sheet_table_row(sheet, row);
    row_refuse(&values, column, complaint, error);
    return error_prefix(error, "line %lu", row->line);
}

/* NULL for a name that ends in no unit of its dimension. */
static const struct unit *own_unit(const struct schema_field *field)
{
    const char *ending = strrchr(field->name, '_');
    return ending ? unit_find(field->dimension, ending + 1) : NULL;
}

static bool convert(const struct unit *stated, const struct unit *own, struct sheet_number *number)
{
    if (!stated || (stated->is_power && number->value <= 0))
        return false;
    if (!units_are_equal(stated, own)) {
        double value = unit_convert(stated, number->value);
        double step = stated->is_power
                          ? unit_convert(stated, number->value + number->last_digit) - value
                          : number->last_digit * stated->scale;
        *number = (struct sheet_number){value / own->scale, step / own->scale, own->word};
    }
    return true;
}

bool sheet_number(const struct sheet *sheet, const struct sheet_row *row, int column,
                  struct sheet_number *number, struct error *error)
{
    const struct heading *heading = &sheet->headings[column];
    struct number parsed;
    *number = (struct sheet_number){NAN, NAN, heading->unit_word};
    if (!row->cells[column])
        return true;
    if (!number_parse(row->cells[column], &parsed) || !(fabs(parsed.value) < LARGEST_VALUE) ||
        strpbrk(parsed.unit, "+-.,()?"))
        return sheet_refuse(sheet, row, column, "is not a number", error);
    *number = (struct sheet_number){parsed.value, pow(10, parsed.last_digit_power),
                                    *parsed.unit ? parsed.unit : heading->unit_word};
    const struct unit *own = own_unit(&sheet->schema.fields[column]);
    if (!own || (!*parsed.unit && !heading->unit))
        return true;
    if (convert(*parsed.unit ? unit_find(own->dimension, parsed.unit) : heading->unit, own, number))
        return true;
    char complaint[96];
    snprintf(complaint, sizeof complaint, "cannot be converted from '%.20s'", number->unit);
    return sheet_refuse(sheet, row, column, complaint, error);
}

bool sheet_value(const struct sheet *sheet, const struct sheet_row *row, int column, double least,
                 double greatest, double *value, struct error *error)
{
    struct sheet_number number;
    char complaint[64];
    if (!sheet_number(sheet, row, column, &number, error))
        return false;
    if (!row->cells[column])
        return error_set(error, "line %lu: %s has no value", row->line,
                         sheet->schema.fields[column].name);
    *value = number.value;
    snprintf(complaint, sizeof complaint, "is not from %g to %g", least, greatest);
    return (*value >= least && *value <= greatest) ||
           sheet_refuse(sheet, row, column, complaint, error);
}

static const char *case_of(const struct sheet_row *row, int column)
{
    return row->cells[column] ? row->cells[column] : "";
}

static void list_cases(const struct sheet *sheet, int column, struct string_list *cases)
{
    for (size_t i = 0; i < sheet->count && cases->count < SHEET_MAX_CASES; i++) {
        size_t known = 0;
        while (known < cases->count &&
               strcmp(cases->items[known], case_of(&sheet->items[i], column)) != 0)
            known++;
        if (known == cases->count)
            string_list_add(cases, "%s", case_of(&sheet->items[i], column));
    }
}

bool sheet_keep_case(struct sheet *sheet, int column, const char *name, struct error *error)
{
    struct string_list cases = {0};
    struct text names = {0};
    list_cases(sheet, column, &cases);
    bool found = !name && cases.count <= 1;
    for (size_t i = 0; i < cases.count; i++) {
        text_printf(&names, "%s'%s'", i ? ", " : "", cases.items[i]);
        found |= name && strcmp(cases.items[i], name) == 0;
    }
    if (!found)
        error_format(error, "choose one of its cases with --case: %s", text_string(&names));
    string_list_free(&cases);
    text_free(&names);
    if (!found || !name)
        return found;
    size_t kept = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        if (strcmp(case_of(&sheet->items[i], column), name) == 0)
            sheet->items[kept++] = sheet->items[i];
        else
            free_row(&sheet->items[i]);
    }
    sheet->count = kept;
    return true;
}
