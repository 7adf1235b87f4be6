#include "lab/bench_input.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "ingest/recordings/recording.h"
#include "ingest/sheets/lab_table.h"
#include "ingest/sheets/printout.h"
#include "ingest/table/sheet.h"
#include "ingest/table/source.h"
#include "lab/no_burst.h"
#include "radio/measure/spurious.h"
#include "station/bench_settings.h"

enum {
    MOST_TRACES = 64 /* a bench hears few beacons, and a trace is large */
};

/* `qualtest` takes --format for its report and `demod` for its samples, so here it is both. */
static bool option_either_format(const char *text, void *target, struct error *error)
{
    struct bench_input *input = target;
    if (bench_format_parse(text, &input->format, error))
        return true;
    input->is_raw = true;
    return option_sample_format(text, &input->replay.given.format, error) ||
           error_set(error, "'%s' is not text, json, html, csv, cf32, cs16, cs8 or cu8", text);
}

void bench_input_init(struct bench_input *input, struct listener listener)
{
    *input = (struct bench_input){.setup = bench_setup_default()};
    struct bench_setup *setup = &input->setup;
    replay_init(&input->replay, listener);
    inputs_init(&input->inputs, listener);
    input->inputs.read.accept_untimed = true;
    const struct option first[] = {
        {"beacon", "HEXID", option_hex_id, setup->hex_id, "(default: the one heard most)"},
    };
    const struct option last[] = {
        {"temperatures", "FILE", option_string, &input->chamber_path, "a chamber's log"},
        {"case", "NAME", option_string, &input->case_name, "one of several runs in a lab's table"},
        {"format", "NAME", option_either_format, input,
         "of the report: text, json, html or csv; of raw samples: cf32, cs16, cs8 or cu8"},
        {"json", NULL, option_flag, &input->json, "the same as --format json"},
        STREAM_OPTIONS(&input->replay),
        READ_OPTIONS(&input->inputs),
        DEFINE_SATELLITE_OPTION(&input->inputs.satellites, "a name that the records use"),
    };
    _Static_assert(COUNT_OF(first) + BENCH_SETTING_COUNT + COUNT_OF(last) <
                       COUNT_OF(input->options),
                   "room for the options and their end");
    struct option *next = mempcpy(input->options, first, sizeof first);
    for (const struct bench_setting *one = BENCH_SETTINGS;
         one < BENCH_SETTINGS + BENCH_SETTING_COUNT; one++)
        *next++ = (struct option){one->name, one->value, one->parse, (char *)setup + one->offset,
                                  one->help};
    memcpy(next, last, sizeof last);
}

void bench_input_close(struct bench_input *input)
{
    free(input->bursts.items);
    free(input->traces.items);
    free(input->log.windows.items);
    free(input->log.homer.items);
    free(input->log.temperatures.items);
    free(input->log.results.items);
    string_list_free(&input->warnings);
    inputs_close(&input->inputs);
}

static struct beacon_trace *find_trace(const struct bench_input *input, const char *hex_id)
{
    for (size_t i = 0; i < input->traces.count; i++)
        if (strcmp(input->traces.items[i].hex_id, hex_id) == 0)
            return &input->traces.items[i];
    return NULL;
}

const struct signal_trace *bench_input_trace(const struct bench_input *input, const char *hex_id)
{
    const struct beacon_trace *kept = find_trace(input, hex_id);
    return kept ? &kept->trace : NULL;
}

static void take_reception(const struct reception *reception, void *context)
{
    struct bench_input *input = context;
    const struct signal_trace *trace = reception->trace;
    /* Its missing bits are no fault of the beacon. */
    if (reception->cut_off) {
        input->cut_off++;
        return;
    }
    struct burst *burst = LIST_APPEND(&input->bursts);
    *burst = reception->burst;
    bool second = burst->message.generation == 2;
    if (!trace || (!second && isnan(trace->phase_rad[0])))
        return;
    if (!second)
        spurious_summarise_band(&trace->spectrum, burst);
    struct beacon_trace *kept = find_trace(input, burst->message.hex_id);
    if (!kept && input->traces.count < MOST_TRACES) {
        kept = LIST_APPEND(&input->traces);
        memcpy(kept->hex_id, burst->message.hex_id, sizeof kept->hex_id);
        kept->spurious_db = -INFINITY;
        kept->trace = *trace;
    }
    if (kept && burst->signal.spurious_db > kept->spurious_db) {
        kept->spurious_db = burst->signal.spurious_db;
        kept->trace.spectrum = trace->spectrum;
    }
}

