#pragma once

#include <jansson.h>

/* Writes what json_dump_callback() does with JSON_COMPACT and 15 digits, several times as fast:
 * printf's exact arithmetic would cost as much as locating the beacon does. */
void dump_compact(json_t *value, json_dump_callback_t write, void *context);
