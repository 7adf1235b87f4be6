#pragma once

/* The entries of a tar or ZIP archive in turn, through libarchive and within limits. */

#include <archive.h>
#include <archive_entry.h>
#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

struct archive_reader {
    struct archive *archive;
    struct unpacked_tar *unpacked; /* what it reads, if the archive is compressed */
    FILE *plain;                   /* if not, a second way to its bytes */
    struct archive_entry *entry;   /* NULL before the first, and after the last */
    size_t count;                  /* of the entries so far, with that one */
    uint64_t packed_bytes;         /* of the whole archive */
    uint64_t unpacked_bytes;       /* as those entries state them */
};

/* Close the reader even when these fail. */
bool archive_reader_open(struct archive_reader *reader, const char *path, struct error *error);
bool archive_reader_open_memory(struct archive_reader *reader, const char *bytes, size_t size,
                                struct error *error);
void archive_reader_close(struct archive_reader *reader);

/* True at the end too. */
bool archive_reader_next(struct archive_reader *reader, struct error *error);

/* Says why the library failed, and returns false. */
bool archive_reader_explain(const struct archive_reader *reader, struct error *error);
