#include "approval/report/table.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "approval/report/facts.h"
#include "approval/report/page.h"
#include "base/memory.h"

enum {
    MOST_COLUMNS = 64
};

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
    while (table->columns[width].key && width < MOST_COLUMNS)
        width++;
    assert(width > 0);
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
static const char *shown(const struct report_table *table, size_t index, const char *if_empty,
                         struct cell_digits *digits)
{
    const struct table_cell *cell = &table->items[index];
    int decimals = table->columns[index % table_width(table)].decimals;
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

void table_write_text(struct text *out, const struct report_table *table)
{
    if (table->count == 0)
        return;
    size_t width = table_width(table);
    int *widths = memory_zeroed(width, sizeof *widths);
    struct cell_digits digits;
    struct text line = {0};
    bool any_marked = false;
    text_printf(out, "%s\n", table->title);
    for (size_t column = 0; column < width; column++) {
        widths[column] = text_columns(table->columns[column].heading);
        for (size_t i = column; i < table->count; i += width)
            widths[column] = (int)fmax(widths[column], text_columns(shown(table, i, "-", &digits)));
        pad(&line, table->columns[column].heading, widths[column],
            table->columns[column].decimals >= 0, false);
    }
    for (size_t i = 0; i < table->count; i++) {
        if (i % width == 0)
            end_line(out, &line);
        pad(&line, shown(table, i, "-", &digits), widths[i % width],
            table->columns[i % width].decimals >= 0, table->items[i].marked);
        any_marked |= table->items[i].marked;
    }
    end_line(out, &line);
    text_append(out, any_marked ? "  * outside the limits\n\n" : "\n");
    free(widths);
}

static const char *class_of(const struct table_column *column, bool marked)
{
    if (column->decimals == TABLE_HEX)
        return marked ? "hex fail" : "hex";
    if (column->decimals == TABLE_WORDS)
        return marked ? "wraps fail" : "wraps";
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
    for (size_t i = 0; i < table->count; i++) {
        text_append(html, i % width == 0 ? "<tr>" : "");
        page_element(html, "td", class_of(&table->columns[i % width], table->items[i].marked), "%s",
                     shown(table, i, "-", &digits));
        text_append(html, i % width == width - 1 ? "</tr>\n" : "");
    }
    text_append(html, "</tbody></table></div>\n");
}

void table_write_csv(struct text *out, const struct report_table *table)
{
    size_t width = table_width(table);
    struct cell_digits digits;
    for (size_t i = 0; i < width; i++)
        text_printf(out, "%s%s", table->columns[i].key, i + 1 < width ? "," : "\r\n");
    for (size_t i = 0; i < table->count; i++) {
        if (table->items[i].words)
            text_append_csv(out, table->items[i].words);
        else
            text_append(out, shown(table, i, "", &digits));
        text_append(out, i % width < width - 1 ? "," : "\r\n");
    }
}
