#pragma once

/* The tile server behind the dashboard's maps. */

#include "base/text.h"

struct tile_settings {
    const char *url;         /* with {z}, {x} and {y}; NULL for none */
    const char *attribution; /* plain text; may be NULL */
    long max_zoom;
};

/* Whether `url` is a template whose server can be named in a content security policy. */
bool tiles_check_url(const char *url, struct error *error);

/* Appends that name: the scheme, host and port, with a wildcard for a leading {s}. */
void tiles_append_source(struct text *policy, const char *checked_url);
