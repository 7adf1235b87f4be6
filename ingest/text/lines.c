#include "ingest/text/lines.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "ingest/text/unicode.h"

enum {
    SEARCHED_BYTES = 512, /* at a time, for the end of a line */
    DOS_END_OF_FILE = 0x1A,
};

static const char BYTE_ORDER_MARK[] = "\uFEFF";

static bool starts_with(const char *bytes, size_t size, const char *prefix)
{
    size_t length = strlen(prefix);
    return size >= length && memcmp(bytes, prefix, length) == 0;
}

/* A character of UTF-16 in either byte order, of which one byte is zero. */
static bool is_wide_ascii(const char bytes[2])
{
    return (bytes[0] == 0) != (bytes[1] == 0);
}

static bool refuse_known_formats(const char *bytes, size_t size, struct error *error)
{
    static const struct {
        const char *signature;
        const char *advice;
    } formats[] = {
        {"PK\x03\x04", "a workbook or a ZIP archive, where text is needed"},
        {"\xD0\xCF\x11\xE0", "an Excel workbook (.xls) or Word file: save the table as CSV"},
        {"\x1F\x8B", "compressed with gzip: unpack it first"},
        {"%PDF-", "a PDF file: copy the table into a spreadsheet and save it as CSV"},
        {"RIFF", "a recording: 'lut406 demod' turns it into burst records"},
        {"<!DOCTYPE", "a web page: save its table as CSV, or download the file itself"},
        {"{\\rtf", "rich text: save it as plain text or CSV"},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (starts_with(bytes, size, formats[i].signature))
            return error_set(error, "this is %s", formats[i].advice);
    if (size >= 4 && is_wide_ascii(bytes) && is_wide_ascii(bytes + 2))
        return error_set(error, "this is UTF-16 with no byte-order mark: save it as UTF-8");
    return true;
}

bool lines_open(struct lines *lines, const char *bytes, size_t size, struct error *error)
{
    if (starts_with(bytes, size, "<?xml"))
        return error_set(error, "this is XML: save a workbook as CSV; OMM is given with --orbits");
    return lines_open_with_xml(lines, bytes, size, error);
}

bool lines_open_with_xml(struct lines *lines, const char *bytes, size_t size, struct error *error)
{
    return refuse_known_formats(bytes, size, error) &&
           lines_open_as(lines, unicode_encoding_of(bytes, size), bytes, size, error);
}

bool lines_open_as(struct lines *lines, const char *encoding, const char *bytes, size_t size,
                   struct error *error)
{
    *lines = (struct lines){0};
    if (size == 0)
        return true;
    lines->is_fallback = strcmp(encoding, UNICODE_FALLBACK) == 0;
    if (strcmp(encoding, "UTF-8") != 0 || !unicode_is_utf8(bytes, size))
        bytes = lines->decoded = unicode_decode(encoding, bytes, &size, error);
    if (!bytes)
        return false;
    if (size > 0 && bytes[size - 1] == DOS_END_OF_FILE)
        size--;
    lines->position.next = bytes;
    lines->end = bytes + size;
    return true;
}

bool lines_next_filled(struct lines *lines, struct line *line)
{
    while (lines_next(lines, line))
        if (line_first_character(line))
            return true;
    return false;
}

void lines_close(struct lines *lines)
{
    free(lines->decoded);
    text_free(&lines->repaired);
}

/* In steps, so that a file with only one kind of line end is not searched whole for the other. */
static const char *find_line_end(const char *at, const char *end)
{
    while (at < end) {
        size_t size = end - at < SEARCHED_BYTES ? (size_t)(end - at) : SEARCHED_BYTES;
        const char *line_feed = memchr(at, '\n', size);
        const char *carriage_return = memchr(at, '\r', line_feed ? (size_t)(line_feed - at) : size);
        if (carriage_return || line_feed)
            return carriage_return ? carriage_return : line_feed;
        at += size;
    }
    return end;
}

/* CR CR LF is what a CR LF becomes when Windows converts it again. */
static size_t line_end_length(const char *at, size_t size)
{
    if (starts_with(at, size, "\r\r\n"))
        return 3;
    if (starts_with(at, size, "\r\n"))
        return 2;
    return size > 0 ? 1 : 0;
}

/* A logger that loses power leaves NULs, which would hide the rest of the line from its reader. */
static void replace_nuls(struct line *line, struct text *repaired)
{
    repaired->length = 0;
    for (size_t i = 0; i < line->length; i++)
        if (line->text[i])
            text_append_bytes(repaired, line->text + i, 1);
        else
            text_append(repaired, "\uFFFD");
    line->text = repaired->data;
    line->length = repaired->length;
}

bool lines_next(struct lines *lines, struct line *line)
{
    const char *start = lines->position.next;
    if (start == lines->end)
        return false;
    const char *end = find_line_end(start, lines->end);
    lines->position.next = end + line_end_length(end, (size_t)(lines->end - end));

    /* On any line: files that were joined keep their marks. */
    while (starts_with(start, (size_t)(end - start), BYTE_ORDER_MARK))
        start += strlen(BYTE_ORDER_MARK);
    *line = (struct line){start, (size_t)(end - start), ++lines->position.number};
    if (memchr(line->text, 0, line->length))
        replace_nuls(line, &lines->repaired);
    return true;
}

void lines_append_rest(struct lines *lines, struct text *joined)
{
    for (struct line line; lines_next(lines, &line);) {
        text_append(joined, line.number > 1 ? "\n" : "");
        text_append_bytes(joined, line.text, line.length);
    }
}

bool lines_join(const struct text *file, struct text *joined, struct error *error)
{
    struct lines lines;
    if (!lines_open(&lines, text_string(file), file->length, error))
        return false;
    lines_append_rest(&lines, joined);
    lines_close(&lines);
    return true;
}

char line_first_character(const struct line *line)
{
    for (size_t i = 0; i < line->length; i++)
        if (line->text[i] != ' ' && line->text[i] != '\t')
            return line->text[i];
    return 0;
}

bool line_is_comment(const struct line *line)
{
    const char *text = line->text, *end = text + line->length;
    while (text < end && (*text == ' ' || *text == '\t'))
        text++;
    size_t size = (size_t)(end - text);
    return size == 0 || *text == '#' || starts_with(text, size, "//") ||
           starts_with(text, size, "```");
}

bool line_check_length(size_t length, struct error *error)
{
    return length <= LINE_MAX_BYTES ||
           error_set(error, "the line is longer than the limit of %d KiB", LINE_MAX_BYTES >> 10);
}

char *line_copy(const struct line *line, struct text *buffer)
{
    buffer->length = 0;
    text_append_bytes(buffer, line->text, line->length);
    return buffer->data;
}
