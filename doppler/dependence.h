#pragma once

/* What a solution depends on. With this, a part of a large store can be solved again, and give what
 * solving all of it would give.
 *
 *   Solution   Its span is of   It rests on its beacon's and the references' bursts
 *   Doppler    one satellite    at that satellite, in the whole event, by any source's clock
 *   DOA        ANY_SATELLITE    at the higher orbits, in its window, and in its slot
 * (meo/slot_errors.h)
 *
 * Both also rest on those satellites' orbits, and a pass of one source on what other passes show of
 * its clock (leo/known_clocks.h). A span of no satellite has no solution. */

#include "doppler/options.h"
#include "doppler/solution.h"
#include "doppler/spans.h"
#include "protocols/burst.h"

/* Some of a beacon's solutions, which are solved again together. */
struct scope {
    struct beacon_span span;     /* what has changed */
    utc_t reach;                 /* its solutions rest on the bursts this far around it */
    struct beacon_span replaced; /* the span, and the whole of its solutions by any clock */
    bool uncalibrated;           /* its satellite has no low orbit, so no reference bears on it */
};

/* Release `items` with free(). */
struct scopes {
    struct scope *items;
    size_t count;
    size_t capacity;
};

/* Adds the spans whose solutions can change with these bursts. For ANY_SATELLITE, it is not the
 * bursts that have changed, but what their windows are solved with. */
void dependence_add_touched(struct beacon_spans *touched, struct beacon_span bursts,
                            const struct locate_options *options);

/* Where other beacons' solutions can change with a reference's bursts of this span. */
struct beacon_span dependence_calibrated_by(struct beacon_span reference,
                                            const struct locate_options *options);

/* The records off a downlink that name no satellite, and may have come through a given one. */
struct relayed_records {
    double from_hz, to_hz; /* both 0 for none */
    bool on_carrier;
};

struct relayed_records dependence_relayed_by(const struct satellite_list *satellites,
                                             uint32_t norad);

/* Joins the spans, and makes a scope of each. Several sources may have clocks that are hours apart,
 * and a downlink's records are resolved with their neighbours, so those need a longer reach. */
struct scopes scopes_of(struct beacon_spans *touched, bool several_sources, bool downlinks);

/* The beacons' own bursts that the scopes rest on. */
struct beacon_spans scopes_rest_on(const struct scopes *scopes);

/* Adds a reference's bursts that the scopes' passes rest on, and with `slots` their windows. */
void scopes_rest_on_reference(const struct scopes *scopes, const char *hex_id, bool slots,
                              const struct locate_options *options, struct beacon_spans *spans);

/* Lengthens the reach, and says so, if the scope's bursts show that an event may run beyond it. */
bool scope_reach_further(struct scope *scope, const struct burst_list *bursts);

/* Keeps the solutions that are in a scope, in the scopes' order, and widens `replaced` to hold
 * them. */
void scopes_choose(struct scopes *scopes, struct solution_list *solutions);
