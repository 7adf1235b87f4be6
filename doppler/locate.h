#pragma once

/* From bursts to Doppler positions. The solver is blind: it is told neither the surveyed nor the
 * encoded position of a beacon, only those of the reference beacons. */

#include "doppler/options.h"
#include "doppler/orbits/elements.h"
#include "doppler/solution.h"
#include "protocols/burst.h"

struct event_sorter;

/* Appends one solution a beacon event, in order of first burst, then ID. Self-tests and bursts
 * heard directly form no event. A solution depends only on its own event, the reference beacons'
 * events on that pass and the element set nearest to it: not on the order of the bursts, on
 * repeats among them, or on other beacons. Safe to call from several threads. */
void locate_all(const struct burst *bursts, size_t count, const struct orbit_library *orbits,
                const struct locate_options *options, struct solution_list *solutions);

/* The same, of bursts that were sorted as they came. Empties the sorter. */
void locate_sorted(struct event_sorter *sorter, const struct orbit_library *orbits,
                   const struct locate_options *options, struct solution_list *solutions);
