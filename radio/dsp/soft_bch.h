#pragma once

/* Soft-decision decoding of a shortened cyclic code by ordered statistics: the most reliable
 * independent bits are taken as right but for up to three, and the rest follow from them. For the
 * two codes of a first-generation message that is maximum likelihood in all but name. */

#include <stddef.h>
#include <stdint.h>

#include "protocols/bch.h"

enum {
    SOFT_BCH_LENGTH_LIMIT = 250
};

struct soft_code {
    const struct bch_code *bch; /* with 48 check bits at most */
    double outsider_odds;       /* that the bits are not a word of the code at all */
};

static inline size_t soft_code_length(const struct soft_code *code)
{
    return (size_t)code->bch->last - (size_t)code->bch->first + 1;
}

/* `llrs` are log-likelihood ratios, above 0 for a 1, of the bits in the order sent. Stores the
 * likeliest codeword, a bit a byte, and returns the odds that it is not what was sent. */
double soft_bch_decode(const struct soft_code *code, const float *llrs, uint8_t *bits);
