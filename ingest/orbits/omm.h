#pragma once

/* Orbit Mean-Elements Messages (CCSDS 502.0), in the JSON and CSV of CelesTrak and Space-Track. */

#include "ingest/orbits/parsed_sets.h"
#include "ingest/text/lines.h"

/* False, with `lines` where it was, when the file is in neither form. */
bool omm_read(struct lines *lines, struct parsed_sets *parsed);
