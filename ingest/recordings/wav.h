#pragma once

/* The header of a WAV or RF64 file. libsndfile believes the length fields, which recorders leave at
 * zero when they are stopped and let wrap at 4 GiB, and it does not read the `auxi` chunk. */

#include <stdio.h>

#include "base/error.h"
#include "ingest/recordings/stream_info.h"

enum {
    WAV_MAGIC_BYTES = 12
};

struct wav_header {
    struct stream_info info; /* with no format when the samples are compressed */
    uint64_t data_bytes;     /* LENGTH_UNKNOWN in a pipe */
    bool length_repaired;    /* the header gave another */
};

bool wav_is_magic(const unsigned char magic[WAV_MAGIC_BYTES]);

/* Reads from just after the magic to the first sample. `file_bytes` is LENGTH_UNKNOWN in a pipe. */
bool wav_read_header(FILE *file, uint64_t file_bytes, struct wav_header *header,
                     struct error *error);
