#pragma once

/* The state of judge_solutions; for the files of this folder only. */

#include "approval/qualitative/judge.h"

/* No pass lasts this long on one side of its TCA, with the error of stale elements. */
#define HALF_PASS (20 * UTC_MINUTE)

struct assessment {
    const struct campaign *campaign;
    const struct constellation *sky;
    struct progress progress;
    struct summary *summary;
    struct solution_list own;      /* the beacon's solutions, sharing their points */
    struct solution_list others;   /* those of other IDs at the site */
    struct norad_set heard;        /* the satellites of `own` */
    struct string_list neighbours; /* the IDs in `others` that are known to be other beacons */
    struct schedule schedule;
};

/* A receiver beside the beacon is no LUT. Unless a satellite's records of the site show that the
 * beacon could have been heard, nothing is known against it. */
static inline bool assessment_lacks_relayed_records(const struct assessment *assessment)
{
    return assessment->progress.heard_directly && assessment->own.count == 0 &&
           assessment->others.count == 0;
}

/* Once the rows are in: names the sources whose clocks are off, and gives a reason where one of
 * them may be what fails a pass. */
void assessment_explain_clocks(const struct assessment *assessment);

/* Once the rows are in: adds the warnings, and the reasons why the evidence is not complete. */
void assessment_explain(const struct assessment *assessment);
