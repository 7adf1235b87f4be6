#pragma once

/* Doppler curves as the STRF programs save them, with no header: a Modified Julian Date, a
 * frequency in hertz, a flux and the number of a site. */

#include "ingest/records/reading.h"
#include "ingest/text/lines.h"

/* Whether the first line that is no comment is such a point. Reads nothing. */
bool strf_is_next(struct lines *lines);

bool strf_read(struct reading *reading, struct lines *lines, struct error *error);
