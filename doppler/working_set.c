#include "doppler/working_set.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "doppler/downlink/resolve.h"
#include "doppler/locate.h"

struct working_set working_set_of(struct beacon_spans spans, const struct orbit_library *orbits)
{
    spans_join(&spans);
    return (struct working_set){.spans = spans,
                                .orbits = orbits,
                                .bursts = memory_zeroed(spans.count, sizeof(struct burst_list))};
}

void working_set_free(struct working_set *set)
{
    for (size_t i = 0; i < set->spans.count; i++)
        free(set->bursts[i].items);
    free(set->bursts);
    free(set->spans.items);
}

static void add_hour(struct orbit_spans *spans, uint32_t norad, utc_t time)
{
    utc_t hour = utc_floor(time, UTC_HOUR);
    for (size_t i = spans->count; i-- > 0;)
        if (spans->items[i].norad == norad && spans->items[i].from == hour)
            return;
    *LIST_APPEND(spans) = (struct orbit_span){norad, hour, hour + UTC_HOUR};
}

/* Adds to `hours` the orbit that a burst of this span needs, besides that of the span's own
 * satellite: UNNAMED_CARRIER for every low one, and 0 for every higher one. */
static void add_orbit_of(const struct burst *burst, struct beacon_span span,
                         struct orbit_spans *hours)
{
    if (downlink_is_on_carrier(burst)) {
        utc_t came_down = utc_add_seconds(burst->time, fmax(burst->downlink.stored_s, 0));
        if (span_is_of_one_satellite(span))
            add_hour(hours, UNNAMED_CARRIER, came_down);
    } else if (span.norad == ANY_SATELLITE && burst->path != BURST_PATH_DIRECT &&
               !burst_has(burst, GROUP_STATE)) {
        add_hour(hours, burst->norad, burst->time);
    }
}

struct orbit_spans working_set_orbits_needed(const struct working_set *set,
                                             const struct satellite_list *satellites)
{
    struct orbit_spans needed = {0}, hours = {0};
    for (size_t i = 0; i < set->spans.count; i++) {
        struct beacon_span span = set->spans.items[i];
        if (span_is_of_one_satellite(span) && set->bursts[i].count > 0)
            *LIST_APPEND(&needed) = (struct orbit_span){span.norad, span.from, span.to};
        for (size_t j = 0; j < set->bursts[i].count; j++)
            add_orbit_of(&set->bursts[i].items[j], span, &hours);
    }
    for (const struct orbit_span *hour = hours.items; hour < LIST_END(&hours); hour++) {
        bool every_low = hour->norad == UNNAMED_CARRIER;
        if (!every_low && hour->norad != 0) {
            *LIST_APPEND(&needed) = *hour;
            continue;
        }
        for (const struct satellite *one = satellites->items; one < LIST_END(satellites); one++)
            if ((satellite_class(one) == ORBIT_LOW) == every_low)
                *LIST_APPEND(&needed) = (struct orbit_span){one->norad, hour->from, hour->to};
    }
    free(hours.items);
    return needed;
}

static bool belongs(const struct burst *burst, struct beacon_span span,
                    const struct locator *locator)
{
    if (span.norad == 0 || span.norad == UNNAMED_CARRIER)
        return true;
    if (span.norad != ANY_SATELLITE)
        return burst->norad == span.norad && !locator_takes_as_copy(locator, burst);
    if (burst->path == BURST_PATH_DOWNLINK)
        return !downlink_is_on_carrier(burst);
    return locator_takes_as_copy(locator, burst);
}

static bool needs_resolving(const struct burst_list *bursts)
{
    for (size_t i = 0; i < bursts->count; i++)
        if (downlink_concerns(&bursts->items[i]))
            return true;
    return false;
}

void working_set_sift(struct working_set *set, const struct locate_options *options)
{
    const struct locator locator = {.orbits = set->orbits, .options = options};
    for (size_t i = 0; i < set->spans.count; i++) {
        struct burst_list *bursts = &set->bursts[i];
        if (span_is_of_one_satellite(set->spans.items[i]) && needs_resolving(bursts))
            downlink_resolve(bursts->items, bursts->count, set->orbits, options);
        size_t kept = 0;
        for (size_t j = 0; j < bursts->count; j++)
            if (belongs(&bursts->items[j], set->spans.items[i], &locator))
                bursts->items[kept++] = bursts->items[j];
        bursts->count = kept;
    }
}

const struct burst_list *working_set_around(const struct working_set *set, struct beacon_span span)
{
    const struct beacon_span *found = spans_find(&set->spans, span.hex_id, span.norad, span.from);
    return &set->bursts[found - set->spans.items];
}

bool working_set_is_in_slot(const struct working_set *set, const struct beacon_spans *wanted,
                            const struct slot_errors *slot)
{
    for (const struct beacon_span *span = wanted->items; span < LIST_END(wanted); span++) {
        if (span->norad != ANY_SATELLITE || (span->from >= slot->from && span->to < slot->to))
            continue;
        const struct burst_list *bursts = working_set_around(set, *span);
        for (const struct burst *burst = bursts->items; burst < LIST_END(bursts); burst++) {
            /* A downlink's record may have been at the satellite up to a second earlier. */
            utc_t earliest = burst->time - (burst->path == BURST_PATH_DOWNLINK ? UTC_SECOND : 0);
            bool wanted_one = burst->time >= span->from && earliest <= span->to;
            bool before = span->from < slot->from && earliest < slot->from;
            bool after = span->to >= slot->to && burst->time >= slot->to;
            if (wanted_one && (before || after))
                return false;
        }
    }
    return true;
}

void working_set_locate(const struct working_set *set, struct windows_part part,
                        struct resolved_runs *runs, const struct locate_options *options,
                        struct solution_list *solutions)
{
    struct locator locator = {.orbits = set->orbits,
                              .options = options,
                              .windows = part.wanted,
                              .slots = part.slots,
                              .findings = part.findings,
                              .clocks = set->clocks};
    for (size_t i = 0; i < set->spans.count; i++) {
        const struct burst_list *bursts = &set->bursts[i];
        /* Only the records of windows are still to be resolved. */
        if (set->spans.items[i].norad == ANY_SATELLITE) {
            resolved_runs_add_to(runs, bursts, &locator);
            continue;
        }
        for (const struct burst *burst = bursts->items; burst < LIST_END(bursts); burst++)
            if (burst->path == BURST_PATH_SATELLITE)
                locator_add(&locator, burst);
    }
    locator_finish(&locator, solutions);
}
