#include "ingest/text/numbers.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "ingest/text/scan.h"

enum {
    MAX_DIGITS = 40,
    MAX_EXACT_DIGITS = 15, /* below 2^53 */
    MAX_EXACT_POWER = 22,
    MAX_WHOLE = 999999999,
};

struct digits {
    char text[MAX_DIGITS + 16]; /* with room for an exponent */
    int count;
};

static int take_digits(const char **cursor, struct digits *digits)
{
    int taken = 0;
    for (; scan_is_digit(**cursor) && digits->count < MAX_DIGITS; taken++)
        digits->text[digits->count++] = *(*cursor)++;
    return taken;
}

static bool is_group(const char *text, char separator)
{
    return *text == separator && scan_count_digits(text + 1) == 3;
}

static bool is_decimal_mark(char c)
{
    return c == '.' || c == ',';
}

/* What groups the digits from here on, or 0. A point or comma does only when more follows. */
static char find_group_separator(const char *text)
{
    if (!*text || !strchr(" ',.", *text) || !is_group(text, *text))
        return 0;
    if (is_decimal_mark(*text) && !is_decimal_mark(text[4]))
        return 0;
    return *text;
}

/* Of "1.2 x 10^-10". Text from a PDF has lost the caret, so a sign will do. */
static bool take_times_ten(const char **cursor)
{
    scan_blanks(cursor);
    if (!scan_character(cursor, 'x') && !scan_text(cursor, "×"))
        return false;
    scan_blanks(cursor);
    return scan_text(cursor, "10") && (scan_character(cursor, '^') || **cursor == '-');
}

static bool take_exponent(const char **cursor, int *exponent)
{
    const char *at = *cursor;
    if (!scan_character(&at, 'e') && !scan_character(&at, 'E') && (!*at || !take_times_ten(&at)))
        return false;
    int sign = *at == '-' ? -1 : 1;
    scan_one_of(&at, "+-");
    size_t count = scan_count_digits(at);
    if (count == 0 || count > 3 || !scan_digits(&at, count, exponent))
        return false;
    *exponent *= sign;
    *cursor = at;
    return true;
}

/* One operation on two exact doubles is correctly rounded, and much faster than strtod. */
static double value_of(struct digits *digits, int power)
{
    if (digits->count > MAX_EXACT_DIGITS || abs(power) > MAX_EXACT_POWER) {
        snprintf(digits->text + digits->count, sizeof digits->text - MAX_DIGITS, "e%d", power);
        return strtod(digits->text, NULL);
    }
    int64_t whole = 0;
    for (int i = 0; i < digits->count; i++)
        whole = whole * 10 + (digits->text[i] - '0');
    double scale = 1;
    for (int i = abs(power); i > 0; i--)
        scale *= 10;
    return power < 0 ? (double)whole / scale : (double)whole * scale;
}

bool number_parse(const char *text, struct number *number)
{
    struct digits digits = {.count = 0};
    double sign = scan_character(&text, '-') ? -1 : 1;
    if (sign > 0)
        scan_character(&text, '+');
    int leading = take_digits(&text, &digits), decimals = 0, exponent = 0;
    char separator = 0;
    if (leading >= 1 && leading <= 3)
        separator = find_group_separator(text);
    while (separator && is_group(text, separator)) {
        text++;
        take_digits(&text, &digits);
    }
    if (is_decimal_mark(*text) && *text != separator) {
        text++;
        decimals = take_digits(&text, &digits);
    }
    number->has_exponent = take_exponent(&text, &exponent);
    scan_blanks(&text);
    if (digits.count == 0 || is_decimal_mark(*text) || strpbrk(text, "0123456789"))
        return false;
    number->last_digit_power = exponent - decimals;
    number->value = sign * value_of(&digits, number->last_digit_power);
    number->unit = text;
    return isfinite(number->value);
}

bool number_parse_whole(const char *text, long *value)
{
    struct number number;
    if (!number_parse(text, &number) || *number.unit)
        return false;
    if (number.last_digit_power == -3 && number.value != floor(number.value) && number.value > 1 &&
        number.value < 1000)
        number.value = round(number.value * 1000);
    if (number.value < 0 || number.value > MAX_WHOLE || number.value != floor(number.value))
        return false;
    *value = (long)number.value;
    return true;
}

/* The mark of a number that has only one, or 0. `may_group` tells whether it could part thousands.
 */
static char only_mark(const char *text, bool *may_group)
{
    struct number number;
    const char *digits = text + strspn(text, "+-"), *mark = digits + scan_count_digits(digits);
    if (!is_decimal_mark(*mark) || strpbrk(mark + 1, ".,") || !number_parse(text, &number))
        return 0;
    *may_group = *digits != '0' && mark > digits && mark - digits <= 3 && is_group(mark, *mark) &&
                 !number.has_exponent;
    return *mark;
}

void decimal_marks_add(struct decimal_marks *marks, const char *text)
{
    bool may_group;
    char mark = only_mark(text, &may_group);
    if (mark && !may_group)
        *(mark == '.' ? &marks->point : &marks->comma) = true;
}

bool decimal_marks_check(struct decimal_marks marks, const char *text, struct error *error)
{
    bool may_group;
    char mark = only_mark(text, &may_group);
    bool is_odd = mark == '.' ? marks.comma && !marks.point : marks.point && !marks.comma;
    /* These carriers are the same in kHz and in MHz. */
    bool is_carrier = strncmp(text, "406", 3) == 0 || strncmp(text, "121", 3) == 0;
    return !mark || !may_group || !is_odd || is_carrier ||
           error_set(error,
                     "'%.40s' may have thousands or decimals, as the other numbers have another "
                     "decimal mark; write thousands without a separator",
                     text);
}
