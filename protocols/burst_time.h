#pragma once

/* A burst's time, to the nanosecond. */

#include <math.h>

#include "protocols/burst.h"

static inline void burst_add_seconds(struct burst *burst, double seconds)
{
    double microseconds = seconds * 1e6 + burst->time_ns * 1e-3 + 0.5e-3,
           whole = floor(microseconds);
    burst->time += (utc_t)whole;
    burst->time_ns = (int)fmin((microseconds - whole) * 1e3, 999);
}
