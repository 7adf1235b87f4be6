#pragma once

/* From one beacon's reports at one satellite to its events, with a point for each burst. */

#include "doppler/leo/reports.h"
#include "doppler/solution.h"

/* Appends an unsolved solution for each event. There must be a report; their order is lost. */
void event_points_add(struct reports reports, struct solution_list *events);
