#include "ingest/recordings/ziq.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <zstd.h>

#include "base/memory.h"
#include "ingest/recordings/bytes.h"

/* After the magic. */
enum {
    COMPRESSED_AT = 0,
    BITS_AT = 1,
    RATE_AT = 2,
    REMARK_LENGTH_AT = 10,
    HEADER_BYTES = 18,
};

struct unpacker {
    FILE *file;
    ZSTD_DStream *stream;
    ZSTD_inBuffer input;
    unsigned char packed[64 << 10];
};

bool ziq_is_magic(const unsigned char magic[ZIQ_MAGIC_BYTES])
{
    return memcmp(magic, "ZIQ_", ZIQ_MAGIC_BYTES) == 0;
}

/* SatDump never ends its frame, so a file that just stops is whole. */
/* NOLINTNEXTLINE(readability-non-const-parameter): it is written through `output`. */
static ssize_t unpack(void *cookie, char *bytes, size_t size)
{
    struct unpacker *unpacker = cookie;
    ZSTD_inBuffer *input = &unpacker->input;
    ZSTD_outBuffer output = {bytes, size, 0};
    for (bool ended = false; output.pos == 0 && !ended;) {
        if (input->pos == input->size) {
            *input = (ZSTD_inBuffer){
                unpacker->packed,
                fread(unpacker->packed, 1, sizeof unpacker->packed, unpacker->file), 0};
            ended = input->size == 0;
        }
        if (ferror(unpacker->file))
            return -1;
        if (ZSTD_isError(ZSTD_decompressStream(unpacker->stream, &output, input))) {
            errno = EBADMSG;
            return -1;
        }
    }
    return (ssize_t)output.pos;
}

static int close_unpacker(void *cookie)
{
    struct unpacker *unpacker = cookie;
    int result = fclose(unpacker->file);
    ZSTD_freeDStream(unpacker->stream);
    free(unpacker);
    return result;
}

bool ziq_open(FILE **file, struct stream_info *info, struct error *error)
{
    unsigned char header[HEADER_BYTES];
    if (fread(header, sizeof header, 1, *file) != 1 ||
        !skip_bytes(*file, little_endian(header + REMARK_LENGTH_AT, 8)))
        return error_set(error, "the ZIQ file ends inside its header");
    unsigned bits = header[BITS_AT];
    if (bits != 8 && bits != 16 && bits != 32)
        return error_set(error, "the ZIQ header gives %u bits a value, and not 8, 16 or 32", bits);
    *info = stream_info_unknown();
    info->content = STREAM_IQ;
    info->format =
        (struct sample_format){bits == 32 ? VALUE_FLOAT : VALUE_SIGNED, bits / 8, false, 2, true};
    info->rate_hz = (double)little_endian(header + RATE_AT, 8);
    if (!header[COMPRESSED_AT])
        return true;
    struct unpacker *unpacker = memory_zeroed(1, sizeof *unpacker);
    unpacker->file = *file;
    unpacker->stream = ZSTD_createDStream();
    *file = fopencookie(unpacker, "r",
                        (cookie_io_functions_t){.read = unpack, .close = close_unpacker});
    if (!*file || !unpacker->stream)
        abort();
    return true;
}
