#pragma once

/* Bytes into text, by ICU, and text into the plain characters that the readers know. */

#include "base/text.h"

/* What Excel writes for "CSV" in Western Europe and the Americas. */
#define UNICODE_FALLBACK "Windows-1252"

/* The encoding of a saved file: the one that its byte-order mark names, else UTF-8, or the fallback
 * if it is not that. */
const char *unicode_encoding_of(const char *bytes, size_t size);

/* The bytes as UTF-8, to be released with free(); `*size` becomes its length. What is no character
 * in that encoding becomes U+FFFD. NULL when the text would pass 2 GiB. */
char *unicode_decode(const char *encoding, const char *bytes, size_t *size, struct error *error);

bool unicode_is_utf8(const char *bytes, size_t size);

/* Turns a word processor's spaces, dashes, quotes and primes into ASCII, a line end into a space
 * and every ring into a degree sign, in place; drops invisible characters and the blanks at both
 * ends. */
char *unicode_simplify(char *text);
