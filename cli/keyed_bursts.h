#pragma once

/* `simulate --keying`: a beacon's transmissions, from the log of what it did with its pins. */

#include "ingest/recordings/keying_log.h"
#include "protocols/burst.h"

/* Reads the log, whose time 0 is `start`, and appends a record of each whole message in it. False,
 * having said why, when the file is unusable or has none. */
bool keyed_bursts_load(const char *path, utc_t start, struct keying *keying,
                       struct burst_list *bursts);

/* The changes behind the record with this time. `*cursor` starts at 0, and times must not go back.
 */
bool keyed_bursts_find(const struct keying *keying, utc_t start, utc_t time, size_t *cursor,
                       struct keyed_burst *burst);
