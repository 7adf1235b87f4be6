#pragma once

/* Whether the rows of a table that lack a date can be told their days. The times alone cannot show
 * a whole day without rows, nor tell a long gap from rows out of order. Pass numbers can, and so
 * can the places of relayed bursts. */

#include "ingest/records/reading.h"
#include "ingest/table/table.h"

/* Reads the rest of the table, and leaves `reading` as it is. False, naming the line, when a row's
 * day is open. */
bool bare_days_check(const struct reading *reading, struct table *table, struct error *error);
