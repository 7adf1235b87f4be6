#pragma once

/* Small steps through a string. Each moves the cursor only when it succeeds. ASCII only, so the
 * locale plays no part. */

#include <stdbool.h>
#include <string.h>
#include <strings.h>

static inline bool scan_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool scan_is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline char scan_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline size_t scan_count_digits(const char *text)
{
    size_t count = 0;
    while (scan_is_digit(text[count]))
        count++;
    return count;
}

static inline bool scan_character(const char **cursor, char c)
{
    bool found = **cursor == c;
    *cursor += found;
    return found;
}

static inline bool scan_one_of(const char **cursor, const char *characters)
{
    bool found = **cursor && strchr(characters, **cursor);
    *cursor += found;
    return found;
}

static inline bool scan_blanks(const char **cursor)
{
    const char *start = *cursor;
    while (**cursor == ' ' || **cursor == '\t')
        (*cursor)++;
    return *cursor > start;
}

/* In either case. */
static inline bool scan_text(const char **cursor, const char *text)
{
    if (*text && scan_lower(**cursor) != scan_lower(*text))
        return false;
    size_t length = strlen(text);
    bool found = strncasecmp(*cursor, text, length) == 0;
    *cursor += found ? length : 0;
    return found;
}

/* The same, where no letter follows. */
static inline bool scan_word(const char **cursor, const char *word)
{
    const char *after = *cursor;
    if (!scan_text(&after, word) || scan_is_letter(*after))
        return false;
    *cursor = after;
    return true;
}

/* Exactly `count` digits, up to nine. */
static inline bool scan_digits(const char **cursor, size_t count, int *value)
{
    int number = 0;
    for (size_t i = 0; i < count; i++) {
        if (!scan_is_digit((*cursor)[i]))
            return false;
        number = number * 10 + ((*cursor)[i] - '0');
    }
    *cursor += count;
    *value = number;
    return true;
}

/* In a list with a space on both sides of each word. */
static inline bool scan_is_listed(const char *list, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = list; length > 0 && (at = strstr(at, word)); at++)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}
