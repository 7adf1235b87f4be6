#include "radio/first/iq_demodulator.h"

#include <stdlib.h>

#include "base/memory.h"
#include "radio/first/carrier.h"

/* A carrier's energy over the noise density. Noise alone reaches about 25; a burst at 26 dB-Hz,
 * which is beyond decoding, has 85. */
#define LEAST_ENERGY 50.0

/* From 35 dB-Hz a beacon that keeps to no standard can be followed: with a wandering carrier, and
 * any length of preamble and bit rate near the right ones. */
#define ODD_BEACON_ENERGY 700.0

/* How far from the carrier search's estimate the first bit is looked for. */
#define START_DOUBT_S 0.1
#define ODD_START_DOUBT_S 0.2

/* A carrier further from its onset belongs to another. */
#define GREATEST_WANDER_HZ 60.0

/* The end of the preamble, which must be plain carrier. */
#define PLAIN_CARRIER_S 0.06

/* Under the data the carrier is cot 1.1 = 0.51 of the bits' size; these allow 0.85 to 1.3 rad. */
#define LEAST_CARRIER_SHARE 0.28
#define GREATEST_CARRIER_SHARE 0.88

/* In bit/s. Error correction can complete a message while its clock is still moving by more. */
#define SETTLED_BIT_RATE 0.4

enum {
    REFINEMENTS = 3
};

/* The first passes nearly all of a burst; the others shut out a stronger neighbour. */
static const struct passband {
    double pass_hz, stop_hz;
} PASSBANDS[] = {{2900, 3700}, {1300, 1700}, {600, 900}};

enum burst_kind {
    BURST_STANDARD,
    BURST_ODD,
    BURST_BARE, /* its bits alone, as when a recording is started by a burst */
};

/* One try at a burst. The carrier, and any wander, have been removed from the channel. */
struct attempt {
    struct channel channel;
    struct carrier carrier;
    float *wander_rad;
    struct decoded_burst decoded;
};

void iq_demodulator_init(struct iq_demodulator *demodulator)
{
    fft_init(&demodulator->inverse, IQ_CHANNEL_BINS, FFT_INVERSE);
}

void iq_demodulator_close(struct iq_demodulator *demodulator)
{
    fft_close(&demodulator->inverse);
}

static struct channel extract(struct iq_demodulator *demodulator,
                              const struct spectrogram *spectrogram, const struct onset *onset,
                              struct passband passband)
{
    long center_bin = onset->bin & ~1L;
    spectrogram_low_pass(spectrogram, passband.pass_hz, passband.stop_hz, demodulator->gains,
                         IQ_CHANNEL_BINS);
    spectrogram_notch_carriers(spectrogram, center_bin, onset->floor, demodulator->gains,
                               IQ_CHANNEL_BINS);
    for (long i = 0; i < IQ_CHANNEL_BINS && demodulator->one_sided; i++) {
        long bin = center_bin + i - IQ_CHANNEL_BINS / 2;
        if (bin <= 0 || bin >= (long)spectrogram->size / 2)
            demodulator->gains[i] = 0;
    }
    return spectrogram_extract(spectrogram, &demodulator->inverse, center_bin, demodulator->gains,
                               onset->slice - IQ_SLICES_BEFORE, onset->slice + IQ_SLICES_AFTER);
}

/* The mean of what the beacon may have sent, given the beliefs about its bits. */
static float complex *expected_samples(const struct channel *channel,
                                       const struct decoded_burst *decoded)
{
    const struct bit_clock *clock = &decoded->clock;
    float complex *expected = memory_zeroed(channel->count, sizeof *expected);
    size_t next = channel_index(channel, fmax(decoded_start_s(decoded), 0));
    for (size_t end = channel_index(channel, clock->first_bit_s); next < end; next++)
        expected[next] = 1;
    for (size_t half = 0; half < 2 * decoded->decision.frame.count; half++) {
        float side = decoded->decision.beliefs[half / 2] * clock->polarity * (half % 2 ? -1.F : 1);
        float complex value =
            dsp_complex((float)cos(FRAME_PHASE_RAD), (float)sin(FRAME_PHASE_RAD) * side);
        double end_s = bit_clock_time(clock, (double)(half + 1) / 2) + 0.5 / channel->rate_hz;
        for (size_t end = channel_index(channel, end_s); next < end; next++)
            expected[next] = value;
    }
    return expected;
}

static struct carrier carrier_left(const struct attempt *attempt)
{
    float complex *expected = expected_samples(&attempt->channel, &attempt->decoded);
    struct carrier left =
        carrier_fit(&attempt->channel, expected, attempt->wander_rad, attempt->carrier.epoch_s);
    free(expected);
    return left;
}

