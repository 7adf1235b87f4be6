#pragma once

/* The clocks of the sources that reported one beacon event, and which of them a solution trusts. */

#include <stddef.h>

#include "protocols/burst.h"

/* Clocks this close are one clock. The satellite moves 0.7 km in that time. */
#define CLOCKS_AGREE_WITHIN_S 0.1

/* A source that sends local time is this far off at most. */
#define CLOCKS_DIFFER_AT_MOST (15 * UTC_HOUR)

/* A burst is in the station's future when it is dated this long after it came. Clocks that are kept
 * at all differ by less. The store has it as dated_ahead_beyond(). */
#define DATED_AHEAD_BEYOND UTC_MINUTE

enum {
    MAX_SOURCE_CLOCKS = 16 /* an event of more sources is taken to have one clock */
};

/* The store keeps these by name. */
enum clock_basis {
    CLOCK_AGREED,    /* there is one source, or all agree */
    CLOCK_MAJORITY,  /* more sources have this clock than any other */
    CLOCK_REFERENCE, /* a reference beacon bears it out */
    CLOCK_UNSETTLED, /* nothing does, so the event has a solution for each clock */
    CLOCK_ARRIVAL,   /* by the others, bursts came to the station before they were sent */
};

/* By basis; ends with NULL. */
extern const char *const CLOCK_BASIS_NAMES[];

struct source_clock {
    char source[SOURCE_NAME_SIZE];
    double offset_s; /* how much later its times are than the solution's; NaN when not measured */
};

/* Release with free(). */
struct clocks {
    enum clock_basis basis;
    unsigned rank; /* among the solutions of an unsettled event, from 0 for the earliest clock */
    size_t count;
    struct source_clock sources[]; /* by name */
};

/* False outside the store. */
bool burst_is_dated_ahead(const struct burst *burst);

/* What incidents take off the dates of a clock that is so far ahead: nothing beyond a time zone's
 * lead, since their bursts are looked for only that far from them. */
utc_t clock_lead(double ahead_s);

struct clocks *clocks_allocate(size_t count);

/* These take NULL, which stands for one source without a name. */
struct clocks *clocks_copy(const struct clocks *clocks);
bool clocks_are_unsettled(const struct clocks *clocks);

/* Whether it is one of an unsettled event's solutions, other than the first. */
bool clocks_are_alternative(const struct clocks *clocks);

/* The least offset of a source that disagrees; infinite when none does. */
double clocks_least_disagreement_s(const struct clocks *clocks);

/* NaN when the source is not among them. */
double clocks_offset_of(const struct clocks *clocks, const char *source);
