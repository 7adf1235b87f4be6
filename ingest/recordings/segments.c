#include "ingest/recordings/segments.h"

#include <math.h>

#include "base/memory.h"

/* Recorders stamp each capture by the computer's clock; less than this is its jitter, not a gap. */
#define LEAST_GAP_S 0.002

/* Three thousand years: keeps the times of absurd metadata within a utc_t. */
#define GREATEST_OFFSET_S 1e11

void segments_add_whole(struct segment_list *segments, const struct stream_info *info,
                        uint64_t bytes)
{
    *LIST_APPEND(segments) = (struct segment){
        .samples = bytes == LENGTH_UNKNOWN ? bytes : bytes / sample_format_bytes(&info->format),
        .begins_run = true,
        .origin = {0, info->start, info->center_hz},
    };
}

static struct segment follow(const struct segment *previous, const struct sigmf_capture *capture,
                             const struct stream_info *info, const struct stream_info *recorded)
{
    struct stream_origin origin = previous->origin;
    double seamless_s = origin.offset_s + (double)previous->samples / info->rate_hz;
    origin.offset_s =
        fmin(seamless_s + (double)capture->lost_samples / info->rate_hz, GREATEST_OFFSET_S);
    if (capture->time != UTC_UNKNOWN && recorded->start != UTC_UNKNOWN) {
        double stamped_s = utc_seconds_between(recorded->start, capture->time);
        if (fabs(stamped_s - origin.offset_s) > LEAST_GAP_S)
            origin.offset_s = stamped_s;
    }
    origin.time =
        info->start == UTC_UNKNOWN ? capture->time : utc_add_seconds(info->start, origin.offset_s);

    double moved_hz = info->center_hz - recorded->center_hz;
    if (!isnan(capture->center_hz))
        origin.center_hz = capture->center_hz + (isnan(moved_hz) ? 0 : moved_hz);
    bool retuned = !isnan(origin.center_hz) && origin.center_hz != previous->origin.center_hz;
    bool dated = info->start == UTC_UNKNOWN && capture->time != UTC_UNKNOWN;
    return (struct segment){.begins_run = retuned || dated || origin.offset_s != seamless_s,
                            .origin = origin};
}

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

void segments_add_captures(struct segment_list *segments, const struct stream_info *info,
                           const struct sigmf *sigmf, uint64_t bytes)
{
    size_t size = sample_format_bytes(&info->format);
    uint64_t bytes_left = bytes - least(sigmf->trailing_bytes, bytes);
    struct segment segment = {.begins_run = true, .origin = {0, info->start, info->center_hz}};
    for (size_t i = 0; i < sigmf->captures.count; i++) {
        const struct sigmf_capture *capture = sigmf->captures.items + i;
        if (i > 0)
            segment = follow(&segment, capture, info, &sigmf->info);
        /* Nothing is known of samples before the first capture. */
        uint64_t unlisted_bytes = i == 0 ? capture->sample_start * size : 0;
        segment.skipped_bytes = least(unlisted_bytes + capture->header_bytes, bytes_left);
        bytes_left -= segment.skipped_bytes;
        segment.samples = bytes_left / size;
        if (i + 1 < sigmf->captures.count)
            segment.samples =
                least(segment.samples, capture[1].sample_start - capture->sample_start);
        bytes_left -= segment.samples * size;
        *LIST_APPEND(segments) = segment;
    }
}
