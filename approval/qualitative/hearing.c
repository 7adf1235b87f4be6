#include "approval/qualitative/hearing.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/downlink/resolve.h"
#include "doppler/locate.h"
#include "protocols/downlink/bands.h"

/* A message needs 31 dB-Hz, and a reference is some 5 dB stronger than a typical beacon. */
#define AMPLE_CN0_DBHZ 36.0

enum {
    LONG_DIGITS = 30
};

/* A record, and the way that it came: a low orbit's number, or 0. */
struct routed_record {
    const struct burst *record;
    uint32_t norad;
};

struct routed_list {
    struct routed_record *items;
    size_t count, capacity;
};

static int by_route_and_time(const void *left, const void *right)
{
    const struct routed_record *a = left, *b = right;
    if (a->norad != b->norad)
        return a->norad < b->norad ? -1 : 1;
    if (a->record->time != b->record->time)
        return a->record->time < b->record->time ? -1 : 1;
    return strcmp(a->record->message.received, b->record->message.received);
}

static void sort_routed(struct routed_list *list)
{
    if (list->count > 1)
        qsort(list->items, list->count, sizeof *list->items, by_route_and_time);
}

/* Whether it came through the kind of orbit that the test is of. */
static bool suits_method(const struct locator *locator, const struct burst *record,
                         enum solution_method method)
{
    if (record->path == BURST_PATH_SATELLITE)
        return locator_takes_as_copy(locator, record) == (method == METHOD_DOA);
    if (downlink_is_on_carrier(record))
        return method == METHOD_DOPPLER;
    enum downlink_band_id band = downlink_shifted_band_at(record->frequency_hz);
    return method == METHOD_DOA && band != BAND_MSG && band != BAND_GOES;
}

static bool is_cleaner(const struct message *a, const struct message *b)
{
    if (a->complete != b->complete)
        return a->complete;
    return a->bit_errors[0] + a->bit_errors[1] < b->bit_errors[0] + b->bit_errors[1];
}

/* A receiver leaves out a second field that is too weak to read, and such records are all alike. */
static bool lost_second_field(const struct burst *burst)
{
    return burst->message.form == MESSAGE_LONG && strlen(burst->message.hex) < LONG_DIGITS &&
           burst->cn0_dbhz < AMPLE_CN0_DBHZ;
}

static bool have_same_bits(const struct burst *a, const struct burst *b)
{
    return strcmp(a->message.hex, b->message.hex) == 0 && !lost_second_field(a);
}

static struct beacon_burst merge_copies(const struct routed_record *copies, size_t count)
{
    struct beacon_burst burst = {copies->record->time, copies->record, (unsigned)count, false};
    for (size_t i = 1; i < count; i++)
        if (is_cleaner(&copies[i].record->message, &burst.record->message))
            burst.record = copies[i].record;
    /* A log may repeat a row, and that is no second opinion. */
    for (size_t i = 0; i < count; i++)
        burst.repeated |= copies[i].record->time != burst.record->time &&
                          have_same_bits(copies[i].record, burst.record);
    return burst;
}

static void list_bursts(struct hearing *hearing, const struct routed_list *own)
{
    for (size_t first = 0, end = 0; first < own->count; first = end) {
        utc_t latest = own->items[first].record->time + SAME_BURST_WITHIN;
        while (end < own->count && own->items[end].record->time < latest)
            end++;
        struct beacon_burst burst = merge_copies(own->items + first, end - first);
        if (hearing->bursts.count > 0)
            burst.repeated |= have_same_bits(LIST_END(&hearing->bursts)[-1].record, burst.record);
        *LIST_APPEND(&hearing->bursts) = burst;
    }
}

static void keep_first_of_each_minute(struct routed_list *others)
{
    size_t kept = 0;
    for (size_t i = 0; i < others->count; i++) {
        const struct routed_record *one = &others->items[i];
        if (kept == 0 || others->items[kept - 1].norad != one->norad ||
            utc_floor(others->items[kept - 1].record->time, UTC_MINUTE) !=
                utc_floor(one->record->time, UTC_MINUTE))
            others->items[kept++] = *one;
    }
    others->count = kept;
}

/* Finds the satellite of each record on the low-orbit carrier. Returns whether that came late. */
static bool route_carrier_records(const struct routed_list *own, struct routed_list *others,
                                  const struct locator *locator)
{
    struct burst_list records = {0};
    for (size_t i = 0; i < others->count; i++)
        *LIST_APPEND(&records) = *others->items[i].record;
    for (size_t i = 0; i < own->count; i++)
        *LIST_APPEND(&records) = *own->items[i].record;
    struct downlink_report report =
        downlink_resolve(records.items, records.count, locator->orbits, locator->options);
    for (size_t i = 0; i < others->count; i++)
        others->items[i].norad = records.items[i].norad;
    sort_routed(others);
    free(records.items);
    return !isnan(report.lateness_s);
}

