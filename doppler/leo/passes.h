#pragma once

/* From beacon events to Doppler positions. */

#include "doppler/leo/events.h"
#include "doppler/leo/known_clocks.h"
#include "doppler/options.h"
#include "doppler/orbits/elements.h"

/* Appends a solution for each event, and empties the sorter. A solution depends only on its own
 * event, the reference beacons' events on that pass, the element set nearest to it, and what is
 * known of its source's clock: from the other events, and from `clocks` unless that is NULL. */
void passes_locate(struct event_sorter *sorter, const struct known_clocks *clocks,
                   const struct orbit_library *orbits, const struct locate_options *options,
                   struct solution_list *solutions);
