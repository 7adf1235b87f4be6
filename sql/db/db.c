#include "sql/db/db.h"

#include <assert.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "base/memory.h"
#include "sql/db/query.h"

enum {
    HURRIED_TIMEOUT_MS = 3000,
    WAIT_STEP_MS = 250,
};

struct db {
    PGconn *connection;
    int timeout_ms;
    const atomic_bool *hurry;
    bool transient_failure;
    bool abandoned; /* timed out, or no longer the primary */
};

bool db_check_conninfo(const char *conninfo, struct error *error)
{
    /* Like psql, libpq takes a bare word as the name of a database. */
    if (!strpbrk(conninfo, "=:"))
        return true;
    PQconninfoOption *options = PQconninfoParse(conninfo, NULL);
    bool readable = options != NULL;
    PQconninfoFree(options);
    return readable || error_set(error, "not a PostgreSQL connection string such as "
                                        "'host=db.example dbname=lut406 user=lut406'");
}

/* These errors reach clients, so the server's sockets and files, which PostgreSQL quotes, stay out
 * of them. Returns false. */
static bool fail_with(const char *message, struct error *error)
{
    struct text shown = {0};
    for (const char *end = message + strcspn(message, "\n"); message < end;) {
        const char *closing =
            *message == '"' ? memchr(message + 1, '"', (size_t)(end - message - 1)) : NULL;
        size_t length = closing ? (size_t)(closing + 1 - message) : 1;
        if (closing && memchr(message, '/', length))
            text_append(&shown, "(path not shown)");
        else
            text_append_bytes(&shown, message, length);
        message += length;
    }
    error_format(error, "database: %s", text_string(&shown));
    text_free(&shown);
    return false;
}

static bool fail_connection(struct db *db, struct error *error)
{
    db->transient_failure = db->abandoned = true;
    return fail_with(PQerrorMessage(db->connection), error);
}

struct db *db_connect(const char *conninfo, const atomic_bool *hurry, struct error *error)
{
    /* The connection string may override what stands before it, but not what follows. */
    const char *const keys[] = {
        "connect_timeout",  "keepalives_idle",      "keepalives_interval",
        "tcp_user_timeout", "target_session_attrs", "fallback_application_name",
        "dbname",           "client_encoding",      NULL};
    const char *const values[] = {"3",      "10",     "2",    "15000", "read-write",
                                  "lut406", conninfo, "UTF8", NULL};

    struct db *db = memory_zeroed(1, sizeof *db);
    db->connection = PQconnectdbParams(keys, values, true);
    db->timeout_ms = DB_DEFAULT_TIMEOUT_MS;
    db->hurry = hurry;
    bool connected = (PQstatus(db->connection) == CONNECTION_OK &&
                      PQsetnonblocking(db->connection, true) == 0) ||
                     fail_connection(db, error);
    if (connected && db_execute(db, "db.prepare_session", DB_NO_ARGS, error))
        return db;
    db_close(db);
    return NULL;
}

void db_close(struct db *db)
{
    if (db)
        PQfinish(db->connection);
    free(db);
}

void db_set_timeout(struct db *db, int timeout_ms)
{
    db->timeout_ms = timeout_ms;
}

bool db_failure_is_transient(const struct db *db)
{
    return db->transient_failure;
}

static bool socket_ready(const struct db *db, short events, int timeout_ms)
{
    struct pollfd socket = {.fd = PQsocket(db->connection), .events = events};
    int ready;
    do
        ready = poll(&socket, 1, timeout_ms);
    while (ready < 0 && errno == EINTR);
    return ready > 0;
}

/* libpq's own wait has no limit, and a server that has frozen must not take our threads with it. */
static bool await_socket(struct db *db, short events, struct error *error)
{
    for (int64_t waited_ms = WAIT_STEP_MS; !socket_ready(db, events, WAIT_STEP_MS);
         waited_ms += WAIT_STEP_MS) {
        int limit_ms = *db->hurry ? HURRIED_TIMEOUT_MS : db->timeout_ms;
        if (limit_ms > 0 && waited_ms >= limit_ms) {
            db->transient_failure = db->abandoned = true;
            return error_set(error, "database: no answer in %g s", (double)waited_ms / 1000);
        }
    }
    return true;
}