/* Low in the sky a small antenna has too little of the carrier for any but the strongest beacons.
 */
static bool came_on_weak_carrier(const struct burst *record)
{
    return record->path == BURST_PATH_DOWNLINK && downlink_is_on_carrier(record) &&
           !burst_is_processed(record) && record->cn0_dbhz < AMPLE_CN0_DBHZ;
}

static void list_listening(struct hearing *hearing, const struct routed_list *others)
{
    struct listening *last = NULL;
    for (const struct routed_record *one = others->items; one < LIST_END(others); one++) {
        if (came_on_weak_carrier(one->record))
            continue;
        utc_t time = one->record->time;
        if (last && last->norad == one->norad && time - last->to <= LONGEST_LISTENING_GAP) {
            last->to = time;
        } else {
            last = LIST_APPEND(&hearing->listening);
            *last = (struct listening){one->norad, time, time};
        }
    }
}

static const struct burst *first_off_downlink(const struct routed_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].record->path == BURST_PATH_DOWNLINK)
            return list->items[i].record;
    return NULL;
}

struct hearing hearing_of(const struct campaign *campaign, const struct burst_list *records,
                          const struct orbit_library *orbits, const struct locate_options *options,
                          bool has_radio)
{
    const struct locator locator = {.orbits = orbits, .options = options};
    struct routed_list own = {0}, others = {0};
    for (const struct burst *record = records->items; record < LIST_END(records); record++) {
        if (record->path == BURST_PATH_DIRECT || !record->message.valid ||
            !campaign_spans(campaign, record->time) ||
            !suits_method(&locator, record, campaign->method))
            continue;
        uint32_t route = campaign->method == METHOD_DOPPLER ? record->norad : 0;
        if (hex_ids_match(record->message.hex_id, campaign->hex_id))
            *LIST_APPEND(&own) = (struct routed_record){record, 0};
        else
            *LIST_APPEND(&others) = (struct routed_record){record, route};
    }
    sort_routed(&own);
    sort_routed(&others);
    keep_first_of_each_minute(&others);

    const struct burst *sample = first_off_downlink(own.count > 0 ? &own : &others);
    struct hearing hearing = {
        .own_radio = sample || (has_radio && own.count + others.count == 0),
        .station = sample ? receiver_of(&options->receivers, sample).place
                          : options->receivers.default_place,
        .of_reference = reference_find(&options->references, campaign->hex_id) != NULL,
    };
    if (campaign->method == METHOD_DOPPLER && (sample || first_off_downlink(&others)))
        hearing.carrier_is_late = route_carrier_records(&own, &others, &locator);
    list_bursts(&hearing, &own);
    list_listening(&hearing, &others);
    free(own.items);
    free(others.items);
    return hearing;
}

void hearing_free(struct hearing *hearing)
{
    free(hearing->bursts.items);
    free(hearing->listening.items);
}

size_t hearing_first_from(const struct hearing *hearing, utc_t time)
{
    size_t low = 0, high = hearing->bursts.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (hearing->bursts.items[middle].time < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t hearing_count_heard(const struct hearing *hearing, utc_t from, utc_t to)
{
    return hearing_first_from(hearing, to) - hearing_first_from(hearing, from);
}

struct coverage hearing_listened(const struct hearing *hearing, uint32_t norad, utc_t from,
                                 utc_t to)
{
    struct coverage coverage = {0};
    for (size_t i = 0; i < hearing->listening.count; i++) {
        const struct listening *one = &hearing->listening.items[i];
        utc_t start = one->from > from ? one->from : from, end = one->to < to ? one->to : to;
        if (one->norad != norad || end <= start)
            continue;
        coverage.seconds += utc_seconds_between(start, end);
        coverage.heard += hearing_count_heard(hearing, start, end);
    }
    return coverage;
}

bool hearing_last_hour(const struct hearing *hearing, const struct campaign *campaign, utc_t *from,
                       utc_t *to)
{
    utc_t last = hearing->bursts.count > 0 ? LIST_END(&hearing->bursts)[-1].time : UTC_UNKNOWN;
    for (size_t i = 0; i < hearing->listening.count; i++)
        if (hearing->listening.items[i].to > last)
            last = hearing->listening.items[i].to;
    if (last == UTC_UNKNOWN)
        return false;
    *to = utc_floor(last, UTC_MINUTE) + UTC_MINUTE;
    if (campaign->to != UTC_UNKNOWN && campaign->to < *to)
        *to = campaign->to;
    *from = campaign->from > *to - UTC_HOUR ? campaign->from : *to - UTC_HOUR;
    return true;
}
