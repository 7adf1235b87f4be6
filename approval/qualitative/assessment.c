#include "approval/qualitative/assessment.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

double solution_distance_km(const struct solution *solution, struct place place)
{
    return earth_distance_m(place, (struct place){solution->location.a.lat_deg,
                                                  solution->location.a.lon_deg, 0}) /
           1000;
}

bool solution_overlaps(const struct solution *solution, utc_t from, utc_t to)
{
    return (from == UTC_UNKNOWN || solution->last_burst >= from) &&
           (to == UTC_UNKNOWN || solution->first_burst <= to);
}

/* Of a solution whose clock is ahead, by up to a time zone's lead. */
static bool may_be_of_test(const struct solution *solution, const struct campaign *campaign)
{
    utc_t to = campaign->to == UTC_UNKNOWN ? UTC_UNKNOWN : campaign->to + CLOCKS_DIFFER_AT_MOST;
    return solution->method == campaign->method &&
           hex_ids_match(solution->hex_id, campaign->hex_id) &&
           solution_overlaps(solution, campaign->from, to);
}

/* A log of hours arrives as a simulation of them does. But by a clock that is a minute off, no
 * solution is at the site. */
static bool may_be_ahead(const struct assessment *assessment)
{
    const struct solution_list *own = &assessment->own;
    for (const struct solution *one = own->items; one < LIST_END(own); one++)
        if (solution_distance_km(one, assessment->campaign->place) <= SAME_SITE_WITHIN_KM)
            return false;
    const struct hearing *hearing = assessment->progress.hearing;
    for (size_t i = 0; hearing && i < hearing->bursts.count; i++) {
        const struct burst *record = hearing->bursts.items[i].record;
        if (burst_is_dated_ahead(record) &&
            record->time - record->stored_at <= CLOCKS_DIFFER_AT_MOST)
            return true;
    }
    return false;
}

void assessment_gather(struct assessment *assessment, const struct solution_list *solutions)
{
    const struct campaign *campaign = assessment->campaign;
    assessment->all = solutions;
    for (size_t i = 0; i < solutions->count; i++) {
        const struct solution *solution = &solutions->items[i];
        if (solution->reason == REASON_DATED_AHEAD) {
            assessment->summary->dated_ahead += may_be_of_test(solution, campaign);
            continue;
        }
        if (!solution_overlaps(solution, campaign->from, campaign->to))
            continue;
        if (solution->method != campaign->method) {
            assessment->other_method |= hex_ids_match(solution->hex_id, campaign->hex_id);
        } else if (hex_ids_match(solution->hex_id, campaign->hex_id)) {
            *LIST_APPEND(&assessment->own) = *solution;
            norad_set_add(&assessment->heard, solution->norad);
        } else if (solution->quality != QUALITY_NONE &&
                   solution_distance_km(solution, campaign->place) <= SAME_SITE_WITHIN_KM) {
            *LIST_APPEND(&assessment->others) = *solution;
        }
    }
    assessment->summary->may_be_ahead = may_be_ahead(assessment);
}

void assessment_widen_span(struct assessment *assessment, utc_t from, utc_t to)
{
    struct summary *summary = assessment->summary;
    from = utc_floor(from, UTC_SECOND);
    to = utc_floor(to, UTC_SECOND) + UTC_SECOND;
    if (assessment->campaign->from == UTC_UNKNOWN &&
        (summary->from == UTC_UNKNOWN || from < summary->from))
        summary->from = from;
    if (assessment->campaign->to == UTC_UNKNOWN && to > summary->to)
        summary->to = to;
}

static int by_text(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

/* An ID that was ever heard together with the beacon's is another beacon, such as a reference. */
void assessment_find_neighbours(struct assessment *assessment)
{
    struct string_list *ids = &assessment->neighbours;
    for (size_t i = 0; i < assessment->others.count; i++) {
        const struct solution *other = &assessment->others.items[i];
        for (size_t j = 0; j < assessment->own.count; j++)
            if (assessment->own.items[j].norad == other->norad &&
                solution_overlaps(&assessment->own.items[j], other->first_burst, other->last_burst))
                string_list_add(ids, "%s", other->hex_id);
    }
    if (ids->count > 0)
        qsort(ids->items, ids->count, sizeof *ids->items, by_text);
}

bool assessment_is_neighbour(const struct assessment *assessment, const char *hex_id)
{
    const struct string_list *ids = &assessment->neighbours;
    return ids->count > 0 && bsearch(&hex_id, ids->items, ids->count, sizeof *ids->items, by_text);
}

struct summary_row assessment_row(const struct assessment *assessment, uint32_t norad,
                                  const struct solution *solution)
{
    struct summary_row row = summary_row_unknown();
    row.norad = norad;
    string_copy(row.satellite, sizeof row.satellite,
                row_name(assessment->sky->satellites, norad).text);
    if (!solution)
        return row;
    string_copy(row.hex_id, sizeof row.hex_id, solution->hex_id);
    row.bursts = solution->bursts;
    row.first_burst = solution->first_burst;
    row.calibrated = solution->calibrated;
    row.lat_deg = solution->location.a.lat_deg;
    row.lon_deg = solution->location.a.lon_deg;
    if (solution->quality == QUALITY_NONE)
        row.why_no_location = solution_reason_text(solution->reason);
    row.unfit = solution->reason == REASON_NO_FIT || solution->reason == REASON_INVERTED_SPECTRUM;
    return row;
}

bool assessment_awaits(const struct assessment *assessment, utc_t middle, utc_t end, bool heard)
{
    const struct progress *progress = &assessment->progress;
    if (assessment_lacks_relayed_records(assessment) ||
        (progress->now != UTC_UNKNOWN && end > progress->now))
        return true;
    bool records_stop_short =
        progress->records_until != UTC_UNKNOWN && middle > progress->records_until;
    return !heard && (progress->solving || records_stop_short);
}

void assessment_explain_awaited(const struct assessment *assessment)
{
    struct summary *summary = assessment->summary;
    if (assessment->progress.solving) {
        string_list_add(&summary->reasons, "Bursts of this test are still being solved.");
        return;
    }
    if (assessment_lacks_relayed_records(assessment) ||
        (assessment->progress.now != UTC_UNKNOWN && assessment->progress.now < summary->to))
        return;
    for (size_t i = 0; i < summary->rows.count; i++) {
        const struct summary_row *row = &summary->rows.items[i];
        if (row->status == ROW_AWAITED &&
            !campaign_waives(assessment->campaign, row->norad, row->tca)) {
            string_list_add(&summary->reasons,
                            "The records stop before the %s of %s. Send the rest, or end the "
                            "test to have what is missing count against it.",
                            summary_terms(summary).pass, pass_label(row->satellite, row->tca).text);
            return;
        }
    }
}
