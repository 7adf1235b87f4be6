/* The model of a copy is
 *
 *     z(t) = A exp(j (theta + 2 pi f t + pi s t^2 + m(t))) + noise,
 *
 * where m is 0 in the preamble and then plus or minus the deviation, with half-cosine edges at the
 * times of the bit clock. With the carrier turned back, r(t) = Im(z exp(-j m)) / A is the error of
 * the model's phase. Gauss-Newton steps fit the carrier to r over the whole burst, the deviation to
 * r times the sign of m, and each edge's delay, -sum(r m') / sum(m'^2), to a straight line.
 *
 * The time of the middle of the data then has the variance 1 / (2 C/N0 integral of m'^2), which is
 * (5 us)^2 for a long burst at 35 dB-Hz, and does not depend on the error of the bit rate. */

#include "radio/first/copy.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/normal_equations.h"
#include "radio/dsp/vector.h"

/* A half cosine that rises from 5 to 95 % in the nominal 150 us. */
#define EDGE_S 210e-6

/* The baseband reaches this far beyond the burst, for the search of the bit clock. */
#define MARGIN_S 0.04
#define LONGEST_DATA_S 0.37

/* A fit has settled when a step moves the edges by less than this, and the phase too. */
#define SETTLED_S 6e-6
#define SETTLED_RAD 0.1

/* C/S T.001 allows 1.0 to 1.2 rad; a fit beyond these is noise. */
#define LEAST_DEVIATION_RAD 0.8
#define GREATEST_DEVIATION_RAD 1.4

/* Medium orbits and a radio's drift sweep by about this. A weak copy's own estimate is worse, so it
 * is drawn towards zero; unless it is plainly of another kind. */
#define USUAL_SWEEP_HZ_PER_S 1.5
#define GREATEST_USUAL_SWEEP_HZ_PER_S 12.0

enum {
    GREATEST_STEPS = 6,
    CELL_SAMPLES = 32, /* 2 to 4 ms, in which what is left of the carrier does not turn */
    NOISE_CELL_SAMPLES = 8,
    GROUP_SAMPLES = 4, /* of the modulation, which are written together */
    SUM_WIDTH = 8,     /* floats that are summed side by side */
};

struct burst_copy copy_from_match(const struct carrier_match *match, double density)
{
    return (struct burst_copy){
        .carrier = match->carrier,
        .clock = {match->start_s + FRAME_PREAMBLE_S, FRAME_BIT_RATE, 1},
        .amplitude = carrier_match_amplitude(match),
        .density = density,
        .deviation_rad = FRAME_PHASE_RAD,
    };
}

/* A run may begin within the preamble. */
static double start_s(const struct burst_copy *copy)
{
    double preamble_s = copy->lacks_preamble ? 0 : FRAME_PREAMBLE_S;
    return fmax(copy->clock.first_bit_s - preamble_s, 0);
}

static double end_s(const struct burst_copy *copy)
{
    return bit_clock_time(&copy->clock, (double)copy->sent.count);
}

struct channel copy_span(const struct burst_copy *copy, const struct channel *whole)
{
    return channel_between(whole, start_s(copy) - MARGIN_S,
                           copy->clock.first_bit_s + LONGEST_DATA_S + MARGIN_S);
}

struct channel copy_baseband(const struct burst_copy *copy, const struct channel *whole)
{
    struct channel baseband = copy_span(copy, whole);
    struct carrier carrier = carrier_in_channel(whole, copy->carrier);
    carrier_remove(&baseband, &carrier);
    return baseband;
}

/* The sign of m in a half bit. */
static inline float side_of(const struct burst_copy *copy, long half)
{
    return (float)frame_phase_sign(&copy->sent, half) * copy->clock.polarity;
}

/* The first sample at or after a time. */
static inline size_t sample_from(const struct channel *channel, double time_s)
{
    return dsp_index(ceil((time_s - channel->start_s) * channel->rate_hz), channel->count);
}

/* The move of m into a half bit, and the samples that it covers. */
struct phase_edge {
    float from_rad, swing_rad;
    size_t first, end;
    float first_angle, angle_step; /* which goes from -pi / 2 to pi / 2 along the edge */
};

