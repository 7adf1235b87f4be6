#include "firmware/coding.h"

#include <stddef.h>

#include "protocols/bch.h"
#include "protocols/second/second_generation.h"

enum {
    MAS_PER_NMEA_UNIT = MAS_PER_DEGREE / NMEA_UNITS_PER_DEGREE,

    /* C/S T.018 Tables 3.1, 3.3 and 3.4. The beacon has no type approval, and so a made-up number.
     */
    SECOND_TAC = 9999,
    TYPE_PLB = 2,
    TYPE_ELT_DT = 3,
    ROTATING_ELT_DT = 1,
    STATUS_2D = 1,
    MOST_HOURS = 63,
    MOST_AGE_MINUTES = 2046,
};

static const struct {
    enum protocol protocol;
    enum field serial_field;
} PROTOCOLS[TEST_PROTOCOL_SECOND] = {
    [TEST_PROTOCOL_STANDARD] = {PROTOCOL_STANDARD_TEST, FIELD_SERIAL},
    [TEST_PROTOCOL_NATIONAL] = {PROTOCOL_NATIONAL_TEST, FIELD_SERIAL},
    [TEST_PROTOCOL_USER] = {PROTOCOL_TEST_USER, FIELD_TEST_DATA},
};

/* False when the message has no such field, or the value does not fit. */
static bool put(struct bits *message, enum field field, uint64_t value)
{
    const struct row *row = layout_find(&layout_second_generation, message, field);
    if (!row || value > bits_ones(row_width(row)))
        return false;
    layout_put(&layout_second_generation, message, row, value);
    return true;
}

/* A sign and a magnitude, rounded to the nearest step. */
static uint64_t coordinate(int32_t angle, int sign_bit)
{
    uint64_t size = (uint64_t)(angle < 0 ? -angle : angle) * SECOND_GENERATION_STEPS_PER_DEGREE;
    return (uint64_t)(angle < 0) << sign_bit |
           (size + NMEA_UNITS_PER_DEGREE / 2) / NMEA_UNITS_PER_DEGREE;
}

/* A class for each unit up to 8, and the next up to 10, beyond which no fix is taken. */
static uint32_t dop_class(uint32_t dop_centi)
{
    return dop_centi > 800 ? 8 : (dop_centi - 1) / 100;
}

static bool encode_second(const struct coding *coding, const struct gnss_fix *fix,
                          struct bits *message)
{
    bool elt_dt = coding->protocol == TEST_PROTOCOL_SECOND_ELT_DT;
    *message = (struct bits){0};
    layout_preset(&layout_second_generation, message, 1);
    put(message, FIELD_TAC, SECOND_TAC);
    put(message, FIELD_TEST_FLAG, 1);
    put(message, FIELD_BEACON_TYPE, elt_dt ? TYPE_ELT_DT : TYPE_PLB);
    if (elt_dt) {
        put(message, FIELD_ROTATING_FIELD, ROTATING_ELT_DT);
        layout_preset(&layout_second_generation, message, 159);
    }
    if (fix) {
        put(message, FIELD_LATITUDE, coordinate(fix->lat, 22));
        put(message, FIELD_LONGITUDE, coordinate(fix->lon, 23));
        put(message, FIELD_HDOP, dop_class(fix->hdop_centi));
        put(message, FIELD_GNSS_STATUS, STATUS_2D);
    }
    bool fits = coding->country_code <= 999 && put(message, FIELD_COUNTRY, coding->country_code) &&
                put(message, FIELD_SERIAL, coding->serial_number);
    bch_seal(&bch_second_generation, message);
    return fits;
}

void coding_add_times(struct bits *message, uint32_t active_minutes, uint32_t position_age_minutes)
{
    const struct row *status = layout_find(&layout_second_generation, message, FIELD_GNSS_STATUS);
    put(message, FIELD_ELAPSED_HOURS,
        active_minutes / 60 < MOST_HOURS ? active_minutes / 60 : MOST_HOURS);
    if (row_get(status, message) != 0)
        put(message, FIELD_POSITION_AGE,
            position_age_minutes < MOST_AGE_MINUTES ? position_age_minutes : MOST_AGE_MINUTES);
    bch_seal(&bch_second_generation, message);
}

void coding_hex(const struct coding *coding, const struct bits *message, bool self_test,
                char hex[MESSAGE_HEX_SIZE])
{
    if (coding_is_second(coding))
        second_generation_hex(message, self_test, SECOND_GENERATION_DIGITS, hex);
    else
        encoder_hex(message, hex);
}

void coding_hex_id(const struct coding *coding, const struct bits *message,
                   char hex_id[HEX_ID_SIZE])
{
    if (coding_is_second(coding))
        second_generation_id(message, hex_id);
    else
        encoder_hex_id(message, hex_id);
}

bool coding_encode(const struct coding *coding, const struct gnss_fix *fix, bool self_test,
                   struct bits *message)
{
    if (coding_is_second(coding))
        return coding->protocol < TEST_PROTOCOL_COUNT && encode_second(coding, fix, message);
    if (!encoder_start(message, PROTOCOLS[coding->protocol].protocol, coding->country_code) ||
        !encoder_set(message, PROTOCOLS[coding->protocol].serial_field, coding->serial_number))
        return false;
    encoder_set_long(message, true);
    encoder_set_self_test(message, self_test);
    return !fix ||
           encoder_set_position(message, &(struct position_mas){fix->lat * MAS_PER_NMEA_UNIT,
                                                                fix->lon * MAS_PER_NMEA_UNIT});
}
