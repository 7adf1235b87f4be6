#pragma once

/* The chips of a second-generation burst (C/S T.018 sections 2.2.3 to 2.2.7). Each of the two rails
 * carries 150 symbols of 256 chips: 25 zeros, then every other bit of the message. Freestanding. */

#include "protocols/bits.h"

enum rail {
    RAIL_I,
    RAIL_Q, /* half a chip behind */
    RAILS,
};

enum {
    SYMBOL_CHIPS = 256,
    PREAMBLE_SYMBOLS = 25,
    BURST_SYMBOLS = 150,
    PREAMBLE_CHIPS = PREAMBLE_SYMBOLS * SYMBOL_CHIPS,
    BURST_CHIPS = BURST_SYMBOLS * SYMBOL_CHIPS,
    CHIPS_PER_SECOND = 38400,
};

/* The shift register's first state, from Table 2.2. */
static inline uint32_t spreading_seed(enum rail rail, bool self_test)
{
    static const uint32_t seeds[2][RAILS] = {{0x000001, 0x1AC1FC}, {0x52C9F0, 0x3CE928}};
    return seeds[self_test][rail];
}

/* The next chip of the code of x^23 + x^18 + 1. A 1 is sent as the level -1. */
static inline bool spreading_next(uint32_t *state)
{
    bool chip = *state & 1;
    *state = *state >> 1 | ((*state ^ *state >> 18) & 1) << 22;
    return chip;
}

/* The number of the message's bit that a symbol after the preamble carries. */
static inline int spreading_bit_number(enum rail rail, int symbol)
{
    return RAILS * (symbol - PREAMBLE_SYMBOLS) + (int)rail + 1;
}

/* Whether a symbol inverts the code. */
static inline bool spreading_inverts(const struct bits *message, enum rail rail, int symbol)
{
    return symbol >= PREAMBLE_SYMBOLS && bits_at(message, spreading_bit_number(rail, symbol));
}
