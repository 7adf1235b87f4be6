#pragma once

/* Gathers the bytes of a stream into runs of numbered lines, in bounded memory. */

#include "base/text.h"

struct line_run {
    enum {
        LINES_WHOLE,    /* each ends in a line feed, however it ended in the stream */
        LINES_TOO_LONG, /* one line, of which `bytes` is the start; the rest is skipped */
        LINES_CUT_OFF,  /* one line, with which the stream ended */
    } kind;
    const char *bytes;
    size_t size;
    unsigned long first, last; /* their numbers in the stream, from 1 */
};

/* Start from all zero, and release `unread` with text_free. */
struct line_buffer {
    struct text unread;
    unsigned long count; /* of the lines that have been taken */
    bool skipping;
    bool after_cr;
};

/* Overwrites `bytes`. */
void line_buffer_add(struct line_buffer *buffer, char *bytes, size_t size);

/* What there is of whole lines, or else a line that can never become one; false for neither. The
 * run is valid until line_buffer_consume, which must come before the next line_buffer_add. */
bool line_buffer_take(struct line_buffer *buffer, bool ended, struct line_run *run);
void line_buffer_consume(struct line_buffer *buffer, const struct line_run *run);
