#pragma once

/* SDRangel's .sdriq: the rate, the centre, the start, the bits of a value and a checksum, and then
 * the samples. */

#include "ingest/recordings/stream_info.h"

enum {
    SDRIQ_HEADER_BYTES = 32
};

/* False unless the checksum holds, which is all that marks such a file. */
bool sdriq_read_header(const unsigned char bytes[SDRIQ_HEADER_BYTES], struct stream_info *info);
