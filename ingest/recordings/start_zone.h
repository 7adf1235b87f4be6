#pragma once

/* The zone of a time in a recording's name that states none. */

#include <sys/stat.h>

#include "base/text.h"
#include "base/utc.h"

/* Turns `*start` from the clock as it is written into UTC, and notes how. That is by this
 * computer's zone, unless the file's own time shows another. `file` may be NULL, and `length_s`
 * NaN. False, naming --start, when it could be in two zones. */
bool start_zone_settle(utc_t *start, const struct stat *file, double length_s,
                       struct string_list *notes, struct error *error);
