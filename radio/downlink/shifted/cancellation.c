#include "radio/downlink/shifted/cancellation.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* A copy's sidebands can hide a carrier this far away. */
#define HIDING_REACH_HZ 1500.0

/* Of a steady carrier, which may drift a little. */
#define NOTCH_REACH_HZ 6.0

/* How far from the carrier's estimate the first bit is looked for. */
#define START_DOUBT_S 0.03

/* In a burst that fades in, a later part can pass for the preamble. So one whose carrier has the
 * E / N0 of 31 dB-Hz, and which ought to decode, is also tried at earlier starts. */
#define STRONG_BURST_ENERGY 270.0

/* The log-likelihood of bits under a carrier: about 50 at 26 dB-Hz, and below 0 with none. */
#define LEAST_WEAK_EVIDENCE 8.0

/* E / N0 of a preamble at 30 dB-Hz, which ought to decode. If it does not, it may sweep fast, as
 * it does for a receiver that is itself in orbit. */
#define STRONG_PREAMBLE_ENERGY 160.0

/* The search places a preamble to this. */
#define PREAMBLE_DOUBT_HZ 8.0

enum {
    SWEPT_CARRIER_STEPS = 5
};

/* These bound the work that interference can cause in a block. */
enum {
    GREATEST_ROUNDS = 10,
    GREATEST_FAILURES = 150,
    GREATEST_BURSTS = 64,
    GREATEST_CROWD = 12,
};

void cancellation_init(struct cancellation_state *state, double rate_hz, double from_hz,
                       double to_hz)
{
    *state = (struct cancellation_state){0};
    block_init(&state->block, rate_hz);
    preamble_search_init(&state->search, &state->block, from_hz, to_hz);
}

void cancellation_close(struct cancellation_state *state)
{
    block_close(&state->block);
    preamble_search_close(&state->search);
    free(state->preambles.items);
    free(state->bursts.items);
    free(state->weak.items);
    free(state->earlier.items);
    free(state->late.items);
}

static void take_copy(struct cancellation_state *state, struct known_burst *burst,
                      struct burst_copy *copy, struct channel *baseband)
{
    known_burst_add(burst, &state->block, copy, baseband);
    preamble_search_renew(&state->search, copy->carrier.offset_hz, HIDING_REACH_HZ);
    weak_list_forget(&state->earlier, copy);
    weak_list_forget(&state->weak, copy);
}

/* Finds the bit clock, and decides from this copy alone. */
static struct decision read_blind(struct burst_copy *copy, struct channel *baseband)
{
    /* A sweep from the search may be wander, which leads the phase astray in a long message's end.
     */
    int steps = copy->carrier.sweep_hz_per_s == 0 ? 1 : SWEPT_CARRIER_STEPS;
    for (int step = 0; step < steps; step++)
        copy->amplitude = copy_fit_carrier(copy, baseband, NULL);
    struct decision decision = copy_find_bits(copy, baseband, START_DOUBT_S);
    /* A fit to corrected bits would favour them, and so a weak copy's wrong codeword. */
    copy_read_bits(copy, baseband);
    decision_beliefs(copy->llrs, decision.beliefs);
    decision.frame.count = FRAME_LONG_BITS;
    copy_refine(copy, baseband, &decision);
    return decision;
}

/* A copy that another carrier has pulled may be recognised only once it has been read. It must join
 * its burst, or their frequencies would not be fitted together. */
static struct known_burst *burst_of(struct cancellation_state *state, const struct burst_copy *copy,
                                    const struct decision *decision)
{
    for (struct known_burst *burst = state->bursts.items; burst < LIST_END(&state->bursts); burst++)
        if (known_burst_is_near(burst, copy) && burst->clock.polarity == copy->clock.polarity &&
            memcmp(burst->decision.frame.bits, decision->frame.bits, FRAME_FIRST_FIELD_END) == 0)
            return burst;
    struct known_burst *burst = LIST_APPEND(&state->bursts);
    known_burst_init(burst, decision, copy);
    return burst;
}

