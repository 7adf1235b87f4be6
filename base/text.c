#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static void reserve(struct text *text, size_t extra)
{
    size_t needed = text->length + extra + 1;
    if (text->data && needed <= text->capacity)
        return;
    text->capacity = needed > 2 * text->capacity ? needed + 63 : 2 * text->capacity;
    text->data = memory_resize(text->data, text->capacity, 1);
}

void text_append_bytes(struct text *text, const void *bytes, size_t length)
{
    reserve(text, length);
    if (length > 0)
        memcpy(text->data + text->length, bytes, length);
    text->length += length;
    text->data[text->length] = '\0';
}

void text_append(struct text *text, const char *string)
{
    text_append_bytes(text, string, strlen(string));
}

void text_vprintf(struct text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    reserve(text, 64);
    size_t room = text->capacity - text->length;
    int length = vsnprintf(text->data + text->length, room, format, arguments);
    if (length >= 0 && (size_t)length >= room) {
        reserve(text, (size_t)length);
        vsnprintf(text->data + text->length, (size_t)length + 1, format, again);
    }
    va_end(again);
    text->length += length > 0 ? (size_t)length : 0;
    text->data[text->length] = '\0';
}

void text_printf(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

void text_append_html(struct text *text, const char *string)
{
    while (*string) {
        size_t plain = strcspn(string, "&<>\"'");
        text_append_bytes(text, string, plain);
        string += plain;
        if (*string)
            text_printf(text, "&#%d;", *string++);
    }
}

void text_append_csv(struct text *text, const char *string)
{
    char first = string[strspn(string, " ")];
    /* Semicolons and tabs are quoted too: spreadsheets in some locales split on them. */
    bool quoted = strpbrk(string, ",;\t\"\r\n") != NULL;
    if (quoted)
        text_append(text, "\"");
    if (first && strchr("=+-@\t\r\n", first))
        text_append(text, "'");
    for (; *string; string++)
        text_append_bytes(text, *string == '"' ? "\"\"" : string, *string == '"' ? 2 : 1);
    if (quoted)
        text_append(text, "\"");
}

void text_append_url(struct text *text, const char *string)
{
    for (const unsigned char *c = (const unsigned char *)string; *c; c++)
        text_printf(text, isalnum(*c) || strchr("-._~:,/", *c) ? "%c" : "%%%02X", *c);
}

const char *text_string(const struct text *text)
{
    return text->data ? text->data : "";
}

void text_consume(struct text *text, size_t length)
{
    if (length == 0)
        return;
    text->length -= length;
    memmove(text->data, text->data + length, text->length + 1);
}

void text_free(struct text *text)
{
    free(text->data);
    *text = (struct text){0};
}

void string_list_add(struct string_list *list, const char *format, ...)
{
    struct text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    *LIST_APPEND(list) = text.data;
}

void string_list_free(struct string_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (struct string_list){0};
}
