#include "cli/line_stream.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    CHUNK_BYTES = 64 << 10,
    MOST_WAITING_BYTES = 256 << 20,
};

struct stream {
    struct text waiting;
    struct lines lines;
    bool ended;
};

/* Reads up to a line feed or the end. `*whole` is the length of the whole lines now waiting. */
static bool fill(struct stream *stream, size_t *whole, struct error *error)
{
    char chunk[CHUNK_BYTES];
    for (*whole = 0; *whole == 0 && !stream->ended;) {
        fflush(stdout);
        ssize_t count = read(STDIN_FILENO, chunk, sizeof chunk);
        if (count < 0)
            return error_set(error, "%s", strerror(errno));
        text_append_bytes(&stream->waiting, chunk, (size_t)count);
        if (stream->waiting.length > MOST_WAITING_BYTES)
            return error_set(error, "more than %d MiB in one line, or of UTF-16",
                             MOST_WAITING_BYTES >> 20);
        const char *line_feed = memrchr(chunk, '\n', (size_t)count);
        stream->ended = count == 0;
        if (stream->ended)
            *whole = stream->waiting.length;
        else if (line_feed)
            *whole = stream->waiting.length - (size_t)(chunk + count - line_feed - 1);
    }
    return true;
}

static bool read_lines(struct stream *stream, line_handler *handler, void *context,
                       struct error *error)
{
    size_t whole;
    if (!fill(stream, &whole, error))
        return false;
    if (stream->lines.position.number > 0)
        lines_continue(&stream->lines, stream->waiting.data, whole);
    else if (!lines_open(&stream->lines, stream->waiting.data, whole, error))
        return false;
    if (stream->lines.unit_bytes > 1 && !stream->ended)
        return true;
    for (struct line line; lines_next(&stream->lines, &line);)
        handler(&line, context);
    text_consume(&stream->waiting, whole);
    return true;
}

bool line_stream_read(line_handler *handler, void *context, struct error *error)
{
    struct stream stream = {0};
    bool readable = true;
    while (readable && !stream.ended && !ferror(stdout))
        readable = read_lines(&stream, handler, context, error);
    lines_close(&stream.lines);
    text_free(&stream.waiting);
    return readable;
}
