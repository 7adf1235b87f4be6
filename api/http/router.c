#include "api/http/router.h"

#include <string.h>

#include "base/log.h"

#define ENTRY(name) extern const struct route routes_##name[];
#include "routes.inc"
#undef ENTRY

static const struct route *const tables[] = {
#define ENTRY(name) routes_##name,
#include "routes.inc"
    NULL,
};

/* A client should hear that the database hangs before it gives up itself. */
enum {
    STATEMENT_TIMEOUT_MS = 20000
};

static bool matches(const char *pattern, const char *path, struct string_list *values)
{
    while (*pattern) {
        if (*pattern != '{') {
            if (*pattern++ != *path++)
                return false;
            continue;
        }
        size_t name_length = strcspn(++pattern, "*}");
        size_t length = pattern[name_length] == '*' ? strlen(path) : strcspn(path, "/");
        if (length == 0)
            return false;
        string_list_add(values, "%.*s", (int)name_length, pattern);
        string_list_add(values, "%.*s", (int)length, path);
        pattern = strchr(pattern, '}') + 1;
        path += length;
    }
    return *path == '\0';
}

const struct route *router_find(struct request *request, const char *method)
{
    if (strcmp(method, MHD_HTTP_METHOD_HEAD) == 0)
        method = MHD_HTTP_METHOD_GET;
    struct text allowed = {0};
    for (const struct route *const *table = tables; *table; table++) {
        for (const struct route *route = *table; route->method; route++) {
            string_list_free(&request->path_values);
            if (!matches(route->pattern, request->path, &request->path_values))
                continue;
            if (strcmp(route->method, method) == 0) {
                text_free(&allowed);
                return route;
            }
            text_printf(&allowed, "%s%s", allowed.length ? ", " : "", route->method);
            if (strcmp(route->method, MHD_HTTP_METHOD_GET) == 0)
                text_append(&allowed, ", " MHD_HTTP_METHOD_HEAD);
        }
    }
    if (allowed.length > 0) {
        respond_problem(request, MHD_HTTP_METHOD_NOT_ALLOWED, "this route takes %s", allowed.data);
        respond_header(request, MHD_HTTP_HEADER_ALLOW, "%s", allowed.data);
    } else {
        respond_problem(request, MHD_HTTP_NOT_FOUND,
                        "no such route; /api/v1/openapi.json lists them");
    }
    text_free(&allowed);
    return NULL;
}

/* The cause may name hosts and users, so it is kept from callers with no token. */
static void refuse_for_database(const struct route *route, struct request *request)
{
    if (!request->db || db_failure_is_transient(request->db)) {
        respond_problem(request, MHD_HTTP_SERVICE_UNAVAILABLE, "%s",
                        route->access == ACCESS_OPEN ? "the database is not available"
                                                     : request->error.text);
        return;
    }
    log_error("%s %s: %s", route->method, route->pattern, request->error.text);
    respond_problem(request, MHD_HTTP_INTERNAL_SERVER_ERROR, "the daemon's log has the cause");
}

void router_run(const struct route *route, struct request *request)
{
    if (route->database == WITH_DB)
        request->db = db_pool_acquire(request->station->pool, &request->error);
    if (request->db)
        db_set_timeout(request->db, STATEMENT_TIMEOUT_MS);
    if (request->db || route->database == WITHOUT_DB)
        route->handle(request);
    if (!request->response)
        refuse_for_database(route, request);
    db_pool_release(request->station->pool, request->db);
    request->db = NULL;
}
