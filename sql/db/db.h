#pragma once

/* Connections to PostgreSQL and their transactions. A connection serves one thread at a time. */

#include <stdatomic.h>

#include "base/text.h"

struct db;

/* Whether libpq can read the string. The error never quotes it: it may hold a password. */
bool db_check_conninfo(const char *conninfo, struct error *error);

/* Of several hosts, takes the one that accepts writes. Once `*hurry` is set, by any thread, the
 * connection waits only a few seconds for any answer. */
struct db *db_connect(const char *conninfo, const atomic_bool *hurry, struct error *error);
void db_close(struct db *db);

/* How long a statement may take before the connection is given up; 0 for no limit. */
void db_set_timeout(struct db *db, int timeout_ms);
enum {
    DB_DEFAULT_TIMEOUT_MS = 60000
};

/* Whether the last failure lay with the server (gone, full, read-only, overloaded), so that the
 * same request may succeed later. */
bool db_failure_is_transient(const struct db *db);

/* Rolls back an open transaction. False when the connection is of no more use. */
bool db_reset(struct db *db);

bool db_begin(struct db *db, struct error *error);

/* A transaction whose statements all see the same data. */
bool db_begin_snapshot(struct db *db, struct error *error);

/* Commits if `succeeded`, and otherwise rolls back and keeps the error:
 * `return db_begin(db, error) && db_end(db, work(db, error), error);` */
bool db_end(struct db *db, bool succeeded, struct error *error);

bool db_check_writable(struct db *db, struct error *error);

/* Messages to every daemon on this database, sent when the transaction commits. Each is shorter
 * than DB_NOTICE_MAX_BYTES. */
enum {
    DB_NOTICE_MAX_BYTES = 8000
};
bool db_notify(struct db *db, const struct string_list *notices, struct error *error);
bool db_listen(struct db *db, struct error *error);

/* Adds the notices that arrive within the time, returning at the first. */
bool db_await_notices(struct db *db, int timeout_ms, struct string_list *notices,
                      struct error *error);
