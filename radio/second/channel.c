#include "radio/second/channel.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* With CHANNEL_BINS of them, four samples a chip. */
#define LEAST_BIN_HZ 150.0

/* The share of the input's own band that is tapered, as a sharp edge would ring. */
#define INPUT_TAPER 0.06

/* A bin is held down when its mean power is this far over the floor. The mean has about 15 degrees
 * of freedom, so that noise and the chips' own hump seldom get there. */
#define NARROW_EXCESS 3.0F
#define MEAN_WEIGHT 0.2F

enum {
    HALF = CHANNEL_BINS / 2,
    FLOOR_POINTS = 25, /* over 18 kHz on either side, where the chips' spectrum is nearly flat */
    FLOOR_SPACING = 10,
};

static bool has_small_factors(size_t number)
{
    for (size_t factor = 2; factor <= 13; factor++)
        while (number % factor == 0)
            number /= factor;
    return number == 1;
}

static float taper(double offset_hz, double flat_hz, double edge_hz)
{
    double share = fmin(fmax((fabs(offset_hz) - flat_hz) / (edge_hz - flat_hz), 0), 1);
    return (float)(0.5 + 0.5 * cos(M_PI * share));
}

static struct sample_ring new_ring(size_t size)
{
    return (struct sample_ring){memory_zeroed(size, sizeof(float complex)), size, 0};
}

void spread_channel_init(struct spread_channel *channel, double input_rate_hz, double center_hz,
                         bool mirrored, size_t clean_size)
{
    size_t half = (size_t)(input_rate_hz / LEAST_BIN_HZ / 2);
    while (!has_small_factors(half))
        half--;
    double bin_hz = input_rate_hz / (double)(2 * half), nyquist_hz = input_rate_hz / 2;
    /* An even bin turns whole times in a hop, so the frames join. */
    long center_bin = 2 * lround(center_hz / bin_hz / 2);
    double tuned_hz = (double)center_bin * bin_hz, flat_hz = (1 - INPUT_TAPER) * nyquist_hz;
    *channel = (struct spread_channel){
        .rate_hz = bin_hz * CHANNEL_BINS,
        .center_hz = tuned_hz,
        .flat_from_hz = fmax(-CHANNEL_FLAT_HZ, -flat_hz - tuned_hz),
        .flat_to_hz = fmin(CHANNEL_FLAT_HZ, flat_hz - tuned_hz),
        .mirrored = mirrored,
        .end_s = INFINITY,
        .raw = new_ring(CHANNEL_SHORT_RING),
        .clean = new_ring(clean_size),
        .center_bin = center_bin,
        .rising_window = memory_zeroed(half, sizeof(float)),
        .hop = memory_zeroed(half, sizeof(float complex)),
    };
    fft_init(&channel->forward, 2 * half, FFT_FORWARD);
    fft_init(&channel->inverse, CHANNEL_BINS, FFT_INVERSE);
    memset(channel->forward.input, 0, half * sizeof(float complex));
    for (size_t i = 0; i < half; i++)
        channel->rising_window[i] = (float)(0.5 - 0.5 * cos(M_PI * (double)i / (double)half));
    for (int i = 0; i < CHANNEL_BINS; i++) {
        double offset_hz = (i - HALF) * bin_hz;
        channel->gains[i] = taper(offset_hz, CHANNEL_FLAT_HZ, CHANNEL_EDGE_HZ) *
                            taper(offset_hz + tuned_hz, flat_hz, nyquist_hz) / (float)(2 * half);
    }
}

void spread_channel_close(struct spread_channel *channel)
{
    fft_close(&channel->forward);
    fft_close(&channel->inverse);
    free(channel->rising_window);
    free(channel->hop);
    free(channel->raw.samples);
    free(channel->clean.samples);
}

/* Lowest first. */
static void select_bins(const struct spread_channel *channel, float complex *bins)
{
    long size = (long)channel->forward.size, sign = channel->mirrored ? -1 : 1;
    long index = (sign * (channel->center_bin - HALF) % size + size) % size;
    for (int i = 0; i < CHANNEL_BINS; i++) {
        float complex value = channel->forward.output[index] * channel->gains[i];
        bins[i] = channel->mirrored ? conjf(value) : value;
        index += sign;
        index += index < 0 ? size : index == size ? -size : 0;
    }
}

