#pragma once

/* Finds carriers that have just come on. At 30 dB-Hz a preamble stands 19 dB above the noise of
 * its bin, so this step loses no burst that could be decoded. */

#include "radio/dsp/spectrogram.h"

enum {
    ONSET_LIMIT = 64 /* a slice; bounds the work that interference can cause */
};

struct onset {
    int64_t slice;
    long bin;
    float power;
    float floor;   /* of the noise around it */
    bool followed; /* for the list's user */
};

struct onset_list {
    struct onset items[ONSET_LIMIT]; /* strongest first */
    size_t count;
};

/* In the newest slice. */
void detector_find_onsets(const struct spectrogram *spectrogram, struct onset_list *onsets);

/* False when the next slice holds more of the same preamble, and so has an onset of its own. */
bool detector_onset_is_peak(const struct spectrogram *spectrogram, const struct onset *onset);
