#pragma once

/* The stored passes tell of their sources' clocks, and so bear on those that one source reported.
 * Both functions run in a claim's transaction, and `touched` has what it solves. */

#include "doppler/leo/known_clocks.h"
#include "doppler/spans.h"
#include "sql/db/db.h"

/* Sorted. There are none when all the clocks of that time agree. */
bool store_load_known_clocks(struct db *db, const struct beacon_spans *touched,
                             struct known_clocks *known, struct error *error);

/* Once `solutions` are stored, queues the passes of whose clock more or less is known than
 * `before`. */
bool store_queue_by_known_clocks(struct db *db, const struct beacon_spans *touched,
                                 const struct known_clocks *before,
                                 const struct solution_list *solutions, struct error *error);
