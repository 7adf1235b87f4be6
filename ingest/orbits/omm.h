#pragma once

/* An Orbit Mean-Elements Message (CCSDS 502.0), whatever form it came in. */

#include "ingest/orbits/parsed_sets.h"

enum omm_keyword {
    OMM_NORAD_CAT_ID,
    OMM_EPOCH,
    OMM_MEAN_MOTION,
    OMM_ECCENTRICITY,
    OMM_INCLINATION,
    OMM_RA_OF_ASC_NODE,
    OMM_ARG_OF_PERICENTER,
    OMM_MEAN_ANOMALY,
    OMM_BSTAR,
    OMM_FIRST_OPTIONAL,
    OMM_OBJECT_NAME = OMM_FIRST_OPTIONAL,
    OMM_REV_AT_EPOCH,
    OMM_EPHEMERIS_TYPE,
    OMM_MEAN_ELEMENT_THEORY,
    OMM_TIME_SYSTEM,
    OMM_REF_FRAME,
    OMM_CENTER_NAME,
    OMM_KEYWORD_COUNT,
};

extern const char *const OMM_KEYWORDS[OMM_KEYWORD_COUNT];

/* In either case. OMM_KEYWORD_COUNT for one that SGP4 does not need. */
enum omm_keyword omm_keyword_of(const char *name);

struct omm {
    const char *values[OMM_KEYWORD_COUNT]; /* "" where there is none */
    const char *units[OMM_KEYWORD_COUNT];  /* NULL or "" where none is stated */
};

bool omm_add(const struct omm *omm, unsigned long line, struct parsed_sets *parsed,
             struct error *error);

/* A message whose values come one by one. All zero is the empty draft. */
struct omm_draft {
    struct text values[OMM_KEYWORD_COUNT], units[OMM_KEYWORD_COUNT];
    unsigned long line; /* of its first value */
};

/* Append the value's text to `values[keyword]` afterwards. A keyword that the draft has already
 * starts the next message. */
void omm_draft_begin(struct omm_draft *draft, enum omm_keyword keyword, const char *unit,
                     unsigned long line, struct parsed_sets *parsed);

/* Adds the set or reports why not, and empties the draft. */
void omm_draft_end(struct omm_draft *draft, struct parsed_sets *parsed);
void omm_draft_discard(struct omm_draft *draft);
