#pragma once

/* How a dossier's tests are set up from what is known so far, and what their results add to it.
 * Take the plan's sections in their order: prepare, apply the section's keys, run the test, add it.
 * Nothing here reads a file. */

#include "approval/bench/report.h"
#include "approval/dossier/table_f1.h"
#include "approval/homer/homer.h"
#include "approval/qualitative/summary.h"
#include "approval/worksheets/kinds.h"

/* Once the beacon's section is applied. Refuses a beacon of which too little is said. */
bool dossier_begin(struct dossier *dossier, const struct dossier_plan *plan, struct error *error);

/* `faulty` gets the key at fault, or NULL. */
bool dossier_add_entry(struct dossier *dossier, const struct plan_section *section,
                       const struct plan_entry **faulty, struct error *error);

void dossier_prepare_bench(const struct dossier *dossier, const struct plan_section *section,
                           struct bench_setup *setup);

/* The report, like a worksheet below, no longer waits for a row that is entered. `trace` may be
 * NULL. */
void dossier_add_bench(struct dossier *dossier, const struct plan_section *section,
                       struct bench_report *report, const struct signal_trace *trace,
                       size_t refused_rows);

void dossier_add_homer(struct dossier *dossier, const struct plan_section *section,
                       const struct homer_report *report);

/* Once every sheet is in: labs make a run for each row of navigation, so a run need not measure
 * what another sheet has. Revises the run's report and its sheet, which has this index. */
void dossier_share_navigation(struct dossier *dossier, size_t index, struct bench_report *report,
                              size_t refused_rows);

/* NULL for a part that is no worksheet. */
const struct worksheet_kind *dossier_worksheet_kind(enum dossier_part part);

void dossier_prepare_worksheet(const struct dossier *dossier, struct worksheet_setup *setup);

/* After the keys: fills in what the bench has measured, so that it need not be typed again. False,
 * with a doubt added, when the worksheet has to be left out. */
bool dossier_carry_over(struct dossier *dossier, const struct plan_section *section,
                        struct worksheet_setup *setup);

/* No test shows the longest transmission: the maker declares it, from the design. */
struct worksheet dossier_protection_sheet(const struct dossier *dossier, double seconds,
                                          const char *evidence);

void dossier_add_worksheet(struct dossier *dossier, const struct plan_section *section,
                           struct worksheet *worksheet);

void dossier_prepare_campaign(const struct dossier *dossier, const struct plan_section *section,
                              struct campaign *campaign);
void dossier_add_satellite(struct dossier *dossier, const struct plan_section *section,
                           const struct summary *summary, size_t refused_rows);

/* The same for one that a station has judged, and that is taken from the section's `result`. */
void dossier_add_satellite_result(struct dossier *dossier, const struct plan_section *section,
                                  const struct summary *summary);

/* Names each entry that differs from what a sheet measured. */
void dossier_warn_of_entries(struct dossier *dossier, const struct table_f1 *table);
