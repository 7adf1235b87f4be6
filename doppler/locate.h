#pragma once

/* From bursts to positions: by Doppler through low orbits, and by differences of arrival through
 * higher ones. The solvers are blind: they are told neither the surveyed nor the encoded position
 * of a beacon, only those of the reference beacons. */

#include "doppler/downlink/report.h"
#include "doppler/leo/events.h"
#include "doppler/leo/known_clocks.h"
#include "doppler/meo/copies.h"
#include "doppler/meo/findings.h"
#include "doppler/meo/slot_errors.h"
#include "doppler/options.h"
#include "doppler/spans.h"

/* Keeps only what the solvers need of each burst, so a large file can be read straight into it. Set
 * the first two members and zero the rest. */
struct locator {
    const struct orbit_library *orbits;
    const struct locate_options *options;
    const struct beacon_spans *windows; /* if set, only the DOA windows in these are solved */
    struct slot_list *slots; /* if set, its slots are used as they are, and the others are added */
    const struct fault_findings *findings; /* if set, those of the windows that are not solved */
    const struct known_clocks *clocks;     /* if set, what passes that are not solved show */
    struct event_sorter events;
    struct copy_list copies;
    struct copy_list copies_ahead; /* from clocks that are ahead; these give no position */
    struct burst_list downlinks;   /* whole, as they are resolved together */
    size_t resolved;               /* of those, the first so many have been handed on */
};

/* Whether a medium-orbit or geostationary satellite measured it. */
bool locator_takes_as_copy(const struct locator *locator, const struct burst *burst);

/* Bursts heard directly form no solution, and neither do self-tests through low orbits. */
void locator_add(struct locator *locator, const struct burst *burst);

/* Resolves the downlinks' records that have been added, and says what became of them. Optional:
 * locator_finish does it otherwise. */
struct downlink_report locator_resolve(struct locator *locator);

/* Adds medium-orbit records as locator_resolve has left them in some locator's `downlinks`. */
void locator_add_resolved(struct locator *locator, const struct burst_list *records);

/* Appends the solutions in order of first burst, then ID, and empties the locator. The order of the
 * bursts and repeats among them have no effect on a solution. Other beacons that are no references
 * have none unless they show a satellite or a source's clock to be at fault. */
void locator_finish(struct locator *locator, struct solution_list *solutions);
void locator_free(struct locator *locator);

/* The same in one call. Safe to call from several threads. */
void locate_all(const struct burst *bursts, size_t count, const struct orbit_library *orbits,
                const struct locate_options *options, struct solution_list *solutions);
