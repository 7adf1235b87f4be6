#include "approval/dossier/dossier_report.h"

#include <stdio.h>

#include "approval/report/page.h"
#include "approval/report/rows.h"
#include "approval/report/table.h"
#include "base/memory.h"

static const char SIMULATED[] =
    "SIMULATED: these figures come from a simulation, and from no real beacon.";

static const struct table_column LINE_COLUMNS[] = {
    {"test", "No.", 0},
    {"parameter", "Parameter", TABLE_WORDS},
    {"limits", "Limits", TABLE_WORDS},
    {"unit", "Unit", TABLE_WORDS},
    {"minimum", "Minimum", TABLE_WORDS},
    {"ambient", "Ambient, or the run", TABLE_WORDS},
    {"maximum", "Maximum", TABLE_WORDS},
    {"result", "Result", TABLE_WORDS},
    {0},
};

static const struct table_column TEST_COLUMNS[] = {
    {"test", "No.", 0}, {"title", "Test", TABLE_WORDS}, {"result", "Result", TABLE_WORDS}, {0}};
static const struct table_column SHEET_COLUMNS[] = {{"sheet", "Sheet", 0},
                                                    {"title", "Title", TABLE_WORDS},
                                                    {"verdict", "Verdict", TABLE_WORDS},
                                                    {0}};
static const struct table_column FILE_COLUMNS[] = {
    {"file", "File", TABLE_WORDS}, {"bytes", "Bytes", 0}, {"sha256", "SHA-256", TABLE_HEX}, {0}};

static struct report_table list_lines(const struct table_f1 *f1)
{
    struct report_table table = {.title = "Table F.1", .columns = LINE_COLUMNS};
    for (const struct f1_test *test = f1->tests; test < f1->tests + F1_TEST_COUNT; test++) {
        for (const struct f1_line *line = test->items; line < LIST_END(test); line++) {
            table_add_number(&table, test->number, false);
            table_add_words(&table, line->label, false);
            table_add_words(&table, line->limits ? limit_row_limits(line->limits).text : "", false);
            table_add_words(&table, line->limits ? line->limits->limit.unit : "", false);
            for (enum temperature_column column = 0; column < COLUMN_COUNT; column++) {
                const struct f1_cell *cell = line->cell_count > 1       ? &line->cells[column]
                                             : column == COLUMN_AMBIENT ? line->cells
                                                                        : NULL;
                table_add_words(&table, cell ? f1_cell_words(cell).text : "",
                                cell && cell->result == TEST_FAIL);
            }
            table_add_words(&table, test_result_words(f1_line_result(line)), false);
        }
    }
    return table;
}

static struct report_table list_tests(const struct table_f1 *f1)
{
    struct report_table table = {.title = "Tests", .columns = TEST_COLUMNS};
    for (const struct f1_test *test = f1->tests; test < f1->tests + F1_TEST_COUNT; test++) {
        table_add_number(&table, test->number, false);
        table_add_words(&table, test->title, false);
        table_add_words(&table, test_result_words(test->result), test->result == TEST_FAIL);
    }
    return table;
}

static struct report_table list_sheets(const struct dossier *dossier)
{
    struct report_table table = {.title = "Sheets", .columns = SHEET_COLUMNS};
    for (size_t i = 0; i < dossier->sheets.count; i++) {
        const struct dossier_sheet *sheet = &dossier->sheets.items[i];
        table_add_number(&table, (double)i + 1, false);
        table_add_words(&table, dossier_sheet_name(sheet).text, false);
        table_add_words(&table, verdict_name(sheet->verdict), sheet->verdict == VERDICT_FAIL);
    }
    return table;
}

static struct report_table list_files(const struct dossier *dossier)
{
    struct report_table table = {.title = "Inputs", .columns = FILE_COLUMNS};
    for (size_t i = 0; i < dossier->files.count; i++) {
        table_add_words(&table, dossier->files.items[i].name, false);
        table_add_number(&table, (double)dossier->files.items[i].bytes, false);
        table_add_words(&table, dossier->files.items[i].sha256, false);
    }
    return table;
}

/* Writes a table, and releases it. */
static void put(void (*write)(struct text *, const struct report_table *), struct text *out,
                struct report_table table)
{
    write(out, &table);
    table_free(&table);
}

void dossier_write_csv(struct text *out, const struct table_f1 *table)
{
    put(table_write_csv, out, list_lines(table));
}

void dossier_write_text(struct text *out, const struct dossier *dossier,
                        const struct table_f1 *table)
{
    if (dossier->simulated)
        text_printf(out, "%s\n\n", SIMULATED);
    facts_write_text(out, "Type-approval dossier, by lut406 " LUT406_VERSION,
                     dossier_heading(dossier));
    sentences_write_text(out, "Declared", &dossier->declared);
    put(table_write_text, out, list_lines(table));
    put(table_write_text, out, list_files(dossier));
    put(table_write_text, out, list_sheets(dossier));
    put(table_write_text, out, list_tests(table));
    sentences_write_text(out, "Doubts", &dossier->doubts);
    sentences_write_text(out, "Warnings", &dossier->warnings);
    sentences_write_text(out, "Notes", &dossier->notes);
    text_printf(out, "Verdict: %s.\n", verdict_name(table->verdict));
}

