#include "doppler/locate.h"

#include <stdlib.h>
#include <string.h>

#include "doppler/leo/passes.h"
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

void locator_add(struct locator *locator, const struct burst *burst)
{
    if (locator_takes_as_copy(locator, burst))
        copies_add(&locator->copies, burst);
    else
        event_sorter_add(&locator->events, burst);
}

void locator_finish(struct locator *locator, struct solution_list *solutions)
{
    size_t first = solutions->count;
    passes_locate(&locator->events, locator->orbits, locator->options, solutions);
    windows_locate(&locator->copies, locator->orbits, locator->options, solutions);
    locator_free(locator);
    if (solutions->count > first)
        qsort(solutions->items + first, solutions->count - first, sizeof *solutions->items,
              by_first_burst);
}

void locator_free(struct locator *locator)
{
    event_sorter_free(&locator->events);
    free(locator->copies.items);
    locator->copies = (struct copy_list){0};
}

void locate_all(const struct burst *bursts, size_t count, const struct orbit_library *orbits,
                const struct locate_options *options, struct solution_list *solutions)
{
    struct locator locator = {.orbits = orbits, .options = options};
    for (size_t i = 0; i < count; i++)
        locator_add(&locator, &bursts[i]);
    locator_finish(&locator, solutions);
}
