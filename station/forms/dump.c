#include "station/forms/dump.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define MOST_DIGITS 15
#define BEYOND_MOST_DIGITS 1e15
#define LEAST_WITHOUT_EXPONENT 1e-4

struct dump_output {
    json_dump_callback_t write;
    void *context;
};

static void put(const struct dump_output *output, const char *bytes, size_t length)
{
    output->write(bytes, length, output->context);
}

/* For whatever is not simple. */
static void put_by_jansson(const struct dump_output *output, const json_t *value)
{
    json_dump_callback(value, output->write, output->context,
                       JSON_ENCODE_ANY | JSON_REAL_PRECISION(MOST_DIGITS));
}

static void put_decimal(const struct dump_output *output, bool negative, uint64_t digits,
                        int decimals)
{
    char text[32], *end = text + sizeof text, *start = end;
    for (int place = 0; digits > 0 || place <= decimals; place++, digits /= 10) {
        if (place == decimals && place > 0)
            *--start = '.';
        *--start = (char)('0' + digits % 10);
    }
    if (negative)
        *--start = '-';
    put(output, start, (size_t)(end - start));
}

/* Both operands of the division are exact, so a match means that the decimal reads back as this
 * very number. */
static bool put_short_real(const struct dump_output *output, double number)
{
    double size = fabs(number), scale = 10;
    if (size < LEAST_WITHOUT_EXPONENT && size != 0)
        return false;
    for (int decimals = 1; size * scale < BEYOND_MOST_DIGITS; decimals++) {
        double digits = rint(size * scale);
        if (digits / scale == size) {
            put_decimal(output, signbit(number), (uint64_t)digits, decimals);
            return true;
        }
        scale *= 10;
    }
    return false;
}

static void put_string(const struct dump_output *output, const char *string, size_t length)
{
    bool plain = true;
    for (size_t i = 0; i < length; i++)
        plain &= string[i] >= ' ' && string[i] <= '~' && string[i] != '"' && string[i] != '\\';
    if (plain) {
        put(output, "\"", 1);
        put(output, string, length);
        put(output, "\"", 1);
        return;
    }
    json_t *copy = json_stringn_nocheck(string, length);
    put_by_jansson(output, copy);
    json_decref(copy);
}

/* NOLINTBEGIN(misc-no-recursion): forms are a few levels deep. */
static void put_value(const struct dump_output *output, json_t *value);

static void put_object(const struct dump_output *output, json_t *object)
{
    const char *key;
    size_t length, count = 0;
    json_t *member;
    put(output, "{", 1);
    json_object_keylen_foreach(object, key, length, member)
    {
        if (count++ > 0)
            put(output, ",", 1);
        put_string(output, key, length);
        put(output, ":", 1);
        put_value(output, member);
    }
    put(output, "}", 1);
}

static void put_array(const struct dump_output *output, json_t *array)
{
    put(output, "[", 1);
    for (size_t i = 0; i < json_array_size(array); i++) {
        if (i > 0)
            put(output, ",", 1);
        put_value(output, json_array_get(array, i));
    }
    put(output, "]", 1);
}

static void put_value(const struct dump_output *output, json_t *value)
{
    if (json_is_object(value))
        put_object(output, value);
    else if (json_is_array(value))
        put_array(output, value);
    else if (json_is_string(value))
        put_string(output, json_string_value(value), json_string_length(value));
    else if (json_is_integer(value) && json_integer_value(value) >= 0)
        put_decimal(output, false, (uint64_t)json_integer_value(value), 0);
    else if (json_is_null(value))
        put(output, "null", strlen("null"));
    else if (json_is_true(value))
        put(output, "true", strlen("true"));
    else if (json_is_false(value))
        put(output, "false", strlen("false"));
    else if (!json_is_real(value) || !put_short_real(output, json_real_value(value)))
        put_by_jansson(output, value);
}
/* NOLINTEND(misc-no-recursion) */

void dump_compact(json_t *value, json_dump_callback_t write, void *context)
{
    put_value(&(struct dump_output){write, context}, value);
}
