#include "ingest/orbits/omm.h"

#include "base/memory.h"
#include "ingest/text/dates.h"
#include "ingest/text/numbers.h"
#include "ingest/text/scan.h"
#include "ingest/text/unicode.h"

const char *const OMM_KEYWORDS[OMM_KEYWORD_COUNT] = {
    "NORAD_CAT_ID",        "EPOCH",        "MEAN_MOTION",
    "ECCENTRICITY",        "INCLINATION",  "RA_OF_ASC_NODE",
    "ARG_OF_PERICENTER",   "MEAN_ANOMALY", "BSTAR",
    "OBJECT_NAME",         "REV_AT_EPOCH", "EPHEMERIS_TYPE",
    "MEAN_ELEMENT_THEORY", "TIME_SYSTEM",  "REF_FRAME",
    "CENTER_NAME",
};

static const char *const UNITS[OMM_KEYWORD_COUNT] = {
    [OMM_MEAN_MOTION] = "rev/day",   [OMM_INCLINATION] = "deg",  [OMM_RA_OF_ASC_NODE] = "deg",
    [OMM_ARG_OF_PERICENTER] = "deg", [OMM_MEAN_ANOMALY] = "deg", [OMM_BSTAR] = "1/ER",
};

enum omm_keyword omm_keyword_of(const char *name)
{
    enum omm_keyword keyword = 0;
    while (keyword < OMM_KEYWORD_COUNT && strcasecmp(name, OMM_KEYWORDS[keyword]) != 0)
        keyword++;
    return keyword;
}

static bool check_theory(const struct omm *omm, struct error *error)
{
    static const struct {
        enum omm_keyword keyword;
        const char *usual, *also;
    } expected[] = {
        {OMM_EPHEMERIS_TYPE, "0", "2"}, {OMM_MEAN_ELEMENT_THEORY, "SGP4", "SGP/SGP4"},
        {OMM_TIME_SYSTEM, "UTC", ""},   {OMM_REF_FRAME, "TEME", ""},
        {OMM_CENTER_NAME, "EARTH", ""},
    };
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        const char *value = omm->values[expected[i].keyword];
        if (*value && strcasecmp(value, expected[i].usual) != 0 &&
            strcasecmp(value, expected[i].also) != 0 && strcmp(value, "0.0") != 0)
            return error_set(error, "%s is '%.40s', and SGP4 needs %s",
                             OMM_KEYWORDS[expected[i].keyword], value, expected[i].usual);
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
        [OMM_MEAN_MOTION] = &set->mean_motion_rev_per_day,
        [OMM_ECCENTRICITY] = &set->eccentricity,
        [OMM_INCLINATION] = &set->inclination_deg,
        [OMM_RA_OF_ASC_NODE] = &set->ascending_node_deg,
        [OMM_ARG_OF_PERICENTER] = &set->argument_of_perigee_deg,
        [OMM_MEAN_ANOMALY] = &set->mean_anomaly_deg,
        [OMM_BSTAR] = &set->bstar,
    };
    for (enum omm_keyword keyword = OMM_MEAN_MOTION; keyword <= OMM_BSTAR; keyword++) {
        struct number number;
        if (!number_parse(omm->values[keyword], &number) || *number.unit)
            return error_set(error, "%s: '%.60s' is not a number", OMM_KEYWORDS[keyword],
                             omm->values[keyword]);
        const char *unit = omm->units[keyword], *own = UNITS[keyword];
        if (own && unit && *unit && strcasecmp(unit, own) != 0)
            return error_set(error, "%s is in '%.40s', and OMM has it in %s", OMM_KEYWORDS[keyword],
                             unit, own);
        *targets[keyword] = number.value;
    }
    return true;
}

static bool read_whole(const struct omm *omm, enum omm_keyword keyword, long *value,
                       struct error *error)
{
    return !*omm->values[keyword] || number_parse_whole(omm->values[keyword], value) ||
           error_set(error, "%s: '%.60s' is not a whole number of up to nine digits",
                     OMM_KEYWORDS[keyword], omm->values[keyword]);
}

bool omm_add(const struct omm *omm, unsigned long line, struct parsed_sets *parsed,
             struct error *error)
{
    for (enum omm_keyword keyword = 0; keyword < OMM_FIRST_OPTIONAL; keyword++)
        if (!*omm->values[keyword])
            return error_set(error, "no %s", OMM_KEYWORDS[keyword]);
    struct element_set set = {0};
    long norad = 0;
    if (!check_theory(omm, error) || !read_whole(omm, OMM_NORAD_CAT_ID, &norad, error) ||
        !read_whole(omm, OMM_REV_AT_EPOCH, &set.revolution, error) ||
        !read_epoch(omm->values[OMM_EPOCH], &set.epoch, error) || !read_numbers(omm, &set, error))
        return false;
    set.norad = (uint32_t)norad;
    string_copy(set.name, sizeof set.name, omm->values[OMM_OBJECT_NAME]);
    parsed_sets_add(parsed, &set, line);
    return true;
}

void omm_draft_begin(struct omm_draft *draft, enum omm_keyword keyword, const char *unit,
                     unsigned long line, struct parsed_sets *parsed)
{
    if (draft->values[keyword].data)
        omm_draft_end(draft, parsed);
    if (!draft->line)
        draft->line = line;
    text_append(&draft->values[keyword], "");
    text_append(&draft->units[keyword], unit);
}

void omm_draft_end(struct omm_draft *draft, struct parsed_sets *parsed)
{
    struct omm omm;
    struct error error;
    for (size_t i = 0; i < OMM_KEYWORD_COUNT; i++) {
        omm.values[i] = draft->values[i].data ? unicode_simplify(draft->values[i].data) : "";
        omm.units[i] = draft->units[i].data;
    }
    if (draft->line && !omm_add(&omm, draft->line, parsed, &error))
        read_report_reject(parsed->report, draft->line, error.text);
    omm_draft_discard(draft);
}

void omm_draft_discard(struct omm_draft *draft)
{
    for (size_t i = 0; i < OMM_KEYWORD_COUNT; i++) {
        text_free(&draft->values[i]);
        text_free(&draft->units[i]);
    }
    *draft = (struct omm_draft){0};
}
