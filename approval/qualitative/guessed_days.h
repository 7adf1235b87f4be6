#pragma once

/* A table may give times with no dates, and a day without rows is then lost. For this folder only.
 */

#include "approval/qualitative/judge.h"

/* Tables cut TCA down to the minute, and a bad fix or stale elements move it. */
#define TCA_TOLERANCE (5 * UTC_MINUTE)

/* Operational LUTs print CTAs up to 0.2 degrees from the recomputed ones. */
#define CTA_TOLERANCE_DEG 0.25

/* Makes the test incomplete when the orbits put a row on another day, or when they do not confirm
 * its day and the verdict would rest on that. */
void guessed_days_check(struct summary *summary, const struct constellation *sky,
                        const struct reported_fix_list *fixes);