/* True when the copy's burst is known or could be read, and has been cancelled. */
static bool read_copy(struct cancellation_state *state, struct burst_copy *copy,
                      struct channel *baseband)
{
    for (size_t i = 0; i < state->bursts.count; i++)
        if (known_burst_recognises(state->bursts.items + i, copy, baseband)) {
            take_copy(state, state->bursts.items + i, copy, baseband);
            return true;
        }
    struct decision decision = read_blind(copy, baseband);
    if (!decision_is_reportable(&decision) || state->bursts.count >= GREATEST_BURSTS)
        return false;
    copy_read_bits(copy, baseband);
    take_copy(state, burst_of(state, copy, &decision), copy, baseband);
    return true;
}

static struct burst_copy slow_copy(const struct carrier_match *match, double density)
{
    struct burst_copy copy = copy_from_match(match, density);
    copy.sweeps_slowly = true;
    return copy;
}

/* The same for a carrier. One that cannot be read is kept as a weak copy, if it has bits. */
static bool read_carrier(struct cancellation_state *state, const struct carrier_match *match,
                         double density)
{
    struct burst_copy copy = slow_copy(match, density);
    struct channel baseband = block_baseband(&state->block, &copy);
    if (read_copy(state, &copy, &baseband))
        return true;
    double mean_llr = copy_read_bits(&copy, &baseband);
    if (combining_evidence(&copy, mean_llr, NULL) > LEAST_WEAK_EVIDENCE) {
        weak_list_forget(&state->weak, &copy);
        weak_list_forget(&state->earlier, &copy);
        weak_copy_init(LIST_APPEND(&state->weak), &copy, &baseband, mean_llr);
    }
    return false;
}

static bool read_fast_sweep(struct cancellation_state *state, const struct preamble *preamble,
                            const struct carrier_match *slow)
{
    /* The best sweep must be clearly better than the slow one that has failed. */
    const double least_gain = 1.2;
    struct channel whole = block_extract(&state->block, CHANNEL_MEDIUM, preamble->offset_hz);
    struct carrier_match match =
        carrier_search(&whole, preamble->start_s + FRAME_PREAMBLE_S / 2, 0);
    match.carrier = carrier_in_band(&whole, match.carrier);
    return match.energy > least_gain * slow->energy &&
           read_carrier(state, &match, preamble->density);
}

/* What is left of a far stronger burst also has a carrier, and its bits. */
static bool is_under_stronger(const struct cancellation_state *state,
                              const struct carrier_match *match)
{
    const double least_ratio = 10;
    for (const struct known_burst *burst = state->bursts.items; burst < LIST_END(&state->bursts);
         burst++)
        if (burst->count > 0 &&
            fabs(burst->clock.first_bit_s - match->start_s) <
                LATEST_FALSE_START_S + FRAME_PREAMBLE_S &&
            burst->copies[0].amplitude > least_ratio * carrier_match_amplitude(match))
            return true;
    return false;
}

static bool read_earlier(struct cancellation_state *state, struct carrier_match match,
                         double density)
{
    if (match.energy < STRONG_BURST_ENERGY * density || is_under_stronger(state, &match))
        return false;
    double earliest_s = fmax(match.start_s - LATEST_FALSE_START_S, state->block.from_s);
    while (match.start_s > earliest_s + START_DOUBT_S) {
        match.start_s -= 2 * START_DOUBT_S;
        struct burst_copy copy = slow_copy(&match, density);
        struct channel baseband = block_baseband(&state->block, &copy);
        /* The bits may turn up so late that this baseband cuts off their end. */
        copy_fit_carrier(&copy, &baseband, NULL);
        copy_find_bits(&copy, &baseband, START_DOUBT_S);
        baseband = block_baseband(&state->block, &copy);
        if (read_copy(state, &copy, &baseband))
            return true;
    }
    return false;
}