static inline struct phase_edge edge_into(const struct burst_copy *copy,
                                          const struct channel *channel, long half)
{
    float deviation_rad = (float)copy->deviation_rad, from = side_of(copy, half - 1);
    double time_s = bit_clock_time(&copy->clock, (double)half / 2);
    size_t first = sample_from(channel, time_s - EDGE_S / 2);
    return (struct phase_edge){
        .from_rad = from * deviation_rad,
        .swing_rad = (side_of(copy, half) - from) * deviation_rad,
        .first = first,
        .end = sample_from(channel, time_s + EDGE_S / 2),
        .first_angle = (float)((channel_time(channel, first) - time_s) * (M_PI / EDGE_S)),
        .angle_step = (float)(M_PI / EDGE_S / channel->rate_hz),
    };
}

static inline float complex edge_phasor(const struct phase_edge *edge, int sample)
{
    return dsp_acute_phasor(edge->first_angle + edge->angle_step * (float)sample);
}

/* From `next` on, in whole groups. So up to a group beyond the edge is spoilt. */
static inline size_t draw_edge(const struct phase_edge *edge, float complex *samples, size_t next)
{
    for (size_t first = next; first < edge->end; first += GROUP_SAMPLES) {
        float *group = (float *)(samples + first);
        for (int i = 0; i < GROUP_SAMPLES; i++) {
            float share = (1 + cimagf(edge_phasor(edge, (int)(first - edge->first) + i))) / 2;
            float complex value = dsp_acute_phasor(edge->from_rad + edge->swing_rad * share);
            group[2 * i] = crealf(value);
            group[2 * i + 1] = cimagf(value);
        }
    }
    return next > edge->end ? next : edge->end;
}

/* Up to a group beyond `end` is spoilt too. Returns where the next run begins. */
static inline size_t fill_until(float complex *samples, size_t next, size_t end,
                                float complex value)
{
    const float complex group[GROUP_SAMPLES] = {value, value, value, value};
    for (size_t i = next; i < end; i += GROUP_SAMPLES)
        memcpy(samples + i, group, sizeof group);
    return next > end ? next : end;
}

/* Room for a channel's samples, to be written from the first to the last. */
static float complex *samples_new(const struct channel *channel)
{
    return memory_resize(NULL, channel->count + GROUP_SAMPLES, sizeof(float complex));
}

/* exp(j m) at each sample of a channel, and 0 outside the burst. Release it with free(). */
DSP_VECTORISED static float complex *modulation(const struct burst_copy *copy,
                                                const struct channel *channel)
{
    float complex *keyed = samples_new(channel), level = 1;
    float cosine = cosf((float)copy->deviation_rad), sine = sinf((float)copy->deviation_rad);
    size_t next = fill_until(keyed, 0, sample_from(channel, start_s(copy)), 0);
    for (long half = 0; half < 2 * (long)copy->sent.count; half++) {
        if (side_of(copy, half) == side_of(copy, half - 1))
            continue;
        struct phase_edge edge = edge_into(copy, channel, half);
        next = fill_until(keyed, next, edge.first, level);
        next = draw_edge(&edge, keyed, next);
        level = dsp_complex(cosine, sine * side_of(copy, half));
    }
    next = fill_until(keyed, next, sample_from(channel, end_s(copy)), level);
    fill_until(keyed, next, channel->count, 0);
    return keyed;
}

/* The mean of exp(j m), by beliefs from -1 to 1 about `count` bits. Release it with free(). */
static float complex *expected_modulation(const struct burst_copy *copy, const float *beliefs,
                                          size_t count, const struct channel *channel)
{
    const struct bit_clock *clock = &copy->clock;
    float complex *expected = samples_new(channel);
    size_t next = fill_until(expected, 0, sample_from(channel, start_s(copy)), 0);
    next = fill_until(expected, next, sample_from(channel, clock->first_bit_s), 1);
    for (size_t bit = 0; bit < count; bit++) {
        float quadrature = (float)sin(FRAME_PHASE_RAD) * beliefs[bit] * clock->polarity;
        float complex first_half = dsp_complex((float)cos(FRAME_PHASE_RAD), quadrature);
        size_t middle = sample_from(channel, bit_clock_time(clock, (double)bit + 0.5));
        size_t end = sample_from(channel, bit_clock_time(clock, (double)bit + 1));
        next = fill_until(expected, next, middle, first_half);
        next = fill_until(expected, next, end, conjf(first_half));
    }
    fill_until(expected, next, channel->count, 0);
    return expected;
}

/* Sums of z conj(e) and so on, where e is the expected sample. */
struct cell_sums {
    float real, imaginary, energy;
    float sided, sided_energy; /* the imaginary part times Im e, and the square of Im e */
};

