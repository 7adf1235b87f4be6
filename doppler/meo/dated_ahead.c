#include "doppler/meo/dated_ahead.h"

#include "base/memory.h"
#include "doppler/meo/describe.h"

void dated_ahead_refuse(struct copy_list *copies, const struct orbit_library *orbits,
                        const struct locate_options *options, const struct beacon_spans *wanted,
                        struct solution_list *solutions)
{
    struct ephemeris ephemeris = {.orbits = orbits, .satellites = options->satellites};
    copies_prepare(copies, &ephemeris);
    ephemeris_free(&ephemeris);
    for (size_t start = 0, end; start < copies->count; start = end) {
        end = copies_window_end(copies, start, utc_add_seconds(0, options->window_s));
        const struct copy *first = &copies->items[start];
        if (wanted && !spans_find(wanted, first->hex_id, ANY_SATELLITE, first->time))
            continue;
        struct solution *refusal = LIST_APPEND(solutions);
        *refusal = describe_window(first, end - start);
        refusal->reason = REASON_DATED_AHEAD;
    }
}
