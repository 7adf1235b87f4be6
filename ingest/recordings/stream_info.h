#pragma once

/* What an option, a header or a file's name says about a stream of samples. */

#include "ingest/recordings/samples.h"
#include "radio/sdr_receiver.h"

/* Of a pipe, in bytes or in samples. */
#define LENGTH_UNKNOWN UINT64_MAX

struct stream_info {
    struct sample_format format;
    enum stream_content content;
    double rate_hz, center_hz; /* or NaN */
    utc_t start;               /* or UTC_UNKNOWN */
    bool start_is_local;       /* it is a clock's as written, and its zone has yet to be settled */
    unsigned spare_bits;       /* at the top of each value, as with 24 bits in 32 */
};

struct stream_info stream_info_unknown(void);

/* Fills what `info` lacks from a less trusted source. */
void stream_info_complete(struct stream_info *info, const struct stream_info *other);

/* Recorders write 0 when they do not know the centre. */
void stream_info_set_center(struct stream_info *info, double center_hz);
