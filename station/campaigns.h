#pragma once

/* Judges a stored campaign on what the store holds. */

#include "approval/qualitative/summary.h"
#include "protocols/burst.h"
#include "sql/store/campaigns.h"
#include "station/station.h"

enum judgement {
    JUDGED,
    JUDGEMENT_TOO_EARLY, /* it is ending, and some of its bursts are not solved yet */
    JUDGEMENT_FAILED,    /* the error says why */
};

struct judged_campaign {
    struct summary summary;
    struct solution_list solutions; /* of this station, as the campaign had them solved */
    struct burst_list records;      /* that the summary rests on, of any beacons */
    bool solving;                   /* some of its bursts are not solved yet */
};

void judged_campaign_free(struct judged_campaign *judged);

/* When the campaign is `ending`, no more records are awaited. After JUDGED, the caller releases
 * `judged`. */
enum judgement station_judge_campaign(struct station *station, struct db *db,
                                      const struct stored_campaign *stored, bool ending,
                                      struct judged_campaign *judged, struct error *error);
