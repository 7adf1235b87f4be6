#pragma once

/* Running the statements of sql/queries/; for the files of this folder only. A statement's name is
 * FILE.NAME, from the "-- name: NAME" line above it, and values reach it only as parameters. */

#include <libpq-fe.h>

#include "sql/db/db.h"
#include "sql/db/value.h"

enum {
    DB_MAX_PARAMETERS = 32
};

struct db_arguments {
    const struct db_value *values;
    int count;
};

#define DB_ARGS(...)                                                                               \
    ((struct db_arguments){(const struct db_value[]){__VA_ARGS__},                                 \
                           sizeof((const struct db_value[]){__VA_ARGS__}) /                        \
                               sizeof(struct db_value)})
#define DB_NO_ARGS ((struct db_arguments){NULL, 0})

/* On success, step through `rows` with db_next and release them with db_rows_free. */
bool db_query(struct db *db, const char *name, struct db_arguments arguments, struct db_rows *rows,
              struct error *error);

/* A column of the first row; 0 without a row. */
bool db_query_integer(struct db *db, const char *name, struct db_arguments arguments,
                      const char *column, int64_t *value, struct error *error);

/* Has `read` fill `item` from the first row, if there is one. */
bool db_query_one(struct db *db, const char *name, struct db_arguments arguments,
                  void (*read)(const struct db_rows *rows, void *item), void *item, bool *found,
                  struct error *error);

/* For a statement whose rows are not wanted. */
bool db_execute(struct db *db, const char *name, struct db_arguments arguments,
                struct error *error);

/* The same, and says whether it returned any row. */
bool db_execute_found(struct db *db, const char *name, struct db_arguments arguments, bool *found,
                      struct error *error);

/* Several statements of our own, such as a migration. */
bool db_execute_script(struct db *db, const char *script, struct error *error);
