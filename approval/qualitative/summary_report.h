#pragma once

/* The satellite qualitative test summary report, for people and for spreadsheets. Each function
 * appends a whole document. */

#include "approval/qualitative/summary.h"

void summary_report_text(struct text *out, const struct summary *summary);

/* A row a pass. The heading and the result are further columns, the same in every row, so that the
 * file stays one table. */
void summary_report_csv(struct text *out, const struct summary *summary);

void summary_report_html(struct text *out, const struct summary *summary);
