#include "ingest/recordings/sdriq.h"

#include "ingest/recordings/bytes.h"

enum {
    RATE_AT = 0,
    CENTER_AT = 4,
    START_AT = 12,
    BITS_AT = 20,
    CHECKSUM_AT = 28,
};

/* Earlier versions count seconds, and later ones milliseconds. This is 1973 or the year 5138. */
#define LEAST_MILLISECONDS UINT64_C(100000000000)

static uint32_t crc32_of(const unsigned char *bytes, size_t count)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < count; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
    }
    return ~crc;
}

bool sdriq_read_header(const unsigned char bytes[SDRIQ_HEADER_BYTES], struct stream_info *info)
{
    uint64_t bits = little_endian(bytes + BITS_AT, 4), start = little_endian(bytes + START_AT, 8);
    if (little_endian(bytes + CHECKSUM_AT, 4) != crc32_of(bytes, CHECKSUM_AT) ||
        (bits != 16 && bits != 24))
        return false;
    *info = stream_info_unknown();
    info->content = STREAM_IQ;
    sample_format_parse(bits == 16 ? "cs16" : "cs32", &info->format);
    info->spare_bits = bits == 16 ? 0 : 8;
    info->rate_hz = (double)little_endian(bytes + RATE_AT, 4);
    stream_info_set_center(info, (double)little_endian(bytes + CENTER_AT, 8));
    if (start > 0 && start < 1000 * LEAST_MILLISECONDS)
        info->start = (utc_t)start * (start < LEAST_MILLISECONDS ? UTC_SECOND : UTC_SECOND / 1000);
    return true;
}