/* The samples are taken as pairs of floats, so that the compiler vectorises the sums. */
DSP_VECTORISED static struct cell_sums correlate_cell(const float *samples, const float *expected)
{
    float real[SUM_WIDTH] = {0}, imaginary[SUM_WIDTH] = {0}, energy[SUM_WIDTH] = {0};
    float sided[SUM_WIDTH] = {0}, sided_energy[SUM_WIDTH] = {0};
    for (size_t done = 0; done < CELL_SAMPLES; done += SUM_WIDTH)
        for (size_t lane = 0; lane < SUM_WIDTH; lane++) {
            size_t i = 2 * (done + lane), q = i + 1;
            float across = samples[q] * expected[i] - samples[i] * expected[q];
            real[lane] += samples[i] * expected[i] + samples[q] * expected[q];
            imaginary[lane] += across;
            energy[lane] += expected[i] * expected[i] + expected[q] * expected[q];
            sided[lane] += across * expected[q];
            sided_energy[lane] += expected[q] * expected[q];
        }
    return (struct cell_sums){dsp_sum(real, SUM_WIDTH), dsp_sum(imaginary, SUM_WIDTH),
                              dsp_sum(energy, SUM_WIDTH), dsp_sum(sided, SUM_WIDTH),
                              dsp_sum(sided_energy, SUM_WIDTH)};
}

/* The equations are in units of the amplitude times the carrier's terms. */
static void favour_slow_sweep(const struct burst_copy *copy, double amplitude, double rate_hz,
                              struct normal_equations *equations)
{
    double sweep = copy->carrier.sweep_hz_per_s, usual = USUAL_SWEEP_HZ_PER_S * amplitude;
    double sample_variance = copy->density * rate_hz / 2;
    if (copy->sweeps_slowly && fabs(sweep) < GREATEST_USUAL_SWEEP_HZ_PER_S)
        normal_equations_add(equations, (double[]){0, 0, 1}, -sweep * amplitude,
                             sample_variance / (usual * usual));
}

struct carrier_step {
    double amplitude;
    double turned_rad;          /* the most that it turned the baseband */
    double deviation_error_rad; /* what the deviation lacks */
};

static struct carrier_step step_carrier(struct burst_copy *copy, struct channel *baseband,
                                        const float complex *expected)
{
    struct normal_equations equations = {.size = 3};
    struct cell_sums all = {0};
    double epoch_s = copy->carrier.epoch_s,
           to_middle_s = (CELL_SAMPLES - 1) / 2.0 / baseband->rate_hz;
    for (size_t first = 0; first + CELL_SAMPLES <= baseband->count; first += CELL_SAMPLES) {
        struct cell_sums cell = correlate_cell((const float *)(baseband->samples + first),
                                               (const float *)(expected + first));
        if (cell.energy == 0)
            continue;
        carrier_equation(&equations, channel_time(baseband, first) + to_middle_s - epoch_s,
                         cell.imaginary / cell.energy, cell.energy);
        all = (struct cell_sums){all.real + cell.real, all.imaginary + cell.imaginary,
                                 all.energy + cell.energy, all.sided + cell.sided,
                                 all.sided_energy + cell.sided_energy};
    }
    double terms[3], amplitude = hypotf(all.real, all.imaginary) / all.energy;
    favour_slow_sweep(copy, amplitude, baseband->rate_hz, &equations);
    if (!(amplitude > 0) || !normal_equations_solve(&equations, terms))
        return (struct carrier_step){.amplitude = copy->amplitude};
    struct carrier left = {epoch_s, terms[0] / amplitude, terms[1] / amplitude,
                           terms[2] / amplitude};
    carrier_remove(baseband, &left);
    copy->carrier = carrier_sum(copy->carrier, left);

    double at_end_rad = carrier_phase_at(&left, epoch_s + LONGEST_DATA_S);
    struct carrier_step step = {amplitude, fmax(fabs(left.phase_rad), fabs(at_end_rad)), 0};
    if (all.sided_energy > 0)
        step.deviation_error_rad =
            all.sided * sin(copy->deviation_rad) / (all.sided_energy * amplitude);
    return step;
}

