#include "ingest/orbits/omm.h"

#include "base/memory.h"
#include "ingest/text/cells.h"
#include "ingest/text/dates.h"
#include "ingest/text/json.h"
#include "ingest/text/numbers.h"
#include "ingest/text/scan.h"
#include "ingest/text/unicode.h"

enum {
    SEARCHED_LINES = 100
};

enum keyword {
    NORAD_CAT_ID,
    EPOCH,
    MEAN_MOTION,
    ECCENTRICITY,
    INCLINATION,
    RA_OF_ASC_NODE,
    ARG_OF_PERICENTER,
    MEAN_ANOMALY,
    BSTAR,
    FIRST_OPTIONAL,
    OBJECT_NAME = FIRST_OPTIONAL,
    REV_AT_EPOCH,
    EPHEMERIS_TYPE,
    MEAN_ELEMENT_THEORY,
    TIME_SYSTEM,
    REF_FRAME,
    KEYWORD_COUNT,
};

static const char *const KEYWORDS[KEYWORD_COUNT] = {
    "NORAD_CAT_ID",        "EPOCH",        "MEAN_MOTION",
    "ECCENTRICITY",        "INCLINATION",  "RA_OF_ASC_NODE",
    "ARG_OF_PERICENTER",   "MEAN_ANOMALY", "BSTAR",
    "OBJECT_NAME",         "REV_AT_EPOCH", "EPHEMERIS_TYPE",
    "MEAN_ELEMENT_THEORY", "TIME_SYSTEM",  "REF_FRAME",
};

/* Values by keyword; "" where there is none. */
struct omm {
    const char *values[KEYWORD_COUNT];
};

static bool check_theory(const struct omm *omm, struct error *error)
{
    static const struct {
        enum keyword keyword;
        const char *usual, *also;
    } expected[] = {
        {EPHEMERIS_TYPE, "0", "2"},
        {MEAN_ELEMENT_THEORY, "SGP4", "SGP/SGP4"},
        {TIME_SYSTEM, "UTC", ""},
        {REF_FRAME, "TEME", ""},
    };
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        const char *value = omm->values[expected[i].keyword];
        if (*value && strcasecmp(value, expected[i].usual) != 0 &&
            strcasecmp(value, expected[i].also) != 0 && strcmp(value, "0.0") != 0)
            return error_set(error, "%s is '%.40s', and SGP4 needs %s",
                             KEYWORDS[expected[i].keyword], value, expected[i].usual);
    }
    return true;
}

/* A spreadsheet drops the seconds, and each is 7 km along the track. */
static bool read_epoch(const char *text, utc_t *epoch, struct error *error)
{
    struct written_time written;
    if (!written_time_parse(text, &written, error))
        return error_prefix(error, "EPOCH");
    return (written.date == DATE_CERTAIN && written.has_seconds &&
            written_time_to_utc(&written, DATE_ORDER_UNKNOWN, epoch)) ||
           error_set(error, "EPOCH: '%.60s' is not a full time such as 2026-04-01T11:06:31.161888",
                     text);
}

static bool read_numbers(const struct omm *omm, struct element_set *set, struct error *error)
{
    double *const targets[] = {
        [MEAN_MOTION] = &set->mean_motion_rev_per_day,
        [ECCENTRICITY] = &set->eccentricity,
        [INCLINATION] = &set->inclination_deg,
        [RA_OF_ASC_NODE] = &set->ascending_node_deg,
        [ARG_OF_PERICENTER] = &set->argument_of_perigee_deg,
        [MEAN_ANOMALY] = &set->mean_anomaly_deg,
        [BSTAR] = &set->bstar,
    };
    for (enum keyword keyword = MEAN_MOTION; keyword <= BSTAR; keyword++) {
        struct number number;
        if (!number_parse(omm->values[keyword], &number) || *number.unit)
            return error_set(error, "%s: '%.60s' is not a number", KEYWORDS[keyword],
                             omm->values[keyword]);
        *targets[keyword] = number.value;
    }
    return true;
}

static bool read_whole(const struct omm *omm, enum keyword keyword, long *value,
                       struct error *error)
{
    return !*omm->values[keyword] || number_parse_whole(omm->values[keyword], value) ||
           error_set(error, "%s: '%.60s' is not a whole number of up to nine digits",
                     KEYWORDS[keyword], omm->values[keyword]);
}

static bool add_set(const struct omm *omm, unsigned long line, struct parsed_sets *parsed,
                    struct error *error)
{
    for (enum keyword keyword = 0; keyword < FIRST_OPTIONAL; keyword++)
        if (!*omm->values[keyword])
            return error_set(error, "no %s", KEYWORDS[keyword]);
    struct element_set set = {0};
    long norad = 0;
    if (!check_theory(omm, error) || !read_whole(omm, NORAD_CAT_ID, &norad, error) ||
        !read_whole(omm, REV_AT_EPOCH, &set.revolution, error) ||
        !read_epoch(omm->values[EPOCH], &set.epoch, error) || !read_numbers(omm, &set, error))
        return false;
    set.norad = (uint32_t)norad;
    string_copy(set.name, sizeof set.name, omm->values[OBJECT_NAME]);
    parsed_sets_add(parsed, &set, line);
    return true;
}

