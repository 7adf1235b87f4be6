#include "ingest/recordings/sigmf_files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"

enum {
    METADATA_LIMIT = 64 << 20,
    TAR_BLOCK = 512,
    TAR_NAME_BYTES = 100,
    TAR_SIZE_AT = 124,
    TAR_SIZE_BYTES = 12,
    TAR_TYPE_AT = 156,
};

static bool ends_with(const char *text, const char *ending)
{
    size_t length = strlen(text), tail = strlen(ending);
    return length >= tail && strcmp(text + length - tail, ending) == 0;
}

static struct text sibling(const char *path, const char *ending)
{
    struct text name = {0};
    text_append_bytes(&name, path, sigmf_base_length(path));
    text_append(&name, ending);
    return name;
}

bool sigmf_is_named(const char *path)
{
    if (path[sigmf_base_length(path)] || ends_with(path, ".sigmf"))
        return true;
    struct text metadata = sibling(path, ".sigmf-meta");
    bool is_base = access(path, F_OK) != 0 && access(metadata.data, F_OK) == 0;
    text_free(&metadata);
    return is_base;
}

static bool open_data(const char *path, struct sigmf_data *data, struct error *error)
{
    struct stat status;
    data->file = fopen(path, "rbe");
    if (!data->file || fstat(fileno(data->file), &status) != 0)
        return error_set(error, "%s: %s", path, strerror(errno));
    data->bytes = (uint64_t)status.st_size;
    return true;
}

static bool open_pair(const char *path, struct sigmf *sigmf, struct sigmf_data *data,
                      struct error *error)
{
    struct text name = sibling(path, ".sigmf-meta"), json = {0};
    bool read = file_read(name.data, METADATA_LIMIT, &json, error) &&
                (sigmf_parse(&json, sigmf, error) || error_prefix(error, "%s", name.data));
    text_free(&json);
    text_free(&name);
    if (!read)
        return false;
    const char *slash = strrchr(path, '/');
    if (sigmf->dataset[0])
        text_printf(&name, "%.*s%s", slash ? (int)(slash + 1 - path) : 0, path, sigmf->dataset);
    else
        name = sibling(path, ".sigmf-data");
    bool opened = open_data(name.data, data, error);
    text_free(&name);
    return opened;
}

/* In octal, or from 8 GiB in binary after a set top bit. */
static uint64_t tar_size(const unsigned char *field)
{
    bool binary = field[0] & 0x80;
    uint64_t size = 0;
    for (size_t i = binary; i < TAR_SIZE_BYTES; i++)
        if (binary)
            size = size << 8 | field[i];
        else if (field[i] >= '0' && field[i] <= '7')
            size = size << 3 | (field[i] - '0');
    return size;
}

/* Leaves the file at the first member whose name has the ending. */
static bool find_member(FILE *file, uint64_t file_bytes, const char *ending, uint64_t *size,
                        struct error *error)
{
    unsigned char header[TAR_BLOCK];
    for (uint64_t at = 0; fseeko(file, (off_t)at, SEEK_SET) == 0 &&
                          fread(header, sizeof header, 1, file) == 1 && header[0];) {
        *size = tar_size(header + TAR_SIZE_AT);
        if (*size > file_bytes - at - TAR_BLOCK)
            break;
        header[TAR_NAME_BYTES] = '\0';
        bool is_file = header[TAR_TYPE_AT] == '0' || header[TAR_TYPE_AT] == '\0';
        if (is_file && ends_with((const char *)header, ending))
            return true;
        at += TAR_BLOCK + (*size + TAR_BLOCK - 1) / TAR_BLOCK * TAR_BLOCK;
    }
    return error_set(error, "not a tar archive with a whole %s file", ending);
}

static bool read_archive(struct sigmf *sigmf, struct sigmf_data *data, struct error *error)
{
    uint64_t size;
    if (!find_member(data->file, data->bytes, ".sigmf-meta", &size, error))
        return false;
    if (size > METADATA_LIMIT)
        return error_set(error, "the metadata is larger than %d MiB", METADATA_LIMIT >> 20);
    struct text json = {.data = memory_zeroed((size_t)size + 1, 1)};
    json.length = fread(json.data, 1, (size_t)size, data->file);
    bool parsed = sigmf_parse(&json, sigmf, error);
    text_free(&json);
    return parsed && find_member(data->file, data->bytes, ".sigmf-data", &data->bytes, error);
}

bool sigmf_open(const char *path, struct sigmf *sigmf, struct sigmf_data *data, struct error *error)
{
    *sigmf = (struct sigmf){0};
    *data = (struct sigmf_data){0};
    if (!ends_with(path, ".sigmf"))
        return open_pair(path, sigmf, data, error);
    return open_data(path, data, error) &&
           (read_archive(sigmf, data, error) || error_prefix(error, "%s", path));
}
