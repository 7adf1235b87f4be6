/* Any bytes as the bits of processed data, after a first sync. */

#include <assert.h>

#include "radio/downlink/leo/processed.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_record(const struct reception *reception, void *context)
{
    const struct burst *burst = &reception->burst;
    (void)context;
    assert(burst->message.valid && burst_is_processed(burst) && burst->time == UTC_UNKNOWN);
    assert(isnan(burst->frequency_hz) || fabs(burst->frequency_hz - 406.05e6) < 150e3);
    assert(!(burst->downlink.stored_s < -2));
}

static void take_frame(const struct sarp_frame *frame, void *processed)
{
    processed_take_frame(processed, frame, (struct carrier_point){frame->time_s, 0, 0});
}

static void send_bits(struct sarp_framer *framer, uint32_t bits, int count)
{
    while (count-- > 0)
        for (int half = 0; half < 2; half++)
            framer_push(framer, (int)(bits >> count & 1) != half ? 1 : -1,
                        (double)framer->count / (2 * SARP_BIT_RATE));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct processed_data processed = {.scales = sarp_scales_default(), .emit = check_record};
    struct sarp_framer framer = {.take = take_frame, .context = &processed};
    send_bits(&framer, SARP_SYNC, SARP_WORD_BITS);
    for (size_t i = 0; i < size; i++)
        send_bits(&framer, data[i], 8);
    framer_flush(&framer, (double)framer.count / (2 * SARP_BIT_RATE));
    processed_flush(&processed);
    processed_close(&processed);
    return 0;
}
