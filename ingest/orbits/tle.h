#pragma once

#include "ingest/orbits/parsed_sets.h"
#include "ingest/text/lines.h"

/* Two- and three-line sets, in any mix and among any other text, or as Gpredict keeps them. */
void tle_read(struct lines *lines, struct parsed_sets *parsed);

/* A set that stands inside something else, at that line of its file. */
void tle_add(const char *name, const char *first, const char *second, unsigned long line,
             struct parsed_sets *parsed);
