#include "approval/bench/overlaps.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Of the longest burst of each generation, with the silence that is measured beside it. */
#define FIRST_HALF_LENGTH_S 0.3
#define SECOND_HALF_LENGTH_S (OVERLAP_REACH_S / 2)

/* A neighbour that is weaker by this stays 5 dB under the lowest step of the spectrum's mask. */
#define HARMLESS_DB 45.0

#define DISCOUNTED_CN0_DBHZ 0.0

enum {
    NEIGHBOUR_LIMIT = 32 /* the later bursts that one is compared with */
};

struct on_air {
    const struct burst *burst;
    struct burst *own; /* the same, unless it is one of the others */
    double middle_s, half_length_s, cn0_dbhz;
};

struct on_air_list {
    struct on_air *items;
    size_t count, capacity;
};

/* A lab's table has no offsets, and FM audio no C/N0. */
static void add_heard(struct on_air_list *heard, const struct burst *burst, struct burst *own)
{
    if (burst->path != BURST_PATH_DIRECT || !burst->message.hex_id[0] ||
        isnan(burst->cn0_dbhz + burst->offset_s))
        return;
    *LIST_APPEND(heard) = (struct on_air){
        .burst = burst,
        .own = own,
        .middle_s =
            burst->time == UTC_UNKNOWN ? burst->offset_s : utc_seconds_between(0, burst->time),
        .half_length_s =
            burst->message.generation == 2 ? SECOND_HALF_LENGTH_S : FIRST_HALF_LENGTH_S,
        .cn0_dbhz = burst->cn0_dbhz,
    };
}

static int by_source_and_time(const void *left, const void *right)
{
    const struct on_air *a = left, *b = right;
    int order = strcmp(a->burst->source, b->burst->source);
    return order ? order : (a->middle_s > b->middle_s) - (a->middle_s < b->middle_s);
}

static bool overlap(const struct on_air *a, const struct on_air *b)
{
    return fabs(a->middle_s - b->middle_s) < a->half_length_s + b->half_length_s &&
           strcmp(a->burst->source, b->burst->source) == 0 &&
           strcmp(a->burst->message.hex_id, b->burst->message.hex_id) != 0;
}

static void discount(const struct on_air *one, const struct on_air *neighbour)
{
    if (!one->own || neighbour->cn0_dbhz < one->cn0_dbhz - HARMLESS_DB)
        return;
    const struct burst unknown = burst_unknown();
    one->own->signal = unknown.signal;
    one->own->chips = unknown.chips;
    one->own->cn0_dbhz = DISCOUNTED_CN0_DBHZ;
}

void overlaps_discount(struct burst_list *bursts, const struct burst_list *others)
{
    struct on_air_list heard = {0};
    for (size_t i = 0; i < bursts->count; i++)
        add_heard(&heard, bursts->items + i, bursts->items + i);
    for (size_t i = 0; others && i < others->count; i++)
        add_heard(&heard, others->items + i, NULL);
    if (heard.count > 1)
        qsort(heard.items, heard.count, sizeof *heard.items, by_source_and_time);
    for (size_t i = 0; i < heard.count; i++)
        for (size_t later = i + 1; later < heard.count && later <= i + NEIGHBOUR_LIMIT; later++)
            if (overlap(heard.items + i, heard.items + later)) {
                discount(heard.items + i, heard.items + later);
                discount(heard.items + later, heard.items + i);
            }
    free(heard.items);
}

void overlaps_warn(const struct burst *bursts, size_t count, struct string_list *warnings)
{
    size_t discounted = 0;
    for (size_t i = 0; i < count; i++)
        discounted += bursts[i].cn0_dbhz == DISCOUNTED_CN0_DBHZ;
    if (discounted > 0)
        string_list_add(warnings,
                        "bursts that another beacon's overlapped, whose signal is not "
                        "judged: %zu",
                        discounted);
}