/* A carrier that interference has spoilt, or that looks like some, may be a known burst's. */
static bool read_disturbed(struct cancellation_state *state, const struct carrier_match *match,
                           double density)
{
    for (struct known_burst *burst = state->bursts.items; burst < LIST_END(&state->bursts);
         burst++) {
        struct burst_copy copy = slow_copy(match, density);
        if (!known_burst_is_near(burst, &copy))
            continue;
        copy.clock = burst->clock;
        struct channel baseband = block_baseband(&state->block, &copy);
        if (known_burst_fits(burst, &copy, &baseband)) {
            take_copy(state, burst, &copy, &baseband);
            return true;
        }
    }
    return false;
}

static bool is_late(const struct cancellation_state *state, const struct carrier_match *match)
{
    struct burst_copy copy = copy_from_match(match, 0);
    for (size_t i = 0; i < state->late.count; i++)
        if (copies_are_same(&state->late.items[i].copy, &copy))
            return true;
    return false;
}

enum outcome {
    OUTCOME_NOTHING,
    OUTCOME_FAILED,
    OUTCOME_CANCELLED,
};

static enum outcome follow(struct cancellation_state *state, const struct preamble *preamble)
{
    struct carrier_match match;
    enum preamble_kind kind = preamble_examine(&state->block, preamble, &match);
    if (kind == PREAMBLE_STEADY_CARRIER) {
        block_notch(&state->block, match.carrier.offset_hz, NOTCH_REACH_HZ);
        return OUTCOME_NOTHING;
    }
    if (kind == PREAMBLE_GONE || match.start_s > state->to_s || is_late(state, &match))
        return OUTCOME_NOTHING;
    if (kind != PREAMBLE_OF_BURST) {
        bool read =
            read_disturbed(state, &match, preamble->density) ||
            (kind == PREAMBLE_WITHIN_BURST && read_earlier(state, match, preamble->density));
        return read ? OUTCOME_CANCELLED : OUTCOME_NOTHING;
    }
    bool strong = preamble->energy > STRONG_PREAMBLE_ENERGY * preamble->density;
    bool read = read_carrier(state, &match, preamble->density) ||
                read_disturbed(state, &match, preamble->density) ||
                (strong && read_fast_sweep(state, preamble, &match)) ||
                read_earlier(state, match, preamble->density);
    return read ? OUTCOME_CANCELLED : OUTCOME_FAILED;
}

/* The copies of this block are found again, with their message. The earlier ones are gone from the
 * samples, and are reported as they were read. */
static void accept_sum(struct cancellation_state *state, const struct weak_sum *sum)
{
    struct known_burst *burst = LIST_APPEND(&state->bursts);
    known_burst_init(burst, &sum->decision, sum->copies);
    for (const struct burst_copy *copy = sum->copies; copy < sum->copies + sum->count; copy++)
        if (copy->clock.first_bit_s - FRAME_PREAMBLE_S < state->from_s - START_DOUBT_S ||
            copy->clock.first_bit_s < sum->copies[0].clock.first_bit_s - 2 * COPIES_SPREAD_S) {
            *LIST_APPEND(&state->late) =
                (struct late_copy){*copy, sum->decision, sum->count, weak_sum_admits(sum, copy)};
            weak_list_forget(&state->earlier, copy);
            weak_list_forget(&state->weak, copy);
            burst->combined++;
        }
}

/* Copies that were too doubtful to be given a message must not give it a second time. */
static bool is_known(const struct cancellation_state *state, const struct weak_sum *sum)
{
    for (size_t i = 0; i < state->bursts.count; i++) {
        const struct known_burst *burst = state->bursts.items + i;
        if (fabs(burst->clock.first_bit_s - sum->copies[0].clock.first_bit_s) < COPIES_SPREAD_S &&
            memcmp(burst->decision.frame.bits, sum->decision.frame.bits, FRAME_FIRST_FIELD_END) ==
                0)
            return true;
    }
    return false;
}

/* True when some weak copies give a message together. */
static bool add_up_weak_copies(struct cancellation_state *state)
{
    for (size_t i = 0; i < state->weak.count && state->bursts.count < GREATEST_BURSTS; i++) {
        struct weak_sum sum;
        if (weak_copies_add_up(state->weak.items + i, &state->weak, &state->earlier, &sum) &&
            !is_known(state, &sum)) {
            accept_sum(state, &sum);
            return true;
        }
    }
    return false;
}

