#include "doppler/resolved_runs.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/downlink/resolve.h"

/* Live runs last 25 minutes at most. Longer ones are of history, which is not solved twice. */
enum {
    MOST_RECORDS_A_RUN = 1000,
    MOST_RECORDS = 30000, /* those of over a hundred live beacons, in some 20 MB */
};

struct resolved_run {
    char hex_id[HEX_ID_SIZE];
    utc_t first, last;
    size_t count, ahead; /* its records, and those from a clock that is ahead */
    struct burst_list records;
};

static bool is_same(const struct resolved_run *one, const struct resolved_run *other)
{
    return one->first == other->first && one->last == other->last && one->count == other->count &&
           one->ahead == other->ahead && strcmp(one->hex_id, other->hex_id) == 0;
}

static struct burst_list resolve(const struct burst_list *bursts, const struct locator *like)
{
    struct locator locator = {.orbits = like->orbits, .options = like->options};
    for (const struct burst *burst = bursts->items; burst < LIST_END(bursts); burst++)
        if (downlink_concerns(burst))
            locator_add(&locator, burst);
    locator_resolve(&locator);
    struct burst_list records = locator.downlinks;
    locator.downlinks = (struct burst_list){0};
    locator_free(&locator);
    return records;
}

/* Takes the run's records, and drops its beacon's runs that end elsewhere. */
static void keep(struct resolved_runs *runs, struct resolved_run run)
{
    if (run.count > MOST_RECORDS_A_RUN) {
        free(run.records.items);
        return;
    }
    if (runs->records + run.count > MOST_RECORDS)
        resolved_runs_free(runs);
    size_t left = 0;
    for (struct resolved_run *one = runs->items; one < LIST_END(runs); one++) {
        if (one->last != run.last && strcmp(one->hex_id, run.hex_id) == 0) {
            runs->records -= one->count;
            free(one->records.items);
        } else {
            runs->items[left++] = *one;
        }
    }
    runs->count = left;
    run.records.items = memory_resize(run.records.items, run.count, sizeof(struct burst));
    run.records.capacity = run.count;
    *LIST_APPEND(runs) = run;
    runs->records += run.count;
}

void resolved_runs_add_to(struct resolved_runs *runs, const struct burst_list *bursts,
                          struct locator *locator)
{
    struct resolved_run run = {.count = 0};
    for (const struct burst *burst = bursts->items; burst < LIST_END(bursts); burst++) {
        if (!downlink_concerns(burst)) {
            locator_add(locator, burst);
            continue;
        }
        if (run.count++ == 0)
            run.first = burst->time;
        run.last = burst->time;
        run.ahead += burst->clock_ahead_s > 0;
    }
    if (run.count == 0)
        return;
    memcpy(run.hex_id, bursts->items->message.hex_id, HEX_ID_SIZE);
    for (const struct resolved_run *one = runs->items; one < LIST_END(runs); one++) {
        if (is_same(one, &run)) {
            locator_add_resolved(locator, &one->records);
            return;
        }
    }
    run.records = resolve(bursts, locator);
    locator_add_resolved(locator, &run.records);
    keep(runs, run);
}

void resolved_runs_free(struct resolved_runs *runs)
{
    for (size_t i = 0; i < runs->count; i++)
        free(runs->items[i].records.items);
    free(runs->items);
    *runs = (struct resolved_runs){0};
}
