/* Standard location protocols (C/S T.001 A3.3.5). The obsolete short form ends at bit 112.
 *
 *   41-64     65-74     75-85      86-106  107-110  111     112     113-122  123-132  133-144
 *   identity  latitude  longitude  BCH-1   1101     source  homing  offset   offset   BCH-2
 */

#include "protocols/layouts.h"

static const struct grid quarter_degrees = {.step_s = 900, .most_offset_minutes = 30};

static const struct row tail[] = {
    ROW(LATITUDE, 65, 74, PRESET(0b0111111111)),
    ROW(LONGITUDE, 75, 85, PRESET(0b01111111111)),
    ROW(BCH_1, 86, 106),
    ROW(FIXED, 107, 110, PRESET(0b1101)),
    ROW(POSITION_SOURCE, 111, 111, PRESET(1)),
    ROW(HOMING_121_5, 112, 112),
    ROW(LATITUDE_OFFSET, 113, 122, PRESET(0b1000001111)),
    ROW(LONGITUDE_OFFSET, 123, 132, PRESET(0b1000001111)),
    ROW(BCH_2, 133, 144),
    {0},
};

static const struct row mmsi[] = {ROW(MMSI_TRAILING, 41, 60), ROW(BEACON_NUMBER, 61, 64), {0}};
static const struct row address[] = {ROW(AIRCRAFT_ADDRESS, 41, 64), {0}};
static const struct row security[] = {ROW(MMSI_TRAILING, 41, 60), ROW(FIXED, 61, 64), {0}};
static const struct row test[] = {ROW(SERIAL, 41, 64), {0}};

static const struct row serial[] = {
    ROW(TAC, 41, 50, PRESET(1)),
    ROW(SERIAL, 51, 64, PRESET(1)),
    {0},
};

static const struct row designator[] = {
    ROW(OPERATOR, 41, 55, PRESET(NO_OPERATOR)),
    ROW(SERIAL, 56, 64, PRESET(1)),
    {0},
};

const struct layout layout_standard_mmsi = {first_generation_head, mmsi, tail, &quarter_degrees};
const struct layout layout_standard_address = {first_generation_head, address, tail,
                                               &quarter_degrees};
const struct layout layout_standard_serial = {first_generation_head, serial, tail,
                                              &quarter_degrees};
const struct layout layout_standard_operator = {first_generation_head, designator, tail,
                                                &quarter_degrees};
const struct layout layout_ship_security = {first_generation_head, security, tail,
                                            &quarter_degrees};
const struct layout layout_standard_test = {first_generation_head, test, tail, &quarter_degrees};
