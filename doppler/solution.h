#pragma once

/* What one low-orbit pass, or one window of medium-orbit copies, says of one beacon. Unknown
 * numbers are NaN. */

#include "base/error.h"
#include "base/utc.h"
#include "doppler/clocks.h"
#include "doppler/doa.h"
#include "doppler/location.h"
#include "protocols/burst_tally.h"
#include "protocols/message.h"

/* A beacon event is a run of one beacon's bursts at one satellite with no silence this long. */
#define EVENT_GAP (20 * UTC_MINUTE)

/* A reference beacon's event is on a beacon's pass when the two come this close in time. */
#define SAME_PASS_WITHIN (EVENT_GAP / 2)

/* Of a low orbit. A second of error in the clock moves a Doppler position this far. */
#define GROUND_SPEED_KM_PER_S 6.6

/* A position is marginal when a stated doubt of its times can move it further than this. */
#define TIME_IN_DOUBT_KM 1.0

enum solution_method {
    METHOD_DOPPLER,
    METHOD_DOA, /* differences of arrival */
};

/* By method; ends with NULL. */
extern const char *const SOLUTION_METHOD_NAMES[];

bool solution_method_parse(const char *name, enum solution_method *method, struct error *error);

enum solution_quality {
    QUALITY_NONE,
    QUALITY_MARGINAL,
    QUALITY_NOMINAL,
};

/* Why a solution is not nominal. The store keeps these by name. */
enum solution_reason {
    REASON_NONE,
    REASON_NO_FREQUENCIES,
    REASON_TOO_FEW_BURSTS,
    REASON_NO_ORBIT,
    REASON_INVERTED_SPECTRUM,
    REASON_NO_FIT,
    REASON_THREE_BURSTS,
    REASON_ONE_SIDED,
    REASON_UNCHECKED,
    REASON_NEAR_GROUND_TRACK,
    REASON_FAR_FROM_GROUND_TRACK,
    REASON_ELEMENTS_UNUSABLE,
    REASON_CLOCKS_DISAGREE,
    REASON_ONE_SATELLITE,
    REASON_TWO_SATELLITES,
    REASON_SECOND_PLACE,
    REASON_POOR_GEOMETRY,
    REASON_MOVING_OR_WILD,
    REASON_STATION_ASTRAY,
    REASON_TWO_PLACES,
    REASON_TIME_IN_DOUBT,
    REASON_DATED_AHEAD,
    REASON_CLOCK_OFF,
    REASON_COUNT,
};

struct solution_point {
    utc_t time;
    double frequency_hz;
    double residual_hz; /* measured less fitted, for A */
    bool used;
};

struct solution {
    char hex_id[HEX_ID_SIZE]; /* empty for a bare curve */
    enum solution_method method;
    uint32_t norad;  /* 0 for DOA */
    struct doa *doa; /* owned; NULL for Doppler. A DOA solution has no TCA, drift or points */
    utc_t first_burst, last_burst;
    unsigned bursts; /* a burst that several stations report counts once */
    unsigned bursts_used;
    enum solution_quality quality;
    enum solution_reason reason;
    struct clocks *clocks; /* owned; NULL for one source without a name */

    /* The span of all the reports that had a say in it, by their own clocks. It is not stored. */
    utc_t reported_from, reported_to;

    double time_doubt_s;  /* the most that the times of its points may be off. It is not stored */
    bool dated_ahead;     /* it is timed by a clock that is ahead of the station's. Nor is this */
    bool came_on_time;    /* its freshest report came within a minute of its date. Nor is this */
    double clock_error_s; /* how far off other passes show its only source to be. Nor is this */

    /* The rest is unknown for QUALITY_NONE. */
    utc_t tca;
    double cta_deg;
    bool brackets_tca;
    double carrier_hz;
    double drift_hz_per_min;
    double residual_hz;
    bool warming_up;
    bool processed_data; /* it rests on the unverified layout of a satellite's processed data */
    bool calibrated;
    char rejected_reference[HEX_ID_SIZE]; /* one that disagreed grossly, or empty */
    utc_t elements_epoch;
    struct location location;

    struct solution_point *points; /* owned; the bursts that have a frequency, in time order */
    size_t point_count;
};

struct solution_list {
    struct solution *items;
    size_t count;
    size_t capacity;
};

/* Of quality none, with every number unknown. */
struct solution solution_unknown(void);

/* Its TCA or, where it has none, its first burst. */
utc_t solution_time(const struct solution *solution);

void solution_free(struct solution *solution);
void solution_list_free(struct solution_list *list);

/* "nominal"; "too_few_bursts", or "" for REASON_NONE. */
const char *solution_quality_name(enum solution_quality quality);
const char *solution_reason_name(enum solution_reason reason);

/* The same as words for people: "bursts on one side of TCA". */
const char *solution_reason_text(enum solution_reason reason);
