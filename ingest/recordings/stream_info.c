#include "ingest/recordings/stream_info.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "base/memory.h"
#include "base/text.h"

enum {
    NAME_SIZE = 256,
    WORD_LIMIT = 32,
};

/* A name, cut at its underscores. */
struct words {
    char text[NAME_SIZE];
    const char *items[WORD_LIMIT + 1]; /* ends with "" */
    size_t count;
    const char *ending; /* after the last dot */
};

struct stream_info stream_info_unknown(void)
{
    return (struct stream_info){.rate_hz = NAN, .center_hz = NAN, .start = UTC_UNKNOWN};
}

void stream_info_complete(struct stream_info *info, const struct stream_info *other)
{
    if (info->format.values == 0)
        info->format = other->format;
    if (info->content == STREAM_UNKNOWN)
        info->content = other->content;
    if (isnan(info->rate_hz))
        info->rate_hz = other->rate_hz;
    if (isnan(info->center_hz))
        info->center_hz = other->center_hz;
    if (info->start == UTC_UNKNOWN) {
        info->start = other->start;
        info->start_is_local = other->start_is_local;
    }
}

static void split(const char *path, struct words *words)
{
    const char *slash = strrchr(path, '/');
    string_copy(words->text, sizeof words->text, slash ? slash + 1 : path);
    char *dot = strrchr(words->text, '.'), *rest;
    words->ending = dot ? dot + 1 : "";
    if (dot)
        *dot = '\0';
    words->count = 0;
    for (char *word = strtok_r(words->text, "_ ", &rest); word && words->count < WORD_LIMIT;
         word = strtok_r(NULL, "_ ", &rest))
        words->items[words->count++] = word;
    words->items[words->count] = "";
}

/* In the pattern, the letters of YMDhms stand for a digit of that part of the time. */
static bool match_time(const char *word, const char *pattern, struct civil_time *civil)
{
    static const char LETTERS[] = "YMDhms";
    int *parts[] = {&civil->year, &civil->month,  &civil->day,
                    &civil->hour, &civil->minute, &civil->second};
    for (; *pattern; word++, pattern++) {
        const char *letter = strchr(LETTERS, *pattern);
        if (letter ? !isdigit((unsigned char)*word) : *word != *pattern)
            return false;
        if (letter)
            *parts[letter - LETTERS] = *parts[letter - LETTERS] * 10 + *word - '0';
    }
    return *word == '\0';
}

static utc_t local_to_utc(const struct civil_time *civil)
{
    struct tm local = {.tm_year = civil->year - 1900,
                       .tm_mon = civil->month - 1,
                       .tm_mday = civil->day,
                       .tm_hour = civil->hour,
                       .tm_min = civil->minute,
                       .tm_sec = civil->second,
                       .tm_isdst = -1};
    return mktime(&local) * UTC_SECOND;
}

static void read_start(const char *first, const char *second, bool by_gqrx,
                       struct stream_info *info)
{
    static const struct {
        const char *first, *second;
        bool local;
    } FORMS[] = {
        {"YYYYMMDD", "hhmmssZ", false},
        {"YYYYMMDD", "hhmmss", true},
        {"hh-mm-ss", "DD-MM-YYYY", true},
        {"YYYY-MM-DD", "hh-mm-ss", true},
    };
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        struct civil_time civil = {0};
        if (!match_time(first, FORMS[i].first, &civil) ||
            !match_time(second, FORMS[i].second, &civil) || !utc_from_civil(&civil, &info->start))
            continue;
        info->start_is_local = FORMS[i].local && !by_gqrx;
        if (info->start_is_local)
            info->start = local_to_utc(&civil);
    }
}

static void read_quantity(const char *word, struct stream_info *info)
{
    static const struct {
        const char *name;
        double scale;
        bool is_rate;
    } UNITS[] = {
        {"Hz", 1, false}, {"kHz", 1e3, false}, {"MHz", 1e6, false}, {"M", 1e6, false},
        {"k", 1e3, true}, {"sps", 1, true},    {"ksps", 1e3, true}, {"Msps", 1e6, true},
    };
    char *unit;
    double number = strtod(word, &unit);
    for (size_t i = 0; i < COUNT_OF(UNITS) && isdigit((unsigned char)word[0]); i++) {
        double value = number * UNITS[i].scale;
        /* No beacon is below 30 MHz; a name such as tone_400Hz means something else. */
        if (strcasecmp(unit, UNITS[i].name) == 0 && (UNITS[i].is_rate || value > 30e6) &&
            value < 1e11)
            *(UNITS[i].is_rate ? &info->rate_hz : &info->center_hz) = value;
    }
}

static void read_ending(const char *ending, struct stream_info *info)
{
    static const char *const ALIASES[][2] = {
        {"cfile", "cf32"}, {"fc32", "cf32"}, {"sc16", "cs16"}, {"sc8", "cs8"}};
    for (size_t i = 0; i < COUNT_OF(ALIASES); i++)
        if (strcasecmp(ending, ALIASES[i][0]) == 0)
            ending = ALIASES[i][1];
    sample_format_parse(ending, &info->format);
}

struct stream_info stream_info_from_name(const char *path)
{
    struct stream_info info = stream_info_unknown();
    struct words words;
    split(path, &words);
    read_ending(words.ending, &info);
    bool by_gqrx = false;
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        by_gqrx |= strcmp(word, "gqrx") == 0;
        read_start(word, words.items[i + 1], by_gqrx, &info);
        read_quantity(word, &info);
        /* gqrx_DATE_TIME_CENTRE_RATE_fc */
        double center_hz, rate_hz;
        if (i >= 2 && strcmp(word, "fc") == 0 && string_to_double(words.items[i - 1], &rate_hz) &&
            string_to_double(words.items[i - 2], &center_hz)) {
            info.center_hz = center_hz;
            info.rate_hz = rate_hz;
            sample_format_parse("cf32", &info.format);
        }
    }
    return info;
}
