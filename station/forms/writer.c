#include "station/forms/writer.h"

#include <math.h>
#include <string.h>

/* Up to here a double holds every digit. */
#define GREATEST_DIGITS 1e15

enum {
    MEMBER_SIZE = 64
};

/* A member is put together from its end, and appended at once. */
struct member_text {
    char bytes[MEMBER_SIZE];
    size_t start;
};

static void prepend(struct member_text *member, char byte)
{
    member->bytes[--member->start] = byte;
}

static void prepend_digits(struct member_text *member, uint64_t digits, int decimals)
{
    for (int place = 0; digits > 0 || place <= decimals; place++, digits /= 10) {
        if (place == decimals && place > 0)
            prepend(member, '.');
        prepend(member, (char)('0' + digits % 10));
    }
}

static void append_member(struct text *text, const char *key, struct member_text *member)
{
    if (key) {
        size_t length = strlen(key);
        prepend(member, ':');
        prepend(member, '"');
        member->start -= length;
        memcpy(member->bytes + member->start, key, length);
        prepend(member, '"');
    }
    const char *last = text->length > 0 ? text->data + text->length - 1 : "[";
    if (*last != '{' && *last != '[')
        prepend(member, ',');
    text_append_bytes(text, member->bytes + member->start, sizeof member->bytes - member->start);
}

static struct member_text empty_member(void)
{
    return (struct member_text){.start = MEMBER_SIZE};
}

void writer_open(struct text *text, const char *key, char bracket)
{
    struct member_text member = empty_member();
    prepend(&member, bracket);
    append_member(text, key, &member);
}

void writer_close(struct text *text, char bracket)
{
    text_append_bytes(text, &bracket, 1);
}

void writer_number(struct text *text, const char *key, double value, int decimals)
{
    static const double scales[] = {1, 10, 100, 1e3, 1e4};
    double scaled = round(value * scales[decimals]);
    if (decimals == 0 || !(fabs(scaled) < GREATEST_DIGITS)) {
        writer_form(text, key, form_number(value, decimals));
        return;
    }
    uint64_t digits = (uint64_t)fabs(scaled);
    for (; decimals > 1 && digits % 10 == 0; decimals--)
        digits /= 10;
    struct member_text member = empty_member();
    prepend_digits(&member, digits, decimals);
    if (scaled < 0)
        prepend(&member, '-');
    append_member(text, key, &member);
}

void writer_count(struct text *text, const char *key, unsigned count)
{
    struct member_text member = empty_member();
    prepend_digits(&member, count, 0);
    append_member(text, key, &member);
}

void writer_word(struct text *text, const char *key, const char *word)
{
    if (!*word) {
        writer_form(text, key, json_null());
        return;
    }
    writer_open(text, key, '"');
    text_append(text, word);
    writer_close(text, '"');
}

void writer_form(struct text *text, const char *key, json_t *form)
{
    struct member_text member = empty_member();
    append_member(text, key, &member);
    form_append(text, form);
}
