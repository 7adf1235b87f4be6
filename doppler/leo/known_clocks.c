#include "doppler/leo/known_clocks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/strings.h"

/* A pass that came on time refutes an error over this. A common delay could hide a lesser one. */
#define SHOWN_BY_ARRIVAL_S 300.0

void known_clocks_add(struct known_clocks *known, const char *source, utc_t first_burst,
                      double offset_s)
{
    if (isnan(offset_s))
        return;
    struct known_offset *reading = LIST_APPEND(known);
    string_copy(reading->source, sizeof reading->source, source);
    reading->dated = utc_add_seconds(first_burst, offset_s);
    reading->offset_s = offset_s;
}

static bool is_of_one_source(const struct solution *event)
{
    return !event->clocks || event->clocks->count == 1;
}

static bool is_touched(const struct solution *event, const struct beacon_spans *touched)
{
    for (size_t i = 0; i < touched->count; i++)
        if (span_touches_pass(touched->items[i], event))
            return true;
    return false;
}

static void add_event(struct known_clocks *known, const struct solution *event)
{
    if (is_of_one_source(event) || clocks_are_unsettled(event->clocks) ||
        (known->touched && !is_touched(event, known->touched)))
        return;
    for (size_t i = 0; i < event->clocks->count; i++)
        known_clocks_add(known, event->clocks->sources[i].source, event->first_burst,
                         event->clocks->sources[i].offset_s);
}

static int compare_with(const struct known_offset *reading, const char *source, utc_t dated)
{
    int order = strcmp(reading->source, source);
    return order ? order : (reading->dated > dated) - (reading->dated < dated);
}

static int by_source_and_date(const void *left, const void *right)
{
    const struct known_offset *a = left, *b = right;
    int order = compare_with(a, b->source, b->dated);
    return order ? order : (a->offset_s > b->offset_s) - (a->offset_s < b->offset_s);
}

void known_clocks_sort(struct known_clocks *known)
{
    if (known->count > 0)
        qsort(known->items, known->count, sizeof *known->items, by_source_and_date);
}

static double error_by(const struct known_offset *reading, const char *source, utc_t dated)
{
    bool applies =
        strcmp(reading->source, source) == 0 && llabs(reading->dated - dated) <= CLOCK_KNOWN_FOR;
    return applies && fabs(reading->offset_s) > CLOCKS_AGREE_WITHIN_S ? fabs(reading->offset_s) : 0;
}

double known_clocks_error_s(const struct known_clocks *known, const char *source, utc_t dated)
{
    size_t next = 0, end = known->count;
    while (next < end) {
        size_t middle = next + (end - next) / 2;
        if (compare_with(&known->items[middle], source, dated) < 0)
            next = middle + 1;
        else
            end = middle;
    }
    return fmax(next > 0 ? error_by(&known->items[next - 1], source, dated) : 0,
                next < known->count ? error_by(&known->items[next], source, dated) : 0);
}

struct known_clocks known_clocks_with(const struct known_clocks *elsewhere,
                                      const struct solution *events, size_t count)
{
    struct known_clocks known = {.touched = elsewhere ? elsewhere->touched : NULL};
    for (size_t i = 0; elsewhere && i < elsewhere->count; i++)
        *LIST_APPEND(&known) = elsewhere->items[i];
    for (size_t i = 0; i < count; i++)
        add_event(&known, &events[i]);
    known_clocks_sort(&known);
    return known;
}

void known_clocks_mark(struct solution *events, size_t count, const struct known_clocks *elsewhere)
{
    struct known_clocks known = known_clocks_with(elsewhere, events, count);
    for (struct solution *event = events; event < events + count; event++) {
        if (!is_of_one_source(event))
            continue;
        const char *source = event->clocks ? event->clocks->sources[0].source : "";
        double error_s = known_clocks_error_s(&known, source, event->first_burst);
        bool put_right = event->came_on_time && error_s > SHOWN_BY_ARRIVAL_S;
        event->clock_error_s = put_right ? 0 : error_s;
    }
    free(known.items);
}
