#include "doppler/dependence.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/downlink/neighbours.h"
#include "doppler/downlink/satellite_band.h"
#include "doppler/meo/slot_errors.h"

/* A low orbit is in view for under 20 minutes, so this much around a burst holds its whole event
 * and the silence after it. */
#define PASS_REACH UTC_HOUR

/* A run that is no pass is cut at midnights, and another source may date a pass 15 hours off. This
 * much holds either. */
#define LONG_REACH (28 * UTC_HOUR)

/* Holds a burst that straddles the edge of a window, and the time that it takes to come down. */
#define EDGE_REACH UTC_SECOND

static struct beacon_span whole_windows(struct beacon_span bursts, double window_s)
{
    utc_t length = window_s > 0 ? utc_add_seconds(0, window_s) : UTC_MINUTE;
    return (struct beacon_span){bursts.hex_id, ANY_SATELLITE, utc_floor(bursts.from, length),
                                utc_floor(bursts.to, length) + length - 1};
}

/* A downlink's records help to find the satellites of their neighbours. */
static struct beacon_span with_neighbours(struct beacon_span bursts,
                                          const struct receiver_list *receivers)
{
    bool placed = receivers->count > 0 || !isnan(receivers->default_place.lat_deg);
    if (bursts.norad != 0 && !placed)
        return bursts;
    utc_t slot = neighbours_slot_start(bursts.from - COPIES_WITHIN);
    bursts.from = slot < bursts.from ? slot : bursts.from;
    bursts.to += NEIGHBOURS_REACH;
    return bursts;
}

/* A satellite that is not listed shows its class only by its orbit or its records, so it is taken
 * both ways. */
void dependence_add_touched(struct beacon_spans *touched, struct beacon_span bursts,
                            const struct locate_options *options)
{
    if (bursts.norad == ANY_SATELLITE) {
        *LIST_APPEND(touched) = whole_windows(bursts, options->window_s);
        return;
    }
    bool may_be_low =
        bursts.norad != 0 && orbit_class_of(options->satellites, NULL, bursts.norad) == ORBIT_LOW;
    if (may_be_low)
        *LIST_APPEND(touched) = bursts;
    if (may_be_low && satellite_find(options->satellites, bursts.norad))
        return;
    /* A late copy can be the first of its burst, and draw it into the window before. */
    bursts = span_padded(with_neighbours(bursts, &options->receivers), COPIES_WITHIN);
    *LIST_APPEND(touched) = whole_windows(bursts, options->window_s);
}

static struct beacon_span whole_slots(struct beacon_span span, const struct locate_options *options)
{
    span.from = slot_start(span.from, options);
    span.to = slot_start(span.to, options) + slot_length(options) - 1;
    return span;
}

struct beacon_span dependence_calibrated_by(struct beacon_span reference,
                                            const struct locate_options *options)
{
    if (reference.norad != ANY_SATELLITE)
        return span_padded(reference, SAME_PASS_WITHIN);
    reference.to += REFERENCE_SLOT;
    return whole_slots(reference, options);
}

struct relayed_records dependence_relayed_by(const struct satellite_list *satellites,
                                             uint32_t norad)
{
    const struct satellite *listed = satellite_find(satellites, norad);
    if (!listed || satellite_class(listed) == ORBIT_LOW)
        return (struct relayed_records){.on_carrier = listed != NULL};
    enum downlink_band_id band = downlink_band_of_satellite(listed);
    if (band == BAND_COUNT)
        return (struct relayed_records){0};
    return (struct relayed_records){DOWNLINK_BANDS[band].from_hz, DOWNLINK_BANDS[band].to_hz,
                                    false};
}

static utc_t first_reach(struct beacon_span span, bool several_sources, bool downlinks)
{
    if (span_is_of_one_satellite(span))
        return several_sources ? LONG_REACH : PASS_REACH;
    if (span.norad == 0)
        return 0;
    return downlinks ? NEIGHBOURS_REACH + EDGE_REACH : EDGE_REACH;
}

struct scopes scopes_of(struct beacon_spans *touched, bool several_sources, bool downlinks)
{
    struct scopes scopes = {0};
    spans_join(touched);
    for (const struct beacon_span *span = touched->items; span < LIST_END(touched); span++)
        *LIST_APPEND(&scopes) =
            (struct scope){*span, first_reach(*span, several_sources, downlinks), *span, false};
    return scopes;
}

