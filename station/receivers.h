#pragma once

/* What the station's own receivers can hear, by what they have reported of their tuning. */

#include "station/station.h"

/* The bit 1 << relay for each kind of satellite that a receiver, or with NULL any, can deliver
 * bursts from. False when there is no such receiver. */
bool station_relays_of(struct station *station, const char *receiver, unsigned *relays);
