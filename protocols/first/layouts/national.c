/* National location protocols (C/S T.001 A3.3.6). The obsolete short form ends at bit 112.
 *
 *   41-58   59-71     72-85      86-106  107-109  110   111     112     113-126  127-132   133-144
 *   serial  latitude  longitude  BCH-1   110      flag  source  homing  offsets  national  BCH-2
 */

#include "protocols/layouts.h"

static const struct grid two_minutes = {.step_s = 120, .step_bits = 5, .most_offset_minutes = 3};

static const struct row identity[] = {ROW(SERIAL, 41, 58), {0}};

static const struct row tail[] = {
    ROW(LATITUDE, 59, 71, PRESET(0b0111111100000)),
    ROW(LONGITUDE, 72, 85, PRESET(0b01111111100000)),
    ROW(BCH_1, 86, 106),
    ROW(FIXED, 107, 109, PRESET(0b110)),
    ROW(OFFSET_FLAG, 110, 110, PRESET(1)),
    ROW(POSITION_SOURCE, 111, 111, PRESET(1)),
    ROW(HOMING_121_5, 112, 112),
    ROW(LATITUDE_OFFSET, 113, 119, PRESET(0b1001111), WHEN(110, 110, 1)),
    ROW(LONGITUDE_OFFSET, 120, 126, PRESET(0b1001111), WHEN(110, 110, 1)),
    ROW(NATIONAL_USE, 113, 132),
    ROW(NATIONAL_USE, 127, 132),
    ROW(BCH_2, 133, 144),
    {0},
};

const struct layout layout_national = {first_generation_head, identity, tail, &two_minutes};
