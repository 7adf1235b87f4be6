#include "doppler/locate.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/downlink/resolve.h"
#include "doppler/leo/passes.h"
#include "doppler/meo/dated_ahead.h"
#include "doppler/meo/windows.h"

static int by_first_burst(const void *left, const void *right)
{
    const struct solution *a = left, *b = right;
    if (a->first_burst != b->first_burst)
        return a->first_burst < b->first_burst ? -1 : 1;
    int order = strcmp(a->hex_id, b->hex_id);
    return order ? order : (a->norad > b->norad) - (a->norad < b->norad);
}

/* Low orbits stay well within this distance of the Earth's centre, and medium ones well beyond. */
#define LOW_ORBITS_WITHIN_KM 12000.0

bool locator_takes_as_copy(const struct locator *locator, const struct burst *burst)
{
    if (burst->path != BURST_PATH_SATELLITE || burst->message.generation == 0)
        return false;
    if (!isnan(burst->x_km))
        return vector_length((struct vector){burst->x_km, burst->y_km, burst->z_km}) >
               LOW_ORBITS_WITHIN_KM;
    return orbit_class_of(locator->options->satellites, locator->orbits, burst->norad) != ORBIT_LOW;
}

/* A record that brings its satellite's state has it in the right place by any clock. */
static bool is_misplaced(const struct burst *burst)
{
    return burst->clock_ahead_s > 0 && !burst_has(burst, GROUP_STATE);
}

static void sort_burst(struct locator *locator, const struct burst *burst)
{
    if (!locator_takes_as_copy(locator, burst))
        event_sorter_add(&locator->events, burst);
    else if (!is_misplaced(burst))
        copies_add(&locator->copies, burst, &locator->options->receivers);
    else
        copies_add(&locator->copies_ahead, burst, &locator->options->receivers);
}

void locator_add(struct locator *locator, const struct burst *burst)
{
    struct burst corrected;
    if (locator->options->receivers.count > 0) {
        struct receiver receiver = receiver_of(&locator->options->receivers, burst);
        corrected = *burst;
        receiver_correct(&receiver, &corrected);
        burst = &corrected;
    }
    if (downlink_concerns(burst))
        *LIST_APPEND(&locator->downlinks) = *burst;
    else
        sort_burst(locator, burst);
}

void locator_add_resolved(struct locator *locator, const struct burst_list *records)
{
    size_t first_copy = locator->copies.count;
    for (const struct burst *record = records->items; record < LIST_END(records); record++)
        if (record->path == BURST_PATH_SATELLITE)
            sort_burst(locator, record);
    for (size_t i = first_copy; i < locator->copies.count; i++)
        locator->copies.items[i].via_downlink = true;
}

struct downlink_report locator_resolve(struct locator *locator)
{
    struct burst_list *held = &locator->downlinks;
    if (locator->resolved == held->count)
        return downlink_report_empty();
    const struct burst_list fresh = {.items = held->items + locator->resolved,
                                     .count = held->count - locator->resolved};
    struct downlink_report report =
        downlink_resolve(fresh.items, fresh.count, locator->orbits, locator->options);
    locator_add_resolved(locator, &fresh);
    locator->resolved = held->count;
    return report;
}

void locator_finish(struct locator *locator, struct solution_list *solutions)
{
    locator_resolve(locator);
    size_t first = solutions->count;
    passes_locate(&locator->events, locator->clocks, locator->orbits, locator->options, solutions);
    for (size_t i = first; i < solutions->count && locator->downlinks.count > 0; i++)
        solutions->items[i].processed_data =
            downlink_is_processed(solutions->items + i, &locator->downlinks);
    windows_locate(&locator->copies, locator->orbits, locator->options,
                   (struct windows_part){locator->windows, locator->slots, locator->findings},
                   solutions);
    dated_ahead_refuse(&locator->copies_ahead, locator->orbits, locator->options, locator->windows,
                       solutions);
    locator_free(locator);
    if (solutions->count > first)
        qsort(solutions->items + first, solutions->count - first, sizeof *solutions->items,
              by_first_burst);
}

void locator_free(struct locator *locator)
{
    event_sorter_free(&locator->events);
    copies_free(&locator->copies);
    copies_free(&locator->copies_ahead);
    free(locator->downlinks.items);
    locator->downlinks = (struct burst_list){0};
    locator->resolved = 0;
}

void locate_all(const struct burst *bursts, size_t count, const struct orbit_library *orbits,
                const struct locate_options *options, struct solution_list *solutions)
{
    struct locator locator = {.orbits = orbits, .options = options};
    for (size_t i = 0; i < count; i++)
        locator_add(&locator, &bursts[i]);
    locator_finish(&locator, solutions);
}
