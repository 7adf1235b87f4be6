#include "doppler/leo/events.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* One station's report of a burst, small enough to sort quickly. */
struct report {
    utc_t time;
    double frequency_hz; /* infinite when unknown, so that it sorts last */
    uint32_t link;
    bool trusted;
};

/* One message at one satellite. A beacon has several when its encoded position changes. */
struct link {
    struct message message;
    uint32_t norad;
};

struct link_slot {
    uint32_t hash;
    uint32_t link; /* an index, plus one; 0 in an empty slot */
};

static uint32_t hash_of(const struct burst *burst)
{
    uint64_t hash = burst->norad;
    for (const char *c = *burst->message.hex ? burst->message.hex : burst->message.hex_id; *c; c++)
        hash = hash * 33 + (unsigned char)*c;
    return (uint32_t)((hash * UINT64_C(0x9E3779B97F4A7C15)) >> 32);
}

static bool carries(const struct link *link, const struct burst *burst)
{
    return link->norad == burst->norad && link->message.valid == burst->message.valid &&
           strcmp(link->message.hex, burst->message.hex) == 0 &&
           strcmp(link->message.hex_id, burst->message.hex_id) == 0;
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
    *LIST_APPEND(&sorter->links) = (struct link){burst->message, burst->norad};
    sorter->slots[slot] = (struct link_slot){hash, (uint32_t)sorter->links.count};
    return sorter->slots[slot].link - 1;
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
        .trusted = bare || message->valid,
    };
}

static int compare_frequencies(const struct report *a, const struct report *b)
{
    return (a->frequency_hz > b->frequency_hz) - (a->frequency_hz < b->frequency_hz);
}

static int by_time(const void *left, const void *right)
{
    const struct report *a = left, *b = right;
    return a->time != b->time ? (a->time > b->time) - (a->time < b->time)
                              : compare_frequencies(a, b);
}

static int by_frequency(const void *left, const void *right)
{
    int order = compare_frequencies(left, right);
    return order ? order : by_time(left, right);
}

static void sort_by_time(struct report *reports, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (by_time(&reports[i - 1], &reports[i]) > 0) {
            qsort(reports, count, sizeof *reports, by_time);
            return;
        }
}

static bool is_confirmed(const struct link *links, const struct report *reports, size_t count,
                         const struct report *doubtful)
{
    for (size_t i = 0; i < count; i++)
        if (message_confirms(&links[reports[i].link].message, &links[doubtful->link].message))
            return true;
    return false;
}

/* Keeps the reports that can be trusted, each once, and returns their number. */
static size_t keep_trusted(const struct link *links, struct report *reports, size_t count)
{
    for (size_t i = 0; i < count; i++)
        reports[i].trusted = reports[i].trusted || is_confirmed(links, reports, count, &reports[i]);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (reports[i].trusted && (kept == 0 || by_time(&reports[kept - 1], &reports[i]) != 0))
            reports[kept++] = reports[i];
    return kept;
}

/* Several stations' reports of a burst give one point, their median by frequency. */
static void add_burst(struct solution *event, struct report *reports, size_t count)
{
    event->bursts++;
    if (count > 1)
        qsort(reports, count, sizeof *reports, by_frequency);
    while (count > 0 && isinf(reports[count - 1].frequency_hz))
        count--;
    if (count == 0)
        return;
    const struct report *low = &reports[(count - 1) / 2], *high = &reports[count / 2];
    event->points[event->point_count++] = (struct solution_point){
        .time = low->time + (high->time - low->time) / 2,
        .frequency_hz = (low->frequency_hz + high->frequency_hz) / 2,
        .residual_hz = NAN,
    };
}

static void add_event(const struct link *links, struct report *reports, size_t count,
                      struct solution_list *events)
{
    count = keep_trusted(links, reports, count);
    if (count == 0)
        return;
    const struct link *link = &links[reports[0].link];
    struct solution *event = LIST_APPEND(events);
    *event = solution_unknown();
    memcpy(event->hex_id, link->message.hex_id, HEX_ID_SIZE);
    event->norad = link->norad;
    event->first_burst = reports[0].time;
    event->last_burst = reports[count - 1].time;
    event->points = memory_resize(NULL, count, sizeof *event->points);

    /* The points of a bare curve may follow each other as closely as they like. */
    utc_t window = *event->hex_id ? SAME_BURST_WITHIN : 0;
    for (size_t start = 0, end = 1; start < count; start = end++) {
        while (end < count && reports[end].time - reports[start].time < window)
            end++;
        add_burst(event, reports + start, end - start);
    }
}

/* Of one beacon at one satellite. */
static void add_events(const struct link *links, struct report *reports, size_t count,
                       struct solution_list *events)
{
    sort_by_time(reports, count);
    for (size_t start = 0, end = 1; start < count; start = end++) {
        while (end < count && reports[end].time - reports[end - 1].time < EVENT_GAP)
            end++;
        add_event(links, reports + start, end - start, events);
    }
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
        add_events(sorter->links.items, grouped + start, ends[ranks[i].link] - start, events);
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