/* Waits until PQgetResult will not block. */
static bool await_result(struct db *db, struct error *error)
{
    int unsent;
    while ((unsent = PQflush(db->connection)) > 0 || (unsent == 0 && PQisBusy(db->connection))) {
        if (!await_socket(db, unsent ? POLLIN | POLLOUT : POLLIN, error))
            return false;
        if (!PQconsumeInput(db->connection))
            return fail_connection(db, error);
    }
    return unsent == 0 || fail_connection(db, error);
}

static bool check_result(struct db *db, const PGresult *result, struct error *error)
{
    ExecStatusType status = PQresultStatus(result);
    if (status == PGRES_COMMAND_OK || status == PGRES_TUPLES_OK)
        return true;
    const char *state = PQresultErrorField(result, PG_DIAG_SQLSTATE);
    if (!state)
        return fail_connection(db, error);

    /* The classes connection, rollback, resources, operator intervention and system error; then a
     * read-only server, a transaction that idled too long, and a lock that took too long. */
    static const char *const transient[] = {"08", "40",    "53",    "57",
                                            "58", "25006", "25P03", "55P03"};
    db->transient_failure = false;
    for (size_t i = 0; i < COUNT_OF(transient); i++)
        db->transient_failure |= strncmp(state, transient[i], strlen(transient[i])) == 0;
    db->abandoned = strcmp(state, "25006") == 0;
    return fail_with(PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY), error);
}

/* Reads the results of what was sent, and keeps the last: a failure ends the series. */
static bool collect(struct db *db, bool sent, struct db_rows *rows, struct error *error)
{
    *rows = (struct db_rows){.index = -1};
    bool answered = sent || fail_connection(db, error);
    while (answered && (answered = await_result(db, error))) {
        PGresult *next = PQgetResult(db->connection);
        if (!next)
            break;
        PQclear(rows->result);
        rows->result = next;
    }
    if (answered && check_result(db, rows->result, error)) {
        rows->count = PQntuples(rows->result);
        return true;
    }
    db_rows_free(rows);
    return false;
}

/* A copy of the named statement's text. */
static char *find_statement(const char *name)
{
    const char *dot = strchr(name, '.');
    char path[96], heading[96];
    assert(dot);
    snprintf(path, sizeof path, "sql/queries/%.*s.sql", (int)(dot - name), name);
    snprintf(heading, sizeof heading, "-- name: %s\n", dot + 1);
    const struct embedded_file *file = embedded_find(path);
    assert(file);
    const char *start = strstr(file->data, heading);
    assert(start);
    const char *end = strstr(start, "\n-- name: ");

    struct text statement = {0};
    text_append_bytes(&statement, start, end ? (size_t)(end - start) : strlen(start));
    return statement.data;
}

bool db_query(struct db *db, const char *name, struct db_arguments arguments, struct db_rows *rows,
              struct error *error)
{
    Oid types[DB_MAX_PARAMETERS];
    const char *values[DB_MAX_PARAMETERS];
    int sizes[DB_MAX_PARAMETERS], formats[DB_MAX_PARAMETERS];
    assert(arguments.count <= DB_MAX_PARAMETERS);
    for (int i = 0; i < arguments.count; i++) {
        types[i] = arguments.values[i].type;
        values[i] = db_value_string(&arguments.values[i]);
        sizes[i] = arguments.values[i].size;
        formats[i] = arguments.values[i].binary;
    }
    /* Not prepared, on purpose: planning with the values at hand folds away the filters that a
     * request does not use, such as `$1 IS NULL OR ...`. */
    char *statement = find_statement(name);
    bool sent = !db->abandoned && PQsendQueryParams(db->connection, statement, arguments.count,
                                                    types, values, sizes, formats, 0);
    free(statement);
    return collect(db, sent, rows, error);
}

