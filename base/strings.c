#include "base/strings.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool string_copy(char *destination, size_t size, const char *source)
{
    size_t length = strnlen(source, size - 1);
    bool whole = source[length] == '\0';
    while (length > 0 && ((unsigned char)source[length] & 0xC0U) == 0x80U)
        length--;
    memmove(destination, source, length);
    destination[length] = '\0';
    return whole;
}

bool string_to_double(const char *string, double *value)
{
    char *end;
    double parsed = strtod(string, &end);
    if (end == string || *end || !isfinite(parsed) || strpbrk(string, "xX"))
        return false;
    *value = parsed;
    return true;
}

bool string_to_long(const char *string, long *value)
{
    char *end;
    errno = 0;
    long parsed = strtol(string, &end, 10);
    if (end == string || *end || errno)
        return false;
    *value = parsed;
    return true;
}
