#include "ingest/packed/unpacker.h"

#include <errno.h>
#include <lzma.h>
#include <stdlib.h>
#include <string.h>
#include <zstd.h>
#include <zstd_errors.h>

#define ZLIB_CONST
#include <zlib.h>

#include "base/memory.h"
#include "ingest/text/gzip.h"

enum {
    BLOCK_BYTES = 64 << 10,
    XZ_MEMORY_BYTES = PACKING_DICTIONARY_BYTES + (1 << 20),
    WITH_GZIP_HEADER = 16, /* added to the window's bits */

    /* Only silence packs so well, and a receiver's has noise. */
    GREATEST_RATIO = 1000,
    FREE_BYTES = 16 << 20,

    /* What is read ahead counts as packed, so a stream that is no smaller may begin with 1,000
     * times as much silence. */
    READ_AHEAD_BYTES = 320 << 10,
};

/* Each moves on as it is used. */
struct buffers {
    const unsigned char *in;
    size_t in_size;
    unsigned char *out;
    size_t out_size;
};

struct unpacker {
    FILE *file;
    enum packing packing;
    z_stream gzip;
    lzma_stream xz;
    ZSTD_DStream *zstd;
    struct buffers buffers;
    uint64_t packed_bytes, unpacked_bytes;
    int fault; /* for errno */
    unsigned char block[READ_AHEAD_BYTES];
};

enum packing packing_of(const char *bytes, size_t size)
{
    if (size < PACKING_MAGIC_BYTES)
        return PACKING_NONE;
    if (memcmp(bytes,
               "\xFD"
               "7zXZ",
               PACKING_MAGIC_BYTES) == 0)
        return PACKING_XZ;
    /* pzstd starts with a frame that is to be skipped. */
    if (memcmp(bytes, "\x28\xB5\x2F\xFD", 4) == 0 || memcmp(bytes, "P*M\x18", 4) == 0)
        return PACKING_ZSTD;
    return gzip_is_packed(bytes, size) ? PACKING_GZIP : PACKING_NONE;
}

bool unpacker_allows(uint64_t packed_bytes, uint64_t unpacked_bytes)
{
    return unpacked_bytes <= FREE_BYTES + GREATEST_RATIO * packed_bytes;
}

const char *unpacker_fault(int number)
{
    switch (number) {
    case EBADMSG:
        return "the compressed samples are damaged";
    case EFBIG:
        return "it unpacks to more than the limit of 16 MiB and 1,000 times its size: unpack it "
               "first";
    case EOVERFLOW:
        return "its compression's dictionary is larger than the limit of 128 MiB: unpack it first";
    default:
        return strerror(number);
    }
}

/* The steps return a value for errno, or 0. */

static int step_gzip(z_stream *stream, struct buffers *buffers)
{
    stream->next_in = buffers->in;
    stream->avail_in = (uInt)buffers->in_size;
    stream->next_out = buffers->out;
    stream->avail_out = (uInt)buffers->out_size;
    int result = inflate(stream, Z_NO_FLUSH);
    *buffers =
        (struct buffers){stream->next_in, stream->avail_in, stream->next_out, stream->avail_out};
    if (result == Z_STREAM_END)
        result = inflateReset(stream);
    return result == Z_OK || result == Z_BUF_ERROR ? 0 : EBADMSG;
}

static int step_xz(lzma_stream *stream, struct buffers *buffers)
{
    stream->next_in = buffers->in;
    stream->avail_in = buffers->in_size;
    stream->next_out = buffers->out;
    stream->avail_out = buffers->out_size;
    lzma_ret result = lzma_code(stream, LZMA_RUN);
    *buffers =
        (struct buffers){stream->next_in, stream->avail_in, stream->next_out, stream->avail_out};
    if (result == LZMA_MEMLIMIT_ERROR)
        return EOVERFLOW;
    return result == LZMA_OK || result == LZMA_BUF_ERROR ? 0 : EBADMSG;
}

