/* The orbits say which passes there were; the solutions only say what each one gave. */

#include <stdlib.h>
#include <string.h>

#include "approval/qualitative/assessment.h"
#include "approval/qualitative/criteria.h"
#include "base/memory.h"

static double distance_km(const struct solution *solution, struct place place)
{
    return earth_distance_m(place, (struct place){solution->location.a.lat_deg,
                                                  solution->location.a.lon_deg, 0}) /
           1000;
}

static bool overlaps(const struct solution *solution, utc_t from, utc_t to)
{
    return (from == UTC_UNKNOWN || solution->last_burst >= from) &&
           (to == UTC_UNKNOWN || solution->first_burst <= to);
}

static bool is_on_pass(const struct solution *solution, const struct pass *pass)
{
    return solution->norad == pass->norad &&
           overlaps(solution, pass->tca - HALF_PASS, pass->tca + HALF_PASS);
}

static void gather_evidence(struct assessment *assessment, const struct solution_list *solutions)
{
    const struct campaign *campaign = assessment->campaign;
    for (size_t i = 0; i < solutions->count; i++) {
        const struct solution *solution = &solutions->items[i];
        if (!overlaps(solution, campaign->from, campaign->to))
            continue;
        if (solution->method != campaign->method) {
            assessment->other_method |= hex_ids_match(solution->hex_id, campaign->hex_id);
        } else if (hex_ids_match(solution->hex_id, campaign->hex_id)) {
            *LIST_APPEND(&assessment->own) = *solution;
            norad_set_add(&assessment->heard, solution->norad);
        } else if (solution->quality != QUALITY_NONE &&
                   distance_km(solution, campaign->place) <= SAME_SITE_WITHIN_KM) {
            *LIST_APPEND(&assessment->others) = *solution;
        }
    }
}

/* Another ID's pass shows that the station was listening to the site, unless the records stop
 * before its TCA, when the beacon may just not have had its turn. */
