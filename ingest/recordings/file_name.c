#include "ingest/recordings/file_name.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "ingest/text/dates.h"
#include "ingest/text/scan.h"

/* Every zone is a multiple of this from UTC. */
#define ZONE_STEP (15 * UTC_MINUTE)

enum {
    NAME_SIZE = 256
};

enum recorder {
    RECORDER_OTHER,
    RECORDER_SDRANGEL,
    RECORDER_SDR_CONSOLE,
};

/* In a pattern, YMDhms stand for a digit of that part of the time, f for one of its milliseconds, b
 * for a month's three letters, and _ also for a space. A zone may follow. */
static const struct time_form {
    const char *pattern;
    const char *utc_mark; /* in the names of those that write this form in UTC; "" for all */
    enum recorder recorder;
} TIME_FORMS[] = {
    {"YYYY-MM-DDThh_mm_ss_fff", "", RECORDER_SDRANGEL},
    {"DD-b-YYYY_hhmmss.fff", NULL, RECORDER_SDR_CONSOLE},
    {"YYYY-MM-DD_hh-mm-ss-fff", "SPS_", RECORDER_OTHER}, /* SatDump */
    {"YYYY-MM-DD_hh-mm-ss", "SPS_", RECORDER_OTHER},
    {"YYYY-MM-DDThh-mm-ss", "satnogs_", RECORDER_OTHER},
    {"YYYY-MM-DDThh:mm:ss", NULL, RECORDER_OTHER},
    {"hh-mm-ss_DD-MM-YYYY", NULL, RECORDER_OTHER}, /* SDR++ */
    {"YYYYMMDD_hhmmss", "gqrx", RECORDER_OTHER},   /* and SDR#, HDSDR and SDRuno */
    {"YYYYMMDDThhmmss", NULL, RECORDER_OTHER},     /* PortaPack */
    {"-tYYYYMMDDhhmmss", NULL, RECORDER_OTHER},    /* osmocom_fft */
};

struct named_time {
    const struct time_form *form; /* NULL when the name has none */
    utc_t clock;                  /* as written, less the offset of a zone that follows */
    bool is_utc;
};

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool file_name_ends_with(const char *path, const char *ending)
{
    size_t length = strlen(path), tail = strlen(ending);
    return length >= tail && strcasecmp(path + length - tail, ending) == 0;
}

static bool scan_time(const char **cursor, const char *pattern, utc_t *time)
{
    static const char LETTERS[] = "YMDhmsf";
    struct civil_time civil = {0};
    int millisecond = 0;
    int *parts[] = {&civil.year,   &civil.month,  &civil.day,  &civil.hour,
                    &civil.minute, &civil.second, &millisecond};
    while (*pattern) {
        const char *letter = strchr(LETTERS, *pattern);
        size_t count = letter ? strspn(pattern, (char[]){*pattern, '\0'}) : 1;
        if (!(letter            ? scan_digits(cursor, count, parts[letter - LETTERS])
              : *pattern == 'b' ? month_name_take(cursor, &civil.month)
              : *pattern == '_' ? scan_one_of(cursor, "_ ")
                                : scan_character(cursor, *pattern)))
            return false;
        pattern += count;
    }
    /* Milliseconds after a point belong to any form. */
    if (**cursor == '.' && scan_count_digits(*cursor + 1) == 3 && !scan_is_letter((*cursor)[4])) {
        ++*cursor;
        scan_digits(cursor, 3, &millisecond);
    }
    civil.microsecond = 1000 * millisecond;
    return !scan_is_digit(**cursor) && civil.year >= 1970 && utc_from_civil(&civil, time);
}

/* Z, UTC, or +0200. A minus may also begin the next part of the name, so its offset must be real.
 */
static bool take_zone(const char *text, utc_t *clock)
{
    int sign = *text == '-' ? -1 : 1, hours, minutes;
    if (scan_word(&text, "Z") || scan_word(&text, "UTC") || scan_word(&text, "_UTC"))
        return true;
    if (!scan_one_of(&text, "+-") || !scan_digits(&text, 2, &hours))
        return false;
    scan_character(&text, ':');
    if (!scan_digits(&text, 2, &minutes) || scan_is_digit(*text) || scan_is_letter(*text) ||
        hours > 14 || minutes > 45 || minutes % 15 != 0)
        return false;
    *clock -= sign * (hours * UTC_HOUR + minutes * UTC_MINUTE);
    return true;
}

static struct named_time find_time(const char *name)
{
    for (const char *at = name; *at; at++) {
        if (at > name && scan_is_digit(at[-1]) && scan_is_digit(*at))
            continue;
        for (const struct time_form *form = TIME_FORMS; form < TIME_FORMS + COUNT_OF(TIME_FORMS);
             form++) {
            struct named_time found = {.form = form};
            const char *cursor = at;
            if (!scan_time(&cursor, form->pattern, &found.clock))
                continue;
            found.is_utc =
                take_zone(cursor, &found.clock) || (form->utc_mark && strstr(name, form->utc_mark));
            return found;
        }
    }
    return (struct named_time){0};
}

