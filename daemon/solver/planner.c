#include "daemon/solver/planner.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "daemon/solver/witnesses.h"
#include "doppler/orbits/ephemeris.h"
#include "doppler/working_set.h"
#include "sql/store/bursts.h"
#include "sql/store/known_clocks.h"
#include "sql/store/solutions.h"

enum {
    MAX_BURSTS_A_SPAN = 500000
};

struct planner {
    struct db *db;
    const struct claim *claim;
    const struct locate_options *options;
    struct kept *kept;
    struct error *error;
    struct store_outline outline;
    struct beacon_spans touched;
    struct scopes scopes;
    struct witnesses witnesses;
    struct known_clocks clocks;
    struct working_set set; /* what the scopes rest on */
};

static struct beacon_span span_of(const struct pending_span *pending, uint32_t norad)
{
    return (struct beacon_span){pending->hex_id, norad, pending->first_burst, pending->last_burst};
}

static bool load(const struct planner *planner, struct working_set *set)
{
    if (!store_load_burst_spans(planner->db, &set->spans, MAX_BURSTS_A_SPAN, set->bursts,
                                planner->error))
        return false;
    const struct satellite_list *satellites = planner->options->satellites;
    struct orbit_spans needed = working_set_orbits_needed(set, satellites);
    bool done = kept_load_orbits(planner->kept, planner->db, &needed, satellites, planner->error);
    if (done)
        working_set_sift(set, planner->options);
    free(needed.items);
    return done;
}

/* A record on a low-orbit carrier is stored as it was measured, mostly with no satellite. The rest
 * of its pass helps to name it, and it may rename the rest. */
static bool touch_carriers(struct planner *planner)
{
    struct beacon_spans spans = {0};
    for (const struct pending_span *one = planner->claim->items; one < LIST_END(planner->claim);
         one++)
        if (one->norad == 0)
            *LIST_APPEND(&spans) = span_padded(span_of(one, UNNAMED_CARRIER), EVENT_GAP);
    struct working_set set = working_set_of(spans, &planner->kept->orbits);
    bool done = load(planner, &set);
    for (size_t i = 0; done && i < set.spans.count; i++) {
        const struct burst_list *records = &set.bursts[i];
        for (const struct burst *record = records->items; record < LIST_END(records); record++)
            if (record->norad != 0)
                *LIST_APPEND(&planner->touched) = (struct beacon_span){
                    set.spans.items[i].hex_id, record->norad, record->time, record->time};
    }
    working_set_free(&set);
    return done;
}

static void touch_without_satellite(struct planner *planner, const struct pending_span *pending)
{
    /* Incidents need these bursts, and the later ones: a cancellation that came before the distress
     * message that it follows counts only now. */
    *LIST_APPEND(&planner->touched) = (struct beacon_span){pending->hex_id, 0, pending->first_burst,
                                                           pending->last_burst + EVENT_GAP};

    /* Withdrawn records may have been on any carrier, which took under a second to come down. */
    const struct satellite_list *listed = planner->options->satellites;
    for (size_t i = 0; pending->corrected && i < listed->count; i++)
        if (satellite_class(&listed->items[i]) == ORBIT_LOW)
            *LIST_APPEND(&planner->touched) =
                span_padded(span_of(pending, listed->items[i].norad), UTC_SECOND);
}

/* A satellite that is not listed may be in view for hours. Unless it has a low orbit, its passes
 * have no position, and the references' bursts at it would be loaded for nothing. */
static bool mark_uncalibrated(struct planner *planner)
{
    const struct satellite_list *listed = planner->options->satellites;
    const struct orbit_library *orbits = &planner->kept->orbits;
    for (struct scope *scope = planner->scopes.items; scope < LIST_END(&planner->scopes); scope++) {
        struct beacon_span span = scope->span;
        if (!span_is_of_one_satellite(span) || satellite_find(listed, span.norad))
            continue;
        utc_t day = utc_floor(span.from, UTC_DAY);
        const struct orbit_spans needed = {&(struct orbit_span){span.norad, day, day}, 1, 1};
        if (!kept_load_orbits(planner->kept, planner->db, &needed, listed, planner->error))
            return false;
        scope->uncalibrated = !orbit_library_nearest(orbits, span.norad, day) ||
                              orbit_class_of(listed, orbits, span.norad) != ORBIT_LOW;
    }
    return true;
}

static bool find_scopes(struct planner *planner)
{
    for (const struct pending_span *one = planner->claim->items; one < LIST_END(planner->claim);
         one++) {
        dependence_add_touched(&planner->touched, span_of(one, one->norad), planner->options);
        if (one->norad == 0)
            touch_without_satellite(planner, one);
    }
    if (!touch_carriers(planner))
        return false;
    planner->scopes =
        scopes_of(&planner->touched, planner->outline.several_sources, planner->outline.downlinks);
    return mark_uncalibrated(planner);
}

/* With the references' bursts for the slots, unless a slot is kept. */
static bool load_rested_on(struct planner *planner)
{
    const struct reference_list *references = &planner->options->references;
    struct beacon_spans spans = scopes_rest_on(&planner->scopes);
    for (const struct reference_beacon *one = references->items; one < LIST_END(references); one++)
        if (strstr(text_string(&planner->outline.reference_totals), one->hex_id))
            scopes_rest_on_reference(&planner->scopes, one->hex_id, !kept_slot(planner->kept),
                                     planner->options, &spans);
    working_set_free(&planner->set);
    planner->set = working_set_of(spans, &planner->kept->orbits);
    return load(planner, &planner->set);
}

