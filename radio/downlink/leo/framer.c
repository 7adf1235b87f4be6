/* A frame may start at any half bit, and in either polarity. It is taken when its sync is where the
 * last frame ended, or when the next frame's sync follows it, or when it holds a record whose
 * message is valid. A sync alone would not do: random bits have a perfect one every half hour. */

#include "radio/downlink/leo/framer.h"

#include <string.h>

#include "base/memory.h"

/* Wrong bits that a sync may have. Random bits come within the first once in 7,000 tries, and
 * within the second once in 300. */
enum {
    GREATEST_NEW_ERRORS = 3,
    GREATEST_EXPECTED_ERRORS = 5,
};

static uint32_t word_at(const struct sarp_framer *framer, uint64_t first, float polarity)
{
    uint32_t word = 0;
    size_t size = COUNT_OF(framer->halves), index = first % size;
    for (int bit = 0; bit < SARP_WORD_BITS; bit++) {
        size_t second = index + 1 < size ? index + 1 : 0;
        word = word << 1 | (polarity * (framer->halves[index] - framer->halves[second]) > 0);
        index = second + 1 < size ? second + 1 : 0;
    }
    return word;
}

static int sync_errors(const struct sarp_framer *framer, uint64_t first, float polarity)
{
    return __builtin_popcount(word_at(framer, first, polarity) ^ SARP_SYNC);
}

static bool holds_record(const struct sarp_frame *frame)
{
    struct sarp_record record;
    for (size_t i = 1; i + SARP_RECORD_WORDS <= SARP_FRAME_WORDS; i++)
        if (sarp_record_parse(frame->words + i, &record))
            return true;
    return false;
}

void framer_push(struct sarp_framer *framer, float value, double time_s)
{
    framer->halves[framer->count++ % COUNT_OF(framer->halves)] = value;
    if (framer->count < COUNT_OF(framer->halves) + framer->expected)
        return;
    uint64_t first = framer->count - COUNT_OF(framer->halves);
    bool follows = first > 0 && first == framer->expected &&
                   sync_errors(framer, first, framer->polarity) <= GREATEST_EXPECTED_ERRORS;
    float polarity = framer->polarity;
    if (!follows) {
        int errors = sync_errors(framer, first, 1);
        if (errors > GREATEST_NEW_ERRORS && errors < SARP_WORD_BITS - GREATEST_NEW_ERRORS)
            return;
        polarity = errors <= GREATEST_NEW_ERRORS ? 1 : -1;
    }
    struct sarp_frame frame = {.time_s =
                                   time_s - (FRAME_HALVES + SYNC_HALVES - 1) / (2 * SARP_BIT_RATE),
                               .follows = follows};
    for (size_t i = 0; i < SARP_FRAME_WORDS; i++)
        frame.words[i] = word_at(framer, first + i * SYNC_HALVES, polarity);
    bool confirmed = sync_errors(framer, first, polarity) +
                         sync_errors(framer, first + FRAME_HALVES, polarity) <=
                     GREATEST_NEW_ERRORS;
    if (!follows && !confirmed && !holds_record(&frame))
        return;
    framer->expected = first + FRAME_HALVES;
    framer->polarity = polarity;
    framer->take(&frame, framer->context);
}

void framer_flush(struct sarp_framer *framer, double time_s)
{
    for (int i = 0; i < SYNC_HALVES; i++)
        framer_push(framer, 0, time_s + i / (2 * SARP_BIT_RATE));
    *framer = (struct sarp_framer){.take = framer->take, .context = framer->context};
}
