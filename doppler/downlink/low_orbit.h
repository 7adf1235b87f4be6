#pragma once

/* Resolves the records that came on a low-orbit satellite's carrier. */

#include "doppler/downlink/resolution.h"
#include "protocols/downlink/bands.h"

/* The band of a Sarsat satellite's repeater. */
enum downlink_band_id downlink_repeater_of(unsigned cs_number);

/* Their order is lost. */
void low_orbit_resolve(const struct resolution *resolution, struct burst_choice *records);

/* Of a pass that came both ways, gives the records of one way the path `downlink`, so that no
 * solver takes them: the repeater's steady offset would pass for a step in the curve. */
void low_orbit_choose_one_way(struct burst_choice *records, struct downlink_report *report);
