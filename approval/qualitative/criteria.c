#include "approval/qualitative/criteria.h"

#include <stdlib.h>
#include <string.h>

#include "approval/qualitative/summary_words.h"
#include "base/memory.h"

/* A generous figure for how fast the error of an element set grows. */
#define STALE_KM_PER_DAY 1.0

/* The table has them all. */
enum {
    MOST_PASSES_NAMED = 6
};

static enum row_status status_earned(const struct summary_row *row, const char *hex_id,
                                     enum answer qualifies)
{
    if (qualifies != ANSWER_YES)
        return qualifies == ANSWER_NO ? ROW_NOT_QUALIFYING : ROW_NO_ORBIT;
    if (!hex_ids_match(row->hex_id, hex_id))
        return *row->hex_id || !isnan(row->error_km) ? ROW_WRONG_ID : ROW_MISSING;
    if (isnan(row->error_km))
        return ROW_NO_LOCATION;
    return row->error_km <= ACCURACY_LIMIT_KM ? ROW_WITHIN_LIMIT : ROW_BEYOND_LIMIT;
}

void criteria_grade(struct summary_row *row, const struct campaign *campaign)
{
    enum answer qualifies = pass_qualifies(row->cta_deg) ? ANSWER_YES : ANSWER_NO;
    criteria_grade_as(row, campaign, isnan(row->cta_deg) ? ANSWER_UNKNOWN : qualifies);
}

void criteria_grade_as(struct summary_row *row, const struct campaign *campaign,
                       enum answer qualifies)
{
    struct place fix = {row->lat_deg, row->lon_deg, 0};
    if (!isnan(fix.lat_deg + fix.lon_deg))
        row->error_km = earth_distance_m(campaign->place, fix) / 1000;
    row->status = status_earned(row, campaign->hex_id, qualifies);
}

void criteria_limit_span(struct summary *summary)
{
    if (summary->from == UTC_UNKNOWN ||
        summary->campaign->to <= summary->from + CAMPAIGN_LONGEST_SPAN)
        return;
    summary->to = summary->from + CAMPAIGN_LONGEST_SPAN;
    string_list_add(&summary->reasons, "The test needs an end by %s: only %d days are judged.",
                    report_time(summary->to).text, (int)(CAMPAIGN_LONGEST_SPAN / UTC_DAY));
}

void criteria_record_orbits(struct summary *summary, const struct schedule *schedule,
                            const struct orbit_library *orbits)
{
    for (size_t i = 0; i < schedule->predicted.count; i++) {
        uint32_t norad = schedule->predicted.items[i];
        const struct element_set *set = orbit_library_nearest(orbits, norad, summary->from);
        for (; set <= orbit_library_nearest(orbits, norad, summary->to); set++)
            orbit_library_add(&summary->element_sets, set);
    }
}

static int by_tca(const void *left, const void *right)
{
    const struct summary_row *a = left, *b = right;
    return a->tca != b->tca ? (a->tca > b->tca) - (a->tca < b->tca)
                            : strcmp(a->satellite, b->satellite);
}

static void apply_waiver(struct summary *summary, const struct waiver *waiver)
{
    struct summary_row *row = summary_row_to_waive(summary, waiver);
    if (row) {
        row->status = ROW_WAIVED;
        row->waiver = waiver->reason;
        return;
    }
    *LIST_APPEND(&summary->unmatched_waivers) = *waiver;
    struct satellite_name name = row_name(summary->satellite_list, waiver->norad);
    string_list_add(&summary->warnings, "The waiver of %s matches no qualifying %s.",
                    pass_label(name.text, waiver->tca).text, summary_terms(summary).pass);
}

/* No bad fix is left out: a curve too poor to fit is a location that missed, and a table that does
 * not say is taken to list bracketing passes. */
static bool is_bracketed_location(const struct summary_row *row)
{
    bool located = row->status == ROW_WITHIN_LIMIT || row->status == ROW_BEYOND_LIMIT;
    return (located && row->brackets_tca != ANSWER_NO) || row_is_misfit(row);
}

bool criteria_accurate_enough(unsigned accurate, unsigned all)
{
    return 100 * accurate >= ACCURATE_PERCENT_NEEDED * all;
}

static bool stale_orbit_excuses(const struct summary_row *row)
{
    return row->status == ROW_BEYOND_LIMIT &&
           row->error_km <= ACCURACY_LIMIT_KM + STALE_KM_PER_DAY * row->stale_days;
}

