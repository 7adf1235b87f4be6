#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LARGE_ITEM_BYTES = 1024
};

static void *checked(void *block)
{
    if (!block) {
        fputs("lut406: out of memory\n", stderr);
        abort();
    }
    return block;
}

void *memory_zeroed(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size));
}

void *memory_resize(void *block, size_t count, size_t size)
{
    return checked(reallocarray(block, count ? count : 1, size));
}

char *memory_copy_string(const char *string)
{
    return checked(strdup(string));
}

void *memory_grow(void *items, size_t count, size_t *capacity, size_t size)
{
    if (count < *capacity)
        return items;
    /* Of thousands of lists of large items, such as incidents, most stay at one. */
    size_t first = size > LARGE_ITEM_BYTES ? 1 : 8;
    *capacity = count ? 2 * count : first;
    return memory_resize(items, *capacity, size);
}
