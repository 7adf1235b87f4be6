#pragma once

/* The rules that both kinds of evidence share; for the files of this folder only. */

#include "approval/qualitative/summary.h"

/* Recomputes a row's error, and gives it the status that its CTA, ID and position earn. */
void criteria_grade(struct summary_row *row, const struct campaign *campaign);

/* The same for a row of which it is known whether it qualifies. */
void criteria_grade_as(struct summary_row *row, const struct campaign *campaign,
                       enum answer qualifies);

/* Cuts a span whose given end is too far off, and says so as a reason. */
void criteria_limit_span(struct summary *summary);

/* Notes the schedule's satellites' element sets that are the nearest at some time of the span. */
void criteria_record_orbits(struct summary *summary, const struct schedule *schedule,
                            const struct orbit_library *orbits);

/* Criterion (b), for so many locations within the limit of so many. */
bool criteria_accurate_enough(unsigned accurate, unsigned all);

/* Whether the row counts against (b) by more than stale elements could explain. */
bool criteria_is_sure_miss(const struct summary_row *row);

/* Sorts the rows, applies the waivers and the criteria, and gives the verdict. Any reason that the
 * summary has by then makes it INCOMPLETE. What is `untried` cannot save a beacon that fails, and
 * holds back only a PASS; it may be NULL. `now` is as in struct progress. */
void criteria_conclude(struct summary *summary, const struct string_list *untried, utc_t now);
