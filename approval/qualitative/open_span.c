#include "approval/qualitative/open_span.h"

#include "base/memory.h"

/* Those with their TCA from `from` to `to` that are no part of the test. */
static unsigned count_passes(const struct assessment *assessment, utc_t from, utc_t to)
{
    const struct summary *summary = assessment->summary;
    struct schedule schedule = schedule_predict(assessment->sky, &assessment->schedule.predicted,
                                                assessment->campaign->place, from, to);
    if (assessment->campaign->satellites.count == 0)
        pass_list_keep_in_service(&schedule.passes, assessment->sky->satellites);
    unsigned count = 0;
    for (const struct pass *pass = schedule.passes.items; pass < LIST_END(&schedule.passes); pass++)
        count += pass_qualifies(pass->cta_deg) && !pass_is_inside(pass, summary->from, summary->to);
    schedule_free(&schedule);
    return count;
}

static unsigned count_chances(const struct assessment *assessment, utc_t from, utc_t to)
{
    if (to <= from)
        return 0;
    return assessment->campaign->method == METHOD_DOA ? (unsigned)((to - from) / TEST_WINDOW)
                                                      : count_passes(assessment, from, to);
}

/* When other beacons were first and last heard, as far as a test could reach. */
static void find_records(const struct assessment *assessment, utc_t *first, utc_t *last)
{
    const struct hearing *hearing = assessment->progress.hearing;
    const struct summary *summary = assessment->summary;
    *first = summary->from;
    *last = summary->to;
    for (size_t i = 0; i < hearing->listening.count; i++) {
        const struct listening *one = &hearing->listening.items[i];
        if (one->from < *first && one->from >= summary->to - CAMPAIGN_LONGEST_SPAN)
            *first = one->from;
        if (one->to > *last && one->to <= summary->from + CAMPAIGN_LONGEST_SPAN)
            *last = one->to;
    }
}

void assessment_question_span(const struct assessment *assessment, struct string_list *untried)
{
    if (!assessment->progress.hearing)
        return;
    const struct summary *summary = assessment->summary;
    bool doa = assessment->campaign->method == METHOD_DOA;
    utc_t first, last;
    find_records(assessment, &first, &last);
    unsigned before = count_chances(assessment, first, summary->from);
    unsigned after = count_chances(assessment, summary->to, last);
    const char *chances = doa ? "Windows" : "Qualifying passes";
    if (before > 0)
        string_list_add(untried,
                        "The records begin at %s, before the beacon's. %s without it: %u. Give the "
                        "test's start, to say whether it was switched on late or failed to send.",
                        report_time(first).text, chances, before);
    if (after > 0)
        string_list_add(untried,
                        "The records go on until %s, after the beacon's. %s without it: %u. Give "
                        "the test's end, to say whether it was switched off or died.",
                        report_time(last).text, chances, after);
}
