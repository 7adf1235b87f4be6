#include "ingest/table/units.h"

#include <math.h>
#include <string.h>
#include <strings.h>
#include <unicode/uchar.h>
#include <unicode/ustring.h>
#include <unicode/utf8.h>

#include "base/memory.h"
#include "ingest/text/scan.h"

enum {
    MAX_UNIT_BYTES = 16,
    MOST_STRAYS_OF_A_UNIT = 4,
};

#define SCALED(word, dimension, scale)                                                             \
    {                                                                                              \
        word, DIMENSION_##dimension, false, scale, 0                                               \
    }
#define SHIFTED(word, dimension, scale, offset)                                                    \
    {                                                                                              \
        word, DIMENSION_##dimension, false, scale, offset                                          \
    }
#define POWER(word, milliwatts)                                                                    \
    {                                                                                              \
        word, DIMENSION_LEVEL, true, milliwatts, 0                                                 \
    }
#define FAHRENHEIT(word) SHIFTED(word, TEMPERATURE, 1 / 1.8, -32 / 1.8)

/* clang-format off */
static const struct unit UNITS[] = {
    SCALED("mjd", TIME, 1), SHIFTED("jd", TIME, 1, -2400000.5),

    SCALED("hz", FREQUENCY, 1), SCALED("hertz", FREQUENCY, 1), SCALED("khz", FREQUENCY, 1e3),
    SCALED("mhz", FREQUENCY, 1e6), SCALED("ghz", FREQUENCY, 1e9),

    SCALED("dbm", LEVEL, 1), SCALED("db", LEVEL, 1), SHIFTED("dbw", LEVEL, 1, 30),
    POWER("kw", 1e6), POWER("w", 1e3), POWER("watt", 1e3), POWER("watts", 1e3), POWER("mw", 1),
    POWER("uw", 1e-3), POWER("µw", 1e-3), POWER("nw", 1e-6), POWER("pw", 1e-9), POWER("fw", 1e-12),

    SCALED("dbhz", DENSITY, 1), SCALED("db-hz", DENSITY, 1), SCALED("db", DENSITY, 1),
    SCALED("hz", DENSITY, 1),

    SCALED("c", TEMPERATURE, 1), SCALED("°c", TEMPERATURE, 1), SCALED("celsius", TEMPERATURE, 1),
    FAHRENHEIT("f"), FAHRENHEIT("°f"), FAHRENHEIT("degf"), FAHRENHEIT("fahrenheit"),
    SHIFTED("k", TEMPERATURE, 1, -273.15), SHIFTED("kelvin", TEMPERATURE, 1, -273.15),

    SCALED("km", DISTANCE, 1), SCALED("kilometres", DISTANCE, 1), SCALED("kilometers", DISTANCE, 1),
    SCALED("m", DISTANCE, 1e-3), SCALED("metres", DISTANCE, 1e-3), SCALED("meters", DISTANCE, 1e-3),
    SCALED("nm", DISTANCE, 1.852), SCALED("nmi", DISTANCE, 1.852),
    SCALED("mi", DISTANCE, 1.609344), SCALED("miles", DISTANCE, 1.609344),
    SCALED("ft", DISTANCE, 0.3048e-3), SCALED("feet", DISTANCE, 0.3048e-3),
    SCALED("yd", DISTANCE, 0.9144e-3), SCALED("yards", DISTANCE, 0.9144e-3),

    SCALED("deg", ANGLE, 1), SCALED("degrees", ANGLE, 1), SCALED("°", ANGLE, 1),
    SCALED("rad", ANGLE, 180 / M_PI), SCALED("radians", ANGLE, 180 / M_PI),
    SCALED("mrad", ANGLE, 0.18 / M_PI), SCALED("rd", ANGLE, 180 / M_PI),
    SCALED("radian", ANGLE, 180 / M_PI),

    SCALED("h", DURATION, 3600), SCALED("min", DURATION, 60), SCALED("s", DURATION, 1),
    SCALED("hrs", DURATION, 3600), SCALED("hours", DURATION, 3600), SCALED("minutes", DURATION, 60),
    SCALED("sec", DURATION, 1), SCALED("seconds", DURATION, 1), SCALED("ms", DURATION, 1e-3),
    SCALED("us", DURATION, 1e-6), SCALED("µs", DURATION, 1e-6), SCALED("ns", DURATION, 1e-9),
    SCALED("msec", DURATION, 1e-3), SCALED("usec", DURATION, 1e-6),
    SCALED("µsec", DURATION, 1e-6),
    /* With the Greek letter in place of the micro sign. */
    SCALED("μs", DURATION, 1e-6), SCALED("μsec", DURATION, 1e-6),

    SCALED("dbµv", VOLTAGE, 1), SCALED("db", VOLTAGE, 1), SHIFTED("dbmv", VOLTAGE, 1, 60),
    SCALED("dbuv", VOLTAGE, 1), SCALED("dbi", GAIN, 1), SCALED("db", RATIO, 1),
    SCALED("db", GAIN, 1), SCALED("dbic", GAIN, 1), SHIFTED("dbd", GAIN, 1, 2.15),
    SCALED("dbc", RATIO, 1), SCALED("db/m", RATIO, 1),

    SCALED("n", LATITUDE, 1), SCALED("north", LATITUDE, 1),
    SCALED("s", LATITUDE, -1), SCALED("south", LATITUDE, -1),
    SCALED("e", LONGITUDE, 1), SCALED("east", LONGITUDE, 1),
    SCALED("w", LONGITUDE, -1), SCALED("west", LONGITUDE, -1),
};
/* clang-format on */

