#include "ingest/orbits/sp3.h"

#include <erfa.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum {
    TIME_SYSTEM_COLUMN = 9, /* counted from 0, in the first line that starts with %c */
    FIRST_COORDINATE_COLUMN = 4,
    COORDINATE_WIDTH = 14,
    MANOEUVRE_COLUMN = 78,
};

#define LEAST_RADIUS_KM 10e3
#define GREATEST_RADIUS_KM 50e3

/* BeiDou's repeaters are in medium orbits, and its codes have also stood for satellites above. */
#define GREATEST_MEDIUM_RADIUS_KM 35e3

/* Each scale is ahead of UTC by this, plus TAI - UTC if it is atomic. Versions a and b leave
 * "ccc" there, and are in GPS time. The IGS means by GLO the UTC of GLONASS, not Moscow time. */
static const struct time_system {
    const char *name;
    bool atomic;
    int ahead_s;
} TIME_SYSTEMS[] = {
    {"GPS", true, -19}, {"ccc", true, -19}, {"GAL", true, -19},
    {"QZS", true, -19}, {"IRN", true, -19}, {"BDT", true, -33},
    {"TAI", true, 0},   {"UTC", false, 0},  {"GLO", false, 0},
};

struct sp3_reader {
    struct precise_orbits *orbits;
    const struct time_system *system; /* NULL until the header names it */
    utc_t epoch;                      /* UTC_UNKNOWN after a damaged one */
    bool system_read, ended;
};

bool sp3_is_next(struct lines *lines)
{
    struct line_position start = lines->position;
    struct line line;
    bool found;
    while ((found = lines_next(lines, &line)) && !line_first_character(&line))
        continue;
    bool opens = found && line.length > 7 && line.text[0] == '#' && strchr("abcd", line.text[1]) &&
                 strchr("PV", line.text[2]) && strchr("12", line.text[3]);
    lines->position = start;
    return opens;
}

static bool read_time_system(struct sp3_reader *reader, const char *text, struct error *error)
{
    /* The second such line is unused. */
    if (reader->system_read)
        return true;
    reader->system_read = true;
    const char *name = text + strnlen(text, TIME_SYSTEM_COLUMN);
    for (size_t i = 0; i < COUNT_OF(TIME_SYSTEMS) && !reader->system; i++)
        if (strncmp(name, TIME_SYSTEMS[i].name, 3) == 0)
            reader->system = &TIME_SYSTEMS[i];
    return reader->system || error_set(error, "the time system '%.3s' is not known", name);
}

/* The second round looks the leap seconds up by the UTC of the first, for the midnight of a leap.
 */
static utc_t to_utc(const struct time_system *system, utc_t written)
{
    utc_t time = written - system->ahead_s * UTC_SECOND;
    for (int round = 0; round < 2 && system->atomic; round++) {
        struct civil_time civil = utc_to_civil(time);
        double leap_s = 0;
        eraDat(civil.year, civil.month, civil.day, 0, &leap_s);
        time = utc_add_seconds(written, -leap_s - system->ahead_s);
    }
    return time;
}

static bool read_epoch(struct sp3_reader *reader, char *text, struct error *error)
{
    double numbers[6];
    bool whole = reader->system != NULL;
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        const char *start = text;
        numbers[i] = strtod(start, &text);
        whole = whole && text > start && numbers[i] >= 0 && numbers[i] < (i ? 61 : 2200);
    }
    reader->epoch = UTC_UNKNOWN;
    if (reader->system_read && !reader->system)
        return true; /* reported once, at the header */
    if (!whole)
        return error_set(error, "not an epoch such as '*  2023  8 12  0 15  0.00000000' below a "
                                "header; its positions are left out");
    const struct civil_time civil = {
        (int)numbers[0], (int)numbers[1], (int)numbers[2], (int)numbers[3], (int)numbers[4], 0, 0};
    utc_t minute;
    if (!utc_from_civil(&civil, &minute))
        return error_set(error, "this epoch does not exist; its positions are left out");
    reader->epoch = to_utc(reader->system, utc_add_seconds(minute, numbers[5]));
    return true;
}

