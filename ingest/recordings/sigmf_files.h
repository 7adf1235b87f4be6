#pragma once

/* Finds the two parts of a SigMF recording: in two files, or in a .sigmf archive. */

#include <stdio.h>

#include "ingest/recordings/sigmf.h"

struct sigmf_data {
    FILE *file; /* at its first byte of data */
    uint64_t bytes;
};

/* True for either file of a pair, their common name, and an archive. */
bool sigmf_is_named(const char *path);

/* Whatever the result, call sigmf_free and close the file unless it is NULL. */
bool sigmf_open(const char *path, struct sigmf *sigmf, struct sigmf_data *data,
                struct error *error);
