#pragma once

/* A bounded set of connections that threads borrow. Connections are made when needed and dropped
 * when they fail, so the pool follows a server that restarts or a standby that is promoted. */

#include "sql/db/db.h"

struct db_pool;

struct db_pool *db_pool_open(const char *conninfo, size_t size);
void db_pool_close(struct db_pool *pool);

/* For a daemon that is stopping: from now on, no connection waits long for the server. */
void db_pool_hurry(struct db_pool *pool);

/* A connection that is not borrowed: close it with db_close, before the pool. */
struct db *db_pool_connect(struct db_pool *pool, struct error *error);

/* NULL when the database is away, or every connection stays busy for some seconds. */
struct db *db_pool_acquire(struct db_pool *pool, struct error *error);

/* Rolls back what was left open. Takes NULL. */
void db_pool_release(struct db_pool *pool, struct db *db);
