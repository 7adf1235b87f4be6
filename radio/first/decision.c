/* The model. The matched filter gives one value a bit, v = s b + n, where b is 1 or -1, s is the
 * size of a bit and the noise n is normal with the variance q. Both s and q are fitted to the burst
 * itself. A bit's log-likelihood ratio is then
 *
 *     L = ln P(v | b = 1) / P(v | b = -1) = 2 s v / q,
 *
 * and the eye s^2 / q is twice the energy of a bit over the noise density. Where the burst fades, s
 * is taken from the neighbouring bits; where another signal covers it, q is.
 *
 * A sequence of bits is less likely than the hard decisions by the sum of |L| over the bits in
 * which they differ. That sum judges the sync, and chooses among the codewords of each BCH field. A
 * field is corrected only while the odds that its likeliest codeword is wrong stay under a limit.
 */

#include "radio/first/decision.h"

#include <math.h>
#include <string.h>

#include "radio/dsp/soft_bch.h"

/* The greatest odds of being wrong at which a field is corrected. Most bursts are far below them,
 * so the share of wrong IDs is much smaller still. */
#define FIRST_FIELD_ODDS 2e-4
#define SECOND_FIELD_ODDS 5e-3

/* Real noise has clicks, so no bit is surer than this log-likelihood ratio. */
#define LLR_LIMIT 14.0F

/* Near an FM receiver's threshold a click can turn a bit and leave it looking sure. These temper
 * the ratios and the odds, and were fitted to simulated audio at 45 and 46 dB-Hz. */
#define CLICKS_LLR_SHARE 0.6F
#define CLICKS_LLR_LIMIT 6.0F
#define CLICKS_FIRST_FIELD_ODDS 1.5e-5
#define CLICKS_SECOND_FIELD_ODDS 2e-4

/* Clicks stop a few decibels above that threshold. Simulated bursts with several turned bits had an
 * eye of up to 55. */
#define CLICKLESS_EYE 70.0

/* The mean log-likelihood ratio of a burst at 26 dB-Hz, which is far beyond decoding. */
#define LEAST_MEAN_LLR 3.3

/* An eye at which noise turns one bit in 30,000. */
#define CLEAR_EYE 16.0

/* A burst is taken to fade when sizes from the neighbouring bits leave less than this share of the
 * scatter. In a steady burst they leave 16/17 of it, as each is a mean of 17 values; the rest is a
 * margin against chance. */
#define FADING_SCATTER_SHARE 0.6

/* A value beyond zero is measured from the wrong level, so the scatter understates the variance. It
 * does so by about this factor at an eye of 2, in the deepest fade that can still be decoded. */
#define SCATTER_TO_VARIANCE 1.3

/* A stretch is noisier than the rest when its scatter is this many times the variance. Chi-squared
 * with 17 degrees of freedom gets there by chance 3 times in 1,000. */
#define NOISY_STRETCH_RATIO 2.2

/* The sync must be likelier in its place than one or two bits off by this log-likelihood, which is
 * odds of 400 to 1. */
#define SYNC_PLACE_MARGIN 6.0F

/* A sync may contradict its bits by this log-likelihood: one sure bit, as a click turns, but not
 * two. */
#define SYNC_GREATEST_MISFIT (1.3F * LLR_LIMIT)

/* At this eye, about 44 dB-Hz, noise turns no bit, so wrong bits in the sync are the beacon's own.
 * The bench must hear such a beacon to fail it. Four would be halfway to the other sync. */
#define FAULTLESS_EYE 100.0
#define FAULTY_SYNC_GREATEST_MISFIT (3.3F * LLR_LIMIT)

/* Bits 113 to 144 are there when their scatter about the two levels is under this share of their
 * power. Bits give 1 / (1 + eye), so this takes an eye of 2 or more. Normal noise gives at least
 * 1 - 2 / pi = 0.36, whatever its strength. */
#define TAIL_SCATTER_SHARE 0.34

