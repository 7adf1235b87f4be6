#pragma once

#include "approval/qualitative/assessment.h"

/* Once the rows are in: names the sources whose clocks are off, and gives a reason where one of
 * them may be what fails a pass. */
void assessment_explain_clocks(const struct assessment *assessment);

/* Once the verdict is in: a beacon does not fail for want of what a clock that is ahead has dated.
 */
void summary_allow_for_clock_ahead(struct summary *summary);
