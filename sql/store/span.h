#pragma once

#include "base/utc.h"
#include "protocols/message.h"

#define ANY_SATELLITE UINT32_MAX

/* A stretch of one beacon's bursts at one satellite. Both ends are included. */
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
