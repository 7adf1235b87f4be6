#pragma once

/* Precise orbits in the SP3 format of the IGS, versions a to d. */

#include "doppler/orbits/precise.h"
#include "ingest/report.h"
#include "ingest/text/lines.h"

/* Whether the next line opens such a file. Reads nothing. */
bool sp3_is_next(struct lines *lines);

/* Adds the positions of GPS, Galileo and BeiDou satellites, whose C/S numbers are 300, 400 and 600
 * plus their codes. False when the file has none. */
bool sp3_read(struct lines *lines, struct precise_orbits *orbits, struct read_report *report,
              struct error *error);