void file_name_refine_start(const char *path, struct stream_info *header)
{
    struct named_time named = find_time(base_name(path));
    if (!named.form || named.form->recorder == RECORDER_OTHER || header->start == UTC_UNKNOWN)
        return;
    utc_t ahead = named.clock - header->start;
    utc_t zone = utc_floor(ahead + ZONE_STEP / 2, ZONE_STEP), rest = ahead - zone;
    if (llabs(zone) > 14 * UTC_HOUR)
        return;
    if (named.form->recorder == RECORDER_SDRANGEL && llabs(rest) < ZONE_STEP / 3)
        header->start += zone;
    else if (named.form->recorder == RECORDER_SDR_CONSOLE && rest > 0 && rest < UTC_SECOND &&
             header->start % UTC_SECOND == 0)
        header->start += rest;
}

/* A decimal comma counts as a point. What a copy adds to the name, as in 406025000Hz(1), does not
 * hide the unit. */
static void read_quantity(char *word, struct stream_info *info)
{
    static const struct {
        const char *name;
        double scale;
        bool is_rate;
    } UNITS[] = {
        {"Hz", 1, false}, {"kHz", 1e3, false}, {"MHz", 1e6, false}, {"M", 1e6, false},
        {"k", 1e3, true}, {"sps", 1, true},    {"ksps", 1e3, true}, {"Msps", 1e6, true},
    };
    char *unit = word + scan_count_digits(word);
    if (*unit == ',' && unit - word <= 4)
        *unit = '.';
    double number = strtod(word, &unit);
    unit[strcspn(unit, "(-")] = '\0';
    for (size_t i = 0; i < COUNT_OF(UNITS) && scan_is_digit(word[0]); i++) {
        double value = number * UNITS[i].scale;
        /* No beacon is below 30 MHz; a name such as tone_400Hz means something else. */
        if (strcasecmp(unit, UNITS[i].name) == 0 && (UNITS[i].is_rate || value > 30e6) &&
            value < 1e11)
            *(UNITS[i].is_rate ? &info->rate_hz : &info->center_hz) = value;
    }
}

/* Cuts the stem at its underscores. */
static void read_words(char *stem, struct stream_info *info)
{
    const char *last = "", *before_last = "";
    char *rest;
    for (char *word = strtok_r(stem, "_ ", &rest); word; word = strtok_r(NULL, "_ ", &rest)) {
        read_quantity(word, info);
        /* gqrx_DATE_TIME_CENTRE_RATE_fc */
        double center_hz, rate_hz;
        if (strcmp(word, "fc") == 0 && string_to_double(last, &rate_hz) &&
            string_to_double(before_last, &center_hz)) {
            stream_info_set_center(info, center_hz);
            info->rate_hz = rate_hz;
            sample_format_parse("cf32", &info->format);
        }
        before_last = last;
        last = word;
    }
}

/* The number after a tag in osmocom_fft's name-f4.060250e+08-s2.500000e+05; or NaN. */
static double tagged_number(const char *name, const char *tag)
{
    for (const char *at = name; (at = strstr(at, tag)); at++) {
        const char *digits = at + strlen(tag);
        if (scan_count_digits(digits) == 1 && digits[1] == '.' &&
            strncmp(digits + 2 + scan_count_digits(digits + 2), "e+", 2) == 0)
            return strtod(digits, NULL);
    }
    return NAN;
}

static void read_ending(char *ending, struct stream_info *info)
{
    static const char *const ALIASES[][2] = {
        {"cfile", "cf32"}, {"fc32", "cf32"}, {"sc16", "cs16"}, {"sc8", "cs8"}, {"f32", "cf32"},
        {"s16", "cs16"},   {"s8", "cs8"},    {"u8", "cu8"}, /* SatDump's older ones */
        {"c16", "cs16"},   {"c8", "cs8"},                   /* PortaPack */
    };
    for (char *letter = ending; *letter; letter++)
        if (scan_is_letter(*letter))
            *letter |= ' ';
    sample_format_parse(ending, &info->format);
    for (size_t i = 0; i < COUNT_OF(ALIASES); i++)
        if (strcmp(ending, ALIASES[i][0]) == 0)
            sample_format_parse(ALIASES[i][1], &info->format);
}

struct stream_info file_name_read(const char *path)
{
    struct stream_info info = stream_info_unknown();
    char name[NAME_SIZE];
    string_copy(name, sizeof name, base_name(path));
    struct named_time named = find_time(name);
    if (named.form) {
        info.start = named.clock;
        info.start_is_local = !named.is_utc;
    }
    stream_info_set_center(&info, tagged_number(name, "-f"));
    info.rate_hz = tagged_number(name, "-s");
    char *dot = strrchr(name, '.');
    if (dot) {
        *dot = '\0';
        read_ending(dot + 1, &info);
    }
    read_words(name, &info);
    return info;
}
