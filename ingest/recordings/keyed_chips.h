#pragma once

/* A second-generation burst in a keying log. */

#include "ingest/recordings/keyed_burst.h"

/* If every chip of the changes is that of some message, fills in the message and the timing of the
 * rails, and moves the start and the end to those of the I rail's chips. */
void keyed_chips_read(struct keyed_burst *burst);