/* They must also have this share of a bit's power, which allows for a fade of 4 dB. */
#define TAIL_POWER_SHARE 0.4

/* A second field that is no codeword is reported as it came while noise is expected to have turned
 * fewer of its bits than this, as from about 33 dB-Hz. It takes three to mislead the code. */
#define CLEAR_FIELD_WRONG_BITS 0.1

/* No code would notice a wrong bit in a short message's end, so it must be as sure as a corrected
 * second field. */
#define SURE_END_WRONG_BITS SECOND_FIELD_ODDS

enum {
    UNSETTLED_BITS = 3, /* receivers' filters and some beacons spoil the first bits */
    FORMAT_FLAG = FRAME_SYNC_BITS,
    TAIL_BITS = FRAME_LONG_BITS - FRAME_SHORT_BITS,
    STRETCH_REACH = 8,
    LEVEL_ROUNDS = 5,
    PROTOCOL_FLAG = FORMAT_FLAG + 1,
    PROTOCOL_CODE = 36,
};

/* What follows a sync may be interference, so a first field must also fit the code twenty times
 * better than random bits would. */
static const struct soft_code FIRST_CODE = {&bch_1, 20 * FIRST_FIELD_ODDS};
/* Bits with a clear eye are a beacon's, however many of them clicks have turned. */
static const struct soft_code CLEAR_FIRST_CODE = {&bch_1, 0};
static const struct soft_code SECOND_CODE = {&bch_2, 1e-4};

struct levels {
    double size, variance;
    double least_variance; /* in any stretch */
};

static double mean_size(const float *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += fabsf(values[i]);
    return sum / (double)count;
}

/* The mean square of the distance to the nearer level. */
static double scatter(const float *values, size_t count, double size)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += (fabsf(values[i]) - size) * (fabsf(values[i]) - size);
    return sum / (double)count;
}

/* Fits two Gaussians at plus and minus `size` by expectation and maximisation. */
static struct levels fit_levels(const float *values, size_t count, double least_variance)
{
    double power = scatter(values, count, 0) + DSP_TINY_POWER;
    struct levels levels = {mean_size(values, count), 0,
                            fmax(least_variance, power / DECISION_GREATEST_EYE)};
    for (int round = 0; round < LEVEL_ROUNDS; round++) {
        levels.variance = fmax(power - levels.size * levels.size, levels.least_variance);
        double size = 0;
        for (size_t i = 0; i < count; i++)
            size += values[i] * tanh(values[i] * levels.size / levels.variance) / (double)count;
        levels.size = size;
    }
    return levels;
}

struct bit_span {
    size_t from, count;
};

static struct bit_span stretch_around(size_t index, size_t count)
{
    size_t from = index < STRETCH_REACH ? 0 : index - STRETCH_REACH;
    size_t to = index + STRETCH_REACH < count ? index + STRETCH_REACH + 1 : count;
    return (struct bit_span){from, to - from};
}

static float likelihood_ratio(float value, double size, double variance)
{
    return (float)fmax(fmin(2 * size * value / variance, LLR_LIMIT), -LLR_LIMIT);
}

/* Weighs each bit by the size of those around it, if that explains much of the scatter. */
static bool weigh_fading_bits(const float *values, size_t count, double least_variance, float *llrs)
{
    double sizes[FRAME_LONG_BITS], local = 0;
    for (size_t i = 0; i < count; i++) {
        struct bit_span stretch = stretch_around(i, count);
        sizes[i] = mean_size(values + stretch.from, stretch.count);
        local += scatter(values + i, 1, sizes[i]) / (double)count;
    }
    if (!(local > 0 &&
          local < FADING_SCATTER_SHARE * scatter(values, count, mean_size(values, count))))
        return false;
    for (size_t i = 0; i < count; i++)
        llrs[i] = likelihood_ratio(values[i], sizes[i],
                                   fmax(SCATTER_TO_VARIANCE * local, least_variance));
    return true;
}

