#pragma once

/* What a demodulator makes of one burst, and the recent bursts that must not be found again. */

#include "radio/first/bit_clock.h"
#include "radio/first/decision.h"

/* Times are from the start of the run. */
struct finding {
    struct decision decision;
    struct bit_clock clock;

    /* NaN in audio. */
    double offset_hz; /* in the middle of the burst */
    double sweep_hz_per_s;
    double cn0_dbhz;
    double power; /* of the carrier, in the units of a sample's */
};

enum {
    FINDING_LIMIT = 256
};

/* All zero is the empty list. */
struct finding_list {
    struct finding items[FINDING_LIMIT];
    size_t count;
};

/* A finding without a sync. */
struct finding finding_none(void);

void finding_keep_better(struct finding *best, struct finding other);

double finding_start_s(const struct finding *finding);
double finding_middle_s(const struct finding *finding);
double finding_end_s(const struct finding *finding);

/* Appends a burst unless it is listed already, as when an image or a spur repeats a strong one. A
 * better reading takes the place of a doubtful one. True for a new burst that can be reported. */
bool finding_list_add(struct finding_list *list, const struct finding *finding);

/* Removes the bursts that ended before `time_s`, and returns how many of them were doubtful. */
size_t finding_list_expire(struct finding_list *list, double time_s);

/* Whether the carrier or the sidebands of a decoded burst account for this much power at a time
 * and an offset. With NaN for the offset, whether any decoded burst was on the air. */
bool finding_list_explains(const struct finding_list *list, double time_s, double offset_hz,
                           double power);
