#pragma once

/* A file's lines as UTF-8, whatever its encoding and line ends. UTF-8 is read in place. */

#include "base/text.h"

enum {
    LINE_MAX_BYTES = 64 << 10,
};

/* Valid until the next line is read. It holds no NUL, and does not end in one. */
struct line {
    const char *text;
    size_t length;
    unsigned long number; /* from 1 */
};

/* Assign a saved position to go back to it. */
struct line_position {
    const char *next;
    unsigned long number; /* of the line before */
};

struct lines {
    struct line_position position;
    const char *end;
    char *decoded;        /* the whole text, unless it is read in place */
    struct text repaired; /* the last line that had a NUL */
    bool is_fallback;     /* it is not Unicode, so its code page is assumed */
};

/* Refuses workbooks and other files that are not text, with advice; there is then nothing to close.
 */
bool lines_open(struct lines *lines, const char *bytes, size_t size, struct error *error);
bool lines_open_with_xml(struct lines *lines, const char *bytes, size_t size, struct error *error);

/* For a piece of a stream, whose first bytes say nothing of its encoding or format. */
bool lines_open_as(struct lines *lines, const char *encoding, const char *bytes, size_t size,
                   struct error *error);

bool lines_next(struct lines *lines, struct line *line);

/* The same, past blank lines. */
bool lines_next_filled(struct lines *lines, struct line *line);
void lines_close(struct lines *lines);

/* Appends all of a file's lines, with line feeds between, for a parser that takes a string. */
bool lines_join(const struct text *file, struct text *joined, struct error *error);

/* The same for the lines that are left. */
void lines_append_rest(struct lines *lines, struct text *joined);

/* The first byte that is not a space or tab; 0 for a blank line. */
char line_first_character(const struct line *line);

/* Blank, or starting with #, // or a Markdown fence. */
bool line_is_comment(const struct line *line);

/* False, naming the limit, past LINE_MAX_BYTES. */
bool line_check_length(size_t length, struct error *error);

/* Replaces the buffer's content with the line, and returns it as a string. */
char *line_copy(const struct line *line, struct text *buffer);
