/* The location protocol of ELTs for distress tracking (C/S T.001 A3.3.8).
 *
 *   41-42          43-66     67-75     76-85      86-106
 *   identity type  identity  latitude  longitude  BCH-1
 *
 *   107-108     109-112   113-114    115-132                       133-144
 *   activation  altitude  freshness  offsets, or a rotating field  BCH-2
 *
 * A cancellation has fixed patterns in bits 67-85 and 107-132.
 */

#include "protocols/layouts.h"

#define WHEN_CANCELLED WHEN(67, 85, CANCELLATION_FIRST)

static const struct grid half_degrees = {.step_s = 1800, .most_offset_minutes = 15};

static const struct row identity[] = {
    ROW(IDENTITY_TYPE, 41, 42),
    ROW(AIRCRAFT_ADDRESS, 43, 66, PRESET(1), WHEN(41, 42, 0b00)),
    ROW(OPERATOR, 43, 57, PRESET(NO_OPERATOR), WHEN(41, 42, 0b01)),
    ROW(SERIAL, 58, 66, PRESET(1), WHEN(41, 42, 0b01)),
    ROW(TAC, 43, 52, PRESET(1), WHEN(41, 42, 0b10)),
    ROW(SERIAL, 53, 66, PRESET(1), WHEN(41, 42, 0b10)),
    ROW(UNDEFINED_ID, 43, 66, PRESET(1)),
    {0},
};

static const struct row test[] = {ROW(IDENTITY_TYPE, 41, 42), ROW(TEST_DATA, 43, 66), {0}};

static const struct row tail[] = {
    ROW(CANCELLATION, 67, 85, PRESET(CANCELLATION_FIRST), WHEN_CANCELLED),
    ROW(LATITUDE, 67, 75, PRESET(0b011111111)),
    ROW(LONGITUDE, 76, 85, PRESET(0b0111111111)),
    ROW(BCH_1, 86, 106),
    ROW(FIXED, 107, 132, PRESET(CANCELLATION_SECOND), WHEN_CANCELLED),
    ROW(ACTIVATION, 107, 108),
    ROW(ALTITUDE_BAND, 109, 112, PRESET(0b1111)),
    ROW(FRESHNESS, 113, 114, PRESET(0b01)),
    ROW(ROTATING_TYPE, 115, 117, WHEN(113, 114, 0)),
    ROW(ROTATING_OPERATOR, 118, 132, PRESET(NO_OPERATOR), WHEN(113, 117, 0)),
    ROW(SPARE, 118, 132, WHEN(113, 114, 0)),
    ROW(LATITUDE_OFFSET, 115, 123, PRESET(0b100001111)),
    ROW(LONGITUDE_OFFSET, 124, 132, PRESET(0b100001111)),
    ROW(BCH_2, 133, 144),
    {0},
};

const struct layout layout_elt_dt = {first_generation_head, identity, tail, &half_degrees};
const struct layout layout_elt_dt_test = {first_generation_head, test, tail, &half_degrees};
