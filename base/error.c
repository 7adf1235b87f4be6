#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/strings.h"

void error_format(struct error *error, const char *format, ...)
{
    char text[2 * sizeof error->text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    string_copy(error->text, sizeof error->text, text);
}

void error_add_context(struct error *error, const char *format, ...)
{
    char context[sizeof error->text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context, sizeof context, format, arguments);
    va_end(arguments);
    error_format(error, "%s: %s", context, error->text);
}
