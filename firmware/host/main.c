/* beacon-host: the reference beacon's logic on a simulated board. */

#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/utc.h"
#include "firmware/host/board.h"
#include "firmware/settings.h"
#include "ingest/recordings/keying_log.h"
#include "ingest/text/coordinates.h"

#define LONGEST_RUN_S (30 * 86400.0)

/* A second-generation burst is 600 kB of changes, so they are printed and dropped this often. */
#define STRETCH_S 60.0

static const char HELP[] =
    "beacon-host: run the reference beacon's firmware in simulated time, and print its bursts\n"
    "\n"
    "Usage: beacon-host [OPTION]...\n"
    "\n"
    "Options:\n"
    "  --start TIME       when it is switched on (default: now)\n"
    "  --duration S       how long it runs (default 3600)\n"
    "  --at LAT,LON       what its GNSS receiver reports (default: no fix)\n"
    "  --sky-lost S       the receiver has no fix from this long after the start\n"
    "  --protocol NAME    the test protocol: standard, national, user, second or second-elt-dt\n"
    "  --country CODE     the country code\n"
    "  --serial N         the serial number, which also seeds the intervals\n"
    "  --self-test        hold the switch at TEST instead of ON\n"
    "  --keying           print the key and phase changes instead of burst records\n"
    "  --console          print the beacon's console on standard error\n";

static const struct option OPTIONS[] = {
    {"start", required_argument, NULL, 's'},    {"duration", required_argument, NULL, 'd'},
    {"at", required_argument, NULL, 'a'},       {"sky-lost", required_argument, NULL, 'l'},
    {"protocol", required_argument, NULL, 'p'}, {"country", required_argument, NULL, 'c'},
    {"serial", required_argument, NULL, 'n'},   {"self-test", no_argument, NULL, 't'},
    {"keying", no_argument, NULL, 'k'},         {"console", no_argument, NULL, 'v'},
    {"help", no_argument, NULL, 'h'},           {0},
};

struct host_run {
    utc_t start;
    double duration_s, sky_lost_s;
    struct coding coding;
    bool print_keying, print_console;
    struct hardware hardware;
};

static bool read_seconds(const char *text, double *seconds, struct error *error)
{
    return (string_to_double(text, seconds) && *seconds >= 0 && *seconds <= LONGEST_RUN_S) ||
           error_set(error, "'%s' is not from 0 to %.0f seconds", text, LONGEST_RUN_S);
}

static bool read_whole(const char *text, uint32_t *value, struct error *error)
{
    long read;
    if (!string_to_long(text, &read) || read < 0 || read > UINT32_MAX)
        return error_set(error, "'%s' is not a whole number of up to 32 bits", text);
    *value = (uint32_t)read;
    return true;
}

static bool read_protocol(const char *text, enum test_protocol *protocol, struct error *error)
{
    static const char *const names[TEST_PROTOCOL_COUNT] = {"standard", "national", "user", "second",
                                                           "second-elt-dt"};
    for (*protocol = 0; *protocol < TEST_PROTOCOL_COUNT; ++*protocol)
        if (strcmp(text, names[*protocol]) == 0)
            return true;
    return error_set(
        error, "'%s' is not a test protocol: standard, national, user, second or second-elt-dt",
        text);
}

static bool read_place(const char *text, struct gnss_model *gnss, struct error *error)
{
    struct place place;
    if (!place_parse(text, &place, error))
        return false;
    *gnss = (struct gnss_model){
        .sees_sky = true, .lat_deg = place.lat_deg, .lon_deg = place.lon_deg, .hdop = 1};
    return true;
}

