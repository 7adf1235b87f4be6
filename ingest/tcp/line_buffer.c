#include "ingest/tcp/line_buffer.h"

#include <string.h>

#include "ingest/text/lines.h"

void line_buffer_add(struct line_buffer *buffer, char *bytes, size_t size)
{
    size_t kept = 0;
    for (size_t i = 0; i < size; i++) {
        bool is_cr = bytes[i] == '\r', is_lf = bytes[i] == '\n';
        if (buffer->skipping)
            buffer->skipping = !is_cr && !is_lf;
        else if (is_cr)
            bytes[kept++] = '\n';
        else if (!is_lf || !buffer->after_cr)
            bytes[kept++] = bytes[i];
        buffer->after_cr = is_cr;
    }
    text_append_bytes(&buffer->unread, bytes, kept);
}

bool line_buffer_take(struct line_buffer *buffer, bool ended, struct line_run *run)
{
    const char *bytes = text_string(&buffer->unread);
    size_t size = buffer->unread.length;
    const char *last_end = memrchr(bytes, '\n', size);
    if (last_end)
        *run = (struct line_run){.kind = LINES_WHOLE, .size = (size_t)(last_end + 1 - bytes)};
    else if (size > LINE_MAX_BYTES)
        *run = (struct line_run){.kind = LINES_TOO_LONG, .size = size};
    else if (ended && size > 0)
        *run = (struct line_run){.kind = LINES_CUT_OFF, .size = size};
    else
        return false;

    run->bytes = bytes;
    run->first = ++buffer->count;
    for (size_t i = 0; i + 1 < run->size; i++)
        buffer->count += bytes[i] == '\n';
    run->last = buffer->count;
    buffer->skipping = run->kind == LINES_TOO_LONG;
    return true;
}

/* The rest is copied to a new buffer, so that the start of a line does not keep a large run's
 * memory. */
void line_buffer_consume(struct line_buffer *buffer, const struct line_run *run)
{
    struct text rest = {0};
    if (buffer->unread.length > run->size)
        text_append_bytes(&rest, run->bytes + run->size, buffer->unread.length - run->size);
    text_free(&buffer->unread);
    buffer->unread = rest;
}
