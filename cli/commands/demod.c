#include <errno.h>
#include <math.h>
#include <string.h>

#include "base/file.h"
#include "cli/options.h"
#include "lab/no_burst.h"
#include "station/forms/burst.h"

extern const struct command command_demod;

struct demod {
    struct replay replay;
    struct satellite_list satellites;
    const char *satellite, *source, *frames_path;
    bool json;
    uint32_t norad;
    size_t printed;
};

static void print_number(double value, int width, int decimals)
{
    if (isnan(value))
        printf("%*s  ", width, "-");
    else
        printf("%*.*f  ", width, decimals, value);
}

static void print_notes(const struct burst *burst)
{
    const struct message *message = &burst->message;
    int corrected = 0;
    for (size_t field = 0; field < 2; field++) {
        corrected += burst->upstream_errors[field];
        if (message->bit_errors[field] > 0)
            corrected += message->bit_errors[field];
    }
    if (burst_is_processed(burst))
        printf("  processed data");
    if (message->self_test)
        printf("  self-test");
    if (!message->valid || !message->complete)
        printf(message->valid ? "  incomplete" : "  not valid");
    if (burst->frequency_doubt_hz > 0)
        printf("  frequency ±%.0f Hz", burst->frequency_doubt_hz);
    if (corrected > 0)
        printf("  %d corrected", corrected);
    if (message->has_position)
        printf("  at %.4f,%.4f", message->lat_deg, message->lon_deg);
}

static void print_row(const struct burst *burst, bool with_heading)
{
    const struct message *message = &burst->message;
    bool dated = burst->time != UTC_UNKNOWN, tuned = !isnan(burst->frequency_hz);
    bool wide = dated || burst_is_processed(burst);
    int id_width = message->generation == 2 ? HEX_ID_SIZE - 1 : 15;
    int hex_width = message->generation == 2 ? MESSAGE_HEX_SIZE - 1 : 30;
    if (with_heading)
        printf("%*s  %14s  %5s  %-*s  %-*s  %s\n", wide ? -24 : 10, wide ? "Time" : "Offset (s)",
               tuned ? "Frequency (Hz)" : "Offset (Hz)", "C/N0", id_width, "Beacon", hex_width,
               "Message", "Notes");
    if (dated)
        printf("%s  ", utc_format(burst->time, 3).text);
    else if (burst_is_processed(burst))
        printf("%-24s  ", "unknown");
    else
        print_number(burst->offset_s, 10, 3);
    print_number(tuned ? burst->frequency_hz : burst->offset_hz, 14, 2);
    print_number(burst->cn0_dbhz, 5, 1);
    printf("%-*s  %-*s", id_width, message->hex_id[0] ? message->hex_id : "-", hex_width,
           message->hex);
    print_notes(burst);
    putchar('\n');
}

static void print_burst(const struct reception *reception, void *context)
{
    struct demod *demod = context;
    struct burst burst = reception->burst;
    burst_name_satellite(&burst, demod->norad);
    string_copy(burst.source, sizeof burst.source, demod->source);
    if (demod->json)
        form_print(stdout, form_burst(&burst, &demod->satellites));
    else
        print_row(&burst, demod->printed == 0);
    demod->printed++;
    /* Whatever reads a live stream's records wants each as it comes. */
    fflush(stdout);
}

static void write_frame(const unsigned char bytes[SARP_FRAME_BYTES], void *file)
{
    fwrite(bytes, SARP_FRAME_BYTES, 1, file);
    fflush(file);
}

/* Replays with the file for the frames open. */
static bool replay_with_frames(struct demod *demod, const char *path, struct error *error)
{
    if (!demod->frames_path)
        return replay_run(&demod->replay, path, print_burst, demod, NULL, error);
    FILE *frames = fopen(demod->frames_path, "abe");
    demod->replay.downlink.on_frame = write_frame;
    demod->replay.downlink.context = frames;
    bool replayed = frames && replay_run(&demod->replay, path, print_burst, demod, NULL, error);
    bool failed = !frames || ferror(frames);
    if ((frames && fclose(frames) != 0) || failed)
        return error_set(error, "%s: %s", demod->frames_path, strerror(errno));
    return replayed;
}

static enum exit_status demodulate(struct demod *demod, const struct operands *files)
{
    if (files->count != 1)
        return command_fail("demod takes one FILE, or - for standard input");
    if (demod->satellite) {
        demod->replay.relayed = true;
        demod->norad = satellite_parse(&demod->satellites, demod->satellite);
        if (demod->norad == 0)
            return command_fail("--satellite: '%s' is not a known satellite or a NORAD number; see "
                                "--define-satellite",
                                demod->satellite);
    }
    struct error error;
    if (!sarp_scales_check(&demod->replay.downlink.scales, &error) ||
        !replay_with_frames(demod, files->items[0], &error))
        return command_fail("%s", error.text);
    if (demod->printed == 0)
        no_burst_explain(&demod->replay, file_display_name(files->items[0]));
    return EXIT_DONE;
}

static enum exit_status run(int argc, char **argv)
{
    struct demod demod = {.source = ""};
    replay_init(&demod.replay, command_listener());
    satellite_list_init_default(&demod.satellites);
    struct sarp_scales *scales = &demod.replay.downlink.scales;
    const struct option options[] = {
        REPLAY_OPTIONS(&demod.replay),
        {"satellite", "NAME", option_string, &demod.satellite,
         "whose low-orbit downlink this is, or who heard this band"},
        DEFINE_SATELLITE_OPTION(&demod.satellites, "add to the list of satellites, or change it"),
        {"frames", "FILE", option_string, &demod.frames_path,
         "append the frames of processed data, 75 bytes each"},
        {"sarp-count", "S", option_number, &scales->count_s,
         "a time count of processed data (default 0.02)"},
        {"sarp-step", "HZ", option_number, &scales->step_hz,
         "a step of its Doppler word (default 0.015)"},
        {"sarp-zero", "HZ", option_hertz, &scales->zero_hz,
         "where that word is 0 (default 406.05M)"},
        {"sarp-epoch", "TIME", option_time, &scales->epoch,
         "when its count was 0 (default: from live records)"},
        {"source", "NAME", option_string, &demod.source, "the station's name, for the records"},
        {"json", NULL, option_flag, &demod.json, "print burst records as JSON Lines"},
        {0},
    };
    struct operands files;
    enum exit_status status;
    if (options_parse(&command_demod, options, argc, argv, &files, &status))
        status = demodulate(&demod, &files);
    satellite_list_free(&demod.satellites);
    return status;
}

const struct command command_demod = {
    .name = "demod",
    .summary = "find and decode the bursts in IQ samples or a receiver's audio",
    .synopsis = "[OPTION]... FILE",
    .details =
        "FILE is raw IQ, SigMF, WAV, RF64, .sdriq, .ziq, or FM or SSB audio. Options override its\n"
        "metadata and its name. With a centre from 1544 to 1545 MHz it is the satellites' "
        "downlinks.\n\n"
        "  lut406 demod scanner.wav\n"
        "  lut406 demod --json galileo.sigmf-meta |\n"
        "      lut406 locate --orbits galileo.tle --station 47.2,8.5,500 -\n"
        "  rtl_sdr -f 406.05M -s 250k - |\n"
        "      lut406 demod --format cu8 --rate 250k --center 406.05M --start now --json -",
    .run = run,
};
