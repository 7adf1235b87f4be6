#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/error.h"
#include "base/strings.h"

/* A growing buffer. All zero is the empty text; once written to, `data` ends in a NUL. */
struct text {
    char *data;
    size_t length;
    size_t capacity;
};

void text_append_bytes(struct text *text, const void *bytes, size_t length);
void text_append(struct text *text, const char *string);
PRINTF_LIKE(2) void text_printf(struct text *text, const char *format, ...);
void text_vprintf(struct text *text, const char *format, va_list arguments);

/* Escapes for HTML or SVG content and quoted attributes. */
void text_append_html(struct text *text, const char *string);

/* Appends users' text as one CSV field, quoted where needed. Text that a spreadsheet would run as
 * a formula gets a leading apostrophe, so write numbers with text_printf instead. */
void text_append_csv(struct text *text, const char *string);

/* Escapes for a URL's path, or a name or value in its query. */
void text_append_url(struct text *text, const char *string);

/* Never NULL. */
const char *text_string(const struct text *text);

/* Removes the first `length` bytes and keeps the memory. */
void text_consume(struct text *text, size_t length);
void text_free(struct text *text);

/* Owned strings, such as warnings. All zero is the empty list. */
struct string_list {
    char **items;
    size_t count;
    size_t capacity;
};

PRINTF_LIKE(2) void string_list_add(struct string_list *list, const char *format, ...);
void string_list_free(struct string_list *list);
