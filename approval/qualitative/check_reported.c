/* Tables and alerts list no bursts, so of the beacon's checks they allow only the encoded position.
 */

#include "approval/qualitative/check_reported.h"

#include <string.h>

#include "approval/qualitative/encoded_position.h"
#include "approval/qualitative/reported.h"
#include "base/memory.h"

/* An MCC may print the position to a tenth of a minute. */
#define PRINTED_STEP_DEG (0.1 / 60)

static bool is_on_grid(double angle_deg, double step_deg)
{
    return fabs(remainder(angle_deg, step_deg)) < PRINTED_STEP_DEG / 2;
}

/* A message whose second field was lost has only a coarse position, in steps of 30, 15, 4 or 2
 * minutes, and nothing but its round numbers says so. */
static double possible_step_deg(const struct reported_fix *fix)
{
    static const double steps_deg[] = {30.0 / 60, 15.0 / 60, 4.0 / 60, 2.0 / 60};
    for (size_t i = 0; i < COUNT_OF(steps_deg); i++)
        if (is_on_grid(fix->encoded_lat_deg, steps_deg[i]) &&
            is_on_grid(fix->encoded_lon_deg, steps_deg[i]))
            return steps_deg[i];
    return PRINTED_STEP_DEG;
}

static bool counts(const struct reported_fix *fix, const struct campaign *campaign)
{
    return hex_ids_match(fix->hex_id, campaign->hex_id) && reported_is_of_the_test(fix, campaign) &&
           !reported_is_waived(fix, campaign);
}

static void check_encoded(struct summary *summary, const struct reported_fix_list *fixes,
                          const struct message *id)
{
    const struct beacon_kind kind = beacon_kind_of_message(id);
    struct limit_row rows[BEACON_CHECK_COUNT];
    checks_start_position_rows(&kind, id->generation, rows);
    struct position_check check = {&rows[CHECK_POSITION_ERROR], summary->campaign->place,
                                   .generation = id->generation};
    bool any = false;
    for (const struct reported_fix *fix = fixes->items; fix < LIST_END(fixes); fix++) {
        if (!fix->has_encoded || !counts(fix, summary->campaign))
            continue;
        any = true;
        position_check_add(&check, (struct place){fix->encoded_lat_deg, fix->encoded_lon_deg, 0},
                           possible_step_deg(fix), false);
    }
    position_check_judge(&check, "the other station gives no full encoded position");
    if (any || kind.elt_dt)
        summary->checks[CHECK_POSITION_ERROR] = *check.row;
}

static void keep_failed_checks(struct summary *summary, const struct earlier_judgement *judged)
{
    for (size_t i = 0; i < BEACON_CHECK_COUNT; i++) {
        if (!strstr(judged->failed_checks, BEACON_CHECK_KEYS[i]))
            continue;
        summary->checks[i] = beacon_check_start(
            i, (struct limit){.unit = "", 0, -INFINITY, INFINITY, "the earlier report"});
        limit_row_settle(&summary->checks[i], OUTCOME_FAIL, "as the earlier report found");
    }
}

/* An ELT(DT) is judged on its schedule. Any other beacon has the two criteria, which these show. */
static void leave_schedule_open(struct summary *summary, const struct summary *own)
{
    struct limit_row *row = &summary->checks[CHECK_BURSTS_HEARD];
    if (!summary->elt_dt) {
        string_list_add(&summary->warnings,
                        "The other station lists no bursts, so the beacon's schedule and the "
                        "completeness of its messages are not checked.");
    } else if (own && own->checks[CHECK_BURSTS_HEARD].limit.key) {
        *row = own->checks[CHECK_BURSTS_HEARD];
        row->optional = false;
    } else {
        *row = beacon_check_start(CHECK_BURSTS_HEARD,
                                  (struct limit){.unit = "%", 0, -INFINITY, INFINITY, OWN_LIMIT});
        limit_row_judge(row, "an ELT(DT) is judged on its schedule, and the other station lists no "
                             "bursts; ask for its burst records, and give them too");
    }
}

void summary_check_reported(struct summary *summary, const struct reported_fix_list *fixes,
                            const struct summary *own)
{
    struct message id;
    if (message_decode(summary->campaign->hex_id, &id) != MESSAGE_ACCEPTED)
        return;
    summary->elt_dt = id.elt_dt;
    bool only_reports =
        fixes->count > 0 && reported_count_from(fixes, FIX_FROM_REPORT) == fixes->count;
    if (!only_reports)
        check_encoded(summary, fixes, &id);
    for (const struct reported_fix *fix = fixes->items; fix < LIST_END(fixes); fix++)
        keep_failed_checks(summary, &fix->judged);
    for (size_t i = 0; own && i < BEACON_CHECK_COUNT; i++) {
        const struct limit_row *ours = &own->checks[i];
        bool is_settled = ours->limit.key && ours->outcome != OUTCOME_NOT_MEASURED;
        if (is_settled && !(beacon_checks_failed(summary->checks) >> i & 1))
            summary->checks[i] = *ours;
    }
    if (summary_checks_decide(summary) && !only_reports &&
        !summary->checks[CHECK_BURSTS_HEARD].limit.key)
        leave_schedule_open(summary, own);
}
