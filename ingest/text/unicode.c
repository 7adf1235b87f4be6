#include "ingest/text/unicode.h"

#include <stdlib.h>
#include <string.h>
#include <unicode/ucnv.h>
#include <unicode/ustring.h>

#include "base/memory.h"

enum {
    MOST_GROWTH = 3 /* the bytes of UTF-8 that one byte can become */
};

/* Most files are ASCII, which ICU takes long over. */
static size_t skip_ascii_words(const char *bytes, size_t size)
{
    size_t done = 0;
    for (uint64_t word; size - done >= sizeof word; done += sizeof word) {
        memcpy(&word, bytes + done, sizeof word);
        if (word & UINT64_C(0x8080808080808080))
            break;
    }
    return done;
}

bool unicode_is_utf8(const char *bytes, size_t size)
{
    UErrorCode status = U_ZERO_ERROR;
    size_t ascii = skip_ascii_words(bytes, size);
    u_strFromUTF8(NULL, 0, NULL, bytes + ascii, (int32_t)(size - ascii), &status);
    return status != U_INVALID_CHAR_FOUND;
}

/* The statistical detectors of ICU and uchardet misread tables of numbers with one "µ" or "é". */
const char *unicode_encoding_of(const char *bytes, size_t size)
{
    UErrorCode status = U_ZERO_ERROR;
    const char *marked = ucnv_detectUnicodeSignature(bytes, (int32_t)size, NULL, &status);
    if (marked)
        return marked;
    return unicode_is_utf8(bytes, size) ? "UTF-8" : UNICODE_FALLBACK;
}

char *unicode_decode(const char *encoding, const char *bytes, size_t *size, struct error *error)
{
    UErrorCode status = U_ZERO_ERROR;
    size_t room = *size < INT32_MAX / MOST_GROWTH ? MOST_GROWTH * *size + 1 : INT32_MAX;
    char *text = memory_zeroed(room, 1);
    *size = (size_t)ucnv_convert("UTF-8", encoding, text, (int32_t)room, bytes, (int32_t)*size,
                                 &status);
    if (U_SUCCESS(status))
        return text;
    error_format(error, "cannot be read as %s: %s", encoding, u_errorName(status));
    free(text);
    return NULL;
}

/* Never longer than the character itself; NULL to keep that. */
static const char *simpler_form(UChar32 code)
{
    static const struct {
        UChar32 first, last;
        const char *form;
    } ranges[] = {
        {0x00A0, 0x00A0, " "}, {0x00AD, 0x00AD, ""},   {0x00B4, 0x00B4, "'"}, {0x00BA, 0x00BA, "°"},
        {0x02DA, 0x02DA, "°"}, {0x2000, 0x200A, " "},  {0x200B, 0x200F, ""},  {0x2010, 0x2015, "-"},
        {0x2018, 0x2019, "'"}, {0x201C, 0x201D, "\""}, {0x202A, 0x202E, ""},  {0x202F, 0x202F, " "},
        {0x2032, 0x2032, "'"}, {0x2033, 0x2033, "\""}, {0x2212, 0x2212, "-"}, {0x3000, 0x3000, " "},
        {0xFEFF, 0xFEFF, ""},
    };
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (code >= ranges[i].first && code <= ranges[i].last)
            return ranges[i].form;
    return NULL;
}

static bool is_blank(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

char *unicode_simplify(char *text)
{
    size_t next = skip_ascii_words(text, strcspn(text, "\n"));
    char *out = text + next;
    while (text[next]) {
        size_t start = next;
        UChar32 code;
        /* It stops at the NUL, which continues no character. */
        U8_NEXT((const uint8_t *)text, next, SIZE_MAX, code);
        const char *form = U8_IS_SINGLE(text[start]) ? NULL : simpler_form(code);
        if (form)
            out = mempcpy(out, form, strlen(form));
        else if (code == '\n')
            *out++ = ' ';
        else
            while (start < next)
                *out++ = text[start++];
    }
    while (out > text && is_blank(out[-1]))
        out--;
    *out = '\0';
    while (is_blank(*text))
        text++;
    return text;
}