/* With the carrier removed, the data is in the imaginary part. */
static struct waveform quadrature(const struct channel *channel)
{
    return waveform_from_channel(channel, -I);
}

static void refine(struct attempt *attempt)
{
    struct decoded_burst *decoded = &attempt->decoded;
    if (!attempt->wander_rad) {
        struct carrier left = carrier_left(attempt);
        carrier_remove(&attempt->channel, &left);
        attempt->carrier = carrier_sum(attempt->carrier, left);
    }
    struct waveform waveform = quadrature(&attempt->channel);
    bit_clock_refine(&waveform, decoded->decision.beliefs, decoded->decision.frame.count,
                     &decoded->clock);
    struct noise noise = {.least_variance = bit_clock_noise(&attempt->channel, decoded->clock)};
    decoded->decision = decision_from_waveform(&waveform, &decoded->clock, noise);
    free(waveform.sums);
}

/* From the steps between quarter bits of the preamble, to which neither the modulation nor a slow
 * wander adds. Steps that stand for more than the greatest density are left out. */
static double noise_density(const struct channel *channel, const struct decoded_burst *decoded,
                            double greatest)
{
    const double margin_s = 0.005;
    size_t chip = (size_t)(channel->rate_hz / FRAME_BIT_RATE / 4 + 0.5), steps = 0;
    size_t from = channel_index(channel, fmax(decoded_start_s(decoded), 0) + margin_s);
    size_t to = channel_index(channel, decoded->clock.first_bit_s - margin_s);
    double sum = 0;
    for (; from + 2 * chip <= to; from += chip) {
        float complex step = 0;
        for (size_t i = from; i < from + chip; i++)
            step += channel->samples[i + chip] - channel->samples[i];
        double density = dsp_power(step) / (double)(2 * chip) / channel->rate_hz;
        if (density <= greatest) {
            sum += density;
            steps++;
        }
    }
    return steps > 0 ? sum / (double)steps : NAN;
}

static void measure_levels(const struct channel *channel, struct decoded_burst *decoded)
{
    /* A carrier that comes on late makes steps far larger than noise does. */
    double density = INFINITY;
    for (int round = 0; round < 3; round++)
        density = noise_density(channel, decoded, 10 * density);
    float complex *expected = expected_samples(channel, decoded);
    double amplitude = carrier_amplitude(channel, expected);
    free(expected);
    decoded->power = amplitude * amplitude;
    decoded->cn0_dbhz = density > 0 ? 10 * log10(decoded->power / density) : NAN;
}

static struct decoded_burst find_bits(const struct channel *channel, double first_bit_s, bool odd)
{
    struct waveform waveform = quadrature(channel);
    struct decoded_burst best = decoded_none(), candidate = best;
    for (int side = -odd; side <= odd; side++) {
        struct bit_clock guess = {first_bit_s, FRAME_BIT_RATE + side * BIT_RATE_SPACING, 1};
        candidate.clock =
            bit_clock_search(&waveform, guess, odd ? ODD_START_DOUBT_S : START_DOUBT_S);
        candidate.decision = decision_from_waveform(&waveform, &candidate.clock, (struct noise){0});
        if (side == -odd || decision_is_better(&candidate.decision, &best.decision))
            best = candidate;
    }
    free(waveform.sums);
    return best;
}

/* Bits can also be read against a sideband, or against a whistle in one channel of audio; but then
 * there is no carrier of about their size just before them. */
static bool has_preamble(const struct channel *channel, const struct decoded_burst *decoded)
{
    double to_s = decoded->clock.first_bit_s, from_s = fmax(to_s - PLAIN_CARRIER_S, 0);
    if (to_s <= from_s)
        return false;
    struct waveform in_phase = waveform_from_channel(channel, 1);
    double carrier = waveform_mean(&in_phase, from_s, to_s);
    double under_data =
        waveform_mean(&in_phase, to_s, bit_clock_time(&decoded->clock, FRAME_SHORT_BITS));
    free(in_phase.sums);
    return carrier > 0.3 * hypot(under_data, decoded->decision.size);
}

/* With no preamble to show it, the carrier is known by its size under bits that the code vouches
 * for. */
static bool has_carrier_under_data(const struct channel *channel,
                                   const struct decoded_burst *decoded)
{
    struct waveform in_phase = waveform_from_channel(channel, 1);
    double share = waveform_mean(&in_phase, decoded->clock.first_bit_s,
                                 bit_clock_time(&decoded->clock, FRAME_SHORT_BITS)) /
                   decoded->decision.size;
    free(in_phase.sums);
    return decoded->decision.grade >= DECISION_FIRST_FIELD && share > LEAST_CARRIER_SHARE &&
           share < GREATEST_CARRIER_SHARE;
}