static const char *class_of(enum test_result result)
{
    return result == TEST_PASS             ? "pass"
           : result == TEST_FAIL           ? "fail"
           : result == TEST_NOT_APPLICABLE ? "muted"
                                           : "incomplete";
}

static void write_line(struct text *html, const struct f1_line *line)
{
    text_append(html, "<tr>");
    page_element(html, "td", "wraps", "%s", line->label);
    page_element(html, "td", "wraps", "%s",
                 line->limits ? limit_row_limits(line->limits).text : "");
    page_element(html, "td", NULL, "%s", line->limits ? line->limits->limit.unit : "");
    for (const struct f1_cell *cell = line->cells; cell < line->cells + line->cell_count; cell++) {
        text_printf(html, "<td class=\"value wraps %s\" colspan=\"%d\">",
                    cell->result == TEST_PASS ? "" : class_of(cell->result),
                    line->cell_count == 1 ? COLUMN_COUNT : 1);
        text_append_html(html, f1_cell_words(cell).text);
        text_append(html, "</td>");
    }
    page_element(html, "td", class_of(f1_line_result(line)), "%s",
                 test_result_words(f1_line_result(line)));
    text_append(html, "</tr>\n");
}

static void write_tests(struct text *html, const struct table_f1 *table)
{
    for (const struct f1_test *test = table->tests; test < table->tests + F1_TEST_COUNT; test++) {
        text_printf(html, "<tbody class=\"keep\">\n<tr><th colspan=\"6\">%d. %s</th>", test->number,
                    test->title);
        page_element(html, "th", class_of(test->result), "%s", test_result_words(test->result));
        text_append(html, "</tr>\n");
        for (size_t i = 0; i < test->count; i++)
            write_line(html, &test->items[i]);
        text_append(html, "</tbody>\n");
    }
}

/* The shortest sheets share a page. */
static void write_sheets(struct text *html, const struct dossier *dossier)
{
    for (size_t i = 0; i < dossier->sheets.count; i++) {
        const struct dossier_sheet *sheet = &dossier->sheets.items[i];
        bool brief = sheet->part == PART_SELF_TEST || sheet->part == PART_GNSS_SELF_TEST ||
                     sheet->part == PART_PROTECTION || sheet->part >= PART_NO_SKY;
        text_printf(html, "<section class=\"%s\">\n", brief ? "brief keep" : "sheet");
        page_element(html, "p", "running", "Sheet %zu: %s. %s%s", i + 1,
                     dossier_sheet_name(sheet).text, dossier->model,
                     dossier->simulated ? ". SIMULATED" : "");
        text_append(html, text_string(&sheet->html));
        text_append(html, "</section>\n");
    }
}

static void write_summary(struct text *html, const struct dossier *dossier,
                          const struct table_f1 *table)
{
    text_append(
        html,
        "<p>PASS needs every test that applies, and the electrical ones at three temperatures. "
        "One navigation sheet may measure what another leaves open. "
        "Only an accepted test facility can approve a beacon.</p>\n");
    page_list(html, "Doubts", &dossier->doubts);
    page_list(html, "Warnings", &dossier->warnings);
    page_list(html, "Notes", &dossier->notes);
    text_append(html, "<div class=\"columns\"><section>\n");
    put(table_write_html, html, list_tests(table));
    text_append(html, "</section><section>\n");
    put(table_write_html, html, list_sheets(dossier));
    text_append(html, "</section></div>\n");
}

void dossier_write_html(struct text *out, const struct dossier *dossier,
                        const struct table_f1 *table)
{
    struct text model = {0}, verdict = {0}, stamp = {0}, heading = {0}, declared = {0},
                summary = {0}, columns = {0}, tests = {0}, sheets = {0}, files = {0}, title = {0},
                mark = {0};
    text_append(&mark, dossier->simulated ? ": SIMULATED" : "");
    text_append_html(&model, dossier->model);
    text_append(&model, dossier_is_second(dossier) ? "; C/S T.018" : "; C/S T.001");
    page_verdict(&verdict, table->verdict);
    if (dossier->simulated)
        page_element(&stamp, "p", "stamp", "%s", SIMULATED);
    facts_write_html(&heading, dossier_heading(dossier));
    page_list(&declared, "Declared", &dossier->declared);
    write_summary(&summary, dossier, table);
    page_element(&columns, "th", "value", "Min. %.0f\u00A0°C",
                 class_least_c(dossier->temperature_class));
    page_element(&columns, "th", "value", "Ambient");
    page_element(&columns, "th", "value", "Max. %+.0f\u00A0°C",
                 class_greatest_c(dossier->temperature_class));
    write_tests(&tests, table);
    write_sheets(&sheets, dossier);
    put(table_write_html, &files, list_files(dossier));
    text_printf(&title, "Type-approval dossier: %s", dossier->model);
    const struct page_slot slots[] = {
        {"model", &model},     {"verdict", &verdict},   {"stamp", &stamp},
        {"heading", &heading}, {"declared", &declared}, {"summary", &summary},
        {"columns", &columns}, {"tests", &tests},       {"sheets", &sheets},
        {"files", &files},     {"mark", &mark},         {0},
    };
    page_render(out, title.data, "approval/dossier/dossier.html", slots);
    struct text *const parts[] = {&model, &verdict, &stamp, &heading, &declared, &summary, &columns,
                                  &tests, &sheets,  &files, &title,   &mark,     NULL};
    for (struct text *const *part = parts; *part; part++)
        text_free(*part);
}
