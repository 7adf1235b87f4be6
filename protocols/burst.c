#include "protocols/burst.h"

#include <math.h>

struct burst burst_unknown(void)
{
    return (struct burst){
        .time = UTC_UNKNOWN,
        .frequency_hz = NAN,
        .level_dbm = NAN,
        .offset_s = NAN,
        .offset_hz = NAN,
        .cn0_dbhz = NAN,
        .signal = {NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN},
    };
}
