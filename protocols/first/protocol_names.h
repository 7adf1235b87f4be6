#pragma once

/* What the first-generation protocols are called. */

#include "protocols/first/first_generation.h"

/* One word for the command line, such as "standard-epirb". */
const char *protocol_name(enum protocol protocol);

/* A message's protocol as reports print it, such as "Serial user-location, PLB". */
void protocol_title(const struct bits *bits, char *title, size_t size);

/* "EPIRB", "ELT", "ELT(DT)", "PLB", "SSAS" or "system". NULL where the protocol does not say. */
const char *protocol_beacon_type(const struct bits *bits);