struct beacon_spans scopes_rest_on(const struct scopes *scopes)
{
    struct beacon_spans spans = {0};
    for (const struct scope *scope = scopes->items; scope < LIST_END(scopes); scope++)
        *LIST_APPEND(&spans) = span_padded(scope->span, scope->reach);
    return spans;
}

void scopes_rest_on_reference(const struct scopes *scopes, const char *hex_id, bool slots,
                              const struct locate_options *options, struct beacon_spans *spans)
{
    for (const struct scope *scope = scopes->items; scope < LIST_END(scopes); scope++) {
        struct beacon_span span = scope->span;
        span.hex_id = hex_id;
        if (span.norad == ANY_SATELLITE && slots) {
            span = whole_slots(span, options);
            span.from -= REFERENCE_SLOT;
        } else if (!span_is_of_one_satellite(span) || scope->uncalibrated) {
            continue;
        }
        *LIST_APPEND(spans) = span_padded(span, scope->reach);
    }
}

/* An event beyond this may have been cut short, or at another midnight than its own. */
static struct beacon_span seen_whole(const struct scope *scope)
{
    utc_t edge = scope->reach < LONG_REACH ? EVENT_GAP : PASS_REACH;
    return span_padded(scope->span, scope->reach - edge);
}

bool scope_reach_further(struct scope *scope, const struct burst_list *bursts)
{
    if (!span_is_of_one_satellite(scope->span) || scope->reach == LONG_REACH)
        return false;
    struct beacon_span reached = span_padded(scope->span, scope->reach), whole = seen_whole(scope);
    for (const struct burst *burst = bursts->items; burst < LIST_END(bursts); burst++) {
        if (span_holds(reached, burst->time) && !span_holds(whole, burst->time)) {
            scope->reach = LONG_REACH;
            return true;
        }
    }
    return false;
}

static void replace_also(struct scope *scope, utc_t from, utc_t to)
{
    struct beacon_span whole = seen_whole(scope);
    if (span_holds(whole, from))
        span_widen(&scope->replaced, from);
    if (span_holds(whole, to))
        span_widen(&scope->replaced, to);
}

/* What is stored in `replaced` is deleted, so a pass that is only dated into it is taken too. An
 * event that may have been cut short is left as it is stored. */
static bool take_pass(struct scope *scope, const struct solution *pass)
{
    struct beacon_span whole = seen_whole(scope);
    bool deleted = pass->norad == scope->span.norad && pass->first_burst <= scope->replaced.to &&
                   pass->last_burst >= scope->replaced.from;
    if (!deleted && !span_touches_pass(scope->span, pass))
        return false;
    if (!span_holds(whole, pass->first_burst) || !span_holds(whole, pass->last_burst))
        return false;
    replace_also(scope, pass->first_burst, pass->last_burst);
    replace_also(scope, pass->reported_from, pass->reported_to);
    /* It may be stored as another of its sources' clocks dates it. */
    for (size_t i = 0; pass->clocks && i < pass->clocks->count; i++) {
        double offset_s = pass->clocks->sources[i].offset_s;
        if (!isnan(offset_s))
            replace_also(scope, utc_add_seconds(pass->first_burst, offset_s),
                         utc_add_seconds(pass->last_burst, offset_s));
    }
    return true;
}

static bool take(struct scope *scope, const struct solution *solution)
{
    if (strcmp(solution->hex_id, scope->span.hex_id) != 0)
        return false;
    if (solution->method == METHOD_DOA)
        return scope->span.norad == ANY_SATELLITE && span_holds(scope->span, solution->first_burst);
    return take_pass(scope, solution);
}

/* True when that has widened `replaced`, which may now hold one that was left. */
static bool move_taken(struct scope *scope, struct solution_list *solutions,
                       struct solution_list *chosen)
{
    struct beacon_span before = scope->replaced;
    size_t left = 0;
    for (size_t i = 0; i < solutions->count; i++) {
        if (take(scope, &solutions->items[i]))
            *LIST_APPEND(chosen) = solutions->items[i];
        else
            solutions->items[left++] = solutions->items[i];
    }
    solutions->count = left;
    return scope->replaced.from < before.from || scope->replaced.to > before.to;
}

void scopes_choose(struct scopes *scopes, struct solution_list *solutions)
{
    struct solution_list chosen = {0};
    for (struct scope *scope = scopes->items; scope < LIST_END(scopes); scope++)
        for (bool widened = true; widened;)
            widened = move_taken(scope, solutions, &chosen);
    solution_list_free(solutions);
    *solutions = chosen;
}
