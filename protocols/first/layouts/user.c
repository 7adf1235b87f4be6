/* User and user-location protocols (C/S T.001 A2, A3.3.4).
 *
 *          40-83     84-85   86-106  107        108         109-112
 *   short  identity  homing  BCH-1   emergency  activation  emergency code
 *
 *          40-83     84-85   86-106  107     108-119   120-132    133-144
 *   long   identity  homing  BCH-1   source  latitude  longitude  BCH-2
 */

#include "protocols/baudot.h"
#include "protocols/layouts.h"

static const struct grid four_minutes = {.step_s = 240, .step_bits = 4};

/* The two tails differ only in the table of emergency codes. */
/* clang-format off */
#define TAIL(emergency)                                                                            \
    ROW(HOMING_DEVICE, 84, 85),                                                                    \
    ROW(BCH_1, 86, 106),                                                                           \
    ROW(POSITION_SOURCE, 107, 107, PRESET(1), WHEN_LONG),                                          \
    ROW(LATITUDE, 108, 119, PRESET(0b011111110000), WHEN_LONG),                                    \
    ROW(LONGITUDE, 120, 132, PRESET(0b0111111110000), WHEN_LONG),                                  \
    ROW(BCH_2, 133, 144, WHEN_LONG),                                                               \
    ROW(EMERGENCY_FLAG, 107, 107),                                                                 \
    ROW(ACTIVATION_TYPE, 108, 108),                                                                \
    ROW(emergency, 109, 112, WHEN(107, 107, 1)),                                                   \
    ROW(NATIONAL_USE, 109, 112)

#define CERTIFICATE                                                                                \
    ROW(TAC, 74, 83, WHEN(43, 43, 1)),                                                             \
    ROW(NATIONAL_ID, 74, 83)
/* clang-format on */

static const struct row maritime_tail[] = {TAIL(MARITIME_EMERGENCY), {0}};
static const struct row other_tail[] = {TAIL(OTHER_EMERGENCY), {0}};

static const struct row maritime[] = {
    ROW(MMSI_BAUDOT, 40, 75, WHEN(40, 75, ALL_DIGITS)),
    ROW(CALL_SIGN_RIGHT, 40, 75, PRESET(NO_NAME >> 6)),
    ROW(BEACON_CHARACTER, 76, 81, PRESET(BAUDOT_ZERO)),
    ROW(SPARE, 82, 83),
    {0},
};

static const struct row call_sign[] = {
    ROW(CALL_SIGN_BCD, 40, 75, PRESET(0x924924AAA)),
    ROW(BEACON_CHARACTER, 76, 81, PRESET(BAUDOT_ZERO)),
    ROW(SPARE, 82, 83),
    {0},
};

static const struct row aviation[] = {
    ROW(REGISTRATION, 40, 81, PRESET(NO_NAME)),
    ROW(BEACON_NUMBER, 82, 83),
    {0},
};

static const struct row serial[] = {
    ROW(SERIAL_TYPE, 40, 42),
    ROW(TAC_FLAG, 43, 43),
    ROW(SERIAL, 44, 63),
    ROW(NATIONAL_ID, 64, 83, WHEN(43, 43, 0)),
    ROW(NATIONAL_ID, 64, 73),
    ROW(TAC, 74, 83, WHEN(43, 43, 1)),
    {0},
};

static const struct row serial_address[] = {
    ROW(SERIAL_TYPE, 40, 42),   ROW(TAC_FLAG, 43, 43), ROW(AIRCRAFT_ADDRESS, 44, 67),
    ROW(BEACON_NUMBER, 68, 73), CERTIFICATE,           {0},
};

static const struct row serial_operator[] = {
    ROW(SERIAL_TYPE, 40, 42),
    ROW(TAC_FLAG, 43, 43),
    ROW(OPERATOR, 44, 61, PRESET(0b110001101011111000)),
    ROW(SERIAL, 62, 73, PRESET(1)),
    CERTIFICATE,
    {0},
};

static const struct row serial_spare[] = {
    ROW(SERIAL_TYPE, 40, 42),
    ROW(UNDEFINED_ID, 43, 83),
    {0},
};

static const struct row test[] = {ROW(TEST_DATA, 40, 83), {0}};

const struct layout layout_maritime = {first_generation_head, maritime, maritime_tail,
                                       &four_minutes};
const struct layout layout_call_sign = {first_generation_head, call_sign, maritime_tail,
                                        &four_minutes};
const struct layout layout_aviation = {first_generation_head, aviation, other_tail, &four_minutes};
const struct layout layout_serial_epirb = {first_generation_head, serial, maritime_tail,
                                           &four_minutes};
const struct layout layout_serial = {first_generation_head, serial, other_tail, &four_minutes};
const struct layout layout_serial_address = {first_generation_head, serial_address, other_tail,
                                             &four_minutes};
const struct layout layout_serial_operator = {first_generation_head, serial_operator, other_tail,
                                              &four_minutes};
const struct layout layout_serial_spare = {first_generation_head, serial_spare, other_tail,
                                           &four_minutes};
const struct layout layout_test_user = {first_generation_head, test, other_tail, &four_minutes};