static float median_floor(const float *mean_power)
{
    float sorted[FLOOR_POINTS];
    for (int i = 0; i < FLOOR_POINTS; i++) {
        float value = mean_power[HALF + (i - FLOOR_POINTS / 2) * FLOOR_SPACING];
        int place = i;
        for (; place > 0 && sorted[place - 1] > value; place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = value;
    }
    return sorted[FLOOR_POINTS / 2];
}

/* A matched filter in coloured noise weighs each bin by the inverse of the noise's power. */
static void hold_down_narrow_signals(struct spread_channel *channel, float complex *bins)
{
    float *mean = channel->mean_power, power[CHANNEL_BINS];
    for (int i = 0; i < CHANNEL_BINS; i++)
        power[i] = dsp_power(bins[i]);
    for (int i = 2; i < CHANNEL_BINS - 2; i++) {
        float near = (power[i - 2] + power[i - 1] + power[i] + power[i + 1] + power[i + 2]) / 5;
        /* The small term keeps silence from decaying into denormal numbers. */
        mean[i] += MEAN_WEIGHT * (near - mean[i]) + 1e-30F;
    }
    float floor = median_floor(mean);
    for (int i = 0; i < CHANNEL_BINS; i++)
        if (mean[i] > NARROW_EXCESS * floor)
            bins[i] *= floor / mean[i];
}

static void rebuild(const struct spread_channel *channel, const float complex *bins,
                    float complex *tail, struct sample_ring *ring)
{
    const struct fft *inverse = &channel->inverse;
    memcpy(inverse->input, bins + HALF, HALF * sizeof *bins);
    memcpy(inverse->input + HALF, bins, HALF * sizeof *bins);
    fft_run(inverse);
    if (channel->begun) {
        float complex *samples = ring->samples + ((size_t)ring->count & (ring->size - 1));
        for (int i = 0; i < HALF; i++)
            samples[i] = tail[i] + inverse->output[i];
        ring->count += HALF;
    }
    memcpy(tail, inverse->output + HALF, HALF * sizeof *tail);
}

static float outer_power(const struct spread_channel *channel)
{
    const struct fft *forward = &channel->forward;
    size_t size = forward->size,
           inner = (size_t)(CHANNEL_INNER_HZ / channel->rate_hz * CHANNEL_BINS);
    long center_bin = channel->mirrored ? -channel->center_bin : channel->center_bin;
    size_t index = ((size_t)(center_bin + (long)size) + inner) % size;
    float sum = 0;
    for (size_t i = 2 * inner + 1; i < size; i++) {
        index = index + 1 < size ? index + 1 : 0;
        sum += dsp_power(forward->output[index]);
    }
    /* The mean square of a Hann window is 3/8. */
    return sum / ((float)size * (float)size * 0.375F);
}

static void make_frame(struct spread_channel *channel)
{
    size_t half = channel->forward.size / 2;
    float complex *input = channel->forward.input, bins[CHANNEL_BINS];
    for (size_t i = 0; i < half; i++)
        input[half + i] = channel->hop[i] * (1 - channel->rising_window[i]);
    fft_run(&channel->forward);
    for (size_t i = 0; i < half; i++)
        input[i] = channel->hop[i] * channel->rising_window[i];
    select_bins(channel, bins);
    rebuild(channel, bins, channel->raw_tail, &channel->raw);
    hold_down_narrow_signals(channel, bins);
    rebuild(channel, bins, channel->clean_tail, &channel->clean);
    channel->outer_power[channel->raw.count / HALF % CHANNEL_FRAMES] = outer_power(channel);
    channel->begun = true;
    channel->fill = 0;
}

void spread_channel_push(struct spread_channel *channel, const float complex *samples, size_t count)
{
    size_t half = channel->forward.size / 2;
    for (size_t done = 0; done < count;) {
        size_t room = half - channel->fill, taken = count - done < room ? count - done : room;
        memcpy(channel->hop + channel->fill, samples + done, taken * sizeof *samples);
        channel->fill += taken;
        done += taken;
        if (channel->fill == half)
            make_frame(channel);
    }
}

void spread_channel_finish(struct spread_channel *channel)
{
    double last_hop = (double)channel->fill / (double)channel->forward.size * CHANNEL_BINS;
    channel->end_s =
        ((double)channel->raw.count + HALF * channel->begun + last_hop) / channel->rate_hz;
    for (int frame = 0; frame < 2; frame++) {
        memset(channel->hop + channel->fill, 0,
               (channel->forward.size / 2 - channel->fill) * sizeof *channel->hop);
        make_frame(channel);
    }
}

bool spread_channel_holds(const struct spread_channel *channel, double from_s, double to_s)
{
    double newest_s = (double)channel->raw.count / channel->rate_hz;
    double oldest_s = fmax(newest_s - (double)channel->raw.size / channel->rate_hz, 0);
    return from_s >= oldest_s && to_s <= fmin(newest_s, channel->end_s);
}

/* Finds the next run of the samples from `first` + `*done` to before `first` + `count` that lies in
 * one piece in the ring. Moves `*done` to its start, and returns its length, or 0. */
static size_t next_run(const struct sample_ring *ring, int64_t first, size_t count, size_t *done,
                       float complex **run)
{
    int64_t oldest = ring->count > (int64_t)ring->size ? ring->count - (int64_t)ring->size : 0;
    int64_t from = first + (int64_t)*done > oldest ? first + (int64_t)*done : oldest;
    int64_t to = first + (int64_t)count < ring->count ? first + (int64_t)count : ring->count;
    if (from >= to)
        return 0;
    size_t place = (size_t)from & (ring->size - 1), length = (size_t)(to - from);
    *done = (size_t)(from - first);
    *run = ring->samples + place;
    return length < ring->size - place ? length : ring->size - place;
}

void sample_ring_read(const struct sample_ring *ring, int64_t first, size_t count,
                      float complex *samples)
{
    float complex *run;
    memset(samples, 0, count * sizeof *samples);
    for (size_t done = 0, length; (length = next_run(ring, first, count, &done, &run));
         done += length)
        memcpy(samples + done, run, length * sizeof *run);
}

void sample_ring_subtract(struct sample_ring *ring, int64_t first, size_t count,
                          const float complex *samples)
{
    float complex *run;
    for (size_t done = 0, length; (length = next_run(ring, first, count, &done, &run));
         done += length)
        for (size_t i = 0; i < length; i++)
            run[i] -= samples[done + i];
}
