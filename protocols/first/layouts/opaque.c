/* Protocols whose content C/S T.001 leaves to others: national user (A2.8), orbitography (A2.7)
 * and the spare codes. None holds a position.
 *
 *                  40-85     86-106  107-132  133-144
 *   national user  identity  BCH-1   data     BCH-2
 *   orbitography   identity  BCH-1   data, with no BCH-2
 */

#include "protocols/layouts.h"

/* Bits 26-85 of the Toulouse time beacon. */
#define TIME_BEACON UINT64_C(0x9C6000000000001)

static const struct row national[] = {ROW(NATIONAL_ID, 40, 85), {0}};

static const struct row national_tail[] = {
    ROW(BCH_1, 86, 106),
    ROW(NATIONAL_USE, 107, 112, WHEN_SHORT),
    ROW(NATIONAL_USE, 107, 132),
    ROW(BCH_2, 133, 144, WHEN_LONG),
    {0},
};

static const struct row orbitography[] = {ROW(ORBITOGRAPHY_ID, 40, 85), {0}};

static const struct row orbitography_tail[] = {
    ROW(BCH_1, 86, 106),
    ROW(SYSTEM_DATA, 107, 112, WHEN_SHORT),
    ROW(SYSTEM_DATA, 107, 112, WHEN(26, 85, TIME_BEACON)),
    ROW(BEACON_TIME, 113, 144, WHEN(25, 85, UINT64_C(1) << 60 | TIME_BEACON)),
    ROW(SYSTEM_DATA, 107, 144),
    {0},
};

static const struct row spare_user[] = {ROW(UNDEFINED_ID, 40, 85), {0}};
static const struct row spare_location[] = {ROW(UNDEFINED_ID, 41, 85), {0}};

static const struct row spare_tail[] = {
    ROW(BCH_1, 86, 106),
    ROW(SPARE, 107, 112, WHEN_SHORT),
    ROW(SPARE, 107, 132),
    ROW(BCH_2, 133, 144, WHEN_LONG),
    {0},
};

const struct layout layout_national_user = {first_generation_head, national, national_tail, NULL};
const struct layout layout_orbitography = {first_generation_head, orbitography, orbitography_tail,
                                           NULL};
const struct layout layout_spare_user = {first_generation_head, spare_user, spare_tail, NULL};
const struct layout layout_spare_location = {first_generation_head, spare_location, spare_tail,
                                             NULL};
