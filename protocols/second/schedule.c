#include "protocols/second/schedule.h"

/* The values keep 60 ms from the limits, for the crystal's error. */
enum {
    MARGIN_MS = 100,
    JITTER_MS = 40,
};

/* A linear congruential generator, with the output folded so that neighbouring seeds part. */
static uint32_t draw_below(struct schedule_dealer *dealer, uint32_t bound)
{
    const uint64_t multiplier = UINT64_C(6364136223846793005);
    uint64_t state = dealer->random = dealer->random * multiplier + 1;
    return (uint32_t)((((state ^ (state >> 32)) * multiplier) >> 32) * bound >> 32);
}

uint32_t schedule_next_ms(struct schedule_dealer *dealer)
{
    const struct schedule_stage *stages = schedule_stages(dealer->schedule);
    if (dealer->dealt == stages[dealer->stage].intervals)
        *dealer = (struct schedule_dealer){.schedule = dealer->schedule,
                                           .random = dealer->random,
                                           .stage = dealer->stage +
                                                    (dealer->stage + 1 < SCHEDULE_STAGES)};
    const struct schedule_stage *stage = stages + dealer->stage;
    uint32_t passed_over = draw_below(dealer, stage->intervals - dealer->dealt++), card = 0;
    if (!schedule_stage_is_random(stage))
        return stage->least_ms + MARGIN_MS;
    while (dealer->is_dealt[card] || passed_over-- > 0)
        card++;
    dealer->is_dealt[card] = 1;
    uint32_t span_ms = stage->greatest_ms - stage->least_ms - 2 * MARGIN_MS;
    return stage->least_ms + MARGIN_MS + card * span_ms / (stage->intervals - 1) - JITTER_MS +
           draw_below(dealer, 2 * JITTER_MS + 1);
}