bool criteria_is_sure_miss(const struct summary_row *row)
{
    return is_bracketed_location(row) && row->status != ROW_WITHIN_LIMIT &&
           !stale_orbit_excuses(row);
}

static bool has_right_id(const struct summary_row *row)
{
    return row->status == ROW_WITHIN_LIMIT || row->status == ROW_BEYOND_LIMIT ||
           row->status == ROW_NO_LOCATION;
}

static void count_rows(struct summary *summary)
{
    for (size_t i = 0; i < summary->rows.count; i++) {
        const struct summary_row *row = &summary->rows.items[i];
        summary->qualifying += row_counts(row);
        summary->unproven += row->status == ROW_UNPROVEN;
        summary->with_right_id += has_right_id(row);
        summary->within_limit += row->status == ROW_WITHIN_LIMIT;
        summary->bracketed += is_bracketed_location(row);
        summary->bracketed_within_limit +=
            is_bracketed_location(row) && row->status == ROW_WITHIN_LIMIT;
    }
    if (summary->qualifying > 0)
        summary->id_criterion =
            summary->with_right_id == summary->qualifying ? ANSWER_YES : ANSWER_NO;
    if (summary->bracketed > 0)
        summary->location_criterion =
            criteria_accurate_enough(summary->bracketed_within_limit, summary->bracketed)
                ? ANSWER_YES
                : ANSWER_NO;
}

/* When the last of `count` awaited passes will have set; UTC_UNKNOWN if there are fewer. */
static utc_t end_of_awaited(const struct summary *summary, long count)
{
    utc_t end = UTC_UNKNOWN;
    for (size_t i = 0; i < summary->rows.count && count > 0; i++) {
        const struct summary_row *row = &summary->rows.items[i];
        if (row->status == ROW_AWAITED) {
            end = row->set > end ? row->set : end;
            count--;
        }
    }
    return count == 0 ? end : UTC_UNKNOWN;
}

static bool fails_a_check(const struct summary *summary)
{
    return summary_checks_decide(summary) && beacon_checks_failed(summary->checks) != 0;
}

/* Whether the beacon fails even if each unproven row is taken for a good one. */
static bool fails_whatever_the_station(const struct summary *summary)
{
    bool misplaced = !criteria_accurate_enough(summary->bracketed_within_limit + summary->unproven,
                                               summary->bracketed + summary->unproven);
    return summary->id_criterion == ANSWER_NO || (misplaced && !summary->elt_dt) ||
           fails_a_check(summary);
}

static void say_unproven(struct summary *summary)
{
    if (summary->unproven == 0)
        return;
    bool decides = !fails_whatever_the_station(summary);
    string_list_add(decides ? &summary->reasons : &summary->warnings,
                    "The station may be why %u of the %s fell short. %s", summary->unproven,
                    summary_terms(summary).passes,
                    decides ? "Waive them, or test again while it hears reference beacons."
                            : "The beacon fails without them.");
}

static void say_passes_needed(struct summary *summary)
{
    long least = summary->campaign->min_passes, needed = least - (long)summary->qualifying;
    if (fails_whatever_the_station(summary))
        needed -= (long)summary->unproven;
    if (needed <= 0)
        return;
    utc_t enough_at = end_of_awaited(summary, needed);
    string_list_add(&summary->reasons,
                    "The test has %u of the %ld qualifying %s that it needs: %ld more to go%s%s.",
                    summary->qualifying, least, summary_terms(summary).passes, needed,
                    enough_at == UTC_UNKNOWN ? "" : ", due by ", report_time(enough_at).text);
}

/* Whether (b) fails only through errors that stale elements could explain. */
static bool stale_orbits_decide(const struct summary *summary)
{
    unsigned excused = summary->bracketed_within_limit;
    for (size_t i = 0; i < summary->rows.count; i++) {
        const struct summary_row *row = &summary->rows.items[i];
        excused += is_bracketed_location(row) && stale_orbit_excuses(row);
    }
    return summary->location_criterion == ANSWER_NO &&
           criteria_accurate_enough(excused, summary->bracketed);
}

static void say_open_checks(struct summary *summary)
{
    if (!summary_checks_decide(summary) || fails_whatever_the_station(summary))
        return;
    for (size_t i = 0; i < BEACON_CHECK_COUNT; i++) {
        const struct limit_row *row = &summary->checks[i];
        if (row->limit.key && row->outcome == OUTCOME_NOT_MEASURED && !row->optional)
            string_list_add(&summary->reasons, "%s: %s.", row->limit.label, row->remark);
    }
}

