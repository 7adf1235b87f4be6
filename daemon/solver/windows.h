#pragma once

#include "daemon/service.h"
#include "sql/store/pending.h"

/* Solves again the DOA windows that the claim's spans touch, replaces their stored solutions, and
 * adds bursts and solutions to `solved`, which has the claim's beacons in its order. */
bool recompute_windows(struct db *db, const struct claim *claim,
                       const struct station_settings *settings, struct solved_list *solved,
                       struct error *error);
