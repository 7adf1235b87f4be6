#pragma once

/* First-generation bursts in a band that satellites have shifted. Each satellite gives a copy of a
 * burst, the copies overlap, and many are too weak alone. It emits a reception for each copy,
 * within 2 s; or minutes later, for one that could be read only together with later bursts. */

#include "radio/demodulator.h"

/* A band's reach, with Doppler shifts and a radio's error, and a rate that holds it. */
#define SHIFTED_REACH_HZ 64e3
#define SHIFTED_RATE_HZ 160e3

extern const struct demodulator demodulator_shifted_band;
