#include "doppler/leo/events.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/leo/event_points.h"

struct link_slot {
    uint32_t hash;
    uint32_t link; /* an index, plus one; 0 in an empty slot */
};

static uint32_t hash_of(const struct burst *burst)
{
    uint64_t hash = burst->norad;
    for (const char *c = *burst->message.hex ? burst->message.hex : burst->message.hex_id; *c; c++)
        hash = hash * 33 + (unsigned char)*c;
    for (const char *c = burst->source; *c; c++)
        hash = hash * 33 + (unsigned char)*c;
    return (uint32_t)((hash * UINT64_C(0x9E3779B97F4A7C15)) >> 32);
}

static bool carries(const struct link *link, const struct burst *burst)
{
    return link->norad == burst->norad && link->message.valid == burst->message.valid &&
           strcmp(link->message.hex, burst->message.hex) == 0 &&
           strcmp(link->message.hex_id, burst->message.hex_id) == 0 &&
           strcmp(link->source, burst->source) == 0;
}

static void double_slots(struct event_sorter *sorter)
{
    size_t count = sorter->slot_count ? 2 * sorter->slot_count : 16;
    struct link_slot *slots = memory_zeroed(count, sizeof *slots);
    for (size_t i = 0; i < sorter->slot_count; i++) {
        if (!sorter->slots[i].link)
            continue;
        size_t slot = sorter->slots[i].hash & (count - 1);
        while (slots[slot].link)
            slot = (slot + 1) & (count - 1);
        slots[slot] = sorter->slots[i];
    }
    free(sorter->slots);
    sorter->slots = slots;
    sorter->slot_count = count;
}

static uint32_t link_of(struct event_sorter *sorter, const struct burst *burst)
{
    if (2 * sorter->links.count >= sorter->slot_count)
        double_slots(sorter);
    uint32_t hash = hash_of(burst);
    size_t mask = sorter->slot_count - 1, slot = hash & mask;
    for (; sorter->slots[slot].link; slot = (slot + 1) & mask) {
        uint32_t link = sorter->slots[slot].link - 1;
        if (sorter->slots[slot].hash == hash && carries(&sorter->links.items[link], burst))
            return link;
    }
    struct link *added = LIST_APPEND(&sorter->links);
    *added = (struct link){.message = burst->message, .norad = burst->norad};
    memcpy(added->source, burst->source, SOURCE_NAME_SIZE);
    sorter->slots[slot] = (struct link_slot){hash, (uint32_t)sorter->links.count};
    return sorter->slots[slot].link - 1;
}

/* A burst that came late shows less of a lead than its source is known to have. */
static double lead_of(const struct burst *burst)
{
    if (burst->clock_ahead_s > 0)
        return burst->clock_ahead_s;
    return burst->stored_at > 0 ? utc_seconds_between(burst->stored_at, burst->time) : -INFINITY;
}

void event_sorter_add(struct event_sorter *sorter, const struct burst *burst)
{
    const struct message *message = &burst->message;
    bool bare = message->generation == 0;
    if (burst->path != BURST_PATH_SATELLITE || burst->time == UTC_UNKNOWN || message->self_test ||
        (!bare && !*message->hex_id))
        return;
    uint32_t link = link_of(sorter, burst);
    *LIST_APPEND(&sorter->reports) = (struct report){
        .time = burst->time,
        .frequency_hz = burst->frequency_hz > 0 ? burst->frequency_hz : INFINITY,
        .link = link,
        .lead_s = (float)lead_of(burst),
        .trusted = bare || message->valid,
        .clock_ahead = burst->clock_ahead_s > 0,
        .time_doubt_cs = (uint16_t)fmin(ceil(100 * burst_time_doubt_s(burst)), UINT16_MAX),
    };
}

/* A link's place in the order of ID and satellite. */
struct rank {
    char hex_id[HEX_ID_SIZE];
    uint32_t norad;
    uint32_t link;
};

static int compare_ranks(const void *left, const void *right)
{
    const struct rank *a = left, *b = right;
    int order = strcmp(a->hex_id, b->hex_id);
    return order ? order : (a->norad > b->norad) - (a->norad < b->norad);
}

static struct rank *rank_links(const struct link *links, size_t count)
{
    struct rank *ranks = memory_resize(NULL, count, sizeof *ranks);
    for (uint32_t i = 0; i < count; i++) {
        ranks[i] = (struct rank){.norad = links[i].norad, .link = i};
        memcpy(ranks[i].hex_id, links[i].message.hex_id, HEX_ID_SIZE);
    }
    qsort(ranks, count, sizeof *ranks, compare_ranks);
    return ranks;
}

/* A counting sort, so that the work grows in proportion to the bursts. Sets `ends`, which must be
 * zero, to where each link's reports end. */
static struct report *group_reports(const struct event_sorter *sorter, const struct rank *ranks,
                                    size_t *ends)
{
    const struct report *reports = sorter->reports.items;
    for (size_t i = 0; i < sorter->reports.count; i++)
        ends[reports[i].link]++;
    for (size_t i = 0, start = 0; i < sorter->links.count; i++) {
        size_t count = ends[ranks[i].link];
        ends[ranks[i].link] = start;
        start += count;
    }
    struct report *grouped = memory_zeroed(sorter->reports.count, sizeof *grouped);
    for (size_t i = 0; i < sorter->reports.count; i++)
        grouped[ends[reports[i].link]++] = reports[i];
    return grouped;
}

void event_sorter_finish(struct event_sorter *sorter, struct solution_list *events)
{
    size_t count = sorter->links.count, *ends = memory_zeroed(count, sizeof *ends);
    struct rank *ranks = rank_links(sorter->links.items, count);
    struct report *grouped = group_reports(sorter, ranks, ends);
    for (size_t i = 0, start = 0; i < count; i++) {
        if (i + 1 < count && compare_ranks(&ranks[i], &ranks[i + 1]) == 0)
            continue;
        event_points_add(
            (struct reports){sorter->links.items, grouped + start, ends[ranks[i].link] - start},
            events);
        start = ends[ranks[i].link];
    }
    free(grouped);
    free(ranks);
    free(ends);
    event_sorter_free(sorter);
}

void event_sorter_free(struct event_sorter *sorter)
{
    free(sorter->reports.items);
    free(sorter->links.items);
    free(sorter->slots);
    *sorter = (struct event_sorter){0};
}