static bool read_column(const char *text, size_t start, size_t width, double *value)
{
    char cell[COORDINATE_WIDTH + 1] = "";
    return strlen(text) >= start + width &&
           string_to_double(memcpy(cell, text + start, width), value);
}

static bool read_position(struct sp3_reader *reader, const char *text, struct error *error)
{
    unsigned hundreds = text[1] == 'G' || text[1] == ' ' ? 300
                        : text[1] == 'E'                 ? 400
                        : text[1] == 'C'                 ? 600
                                                         : 0;
    if (!hundreds || reader->epoch == UTC_UNKNOWN)
        return true;
    double code, km[3];
    bool read = read_column(text, 2, 2, &code) && code >= 1 && code < 100;
    for (size_t i = 0; i < COUNT_OF(km) && read; i++)
        read = read_column(text, FIRST_COORDINATE_COLUMN + i * COORDINATE_WIDTH, COORDINATE_WIDTH,
                           &km[i]);
    if (!read)
        return error_set(error, "not a satellite's code and three coordinates of %d columns",
                         COORDINATE_WIDTH);
    struct vector position_km = {km[0], km[1], km[2]};
    double radius_km = vector_length(position_km);
    /* Zero is the format's way to say that there is no position. */
    if (radius_km == 0)
        return true;
    if (radius_km < LEAST_RADIUS_KM || radius_km > GREATEST_RADIUS_KM)
        return error_set(error, "%.3s is %.0f km from the Earth's centre", text + 1, radius_km);
    bool manoeuvring = strlen(text) > MANOEUVRE_COLUMN && text[MANOEUVRE_COLUMN] == 'M';
    if (manoeuvring || radius_km > GREATEST_MEDIUM_RADIUS_KM)
        return true;
    *LIST_APPEND(reader->orbits) = (struct precise_point){hundreds + (unsigned)code, reader->epoch,
                                                          vector_scale(position_km, 1000)};
    return true;
}

static bool read_line(struct sp3_reader *reader, char *text, struct error *error)
{
    /* Files may have been joined. */
    if (text[0] == '#' && text[1] && strchr("abcd", text[1]))
        *reader = (struct sp3_reader){.orbits = reader->orbits, .epoch = UTC_UNKNOWN};
    reader->ended |= strncmp(text, "EOF", 3) == 0;
    if (strncmp(text, "%c", 2) == 0)
        return read_time_system(reader, text, error);
    if (*text == '*')
        return read_epoch(reader, text + 1, error);
    return *text != 'P' || read_position(reader, text, error);
}

bool sp3_read(struct lines *lines, struct precise_orbits *orbits, struct read_report *report,
              struct error *error)
{
    struct sp3_reader reader = {.orbits = orbits, .epoch = UTC_UNKNOWN};
    size_t before = orbits->count, first_rejection = report->rejections.count;
    struct text buffer = {0};
    for (struct line line; lines_next(lines, &line);) {
        struct error fault;
        if (!read_line(&reader, line_copy(&line, &buffer), &fault))
            read_report_reject(report, line.number, fault.text);
    }
    text_free(&buffer);
    if (orbits->count == before && report->rejections.count > first_rejection)
        return error_set(error, "this SP3 file has no usable position; line %lu: %s",
                         report->rejections.items[first_rejection].line,
                         report->rejections.items[first_rejection].reason);
    if (orbits->count == before)
        return error_set(
            error, "this SP3 file has no usable position of a GPS, Galileo or BeiDou satellite");
    if (!reader.ended)
        string_list_add(&report->notes, "the SP3 file has no line EOF, so it may be cut short");
    precise_orbits_sort(orbits);
    return true;
}
