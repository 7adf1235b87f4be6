#pragma once

#include "doppler/orbits/satellites.h"
#include "doppler/spans.h"
#include "protocols/burst.h"
#include "sql/db/page.h"

/* Stores the bursts that are new, marks those in `is_new`, and queues them for solving, in one
 * statement. A burst is a repeat when time, satellite, message, frequency and source are equal. */
bool store_bursts(struct db *db, const struct burst *bursts, size_t count, bool *is_new,
                  struct error *error);

/* `source` is NULL for any. */
bool store_page_bursts(struct db *db, struct page *page, const char *source,
                       struct burst_list *bursts, struct error *error);

/* Appends one beacon's earliest bursts that pass the filters of `span`, up to its limit. */
bool store_load_bursts(struct db *db, const struct page *span, struct burst_list *bursts,
                       struct error *error);

/* Appends other beacons' bursts that the receiver of one of `own` heard within `reach_s` of it. */
bool store_load_bursts_beside(struct db *db, const struct burst_list *own, double reach_s,
                              struct burst_list *others, struct error *error);

/* Appends the earliest bursts of each span, up to `limit`, to the list of the same index. */
bool store_load_burst_spans(struct db *db, const struct beacon_spans *spans, long limit,
                            struct burst_list *lists, struct error *error);

struct burst_count {
    int64_t count;
    utc_t first_burst, last_burst; /* UTC_UNKNOWN when there is none */
};

/* A source's records in a span, whose bounds may be UTC_UNKNOWN. */
bool store_count_bursts(struct db *db, const char *source, utc_t from, utc_t to,
                        struct burst_count *counted, struct error *error);

/* Inside a transaction, moves a source's bursts out of the record, and queues what was derived from
 * them. */
bool store_withdraw_bursts(struct db *db, const char *source, utc_t from, utc_t to, int64_t *count,
                           struct error *error);

/* Gives the bursts that were stored under a C/S number the NORAD number that the list now has. */
bool store_renumber_bursts(struct db *db, const struct satellite_list *satellites,
                           struct error *error);

/* Appends the records of whole rows of `bursts`, and releases the rows. */
void store_read_bursts(struct db_rows *rows, struct burst_list *bursts);

/* The message of a row with the columns `received` and `self_test`. */
struct message store_read_message(const struct db_rows *rows);
