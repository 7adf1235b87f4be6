#pragma once

/* The checks that a beacon tester makes of a beacon, against the standard of its generation. */

#include "approval/bench/result.h"

/* What was heard of a run, and what was lost on the way. */
struct bench_evidence {
    const struct burst_list *bursts;
    const struct lab_log *log;       /* or NULL */
    const struct string_list *notes; /* of the readers, as sentences; or NULL */
    size_t undecoded, cut_off;       /* bursts of a recording */
    size_t refused_rows;
    struct burst_list *spare; /* `bursts` again, if the report may empty it to save a copy */
};

/* False, with nothing to release, when the bursts hold no beacon that can be judged. */
bool bench_check(const struct bench_evidence *evidence, const struct bench_setup *setup,
                 struct bench_report *report, struct error *error);

/* The same, but it judges nothing: the report has only its series, calibrated. */
bool bench_select(const struct bench_evidence *evidence, const struct bench_setup *setup,
                  struct bench_report *report, struct error *error);

/* Adds a battery's extension, which may be NaN, to the hours that a row of the life asks for. */
void life_row_extend(struct limit_row *row, double extension_min);
