#pragma once

/* The stored passes tell of their sources' clocks, and so bear on those that one source reported.
 * These functions run in a claim's transaction, and `touched` has what it solves. */

#include "doppler/leo/known_clocks.h"
#include "doppler/spans.h"
#include "sql/db/db.h"

/* Sorted. There are none when all the clocks of that time agree. */
bool store_load_known_clocks(struct db *db, const struct beacon_spans *touched,
                             struct known_clocks *known, struct error *error);

/* Replaces the `stale` solutions by those that were solved with the clocks `loaded`, and queues the
 * passes of whose clock more or less is then known. */
bool store_replace_timed_solutions(struct db *db, const struct beacon_spans *touched,
                                   const struct known_clocks *loaded,
                                   const struct beacon_spans *stale,
                                   const struct solution_list *solutions, struct error *error);
