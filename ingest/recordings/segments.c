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

/* Counts of captures. */
struct capture_faults {
    size_t repeated_times, overlaps, beyond_data;
};

/* Some recorders stamp every capture with the time of the first. */
static bool repeats_time(const struct sigmf_capture *capture, const struct segment *previous)
{
    return capture->time != UTC_UNKNOWN && capture->time == capture[-1].time &&
           previous->samples > 0 &&
           (isnan(capture->center_hz) || capture->center_hz == capture[-1].center_hz);
}

static struct segment follow(const struct segment *previous, const struct sigmf_capture *capture,
                             const struct stream_info *info, const struct stream_info *recorded,
                             struct capture_faults *faults)
{
    struct stream_origin origin = previous->origin;
    double seamless_s = origin.offset_s + (double)previous->samples / info->rate_hz;
    origin.offset_s =
        fmin(seamless_s + (double)capture->lost_samples / info->rate_hz, GREATEST_OFFSET_S);
    if (capture->time != UTC_UNKNOWN && recorded->start != UTC_UNKNOWN) {
        double stamped_s = utc_seconds_between(recorded->start, capture->time);
        bool differs = fabs(stamped_s - origin.offset_s) > LEAST_GAP_S;
        if (differs && repeats_time(capture, previous)) {
            faults->repeated_times++;
        } else if (differs) {
            faults->overlaps += stamped_s < seamless_s;
            origin.offset_s = stamped_s;
        }
    }
    origin.time =
        info->start == UTC_UNKNOWN ? capture->time : utc_add_seconds(info->start, origin.offset_s);

    double moved_hz = info->center_hz - recorded->center_hz;
    if (capture->center_hz > 0)
        origin.center_hz = capture->center_hz + (isnan(moved_hz) ? 0 : moved_hz);
    else if (capture->center_hz <= 0)
        origin.center_hz = isnan(recorded->center_hz) ? info->center_hz : NAN;
    bool retuned = isnan(origin.center_hz) ? !isnan(previous->origin.center_hz)
                                           : origin.center_hz != previous->origin.center_hz;
    bool dated = info->start == UTC_UNKNOWN && capture->time != UTC_UNKNOWN;
    return (struct segment){.begins_run = retuned || dated || origin.offset_s != seamless_s,
                            .origin = origin};
}

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* Where a later recording of an archive begins: by the clock, or else right after the last. */
static double offset_of_part(const struct segment_list *segments, const struct stream_info *info)
{
    if (segments->count == 0)
        return 0;
    const struct segment *last = &segments->items[segments->count - 1];
    return last->origin.offset_s + (last->origin.time != UTC_UNKNOWN && info->start != UTC_UNKNOWN
                                        ? utc_seconds_between(last->origin.time, info->start)
                                        : (double)last->samples / info->rate_hz);
}

static void note_faults(const struct capture_faults *faults, struct string_list *notes)
{
    if (faults->repeated_times > 0)
        string_list_add(
            notes,
            "captures that would overlap, as they have the time of the one before: %zu; "
            "taking each to follow it without a gap",
            faults->repeated_times);
    if (faults->overlaps > 0)
        string_list_add(notes,
                        "captures that overlap, as they are dated before the end of the one "
                        "before: %zu; check their times, and the sample rate",
                        faults->overlaps);
    if (faults->beyond_data > 0)
        string_list_add(notes,
                        "captures that start after the end of the data: %zu; it may be cut short",
                        faults->beyond_data);
}

void segments_add_captures(struct segment_list *segments, const struct stream_info *info,
                           const struct sigmf_set *set, size_t part, struct string_list *notes)
{
    const struct sigmf *sigmf = &set->items[part].sigmf;
    size_t size = sample_format_bytes(&info->format);
    uint64_t bytes = set->items[part].data_bytes,
             bytes_left = bytes - least(sigmf->trailing_bytes, bytes);
    double part_offset_s = offset_of_part(segments, info);
    struct capture_faults faults = {0};
    struct segment segment = {.begins_run = true, .origin = {0, info->start, info->center_hz}};
    for (size_t i = 0; i < sigmf->captures.count; i++) {
        const struct sigmf_capture *capture = sigmf->captures.items + i;
        if (i > 0)
            segment = follow(&segment, capture, info, &sigmf->info, &faults);
        /* Nothing is known of samples before the first capture. */
        uint64_t unlisted_bytes = i == 0 ? capture->sample_start * size : 0;
        segment.skipped_bytes = least(unlisted_bytes + capture->header_bytes, bytes_left);
        bytes_left -= segment.skipped_bytes;
        segment.samples = bytes_left / size;
        faults.beyond_data += segment.samples == 0;
        if (i + 1 < sigmf->captures.count)
            segment.samples =
                least(segment.samples, capture[1].sample_start - capture->sample_start);
        bytes_left -= segment.samples * size;
        struct segment *added = LIST_APPEND(segments);
        *added = segment;
        added->part = part;
        added->origin.offset_s += part_offset_s;
    }
    note_faults(&faults, notes);
}
