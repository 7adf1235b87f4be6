#include "ingest/text/lines.h"

#include <stdint.h>
#include <string.h>

#include "base/memory.h"
#include "ingest/text/unicode.h"

enum {
    SNIFFED_BYTES = 512,
    DOS_END_OF_FILE = 0x1A,
};

static bool starts_with(const char *bytes, size_t size, const char *prefix, size_t length)
{
    return size >= length && memcmp(bytes, prefix, length) == 0;
}

static bool refuse_known_formats(const char *bytes, size_t size, struct error *error)
{
    static const struct {
        const char *signature;
        const char *advice;
    } formats[] = {
        {"PK\x03\x04", "a workbook (.xlsx, .ods) or ZIP archive: save the sheet as CSV"},
        {"\xD0\xCF\x11\xE0", "an Excel workbook (.xls) or Word file: save the table as CSV"},
        {"\x1F\x8B", "compressed with gzip: unpack it first"},
        {"%PDF-", "a PDF file: copy the table into a spreadsheet and save it as CSV"},
        {"RIFF", "a recording: 'lut406 demod' turns it into burst records"},
        {"<!DOCTYPE", "a web page: save its table as CSV, or download the file itself"},
        {"{\\rtf", "rich text: save it as plain text or CSV"},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (starts_with(bytes, size, formats[i].signature, strlen(formats[i].signature)))
            return error_set(error, "this is %s", formats[i].advice);
    return true;
}

/* Returns the length of the byte-order mark. */
static size_t read_mark(struct lines *lines, const char *bytes, size_t size)
{
    static const struct {
        const char *mark;
        size_t length;
        bool big_endian;
    } marks[] = {
        {"\xFF\xFE\0\0", 4, false},
        {"\0\0\xFE\xFF", 4, true},
        {"\xFF\xFE", 2, false},
        {"\xFE\xFF", 2, true},
    };
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (starts_with(bytes, size, marks[i].mark, marks[i].length)) {
            lines->big_endian = marks[i].big_endian;
            return lines->unit_bytes = marks[i].length;
        }
    }
    return 0;
}

/* UTF-16 with no mark has a zero in every other byte, as these files are mostly ASCII. */
static void sniff_utf16(struct lines *lines, const char *bytes, size_t size)
{
    size_t zeros[2] = {0, 0}, sniffed = size < SNIFFED_BYTES ? size : SNIFFED_BYTES;
    if (sniffed == 0 || !memchr(bytes, 0, sniffed))
        return;
    for (size_t i = 0; i < sniffed; i++)
        zeros[i % 2] += bytes[i] == 0;
    bool big_endian = zeros[0] > zeros[1];
    if (zeros[!big_endian] > sniffed / 4 && zeros[big_endian] <= sniffed / 32) {
        lines->unit_bytes = 2;
        lines->big_endian = big_endian;
    }
}

bool lines_open(struct lines *lines, const char *bytes, size_t size, struct error *error)
{
    if (starts_with(bytes, size, "<?xml", strlen("<?xml")))
        return error_set(error, "this is XML: save a workbook as CSV; OMM is given with --orbits");
    return lines_open_with_xml(lines, bytes, size, error);
}

bool lines_open_with_xml(struct lines *lines, const char *bytes, size_t size, struct error *error)
{
    *lines = (struct lines){.unit_bytes = 1};
    if (size == 0)
        return true;
    if (!refuse_known_formats(bytes, size, error))
        return false;
    size_t mark = read_mark(lines, bytes, size);
    if (mark == 0 && !starts_with(bytes, size, "\uFEFF", 3))
        sniff_utf16(lines, bytes, size);
    lines_continue(lines, bytes + mark, size - mark);
    return true;
}

void lines_continue(struct lines *lines, const char *bytes, size_t size)
{
    if (lines->unit_bytes == 1 && size > 0 && bytes[size - 1] == DOS_END_OF_FILE)
        size--;
    lines->position.next = (const unsigned char *)bytes;
    lines->end = (const unsigned char *)bytes + size - size % lines->unit_bytes;
}

