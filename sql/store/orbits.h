#pragma once

#include "doppler/orbits/elements.h"
#include "sql/db/db.h"

/* Stores the sets that are new, and queues the solutions for which one of them is now the nearest.
 * Runs its own transaction. */
bool store_orbits(struct db *db, const struct orbit_library *orbits, size_t *added,
                  struct error *error);

/* Adds every set of a satellite that is the nearest at some time from `from` to `to`. */
bool store_load_orbits(struct db *db, uint32_t norad, utc_t from, utc_t to,
                       struct orbit_library *orbits, struct error *error);

/* Adds each satellite's newest set. */
bool store_load_newest_orbits(struct db *db, struct orbit_library *orbits, struct error *error);

/* Adds one set a satellite a week: enough to tell which dates the stored orbits cover. */
bool store_sample_orbits(struct db *db, struct orbit_library *orbits, struct error *error);
