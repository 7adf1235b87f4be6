#pragma once

/* The units that headings and values may state, and their way to a field's own. */

#include <stdbool.h>

#include "base/error.h"

enum dimension {
    DIMENSION_NONE, /* of a field that has no unit */
    DIMENSION_TEXT, /* nor has free text, which is kept as typed */
    DIMENSION_TIME,
    DIMENSION_FREQUENCY,
    DIMENSION_LEVEL,
    DIMENSION_DENSITY,
    DIMENSION_TEMPERATURE,
    DIMENSION_DISTANCE,
    DIMENSION_ANGLE,
    DIMENSION_DURATION,
    DIMENSION_VOLTAGE, /* in dB above a microvolt */
    DIMENSION_GAIN,
    DIMENSION_RATIO,
    DIMENSION_LATITUDE,
    DIMENSION_LONGITUDE,
    DIMENSION_PLACE,
};

/* A value becomes `value * scale + offset`, and then decibels if it is a power. Days become a
 * Modified Julian Date, and a hemisphere is a sign. */
struct unit {
    const char *word;
    enum dimension dimension;
    bool is_power;
    double scale, offset;
};

/* In either case. NULL when the dimension has no such unit. */
const struct unit *unit_find(enum dimension dimension, const char *word);

/* NULL is the field's own unit. */
double unit_convert(const struct unit *unit, double value);
bool unit_is_own(const struct unit *unit);
bool units_are_equal(const struct unit *one, const struct unit *other);

/* Whether a value could be in any of its units. A time or a place shows how it is written, and a
 * frequency's size tells hertz from megahertz. */
bool dimension_needs_unit(enum dimension dimension);

/* Whether a word in lower case is a unit of anything. Some count only in brackets, such as the f
 * that is also a frequency's heading. */
bool unit_is_known(const char *word, bool in_brackets);

/* Whether a known word, which unit_find does not have, forbids reading the dimension. */
bool unit_is_foreign(enum dimension dimension, const char *word);

/* For text whose code page is assumed. False where a unit or a sign has a character that none has,
 * as "æs" does: without it, that would be read as another unit. */
bool unit_check_signs(const char *text, struct error *error);
