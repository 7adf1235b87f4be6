#pragma once

/* Where a recording's samples lie in its file, and when and at which frequency they were taken. */

#include "ingest/recordings/sigmf.h"

struct segment {
    uint64_t skipped_bytes; /* between the previous segment and this one */
    uint64_t samples;       /* or LENGTH_UNKNOWN */
    bool begins_run;        /* false when it goes on where the previous one ended */
    struct stream_origin origin;
};

/* Release `items` with free(). */
struct segment_list {
    struct segment *items;
    size_t count;
    size_t capacity;
};

/* For a file that is one run. */
void segments_add_whole(struct segment_list *segments, const struct stream_info *info,
                        uint64_t bytes);

/* A start or a centre in `info` that is not the first capture's moves the others with it. */
void segments_add_captures(struct segment_list *segments, const struct stream_info *info,
                           const struct sigmf *sigmf, uint64_t bytes);
