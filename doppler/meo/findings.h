#pragma once

/* Any beacon that enough satellites hear can show which of them is at fault, wherever it is. One
 * that few hear cannot, so it is told what the others of its slot found. It is told only which
 * satellite and what kind of fault, and finds the size itself: that seldom changes within a slot,
 * so little must be solved again. A station that is far astray is told of in the same way. */

#include "doppler/solution.h"

/* What one solution's own copies show of one satellite. */
struct fault_finding {
    char hex_id[HEX_ID_SIZE];
    utc_t first_burst;
    unsigned bursts;
    uint32_t norad;
    unsigned faults; /* FAULT_BITs */
};

/* Release `items` with free(). */
struct fault_findings {
    struct fault_finding *items;
    size_t count;
    size_t capacity;
};

void findings_add(struct fault_findings *findings, const struct solution *solution);

/* The lasting faults that the two lists show together, in the solutions that begin from `from` up
 * to `to`. They have no size. */
struct satellite_faults findings_suspects(const struct fault_findings *some,
                                          const struct fault_findings *others, utc_t from,
                                          utc_t to);

/* `suspects` may be NULL. */
bool findings_blame_station(const struct satellite_faults *suspects);

/* Whether one of the suspects heard it, and it does not allow for that fault yet. */
bool findings_are_news(const struct satellite_faults *suspects, const struct solution *solution);

/* Gives a window's new solutions what its old ones found, in place of what they were told. */
void findings_carry_over(const struct solution *alone, size_t alone_count, struct solution *told,
                         size_t told_count);
