/* Judges a test on this station's solutions, by passes or by windows. */

#include <stdlib.h>

#include "approval/qualitative/check_messages.h"
#include "approval/qualitative/check_schedule.h"
#include "approval/qualitative/clock_faults.h"
#include "approval/qualitative/criteria.h"
#include "approval/qualitative/judge_passes.h"
#include "approval/qualitative/judge_windows.h"
#include "approval/qualitative/open_span.h"
#include "approval/qualitative/station_proof.h"

/* The test of a simulation can lie in the future, where it has only the time of its data. */
static void follow_the_data(struct assessment *assessment)
{
    utc_t last_burst = UTC_UNKNOWN;
    for (size_t i = 0; i < assessment->own.count; i++)
        if (assessment->own.items[i].last_burst > last_burst)
            last_burst = assessment->own.items[i].last_burst;
    struct progress *progress = &assessment->progress;
    /* Bursts that are ahead by less may come from a source that sends local time. */
    bool has_begun =
        assessment->own.count > 0 && assessment->own.items[0].first_burst < progress->now;
    utc_t credible_lead = has_begun ? CLOCKS_DIFFER_AT_MOST : HALF_PASS;
    if (progress->now == UTC_UNKNOWN || last_burst <= progress->now + credible_lead)
        return;
    progress->now = UTC_UNKNOWN;
    if (progress->records_until == UTC_UNKNOWN)
        progress->records_until = last_burst;
}

static void say_if_unheard(const struct assessment *assessment)
{
    struct summary *summary = assessment->summary;
    bool doa = assessment->campaign->method == METHOD_DOA;
    const struct hearing *hearing = assessment->progress.hearing;
    if (assessment_lacks_relayed_records(assessment) && assessment->other_method)
        string_list_add(
            &summary->reasons,
            "The beacon was heard only through %s orbits, whose test has the method %s.",
            doa ? "low" : "medium", SOLUTION_METHOD_NAMES[doa ? METHOD_DOPPLER : METHOD_DOA]);
    else if (assessment_lacks_relayed_records(assessment))
        string_list_add(&summary->reasons,
                        "The beacon's bursts were all heard directly. The test needs records that "
                        "came through the satellites, or another LUT's table.");
    else if (assessment->own.count == 0 && hearing && hearing->own_radio &&
             hearing->bursts.count > 0)
        string_list_add(&summary->warnings,
                        "The beacon was heard, but no satellites fit its records. Check the "
                        "orbits, and the station's place and clock.");
    else if (assessment->own.count == 0)
        string_list_add(&summary->warnings, "No satellite has heard the beacon %s.",
                        assessment->campaign->hex_id);
}

static bool judge(struct assessment *assessment, struct error *error)
{
    struct summary *summary = assessment->summary;
    bool doa = assessment->campaign->method == METHOD_DOA;
    const struct hearing *hearing = assessment->progress.hearing;
    bool heard = hearing && hearing->bursts.count > 0;
    summary->elt_dt = heard && hearing->bursts.items->record->message.elt_dt;
    if (doa)
        windows_span(assessment);
    else
        passes_span(assessment);
    criteria_limit_span(summary);
    if (!campaign_check_limits(summary->from, summary->to, assessment->campaign->min_passes, error))
        return false;
    say_if_unheard(assessment);
    struct string_list untried = {0};
    if (summary->from != UTC_UNKNOWN && summary->to != UTC_UNKNOWN) {
        follow_the_data(assessment);
        assessment_find_neighbours(assessment);
        if (doa)
            windows_judge(assessment);
        else
            passes_judge(assessment);
        assessment_question_span(assessment, &untried);
    }
    if (heard) {
        assessment_check_messages(assessment);
        assessment_check_schedule(assessment);
    }
    assessment_state_proof(assessment);
    criteria_conclude(summary, &untried, assessment->progress.now);
    string_list_free(&untried);
    summary_allow_for_clock_ahead(summary);
    return true;
}

static void warn_of_processed_data(const struct assessment *assessment)
{
    size_t count = 0;
    for (size_t i = 0; i < assessment->own.count; i++)
        count += assessment->own.items[i].processed_data;
    if (count > 0)
        string_list_add(&assessment->summary->warnings,
                        "Solutions that rest on processed data, whose layout is unverified on a "
                        "real frame: %zu.",
                        count);
}

static void warn_of_station(const struct assessment *assessment)
{
    size_t count = 0;
    for (size_t i = 0; i < assessment->own.count; i++)
        count += assessment->own.items[i].reason == REASON_STATION_ASTRAY;
    if (count > 0)
        string_list_add(&assessment->summary->warnings,
                        "Solutions in which the station's place or clock seems wrong: %zu.", count);
}

bool judge_solutions(const struct campaign *campaign, const struct constellation *sky,
                     const struct solution_list *solutions, struct progress progress,
                     struct summary *summary, struct error *error)
{
    *summary = (struct summary){campaign, sky->satellites, .from = campaign->from, campaign->to};
    struct assessment assessment = {campaign, sky, progress, .summary = summary};
    /* A test whose end comes from the evidence has ended. */
    if (campaign->to == UTC_UNKNOWN)
        assessment.progress.now = UTC_UNKNOWN;
    assessment_gather(&assessment, solutions);
    bool judged = judge(&assessment, error);
    warn_of_processed_data(&assessment);
    warn_of_station(&assessment);
    free(assessment.own.items);
    free(assessment.others.items);
    free(assessment.heard.items);
    string_list_free(&assessment.neighbours);
    schedule_free(&assessment.schedule);
    if (!judged)
        summary_free(summary);
    return judged;
}
