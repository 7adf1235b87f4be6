#pragma once

/* Planning a qualitative test: the qualifying passes to come, and when there will be enough. */

#include "approval/qualitative/campaign.h"

struct plan {
    utc_t from, to;
    long min_passes;
    struct schedule schedule; /* only the qualifying passes that are wholly inside the span */
    utc_t complete_at;        /* when `min_passes` of them have set; UTC_UNKNOWN for never */
    struct string_list warnings;
};

/* Uses the campaign's place, satellites, `min_passes` and `from`, which must be known. Without a
 * `to`, the plan covers a day, or as long as the test then needs. Fails, leaving nothing to
 * release, when it breaks campaign_check_limits or none of the satellites has an orbit. */
bool plan_test(const struct campaign *campaign, const struct constellation *sky, struct plan *plan,
               struct error *error);
void plan_free(struct plan *plan);
