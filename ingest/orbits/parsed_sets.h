#pragma once

/* Where the readers of each orbit format leave what they find. */

#include "doppler/orbits/elements.h"
#include "ingest/report.h"

struct parsed_sets {
    struct element_set *items;
    size_t count;
    size_t capacity;
    struct read_report *report;
};

/* Keeps the set, or reports why it cannot be used. */
void parsed_sets_add(struct parsed_sets *parsed, const struct element_set *set, unsigned long line);
