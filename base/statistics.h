#pragma once

#include <stddef.h>

/* Sorts the values. Of an even number it is the mean of the middle two, and of none NaN. */
double median_of(double *values, size_t count);
