/* Every pass that is in any doubt is taken for a good one, so a test that is called lost is lost.
 */

#include "approval/qualitative/outlook.h"

#include <stdio.h>

#include "approval/qualitative/criteria.h"
#include "approval/qualitative/summary_words.h"
#include "base/memory.h"

struct prospect {
    const struct summary *summary;
    const struct burst_list *records; /* NULL to take it that no more will come of the past */
    utc_t now;
    struct outlook *outlook;
};

/* A satellite stores what it hears, and files come in any order. A row's records are in once its
 * satellite has delivered some from both sides of it. A radio's records name no satellite. */
static bool has_its_records(const struct prospect *prospect, const struct summary_row *row)
{
    const struct burst_list *records = prospect->records;
    if (!records || prospect->summary->from_table)
        return true;
    bool any_satellite = row->norad == 0 || prospect->summary->proof.own_radio;
    utc_t middle = row->norad ? row->tca : row->tca + TEST_WINDOW / 2;
    bool before = false, after = false;
    for (size_t i = 0; i < records->count && !(before && after); i++) {
        const struct burst *record = &records->items[i];
        if (record->path == BURST_PATH_DIRECT || !(any_satellite || record->norad == row->norad))
            continue;
        before |= record->time < middle;
        after |= record->time > middle;
    }
    return before && after;
}

static bool lacks_an_id(const struct prospect *prospect)
{
    const struct summary *summary = prospect->summary;
    for (const struct summary_row *row = summary->rows.items; row < LIST_END(&summary->rows);
         row++) {
        if ((row->status == ROW_MISSING || row->status == ROW_WRONG_ID) &&
            has_its_records(prospect, row)) {
            snprintf(prospect->outlook->reason, sizeof prospect->outlook->reason,
                     "Criterion (a): the %s of %s did not give the beacon's ID.",
                     summary_terms(summary).pass, pass_label(row->satellite, row->tca).text);
            return true;
        }
    }
    return false;
}

static bool is_running(const struct prospect *prospect)
{
    return prospect->now < prospect->summary->campaign->to;
}

static bool may_yet_count(const struct prospect *prospect, const struct summary_row *row)
{
    if (row->status == ROW_WAIVED)
        return false;
    return row->status != ROW_NOT_QUALIFYING || row->set > prospect->now;
}

/* A table lists no passes that are still to come, so only its verdict tells. */
static bool misses_too_often(const struct prospect *prospect)
{
    const struct summary *summary = prospect->summary;
    if (summary->elt_dt || summary->from_table)
        return false;
    /* Newer orbits can bring in a pass at the edge of the range. */
    unsigned at_best = is_running(prospect) ? 1 : 0, misses = 0;
    for (const struct summary_row *row = summary->rows.items; row < LIST_END(&summary->rows);
         row++) {
        if (criteria_is_sure_miss(row) && has_its_records(prospect, row))
            misses++;
        else
            at_best += may_yet_count(prospect, row);
    }
    if (criteria_accurate_enough(at_best, at_best + misses))
        return false;
    snprintf(prospect->outlook->reason, sizeof prospect->outlook->reason,
             "Criterion (b): %u locations are not within %g km, and the other %s cannot bring the "
             "share to %d %%.",
             misses, ACCURACY_LIMIT_KM, summary_terms(summary).passes, ACCURATE_PERCENT_NEEDED);
    return true;
}

/* Later bursts can mend a share, a median or a missing acknowledgement. In the second generation
 * the position's check is a share too. */
static bool fails_a_check_for_good(const struct prospect *prospect)
{
    const struct summary *summary = prospect->summary;
    struct message id = {0};
    message_decode(summary->campaign->hex_id, &id);
    unsigned lasting = 1U << CHECK_FIRST_FIX;
    if (id.generation == 1)
        lasting |= 1U << CHECK_POSITION_ERROR;
    unsigned failed = summary_checks_decide(summary) ? beacon_checks_failed(summary->checks) : 0;
    for (enum beacon_check check = 0; check < BEACON_CHECK_COUNT; check++) {
        if ((failed & lasting) >> check & 1) {
            string_copy(prospect->outlook->reason, sizeof prospect->outlook->reason,
                        check_failure(&summary->checks[check]).text);
            return true;
        }
    }
    return false;
}

static bool has_failed(const struct prospect *prospect)
{
    const struct summary *summary = prospect->summary;
    if (summary->verdict != VERDICT_FAIL)
        return false;
    for (const struct summary_row *row = summary->rows.items; row < LIST_END(&summary->rows); row++)
        if (row_counts(row) && !has_its_records(prospect, row))
            return false;
    string_copy(prospect->outlook->reason, sizeof prospect->outlook->reason,
                summary->reasons.count > 0 ? summary->reasons.items[0] : "Its verdict is FAIL.");
    return true;
}

/* A test with no qualifying pass at all more likely lacks its orbits. */
static bool ended_too_soon(const struct prospect *prospect)
{
    const struct summary *summary = prospect->summary;
    if (prospect->records || is_running(prospect) || summary->from_table ||
        summary->qualifying == 0)
        return false;
    long at_best = 0;
    for (const struct summary_row *row = summary->rows.items; row < LIST_END(&summary->rows); row++)
        at_best += may_yet_count(prospect, row);
    if (at_best >= summary->campaign->min_passes)
        return false;
    snprintf(prospect->outlook->reason, sizeof prospect->outlook->reason,
             "It has ended with at most %ld of the %ld qualifying %s that it needs.", at_best,
             summary->campaign->min_passes, summary_terms(summary).passes);
    return true;
}

static bool is_lost(const struct prospect *prospect)
{
    return lacks_an_id(prospect) || fails_a_check_for_good(prospect) ||
           misses_too_often(prospect) || has_failed(prospect) || ended_too_soon(prospect);
}

struct outlook outlook_of(const struct summary *summary, const struct burst_list *records,
                          utc_t now)
{
    struct outlook outlook = {HOPE_REMAINS, ""};
    if (summary->verdict == VERDICT_PASS || summary->dated_ahead > 0 || summary->may_be_ahead)
        return outlook;
    if (is_lost(&(struct prospect){summary, records, now, &outlook}))
        outlook.hope = HOPE_NONE;
    else if (is_lost(&(struct prospect){summary, NULL, now, &outlook}))
        outlook.hope = HOPE_IN_LATE_RECORDS;
    return outlook;
}
