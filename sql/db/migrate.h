#pragma once

#include "sql/db/db.h"

/* Applies the files of sql/migrations/ that the database lacks, in one transaction and under a
 * lock, so daemons may start together. Refuses a database that a later release has written. */
bool db_migrate(struct db *db, struct error *error);
