#pragma once

/* The first generation's channels, and how far a carrier may be from one (C/S T.001, 2.3.1). */

#include "approval/limit_row.h"
#include "protocols/message.h"

/* NaN for a NaN. */
double channel_nearest_hz(double carrier_hz, enum beacon_use use);

/* Sets limits in MHz: those of a new beacon, or of one that has aged for five years. */
void channel_set_limits(struct limit *limit, double channel_hz, bool aged);
