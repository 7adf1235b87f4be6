#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "cli/inputs.h"
#include "cli/replay.h"
#include "ingest/recordings/recording.h"
#include "station/forms/bench.h"

extern const struct command command_measure;

/* The phase of each beacon's first strong burst; which beacon is judged is known only at the end.
 */
struct beacon_trace {
    char hex_id[HEX_ID_SIZE];
    struct signal_trace trace;
};

struct measure_request {
    struct bench_setup setup;
    enum bench_format format;
    bool json, is_raw;
    struct replay replay;
    struct inputs inputs;

    struct burst_list bursts;
    struct {
        struct beacon_trace *items;
        size_t count;
        size_t capacity;
    } traces;
};

static bool option_moment(const char *text, void *target, struct error *error)
{
    return moment_parse(text, target, error);
}

static bool option_channel(const char *text, void *target, struct error *error)
{
    return channel_parse(text, target, error);
}

/* `qualtest` takes --format for its report and `demod` for its samples, so here it is both. */
static bool option_either_format(const char *text, void *target, struct error *error)
{
    struct measure_request *measurement = target;
    if (bench_format_parse(text, &measurement->format, error))
        return true;
    measurement->is_raw = true;
    return option_sample_format(text, &measurement->replay.given.format, error) ||
           error_set(error, "'%s' is not text, json, html, cf32, cs16, cs8 or cu8", text);
}

static const struct signal_trace *find_trace(const struct measure_request *measurement,
                                             const char *hex_id)
{
    for (size_t i = 0; i < measurement->traces.count; i++)
        if (strcmp(measurement->traces.items[i].hex_id, hex_id) == 0)
            return &measurement->traces.items[i].trace;
    return NULL;
}

static void take_reception(const struct reception *reception, void *context)
{
    struct measure_request *measurement = context;
    const struct burst *burst = &reception->burst;
    *LIST_APPEND(&measurement->bursts) = *burst;
    if (!reception->trace || isnan(reception->trace->phase_rad[0]) ||
        find_trace(measurement, burst->message.hex_id))
        return;
    struct beacon_trace *kept = LIST_APPEND(&measurement->traces);
    memcpy(kept->hex_id, burst->message.hex_id, sizeof kept->hex_id);
    kept->trace = *reception->trace;
}

static bool load_bursts(struct measure_request *measurement, const char *path)
{
    struct replay *replay = &measurement->replay;
    struct signal_trace trace;
    if (measurement->is_raw || replay->iq || replay->audio || replay->given.rate_hz > 0 ||
        recording_is_samples(path))
        return replay_run(replay, path, take_reception, measurement, &trace);
    return inputs_load_records(&measurement->inputs, path, &measurement->bursts, NULL);
}

static enum exit_status measure(struct measure_request *measurement, struct operands files)
{
    if (files.count != 1)
        return command_fail(
            "measure needs one FILE, a recording or burst records (see 'lut406 measure --help')");
    const char *path = files.items[0];
    struct bench_report report;
    struct error error;
    if (!load_bursts(measurement, path))
        return EXIT_UNUSABLE;
    if (!bench_check(&measurement->bursts, &measurement->setup, &report, &error))
        return command_fail("%s: %s", file_display_name(path), error.text);

    struct text out = {0};
    bench_report_write(&out, measurement->json ? BENCH_JSON : measurement->format, &report,
                       find_trace(measurement, report.setup.hex_id));
    fputs(text_string(&out), stdout);
    bool passed = report.verdict == VERDICT_PASS && measurement->inputs.refused_rows == 0;
    text_free(&out);
    bench_report_free(&report);
    return passed ? EXIT_DONE : EXIT_NEGATIVE;
}

static enum exit_status run(int argc, char **argv)
{
    struct measure_request measurement = {.setup = bench_setup_default()};
    struct bench_setup *setup = &measurement.setup;
    replay_init(&measurement.replay);
    inputs_init(&measurement.inputs);
    measurement.inputs.read.accept_untimed = true;
    const struct option options[] = {
        {"beacon", "HEXID", option_hex_id, setup->hex_id, "(default: the one heard most)"},
        {"at", "LAT,LON[,HEIGHT]", option_place, &setup->place,
         "where its GNSS antenna stands, to check the encoded position"},
        {"activated", "WHEN", option_moment, &setup->activated, "when it was switched on"},
        {"moved", "WHEN", option_moment, &setup->moved, "from when its position kept changing"},
        {"last-fix", "WHEN", option_moment, &setup->last_fix,
         "when its GNSS receiver last had a fix"},
        {"channel", "MHZ", option_channel, &setup->channel_hz, "(default: the nearest open one)"},
        {"format", "NAME", option_either_format, &measurement,
         "of the report: text, json or html; of raw samples: cf32, cs16, cs8 or cu8"},
        {"json", NULL, option_flag, &measurement.json, "the same as --format json"},
        STREAM_OPTIONS(&measurement.replay),
        READ_OPTIONS(&measurement.inputs),
        {0},
    };
    struct operands files;
    enum exit_status status;
    if (options_parse(&command_measure, options, argc, argv, &files, &status))
        status = measure(&measurement, files);
    free(measurement.bursts.items);
    free(measurement.traces.items);
    inputs_close(&measurement.inputs);
    return status;
}

const struct command command_measure = {
    .name = "measure",
    .summary = "check a beacon's signal and encoded position against C/S T.001",
    .synopsis = "[--at LAT,LON] [--activated WHEN] [--format text|json|html] [OPTION]... FILE",
    .details = "FILE is an IQ recording or burst records. WHEN is a time, or seconds from the\n"
               "recording's start. What FILE cannot show is \"not measured\", never a pass.\n"
               "\n"
               "  lut406 measure --activated 0 --format html bench.sigmf-meta > report.html",
    .run = run,
};
