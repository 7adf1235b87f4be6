#pragma once

/* A beacon's type-approval dossier: what its maker declares, and a sheet for each test that was
 * done. */

#include "approval/bench/kind.h"
#include "approval/dossier/entries.h"
#include "approval/dossier/papers.h"
#include "approval/limit_row.h"
#include "approval/report/document.h"

#define DOSSIER_DRAFT_MARK "DRAFT: this is not issued, and may still change."

/* This project's default for how near a chamber must come. */
#define COLUMN_TOLERANCE_C 2.0

struct sheet_burst {
    utc_t time;
    double frequency_hz;
};

struct dossier_sheet {
    enum dossier_part part;
    enum temperature_column column;
    char label[PLAN_NAME_SIZE];
    bool is_dated; /* its input tells its days */
    struct days days;
    enum verdict verdict;
    struct limit_row *items;
    size_t count;
    size_t capacity;
    struct document document;
    double channel_hz; /* that its carrier was judged against; 0 when none was */
    struct {
        struct sheet_burst *items;
        size_t count;
        size_t capacity;
    } bursts;           /* in order, where its input tells their times */
    bool misses_column; /* it was made at another temperature than its column's */
};

/* What a battery's worksheet asks of the life test. */
struct battery_demand {
    const char *label; /* of its section */
    double life_h, extension_min;
    bool takes_fresh; /* as no discharge is given */
};

struct dossier_file {
    char *name; /* as the plan has it */
    char sha256[65];
    uint64_t bytes;
};

struct dossier {
    const struct dossier_plan *plan;
    const char *model, *serial, *maker, *lab; /* or NULL; they are the plan's */
    char hex_id[HEX_ID_SIZE];
    enum temperature_class temperature_class;
    enum edition edition;
    bool simulated, draft;
    bool has_no_navigation;
    bool has_homer, has_gnss_self_test;
    struct bench_setup setup; /* what every run inherits */
    struct beacon_kind kind;  /* by the ID, or by the first run with messages */
    bool kind_is_measured;
    double channel_hz; /* as the beacon or a test states it, or else of the first run; or NaN */
    bool channel_is_stated;
    struct f1_entry_list entries;
    int generation; /* as the plan or its first sheet with messages says; or 0 */
    struct string_list declared, notes;
    double end_of_life_dbm;    /* from the lifetime run; or NaN */
    double required_life_h;    /* the same */
    bool ramps_up, ramps_down; /* in any part of the gradient */
    size_t gradient_parts;
    bool elt_dt; /* by the messages of a run */

    struct {
        struct dossier_sheet *items;
        size_t count;
        size_t capacity;
    } sheets;
    struct {
        struct dossier_file *items;
        size_t count;
        size_t capacity;
    } files;
    struct {
        struct battery_demand *items;
        size_t count;
        size_t capacity;
    } batteries;
    struct {
        struct picture *items; /* one for each attachment, in their order */
        size_t count;
        size_t capacity;
    } pictures;
    struct string_list doubts; /* each keeps the verdict from PASS */
    bool doubted[PART_COUNT];  /* and the tests that rest on these parts */
    struct string_list warnings;
};

/* Nothing is known of the beacon. */
struct dossier dossier_blank(void);
void dossier_free(struct dossier *dossier);

/* Copies the rows that have a key, and takes over the document. The sheet is valid until the next.
 */
struct dossier_sheet *dossier_add_sheet(struct dossier *dossier, const struct plan_section *section,
                                        enum verdict verdict, const struct limit_row *rows,
                                        size_t count, struct document document);

/* Gives a sheet another verdict, rows and document. */
void dossier_revise_sheet(struct dossier_sheet *sheet, enum verdict verdict,
                          const struct limit_row *rows, size_t count, struct document document);

PRINTF_LIKE(3)
void dossier_doubt(struct dossier *dossier, enum dossier_part part, const char *format, ...);

/* The first of a part, in a column or with COLUMN_COUNT in any. NULL when there is none. */
const struct dossier_sheet *dossier_find_sheet(const struct dossier *dossier,
                                               enum dossier_part part,
                                               enum temperature_column column);

/* NULL when there is none. */
const struct dossier_sheet *dossier_sheet_labelled(const struct dossier *dossier,
                                                   enum dossier_part part, const char *label);

/* Of a part that the bench judges. */
enum run_kind dossier_run_of(enum dossier_part part);

/* NULL when there is no such row, or no sheet. */
const struct limit_row *dossier_find_row(const struct dossier_sheet *sheet, const char *key);

/* "Electrical tests, minimum" */
struct sheet_name {
    char text[128];
};

struct sheet_name dossier_sheet_name(const struct dossier_sheet *sheet);

bool dossier_is_second(const struct dossier *dossier);

/* Gives the newest sheet the days of its input. Either time may be unknown. */
void dossier_date_sheet(struct dossier *dossier, utc_t from, utc_t to);

/* Says so on a page, if the dossier is simulated or a draft. */
void dossier_add_stamp(struct document *document, const struct dossier *dossier);

struct facts dossier_heading(const struct dossier *dossier);
