#pragma once

/* Allocation that cannot fail: inputs are bounded before they reach memory, so running out ends
 * the process, and nothing acknowledged is lost with it. Release with free(). */

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

__attribute__((returns_nonnull)) void *memory_zeroed(size_t count, size_t size);
__attribute__((returns_nonnull)) void *memory_resize(void *block, size_t count, size_t size);
__attribute__((returns_nonnull)) char *memory_copy_string(const char *string);

/* Returns `items` with room for one more than `count`. */
__attribute__((returns_nonnull)) void *memory_grow(void *items, size_t count, size_t *capacity,
                                                   size_t size);

/* A list is any struct with `items`, `count` and `capacity`; all zero is the empty list.
 * `*LIST_APPEND(&list) = value` adds an item. */
#define LIST_APPEND(list)                                                                          \
    ((list)->items =                                                                               \
         memory_grow((list)->items, (list)->count, &(list)->capacity, sizeof((list)->items[0])),   \
     &(list)->items[(list)->count++])

/* Just past a list's last item. An empty list's items are NULL, to which C lets nothing be added.
 */
#define LIST_END(list) ((list)->count > 0 ? (list)->items + (list)->count : (list)->items)
