#pragma once

/* What the readers of binary headers share. */

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

static inline uint64_t little_endian(const unsigned char *bytes, size_t count)
{
    uint64_t value = 0;
    while (count-- > 0)
        value = value << 8 | bytes[count];
    return value;
}

/* By reading, which works in a pipe too. False at the end of the file. */
static inline bool skip_bytes(FILE *file, uint64_t count)
{
    while (count > 0 && getc_unlocked(file) != EOF)
        count--;
    return count == 0;
}