static bool claim_is_in_slot(const struct claim *claim, const struct slot_errors *slot)
{
    for (const struct pending_span *one = claim->items; one < LIST_END(claim); one++)
        if (one->first_burst < slot->from || one->last_burst >= slot->to)
            return false;
    return true;
}

/* Loads again if an event runs on beyond what was loaded, or a window beyond the kept slot. */
static bool load_scopes(struct planner *planner)
{
    struct kept *kept = planner->kept;
    if (kept_slot(kept) && !claim_is_in_slot(planner->claim, kept_slot(kept)))
        slot_list_free(&kept->slots);
    for (bool cut_short = true; cut_short;) {
        if (!load_rested_on(planner))
            return false;
        cut_short = kept_slot(kept) &&
                    !working_set_is_in_slot(&planner->set, &planner->touched, kept_slot(kept));
        if (cut_short)
            slot_list_free(&kept->slots);
        for (struct scope *scope = planner->scopes.items; scope < LIST_END(&planner->scopes);
             scope++)
            cut_short |= scope_reach_further(scope, working_set_around(&planner->set, scope->span));
    }
    return true;
}

static struct solved *solved_of(const struct solved_list *solved, const char *hex_id)
{
    struct solved *one = solved->items;
    while (strcmp(one->hex_id, hex_id) != 0)
        one++;
    return one;
}

static void hand_over_bursts(const struct planner *planner, struct beacon_span span,
                             struct solved *solved)
{
    solved->from = span.from < solved->from ? span.from : solved->from;
    solved->to = span.to > solved->to ? span.to : solved->to;
    const struct burst_list *bursts = working_set_around(&planner->set, span);
    for (const struct burst *burst = bursts->items; burst < LIST_END(bursts); burst++)
        if (!burst->message.self_test && span_holds(span, burst->time))
            *LIST_APPEND(&solved->bursts) = *burst;
}

/* False when only what they are solved with has changed. */
static bool bursts_changed_near(const struct claim *claim, struct beacon_span span)
{
    for (const struct pending_span *one = claim->items; one < LIST_END(claim); one++)
        if ((one->new_bursts || one->corrected) && one->first_burst <= span.to + EVENT_GAP &&
            one->last_burst >= span.from - EVENT_GAP && strcmp(one->hex_id, span.hex_id) == 0)
            return true;
    return false;
}

/* What a reference has sent, or lost, may change the other beacons' solutions around it. */
static bool queue_calibrated(const struct planner *planner, struct beacon_span span)
{
    if (!reference_find(&planner->options->references, span.hex_id) ||
        !bursts_changed_near(planner->claim, span))
        return true;
    return store_queue_neighbours(planner->db, dependence_calibrated_by(span, planner->options),
                                  planner->options->satellites, planner->error);
}

static bool load_clocks(struct planner *planner)
{
    planner->clocks.touched = &planner->touched;
    planner->set.clocks = &planner->clocks;
    return !planner->outline.several_sources ||
           store_load_known_clocks(planner->db, &planner->touched, &planner->clocks,
                                   planner->error);
}

static bool store(const struct planner *planner, const struct beacon_spans *stale,
                  const struct solution_list *solutions)
{
    if (!planner->outline.several_sources)
        return store_replace_solutions(planner->db, stale, solutions, planner->error);
    return store_replace_timed_solutions(planner->db, &planner->touched, &planner->clocks, stale,
                                         solutions, planner->error);
}

static bool replace_solutions(struct planner *planner, struct solved_list *solved)
{
    struct solution_list solutions = {0};
    struct windows_part part = {&planner->touched, &planner->kept->slots,
                                &planner->witnesses.others};
    working_set_locate(&planner->set, part, &planner->kept->runs, planner->options, &solutions);
    kept_trim_slots(planner->kept);
    scopes_choose(&planner->scopes, &solutions);
    for (const struct solution *one = solutions.items; one < LIST_END(&solutions); one++) {
        struct solved *owner = solved_of(solved, one->hex_id);
        *LIST_APPEND(&owner->solutions) = *one;
    }
    struct beacon_spans stale = {0};
    bool done = true;
    for (size_t i = 0; done && i < planner->scopes.count; i++) {
        struct beacon_span span = planner->scopes.items[i].replaced;
        hand_over_bursts(planner, span, solved_of(solved, span.hex_id));
        if (span.norad == 0)
            continue;
        *LIST_APPEND(&stale) = span;
        done = planner->scopes.items[i].uncalibrated || queue_calibrated(planner, span);
    }
    done = done &&
           witnesses_announce(planner->db, &planner->touched, planner->options, &planner->witnesses,
                              &solutions, planner->error) &&
           store(planner, &stale, &solutions);
    free(stale.items);
    free(solutions.items);
    return done;
}

bool planner_solve_claim(struct db *db, const struct claim *claim,
                         const struct locate_options *options, struct kept *kept,
                         struct solved_list *solved, struct error *error)
{
    struct planner planner = {
        .db = db, .claim = claim, .options = options, .kept = kept, .error = error};
    if (!store_load_outline(db, &options->references, &planner.outline, error))
        return false;
    kept_check(kept, &planner.outline);
    bool done = find_scopes(&planner) && load_scopes(&planner) && load_clocks(&planner) &&
                witnesses_load(db, &planner.touched, options, &planner.witnesses, error) &&
                replace_solutions(&planner, solved);
    store_outline_free(&planner.outline);
    working_set_free(&planner.set);
    witnesses_free(&planner.witnesses);
    free(planner.clocks.items);
    free(planner.scopes.items);
    free(planner.touched.items);
    return done;
}
