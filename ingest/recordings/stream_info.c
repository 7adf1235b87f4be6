#include "ingest/recordings/stream_info.h"

#include <math.h>

struct stream_info stream_info_unknown(void)
{
    return (struct stream_info){.rate_hz = NAN, .center_hz = NAN, .start = UTC_UNKNOWN};
}

void stream_info_complete(struct stream_info *info, const struct stream_info *other)
{
    if (info->format.values == 0)
        info->format = other->format;
    if (info->content == STREAM_UNKNOWN)
        info->content = other->content;
    if (isnan(info->rate_hz))
        info->rate_hz = other->rate_hz;
    if (isnan(info->center_hz))
        info->center_hz = other->center_hz;
    if (info->start == UTC_UNKNOWN) {
        info->start = other->start;
        info->start_is_local = other->start_is_local;
    }
}

void stream_info_set_center(struct stream_info *info, double center_hz)
{
    info->center_hz = center_hz > 0 && center_hz < 1e11 ? center_hz : NAN;
}
