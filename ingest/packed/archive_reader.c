#include "ingest/packed/archive_reader.h"

#include <endian.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "ingest/packed/unpacker.h"

enum {
    BLOCK_BYTES = 64 << 10,
    FILE_LIMIT = 10000,
    NAME_LIMIT = 1024,
    LZMA_DICTIONARY_AT = 5, /* in a ZIP entry's data; APPNOTE 5.8.8 */
};

struct unpacked_tar {
    FILE *file;
    int fault; /* an errno, which the library would overwrite */
    char block[BLOCK_BYTES];
};

bool archive_reader_explain(const struct archive_reader *reader, struct error *error)
{
    const char *cause = archive_error_string(reader->archive);
    int fault = reader->unpacked ? reader->unpacked->fault : 0;
    if (fault && fault != EBADMSG)
        return error_set(error, "%s", unpacker_fault(fault));
    return error_set(error, "not a tar archive or ZIP file, or not a whole one: %s",
                     cause && !fault ? cause : "it is damaged");
}

static la_ssize_t read_block(struct archive *archive, void *context, const void **block)
{
    (void)archive;
    struct unpacked_tar *tar = context;
    *block = tar->block;
    size_t count = fread(tar->block, 1, sizeof tar->block, tar->file);
    if (count > 0 || !ferror(tar->file))
        return (la_ssize_t)count;
    tar->fault = errno;
    return ARCHIVE_FATAL;
}

static void begin(struct archive_reader *reader, uint64_t packed_bytes)
{
    *reader = (struct archive_reader){archive_read_new(), .packed_bytes = packed_bytes};
    if (!reader->archive)
        abort();
    archive_read_support_format_tar(reader->archive);
    archive_read_support_format_zip_seekable(reader->archive);
}

static int open_packed(struct archive_reader *reader, FILE *file, enum packing packing)
{
    reader->unpacked = memory_zeroed(1, sizeof *reader->unpacked);
    reader->unpacked->file = unpacker_open(file, packing);
    return archive_read_open(reader->archive, reader->unpacked, NULL, read_block, NULL);
}

bool archive_reader_open(struct archive_reader *reader, const char *path, struct error *error)
{
    struct stat status;
    char magic[PACKING_MAGIC_BYTES];
    *reader = (struct archive_reader){0};
    FILE *file = stat(path, &status) == 0 ? fopen(path, "rbe") : NULL;
    if (!file)
        return error_set(error, "%s", strerror(errno));
    begin(reader, (uint64_t)status.st_size);
    enum packing packing = packing_of(magic, fread(magic, 1, sizeof magic, file));
    bool is_packed = packing != PACKING_NONE && fseek(file, 0, SEEK_SET) == 0;
    if (!is_packed)
        reader->plain = file;
    int result = is_packed ? open_packed(reader, file, packing)
                           : archive_read_open_filename(reader->archive, path, BLOCK_BYTES);
    return result == ARCHIVE_OK || archive_reader_explain(reader, error);
}

bool archive_reader_open_memory(struct archive_reader *reader, const char *bytes, size_t size,
                                struct error *error)
{
    begin(reader, size);
    enum packing packing = packing_of(bytes, size);
    FILE *file = fmemopen((char *)bytes, size, "r");
    if (!file)
        abort();
    if (packing == PACKING_NONE)
        reader->plain = file;
    int result = reader->plain ? archive_read_open_memory(reader->archive, bytes, size)
                               : open_packed(reader, file, packing);
    return result == ARCHIVE_OK || archive_reader_explain(reader, error);
}

void archive_reader_close(struct archive_reader *reader)
{
    archive_read_free(reader->archive);
    if (reader->unpacked)
        fclose(reader->unpacked->file);
    if (reader->plain)
        fclose(reader->plain);
    free(reader->unpacked);
    *reader = (struct archive_reader){0};
}

/* libarchive gives a ZIP entry of LZMA or xz whatever it asks for, and does not tell how much. Each
 * block of xz may ask anew, but no more is filled than the entry's size. Those of zstd and PPMd are
 * at most 128 and 256 MiB. */
static bool check_dictionary(const struct archive_reader *reader, struct error *error)
{
    const char *method = archive_format_name(reader->archive);
    if (strstr(method, "(xz)") && archive_entry_size(reader->entry) > PACKING_DICTIONARY_BYTES)
        return error_set(error, "a file in it that is packed by xz is larger than the limit of "
                                "128 MiB: unpack it first");
    uint32_t bytes;
    off_t data_at = archive_filter_bytes(reader->archive, 0);
    bool stated = strstr(method, "(lzma)") && reader->plain &&
                  fseeko(reader->plain, data_at + LZMA_DICTIONARY_AT, SEEK_SET) == 0 &&
                  fread(&bytes, sizeof bytes, 1, reader->plain) == 1;
    return !stated || le32toh(bytes) <= PACKING_DICTIONARY_BYTES ||
           error_set(error, "%s", unpacker_fault(EOVERFLOW));
}

/* By the sizes that are stated, so that nothing need be unpacked to refuse it. */
static bool check_entry(struct archive_reader *reader, struct error *error)
{
    const char *name = archive_entry_pathname(reader->entry);
    uint64_t bytes = (uint64_t)archive_entry_size(reader->entry);
    if (++reader->count > FILE_LIMIT)
        return error_set(error, "it holds more than the limit of %d files", FILE_LIMIT);
    if (name && strlen(name) > NAME_LIMIT)
        return error_set(error, "a name in it is longer than the limit of %d bytes", NAME_LIMIT);
    bool overflows = __builtin_add_overflow(reader->unpacked_bytes, bytes, &reader->unpacked_bytes);
    return (!overflows && unpacker_allows(reader->packed_bytes, reader->unpacked_bytes)) ||
           error_set(error, "%s", unpacker_fault(EFBIG));
}

/* A name that the locale cannot hold draws a warning, and is kept as it is. */
bool archive_reader_next(struct archive_reader *reader, struct error *error)
{
    int result = archive_read_next_header(reader->archive, &reader->entry);
    if (result == ARCHIVE_OK || result == ARCHIVE_WARN)
        return check_entry(reader, error) && check_dictionary(reader, error);
    reader->entry = NULL;
    return result == ARCHIVE_EOF || archive_reader_explain(reader, error);
}
