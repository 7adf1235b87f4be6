#pragma once

/* A file's lines as UTF-8, whatever its encoding and line ends. UTF-8 is read in place and other
 * encodings a line at a time, so no file is ever copied. */

#include "base/text.h"

enum {
    LINE_MAX_BYTES = 64 << 10,
    /* A line that needs converting is cut here. Only a JSON array has cause to be this long. */
    LINE_MAX_CONVERTED_BYTES = 4 << 20,
};

/* Valid until the next line is read. It holds no NUL, and does not end in one. */
struct line {
    const char *text;
    size_t length;
    unsigned long number; /* from 1 */
    bool cut;
};

/* Assign a saved position to go back to it. */
struct line_position {
    const unsigned char *next;
    unsigned long number; /* of the line before */
};

struct lines {
    struct line_position position;
    const unsigned char *end;
    size_t unit_bytes; /* 2 for UTF-16, 4 for UTF-32 */
    bool big_endian;
    struct text converted;
};

/* Refuses workbooks and other files that are not text, with advice; there is then nothing to close.
 * In a file of single bytes, what is not UTF-8 is taken as Windows-1252. */
bool lines_open(struct lines *lines, const char *bytes, size_t size, struct error *error);
bool lines_open_with_xml(struct lines *lines, const char *bytes, size_t size, struct error *error);
bool lines_next(struct lines *lines, struct line *line);
void lines_close(struct lines *lines);

/* Goes on with more whole lines of the same stream. */
void lines_continue(struct lines *lines, const char *bytes, size_t size);

/* The first byte that is not a space or tab; 0 for a blank line. */
char line_first_character(const struct line *line);

/* Blank, or starting with #, // or a Markdown fence. */
bool line_is_comment(const struct line *line);

/* False, naming the limit, past LINE_MAX_BYTES. */
bool line_check_length(size_t length, struct error *error);

/* Replaces the buffer's content with the line, and returns it as a string. */
char *line_copy(const struct line *line, struct text *buffer);