static void say_what_is_lacking(struct summary *summary, utc_t now)
{
    if (now != UTC_UNKNOWN && now < summary->campaign->to)
        string_list_add(&summary->reasons, "The test is running until %s.",
                        report_time(summary->campaign->to).text);
    say_unproven(summary);
    say_passes_needed(summary);

    /* No other doubt can save a beacon that has failed (a) or a check. */
    if (summary->id_criterion != ANSWER_YES || fails_a_check(summary))
        return;
    say_open_checks(summary);
    if (summary->elt_dt)
        return;
    if (summary->location_criterion == ANSWER_UNKNOWN)
        string_list_add(&summary->reasons, "Criterion (b) needs a %s.",
                        summary->campaign->method == METHOD_DOA
                            ? "DOA location from a qualifying window"
                            : "Doppler location from a qualifying pass whose bursts bracket TCA");
    if (stale_orbits_decide(summary))
        string_list_add(&summary->reasons, "Criterion (b) needs orbits nearer the test's date: "
                                           "stale ones may be what puts its locations off.");
}

static void say_failed_pass(struct summary *summary, const struct summary_row *row)
{
    struct pass_label label = pass_label(row->satellite, row->tca);
    const char *pass = summary_terms(summary).pass;
    if (*row->hex_id)
        string_list_add(&summary->reasons, "Criterion (a): the %s of %s gave another ID, %s.", pass,
                        label.text, row->hex_id);
    else
        string_list_add(&summary->reasons, "Criterion (a): the %s of %s gave %s.", pass, label.text,
                        row->status == ROW_MISSING ? "nothing" : "no ID");
}

static void say_failures(struct summary *summary)
{
    unsigned failed = 0;
    for (size_t i = 0; i < summary->rows.count; i++) {
        const struct summary_row *row = &summary->rows.items[i];
        if ((row->status == ROW_WRONG_ID || row->status == ROW_MISSING) &&
            ++failed <= MOST_PASSES_NAMED)
            say_failed_pass(summary, row);
    }
    if (failed > MOST_PASSES_NAMED)
        string_list_add(&summary->reasons, "Criterion (a): %u %s in all lack the beacon's ID.",
                        failed, summary_terms(summary).passes);
    if (summary->location_criterion == ANSWER_NO)
        string_list_add(summary->elt_dt ? &summary->warnings : &summary->reasons,
                        "Criterion (b): %u of %u %s locations are within %g km, under %d %%.",
                        summary->bracketed_within_limit, summary->bracketed,
                        summary_terms(summary).method, ACCURACY_LIMIT_KM, ACCURATE_PERCENT_NEEDED);
}

static void say_failed_checks(struct summary *summary)
{
    for (size_t i = 0; i < BEACON_CHECK_COUNT; i++)
        if (beacon_checks_failed(summary->checks) >> i & 1)
            string_list_add(summary_checks_decide(summary) ? &summary->reasons : &summary->warnings,
                            "%s", check_failure(&summary->checks[i]).text);
}

void criteria_conclude(struct summary *summary, const struct string_list *untried, utc_t now)
{
    if (summary->rows.count > 0)
        qsort(summary->rows.items, summary->rows.count, sizeof *summary->rows.items, by_tca);
    for (size_t i = 0; i < summary->campaign->waivers.count; i++)
        apply_waiver(summary, &summary->campaign->waivers.items[i]);
    count_rows(summary);

    say_what_is_lacking(summary, now);
    bool complete = summary->reasons.count == 0;
    say_failures(summary);
    say_failed_checks(summary);
    bool fails = complete && summary->reasons.count > 0;
    for (size_t i = 0; untried && i < untried->count; i++)
        string_list_add(fails ? &summary->warnings : &summary->reasons, "%s", untried->items[i]);
    if (fails || summary->reasons.count == 0)
        summary->verdict = fails ? VERDICT_FAIL : VERDICT_PASS;

    if (summary->verdict == VERDICT_PASS && !summary->elt_dt &&
        !criteria_accurate_enough(summary->within_limit, summary->qualifying))
        string_list_add(&summary->warnings,
                        "The ratio is under %d %%, though criterion (b) is met: (b) leaves out "
                        "%s.",
                        ACCURATE_PERCENT_NEEDED,
                        summary->campaign->method == METHOD_DOA
                            ? "windows with no location"
                            : "passes with no location or with bursts on one side of TCA");
}
