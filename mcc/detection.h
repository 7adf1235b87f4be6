#pragma once

/* What the rules are told of a beacon: a burst, the Doppler solution of a beacon event, or the DOA
 * solution of a window. */

#include "mcc/position.h"
#include "protocols/burst.h"

struct detection {
    const struct burst *burst; /* borrowed; for a solution, the first of its event */
    struct doppler doppler;    /* this and the next are unknown for a burst alone */
    struct doa_position doa;
    double carrier_hz;               /* NaN when it is not known */
    utc_t stored_at;                 /* when its latest burst came, by the station's clock; or 0 */
    double clock_ahead_s;            /* how far the clock that dates it is ahead; else 0 */
    double clock_behind_s;           /* the same for one that is behind, where that was looked up */
    const struct solution *solution; /* borrowed; NULL for a burst alone */
};

/* Release `items` with free(). */
struct detection_list {
    struct detection *items;
    size_t count;
    size_t capacity;
};

/* The detection of a burst alone. */
struct detection detection_of_burst(const struct burst *burst);

/* Its burst's satellite. A downlink's record names none, and then it is one of the solution's. 0
 * when there is none. */
uint32_t detection_satellite(const struct detection *detection);

/* The time of its latest burst, as that is dated. */
utc_t detection_date(const struct detection *detection);

/* The same, less the lead of a clock that is ahead. */
utc_t detection_time(const struct detection *detection);

/* The same for deciding what came first. Nothing is received before it is sent, so a detection that
 * was dated hours ahead when it came counts from its arrival. One that was dated further ahead is a
 * simulation's, and keeps its time. */
utc_t detection_order(const struct detection *detection);

/* The detections among one beacon's bursts and solutions, in order of time. Self-tests and system
 * beacons give none, and neither does a message with too many wrong bits, unless its event has a
 * Doppler curve to vouch for the ID. */
void detections_find(const struct burst_list *bursts, const struct solution_list *solutions,
                     struct detection_list *detections);

/* Gives `clock_behind_s` to those that the source's clock has dated. */
void detections_note_behind(struct detection_list *detections, const char *source, double behind_s);