static bool take_option(struct host_run *run, int letter, const char *text, struct error *error)
{
    switch (letter) {
    case 's':
        return utc_parse(text, &run->start) ||
               error_set(error, "'%s' is not a time such as 2026-11-27T09:30:00Z", text);
    case 'd':
        return read_seconds(text, &run->duration_s, error);
    case 'l':
        return read_seconds(text, &run->sky_lost_s, error);
    case 'a':
        return read_place(text, &run->hardware.gnss, error);
    case 'p':
        return read_protocol(text, &run->coding.protocol, error);
    case 'c':
        return read_whole(text, &run->coding.country_code, error);
    case 'n':
        return read_whole(text, &run->coding.serial_number, error);
    case 't':
        run->hardware.switch_position = SWITCH_TEST;
        return true;
    case 'k':
        run->print_keying = true;
        return true;
    case 'v':
        run->print_console = true;
        return true;
    default:
        return error_set(error, "see 'beacon-host --help'");
    }
}

/* The messages are read back from the pins, so they are what a receiver would get. */
static void write_records(const struct keying *keying, utc_t start, struct text *records)
{
    struct keyed_burst burst;
    for (size_t cursor = 0; keying_next_burst(keying, &cursor, &burst);) {
        text_printf(records, "{\"time\":\"%s\",\"hex\":\"%s\",\"source\":\"beacon-host\"}\n",
                    utc_format(keyed_burst_time(&burst, start), 6).text, burst.hex);
    }
}

/* Prints the bursts that have ended, or with `all` whatever there is, and forgets them. */
static bool print_changes(struct host_run *run, bool all)
{
    struct keying *keying = &run->hardware.keying, ended = *keying;
    while (!all && ended.count > 0 && ended.items[ended.count - 1].state != KEYING_OFF)
        ended.count--;
    if (ended.count == 0)
        return true;
    struct text output = {0};
    if (run->print_keying)
        keying_log_write(&ended, &output);
    else
        write_records(&ended, run->start, &output);
    bool written = fputs(text_string(&output), stdout) != EOF;
    text_free(&output);
    keying->count -= ended.count;
    memmove(keying->items, keying->items + ended.count, keying->count * sizeof *keying->items);
    return written;
}

static bool run_until(struct host_run *run, struct beacon *beacon, double until_s)
{
    bool written = true;
    while (written && host_now_s(&run->hardware) + STRETCH_S < until_s) {
        host_run_until(&run->hardware, beacon, host_now_s(&run->hardware) + STRETCH_S);
        written = print_changes(run, false);
    }
    host_run_until(&run->hardware, beacon, written ? until_s : 0);
    return written;
}

static bool run_beacon(struct host_run *run, struct error *error)
{
    struct hardware *hardware = &run->hardware;
    struct beacon beacon;
    if (!beacon_init(&beacon, hardware, &run->coding))
        return error_set(error, "the protocol cannot carry this country or serial number");
    bool written = run_until(run, &beacon, fmin(run->sky_lost_s, run->duration_s));
    hardware->gnss.sees_sky = false;
    written = written && run_until(run, &beacon, run->duration_s) && print_changes(run, true) &&
              fflush(stdout) == 0;
    if (run->print_console)
        fputs(text_string(&hardware->console), stderr);
    return written || error_set(error, "cannot write to standard output");
}

int main(int argc, char **argv)
{
    struct host_run run = {
        .start = utc_now(),
        .duration_s = 3600,
        .sky_lost_s = INFINITY,
        .coding = {BEACON_PROTOCOL, BEACON_COUNTRY, BEACON_SERIAL},
        .hardware = {.switch_position = SWITCH_ON},
    };
    struct error error;
    bool usable = true;
    for (int letter; usable && (letter = getopt_long(argc, argv, "h", OPTIONS, NULL)) != -1;) {
        if (letter == 'h') {
            fputs(HELP, stdout);
            return 0;
        }
        usable = take_option(&run, letter, optarg, &error);
    }
    if (usable && optind < argc)
        usable = error_set(&error, "unexpected argument '%s'", argv[optind]);
    usable = usable && run_beacon(&run, &error);
    host_close(&run.hardware);
    if (!usable)
        fprintf(stderr, "beacon-host: %s\n", error.text);
    return usable ? 0 : 2;
}