/* Bits in a stretch that is plainly noisier than the rest, as under another burst, count less. */
static void weigh_bits(const float *values, size_t count, struct levels levels, float *llrs)
{
    if (weigh_fading_bits(values, count, levels.least_variance, llrs))
        return;
    for (size_t i = 0; i < count; i++) {
        struct bit_span stretch = stretch_around(i, count);
        double local = scatter(values + stretch.from, stretch.count, levels.size);
        bool noisy = local > NOISY_STRETCH_RATIO * levels.variance;
        llrs[i] = likelihood_ratio(values[i], levels.size, noisy ? local : levels.variance);
    }
}

/* The ratios by which a codeword or the sync's place is chosen. */
static void temper(const float *llrs, size_t count, struct noise noise, float *tempered)
{
    float share = noise.has_clicks ? CLICKS_LLR_SHARE : 1;
    float limit = noise.has_clicks ? CLICKS_LLR_LIMIT : LLR_LIMIT;
    for (size_t i = 0; i < count; i++)
        tempered[i] = fmaxf(fminf(share * llrs[i], limit), -limit);
}

/* The log-likelihood of a sync that begins `shift` bits late, against that of the hard decisions.
 */
static float sync_likelihood(const float *llrs, bool self_test, int shift)
{
    float sum = 0;
    for (int i = UNSETTLED_BITS; i < FRAME_SYNC_BITS + (shift < 0 ? shift : 0); i++)
        if (frame_sync_bit((size_t)(i - shift), self_test) != (llrs[i] > 0))
            sum -= fabsf(llrs[i]);
    return sum;
}

/* A cyclic code cannot notice a slip of a bit or two, so the sync alone has to rule it out. The
 * `handicap` is what else speaks against its place. */
static bool sync_is_in_place(const float *llrs, bool self_test, float handicap)
{
    float likelihood = sync_likelihood(llrs, self_test, 0) - handicap;
    for (int shift = -2; shift <= 2; shift++)
        if (shift && likelihood < SYNC_PLACE_MARGIN + fmaxf(sync_likelihood(llrs, false, shift),
                                                            sync_likelihood(llrs, true, shift)))
            return false;
    return true;
}

/* Replaces the hard decisions with the likeliest codeword if that is safe. */
static bool correct_field(const struct soft_code *code, double greatest_odds, const float *llrs,
                          uint8_t *bits, int *corrected)
{
    uint8_t codeword[SOFT_BCH_LENGTH_LIMIT];
    if (!(soft_bch_decode(code, llrs, codeword) < greatest_odds))
        return false;
    for (size_t i = 0; i < soft_code_length(code); i++)
        *corrected += bits[i] != codeword[i];
    memcpy(bits, codeword, soft_code_length(code));
    return true;
}

static bool correct_first_field(const float *llrs, struct noise noise, struct decision *decision)
{
    uint8_t *bits = decision->frame.bits + FRAME_SYNC_BITS;
    llrs += FRAME_SYNC_BITS;
    if (!noise.has_clicks)
        return correct_field(&FIRST_CODE, FIRST_FIELD_ODDS, llrs, bits, &decision->corrected[0]);
    const struct soft_code *code = decision->eye > CLEAR_EYE ? &CLEAR_FIRST_CODE : &FIRST_CODE;
    return correct_field(code, CLICKS_FIRST_FIELD_ODDS, llrs, bits, &decision->corrected[0]);
}

/* The user protocol 000, whose second field has no check bits. */
static bool is_orbitography(const uint8_t *bits)
{
    return bits[PROTOCOL_FLAG] && !bits[PROTOCOL_CODE] && !bits[PROTOCOL_CODE + 1] &&
           !bits[PROTOCOL_CODE + 2];
}

/* Whether bits 113 to 144 look like bits, and not like silence or an FM receiver's noise. */
static bool tail_is_present(const float *values, struct levels levels)
{
    const float *tail = values + FRAME_SHORT_BITS;
    double as_bits = scatter(tail, TAIL_BITS, levels.size), as_noise = scatter(tail, TAIL_BITS, 0);
    return as_bits < TAIL_SCATTER_SHARE * as_noise &&
           as_noise > TAIL_POWER_SHARE * levels.size * levels.size;
}

