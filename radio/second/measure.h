#pragma once

/* What the bench needs of a strong second-generation burst (C/S T.018 sections 2.2.2 to 2.4.1). All
 * of it is read from the raw channel, and most from how that differs from the burst's replica. A
 * quantity stays NaN where noise would be more than about a sixth of its limit. */

#include "protocols/burst.h"
#include "radio/measure/signal_trace.h"
#include "radio/second/replica.h"

/* Fills `signal` and `chips`, and betters `cn0_dbhz`. The replica must have its chips, and is
 * overwritten. False when the burst is too weak or not whole. `trace` may be NULL. */
bool spread_measure(const struct spread_channel *channel, const struct burst_track *track,
                    struct replica *replica, struct burst *burst, struct signal_trace *trace);
