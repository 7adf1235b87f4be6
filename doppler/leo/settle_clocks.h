#pragma once

/* Lets reference beacons decide between sources whose clocks disagree. */

#include "doppler/leo/calibration.h"

/* Drops the events whose clock a reference refutes, and marks those that it bears out. The events
 * are in order of ID and satellite. Returns how many are left. */
size_t settle_clocks(struct solution *events, size_t count, const struct orbit_library *orbits,
                     const struct locate_options *options);