void lines_close(struct lines *lines)
{
    text_free(&lines->converted);
}

/* 0 past the end. */
static uint32_t unit_at(const struct lines *lines, const unsigned char *at, size_t index)
{
    size_t width = lines->unit_bytes;
    uint32_t unit = 0;
    if ((size_t)(lines->end - at) < (index + 1) * width)
        return 0;
    for (size_t i = 0; i < width; i++)
        unit = unit << 8 | at[index * width + (lines->big_endian ? i : width - 1 - i)];
    return unit;
}

/* Eight bytes at a time, while none is a control character or beyond ASCII. */
static const unsigned char *skip_printable(const unsigned char *at, const unsigned char *end)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    for (uint64_t word; end - at >= 8; at += 8) {
        memcpy(&word, at, sizeof word);
        if (((word - ones * ' ') | word) & ones * 0x80)
            break;
    }
    return at;
}

static const unsigned char *find_end_of_bytes(const unsigned char *at, const unsigned char *end,
                                              bool *is_utf8)
{
    *is_utf8 = true;
    while ((at = skip_printable(at, end)) < end && *at != '\n' && *at != '\r') {
        size_t length = *at < 0x80 ? 1 : unicode_utf8_length(at, (size_t)(end - at));
        *is_utf8 &= length > 0 && *at != 0;
        at += length > 0 ? length : 1;
    }
    return at;
}

static const unsigned char *find_end_of_units(const struct lines *lines, const unsigned char *at)
{
    for (; at < lines->end; at += lines->unit_bytes) {
        uint32_t unit = unit_at(lines, at, 0);
        if (unit == '\n' || unit == '\r')
            break;
    }
    return at;
}

/* CR CR LF is what a CR LF becomes when Windows converts it again. */
static size_t line_end_units(const struct lines *lines, const unsigned char *at)
{
    if (at == lines->end)
        return 0;
    if (unit_at(lines, at, 0) != '\r')
        return 1;
    if (unit_at(lines, at, 1) == '\n')
        return 2;
    return unit_at(lines, at, 1) == '\r' && unit_at(lines, at, 2) == '\n' ? 3 : 1;
}

static void convert(struct lines *lines, const unsigned char *at, const unsigned char *end,
                    struct line *line)
{
    struct text *converted = &lines->converted;
    converted->length = 0;
    for (; at < end && converted->length < LINE_MAX_CONVERTED_BYTES; at += lines->unit_bytes) {
        uint32_t code = unit_at(lines, at, 0);
        size_t utf8 = lines->unit_bytes == 1 ? unicode_utf8_length(at, (size_t)(end - at)) : 0;
        if (utf8 > 0) {
            text_append_bytes(converted, at, utf8);
            at += utf8 - 1;
            continue;
        }
        if (lines->unit_bytes == 1)
            code = unicode_from_windows_1252(*at);
        else if (lines->unit_bytes == 2 && unicode_join_surrogates(&code, unit_at(lines, at, 1)))
            at += lines->unit_bytes;
        unicode_append(converted, code);
    }
    line->text = converted->length ? converted->data : "";
    line->length = converted->length;
    line->cut = at < end;
}

bool lines_next(struct lines *lines, struct line *line)
{
    const unsigned char *start = lines->position.next;
    if (start == lines->end)
        return false;
    bool is_utf8 = false;
    const unsigned char *end = lines->unit_bytes == 1
                                   ? find_end_of_bytes(start, lines->end, &is_utf8)
                                   : find_end_of_units(lines, start);
    lines->position.next = end + line_end_units(lines, end) * lines->unit_bytes;
    *line =
        (struct line){(const char *)start, (size_t)(end - start), ++lines->position.number, false};
    if (!is_utf8)
        convert(lines, start, end, line);

    /* On any line: files that were joined keep their marks. */
    while (starts_with(line->text, line->length, "\xEF\xBB\xBF", 3)) {
        line->text += 3;
        line->length -= 3;
    }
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
    return size == 0 || *text == '#' || starts_with(text, size, "//", 2) ||
           starts_with(text, size, "```", 3);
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
