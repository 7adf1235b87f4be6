#pragma once

/* SatDump's .ziq: a header with the rate and the bits of a value, and then samples, usually
 * compressed with Zstandard. */

#include <stdio.h>

#include "base/error.h"
#include "ingest/recordings/stream_info.h"

enum {
    ZIQ_MAGIC_BYTES = 4
};

bool ziq_is_magic(const unsigned char magic[ZIQ_MAGIC_BYTES]);

/* Reads from just after the magic. `*file` then gives the plain samples, and closing it closes
 * the one that was passed. */
bool ziq_open(FILE **file, struct stream_info *info, struct error *error);
