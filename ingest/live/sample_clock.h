#pragma once

/* The time of a live stream's samples. It runs by their count, which has no jitter, and is held to
 * the computer's clock by the promptest delivery in each two seconds: buffers delay samples, but
 * never bring one early. A delay that does not go away means that samples were lost. A source that
 * is faster than real time keeps the time of its count. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/utc.h"

/* Start with `{.rate_hz = ...}`. Seconds are those of sample_clock_now_s(). */
struct sample_clock {
    double rate_hz;
    uint64_t received, dropped; /* samples */
    double first_s;             /* when the first sample was taken, had none been lost */

    uint64_t windows; /* that have ended */
    double window_end_s;
    double least_delay_s, previous_delay_s; /* in this window, and in the one before */

    /* For sample_clock_start(). */
    bool dated;
    utc_t start;            /* of the stream, as it was last worked out */
    double latest_offset_s; /* that was asked for */
};

void sample_clock_count(struct sample_clock *clock, size_t count, double arrival_s);

/* The only two functions here that read the computer's clocks. The first is not moved by setting
 * the date, so that does not pass for a loss. */
double sample_clock_now_s(void);
/* The time from which a sample's offset counts. It is the same for offsets within a tenth of a
 * second of each other, as the copies of a burst must be timed alike to a microsecond. */
utc_t sample_clock_start(struct sample_clock *clock, double offset_s);
