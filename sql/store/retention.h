#pragma once

/* Deleting old bursts and what was derived from them. Everything heard during a campaign stays,
 * whichever beacon sent it: reference beacons and wrong IDs are evidence too. Element sets stay. */

#include "base/utc.h"
#include "sql/db/db.h"

struct sweep {
    utc_t before;
    utc_t reached; /* what is older and still there is protected */
    int64_t bursts_deleted;
};

struct sweep sweep_before(utc_t time);

/* One short transaction of a sweep. `more` says whether it needs another. */
bool store_sweep(struct db *db, struct sweep *sweep, bool *more, struct error *error);
