/* Any text as a lab's run or printout, or as the worksheet or "chamber" log that its first line
 * names, through to the pages that they make. */

#include <stdlib.h>

#include "approval/bench/report.h"
#include "approval/worksheets/kinds.h"
#include "ingest/sheets/lab_table.h"
#include "ingest/sheets/printout.h"
#include "tests/fuzz/fuzz.h"

static const struct sheet_epoch NO_EPOCH = {UTC_UNKNOWN, UTC_UNKNOWN, DATE_ORDER_UNKNOWN};

static void try_chamber_log(const struct text *file)
{
    struct lab_log log = {0};
    struct read_report refusals = {0};
    struct error error = {""};
    PROMISE(chamber_log_read(file->data, file->length, &NO_EPOCH, &log, &refusals, &error) ||
            error.text[0]);
    read_report_free(&refusals);
    free(log.temperatures.items);
}

static void try_run(const struct text *file, struct text *page)
{
    struct bench_setup setup = bench_setup_default();
    struct burst_list bursts = {0};
    struct lab_log log = {0};
    struct read_report refusals = {0};
    struct bench_report report;
    struct error error;
    setup.run = (enum run_kind)(file->length % RUN_COUNT);
    lab_table_count_columns(file->data, file->length);
    bool read = printout_is_next(file->data, file->length)
                    ? printout_read(file->data, file->length, &bursts, &log, &refusals, &error)
                    : lab_table_read(file->data, file->length, &NO_EPOCH, NULL, &bursts, &log,
                                     &refusals, &error);
    if (read && bench_check(&(struct bench_evidence){.bursts = &bursts, .log = &log}, &setup,
                            &report, &error)) {
        document_write_html(page, bench_document(&report, NULL));
        document_write_text(page, bench_document(&report, NULL));
        bench_report_free(&report);
    }
    read_report_free(&refusals);
    free(bursts.items);
    free(log.windows.items);
    free(log.results.items);
    free(log.homer.items);
    free(log.temperatures.items);
}

static void try_worksheet(const struct worksheet_kind *kind, const struct text *file,
                          struct text *page)
{
    struct worksheet_setup setup = worksheet_setup_default();
    struct worksheet worksheet;
    struct string_list faults = {0};
    setup.power_dbm = 37;
    setup.eol_power_dbm = 36;
    setup.factor_db = 25;
    bool made = worksheet_make(kind, file, NULL, &setup, &worksheet, &faults);
    string_list_free(&faults);
    if (!made)
        return;
    document_write_html(page, worksheet_document(&worksheet));
    document_write_text(page, worksheet_document(&worksheet));
    worksheet_free(&worksheet);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint8_t *line_end = memchr(data, '\n', size);
    if (!line_end)
        return 0;
    struct text file = {0}, page = {0};
    struct error error;
    char *name = fuzz_string(data, (size_t)(line_end - data));
    text_append_bytes(&file, line_end + 1, (size_t)(data + size - line_end - 1));
    const struct worksheet_kind *kind = worksheet_kind_named(name, &error);
    if (kind)
        try_worksheet(kind, &file, &page);
    else if (strcmp(name, "chamber") == 0)
        try_chamber_log(&file);
    else
        try_run(&file, &page);
    text_free(&file);
    text_free(&page);
    free(name);
    return 0;
}