static bool is_crowded(const struct weak_list *weak, size_t index)
{
    const struct burst_copy *copy = &weak->items[index].copy;
    for (size_t i = 0; i < weak->count; i++) {
        const struct burst_copy *other = &weak->items[i].copy;
        if (i != index &&
            fabs(other->clock.first_bit_s - copy->clock.first_bit_s) < COPIES_SPREAD_S &&
            fabs(other->carrier.offset_hz - copy->carrier.offset_hz) < HIDING_REACH_HZ)
            return true;
    }
    return false;
}

static void read_again(struct band_block *block, struct weak_copy *weak)
{
    struct burst_copy copy = weak->copy;
    block_cancel(block, &copy, -1);
    struct channel baseband = block_baseband(block, &copy);
    copy.clock.bit_rate = FRAME_BIT_RATE;
    read_blind(&copy, &baseband);
    double mean_llr = copy_read_bits(&copy, &baseband);
    weak_copy_init(weak, &copy, &baseband, mean_llr);
    block_cancel(block, &copy, 1);
}

/* Weak copies a few hundred hertz apart cost each other about 2 dB. Each is read again without what
 * is expected of the others, and the block is then put back. False when there are none. */
static bool part_crowded_copies(struct cancellation_state *state)
{
    struct weak_copy *crowd[GREATEST_CROWD];
    size_t count = 0;
    for (size_t i = 0; i < state->weak.count && count < GREATEST_CROWD; i++)
        if (is_crowded(&state->weak, i))
            crowd[count++] = state->weak.items + i;
    for (size_t i = 0; i < count; i++)
        block_cancel(&state->block, &crowd[i]->copy, 1);
    for (size_t i = 0; i < count; i++)
        read_again(&state->block, crowd[i]);
    for (size_t i = 0; i < count; i++)
        block_cancel(&state->block, &crowd[i]->copy, -1);
    return count > 0;
}

/* Returns whether another round may find more. */
static bool run_round(struct cancellation_state *state, size_t *failures)
{
    for (size_t i = 0; i < state->weak.count; i++)
        preamble_search_renew(&state->search, state->weak.items[i].copy.carrier.offset_hz,
                              PREAMBLE_DOUBT_HZ);
    state->weak.count = 0;
    preamble_search_run(&state->search, &state->block, state->from_s, state->to_s,
                        &state->preambles);
    bool cancelled = false;
    for (size_t i = 0; i < state->preambles.count && *failures < GREATEST_FAILURES; i++) {
        enum outcome outcome = follow(state, state->preambles.items + i);
        cancelled |= outcome == OUTCOME_CANCELLED;
        *failures += outcome == OUTCOME_FAILED;
        /* It may be a copy of a message that is not known yet. */
        if (outcome == OUTCOME_FAILED)
            preamble_search_renew(&state->search, state->preambles.items[i].offset_hz, 1);
    }
    for (size_t i = 0; i < state->bursts.count; i++)
        known_burst_refit(state->bursts.items + i, &state->block);
    if (*failures >= GREATEST_FAILURES)
        return false;
    if (cancelled || add_up_weak_copies(state))
        return true;
    return part_crowded_copies(state) && add_up_weak_copies(state);
}

void cancellation_run(struct cancellation_state *state, double from_s, double to_s)
{
    state->from_s = from_s;
    state->to_s = to_s;
    state->weak.count = 0;
    for (size_t i = 0; i < state->bursts.count; i++)
        for (size_t j = 0; j < state->bursts.items[i].count; j++)
            block_cancel(&state->block, state->bursts.items[i].copies + j, 1);
    preamble_search_renew(&state->search, 0, state->block.rate_hz);
    size_t failures = 0;
    for (int round = 0; round < GREATEST_ROUNDS && run_round(state, &failures); round++)
        continue;
}
