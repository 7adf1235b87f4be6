#pragma once

/* Turns the queue of pending bursts into stored solutions: some beacons a transaction. */

#include "daemon/daemon.h"

/* Queues every solution again if the options, or the release, are not those of the last start. */
bool solver_adopt_settings(struct db *db, const struct locate_options *options,
                           struct error *error);

void solver_start(struct daemon *daemon);
