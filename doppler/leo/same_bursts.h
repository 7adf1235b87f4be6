#pragma once

/* Recognises the same bursts in the reports of two sources, whatever their clocks say. A beacon's
 * intervals are random and the Doppler shift changes from burst to burst, so only the true offset
 * in time lines up many reports with one difference in frequency. */

#include <stddef.h>

#include "base/utc.h"

enum {
    TRACK_MAX_POINTS = 64 /* more than any pass has */
};

/* One source's first reports of a beacon event, in order of time. All zero is the empty track. */
struct track {
    size_t count;
    utc_t times[TRACK_MAX_POINTS];
    double frequencies_hz[TRACK_MAX_POINTS]; /* not finite when unknown */
};

void track_add(struct track *track, utc_t time, double frequency_hz);

/* How much later the times of `other` are. NaN when the two show no burst in common. */
double track_offset_s(const struct track *one, const struct track *other);
