#include "doppler/clocks.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

const char *const CLOCK_BASIS_NAMES[] = {"agreed",    "majority", "reference",
                                         "unsettled", "arrival",  NULL};

bool burst_is_dated_ahead(const struct burst *burst)
{
    return burst->stored_at > 0 && burst->time > burst->stored_at + DATED_AHEAD_BEYOND;
}

utc_t clock_lead(double ahead_s)
{
    utc_t lead = utc_add_seconds(0, ahead_s);
    return lead <= CLOCKS_DIFFER_AT_MOST ? lead : 0;
}

struct clocks *clocks_allocate(size_t count)
{
    struct clocks *clocks = memory_zeroed(1, sizeof *clocks + count * sizeof clocks->sources[0]);
    clocks->count = count;
    return clocks;
}

struct clocks *clocks_copy(const struct clocks *clocks)
{
    if (!clocks)
        return NULL;
    return memcpy(clocks_allocate(clocks->count), clocks,
                  sizeof *clocks + clocks->count * sizeof clocks->sources[0]);
}

bool clocks_are_unsettled(const struct clocks *clocks)
{
    return clocks && clocks->basis == CLOCK_UNSETTLED;
}

bool clocks_are_alternative(const struct clocks *clocks)
{
    return clocks_are_unsettled(clocks) && clocks->rank > 0;
}

double clocks_least_disagreement_s(const struct clocks *clocks)
{
    double least_s = INFINITY;
    for (size_t i = 0; clocks && i < clocks->count; i++)
        if (fabs(clocks->sources[i].offset_s) > CLOCKS_AGREE_WITHIN_S)
            least_s = fmin(least_s, fabs(clocks->sources[i].offset_s));
    return least_s;
}

double clocks_offset_of(const struct clocks *clocks, const char *source)
{
    for (size_t i = 0; clocks && i < clocks->count; i++)
        if (strcmp(clocks->sources[i].source, source) == 0)
            return clocks->sources[i].offset_s;
    return NAN;
}
