#pragma once

/* Every ID that a valid message has carried. */

#include "doppler/combine.h"
#include "protocols/beacon_search.h"
#include "sql/db/page.h"

struct beacon_summary {
    utc_t first_burst, last_burst;
    int64_t bursts;
    struct message latest; /* the latest valid message */
    bool located;
    struct combined_position position;
};

/* Release `items` with free(). */
struct beacon_list {
    struct beacon_summary *items;
    size_t count;
    size_t capacity;
};

/* In the order first heard. `search` is NULL for all. */
bool store_page_beacons(struct db *db, struct page *page, const struct beacon_search *search,
                        struct beacon_list *beacons, struct error *error);

/* One position for each ID. One of no passes is removed. */
bool store_combined_positions(struct db *db, const struct string_list *hex_ids,
                              const struct combined_position *positions, struct error *error);

/* Replaces the start of an ID by the whole, where just one beacon's ID begins so. */
bool store_complete_hex_id(struct db *db, char hex_id[HEX_ID_SIZE], struct error *error);