/* The tail is lost when the recording ends or the burst fades out. Guesses at so many bits could
 * pass for a position. */
static bool tail_is_lost(const float *llrs)
{
    int unknown = 0;
    for (size_t i = FRAME_SHORT_BITS; i < FRAME_LONG_BITS; i++)
        unknown += fabsf(llrs[i]) < 1;
    return unknown > TAIL_BITS / 4;
}

/* Decides the length, and the second field of a long message. True when nothing is in doubt. */
static bool decide_rest(const float *values, struct levels levels, struct noise noise,
                        bool self_test, float *llrs, struct decision *decision)
{
    struct frame *frame = &decision->frame;
    if (!frame->bits[FORMAT_FLAG])
        return true;
    /* Some beacons cut their self-test at 112 bits and leave the flag as it is. */
    if (self_test && !tail_is_present(values, levels))
        return false;
    decision->bits_sent = FRAME_LONG_BITS;
    weigh_bits(values, FRAME_LONG_BITS, levels, llrs);
    for (size_t i = FRAME_SHORT_BITS; i < FRAME_LONG_BITS; i++)
        frame->bits[i] = llrs[i] > 0;
    float tempered[FRAME_LONG_BITS];
    temper(llrs, FRAME_LONG_BITS, noise, tempered);
    double greatest_odds = noise.has_clicks ? CLICKS_SECOND_FIELD_ODDS : SECOND_FIELD_ODDS;
    bool unchecked = is_orbitography(frame->bits);
    bool corrected =
        !unchecked && correct_field(&SECOND_CODE, greatest_odds, tempered + FRAME_FIRST_FIELD_END,
                                    frame->bits + FRAME_FIRST_FIELD_END, &decision->corrected[1]);
    if (!corrected && tail_is_lost(llrs))
        return false;
    frame->count = FRAME_LONG_BITS;
    return corrected || unchecked;
}

static void set_beliefs(const float *llrs, struct decision *decision)
{
    size_t known = decision->grade < DECISION_FIRST_FIELD ? FRAME_SYNC_BITS : FRAME_FIRST_FIELD_END;
    if (decision->grade == DECISION_COMPLETE && decision->frame.count == FRAME_LONG_BITS &&
        !is_orbitography(decision->frame.bits))
        known = FRAME_LONG_BITS;
    for (size_t i = 0; i < decision->frame.count; i++)
        decision->beliefs[i] =
            i < known ? (float)(2 * decision->frame.bits[i] - 1) : tanhf(llrs[i] / 2);
}

/* A strong burst whose faulty sync leaves its place in doubt may still show it by its codes: a slip
 * would push the long message's flag out of the first field, or a bit of the sync into it. */
static bool is_flawless_long_message(const struct decision *decision)
{
    return decision->grade == DECISION_COMPLETE && decision->frame.count == FRAME_LONG_BITS &&
           !is_orbitography(decision->frame.bits) && !decision->corrected[0] &&
           !decision->corrected[1];
}

/* A message that is read a bit early begins with the sync's last 1, which the code "corrects" into
 * a short message's flag. So that correction counts against the sync's place, which then needs
 * twice the margin; and a tail proves the slip. */
static bool has_slipped(const float *values, struct levels levels, const float *tempered,
                        bool self_test, const struct frame *frame)
{
    return tempered[FORMAT_FLAG] > 0 && !frame->bits[FORMAT_FLAG] &&
           (tail_is_present(values, levels) ||
            !sync_is_in_place(tempered, self_test, tempered[FORMAT_FLAG] + SYNC_PLACE_MARGIN));
}