/* From the data alone. */
static void measure_bare_levels(const struct channel *channel, struct decoded_burst *decoded)
{
    struct bit_clock clock = decoded->clock;
    clock.first_bit_s += FRAME_PREAMBLE_S / 2;
    double amplitude = decoded->decision.size / sin(FRAME_PHASE_RAD);
    decoded->power = amplitude * amplitude;
    decoded->cn0_dbhz =
        10 * log10(decoded->power * FRAME_BIT_RATE / (2 * bit_clock_noise(channel, clock)));
}

/* Takes the channel's samples. */
static struct decoded_burst attempt_burst(struct channel channel, const struct carrier_match *match,
                                          enum burst_kind kind)
{
    bool odd = kind == BURST_ODD, bare = kind == BURST_BARE;
    struct attempt attempt = {.channel = channel, .carrier = match->carrier};
    struct decoded_burst *decoded = &attempt.decoded;
    double first_bit_s = match->start_s + (bare ? 0 : FRAME_PREAMBLE_S);
    carrier_remove(&attempt.channel, &attempt.carrier);
    if (odd) {
        attempt.wander_rad = memory_zeroed(channel.count, sizeof(float));
        carrier_remove_wander(&attempt.channel, first_bit_s, attempt.wander_rad);
    }
    *decoded = find_bits(&attempt.channel, first_bit_s, odd);
    for (int round = 0; round < REFINEMENTS; round++) {
        double bit_rate = decoded->clock.bit_rate;
        refine(&attempt);
        bool settled = fabs(decoded->clock.bit_rate - bit_rate) < SETTLED_BIT_RATE;
        if (decoded->decision.grade == DECISION_NO_SYNC ||
            (decoded->decision.grade == DECISION_COMPLETE && settled))
            break;
    }
    struct carrier left = carrier_left(&attempt);
    if (decoded->decision.grade == DECISION_NO_SYNC || fabs(left.offset_hz) > GREATEST_WANDER_HZ ||
        !(bare ? has_carrier_under_data : has_preamble)(&attempt.channel, decoded)) {
        *decoded = decoded_none();
    } else {
        struct carrier carrier = carrier_sum(attempt.carrier, left);
        decoded->offset_hz =
            channel.center_hz + carrier_offset_at(&carrier, decoded_middle_s(decoded));
        decoded->sweep_hz_per_s = carrier.sweep_hz_per_s;
        (bare ? measure_bare_levels : measure_levels)(&attempt.channel, decoded);
    }
    free(attempt.wander_rad);
    free(channel.samples);
    return *decoded;
}

struct decoded_burst iq_demodulate(struct iq_demodulator *demodulator,
                                   const struct spectrogram *spectrogram, const struct onset *onset)
{
    struct channel channel = extract(demodulator, spectrogram, onset, PASSBANDS[0]);
    struct carrier_match match =
        carrier_search(&channel, (double)onset->slice * spectrogram->hop_s,
                       (double)onset->bin * spectrogram->bin_hz - channel.center_hz);
    double energy = match.energy / spectrogram_density(spectrogram, onset->floor);
    if (!(energy > LEAST_ENERGY)) {
        free(channel.samples);
        return decoded_none();
    }
    struct decoded_burst best = attempt_burst(channel, &match, BURST_STANDARD);
    if (energy > ODD_BEACON_ENERGY && best.decision.grade != DECISION_COMPLETE)
        decoded_keep_better(&best,
                            attempt_burst(extract(demodulator, spectrogram, onset, PASSBANDS[0]),
                                          &match, BURST_ODD));
    for (size_t i = 1; i < COUNT_OF(PASSBANDS) && best.decision.grade != DECISION_COMPLETE; i++)
        decoded_keep_better(&best,
                            attempt_burst(extract(demodulator, spectrogram, onset, PASSBANDS[i]),
                                          &match, BURST_STANDARD));
    /* FM audio repeats its bits around multiples of 800 Hz, and only a preamble tells that apart.
     */
    if (best.decision.grade < DECISION_FIRST_FIELD && !demodulator->one_sided)
        decoded_keep_better(&best,
                            attempt_burst(extract(demodulator, spectrogram, onset, PASSBANDS[0]),
                                          &match, BURST_BARE));
    return best;
}

struct decoded_burst iq_demodulate_sideband(struct iq_demodulator *demodulator,
                                            const struct spectrogram *spectrogram,
                                            const struct onset *onset)
{
    demodulator->one_sided = true;
    struct decoded_burst decoded = iq_demodulate(demodulator, spectrogram, onset);
    demodulator->one_sided = false;
    return decoded;
}
