#pragma once

/* Resolves the copies that came in the shifted bands of medium-orbit satellites. */

#include "doppler/downlink/resolution.h"
#include "protocols/downlink/bands.h"

/* The band of a satellite that shifts the uplink; BAND_COUNT for one that has none near 1544 MHz.
 */
enum downlink_band_id downlink_band_of_satellite(const struct satellite *satellite);

/* Their order is lost. */
void medium_orbit_resolve(const struct resolution *resolution, struct burst_choice *copies);