static const json_t *member_in_any_case(json_t *object, const char *name)
{
    const char *key;
    json_t *value;
    json_object_foreach (object, key, value) {
        if (strcasecmp(key, name) == 0)
            return value;
    }
    return NULL;
}

static void read_json(struct lines *lines, struct parsed_sets *parsed)
{
    struct json_objects objects = {.lines = lines};
    struct text buffers[KEYWORD_COUNT] = {0};
    while (json_objects_next(&objects)) {
        struct error error;
        struct omm omm;
        json_t *object = json_object_parse(objects.object.data, objects.object.length, &error);
        for (size_t i = 0; i < KEYWORD_COUNT; i++) {
            const char *text =
                json_value_text(member_in_any_case(object, KEYWORDS[i]), &buffers[i]);
            omm.values[i] = text ? text : "";
        }
        if (!object || !add_set(&omm, objects.line, parsed, &error))
            read_report_reject(parsed->report, objects.line, error.text);
        json_decref(object);
    }
    for (size_t i = 0; i < KEYWORD_COUNT; i++)
        text_free(&buffers[i]);
    json_objects_close(&objects, parsed->report);
}

struct omm_header {
    int delimiter;
    size_t width;
    size_t columns[KEYWORD_COUNT]; /* CELLS_MAX where there is none */
};

/* "Mean motion" is MEAN_MOTION too. */
static bool names_keyword(const char *name, const char *keyword)
{
    for (; *name && *keyword; name++, keyword++)
        if (strncasecmp(name, keyword, 1) != 0 && !(*keyword == '_' && strchr(" -", *name)))
            return false;
    return !*name && !*keyword;
}

static bool read_header(struct cells *cells, struct omm_header *header)
{
    header->width = cells->count;
    for (size_t keyword = 0; keyword < KEYWORD_COUNT; keyword++) {
        header->columns[keyword] = CELLS_MAX;
        for (size_t i = 0; i < cells->count; i++)
            if (names_keyword(unicode_simplify(cells->items[i].text), KEYWORDS[keyword]))
                header->columns[keyword] = i;
    }
    return header->columns[EPOCH] < CELLS_MAX && header->columns[MEAN_MOTION] < CELLS_MAX;
}

static bool find_header(struct lines *lines, struct cells *cells, struct omm_header *header)
{
    struct error error;
    for (struct line_position start = lines->position; start.number < SEARCHED_LINES;
         start = lines->position) {
        for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
            struct line line;
            lines->position = start;
            if (!lines_next(lines, &line))
                return false;
            header->delimiter = (unsigned char)*delimiter;
            if (cells_split(cells, lines, &line, header->delimiter, &error) &&
                read_header(cells, header))
                return true;
        }
    }
    return false;
}

static bool read_row(struct cells *cells, const struct omm_header *header, unsigned long line,
                     struct parsed_sets *parsed, struct error *error)
{
    struct omm omm;
    bool empty = true;
    for (size_t i = 0; i < KEYWORD_COUNT; i++) {
        size_t column = header->columns[i];
        omm.values[i] = column < cells->count ? unicode_simplify(cells->items[column].text) : "";
        empty &= !*omm.values[i];
    }
    if (empty || names_keyword(omm.values[EPOCH], KEYWORDS[EPOCH]))
        return true;
    while (cells->count > header->width && !*cells->items[cells->count - 1].text)
        cells->count--;
    if (cells->count != header->width)
        return error_set(error, "%zu cells, and the header has %zu", cells->count, header->width);
    return add_set(&omm, line, parsed, error);
}

static bool read_table(struct lines *lines, struct parsed_sets *parsed)
{
    struct cells cells = {0};
    struct omm_header header = {0};
    struct error error;
    bool is_table = find_header(lines, &cells, &header);
    for (struct line line; is_table && lines_next(lines, &line);)
        if (!line_is_comment(&line) &&
            (!cells_split(&cells, lines, &line, header.delimiter, &error) ||
             !read_row(&cells, &header, line.number, parsed, &error)))
            read_report_reject(parsed->report, line.number, error.text);
    cells_free(&cells);
    return is_table;
}

static bool is_json(struct lines *lines)
{
    for (struct line line; lines_next(lines, &line);)
        if (!line_is_comment(&line))
            return line_first_character(&line) == '{' || json_starts_document(&line);
    return false;
}

bool omm_read(struct lines *lines, struct parsed_sets *parsed)
{
    struct line_position start = lines->position;
    bool json = is_json(lines);
    lines->position = start;
    if (json)
        read_json(lines, parsed);
    else if (!read_table(lines, parsed)) {
        lines->position = start;
        return false;
    }
    return true;
}
