#pragma once

/* Satellites' names as people type them. */

#include <ctype.h>
#include <stdbool.h>

/* Equal but for case, spaces and punctuation: "NOAA 18", "noaa-18". An empty name equals none. */
static inline bool names_match(const char *a, const char *b)
{
    for (bool any = false;; a++, b++, any = true) {
        while (*a && !isalnum((unsigned char)*a))
            a++;
        while (*b && !isalnum((unsigned char)*b))
            b++;
        if (toupper((unsigned char)*a) != toupper((unsigned char)*b))
            return false;
        if (!*a)
            return any;
    }
}