static bool shows_the_span(const struct assessment *assessment, const struct solution *solution)
{
    return solution->brackets_tca || hex_ids_match(solution->hex_id, assessment->campaign->hex_id);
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

/* Moves the bounds that the campaign leaves open to hold these solutions and, once they are
 * predicted, their whole passes. */
static void span_solutions(struct assessment *assessment, const struct solution_list *solutions)
{
    for (size_t i = 0; i < solutions->count; i++) {
        const struct solution *solution = &solutions->items[i];
        if (!shows_the_span(assessment, solution))
            continue;
        assessment_widen_span(assessment, solution->first_burst, solution->last_burst);
        const struct pass *pass =
            schedule_find(&assessment->schedule, solution->norad, solution->first_burst, HALF_PASS);
        if (pass)
            assessment_widen_span(assessment, pass->rise, pass->set);
    }
}

static void span_evidence(struct assessment *assessment)
{
    span_solutions(assessment, &assessment->own);
    span_solutions(assessment, &assessment->others);
}

static void predict(struct assessment *assessment)
{
    const struct campaign *campaign = assessment->campaign;
    const struct satellite_list *listed = assessment->sky->satellites;
    struct summary *summary = assessment->summary;
    struct norad_set wanted = {0};
    norad_set_add_all(&wanted, &campaign->satellites);
    if (campaign->satellites.count == 0) {
        norad_set_add_in_service(&wanted, listed, summary->from, summary->to);
        for (size_t i = 0; i < assessment->heard.count; i++)
            if (!satellite_find(listed, assessment->heard.items[i]))
                norad_set_add(&wanted, assessment->heard.items[i]);
    }
    assessment->schedule =
        schedule_predict(assessment->sky, &wanted, campaign->place, summary->from - 2 * HALF_PASS,
                         summary->to + 2 * HALF_PASS);
    if (campaign->satellites.count == 0)
        schedule_keep_in_service(&assessment->schedule, listed);
    norad_set_add_all(&summary->satellites, &assessment->schedule.predicted);
    free(wanted.items);
}

/* The test of a simulation can lie in the future, where it has only the time of its data. */
static void follow_the_data(struct assessment *assessment)
{
    utc_t last_burst = UTC_UNKNOWN;
    for (size_t i = 0; i < assessment->own.count; i++)
        if (assessment->own.items[i].last_burst > last_burst)
            last_burst = assessment->own.items[i].last_burst;
    struct progress *progress = &assessment->progress;
    /* Bursts that are ahead by less may come from a source that sends local time. */
    utc_t credible_lead =
        assessment->own.count > 0 && assessment->own.items[0].first_burst < progress->now
            ? CLOCKS_DIFFER_AT_MOST
            : HALF_PASS;
    if (progress->now == UTC_UNKNOWN || last_burst <= progress->now + credible_lead)
        return;
    progress->now = UTC_UNKNOWN;
    if (progress->records_until == UTC_UNKNOWN)
        progress->records_until = last_burst;
}

static const struct solution *own_solution(const struct assessment *assessment,
                                           const struct pass *pass)
{
    /* Of solutions by clocks that disagree, the row shows the first clock's. */
    const struct solution *own = NULL;
    for (size_t i = 0; i < assessment->own.count; i++) {
        const struct solution *solution = &assessment->own.items[i];
        if (is_on_pass(solution, pass) && (!own || (clocks_are_alternative(own->clocks) &&
                                                    !clocks_are_alternative(solution->clocks))))
            own = solution;
    }
    return own;
}

static int by_text(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

/* An ID that was ever heard together with the beacon's is another beacon, such as a reference. */
static void find_neighbours(struct assessment *assessment)
{
    struct string_list *ids = &assessment->neighbours;
    for (size_t i = 0; i < assessment->others.count; i++) {
        const struct solution *other = &assessment->others.items[i];
        for (size_t j = 0; j < assessment->own.count; j++)
            if (assessment->own.items[j].norad == other->norad &&
                overlaps(&assessment->own.items[j], other->first_burst, other->last_burst))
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

static const struct solution *other_id_solution(const struct assessment *assessment,
                                                const struct pass *pass)
{
    struct place place = assessment->campaign->place;
    const struct solution *nearest = NULL;
    for (size_t i = 0; i < assessment->others.count; i++) {
        const struct solution *other = &assessment->others.items[i];
        if (is_on_pass(other, pass) &&
            (!nearest || distance_km(other, place) < distance_km(nearest, place)) &&
            !assessment_is_neighbour(assessment, other->hex_id))
            nearest = other;
    }
    return nearest;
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
    return !heard && (progress->solving ||
                      (progress->records_until != UTC_UNKNOWN && middle > progress->records_until));
}

static void add_pass(struct assessment *assessment, const struct pass *pass)
{
    const struct solution *own = own_solution(assessment, pass);
    bool qualifies = pass_qualifies(pass->cta_deg);
    if (!own && !qualifies)
        return;
    const struct solution *solution = own ? own : other_id_solution(assessment, pass);
    struct summary_row row = assessment_row(assessment, pass->norad, solution);
    if (!pass_is_inside(pass, assessment->summary->from, assessment->summary->to)) {
        if (own && qualifies)
            string_list_add(&assessment->summary->warnings,
                            "The pass of %s is left out: it is only partly inside the test's span.",
                            pass_label(row.satellite, pass->tca).text);
        return;
    }
    row.orbit = pass->orbit;
    row.rise = pass->rise;
    row.tca = pass->tca;
    row.set = pass->set;
    row.cta_deg = pass->cta_deg;
    row.stale_days = pass_stale_days(pass);
    /* By the true TCA: a bad fix has its own wrong, and could leave (b) that way. */
    if (solution)
        row.brackets_tca = solution->first_burst < pass->tca && pass->tca < solution->last_burst
                               ? ANSWER_YES
                               : ANSWER_NO;
    criteria_grade(&row, assessment->campaign);
    if (qualifies && assessment_awaits(assessment, pass->tca, pass->set, own))
        row.status = ROW_AWAITED;
    *LIST_APPEND(&assessment->summary->rows) = row;
}

static void add_unpredicted_passes(struct assessment *assessment)
{
    for (size_t i = 0; i < assessment->own.count; i++) {
        const struct solution *solution = &assessment->own.items[i];
        if (!norad_set_has(&assessment->schedule.without_orbits, solution->norad))
            continue;
        struct summary_row row = assessment_row(assessment, solution->norad, solution);
        row.tca = solution->first_burst + (solution->last_burst - solution->first_burst) / 2;
        criteria_grade(&row, assessment->campaign);
        *LIST_APPEND(&assessment->summary->rows) = row;
    }
}

static void judge_passes(struct assessment *assessment)
{
    for (size_t i = 0; i < assessment->schedule.passes.count; i++)
        add_pass(assessment, &assessment->schedule.passes.items[i]);
    add_unpredicted_passes(assessment);
    criteria_record_orbits(assessment->summary, &assessment->schedule, assessment->sky->orbits);
    assessment_explain(assessment);
}

static void say_if_unheard(const struct assessment *assessment)
{
    struct summary *summary = assessment->summary;
    bool doa = assessment->campaign->method == METHOD_DOA;
    if (assessment_lacks_relayed_records(assessment) && assessment->other_method)
        string_list_add(
            &summary->reasons,
            "The beacon was heard only through %s orbits, whose test has the method %s.",
            doa ? "low" : "medium", SOLUTION_METHOD_NAMES[doa ? METHOD_DOPPLER : METHOD_DOA]);
    else if (assessment_lacks_relayed_records(assessment))
        string_list_add(&summary->reasons,
                        "The beacon's bursts were all heard directly. The test needs records that "
                        "came through the satellites, or another LUT's table.");
    else if (assessment->own.count == 0)
        string_list_add(&summary->warnings, "No satellite has heard the beacon %s.",
                        assessment->campaign->hex_id);
}

static bool judge(struct assessment *assessment, const struct solution_list *solutions,
                  struct error *error)
{
    struct summary *summary = assessment->summary;
    bool doa = assessment->campaign->method == METHOD_DOA;
    if (doa)
        windows_span(assessment);
    else
        span_evidence(assessment);
    criteria_limit_span(summary);
    if (!campaign_check_limits(summary->from, summary->to, assessment->campaign->min_passes, error))
        return false;
    say_if_unheard(assessment);
    if (summary->from != UTC_UNKNOWN && summary->to != UTC_UNKNOWN) {
        follow_the_data(assessment);
        find_neighbours(assessment);
        if (doa) {
            windows_judge(assessment, solutions);
        } else {
            predict(assessment);
            span_evidence(assessment);
            judge_passes(assessment);
        }
    }
    criteria_conclude(summary, assessment->progress.now);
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
    gather_evidence(&assessment, solutions);
    bool judged = judge(&assessment, solutions, error);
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
