#pragma once

/* Sorts bursts into beacon events. It keeps 24 bytes of each and a repeated message once, so a
 * large file can be read straight into it. */

#include "doppler/solution.h"
#include "protocols/burst.h"

/* All zero is the empty sorter. */
struct event_sorter {
    struct {
        struct report *items; /* in order of arrival */
        size_t count;
        size_t capacity;
    } reports;
    struct {
        struct link *items;
        size_t count;
        size_t capacity;
    } links;
    struct link_slot *slots; /* a hash table of the links */
    size_t slot_count;
};

/* Ignores self-tests, bursts heard directly, and those with no time or ID. */
void event_sorter_add(struct event_sorter *sorter, const struct burst *burst);

/* Appends an unsolved solution for each event, with its ID, satellite, times, count and points,
 * in order of ID and satellite, and empties the sorter. The order of the bursts and repeats
 * among them have no effect. */
void event_sorter_finish(struct event_sorter *sorter, struct solution_list *events);

void event_sorter_free(struct event_sorter *sorter);
