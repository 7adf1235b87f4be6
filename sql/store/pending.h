#pragma once

/* The queue of solving work. It lives in the database, so a crash loses none of it and several
 * daemons can share it. */

#include "base/text.h"
#include "doppler/options.h"
#include "doppler/spans.h"
#include "sql/db/db.h"

/* Some of a beacon's bursts at one satellite, or at none in particular (norad 0). With
 * ANY_SATELLITE, only what their windows are solved with has changed. */
struct pending_span {
    char hex_id[HEX_ID_SIZE];
    uint32_t norad;
    utc_t first_burst, last_burst;
    bool new_bursts; /* false when only orbits, references or settings changed */
    bool corrected;  /* bursts or elements were withdrawn or replaced */
};

/* Waiting spans, by beacon, satellite and time. Release `items` with free(). */
struct claim {
    struct pending_span *items;
    size_t count;
    size_t capacity;
};

/* Inside a transaction, takes the earliest spans of the most urgent beacons that no other solver
 * has, and keeps those beacons until the transaction ends. No spans means no work. A rollback
 * returns them. */
bool store_claim_pending(struct db *db, struct claim *claim, struct error *error);

/* What the whole store holds, in so far as that says what a solver must load. */
struct store_outline {
    bool several_sources;
    bool downlinks;
    struct text corrections;      /* a mark that changes with the orbits, and with any withdrawal */
    struct text reference_totals; /* names the references that have bursts, and changes with them */
};

bool store_load_outline(struct db *db, const struct reference_list *references,
                        struct store_outline *outline, struct error *error);
void store_outline_free(struct store_outline *outline);

/* Inside a transaction, waits until no solver has the beacon, and keeps them from it. */
bool store_lock_beacon(struct db *db, const char *hex_id, struct error *error);

/* Queues the other beacons that the span's satellite heard during it. ANY_SATELLITE stands for all
 * but the low ones. */
bool store_queue_neighbours(struct db *db, struct beacon_span span,
                            const struct satellite_list *satellites, struct error *error);

bool store_queue_all(struct db *db, struct error *error);

/* Whether bursts of that time wait to be solved, of the beacon or of a reference. Solving a
 * reference's bursts queues the beacons that it calibrates. */
bool store_is_solving(struct db *db, const char *hex_id, const struct reference_list *references,
                      utc_t from, utc_t to, bool *solving, struct error *error);