bool db_execute_found(struct db *db, const char *name, struct db_arguments arguments, bool *found,
                      struct error *error)
{
    struct db_rows rows;
    bool done = db_query(db, name, arguments, &rows, error);
    *found = rows.count > 0;
    db_rows_free(&rows);
    return done;
}

bool db_execute(struct db *db, const char *name, struct db_arguments arguments, struct error *error)
{
    bool found;
    return db_execute_found(db, name, arguments, &found, error);
}

bool db_query_integer(struct db *db, const char *name, struct db_arguments arguments,
                      const char *column, int64_t *value, struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, name, arguments, &rows, error))
        return false;
    *value = db_next(&rows) ? db_get_integer(&rows, column) : 0;
    db_rows_free(&rows);
    return true;
}

bool db_query_one(struct db *db, const char *name, struct db_arguments arguments,
                  void (*read)(const struct db_rows *rows, void *item), void *item, bool *found,
                  struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, name, arguments, &rows, error))
        return false;
    *found = db_next(&rows);
    if (*found)
        read(&rows, item);
    db_rows_free(&rows);
    return true;
}

bool db_execute_script(struct db *db, const char *script, struct error *error)
{
    struct db_rows rows;
    bool done = collect(db, PQsendQuery(db->connection, script), &rows, error);
    db_rows_free(&rows);
    return done;
}

bool db_reset(struct db *db)
{
    struct error ignored;
    /* A server that is asked nothing speaks only to say goodbye. */
    if (db->abandoned || PQstatus(db->connection) != CONNECTION_OK || socket_ready(db, POLLIN, 0))
        return false;
    return PQtransactionStatus(db->connection) == PQTRANS_IDLE ||
           db_execute(db, "db.rollback", DB_NO_ARGS, &ignored);
}

bool db_begin(struct db *db, struct error *error)
{
    return db_execute(db, "db.begin", DB_NO_ARGS, error);
}

bool db_begin_snapshot(struct db *db, struct error *error)
{
    return db_execute(db, "db.begin_snapshot", DB_NO_ARGS, error);
}

bool db_end(struct db *db, bool succeeded, struct error *error)
{
    if (!succeeded) {
        db_reset(db);
        return false;
    }
    /* COMMIT would quietly roll back a transaction in which a statement had failed. */
    if (PQtransactionStatus(db->connection) != PQTRANS_INTRANS)
        return error_set(error, "database: the transaction was lost");
    return db_execute(db, "db.commit", DB_NO_ARGS, error);
}

bool db_check_writable(struct db *db, struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "db.writable", DB_NO_ARGS, &rows, error))
        return false;
    bool writable = db_next(&rows) && db_get_bool(&rows, "writable");
    db_rows_free(&rows);
    db->transient_failure = db->abandoned = !writable;
    return writable || error_set(error, "database: it is read-only");
}

bool db_notify(struct db *db, const struct string_list *notices, struct error *error)
{
    struct text array = {0};
    for (size_t i = 0; i < notices->count; i++)
        db_array_add(&array, db_text(notices->items[i]));
    bool done =
        notices->count == 0 || db_execute(db, "db.notify", DB_ARGS(db_array(&array)), error);
    text_free(&array);
    return done;
}

bool db_listen(struct db *db, struct error *error)
{
    return db_execute(db, "db.listen", DB_NO_ARGS, error);
}

bool db_await_notices(struct db *db, int timeout_ms, struct string_list *notices,
                      struct error *error)
{
    if (socket_ready(db, POLLIN, timeout_ms) && !PQconsumeInput(db->connection))
        return fail_connection(db, error);
    for (PGnotify *notice; (notice = PQnotifies(db->connection)); PQfreemem(notice))
        string_list_add(notices, "%s", notice->extra);
    return true;
}