static struct sheet_epoch epoch_of(const struct bench_input *input)
{
    return (struct sheet_epoch){input->inputs.read.date, input->setup.activated.time,
                                input->inputs.read.date_order};
}

typedef bool table_reader(struct bench_input *input, struct text *contents,
                          struct read_report *report, struct error *error);

enum table_kind {
    TABLE_OF_RECORDS,
    TABLE_OF_RUN,
    TABLE_OF_BOTH,
};

/* A column that changes the verdict, and that only one schema reads, decides. Without one, the
 * schema that reads more columns does. */
static enum table_kind kind_of_table(const struct text *contents,
                                     const struct read_options *options)
{
    const char *bytes = contents->data;
    size_t size = contents->length;
    int columns = size > SHEET_MAX_BYTES ? 0 : lab_table_count_columns(bytes, size);
    if (columns == 0)
        return TABLE_OF_RECORDS;
    bool has_kinds = records_have_kinds(bytes, size, options);
    if (lab_table_has_own_results(bytes, size))
        return has_kinds ? TABLE_OF_BOTH : TABLE_OF_RUN;
    return !has_kinds && columns > records_count_columns(bytes, size, options) ? TABLE_OF_RUN
                                                                               : TABLE_OF_RECORDS;
}

static int count_columns(const struct text *sheet, const void *options)
{
    int of_run = lab_table_count_columns(sheet->data, sheet->length);
    int of_records = records_count_columns(sheet->data, sheet->length, options);
    return of_run > of_records ? of_run : of_records;
}

/* Each schema would unpack a workbook again, so it becomes its sheet first. A printout has no
 * header to find it by, and is on the first sheet. */
static bool unpack_sheet(struct text *contents, const struct read_options *options,
                         struct string_list *notes, struct error *error)
{
    struct workbook workbook = {0};
    struct workbook_sheet *sheet = NULL;
    if (workbook_read(contents->data, contents->length, &workbook, error)) {
        const struct workbook_sheet *first = workbook_first_filled(&workbook);
        bool is_printout = first && printout_is_next(first->table.data, first->table.length);
        sheet = table_choose_sheet(&workbook, is_printout ? NULL : count_columns, options, notes,
                                   error);
    }
    if (sheet) {
        text_free(contents);
        *contents = sheet->table;
        sheet->table = (struct text){0};
    }
    workbook_free(&workbook);
    return sheet != NULL;
}

static bool read_bursts(struct bench_input *input, struct text *contents,
                        struct read_report *report, struct error *error)
{
    struct read_options options = input->inputs.read;
    const struct sheet_epoch epoch = epoch_of(input);
    if (workbook_is_next(contents->data, contents->length) &&
        !unpack_sheet(contents, &options, &report->notes, error))
        return false;
    if (!input->case_name && printout_is_next(contents->data, contents->length))
        return printout_read(contents->data, contents->length, &input->bursts, &input->log, report,
                             error);
    enum table_kind kind = kind_of_table(contents, &options);
    if (kind == TABLE_OF_BOTH)
        return error_set(
            error, "it has a lab's results (period, stability or homer) and a record's "
                   "satellite, path or self_test, which are not read together: remove one kind");
    if (kind == TABLE_OF_RUN)
        return lab_table_read(contents->data, contents->length, &epoch, input->case_name,
                              &input->bursts, &input->log, report, error);
    if (input->case_name)
        return error_set(error, "--case is for a lab's table, and these are burst records");
    /* Times of day are on the day of the activation. */
    if (options.date == UTC_UNKNOWN) {
        options.date = epoch.start;
        options.date_is_moment = true;
    }
    return records_collect(contents->data, contents->length, &options, &input->bursts, NULL, report,
                           error);
}

