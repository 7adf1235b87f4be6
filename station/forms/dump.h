#pragma once

#include <jansson.h>

/* Writes what json_dump_callback() does with JSON_COMPACT and 15 digits, but faster. It is kept for
 * `make bench BENCH=location_speed`: with jansson's writer, `locate --json` takes 22 % longer. */
void dump_compact(json_t *value, json_dump_callback_t write, void *context);
