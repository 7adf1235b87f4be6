#include "radio/first/detector.h"

#include <stdlib.h>

/* Over the floor. Noise passes it about once a second in 250 kHz. */
#define THRESHOLD 15.0F

/* A preamble has at least this much more power than the carrier left under the data. */
#define ONSET_RISE 2.0F

/* Of two onsets this near, only the stronger could be decoded. */
#define CROWDING_HZ 700.0

enum {
    SLICES_BEFORE_ONSET = 3
};

/* A sweep moves a carrier by up to a bin a slice. */
static float power_near(const struct spectrogram *spectrogram, int64_t slice, long bin, long reach)
{
    float greatest = 0;
    for (long near = bin - reach; near <= bin + reach; near++)
        greatest = fmaxf(greatest, spectrogram_power(spectrogram, slice, near));
    return greatest;
}

/* Three groups steady the estimate; the group's own share keeps it up on a filter's shoulder. */
static float floor_around(const struct spectrogram *spectrogram, size_t group)
{
    size_t groups = spectrogram->size / SPECTROGRAM_GROUP;
    float own = spectrogram->floor[group];
    float below = spectrogram->floor[group ? group - 1 : groups - 1];
    float above = spectrogram->floor[group + 1 < groups ? group + 1 : 0];
    float mean = (below + own + above) / 3;
    return mean > 0.8F * own ? mean : 0.8F * own;
}

DSP_VECTORISED static bool any_above(const float *power, float threshold)
{
    int count = 0;
    for (size_t i = 0; i < SPECTROGRAM_GROUP; i++)
        count += power[i] > threshold;
    return count > 0;
}

/* False when a stronger one is near; weaker ones that are near make way. */
static bool make_room(struct onset_list *onsets, const struct onset *onset, long reach)
{
    for (size_t i = 0; i < onsets->count && onsets->items[i].power > onset->power; i++)
        if (labs(onsets->items[i].bin - onset->bin) < reach)
            return false;
    size_t kept = 0;
    for (size_t i = 0; i < onsets->count; i++)
        if (labs(onsets->items[i].bin - onset->bin) >= reach)
            onsets->items[kept++] = onsets->items[i];
    onsets->count = kept;
    return true;
}

static void keep_if_strong(struct onset_list *onsets, struct onset onset)
{
    size_t place = onsets->count < ONSET_LIMIT ? onsets->count++ : ONSET_LIMIT;
    for (; place > 0 && onsets->items[place - 1].power < onset.power; place--)
        if (place < ONSET_LIMIT)
            onsets->items[place] = onsets->items[place - 1];
    if (place < ONSET_LIMIT)
        onsets->items[place] = onset;
}

static void consider(const struct spectrogram *spectrogram, size_t index, float floor,
                     struct onset_list *onsets)
{
    size_t size = spectrogram->size;
    const float *power = spectrogram->power;
    if (power[index] < power[(index + 1) % size] ||
        power[index] <= power[(index + size - 1) % size])
        return;
    long bin = index < size / 2 ? (long)index : (long)index - (long)size;
    struct onset onset = {spectrogram->newest, bin, power[index], floor, false};
    float before = power_near(spectrogram, onset.slice - SLICES_BEFORE_ONSET, bin, 1);
    /* When a stream begins, steady carriers seem to come on too, and must not crowd a burst out. */
    long reach = onset.slice > SLICES_BEFORE_ONSET ? lround(CROWDING_HZ / spectrogram->bin_hz) : 0;
    if (onset.power > ONSET_RISE * before &&
        onset.power > power_near(spectrogram, onset.slice - 1, bin, 1) * 0.999F &&
        make_room(onsets, &onset, reach))
        keep_if_strong(onsets, onset);
}

void detector_find_onsets(const struct spectrogram *spectrogram, struct onset_list *onsets)
{
    onsets->count = 0;
    for (size_t first = 0; first < spectrogram->size; first += SPECTROGRAM_GROUP) {
        float floor = floor_around(spectrogram, first / SPECTROGRAM_GROUP);
        float threshold = THRESHOLD * floor + 1e-20F;
        if (!any_above(spectrogram->power + first, threshold))
            continue;
        for (size_t index = first; index < first + SPECTROGRAM_GROUP; index++)
            if (spectrogram->power[index] > threshold)
                consider(spectrogram, index, floor, onsets);
    }
}

bool detector_onset_is_peak(const struct spectrogram *spectrogram, const struct onset *onset)
{
    /* The next slice's floor may hold the data's sidebands and hide its onset, so only a much
     * stronger one counts. */
    return 2 * onset->power > power_near(spectrogram, onset->slice + 1, onset->bin, 1);
}
