#include "radio/dsp/soft_bch.h"

#include <math.h>
#include <stdbool.h>

/* Patterns this much less likely than the best are not tried one by one. */
#define NEGLIGIBLE 1e-7

enum {
    ORDER = 3,
    CHUNK_BITS = 7,
    MOST_CHUNKS = 7,
    CHUNK_MASK = (1 << CHUNK_BITS) - 1,
};

struct parity_column {
    size_t position;
    uint64_t syndrome; /* of an error in this bit */
    double odds;       /* of that error */
};

/* Once reduced, bit i of a syndrome stands for an error in `pivots[i]`. */
struct decoder {
    struct parity_column pivots[MOST_CHUNKS * CHUNK_BITS];
    struct parity_column free[SOFT_BCH_LENGTH_LIMIT];
    size_t check_bits, chunks, free_count;
    uint64_t syndrome;
    double chunk_odds[MOST_CHUNKS][1 << CHUNK_BITS];
};

struct pattern {
    size_t flips[ORDER]; /* among the free columns */
    size_t flip_count;
    uint64_t syndrome; /* what is left for the pivots */
    double odds;       /* of the flips alone */
};

struct codeword_odds {
    struct pattern best;
    double best_odds, other_odds, flip_odds;
};

/* Lists the bits, least reliable first, and returns the syndrome of the hard decisions. */
static uint64_t sort_columns(const struct soft_code *code, size_t check_bits, const float *llrs,
                             struct parity_column *columns)
{
    uint64_t remainder = 1, syndrome = 0;
    for (size_t done = 0; done < soft_code_length(code); done++) {
        size_t position = soft_code_length(code) - 1 - done, place = done;
        struct parity_column column = {position, remainder, expf(-fabsf(llrs[position]))};
        for (; place > 0 && columns[place - 1].odds < column.odds; place--)
            columns[place] = columns[place - 1];
        columns[place] = column;
        syndrome ^= llrs[position] > 0 ? remainder : 0;
        remainder <<= 1;
        remainder ^= remainder >> check_bits ? code->bch->generator : 0;
    }
    return syndrome;
}

/* Gaussian elimination that takes the least reliable independent columns as pivots. */
static void reduce(struct decoder *decoder, struct parity_column *columns, size_t count)
{
    uint64_t used = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t unused = columns[i].syndrome & ~used;
        if (!unused) {
            decoder->free[decoder->free_count++] = columns[i];
            continue;
        }
        int row = __builtin_ctzll(unused);
        uint64_t bit = UINT64_C(1) << row, others = columns[i].syndrome ^ bit;
        for (size_t later = i + 1; later < count; later++)
            columns[later].syndrome ^= columns[later].syndrome & bit ? others : 0;
        decoder->syndrome ^= decoder->syndrome & bit ? others : 0;
        decoder->pivots[row] = columns[i];
        used |= bit;
    }
    decoder->chunks = (decoder->check_bits + CHUNK_BITS - 1) / CHUNK_BITS;
    for (size_t chunk = 0; chunk < decoder->chunks; chunk++) {
        double *odds = decoder->chunk_odds[chunk];
        odds[0] = 1;
        for (unsigned set = 1; set <= CHUNK_MASK; set++)
            odds[set] = odds[set & (set - 1)] *
                        decoder->pivots[chunk * CHUNK_BITS + (size_t)__builtin_ctz(set)].odds;
    }
}

static void count_pattern(const struct decoder *decoder, const struct pattern *pattern,
                          struct codeword_odds *tally)
{
    double odds = pattern->odds;
    for (size_t chunk = 0; chunk < decoder->chunks; chunk++)
        odds *= decoder->chunk_odds[chunk][pattern->syndrome >> (chunk * CHUNK_BITS) & CHUNK_MASK];
    tally->flip_odds += pattern->odds;
    tally->other_odds += odds > tally->best_odds ? tally->best_odds : odds;
    if (odds > tally->best_odds) {
        tally->best = *pattern;
        tally->best_odds = odds;
    }
}

static struct pattern with_flip(const struct decoder *decoder, struct pattern pattern, size_t flip)
{
    pattern.flips[pattern.flip_count++] = flip;
    pattern.syndrome ^= decoder->free[flip].syndrome;
    pattern.odds *= decoder->free[flip].odds;
    return pattern;
}

/* The free columns are in order of their odds, so no later flip is worth trying either. */
static bool worth_trying(const struct decoder *decoder, const struct pattern *pattern, size_t flip,
                         const struct codeword_odds *tally)
{
    return pattern->odds * decoder->free[flip].odds > NEGLIGIBLE * tally->best_odds;
}

static struct codeword_odds count_patterns(const struct decoder *decoder)
{
    struct pattern none = {.syndrome = decoder->syndrome, .odds = 1};
    struct codeword_odds tally = {.best = none};
    count_pattern(decoder, &none, &tally);
    for (size_t i = 0; i < decoder->free_count && worth_trying(decoder, &none, i, &tally); i++) {
        struct pattern one = with_flip(decoder, none, i);
        count_pattern(decoder, &one, &tally);
        for (size_t j = 0; j < i && worth_trying(decoder, &one, j, &tally); j++) {
            struct pattern two = with_flip(decoder, one, j);
            count_pattern(decoder, &two, &tally);
            for (size_t k = 0; k < j && worth_trying(decoder, &two, k, &tally); k++) {
                struct pattern three = with_flip(decoder, two, k);
                count_pattern(decoder, &three, &tally);
            }
        }
    }
    return tally;
}

/* The odds of all error patterns in these columns together. */
static double total_odds(const struct parity_column *columns, size_t count)
{
    double total = 1;
    for (size_t i = 0; i < count; i++)
        total *= 1 + columns[i].odds;
    return total;
}

double soft_bch_decode(const struct soft_code *code, const float *llrs, uint8_t *bits)
{
    struct decoder decoder = {.check_bits = (size_t)code->bch->parity_bits};
    struct parity_column columns[SOFT_BCH_LENGTH_LIMIT];
    decoder.syndrome = sort_columns(code, decoder.check_bits, llrs, columns);
    reduce(&decoder, columns, soft_code_length(code));
    struct codeword_odds tally = count_patterns(&decoder);

    for (size_t i = 0; i < soft_code_length(code); i++)
        bits[i] = llrs[i] > 0;
    for (size_t i = 0; i < tally.best.flip_count; i++)
        bits[decoder.free[tally.best.flips[i]].position] ^= 1;
    for (size_t row = 0; row < decoder.check_bits; row++)
        bits[decoder.pivots[row].position] ^= (uint8_t)(tally.best.syndrome >> row & 1);

    /* Patterns that were not tried, and words outside the code, are taken to have random checks. */
    double free_odds = total_odds(decoder.free, decoder.free_count);
    double random_checks =
        ldexp(total_odds(decoder.pivots, decoder.check_bits), -(int)decoder.check_bits);
    double unlisted = fmax(free_odds - tally.flip_odds, 0) + code->outsider_odds * free_odds;
    return (tally.other_odds + unlisted * random_checks) / tally.best_odds;
}
