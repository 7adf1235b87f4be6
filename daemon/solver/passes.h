#pragma once

/* Solves again the events that some pending bursts belong to, from all that the store holds of
 * them, so that the result is that of `locate` on a file of every burst, in any order. */

#include "daemon/service.h"
#include "sql/store/pending.h"

/* Inside the claim's transaction. Replaces the stored solutions, and appends to `solved`, which has
 * an item for each beacon of the claim, in its order. */
bool recompute_passes(struct db *db, const struct claim *claim,
                      const struct station_settings *settings, struct solved_list *solved,
                      struct error *error);
