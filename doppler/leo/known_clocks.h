#pragma once

/* What the passes that several sources reported say of a clock, on a pass that it times alone. */

#include "doppler/solution.h"
#include "doppler/spans.h"

/* A clock may have been put right since, so a pass speaks for it only this long. */
#define CLOCK_KNOWN_FOR (12 * UTC_HOUR)

/* A clock that is off by more gives no position. Two passes could then seem to conflict. */
#define USABLE_CLOCK_S 1.0

/* A source's offset on one pass whose clocks are settled. */
struct known_offset {
    char source[SOURCE_NAME_SIZE];
    utc_t dated; /* by that source's clock */
    double offset_s;
};

/* Release `items` with free(). */
struct known_clocks {
    struct known_offset *items;
    size_t count;
    size_t capacity;
    /* If set, only the events that these touch add to them. Others count once they are stored. */
    const struct beacon_spans *touched;
};

void known_clocks_add(struct known_clocks *known, const char *source, utc_t first_burst,
                      double offset_s);

void known_clocks_sort(struct known_clocks *known);

/* A sorted copy of `elsewhere`, which may be NULL, with what the events show whose sources' clocks
 * are settled. */
struct known_clocks known_clocks_with(const struct known_clocks *elsewhere,
                                      const struct solution *events, size_t count);

/* How far off the source's clock may be at that date: the greater offset of the readings next
 * before and after it, or 0 when both are sound. They must be sorted. */
double known_clocks_error_s(const struct known_clocks *known, const char *source, utc_t dated);

/* Sets `clock_error_s` of the events that one source reported, by the other events and by
 * `elsewhere`, which may be NULL. */
void known_clocks_mark(struct solution *events, size_t count, const struct known_clocks *elsewhere);
