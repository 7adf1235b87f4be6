#pragma once

/* Standard input a line at a time, as it comes, in any encoding that the file readers take. */

#include "ingest/text/lines.h"

typedef void line_handler(const struct line *line, void *context);

/* Flushes standard output before each wait, so that a program at the other end of a pipe gets its
 * answers. UTF-16 is read to its end first. False when the input is not text, or cannot be read. */
bool line_stream_read(line_handler *handler, void *context, struct error *error);
