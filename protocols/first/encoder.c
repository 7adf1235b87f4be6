#include "protocols/first/encoder.h"

#include "protocols/bch.h"

static const struct layout *layout_of(const struct bits *bits)
{
    return protocol_layout(protocol_of(bits));
}

void encoder_seal(struct bits *bits)
{
    bch_seal(&bch_1, bits);
    if (encoder_length(bits) == LONG_BITS && protocol_of(bits) != PROTOCOL_ORBITOGRAPHY)
        bch_seal(&bch_2, bits);
}

/* Completes a message of which only the ID is set. */
static void finish_start(struct bits *bits)
{
    bits_put(bits, 1, SYNC_BITS, SYNC_NORMAL);
    bits_put(bits, FORMAT_FLAG_BIT, FORMAT_FLAG_BIT, !bits_at(bits, PROTOCOL_FLAG_BIT));
    layout_preset(layout_of(bits), bits, ID_LAST_BIT + 1);
    /* T.001 A2.9: a float-free beacon activates itself. */
    if (protocol_of(bits) == PROTOCOL_SERIAL_FLOAT_FREE)
        encoder_set(bits, FIELD_ACTIVATION_TYPE, 1);
    encoder_seal(bits);
}

bool encoder_start(struct bits *bits, enum protocol protocol, unsigned country_code)
{
    if (country_code > MOST_COUNTRY_CODE)
        return false;
    const struct layout *layout = protocol_layout(protocol);
    *bits = (struct bits){0};
    protocol_impose(protocol, bits);
    layout_preset(layout, bits, layout->identity->first);
    protocol_impose(protocol, bits);
    row_put(layout_find(layout, bits, FIELD_COUNTRY), bits, country_code);
    finish_start(bits);
    return true;
}

bool encoder_start_test(struct bits *bits, unsigned country_code, uint32_t serial)
{
    struct bits made;
    if (!encoder_start(&made, PROTOCOL_STANDARD_TEST, country_code) ||
        !encoder_set(&made, FIELD_SERIAL, serial))
        return false;
    *bits = made;
    return true;
}

bool encoder_start_from_id(struct bits *bits, const char *hex_id)
{
    struct bits made = {0};
    if (!bits_from_hex(&made, ID_FIRST_BIT, ID_DIGITS, hex_id) || hex_id[ID_DIGITS])
        return false;
    char without_position[ID_DIGITS + 1];
    encoder_hex_id(&made, without_position);
    bits_from_hex(&made, ID_FIRST_BIT, ID_DIGITS, without_position);
    finish_start(&made);
    *bits = made;
    return true;
}

void encoder_set_long(struct bits *bits, bool is_long)
{
    if (bits_at(bits, FORMAT_FLAG_BIT) == is_long)
        return;
    bits_flip(bits, FORMAT_FLAG_BIT);
    bits_put(bits, bch_2.first, bch_2.last, 0);
    layout_preset(layout_of(bits), bits, bch_2.first);
    encoder_seal(bits);
}

bool encoder_set(struct bits *bits, enum field field, uint64_t value)
{
    enum protocol protocol = protocol_of(bits);
    const struct layout *layout = protocol_layout(protocol);
    const struct row *row = layout_find(layout, bits, field);
    if (!row)
        row = layout_find(layout, NULL, field);
    if (!row)
        return false;
    struct bits changed = *bits;
    layout_put(layout, &changed, row, value);
    /* A preset may have overwritten what makes this a test protocol. */
    protocol_impose(protocol, &changed);
    if (protocol_of(&changed) != protocol || layout_find(layout, &changed, field) != row ||
        row_get(row, &changed) != value || row->last > encoder_length(&changed))
        return false;
    encoder_seal(&changed);
    *bits = changed;
    return true;
}

bool encoder_set_position(struct bits *bits, const struct position_mas *position)
{
    struct bits changed = *bits;
    if (position && bits_at(bits, PROTOCOL_FLAG_BIT))
        encoder_set_long(&changed, true);
    if (!position_write(layout_of(bits), &changed, position))
        return !position;
    encoder_seal(&changed);
    *bits = changed;
    return true;
}

void encoder_set_self_test(struct bits *bits, bool self_test)
{
    bits_put(bits, 1, SYNC_BITS, self_test ? SYNC_SELF_TEST : SYNC_NORMAL);
}

int encoder_length(const struct bits *bits)
{
    return bits_at(bits, FORMAT_FLAG_BIT) ? LONG_BITS : SHORT_BITS;
}

void encoder_hex(const struct bits *bits, char hex[ENCODER_HEX_SIZE])
{
    bits_to_hex(bits, 1, encoder_length(bits) / 4, hex);
}

void encoder_hex_id(const struct bits *bits, char *hex_id)
{
    first_generation_id(layout_of(bits), bits, hex_id);
}
