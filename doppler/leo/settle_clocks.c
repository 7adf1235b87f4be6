#include "doppler/leo/settle_clocks.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/leo/solve.h"

/* A clock is borne out when a reference finds it this nearly right, since orbits and surveys are
 * seldom wrong by more (10 km), and wrong by under this share of the disagreement. */
#define SOUND_CLOCK_S 1.5
#define SOUND_SHARE 0.4

/* What one reference's event says of the clock that it is timed by. */
struct clock_check {
    const struct solution *event;
    double error_s; /* how late that clock is */
};

struct clock_checks {
    struct clock_check *items;
    size_t count;
    size_t capacity;
};

static void check_clock(const struct solution *event, const struct reference_beacon *beacon,
                        const struct orbit_library *orbits, double ut1_utc_s,
                        struct clock_checks *checks)
{
    struct orbit orbit;
    struct error unused;
    struct reference_pass pass;
    if (event->clocks && solve_refusal(event) == REASON_NONE &&
        orbit_choose(&orbit, orbits, event->norad, event->first_burst, ut1_utc_s, &unused) &&
        reference_pass_measure(beacon, event, &orbit, &pass) && pass.clock_found)
        *LIST_APPEND(checks) = (struct clock_check){event, -pass.clock_s};
}

/* A source that is alone in an event is that event's clock. */
static double offset_of(const struct clocks *clocks, const char *source)
{
    return clocks->count == 1 && strcmp(clocks->sources[0].source, source) == 0
               ? 0
               : clocks_offset_of(clocks, source);
}

/* How late the event's clock is, by a source that both have. NaN when the check is of another pass.
 */
static double error_by(const struct solution *event, const struct clock_check *check)
{
    const struct solution *reference = check->event;
    for (size_t i = 0; i < event->clocks->count && reference->norad == event->norad; i++) {
        const struct source_clock *source = &event->clocks->sources[i];
        double later_s = offset_of(reference->clocks, source->source) - source->offset_s;
        if (isnan(later_s))
            continue;
        utc_t shift = utc_add_seconds(0, later_s);
        if (reference->first_burst + shift <= event->last_burst + SAME_PASS_WITHIN &&
            reference->last_burst + shift >= event->first_burst - SAME_PASS_WITHIN)
            return later_s + check->error_s;
    }
    return NAN;
}

/* Returns false when another source's clock is the right one. */
static bool settle(struct solution *event, const struct clock_checks *checks)
{
    struct clocks *clocks = event->clocks;
    double least_s = fmin(SOUND_CLOCK_S, SOUND_SHARE * clocks_least_disagreement_s(clocks));
    const struct source_clock *sound = NULL;
    for (size_t i = 0; i < checks->count; i++) {
        double error_s = error_by(event, &checks->items[i]);
        for (size_t j = 0; j < clocks->count; j++) {
            if (fabs(error_s + clocks->sources[j].offset_s) < least_s) {
                least_s = fabs(error_s + clocks->sources[j].offset_s);
                sound = &clocks->sources[j];
            }
        }
    }
    if (sound)
        clocks->basis = CLOCK_REFERENCE;
    return !sound || fabs(sound->offset_s) <= CLOCKS_AGREE_WITHIN_S;
}

size_t settle_clocks(struct solution *events, size_t count, const struct orbit_library *orbits,
                     const struct locate_options *options)
{
    bool any = false;
    for (size_t i = 0; i < count; i++)
        any |= clocks_are_unsettled(events[i].clocks);
    if (!any)
        return count;
    struct clock_checks checks = {0};
    for (size_t i = 0; i < count; i++) {
        const struct reference_beacon *beacon =
            reference_find(&options->references, events[i].hex_id);
        if (beacon)
            check_clock(&events[i], beacon, orbits, options->ut1_utc_s, &checks);
    }
    bool *refuted = memory_zeroed(count, sizeof *refuted);
    for (size_t i = 0; i < count; i++)
        refuted[i] = clocks_are_unsettled(events[i].clocks) && !settle(&events[i], &checks);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (refuted[i])
            solution_free(&events[i]);
        else
            events[kept++] = events[i];
    }
    free(refuted);
    free(checks.items);
    return kept;
}
