#pragma once

/* What the event sorter keeps of a burst. */

#include "protocols/burst.h"

/* One message at one satellite, from one source. */
struct link {
    struct message message;
    uint32_t norad;
    char source[SOURCE_NAME_SIZE];
};

/* One source's report of a burst, small enough to sort quickly. */
struct report {
    utc_t time;
    double frequency_hz; /* infinite when unknown, so that it sorts last */
    uint32_t link;       /* an index into the links */
    float lead_s;        /* how long after its arrival it is dated; -INFINITY outside the store */
    bool trusted;
    bool clock_ahead;       /* the lead is its source's clock's doing, and no simulation's */
    uint16_t time_doubt_cs; /* in hundredths of a second, rounded up; 0 when none is stated */
};

/* Some reports of one beacon at one satellite. */
struct reports {
    const struct link *links;
    struct report *items;
    size_t count;
};
