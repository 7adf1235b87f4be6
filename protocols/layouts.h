#pragma once

/* The layout tables, a file a protocol family. */

#include "protocols/layout.h"

/* A row is ROW(FIELD, first, last), optionally followed by a preset and by a WHEN. */
#define ROW(name, ...) ROW_OF(FIELD_##name, __VA_ARGS__, )
#define ROW_OF(name, from, to, ...)                                                                \
    {                                                                                              \
        .field = (name), .first = (from), .last = (to), __VA_ARGS__                                \
    }
#define PRESET(value) .preset = (value)
#define WHEN(first, last, value) .when = {(first), (last), (value)}

#define WHEN_SHORT WHEN(25, 25, 0)
#define WHEN_LONG WHEN(25, 25, 1)

/* Seven modified-Baudot spaces, and "ZGA" in five-bit letters: no name, and no operator. */
#define NO_NAME UINT64_C(0x24924924924)
#define NO_OPERATOR 0b100010101111000

/* Bits 67-85 and 107-132 of an ELT(DT)'s cancellation message. */
#define CANCELLATION_FIRST 0b1111110101111111010
#define CANCELLATION_SECOND 0b00111100011110000011110000

extern const struct row first_generation_head[];

extern const struct layout layout_maritime, layout_call_sign, layout_aviation, layout_serial_epirb,
    layout_serial, layout_serial_address, layout_serial_operator, layout_serial_spare,
    layout_test_user, layout_national_user, layout_orbitography, layout_spare_user;

extern const struct layout layout_standard_mmsi, layout_standard_address, layout_standard_serial,
    layout_standard_operator, layout_ship_security, layout_standard_test, layout_spare_location;

extern const struct layout layout_national;
extern const struct layout layout_rls;
extern const struct layout layout_elt_dt, layout_elt_dt_test;
extern const struct layout layout_second_generation;
