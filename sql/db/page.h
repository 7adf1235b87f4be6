#pragma once

/* One page of a list. Pages are found by the key of the row before them, not by counting, so a
 * page costs the same anywhere in a list of any length. */

#include "base/utc.h"
#include "protocols/message.h"
#include "sql/db/db.h"

/* A list uses the time and whichever other parts break its ties. */
struct page_key {
    utc_t time; /* UTC_UNKNOWN for no key */
    int64_t number;
    char text[HEX_ID_SIZE];
};

struct page {
    utc_t from, to;           /* both included; UTC_UNKNOWN for no bound */
    char hex_id[HEX_ID_SIZE]; /* "" for any */
    bool by_satellite;
    uint32_t norad;
    bool descending;
    long limit;
    struct page_key after;
    struct page_key next; /* set by the query; no key after the last page */
};

/* A filter on something that is true or false. */
enum truth_filter {
    ONLY_FALSE,
    ONLY_TRUE,
    EITHER,
};

/* The first `limit` rows, unfiltered. */
struct page page_first(long limit);

struct db_rows;

/* Runs a statement that takes $1 from, $2 to, $3 hex_id, $4 norad, $5 to $7 the key, $8 descending
 * and $9 the limit, and returns page_time and, where it uses them, page_number and page_text. */
bool db_query_page(struct db *db, const char *name, struct page *page, struct db_rows *rows,
                   struct error *error);

struct db_arguments;
struct db_value;

/* NULL for EITHER. */
struct db_value db_truth_filter(enum truth_filter filter);

/* The same, with a list's own filters as $10 and after. */
bool db_query_filtered_page(struct db *db, const char *name, struct page *page,
                            struct db_arguments filters, struct db_rows *rows, struct error *error);
