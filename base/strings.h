#pragma once

/* Copying and parsing plain C strings. */

#include <stdbool.h>
#include <stddef.h>

/* Copies what fits, cutting at a whole UTF-8 character. False when it had to cut. */
bool string_copy(char *destination, size_t size, const char *source);

/* The whole string as a finite decimal number, with a point. */
bool string_to_double(const char *string, double *value);

bool string_to_long(const char *string, long *value);