/* One step for the bit clock. Returns the most that it moved an edge. */
DSP_VECTORISED static double step_clock(struct burst_copy *copy, const struct channel *baseband,
                                        const float complex *expected)
{
    struct normal_equations equations = {.size = 2};
    double middle = (double)copy->sent.count / 2, terms[2];
    for (long half = 0; half < 2 * (long)copy->sent.count; half++) {
        if (side_of(copy, half) == side_of(copy, half - 1))
            continue;
        struct phase_edge edge = edge_into(copy, baseband, half);
        double steepest = edge.swing_rad * M_PI / (2 * EDGE_S), gradient = 0;
        for (size_t i = edge.first; i < edge.end; i++)
            gradient += cimagf(dsp_times(baseband->samples[i], conjf(expected[i]))) *
                        crealf(edge_phasor(&edge, (int)(i - edge.first)));
        double weight = steepest * steepest * EDGE_S * baseband->rate_hz / 2;
        normal_equations_add(&equations, (double[]){1, (double)half / 2 - middle},
                             -gradient * steepest / (copy->amplitude * weight), weight);
    }
    if (!normal_equations_solve(&equations, terms))
        return 0;
    /* Beyond an edge's length the gradient says nothing. */
    double moved_s = fabs(terms[0]) + fabs(terms[1]) * middle;
    double share = fmin(1, EDGE_S / 2 / moved_s);
    copy->clock.first_bit_s += share * (terms[0] - terms[1] * middle);
    copy->clock.bit_rate = 1 / (1 / copy->clock.bit_rate + share * terms[1]);
    return moved_s;
}

double copy_fit_carrier(struct burst_copy *copy, struct channel *baseband,
                        const struct decision *decision)
{
    static const struct decision unknown = {.frame.count = FRAME_LONG_BITS};
    if (!decision)
        decision = &unknown;
    float complex *expected =
        expected_modulation(copy, decision->beliefs, decision->frame.count, baseband);
    double amplitude = step_carrier(copy, baseband, expected).amplitude;
    free(expected);
    return amplitude;
}

void copy_fit_carrier_to_bits(struct burst_copy *copy, struct channel *baseband,
                              const struct decision *decision)
{
    float complex *expected =
        expected_modulation(copy, decision->beliefs, decision->frame.count, baseband);
    for (size_t i = 0; i < baseband->count; i++)
        expected[i] = dsp_complex(0, cimagf(expected[i]));
    for (int round = 0; round < GREATEST_STEPS; round++) {
        struct carrier_step step = step_carrier(copy, baseband, expected);
        copy->amplitude = step.amplitude;
        if (round > 0 && step.turned_rad < SETTLED_RAD)
            break;
    }
    free(expected);
}

/* With the carrier removed, the data is in the imaginary part. */
static struct waveform quadrature_of(const struct channel *baseband)
{
    return waveform_from_channel(baseband, -I);
}

struct decision copy_find_bits(struct burst_copy *copy, const struct channel *baseband,
                               double doubt_s)
{
    struct waveform quadrature = quadrature_of(baseband);
    copy->clock = bit_clock_search(&quadrature, copy->clock, doubt_s);
    struct decision decision = decision_from_waveform(&quadrature, &copy->clock, (struct noise){0});
    free(quadrature.sums);
    return decision;
}

void copy_refine(struct burst_copy *copy, struct channel *baseband, struct decision *decision)
{
    copy_fit_carrier(copy, baseband, decision);
    struct waveform quadrature = quadrature_of(baseband);
    bit_clock_refine(&quadrature, decision->beliefs, decision->frame.count, &copy->clock);
    struct noise noise = {.least_variance = bit_clock_noise(baseband, copy->clock)};
    *decision = decision_from_waveform(&quadrature, &copy->clock, noise);
    copy->density = 2 * noise.least_variance / FRAME_BIT_RATE;
    free(quadrature.sums);
}

double copy_read_bits(struct burst_copy *copy, const struct channel *baseband)
{
    struct waveform quadrature = quadrature_of(baseband);
    bit_clock_read(&quadrature, &copy->clock, copy->llrs, FRAME_LONG_BITS);
    free(quadrature.sums);
    double size = copy->amplitude * sin(FRAME_PHASE_RAD);
    double variance = bit_clock_noise(baseband, copy->clock) + size * size / DECISION_GREATEST_EYE;
    for (size_t i = 0; i < FRAME_LONG_BITS; i++)
        copy->llrs[i] *= (float)(2 * size / variance);
    return 2 * size * size / variance;
}

/* In the 1 or 2 kHz around the carrier, of what the model leaves. */
static double noise_density(const struct burst_copy *copy, const struct channel *baseband,
                            const float complex *expected)
{
    double sum = 0;
    size_t cells = 0;
    for (size_t first = 0; first + NOISE_CELL_SAMPLES <= baseband->count;
         first += NOISE_CELL_SAMPLES) {
        float complex left = 0;
        for (size_t i = first; i < first + NOISE_CELL_SAMPLES; i++)
            left += baseband->samples[i] - (float)copy->amplitude * expected[i];
        sum += expected[first] != 0 ? dsp_power(left) : 0;
        cells += expected[first] != 0;
    }
    return sum / ((double)cells * NOISE_CELL_SAMPLES * baseband->rate_hz);
}