static int step_zstd(ZSTD_DStream *stream, struct buffers *buffers)
{
    ZSTD_inBuffer in = {buffers->in, buffers->in_size, 0};
    ZSTD_outBuffer out = {buffers->out, buffers->out_size, 0};
    size_t result = ZSTD_decompressStream(stream, &out, &in);
    *buffers = (struct buffers){buffers->in + in.pos, in.size - in.pos, buffers->out + out.pos,
                                out.size - out.pos};
    if (ZSTD_getErrorCode(result) == ZSTD_error_frameParameter_windowTooLarge)
        return EOVERFLOW;
    return ZSTD_isError(result) ? EBADMSG : 0;
}

static int step(struct unpacker *unpacker)
{
    if (unpacker->packing == PACKING_GZIP)
        return step_gzip(&unpacker->gzip, &unpacker->buffers);
    return unpacker->packing == PACKING_XZ ? step_xz(&unpacker->xz, &unpacker->buffers)
                                           : step_zstd(unpacker->zstd, &unpacker->buffers);
}

/* False at the end of the file. */
static bool refill(struct unpacker *unpacker)
{
    struct buffers *buffers = &unpacker->buffers;
    if (buffers->in_size == 0) {
        buffers->in = unpacker->block;
        buffers->in_size = fread(unpacker->block, 1, sizeof unpacker->block, unpacker->file);
        unpacker->packed_bytes += buffers->in_size;
    }
    return buffers->in_size > 0;
}

/* What stands before a fault is given first. */
static ssize_t unpack(void *cookie, char *bytes, size_t size)
{
    struct unpacker *unpacker = cookie;
    struct buffers *buffers = &unpacker->buffers;
    buffers->out = (unsigned char *)bytes;
    buffers->out_size = size = size < BLOCK_BYTES ? size : BLOCK_BYTES;
    if (!unpacker_allows(unpacker->packed_bytes, unpacker->unpacked_bytes))
        unpacker->fault = EFBIG;
    for (bool more = true; more && buffers->out_size == size && !unpacker->fault;) {
        more = refill(unpacker);
        unpacker->fault = ferror(unpacker->file) ? errno : step(unpacker);
    }
    size_t count = size - buffers->out_size;
    unpacker->unpacked_bytes += count;
    if (count > 0 || !unpacker->fault)
        return (ssize_t)count;
    errno = unpacker->fault;
    return -1;
}

static int close_unpacker(void *cookie)
{
    struct unpacker *unpacker = cookie;
    int result = fclose(unpacker->file);
    inflateEnd(&unpacker->gzip);
    lzma_end(&unpacker->xz);
    ZSTD_freeDStream(unpacker->zstd);
    free(unpacker);
    return result;
}

static bool start(struct unpacker *unpacker)
{
    if (unpacker->packing == PACKING_GZIP)
        return inflateInit2(&unpacker->gzip, WITH_GZIP_HEADER + MAX_WBITS) == Z_OK;
    if (unpacker->packing == PACKING_XZ)
        return lzma_stream_decoder(&unpacker->xz, XZ_MEMORY_BYTES, LZMA_CONCATENATED) == LZMA_OK;
    unpacker->zstd = ZSTD_createDStream();
    return unpacker->zstd && !ZSTD_isError(ZSTD_DCtx_setParameter(
                                 unpacker->zstd, ZSTD_d_windowLogMax, PACKING_DICTIONARY_BITS));
}

FILE *unpacker_open(FILE *packed, enum packing packing)
{
    struct unpacker *unpacker = memory_zeroed(1, sizeof *unpacker);
    unpacker->file = packed;
    unpacker->packing = packing;
    FILE *file = fopencookie(unpacker, "r",
                             (cookie_io_functions_t){.read = unpack, .close = close_unpacker});
    if (!file || !start(unpacker))
        abort();
    return file;
}
