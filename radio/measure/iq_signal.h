#pragma once

/* Cuts a wide channel around a decoded burst out of the spectrogram, for signal_measure. */

#include "radio/first/decoded_burst.h"
#include "radio/measure/signal_measure.h"
#include "radio/measure/spurious.h"

struct iq_signal {
    struct fft inverse;
    float *gains;
    struct spurious_meter spurious;
};

void iq_signal_init(struct iq_signal *meter, const struct spectrogram *spectrogram);
void iq_signal_close(struct iq_signal *meter);

/* False, with nothing changed, for audio and for a burst too weak to measure. */
bool iq_signal_measure(struct iq_signal *meter, const struct spectrogram *spectrogram,
                       const struct decoded_burst *decoded, struct burst_signal *signal,
                       struct signal_trace *trace);
