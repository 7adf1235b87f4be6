#pragma once

/* Where a recording's samples lie in its file, and when and at which frequency they were taken. */

#include "ingest/recordings/sigmf_files.h"

struct segment {
    size_t part;            /* which recording of a SigMF archive */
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

/* A start or a centre in `info` that is not the first capture's moves the others with it. Adds to
 * `notes` what is wrong with the captures. The segments of earlier parts must be there already. */
void segments_add_captures(struct segment_list *segments, const struct stream_info *info,
                           const struct sigmf_set *set, size_t part, struct string_list *notes);
