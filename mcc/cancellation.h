#pragma once

/* Counts a beacon's cancellation messages. It takes several within 110 seconds, with no distress
 * message among them or after them, to cancel (RCC Messages Manual, 6.2.8.4). */

#include <stddef.h>

#include "base/utc.h"

enum {
    CANCELLATIONS_KEPT = 10 /* as many as a beacon sends */
};

struct cancellations {
    utc_t last_distress;             /* the latest burst that was no cancellation, or UTC_UNKNOWN */
    utc_t times[CANCELLATIONS_KEPT]; /* the latest since then, oldest first */
    size_t count;
};

/* Both take a burst's time, and its place in the order of events as detection_order gives it. */

/* Whether there are now `needed` of them. Reports of one burst count once. */
bool cancellations_add(struct cancellations *cancellations, utc_t time, utc_t order, size_t needed);

/* Notes a distress message, which voids the cancellations before it. */
void cancellations_void(struct cancellations *cancellations, utc_t time, utc_t order);
