#include <math.h>

#include "base/file.h"
#include "cli/replay.h"
#include "station/forms/burst.h"

extern const struct command command_demod;

struct demod {
    struct replay replay;
    struct satellite_list satellites;
    const char *satellite, *source;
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

static void print_row(const struct burst *burst, bool with_heading)
{
    const struct message *message = &burst->message;
    bool dated = burst->time != UTC_UNKNOWN, tuned = !isnan(burst->frequency_hz);
    if (with_heading)
        printf("%*s  %14s  %5s  %-15s  %-30s  %s\n", dated ? -24 : 10,
               dated ? "Time" : "Offset (s)", tuned ? "Frequency (Hz)" : "Offset (Hz)", "C/N0",
               "Beacon", "Message", "Notes");
    if (dated)
        printf("%s  ", utc_format(burst->time, 3).text);
    else
        print_number(burst->offset_s, 10, 3);
    print_number(tuned ? burst->frequency_hz : burst->offset_hz, 14, 2);
    print_number(burst->cn0_dbhz, 5, 1);
    printf("%-15s  %-30s", message->hex_id[0] ? message->hex_id : "-", message->hex);

    int corrected = 0;
    for (size_t i = 0; i < 2; i++)
        corrected +=
            burst->upstream_errors[i] + (message->bit_errors[i] > 0 ? message->bit_errors[i] : 0);
    if (message->self_test)
        printf("  self-test");
    if (!message->valid || !message->complete)
        printf(message->valid ? "  incomplete" : "  not valid");
    if (corrected > 0)
        printf("  %d corrected", corrected);
    if (message->has_position)
        printf("  at %.4f,%.4f", message->lat_deg, message->lon_deg);
    putchar('\n');
}

static void print_burst(const struct reception *reception, void *context)
{
    struct demod *demod = context;
    struct burst burst = reception->burst;
    burst_set_satellite(&burst, demod->norad);
    string_copy(burst.source, sizeof burst.source, demod->source);
    if (demod->json)
        form_print(stdout, form_burst(&burst, &demod->satellites));
    else
        print_row(&burst, demod->printed == 0);
    demod->printed++;
    /* Whatever reads a live stream's records wants each as it comes. */
    fflush(stdout);
}

static enum exit_status demodulate(struct demod *demod, const struct operands *files)
{
    if (files->count != 1)
        return command_fail("demod takes one FILE, or - for standard input");
    if (demod->satellite) {
        demod->norad = satellite_parse(&demod->satellites, demod->satellite);
        if (demod->norad == 0)
            return command_fail("--satellite: '%s' is not a known satellite or a NORAD number",
                                demod->satellite);
    }
    if (!replay_run(&demod->replay, files->items[0], print_burst, demod, NULL))
        return EXIT_UNUSABLE;
    if (demod->printed == 0)
        command_say("%s: no burst in %.1f s at %.0f samples/s", file_display_name(files->items[0]),
                    demod->replay.length_s, demod->replay.rate_hz);
    return EXIT_DONE;
}

static enum exit_status run(int argc, char **argv)
{
    struct demod demod = {.source = ""};
    replay_init(&demod.replay);
    satellite_list_init_default(&demod.satellites);
    const struct option options[] = {
        REPLAY_OPTIONS(&demod.replay),
        {"satellite", "NAME", option_string, &demod.satellite,
         "the recording is the band as this satellite heard it"},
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
    .summary = "find and decode the bursts in IQ samples or an FM receiver's audio",
    .synopsis = "[OPTION]... FILE",
    .details =
        "FILE is raw IQ, SigMF, WAV, RF64 or other audio. Options override its metadata and\n"
        "its name.\n\n"
        "  lut406 demod scanner.wav\n"
        "  rtl_sdr -f 406.05M -s 250k - |\n"
        "      lut406 demod --format cu8 --rate 250k --center 406.05M --start now --json -",
    .run = run,
};
