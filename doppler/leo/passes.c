#include "doppler/leo/passes.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/leo/settle_clocks.h"
#include "doppler/leo/solve.h"

/* What a reference's event says under one element set, kept for the other beacons on its pass. */
struct reference_event {
    utc_t elements_epoch;
    bool usable;
    struct reference_pass pass;
};

struct event_batch {
    struct solution *events; /* in order of ID, satellite and time */
    size_t count;
    struct reference_event **measurements; /* by event; NULL until one is needed */
    const struct orbit_library *orbits;
    const struct locate_options *options;
};

/* The first event of this beacon and satellite that ends at `time` or later, or what follows. */
static size_t first_event_from(const struct event_batch *batch, const char *hex_id, uint32_t norad,
                               utc_t time)
{
    size_t low = 0, high = batch->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        const struct solution *event = &batch->events[middle];
        int order = strcmp(event->hex_id, hex_id);
        if (order == 0)
            order = (event->norad > norad) - (event->norad < norad);
        if (order < 0 || (order == 0 && event->last_burst < time))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static const struct solution *event_on_same_pass(const struct event_batch *batch,
                                                 const char *hex_id, const struct solution *of)
{
    size_t index = first_event_from(batch, hex_id, of->norad, of->first_burst - SAME_PASS_WITHIN);
    if (index == batch->count)
        return NULL;
    const struct solution *event = &batch->events[index];
    bool found = strcmp(event->hex_id, hex_id) == 0 && event->norad == of->norad &&
                 event->first_burst <= of->last_burst + SAME_PASS_WITHIN;
    return found ? event : NULL;
}

static const struct reference_event *measure(struct event_batch *batch,
                                             const struct reference_beacon *beacon,
                                             const struct solution *heard,
                                             const struct orbit *orbit)
{
    struct reference_event **kept = &batch->measurements[heard - batch->events];
    if (*kept && (*kept)->elements_epoch == orbit->epoch)
        return *kept;
    struct reference_event *measurement = *kept = memory_resize(*kept, 1, sizeof **kept);
    measurement->elements_epoch = orbit->epoch;
    measurement->usable = solve_refusal(heard) == REASON_NONE &&
                          reference_pass_measure(beacon, heard, orbit, &measurement->pass);
    return measurement;
}

static struct reference_passes
references_for(struct event_batch *batch, const struct solution *event, const struct orbit *orbit)
{
    const struct reference_list *references = &batch->options->references;
    struct reference_passes passes = {0};
    for (size_t i = 0; i < references->count; i++) {
        const struct reference_beacon *beacon = &references->items[i];
        const struct solution *heard = event_on_same_pass(batch, beacon->hex_id, event);
        /* A reference never calibrates itself: its own solution stays a check on the station. */
        if (!heard || heard == event || clocks_are_unsettled(heard->clocks) ||
            heard->dated_ahead != event->dated_ahead ||
            fabs(heard->clock_error_s - event->clock_error_s) > CLOCKS_AGREE_WITHIN_S ||
            heard->time_doubt_s * GROUND_SPEED_KM_PER_S > TIME_IN_DOUBT_KM ||
            reference_find(references, beacon->hex_id) != beacon)
            continue;
        const struct reference_event *measurement = measure(batch, beacon, heard, orbit);
        if (measurement->usable)
            *LIST_APPEND(&passes) = measurement->pass;
    }
    return passes;
}

/* After a year the satellite may be anywhere along its orbit, unless the user knows better. */
static bool is_too_old(const struct element_set *set, utc_t time,
                       const struct locate_options *options)
{
    return isnan(options->orbit_error_km) && llabs(time - set->epoch) > 365 * UTC_DAY;
}

static void solve(struct event_batch *batch, struct solution *event)
{
    event->reason = solve_refusal(event);
    if (event->reason != REASON_NONE)
        return;
    utc_t middle = event->first_burst + (event->last_burst - event->first_burst) / 2;
    const struct element_set *nearest = orbit_library_nearest(batch->orbits, event->norad, middle);
    struct orbit orbit;
    struct error unused;
    const struct element_set *set = orbit_choose(&orbit, batch->orbits, event->norad, middle,
                                                 batch->options->ut1_utc_s, &unused);
    if (!set || is_too_old(set, middle, batch->options)) {
        event->reason = !nearest || is_too_old(nearest, middle, batch->options)
                            ? REASON_NO_ORBIT
                            : REASON_ELEMENTS_UNUSABLE;
        return;
    }
    struct reference_passes references = references_for(batch, event, &orbit);
    solve_event(event, &orbit, &references, batch->options);
    free(references.items);
}

static int by_beacon(const void *left, const void *right)
{
    const struct solution *a = left, *b = right;
    int order = strcmp(a->hex_id, b->hex_id);
    if (order || a->norad != b->norad)
        return order ? order : (a->norad > b->norad) - (a->norad < b->norad);
    return (a->first_burst > b->first_burst) - (a->first_burst < b->first_burst);
}

void passes_locate(struct event_sorter *sorter, const struct known_clocks *clocks,
                   const struct orbit_library *orbits, const struct locate_options *options,
                   struct solution_list *solutions)
{
    size_t first = solutions->count;
    event_sorter_finish(sorter, solutions);
    if (solutions->count == first)
        return;
    solutions->count =
        first + settle_clocks(solutions->items + first, solutions->count - first, orbits, options);
    known_clocks_mark(solutions->items + first, solutions->count - first, clocks);
    if (options->references.count > 0)
        qsort(solutions->items + first, solutions->count - first, sizeof *solutions->items,
              by_beacon);
    struct event_batch batch = {
        .events = solutions->items + first,
        .count = solutions->count - first,
        .measurements = memory_zeroed(solutions->count - first, sizeof(struct reference_event *)),
        .orbits = orbits,
        .options = options,
    };
    for (struct solution *event = batch.events; event < batch.events + batch.count; event++) {
        solve(&batch, event);
        if (event->dated_ahead && event->quality == QUALITY_NONE)
            event->reason = REASON_DATED_AHEAD;
        else if (event->clock_error_s > USABLE_CLOCK_S && event->reason == REASON_NO_FIT)
            event->reason = REASON_CLOCK_OFF;
    }
    for (size_t i = 0; i < batch.count; i++)
        free(batch.measurements[i]);
    free(batch.measurements);
}
