#pragma once

/* When a second-generation beacon sends (C/S T.018 section 2.2.1 and Table 2.1). Freestanding. */

#include <stdint.h>

enum second_schedule {
    SCHEDULE_USUAL,
    SCHEDULE_ELT_DT,
    SCHEDULE_TWO_WAY, /* a beacon with two-way communication over the return link */
    SCHEDULES,
};

enum {
    SCHEDULE_STAGES = 3,
    SCHEDULE_MOST_INTERVALS = 119, /* in a stage */
};

/* A run of intervals between the starts of bursts. The last stage goes on for ever, and its count
 * is that over which the standard judges it. */
struct schedule_stage {
    uint32_t intervals;
    uint32_t least_ms, greatest_ms;
};

static inline const struct schedule_stage *schedule_stages(enum second_schedule schedule)
{
    static const struct schedule_stage stages[SCHEDULES][SCHEDULE_STAGES] = {
        [SCHEDULE_USUAL] = {{5, 4800, 5000}, {59, 25000, 35000}, {50, 115000, 125000}},
        [SCHEDULE_ELT_DT] = {{23, 4800, 5000}, {18, 9800, 10000}, {73, 27000, 30000}},
        [SCHEDULE_TWO_WAY] = {{5, 4800, 5000}, {119, 25000, 35000}, {50, 115000, 125000}},
    };
    return stages[schedule];
}

/* The others are fixed, within 0.2 s. */
static inline int schedule_stage_is_random(const struct schedule_stage *stage)
{
    return stage->greatest_ms - stage->least_ms > 200;
}

/* Deals a beacon's intervals. Start with `{.schedule = ..., .random = seed}`.
 *
 * The standard wants a stage's intervals flat, with one within 0.2 s of either end, and half of all
 * runs of independent draws lack that. So they are dealt as cards: each round has every one of a
 * set of evenly spaced values once, in a random order, and a little jitter. */
struct schedule_dealer {
    enum second_schedule schedule;
    uint64_t random;
    uint32_t stage, dealt;
    uint8_t is_dealt[SCHEDULE_MOST_INTERVALS];
};

uint32_t schedule_next_ms(struct schedule_dealer *dealer);
