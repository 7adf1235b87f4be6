#pragma once

/* Stretches of time of one beacon, or of one satellite's orbit. Both ends are included. */

#include "base/utc.h"
#include "protocols/message.h"

#define ANY_SATELLITE UINT32_MAX

/* No satellite has this number, so its span has only the records that came on a carrier. */
#define UNNAMED_CARRIER INT32_MAX

struct solution;

/* A beacon's bursts at one satellite. A record that came on a low-orbit carrier and names no
 * satellite may be of any. */
struct beacon_span {
    const char *hex_id; /* borrowed */
    uint32_t norad;     /* 0 for none, or ANY_SATELLITE */
    utc_t from, to;
};

/* Release `items` with free(). */
struct beacon_spans {
    struct beacon_span *items;
    size_t count;
    size_t capacity;
};

struct orbit_span {
    uint32_t norad;
    utc_t from, to;
};

/* Release `items` with free(). */
struct orbit_spans {
    struct orbit_span *items;
    size_t count;
    size_t capacity;
};

/* False for none, and for any. */
bool span_is_of_one_satellite(struct beacon_span span);

bool span_holds(struct beacon_span span, utc_t time);
struct beacon_span span_padded(struct beacon_span span, utc_t margin);
void span_widen(struct beacon_span *span, utc_t time);

/* Whether bursts of the span would be among the reports that had a say in the pass. */
bool span_touches_pass(struct beacon_span span, const struct solution *pass);

/* Sorts them by beacon, satellite and time, and joins those that touch. Those of one satellite are
 * also joined across a silence that is too short to end an event. */
void spans_join(struct beacon_spans *spans);

/* NULL when none of that beacon and satellite holds the time. */
const struct beacon_span *spans_find(const struct beacon_spans *spans, const char *hex_id,
                                     uint32_t norad, utc_t time);
