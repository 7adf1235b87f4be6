#pragma once

/* Two-line element sets, with or without name lines, among any other text. */

#include "ingest/orbits/parsed_sets.h"
#include "ingest/text/lines.h"

void tle_read(struct lines *lines, struct parsed_sets *parsed);
