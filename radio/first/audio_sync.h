#pragma once

/* Finds where a sync may begin in audio of positive frequencies alone. There a filter's phase shift
 * and an inverted polarity are just a turn of the samples, which the match measures. */

#include "radio/first/bit_clock.h"

enum {
    SYNC_HITS = 2
};

struct sync_hit {
    float match; /* the share of 24 bits' energy that lies in the sync; 0 for no hit */
    struct bit_clock clock;
    float complex turn; /* makes the sync real and positive */
};

/* The best places from the channel's start to `to_s`, which is at most 130 bits later. */
void audio_sync_find(const struct channel *channel, double to_s, struct sync_hit hits[SYNC_HITS]);
