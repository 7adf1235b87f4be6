#include "approval/report/table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "approval/report/facts.h"
#include "approval/report/page.h"
#include "base/memory.h"

void table_add_number(struct report_table *table, double number, bool marked)
{
    *LIST_APPEND(table) = (struct table_cell){number, NULL, marked};
}

void table_add_words(struct report_table *table, const char *words, bool marked)
{
    *LIST_APPEND(table) = (struct table_cell){NAN, memory_copy_string(words), marked};
}

void table_free(struct report_table *table)
{
    for (size_t i = 0; i < table->count; i++)
        free(table->items[i].words);
    free(table->items);
    table->items = NULL;
    table->count = table->capacity = 0;
}

size_t table_width(const struct report_table *table)
{
    size_t width = 1;
    while (table->columns[width].key)
        width++;
    return width;
}

int text_columns(const char *text)
{
    int columns = 0;
    for (; *text; text++)
        columns += (*text & 0xC0) != 0x80;
    return columns;
}

struct cell_digits {
    char text[48];
};

/* A cell's words, or its number in `digits`. */
static const char *shown(const struct table_cell *cell, int decimals, const char *if_empty,
                         struct cell_digits *digits)
{
    if (cell->words || !isfinite(cell->number))
        return cell->words ? cell->words : if_empty;
    double scale = pow(10, decimals);
    snprintf(digits->text, sizeof digits->text, "%.*f", decimals,
             round(cell->number * scale) / scale + 0.0);
    return digits->text;
}

static void pad(struct text *line, const char *text, int width, bool right, bool marked)
{
    int blanks = width - text_columns(text);
    text_printf(line, " %*s%s%s%*s", right ? blanks : 0, "", text, marked ? "*" : " ",
                right ? 0 : blanks, "");
}

static void end_line(struct text *out, struct text *line)
{
    while (line->length > 0 && line->data[line->length - 1] == ' ')
        line->data[--line->length] = '\0';
    report_line(out, " %s", text_string(line));
    text_free(line);
}

static int column_width(const struct report_table *table, size_t column)
{
    struct cell_digits digits;
    int widest = text_columns(table->columns[column].heading);
    for (size_t i = column; i < table->count; i += table_width(table)) {
        int width =
            text_columns(shown(&table->items[i], table->columns[column].decimals, "-", &digits));
        widest = width > widest ? width : widest;
    }
    return widest;
}

void table_write_text(struct text *out, const struct report_table *table)
{
    if (table->count == 0)
        return;
    const struct table_column *columns = table->columns;
    size_t width = table_width(table);
    int *widths = memory_zeroed(width, sizeof *widths);
    struct cell_digits digits;
    struct text line = {0};
    bool any_marked = false;
    text_printf(out, "%s\n", table->title);
    for (size_t i = 0; i < width; i++)
        pad(&line, columns[i].heading, widths[i] = column_width(table, i), columns[i].decimals >= 0,
            false);
    end_line(out, &line);
    for (const struct table_cell *row = table->items; row < LIST_END(table); row += width) {
        for (size_t i = 0; i < width; i++) {
            pad(&line, shown(&row[i], columns[i].decimals, "-", &digits), widths[i],
                columns[i].decimals >= 0, row[i].marked);
            any_marked |= row[i].marked;
        }
        end_line(out, &line);
    }
    text_append(out, any_marked ? "  * outside the limits\n\n" : "\n");
    free(widths);
}

static const char *class_of(const struct table_column *column, bool marked)
{
    if (column->decimals == TABLE_HEX)
        return marked ? "hex fail" : "hex";
    if (column->decimals == TABLE_WORDS)
        return marked ? "words fail" : "words";
    return marked ? "number fail" : "number";
}

void table_write_html(struct text *html, const struct report_table *table)
{
    if (table->count == 0)
        return;
    size_t width = table_width(table);
    struct cell_digits digits;
    page_element(html, "h2", NULL, "%s", table->title);
    text_append(html, "\n<div class=\"scrolls\"><table class=\"compact\">\n<thead><tr>");
    for (const struct table_column *column = table->columns; column->key; column++)
        page_element(html, "th", column->decimals >= 0 ? "number" : NULL, "%s", column->heading);
    text_append(html, "</tr></thead>\n<tbody>\n");
    for (const struct table_cell *row = table->items; row < LIST_END(table); row += width) {
        text_append(html, "<tr>");
        for (size_t i = 0; i < width; i++)
            page_element(html, "td", class_of(&table->columns[i], row[i].marked), "%s",
                         shown(&row[i], table->columns[i].decimals, "-", &digits));
        text_append(html, "</tr>\n");
    }
    text_append(html, "</tbody></table></div>\n");
}

void table_write_csv(struct text *out, const struct report_table *table)
{
    size_t width = table_width(table);
    struct cell_digits digits;
    for (size_t i = 0; i < width; i++)
        text_printf(out, "%s%s", table->columns[i].key, i + 1 < width ? "," : "\r\n");
    for (const struct table_cell *row = table->items; row < LIST_END(table); row += width) {
        for (size_t i = 0; i < width; i++) {
            if (row[i].words)
                text_append_csv(out, row[i].words);
            else
                text_append(out, shown(&row[i], table->columns[i].decimals, "", &digits));
            text_append(out, i + 1 < width ? "," : "\r\n");
        }
    }
}