struct decision decision_make(const float *values, struct noise noise)
{
    struct levels levels = fit_levels(values + UNSETTLED_BITS, FRAME_SHORT_BITS - UNSETTLED_BITS,
                                      noise.least_variance);
    struct decision decision = {.frame.count = FRAME_SHORT_BITS,
                                .bits_sent = FRAME_SHORT_BITS,
                                .size = levels.size,
                                .eye = levels.size * levels.size / levels.variance};
    decision.amid_clicks = noise.has_clicks && decision.eye < CLICKLESS_EYE;
    float llrs[FRAME_LONG_BITS], tempered[FRAME_SHORT_BITS];
    weigh_bits(values, FRAME_SHORT_BITS, levels, llrs);
    temper(llrs, FRAME_SHORT_BITS, noise, tempered);
    bool self_test = sync_likelihood(llrs, true, 0) > sync_likelihood(llrs, false, 0);
    uint8_t *bits = decision.frame.bits;
    for (size_t i = 0; i < FRAME_SHORT_BITS; i++)
        bits[i] = i < FRAME_SYNC_BITS ? frame_sync_bit(i, self_test) : llrs[i] > 0;

    bool faultless = decision.eye > FAULTLESS_EYE && !noise.has_clicks;
    bool in_place = sync_is_in_place(tempered, self_test, 0);
    float greatest_misfit = faultless ? FAULTY_SYNC_GREATEST_MISFIT : SYNC_GREATEST_MISFIT;
    bool has_sync =
        (in_place || faultless) && -sync_likelihood(llrs, self_test, 0) < greatest_misfit;
    if (has_sync && mean_size(llrs, FRAME_SHORT_BITS) > LEAST_MEAN_LLR) {
        struct decision without_sync = decision;
        bool trusted = correct_first_field(tempered, noise, &decision);
        bool rest_trusted = decide_rest(values, levels, noise, self_test, llrs, &decision);
        bool clear = decision.eye > CLEAR_EYE && !decision.amid_clicks;
        if (has_slipped(values, levels, tempered, self_test, &decision.frame))
            decision.grade = DECISION_DOUBTFUL;
        else if (trusted)
            decision.grade = rest_trusted ? DECISION_COMPLETE : DECISION_FIRST_FIELD;
        else
            decision.grade = clear ? DECISION_AS_RECEIVED : DECISION_DOUBTFUL;
        if (!in_place && !is_flawless_long_message(&decision))
            decision = without_sync;
    }
    set_beliefs(llrs, &decision);
    return decision;
}

struct decision decision_from_waveform(const struct waveform *waveform,
                                       const struct bit_clock *clock, struct noise noise)
{
    float values[FRAME_LONG_BITS];
    bit_clock_read(waveform, clock, values, FRAME_LONG_BITS);
    return decision_make(values, noise);
}

void decision_beliefs(const float *llrs, float *beliefs)
{
    for (size_t i = 0; i < FRAME_LONG_BITS; i++)
        beliefs[i] = tanhf(llrs[i] / 2);
}

/* Whether noise is expected to have turned more than so many of the bits after the first field. */
static bool rest_is_in_doubt(const struct decision *decision, double greatest_wrong_bits)
{
    double wrong_bits = 0;
    for (size_t i = FRAME_FIRST_FIELD_END; i < decision->frame.count; i++)
        wrong_bits += (1 - fabsf(decision->beliefs[i])) / 2;
    return decision->amid_clicks || wrong_bits > greatest_wrong_bits;
}

struct frame decision_reported_frame(const struct decision *decision)
{
    struct frame frame = decision->frame;
    if (decision->grade == DECISION_FIRST_FIELD &&
        rest_is_in_doubt(decision, CLEAR_FIELD_WRONG_BITS))
        frame.count = FRAME_SHORT_BITS;
    return frame;
}

bool decision_doubts_short_end(const struct decision *decision)
{
    return !decision->frame.bits[FORMAT_FLAG] && rest_is_in_doubt(decision, SURE_END_WRONG_BITS);
}

bool decision_is_better(const struct decision *a, const struct decision *b)
{
    return a->grade != b->grade ? a->grade > b->grade : a->eye > b->eye;
}
