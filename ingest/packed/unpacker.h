#pragma once

/* A compressed stream as a plain one, in bounded memory. The libraries are called from here, and
 * not through libarchive, which takes a dictionary of any size, and one compression inside another.
 */

#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

enum packing {
    PACKING_NONE,
    PACKING_GZIP,
    PACKING_XZ,
    PACKING_ZSTD,
};

enum {
    PACKING_MAGIC_BYTES = 6,
    PACKING_DICTIONARY_BITS = 27, /* that of zstd --ultra -22; xz -9 takes half */
    PACKING_DICTIONARY_BYTES = 1 << PACKING_DICTIONARY_BITS,
};

/* By a file's first bytes. */
enum packing packing_of(const char *bytes, size_t size);

/* Takes over `packed`. A stream that just stops is taken as whole. A read that fails sets errno. */
FILE *unpacker_open(FILE *packed, enum packing packing);

/* The cause of such a failure; strerror() for any other. */
const char *unpacker_fault(int number);

/* Whether so few bytes may stand for so many. */
bool unpacker_allows(uint64_t packed_bytes, uint64_t unpacked_bytes);
