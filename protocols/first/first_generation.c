#include "protocols/first/first_generation.h"

#include "protocols/layouts.h"

/* C/S T.001 Table A2. */
static const struct {
    const struct layout *layout;
    struct condition code, special;
} protocols[PROTOCOL_COUNT] = {
    [PROTOCOL_STANDARD_TEST] = {&layout_standard_test, {37, 40, 0b1110}, {0}},
    [PROTOCOL_STANDARD_MMSI] = {&layout_standard_mmsi, {37, 40, 0b0010}, {0}},
    [PROTOCOL_STANDARD_ADDRESS] = {&layout_standard_address, {37, 40, 0b0011}, {0}},
    [PROTOCOL_STANDARD_ELT] = {&layout_standard_serial, {37, 40, 0b0100}, {0}},
    [PROTOCOL_STANDARD_OPERATOR] = {&layout_standard_operator, {37, 40, 0b0101}, {0}},
    [PROTOCOL_STANDARD_EPIRB] = {&layout_standard_serial, {37, 40, 0b0110}, {0}},
    [PROTOCOL_STANDARD_PLB] = {&layout_standard_serial, {37, 40, 0b0111}, {0}},
    [PROTOCOL_SHIP_SECURITY] = {&layout_ship_security, {37, 40, 0b1100}, {0}},
    [PROTOCOL_NATIONAL_TEST] = {&layout_national, {37, 40, 0b1111}, {0}},
    [PROTOCOL_NATIONAL_ELT] = {&layout_national, {37, 40, 0b1000}, {0}},
    [PROTOCOL_NATIONAL_EPIRB] = {&layout_national, {37, 40, 0b1010}, {0}},
    [PROTOCOL_NATIONAL_PLB] = {&layout_national, {37, 40, 0b1011}, {0}},
    [PROTOCOL_RLS_TEST] = {&layout_rls, {37, 40, 0b1101}, {41, 42, 0b11}},
    [PROTOCOL_RLS_MMSI] = {&layout_rls, {37, 40, 0b1101}, {43, 46, 0b1111}},
    [PROTOCOL_RLS_ELT] = {&layout_rls, {37, 40, 0b1101}, {41, 42, 0b00}},
    [PROTOCOL_RLS_EPIRB] = {&layout_rls, {37, 40, 0b1101}, {41, 42, 0b01}},
    [PROTOCOL_RLS_PLB] = {&layout_rls, {37, 40, 0b1101}, {41, 42, 0b10}},
    [PROTOCOL_ELT_DT_TEST] = {&layout_elt_dt_test, {37, 40, 0b1001}, {43, 66, 0}},
    [PROTOCOL_ELT_DT_TEST_ONES] = {&layout_elt_dt_test, {37, 40, 0b1001}, {43, 66, 0xFFFFFF}},
    [PROTOCOL_ELT_DT] = {&layout_elt_dt, {37, 40, 0b1001}, {0}},
    [PROTOCOL_SPARE_LOCATION] = {&layout_spare_location, {37, 39, 0b000}, {0}},
    [PROTOCOL_TEST_USER] = {&layout_test_user, {37, 39, 0b111}, {0}},
    [PROTOCOL_MARITIME] = {&layout_maritime, {37, 39, 0b010}, {0}},
    [PROTOCOL_CALL_SIGN] = {&layout_call_sign, {37, 39, 0b110}, {0}},
    [PROTOCOL_AVIATION] = {&layout_aviation, {37, 39, 0b001}, {0}},
    [PROTOCOL_SERIAL_ELT] = {&layout_serial, {37, 39, 0b011}, {40, 42, 0b000}},
    [PROTOCOL_SERIAL_OPERATOR] = {&layout_serial_operator, {37, 39, 0b011}, {40, 42, 0b001}},
    [PROTOCOL_SERIAL_FLOAT_FREE] = {&layout_serial_epirb, {37, 39, 0b011}, {40, 42, 0b010}},
    [PROTOCOL_SERIAL_ADDRESS] = {&layout_serial_address, {37, 39, 0b011}, {40, 42, 0b011}},
    [PROTOCOL_SERIAL_EPIRB] = {&layout_serial_epirb, {37, 39, 0b011}, {40, 42, 0b100}},
    [PROTOCOL_SERIAL_PLB] = {&layout_serial, {37, 39, 0b011}, {40, 42, 0b110}},
    [PROTOCOL_SERIAL_SPARE] = {&layout_serial_spare, {37, 40, 0b0111}, {42, 42, 1}},
    [PROTOCOL_NATIONAL_USER] = {&layout_national_user, {37, 39, 0b100}, {0}},
    [PROTOCOL_ORBITOGRAPHY] = {&layout_orbitography, {37, 39, 0b000}, {0}},
    [PROTOCOL_SPARE_USER] = {&layout_spare_user, {37, 39, 0b101}, {0}},
};

enum protocol protocol_of(const struct bits *bits)
{
    unsigned code = (unsigned)bits_get(bits, 37, 40);
    enum protocol protocol = bits_at(bits, PROTOCOL_FLAG_BIT) ? PROTOCOL_TEST_USER : 0;
    for (; protocol < PROTOCOL_SPARE_USER; protocol++)
        if (code >> (40 - protocols[protocol].code.last) == protocols[protocol].code.value &&
            condition_holds(&protocols[protocol].special, bits))
            break;
    return protocol;
}

const struct layout *protocol_layout(enum protocol protocol)
{
    return protocols[protocol].layout;
}

bool protocol_is_test(enum protocol protocol)
{
    return protocol == PROTOCOL_STANDARD_TEST || protocol == PROTOCOL_NATIONAL_TEST ||
           protocol == PROTOCOL_RLS_TEST || protocol == PROTOCOL_ELT_DT_TEST ||
           protocol == PROTOCOL_ELT_DT_TEST_ONES || protocol == PROTOCOL_TEST_USER;
}

bool protocol_is_user(enum protocol protocol)
{
    return protocol >= PROTOCOL_TEST_USER;
}

bool protocol_is_elt_dt(enum protocol protocol)
{
    return protocol >= PROTOCOL_ELT_DT_TEST && protocol <= PROTOCOL_ELT_DT;
}

void protocol_impose(enum protocol protocol, struct bits *bits)
{
    bits_put(bits, PROTOCOL_FLAG_BIT, PROTOCOL_FLAG_BIT, protocol_is_user(protocol));
    condition_impose(&protocols[protocol].code, bits);
    condition_impose(&protocols[protocol].special, bits);
}

void first_generation_id(const struct layout *layout, const struct bits *bits, char *hex_id)
{
    struct bits id = *bits;
    for (const struct row *row = layout->tail; row->last <= ID_LAST_BIT; row++)
        if (row->field == FIELD_LATITUDE || row->field == FIELD_LONGITUDE)
            row_put(row, &id, row->preset);
    bits_to_hex(&id, ID_FIRST_BIT, ID_DIGITS, hex_id);
}
