#pragma once

/* Numbers as people and spreadsheets write them. */

#include <stdbool.h>

#include "base/error.h"

struct number {
    double value;
    int last_digit_power; /* -3 for 1.234, 6 for 4.06E+08 */
    bool has_exponent;
    const char *unit; /* what follows it and any blanks, such as "MHz" or "" */
};

/* Takes a point or a comma as the decimal mark, and digits grouped in threes (406 025 000,5 or
 * 406,025,000.5). A lone point or comma is always the decimal mark. */
bool number_parse(const char *text, struct number *number);

/* A whole number from 0 to 999,999,999. Here 57,898 and 57.898 are grouped, and 57898.0 is not. */
bool number_parse_whole(const char *text, long *value);

/* The marks that a table's numbers show to be decimal. All zero to begin with. */
struct decimal_marks {
    bool point, comma;
};

void decimal_marks_add(struct decimal_marks *marks, const char *text);

/* False for a number such as "1,119" in a table that has only decimal points, or the reverse. */
bool decimal_marks_check(struct decimal_marks marks, const char *text, struct error *error);
