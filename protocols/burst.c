#include "protocols/burst.h"

#include <math.h>

const char *const BURST_PATH_NAMES[] = {"direct", "satellite", "downlink", NULL};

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

void burst_set_satellite(struct burst *burst, uint32_t norad)
{
    burst->norad = norad;
    burst->path = norad ? BURST_PATH_SATELLITE : BURST_PATH_DIRECT;
}
