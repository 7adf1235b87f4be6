#pragma once

/* Shares one beacon's detections out among its incidents, and opens new ones. */

#include "mcc/rules.h"

struct history_entry {
    struct incident incident;
    bool changed;
    size_t merged_with;       /* the index of the entry that took it over, once it has END_MERGE */
    struct alert_list alerts; /* raised since it was loaded, in order */
};

/* Must start with every incident that comes within a silence of the detections, in order of ID. */
struct history {
    struct history_entry *items;
    size_t count;
    size_t capacity;
};

/* With `may_open` false, a detection that belongs to no incident is dropped. A cancellation always
 * is: alone, it tells of no distress. */
void history_apply(struct history *history, const struct detection *detection, bool may_open,
                   const struct incident_rules *rules);

/* Works an incident out again from the detections that are left after a correction. It raises
 * nothing, and what was told stays told. */
void history_rebuild(struct history_entry *entry, const struct detection_list *detections,
                     const struct incident_rules *rules);

void history_free(struct history *history);
