#pragma once

/* The rules of an incident, as one pure function. */

#include "mcc/alert.h"
#include "mcc/detection.h"

struct ruling {
    struct incident incident;
    struct alert alert; /* its reason is NO_ALERT when there is nothing to tell */
};

/* Detections may come in any order and any number of times: one that has been applied before
 * raises nothing, and a beacon event that is solved again replaces its earlier solution. */
struct ruling rules_apply(const struct incident *incident, const struct detection *detection,
                          const struct incident_rules *rules);
