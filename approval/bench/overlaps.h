#pragma once

/* Another beacon on the air shows in a burst's spectrum, edges and bits, but hardly in its C/N0,
 * which is measured in the preamble. So it could fail a sound beacon, or hide a fault. */

#include "base/text.h"
#include "protocols/burst.h"

/* Bursts whose middles are further apart never overlap. */
#define OVERLAP_REACH_S 1.1

/* A burst that its receiver heard together with another beacon's, among `bursts` or `others`, keeps
 * its time, message and frequency, and is made too weak for the rest. `others` may be NULL. */
void overlaps_discount(struct burst_list *bursts, const struct burst_list *others);

/* Says how many of these were discounted, if any. */
void overlaps_warn(const struct burst *bursts, size_t count, struct string_list *warnings);
