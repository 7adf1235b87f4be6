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

/* An incident that has ended takes what is late, and nothing that is new: a beacon that is heard
 * after it needs a new alert. */
bool history_is_late_for(const struct incident *ended, const struct detection *detection,
                         const struct incident_rules *rules);

/* Widens an incident to hold its detections when their clock has since proved to be ahead, which
 * makes them earlier than they were taken to be. */
void history_take_backdated(const struct history *history, struct history_entry *entry,
                            const struct detection_list *detections,
                            const struct incident_rules *rules);

/* Merges an incident that is open again with those that opened while it seemed to have ended.
 * Returns the one that lives on. */
struct history_entry *history_rejoin(struct history *history, struct history_entry *reopened,
                                     const struct incident_rules *rules);

void history_free(struct history *history);
