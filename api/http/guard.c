#include "api/http/guard.h"

#include <arpa/inet.h>
#include <string.h>
#include <strings.h>

static bool listed(const struct string_list *list, const char *text)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcasecmp(list->items[i], text) == 0)
            return true;
    return false;
}

/* A page can point a name of its own at 127.0.0.1, but cannot make the browser send ours. */
static bool is_our_host(const struct guard *guard, const char *host)
{
    char name[256];
    if (!string_copy(name, sizeof name, host))
        return false;
    char *colon = strrchr(name, ':');
    if (colon && !strchr(colon, ']'))
        *colon = '\0';
    struct in_addr address;
    if (inet_pton(AF_INET, name, &address) == 1 &&
        ntohl(address.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET)
        return true;
    return strcasecmp(name, "localhost") == 0 || strcmp(name, "[::1]") == 0 ||
           listed(&guard->hosts, name);
}

static bool is_same_origin(const char *origin, const char *host)
{
    const char *authority = strstr(origin, "://");
    return host && authority && strcasecmp(authority + 3, host) == 0;
}

static bool is_allowed_origin(const struct guard *guard, const char *origin)
{
    return origin && (listed(&guard->origins, origin) || listed(&guard->origins, "*"));
}

static bool answer_preflight(struct request *request)
{
    respond_empty(request);
    respond_header(request, "Access-Control-Allow-Methods", "GET, POST, PUT, PATCH, DELETE");
    respond_header(request, "Access-Control-Allow-Headers", "Authorization, Content-Type");
    respond_header(request, "Access-Control-Max-Age", "600");
    return false;
}

bool guard_check_site(const struct guard *guard, struct request *request, const char *method)
{
    const char *host = request_header(request, MHD_HTTP_HEADER_HOST);
    const char *origin = request_header(request, MHD_HTTP_HEADER_ORIGIN);
    bool preflight = origin && strcmp(method, MHD_HTTP_METHOD_OPTIONS) == 0;
    bool open = guard->tokens.count == 0;
    if (open && host && !is_our_host(guard, host))
        return request_refuse(request, MHD_HTTP_FORBIDDEN,
                              "the Host '%s' is not loopback; set tokens, or [http] allowed_host",
                              host);
    if ((open || preflight) && origin && !is_same_origin(origin, host) &&
        !is_allowed_origin(guard, origin))
        return request_refuse(request, MHD_HTTP_FORBIDDEN,
                              "the Origin '%s' is not among [http] cors_origin", origin);
    return !preflight || answer_preflight(request);
}

bool guard_check_token(const struct guard *guard, struct request *request, enum access needed)
{
    unsigned grants =
        tokens_grant(&guard->tokens, request_header(request, MHD_HTTP_HEADER_AUTHORIZATION));
    request->grants = grants;
    if ((grants & needed) == needed)
        return true;
    const char *role = needed == ACCESS_READ     ? "a read or admin"
                       : needed == ACCESS_INGEST ? "an ingest or admin"
                                                 : "an admin";
    respond_problem(request, grants ? MHD_HTTP_FORBIDDEN : MHD_HTTP_UNAUTHORIZED,
                    "this needs %s token, as 'Authorization: Bearer TOKEN'", role);
    respond_header(request, MHD_HTTP_HEADER_WWW_AUTHENTICATE, "Bearer realm=\"lut406\"");
    return false;
}

static void add_default(struct request *request, const char *name, const char *value)
{
    if (!MHD_get_response_header(request->response, name))
        respond_header(request, name, "%s", value);
}

void guard_add_headers(const struct guard *guard, struct request *request)
{
    add_default(request, "Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'");
    add_default(request, MHD_HTTP_HEADER_CACHE_CONTROL, "no-store");
    add_default(request, "X-Content-Type-Options", "nosniff");
    if (guard->origins.count > 0)
        add_default(request, MHD_HTTP_HEADER_VARY, "Origin");
    const char *origin = request_header(request, MHD_HTTP_HEADER_ORIGIN);
    if (is_allowed_origin(guard, origin)) {
        add_default(request, "Access-Control-Allow-Origin",
                    listed(&guard->origins, origin) ? origin : "*");
        add_default(request, "Access-Control-Expose-Headers",
                    "Link, Location, Retry-After, Content-Disposition");
    }
}
