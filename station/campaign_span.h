#pragma once

/* A stored campaign's span. A bound that the engineer did not choose is that of the campaign's
 * table; with no table, the span is a day from the campaign's creation. */

#include "approval/qualitative/judge.h"
#include "sql/store/campaigns.h"

/* `fixes` is empty when the table has been removed. */
void campaign_fit_span(struct stored_campaign *stored, const struct reported_fix_list *fixes);

/* Moves a table of bare times, and the waivers of its passes, by the days that the campaign's start
 * has moved from `earlier_start`. Returns whether any row moved. */
bool campaign_move_bare_times(struct stored_campaign *stored, utc_t earlier_start,
                              struct reported_fix_list *fixes);
