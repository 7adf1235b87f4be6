#include "sql/db/migrate.h"

#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "base/log.h"
#include "sql/db/query.h"

static const char FOLDER[] = "sql/migrations/";

/* 0 for a file that is no migration. */
static long version_of(const struct embedded_file *file)
{
    size_t length = strlen(FOLDER);
    return strncmp(file->path, FOLDER, length) == 0 ? strtol(file->path + length, NULL, 10) : 0;
}

static bool check_not_newer(struct db *db, struct error *error)
{
    long known = 0;
    for (const struct embedded_file *file = embedded_files; file->path; file++)
        if (version_of(file) > known)
            known = version_of(file);

    struct db_rows rows;
    if (!db_query(db, "migrations.newest", DB_NO_ARGS, &rows, error))
        return false;
    long stored = db_next(&rows) ? (long)db_get_integer(&rows, "version") : 0;
    db_rows_free(&rows);
    return stored <= known ||
           error_set(error,
                     "the database has schema version %ld, newer than this program's %ld: "
                     "upgrade lut406, or restore a backup made with this release",
                     stored, known);
}

static bool apply_if_missing(struct db *db, const struct embedded_file *file, struct error *error)
{
    bool missing;
    if (!db_execute_found(db, "migrations.record", DB_ARGS(db_integer(version_of(file))), &missing,
                          error))
        return false;
    if (!missing)
        return true;
    log_info("applying migration %s", file->path + strlen(FOLDER));
    return db_execute_script(db, file->data, error) || error_prefix(error, "%s", file->path);
}

static bool apply_all(struct db *db, struct error *error)
{
    if (!db_execute(db, "migrations.lock", DB_NO_ARGS, error) ||
        !db_execute(db, "migrations.create_table", DB_NO_ARGS, error) ||
        !check_not_newer(db, error))
        return false;
    for (const struct embedded_file *file = embedded_files; file->path; file++)
        if (version_of(file) > 0 && !apply_if_missing(db, file, error))
            return false;
    return true;
}

bool db_migrate(struct db *db, struct error *error)
{
    db_set_timeout(db, 0);
    return db_begin(db, error) && db_end(db, apply_all(db, error), error);
}
