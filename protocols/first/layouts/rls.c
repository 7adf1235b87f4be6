/* The return link service location protocol (C/S T.001 A3.3.7).
 *
 *   41-42  43-66                   67-75     76-85      86-106
 *   type   TAC and serial, or MMSI  latitude  longitude  BCH-1
 *
 *   107     108     109-110  111-112   113-114   115-123  124-132  133-144
 *   source  homing  request  feedback  provider  offset   offset   BCH-2
 */

#include "protocols/layouts.h"

#define WHEN_MMSI WHEN(43, 46, 0b1111)

static const struct grid half_degrees = {.step_s = 1800, .most_offset_minutes = 15};

static const struct row identity[] = {
    ROW(RLS_VESSEL_TYPE, 41, 42, WHEN_MMSI), ROW(FIXED, 43, 46, PRESET(0b1111), WHEN_MMSI),
    ROW(MMSI_TRAILING, 47, 66, WHEN_MMSI),   ROW(RLS_TYPE, 41, 42),
    ROW(RLS_TAC, 43, 52, PRESET(949)), /* reserved for type-approval testing */
    ROW(SERIAL, 53, 66, PRESET(1)),          {0},
};

static const struct row tail[] = {
    ROW(LATITUDE, 67, 75, PRESET(0b011111111)),
    ROW(LONGITUDE, 76, 85, PRESET(0b0111111111)),
    ROW(BCH_1, 86, 106),
    ROW(POSITION_SOURCE, 107, 107, PRESET(1)),
    ROW(HOMING_121_5, 108, 108),
    ROW(RLM_1_ACCEPTED, 109, 109, PRESET(1)),
    ROW(RLM_2_ACCEPTED, 110, 110),
    ROW(RLM_1_RECEIVED, 111, 111),
    ROW(RLM_2_RECEIVED, 112, 112),
    ROW(RLS_PROVIDER, 113, 114, PRESET(1)),
    ROW(LATITUDE_OFFSET, 115, 123, PRESET(0b100001111)),
    ROW(LONGITUDE_OFFSET, 124, 132, PRESET(0b100001111)),
    ROW(BCH_2, 133, 144),
    {0},
};

const struct layout layout_rls = {first_generation_head, identity, tail, &half_degrees};
