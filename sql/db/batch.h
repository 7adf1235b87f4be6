#pragma once

/* Many rows for one statement. Each column becomes an array parameter, which the statement takes
 * apart with unnest(). */

#include "sql/db/query.h"

/* All zero is the empty batch. */
struct db_batch {
    struct text columns[DB_MAX_PARAMETERS];
    int width;
    size_t count;
};

/* Copies the values. A value that is itself an array arrives as text. */
void db_batch_add(struct db_batch *batch, struct db_arguments row);

/* Both release the batch. An empty one runs nothing, and gives no rows. */
bool db_query_batch(struct db *db, const char *name, struct db_batch *batch, struct db_rows *rows,
                    struct error *error);
bool db_execute_batch(struct db *db, const char *name, struct db_batch *batch, struct error *error);