/* Those that nothing is converted from; so is any other word that starts with dB. */
static const char OTHER_UNITS[] =
    " ppm ppb percent mv uv volts cm grad gon arcmin arcsec mdeg udeg "
    "semicircles utm mgrs counts thz rankine ";
static const char ONLY_IN_BRACKETS[] =
    " c f k v h hrs hours min minutes sec seconds ms us ns raw linear ";
static const char NOT_OF_PLACES[] =
    " rad radians mrad grad gon arcmin arcsec mdeg udeg semicircles utm mgrs km metres meters ";

const struct unit *unit_find(enum dimension dimension, const char *word)
{
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        if (UNITS[i].dimension == dimension && strcasecmp(UNITS[i].word, word) == 0)
            return &UNITS[i];
    return NULL;
}

double unit_convert(const struct unit *unit, double value)
{
    if (!unit)
        return value;
    value = value * unit->scale + unit->offset;
    return unit->is_power ? 10 * log10(value) : value;
}

bool unit_is_own(const struct unit *unit)
{
    return !unit || (unit->scale == 1 && unit->offset == 0 && !unit->is_power &&
                     unit->dimension != DIMENSION_TIME);
}

bool units_are_equal(const struct unit *one, const struct unit *other)
{
    return one->scale == other->scale && one->offset == other->offset &&
           one->is_power == other->is_power;
}

static bool is_of_places(enum dimension dimension)
{
    return dimension == DIMENSION_LATITUDE || dimension == DIMENSION_LONGITUDE ||
           dimension == DIMENSION_PLACE;
}

bool dimension_needs_unit(enum dimension dimension)
{
    return dimension != DIMENSION_NONE && dimension != DIMENSION_TEXT &&
           dimension != DIMENSION_TIME && dimension != DIMENSION_FREQUENCY &&
           !is_of_places(dimension);
}

bool unit_is_known(const char *word, bool in_brackets)
{
    if (scan_is_listed(ONLY_IN_BRACKETS, word))
        return in_brackets;
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        if (UNITS[i].word[0] == word[0] && strcmp(UNITS[i].word, word) == 0)
            return true;
    return strncmp(word, "db", 2) == 0 || scan_is_listed(OTHER_UNITS, word);
}

bool unit_is_foreign(enum dimension dimension, const char *word)
{
    if (is_of_places(dimension))
        return scan_is_listed(NOT_OF_PLACES, word);
    if (dimension == DIMENSION_TEMPERATURE && scan_is_listed(" deg degrees ", word))
        return false;
    return dimension == DIMENSION_FREQUENCY || dimension_needs_unit(dimension);
}

/* The signs of other code pages come out as such characters: "°" as "ø" or "¡", "µ" as "æ" or "ƒÊ",
 * and "≤" as "²". The vowels of short Western words, such as "à", "é" and "más", stand for none. */
static bool is_stray(UChar32 code, bool starts_word)
{
    if (code == u'²' || code == u'³')
        return starts_word;
    if (code < 0x80 || u_strchr32(u"µºØàáåèéíúü", code))
        return false;
    return u_isalpha(code) || u_iscntrl(code) || code == u'¡' || code == u'¦' || code == u'¨';
}

/* Takes a run of letters and signs. True when it has a stray, and its letters are units. */
static bool take_broken_unit(const char **cursor, bool follows_digit)
{
    const char *start = *cursor;
    size_t strays = 0;
    bool has_words = false;
    while (scan_is_letter(**cursor) || !U8_IS_SINGLE(**cursor)) {
        char word[MAX_UNIT_BYTES] = "";
        size_t length = 0;
        for (; scan_is_letter(**cursor); ++*cursor)
            if (length + 1 < sizeof word)
                word[length++] = scan_lower(**cursor);
        has_words |= length > 0 && !unit_is_known(word, true) && !scan_is_listed(" a ah ", word);
        if (length > 0)
            continue;
        UChar32 code;
        U8_NEXT((const uint8_t *)*cursor, length, SIZE_MAX, code);
        strays += is_stray(code, *cursor == start && !follows_digit);
        *cursor += length;
    }
    return strays > 0 && strays <= MOST_STRAYS_OF_A_UNIT && !has_words;
}

bool unit_check_signs(const char *text, struct error *error)
{
    for (const char *at = text; *at;) {
        const char *start = at;
        if (take_broken_unit(&at, at > text && scan_is_digit(at[-1])))
            return error_set(error, "'%.*s' in '%.60s' may be a unit or a sign, and is not known",
                             (int)(at - start), start, text);
        at += at == start;
    }
    return true;
}
