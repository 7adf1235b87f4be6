#pragma once

/* The clock of the processed data, and the mean of the baseband over each half bit. Which halves
 * make a bit is left to the frame sync, because a run of equal bits does not tell. */

#include "radio/dsp/dsp.h"

/* Of the baseband: seven times the bit rate keeps all but 0.15 dB. */
#define HALF_BITS_FLAT_HZ 16e3
#define HALF_BITS_RATE_HZ 48e3

/* `time_s` is the start of the half bit, from the start of the run. */
typedef void half_bit_handler(float value, double time_s, void *context);

struct half_bit_reader {
    double rate_hz;
    half_bit_handler *take;
    void *context;

    float complex *samples; /* of a window; real */
    size_t size, fill;
    uint64_t first_sample;
    double next_s; /* where the next half bit starts */
};

void half_bits_init(struct half_bit_reader *reader, double rate_hz, half_bit_handler *take,
                    void *context);
void half_bits_push(struct half_bit_reader *reader, const float complex *samples, size_t count);

/* Hands over what is held back. The next sample starts a new run. */
void half_bits_flush(struct half_bit_reader *reader);
void half_bits_close(struct half_bit_reader *reader);
