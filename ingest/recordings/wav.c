#include "ingest/recordings/wav.h"

#include <string.h>

enum {
    CHUNK_HEADER_BYTES = 8,
    KEPT_BYTES = 40, /* of a chunk: all that matters of fmt, ds64 and auxi */
    TAG_PCM = 1,
    TAG_FLOAT = 3,
    TAG_EXTENSIBLE = 0xFFFE,
    CHANNEL_LIMIT = 64,
};

#define WRAP_BYTES (UINT64_C(1) << 32)

static uint64_t little_endian(const unsigned char *bytes, size_t count)
{
    uint64_t value = 0;
    while (count-- > 0)
        value = value << 8 | bytes[count];
    return value;
}

bool wav_is_magic(const unsigned char magic[WAV_MAGIC_BYTES])
{
    return (!memcmp(magic, "RIFF", 4) || !memcmp(magic, "RF64", 4) || !memcmp(magic, "BW64", 4)) &&
           !memcmp(magic + 8, "WAVE", 4);
}

static bool read_fmt(const unsigned char *chunk, struct stream_info *info, struct error *error)
{
    uint64_t tag = little_endian(chunk, 2), channels = little_endian(chunk + 2, 2);
    unsigned bytes = (unsigned)(little_endian(chunk + 14, 2) + 7) / 8;
    if (tag == TAG_EXTENSIBLE)
        tag = little_endian(chunk + 24, 2);
    if (channels == 0 || channels > CHANNEL_LIMIT)
        return error_set(error, "the WAV header gives %u channels", (unsigned)channels);
    info->rate_hz = (double)little_endian(chunk + 4, 4);
    if ((tag == TAG_PCM && bytes >= 1 && bytes <= 4) ||
        (tag == TAG_FLOAT && (bytes == 4 || bytes == 8))) {
        enum value_kind whole = bytes == 1 ? VALUE_UNSIGNED : VALUE_SIGNED;
        info->format = (struct sample_format){tag == TAG_FLOAT ? VALUE_FLOAT : whole, bytes, false,
                                              (unsigned)channels, channels > 1};
    }
    return true;
}

/* SpectraVue's chunk, which other recorders copy: the start and the end as Windows SYSTEMTIMEs,
 * then the centre. Some put XML there instead, which makes no date. */
static void read_auxi(const unsigned char *chunk, struct stream_info *info)
{
    int fields[8];
    for (size_t i = 0; i < 8; i++)
        fields[i] = (int)little_endian(chunk + 2 * i, 2);
    struct civil_time civil = {fields[0], fields[1], fields[3],       fields[4],
                               fields[5], fields[6], fields[7] * 1000};
    bool dated = civil.year >= 1980 && civil.year < 2200 && utc_from_civil(&civil, &info->start);
    uint64_t center_hz = little_endian(chunk + 32, 4);
    if ((dated || civil.year == 0) && center_hz > 0)
        info->center_hz = (double)center_hz;
}

static bool skip(FILE *file, uint64_t count)
{
    while (count > 0 && getc(file) != EOF)
        count--;
    return count == 0;
}

/* Whether the file ends at `offset`, or goes on with a chunk that fits in it. */
static bool data_may_end_at(FILE *file, uint64_t offset, uint64_t file_bytes)
{
    unsigned char next[CHUNK_HEADER_BYTES];
    offset += offset % 2;
    if (offset >= file_bytes)
        return offset <= file_bytes + 1;
    if (fseeko(file, (off_t)offset, SEEK_SET) != 0 || fread(next, sizeof next, 1, file) != 1)
        return false;
    for (size_t i = 0; i < 4; i++)
        if (next[i] < ' ' || next[i] > '~')
            return false;
    return offset + sizeof next + little_endian(next + 4, 4) <= file_bytes;
}

static bool find_length(FILE *file, uint64_t declared, uint64_t file_bytes,
                        struct wav_header *header, struct error *error)
{
    header->data_bytes = LENGTH_UNKNOWN;
    if (file_bytes == LENGTH_UNKNOWN)
        return true;
    off_t start = ftello(file);
    uint64_t rest = file_bytes - (uint64_t)start;
    header->data_bytes = rest;
    if (declared <= rest) {
        uint64_t unwrapped = declared + (rest - declared) / WRAP_BYTES * WRAP_BYTES;
        if (data_may_end_at(file, (uint64_t)start + unwrapped, file_bytes))
            header->data_bytes = unwrapped;
    }
    header->length_repaired = header->data_bytes != declared;
    return fseeko(file, start, SEEK_SET) == 0 || error_set(error, "cannot seek to the samples");
}

bool wav_read_header(FILE *file, uint64_t file_bytes, struct wav_header *header,
                     struct error *error)
{
    *header = (struct wav_header){.info = stream_info_unknown()};
    uint64_t long_length = UINT32_MAX;
    bool described = false;
    for (unsigned char name[CHUNK_HEADER_BYTES]; fread(name, sizeof name, 1, file) == 1;) {
        uint64_t size = little_endian(name + 4, 4);
        if (!memcmp(name, "data", 4))
            return described ? find_length(file, size == UINT32_MAX ? long_length : size,
                                           file_bytes, header, error)
                             : error_set(error, "the WAV header has no fmt chunk before its data");
        unsigned char chunk[KEPT_BYTES] = {0};
        size_t kept = size < sizeof chunk ? (size_t)size : sizeof chunk;
        if (fread(chunk, 1, kept, file) != kept || !skip(file, size - kept + size % 2))
            break;
        if (!memcmp(name, "fmt ", 4)) {
            if (!read_fmt(chunk, &header->info, error))
                return false;
            described = true;
        } else if (!memcmp(name, "ds64", 4)) {
            long_length = little_endian(chunk + 8, 8);
        } else if (!memcmp(name, "auxi", 4)) {
            read_auxi(chunk, &header->info);
        }
    }
    return error_set(error, "the WAV file ends before its data chunk");
}
