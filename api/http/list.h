#pragma once

/* The answer to a request for a list: filters, cursor, and the forms as JSON, CSV or GeoJSON.
 *
 *     struct list list;
 *     if (!list_begin(request, &SHAPE, &list) || !store_page_things(db, &list.page, ...))
 *         return false;
 *     for (each thing)
 *         list_add(&list, form_thing(thing));
 *     return list_respond(request, &list);
 */

#include "api/http/request.h"
#include "sql/db/page.h"

enum {
    LIST_DEFAULT_LIMIT = 100,
    LIST_MAX_LIMIT = 1000,
};

/* Paths into a form are its members' names joined by dots. Both arrays end with NULL. */
struct list_shape {
    const char *name;              /* of the CSV file */
    const char *const *columns;    /* of the CSV file */
    const char *const *points;     /* objects with lat and lon, best first; NULL for no GeoJSON */
    bool takes_several_satellites; /* the route reads `satellite` itself */
};

enum list_format {
    LIST_JSON,
    LIST_CSV,
    LIST_GEOJSON,
};

struct list {
    struct page page;
    const struct list_shape *shape;
    enum list_format format;
    struct text items;
};

/* Reads limit, cursor, order, from, to, hex_id, satellite and format. Holds no memory yet. */
bool list_begin(struct request *request, const struct list_shape *shape, struct list *list);

/* Releases `form`. */
void list_add(struct list *list, json_t *form);

/* Answers with what was added and the cursor of `page.next`, and releases the list. */
bool list_respond(struct request *request, struct list *list);
