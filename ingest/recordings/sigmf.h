#pragma once

/* SigMF metadata: the core namespace of version 1. */

#include "base/text.h"
#include "ingest/recordings/stream_info.h"

struct sigmf_capture {
    uint64_t sample_start;
    uint64_t lost_samples; /* since the previous capture, by core:global_index */
    uint64_t header_bytes; /* in the data file, before its first sample */
    utc_t time;            /* or UTC_UNKNOWN */
    double center_hz;      /* NaN when it is not stated, and 0 when it is stated to be unknown */
};

struct sigmf {
    struct stream_info info; /* with the centre and start of the first capture */
    char dataset[256];       /* the data file's name, when it is not the usual one */
    uint64_t trailing_bytes;
    struct {
        struct sigmf_capture *items; /* at least one, in the order of their samples */
        size_t count, capacity;
    } captures;
};

/* Call sigmf_free whatever the result. */
bool sigmf_parse(const struct text *json, struct sigmf *sigmf, struct error *error);

/* For the formats that samples_encode writes. */
void sigmf_format(const struct sigmf *sigmf, const char *description, struct text *json);
void sigmf_free(struct sigmf *sigmf);

/* The length of `path` without .sigmf-meta or .sigmf-data; its whole length if it has neither. */
size_t sigmf_base_length(const char *path);
