#pragma once

/* A test without a stated start or end takes it from the beacon's own records, so a beacon that
 * starts late or dies would shorten its own test. One that was switched on or off then looks the
 * same, and only the engineer knows which it was. */

#include "approval/qualitative/assessment.h"

/* Once the span is settled: a PASS waits for each bound that the records go on beyond. */
void assessment_question_span(const struct assessment *assessment, struct string_list *untried);
