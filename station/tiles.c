#include "station/tiles.h"

#include <string.h>

static const char SUBDOMAIN[] = "{s}.";

struct origin {
    int scheme_length; /* with "://" */
    bool any_subdomain;
    const char *host; /* with its port */
    int host_length;
};

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool parse_origin(const char *url, struct origin *origin)
{
    if (!starts_with(url, "https://") && !starts_with(url, "http://"))
        return false;
    const char *host = strchr(url, '/') + 2;
    origin->scheme_length = (int)(host - url);
    origin->any_subdomain = starts_with(host, SUBDOMAIN);
    origin->host = origin->any_subdomain ? host + strlen(SUBDOMAIN) : host;
    origin->host_length = (int)strspn(
        origin->host, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-.:");
    return origin->host_length > 0 && origin->host[origin->host_length] == '/';
}

/* Leaflet throws on any other. */
static bool check_placeholders(const char *url, struct error *error)
{
    for (const char *brace = url; (brace = strchr(brace, '{')); brace++)
        if (!starts_with(brace, "{-y}") &&
            !(brace[1] && strchr("zxysr", brace[1]) && brace[2] == '}'))
            return error_set(error, "only {z}, {x}, {y}, {-y}, {s} and {r} can be filled in");
    return true;
}

bool tiles_check_url(const char *url, struct error *error)
{
    struct origin origin;
    if (!parse_origin(url, &origin) || !strstr(url, "{z}") || !strstr(url, "{x}") ||
        !strstr(url, "y}"))
        return error_set(error, "expected a URL such as https://tiles.example/{z}/{x}/{y}.png");
    return check_placeholders(url, error);
}

void tiles_append_source(struct text *policy, const char *checked_url)
{
    struct origin origin;
    if (parse_origin(checked_url, &origin))
        text_printf(policy, "%.*s%s%.*s", origin.scheme_length, checked_url,
                    origin.any_subdomain ? "*." : "", origin.host_length, origin.host);
}
