#include "doppler/spans.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/solution.h"

bool span_is_of_one_satellite(struct beacon_span span)
{
    return span.norad != 0 && span.norad != ANY_SATELLITE;
}

bool span_holds(struct beacon_span span, utc_t time)
{
    return time >= span.from && time <= span.to;
}

struct beacon_span span_padded(struct beacon_span span, utc_t margin)
{
    return (struct beacon_span){span.hex_id, span.norad, span.from - margin, span.to + margin};
}

void span_widen(struct beacon_span *span, utc_t time)
{
    span->from = time < span->from ? time : span->from;
    span->to = time > span->to ? time : span->to;
}

bool span_touches_pass(struct beacon_span span, const struct solution *pass)
{
    return pass->norad == span.norad && pass->reported_from < span.to + EVENT_GAP &&
           pass->reported_to > span.from - EVENT_GAP && strcmp(pass->hex_id, span.hex_id) == 0;
}

static int by_beacon_satellite_and_time(const void *left, const void *right)
{
    const struct beacon_span *a = left, *b = right;
    int order = strcmp(a->hex_id, b->hex_id);
    if (order)
        return order;
    if (a->norad != b->norad)
        return a->norad > b->norad ? 1 : -1;
    return (a->from > b->from) - (a->from < b->from);
}

static bool runs_into(struct beacon_span span, struct beacon_span next)
{
    if (span.norad != next.norad || strcmp(span.hex_id, next.hex_id) != 0)
        return false;
    return span_is_of_one_satellite(span) ? next.from < span.to + EVENT_GAP
                                          : next.from <= span.to + 1;
}

void spans_join(struct beacon_spans *spans)
{
    if (spans->count == 0)
        return;
    qsort(spans->items, spans->count, sizeof *spans->items, by_beacon_satellite_and_time);
    size_t last = 0;
    for (size_t i = 1; i < spans->count; i++) {
        if (runs_into(spans->items[last], spans->items[i]))
            span_widen(&spans->items[last], spans->items[i].to);
        else
            spans->items[++last] = spans->items[i];
    }
    spans->count = last + 1;
}

const struct beacon_span *spans_find(const struct beacon_spans *spans, const char *hex_id,
                                     uint32_t norad, utc_t time)
{
    for (const struct beacon_span *span = spans->items; span < LIST_END(spans); span++)
        if (span->norad == norad && span_holds(*span, time) && strcmp(span->hex_id, hex_id) == 0)
            return span;
    return NULL;
}