void copy_fit(struct burst_copy *copy, struct channel *baseband, const struct decision *decision)
{
    copy->sent = decision_sent_frame(decision);
    float complex *expected = modulation(copy, baseband);
    for (int round = 0; round < GREATEST_STEPS; round++) {
        struct carrier_step step = step_carrier(copy, baseband, expected);
        double deviation_rad = copy->deviation_rad + step.deviation_error_rad;
        copy->deviation_rad =
            fmin(fmax(deviation_rad, LEAST_DEVIATION_RAD), GREATEST_DEVIATION_RAD);
        copy->amplitude = step.amplitude;
        double moved_s = step_clock(copy, baseband, expected);
        free(expected);
        expected = modulation(copy, baseband);
        if (step.turned_rad < SETTLED_RAD && moved_s < SETTLED_S)
            break;
    }
    copy->density = noise_density(copy, baseband, expected);
    free(expected);
}

double copy_middle_s(const struct burst_copy *copy)
{
    return (copy->clock.first_bit_s - FRAME_PREAMBLE_S + end_s(copy)) / 2;
}

/* The two parts of z conj(e) in a cell. */
struct cell_parts {
    float complex carrier, sidebands;
};

static struct cell_parts parts_of_cell(const struct channel *baseband,
                                       const float complex *expected, double from_s)
{
    struct cell_parts parts = {0};
    size_t end = sample_from(baseband, from_s + PHASE_CELL_S);
    for (size_t i = sample_from(baseband, from_s); i < end; i++) {
        parts.carrier += baseband->samples[i] * crealf(expected[i]);
        parts.sidebands += baseband->samples[i] * cimagf(expected[i]);
    }
    parts.sidebands = dsp_times(parts.sidebands, -I);
    return parts;
}

/* Each phase is unwrapped beside the last few, so that one noisy cell slips no turn. The size of
 * the sum allows for a gain that changes. */
static struct phase_cell next_cell(double time_s, float complex sum, double weight_scale,
                                   double *recent_rad)
{
    double weight = weight_scale * cabsf(sum);
    double moved_rad = weight > 0 ? remainder(cargf(sum) - *recent_rad, 2 * M_PI) : 0;
    struct phase_cell cell = {time_s, *recent_rad + moved_rad, weight};
    *recent_rad += moved_rad / 2;
    return cell;
}

void copy_track_phase(const struct burst_copy *copy, const struct channel *baseband,
                      struct phase_track *track)
{
    float complex *expected = modulation(copy, baseband);
    double weight_scale = 2 * copy->amplitude / (copy->density * baseband->rate_hz);
    double whole_rad = 0, sidebands_rad = 0;
    track->first_cell = (long)(start_s(copy) / PHASE_CELL_S);
    for (long i = 0; i < PHASE_TRACK_CELLS; i++) {
        double from_s = (double)(track->first_cell + i) * PHASE_CELL_S;
        double time_s = from_s + PHASE_CELL_S / 2;
        struct cell_parts parts = parts_of_cell(baseband, expected, from_s);
        track->whole[i] =
            next_cell(time_s, parts.carrier + parts.sidebands, weight_scale, &whole_rad);
        track->sidebands[i] = next_cell(time_s, parts.sidebands, weight_scale, &sidebands_rad);
    }
    free(expected);
}

void copy_add(const struct burst_copy *copy, double scale, const struct channel *whole)
{
    struct channel part = copy_span(copy, whole), model = part;
    if (copy->sent.count > 0) {
        model.samples = modulation(copy, &part);
    } else {
        float beliefs[FRAME_LONG_BITS];
        decision_beliefs(copy->llrs, beliefs);
        model.samples = expected_modulation(copy, beliefs, FRAME_LONG_BITS, &part);
    }
    struct carrier carrier = carrier_in_channel(whole, copy->carrier);
    carrier_remove(&model, &(struct carrier){carrier.epoch_s, -carrier.phase_rad,
                                             -carrier.offset_hz, -carrier.sweep_hz_per_s});
    vector_add_scaled(part.samples, model.samples, (float)(scale * copy->amplitude), part.count);
    free(model.samples);
}
