#pragma once

/* The outcome of a qualitative test: what Appendix A to Annex F of C/S T.007 reports. Unknown
 * numbers are NaN. */

#include "approval/qualitative/beacon_checks.h"
#include "approval/qualitative/campaign.h"
#include "approval/report/facts.h"
#include "approval/verdict.h"

#define ACCURACY_LIMIT_KM 5.0

enum {
    ACCURATE_PERCENT_NEEDED = 80
};

enum answer {
    ANSWER_UNKNOWN,
    ANSWER_NO,
    ANSWER_YES,
};

enum row_status {
    /* Qualifying passes, which count. */
    ROW_WITHIN_LIMIT,
    ROW_BEYOND_LIMIT,
    ROW_NO_LOCATION, /* the right ID, and no Doppler position */
    ROW_WRONG_ID,
    ROW_MISSING,

    /* The rest. */
    ROW_AWAITED,  /* it will qualify, and its bursts are still to come */
    ROW_UNPROVEN, /* it falls short, and the station may be why */
    ROW_WAIVED,
    ROW_NOT_QUALIFYING,
    ROW_NO_ORBIT, /* whether it qualifies cannot be told */
};

/* One pass, or one window. A window has no satellite, orbit or CTA, and its `tca` is its start. */
struct summary_row {
    enum row_status status;
    char satellite[32];
    uint32_t norad;
    long orbit; /* -1 when unknown */
    utc_t rise, tca, set;
    double cta_deg;
    unsigned in_view;         /* of the test's satellites, above 5 degrees all through a window */
    unsigned satellites_used; /* in its solution, which takes lower ones too */
    double stale_days;        /* the age of the elements that it was solved with, if stale; or 0 */

    /* What the LUT made of it. */
    char hex_id[HEX_ID_SIZE];
    unsigned bursts; /* 0 when unknown */
    utc_t first_burst;
    enum answer brackets_tca;
    double lat_deg, lon_deg;     /* solution A */
    double error_km;             /* always from the two positions */
    const char *why_no_location; /* a static string, or NULL */
    bool calibrated;             /* by reference beacons */
    bool unfit;                  /* it had enough frequencies, and no place fits them */

    /* With the station's own radio. */
    bool hidden_from_station;  /* a window's satellites were not above the station too */
    const char *station_doubt; /* why the row is unproven: a static string, or NULL */
    enum row_status status_if_proved;

    /* Of a row of another LUT's table. */
    double printed_error_km, printed_cta_deg, predicted_cta_deg;

    const char *waiver; /* the reason, in the campaign; or NULL */
    const char *remark; /* as a report that was read back has it; or NULL */
};

/* Which report this is. */
struct report_issue {
    int64_t number;         /* of the campaign; 0 for none */
    bool closed;            /* final, and no draft */
    utc_t time;             /* 0 when it is not issued */
    const char *station;    /* for a campaign that names none; or NULL */
    double solved_height_m; /* of locations from burst records */
};

/* What shows that the station's own radio worked during the test. */
struct summary_proof {
    bool own_radio; /* without one the rest is unset */
    struct place place;
    double listening_share; /* of the time of the passes or windows, with other beacons heard */
    unsigned locations, calibrated;
    enum answer ready;    /* by its check; unknown when it heard no reference */
    struct facts checked; /* what that found */
    bool read_back;       /* from a report, so `checked` has all of its facts */
};

/* Borrows its campaign and the list of satellites. */
struct summary {
    const struct campaign *campaign;
    const struct satellite_list *satellite_list;
    bool from_table;
    utc_t from, to; /* UTC_UNKNOWN when neither the campaign nor the evidence gives one */
    struct norad_set satellites;
    struct orbit_library element_sets; /* those that it used */
    struct {
        struct summary_row *items;
        size_t count;
        size_t capacity;
    } rows;           /* in order of TCA */
    bool from_alerts; /* the table is all an MCC's alerts, whose gaps say nothing */
    struct {
        struct summary_row *items;
        size_t count;
        size_t capacity;
        enum verdict verdict;
    } own; /* beside a table: the test on this station's solutions, if it has any */

    unsigned qualifying;
    unsigned with_right_id;
    unsigned within_limit;
    unsigned bracketed; /* Doppler locations that criterion (b) counts */
    unsigned bracketed_within_limit;
    unsigned unproven;
    unsigned dated_ahead; /* passes or windows that a clock that is ahead has left unlocated */
    bool may_be_ahead; /* bursts came before their dates, and no solution bears those dates out */
    enum answer id_criterion, location_criterion;
    struct limit_row checks[BEACON_CHECK_COUNT]; /* one that does not apply has no key */
    bool elt_dt; /* it is judged by its messages, so criterion (b) does not decide */
    struct summary_proof proof;
    enum verdict verdict;
    struct string_list reasons; /* why it is not PASS */
    struct string_list warnings;
    struct string_list notes; /* on how the bursts were solved; no part of the report */
    struct {
        struct waiver *items;
        size_t count;
        size_t capacity;
    } unmatched_waivers;
    struct report_issue issue;
};

/* What a test's method calls things. */
struct test_terms {
    const char *pass, *passes; /* or "window" and "windows" */
    const char *method;        /* "Doppler" or "DOA" */
};

struct test_terms summary_terms(const struct summary *summary);

void summary_free(struct summary *summary);

/* The Doppler test has two published criteria, and its checks only stand beside the verdict. */
static inline bool summary_checks_decide(const struct summary *summary)
{
    return summary->campaign->method == METHOD_DOA || summary->elt_dt;
}

/* Another station's DOA positions do not say which satellites were in view. */
static inline bool summary_of_others_windows(const struct summary *summary)
{
    return summary->from_table && summary->campaign->method == METHOD_DOA;
}

/* The form's ratio: solutions within the limit, of all qualifying passes. */
double summary_ratio_percent(const struct summary *summary);

/* The row that the waiver names; NULL when there is none, or it does not qualify. */
struct summary_row *summary_row_to_waive(const struct summary *summary,
                                         const struct waiver *waiver);

/* A pass that gave nothing, and of which nothing else is known. */
struct summary_row summary_row_unknown(void);

static inline bool row_counts(const struct summary_row *row)
{
    return row->status <= ROW_MISSING;
}

/* Unknown without a location of this station's. */
static inline enum answer row_calibration(const struct summary_row *row)
{
    if (row->first_burst == UTC_UNKNOWN || isnan(row->lat_deg))
        return ANSWER_UNKNOWN;
    return row->calibrated ? ANSWER_YES : ANSWER_NO;
}

/* A curve too poor to fit, which is a location that missed. */
static inline bool row_is_misfit(const struct summary_row *row)
{
    return row->status == ROW_NO_LOCATION && row->unfit && row->brackets_tca != ANSWER_NO;
}

/* "within_5km" */
const char *row_status_name(enum row_status status);

/* How reports name a pass, "S10 at 2009-07-01 00:59", or a window, "2023-08-17 09:30". */
struct pass_label {
    char text[64];
};

struct pass_label pass_label(const char *satellite, utc_t tca);
