#pragma once

/* From beacon events to Doppler positions. */

#include "doppler/leo/events.h"
#include "doppler/options.h"
#include "doppler/orbits/elements.h"

/* Appends a solution for each event, and empties the sorter. A solution depends only on its own
 * event, the reference beacons' events on that pass and the element set nearest to it. */
void passes_locate(struct event_sorter *sorter, const struct orbit_library *orbits,
                   const struct locate_options *options, struct solution_list *solutions);
