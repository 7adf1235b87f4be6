#pragma once

/* The worksheets, each of which turns a lab's table into results. */

#include "approval/bench/setup.h"
#include "approval/worksheets/worksheet.h"
#include "ingest/sheets/printed_tables.h"

/* A lab's own results for one pattern, to compare. */
struct antenna_results {
    struct sheet sheet; /* of one row */
    struct string_list notes;
};

/* Of several rows, keeps the one that names the pattern's file. Release them even when this fails.
 */
bool antenna_results_read(const struct text *file, const char *pattern_name,
                          struct antenna_results *results, struct error *error);
void antenna_results_free(struct antenna_results *results);

/* What is not in the table. Numbers that are not given are NaN. */
struct worksheet_setup {
    int generation; /* 1 or 2; with 0 the table's messages say, or else it is the first */
    bool elt_dt;
    enum edition edition;
    bool allowance;
    enum navigation_source navigation;
    double channel_hz; /* as declared */

    /* Of the antenna. */
    double power_dbm, eol_power_dbm;
    double lower_dbm, upper_dbm;
    double factor_db; /* of the measuring antenna, with its cable's loss */
    double vswr;
    bool dipole_corrected;                 /* the vertical voltages already allow for its pattern */
    const struct antenna_results *printed; /* or NULL */

    /* Of the battery. */
    double life_h;            /* that is required */
    double measured_life_h;   /* if the table has none */
    bool life_is_lower_bound; /* the run that gave it ended before the battery did */
};

struct worksheet_setup worksheet_setup_default(void);

/* Of the limits for a table, which may have messages in `column`. */
int worksheet_generation(const struct worksheet_setup *setup, const struct sheet *sheet,
                         int column);

/* The first column names the case. `fill` adds to the worksheet's faults what it can read past, and
 * fails at what it cannot. Release the worksheet even then. */
struct worksheet_kind {
    const char *name;
    const struct schema_field *columns;
    bool (*fill)(const struct sheet *sheet, const struct worksheet_setup *setup,
                 struct worksheet *worksheet, struct error *error);

    /* A table that is not in those columns is recast from a report's layout. Both may be NULL. */
    bool (*is_in_columns)(const struct sheet *sheet);
    table_recaster *recast;
};

extern const struct worksheet_kind WORKSHEET_ANTENNA, WORKSHEET_BATTERY, WORKSHEET_AGEING,
    WORKSHEET_NAVIGATION, WORKSHEET_CODING;

enum {
    AGEING_LIMIT_COUNT = 5
};

/* Of the medium-term stability after five years. */
extern const struct limit AGEING_LIMITS[AGEING_LIMIT_COUNT];

/* The labs' uncertainty on an EIRP. */
#define ANTENNA_ALLOWANCE_DB 3.0

/* Of the first generation. */
extern const struct limit ANTENNA_VSWR, ANTENNA_GREATEST_EOL, ANTENNA_LEAST_EOL, ANTENNA_WITHIN,
    ANTENNA_WITHIN_EOL;
extern const struct limit CODING_FAULTY, CODING_LACKING;

const struct worksheet_kind *worksheet_kind_named(const char *name, struct error *error);

/* Of one case of a table; `case_name` may be NULL if it has only one. A refusal adds all that is
 * wrong to `faults`, and leaves nothing to release. */
bool worksheet_make(const struct worksheet_kind *kind, const struct text *file,
                    const char *case_name, const struct worksheet_setup *setup,
                    struct worksheet *worksheet, struct string_list *faults);
