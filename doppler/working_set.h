#pragma once

/* The part of a store that some solutions depend on. Its owner sets the spans, fills in their
 * bursts, then the orbits that those need, and sifts it. */

#include "doppler/dependence.h"
#include "doppler/leo/known_clocks.h"
#include "doppler/meo/windows.h"
#include "doppler/orbits/elements.h"
#include "doppler/resolved_runs.h"

struct working_set {
    struct beacon_spans spans;
    struct burst_list *bursts;          /* of each span */
    const struct orbit_library *orbits; /* borrowed */
    const struct known_clocks *clocks;  /* borrowed; what the stored passes show, or NULL */
};

/* Takes the spans and joins them. It has no bursts yet. */
struct working_set working_set_of(struct beacon_spans spans, const struct orbit_library *orbits);
void working_set_free(struct working_set *set);

struct orbit_spans working_set_orbits_needed(const struct working_set *set,
                                             const struct satellite_list *satellites);

/* Names the satellites of the records that came on a carrier, and leaves each span only the bursts
 * that its kind of solution rests on. */
void working_set_sift(struct working_set *set, const struct locate_options *options);

/* The bursts of the set's span that holds this one. There must be one. */
const struct burst_list *working_set_around(const struct working_set *set, struct beacon_span span);

/* Whether every window that may begin in a wanted span is in this slot. */
bool working_set_is_in_slot(const struct working_set *set, const struct beacon_spans *wanted,
                            const struct slot_errors *slot);

/* Appends a solution for each event, and for each window that begins in a wanted span. The slots
 * and runs that the lists lack are worked out, and added. */
void working_set_locate(const struct working_set *set, struct windows_part part,
                        struct resolved_runs *runs, const struct locate_options *options,
                        struct solution_list *solutions);
