#pragma once

/* Brings a sheet's number to the unit that its column's name ends in. */

#include <stdbool.h>

struct sheet_number {
    double value;      /* NaN where there is none */
    double last_digit; /* 0.01 for 1.23 */
    const char *unit;  /* the cell's own, or else the column's; "" for none */
};

/* False when the number's unit cannot become that. A name with no unit leaves it as it is. */
bool sheet_units_convert(const char *column_name, struct sheet_number *number);