/* Only these verdicts rest on how long a gap was. */
static bool read_run(struct bench_input *input, struct text *contents, struct read_report *report,
                     struct error *error)
{
    bool needs_days =
        input->setup.run == RUN_LIFETIME || input->setup.run == RUN_GRADIENT || input->chamber_path;
    return read_bursts(input, contents, report, error) &&
           (!needs_days || !report->open_day_line ||
            error_set(error,
                      "line %lu: its time has no date and is over an hour from the one above, so "
                      "a day may lie between them; give the rows their dates, or the elapsed time",
                      report->open_day_line));
}

static bool read_temperatures(struct bench_input *input, struct text *contents,
                              struct read_report *report, struct error *error)
{
    const struct sheet_epoch epoch = epoch_of(input);
    return chamber_log_read(contents->data, contents->length, &epoch, &input->log, report, error);
}

/* `title` names the file in the report. */
static bool load(struct bench_input *input, const char *path, const char *title, size_t max_bytes,
                 table_reader *reader, struct error *error)
{
    struct text contents = {0};
    struct read_report report = {0};
    bool read = workbook_or_file_read(path, max_bytes, &contents, error);
    read = read && (reader(input, &contents, &report, error) ||
                    error_prefix(error, "%s", file_display_name(path)));
    inputs_tell_report(&input->inputs, path, &report, REPORT_MAX_REJECTIONS);
    read_notes_as_warnings(&report.notes, title, &input->warnings);
    input->inputs.refused_rows += report.rejected_total;
    read_report_free(&report);
    text_free(&contents);
    return read;
}

bool bench_input_is_sampled(const struct bench_input *input, const char *path)
{
    const struct replay *replay = &input->replay;
    return input->is_raw || replay->iq || replay->audio || replay->given.rate_hz > 0 ||
           recording_is_samples(path);
}

/* What the user gave comes first. */
static void take_subject(struct bench_input *input, const char *name)
{
    const struct sigmf_subject *subject = &input->replay.subject;
    struct bench_setup *setup = &input->setup;
    bool gives_power = isnan(setup->full_scale_dbm) && !isnan(subject->full_scale_dbm);
    bool gives_clock = isnan(setup->ppm) && !isnan(subject->ppm);
    if (!setup->hex_id[0])
        memcpy(setup->hex_id, subject->hex_id, sizeof setup->hex_id);
    if (gives_power)
        setup->full_scale_dbm = subject->full_scale_dbm;
    if (gives_clock)
        setup->ppm = subject->ppm;
    if (gives_power || gives_clock)
        listener_tell(&input->replay.listener, "%s: taking the calibration that it states", name);
}

bool bench_input_judge(struct bench_input *input, const char *path, struct bench_report *report,
                       struct error *error)
{
    struct replay *replay = &input->replay;
    struct signal_trace trace;
    bool sampled = bench_input_is_sampled(input, path);
    if (input->chamber_path && !load(input, input->chamber_path, "The chamber's log",
                                     SHEET_MAX_BYTES, read_temperatures, error))
        return false;
    if (sampled ? !replay_run(replay, path, take_reception, input, &trace, error)
                : !load(input, path, "The table", RECORDS_MAX_FILE_BYTES, read_run, error))
        return false;
    if (sampled)
        take_subject(input, file_display_name(path));
    if (input->bursts.count == 0 && input->cut_off > 0)
        listener_tell(&replay->listener,
                      "%s: the recording ends inside its burst; record for longer",
                      file_display_name(path));
    else if (sampled && input->bursts.count == 0)
        no_burst_explain(replay, file_display_name(path));
    const struct bench_evidence evidence = {
        .bursts = &input->bursts,
        .log = &input->log,
        .notes = &input->warnings,
        .undecoded = replay->counts.undecoded,
        .cut_off = input->cut_off,
        .refused_rows = input->inputs.refused_rows,
        .spare = &input->bursts,
    };
    return bench_check(&evidence, &input->setup, report, error) ||
           error_prefix(error, "%s", file_display_name(path));
}
