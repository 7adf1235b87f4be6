/* A table is judged on the passes that it lists. The orbits check it, and overrule only a CTA that
 * is clearly wrong: a LUT takes the CTA from its own fix, so a bad fix could drop its own pass. */

#include <stdlib.h>
#include <string.h>

#include "approval/qualitative/check_reported.h"
#include "approval/qualitative/criteria.h"
#include "approval/qualitative/guessed_days.h"
#include "approval/qualitative/judge.h"
#include "approval/qualitative/judge_positions.h"
#include "approval/qualitative/reported.h"
#include "base/memory.h"

/* An alert may give the time of any burst of its pass. */
#define ALERT_TIME_TOLERANCE (12 * UTC_MINUTE)

enum {
    MOST_ROWS_NAMED = 20
};

struct review {
    const struct campaign *campaign;
    const struct constellation *sky;
    const struct reported_fix_list *fixes;
    struct summary *summary;
    struct schedule schedule;
};

/* Rows that are left out for one reason. */
struct rows_left_out {
    size_t count;
    struct text names;
};

static void leave_out(struct rows_left_out *rows, const char *satellite, utc_t tca)
{
    if (rows->count < MOST_ROWS_NAMED)
        text_printf(&rows->names, "%s%s", rows->count ? ", " : "", pass_label(satellite, tca).text);
    else if (rows->count == MOST_ROWS_NAMED)
        text_append(&rows->names, " and more");
    rows->count++;
}

static void say_left_out(struct review *review, struct rows_left_out *rows, const char *reason)
{
    if (rows->count > 0)
        string_list_add(&review->summary->warnings, "Rows left out, as %s: %zu of %zu (%s).",
                        reason, rows->count, review->fixes->count, rows->names.data);
    text_free(&rows->names);
}

static void find_span_and_satellites(struct review *review)
{
    struct summary *summary = review->summary;
    norad_set_add_all(&summary->satellites, &review->campaign->satellites);
    for (size_t i = 0; i < review->fixes->count; i++) {
        const struct reported_fix *fix = &review->fixes->items[i];
        if (!reported_is_of_the_test(fix, review->campaign))
            continue;
        if (fix->norad && review->campaign->method == METHOD_DOPPLER)
            norad_set_add(&summary->satellites, fix->norad);
        if (summary->from == UTC_UNKNOWN || fix->tca < summary->from)
            summary->from = fix->tca;
        if (fix->tca > summary->to)
            summary->to = fix->tca;
    }
}

static void check_cta(struct review *review, struct summary_row *row, const struct pass *pass)
{
    row->rise = pass->rise;
    row->set = pass->set;
    row->predicted_cta_deg = pass->cta_deg;
    if (isnan(row->printed_cta_deg))
        row->cta_deg = pass->cta_deg;
    if (!(fabs(row->printed_cta_deg - pass->cta_deg) > CTA_TOLERANCE_DEG))
        return;
    bool overruled = pass_stale_days(pass) == 0;
    string_list_add(&review->summary->warnings,
                    "%s: the table prints a CTA of %g degrees, but the orbit gives %.2f. The %s "
                    "one is used.",
                    pass_label(row->satellite, row->tca).text, row->printed_cta_deg, pass->cta_deg,
                    overruled ? "recomputed" : "printed");
    if (overruled)
        row->cta_deg = pass->cta_deg;
}

/* `orbit` is -1 when unknown. Passes of unnamed satellites can be minutes apart. */
static struct summary_row *find_row(const struct summary *summary, const char *satellite,
                                    long orbit, utc_t tca)
{
    utc_t within = *satellite ? SAME_TCA_WITHIN : UTC_SECOND;
    for (size_t i = 0; i < summary->rows.count; i++) {
        struct summary_row *row = &summary->rows.items[i];
        if (llabs(row->tca - tca) < within && strcmp(row->satellite, satellite) == 0 &&
            (orbit < 0 || row->orbit < 0 || orbit == row->orbit))
            return row;
    }
    return NULL;
}

/* A pass has one row: the first with the beacon's ID, never the one nearer the truth. NULL when the
 * pass has it already. */
static struct summary_row *place_for(struct review *review, const struct reported_fix *fix,
                                     struct rows_left_out *other_ids)
{
    const char *hex_id = review->campaign->hex_id;
    struct summary_row *earlier = find_row(review->summary, fix->satellite, fix->orbit, fix->tca);
    if (!earlier)
        return LIST_APPEND(&review->summary->rows);
    if (!hex_ids_match(fix->hex_id, hex_id) || !hex_ids_match(earlier->hex_id, hex_id)) {
        leave_out(other_ids, fix->satellite, fix->tca);
        return hex_ids_match(fix->hex_id, hex_id) ? earlier : NULL;
    }
    string_list_add(&review->summary->warnings,
                    "%s: line %lu lists this pass again; the first row counts.",
                    pass_label(fix->satellite, fix->tca).text, fix->line);
    return NULL;
}

static void fill_row(struct review *review, struct summary_row *row, const struct reported_fix *fix,
                     const struct pass *pass)
{
    *row = reported_row(fix);
    if (pass)
        check_cta(review, row, pass);
    else if (norad_set_has(&review->schedule.predicted, fix->norad))
        string_list_add(&review->summary->warnings,
                        "%s: the orbit gives no pass then. Check the satellite, date and time.",
                        pass_label(row->satellite, row->tca).text);
    criteria_grade(row, review->campaign);
    reported_check_row(review->summary, row, fix);
}

static bool lists_the_id(const struct review *review)
{
    for (size_t i = 0; i < review->fixes->count; i++)
        if (hex_ids_match(review->fixes->items[i].hex_id, review->campaign->hex_id))
            return true;
    return false;
}

/* An ID with position bits is not the beacon's, unless that is how the table gives all of them. */
static void add_rows(struct review *review)
{
    const struct campaign *campaign = review->campaign;
    bool ids_as_printed = lists_the_id(review), ids_changed = false;
    struct rows_left_out outside = {0}, unnamed = {0}, other_ids = {0};
    for (size_t i = 0; i < review->fixes->count; i++) {
        const struct reported_fix *fix = &review->fixes->items[i];
        utc_t tolerance = fix->origin == FIX_FROM_ALERT ? ALERT_TIME_TOLERANCE : TCA_TOLERANCE;
        const struct pass *pass = schedule_find(&review->schedule, fix->norad, fix->tca, tolerance);
        if (!reported_is_of_the_test(fix, campaign)) {
            leave_out(campaign_spans(campaign, fix->tca) ? &unnamed : &outside, fix->satellite,
                      fix->tca);
            continue;
        }
        struct reported_fix judged = *fix;
        if (!ids_as_printed && hex_id_parse(fix->hex_id, judged.hex_id))
            ids_changed |= strcmp(fix->hex_id, judged.hex_id) != 0;
        struct summary_row *row = place_for(review, &judged, &other_ids);
        if (row)
            fill_row(review, row, &judged, pass);
    }
    if (ids_changed)
        string_list_add(&review->summary->warnings,
                        "The table's IDs have position bits, which are set to their defaults.");
    say_left_out(review, &outside, "outside the test's span");
    say_left_out(review, &unnamed, "not of the test's satellites");
    say_left_out(review, &other_ids, "they give another ID on a pass that has its row");
}

/* A table says nothing of the time before its first row, or after its last. */
static void say_omitted_passes(struct review *review)
{
    struct summary *summary = review->summary;
    utc_t first = INT64_MAX, last = INT64_MIN;
    for (size_t i = 0; i < summary->rows.count; i++) {
        first = summary->rows.items[i].tca < first ? summary->rows.items[i].tca : first;
        last = summary->rows.items[i].tca > last ? summary->rows.items[i].tca : last;
    }
    for (size_t i = 0; i < review->schedule.passes.count; i++) {
        const struct pass *pass = &review->schedule.passes.items[i];
        struct satellite_name name = satellite_name(review->sky->satellites, pass->norad);
        if (pass_qualifies(pass->cta_deg) && pass->tca >= first && pass->tca <= last &&
            !find_row(summary, name.text, -1, pass->tca))
            string_list_add(&summary->warnings,
                            "%s: the table omits this qualifying pass (CTA %.1f degrees).",
                            pass_label(name.text, pass->tca).text, pass->cta_deg);
    }
}

/* A table can be judged with no orbits at all, and its report then says so. */
static void say_missing_orbits(struct review *review)
{
    if (review->sky->orbits->count == 0)
        return;
    for (size_t i = 0; i < review->schedule.without_orbits.count; i++) {
        struct text cause = {0};
        schedule_explain_missing(&cause, review->sky, review->schedule.without_orbits.items[i],
                                 review->summary->from);
        string_list_add(&review->summary->warnings, "%s, so its rows are taken as printed.",
                        cause.data);
        text_free(&cause);
    }
}

static void say_rows_without_cta(struct summary *summary)
{
    for (size_t i = 0; i < summary->rows.count; i++) {
        const struct summary_row *row = &summary->rows.items[i];
        if (row->status == ROW_NO_ORBIT &&
            !campaign_waives(summary->campaign, row->norad, row->tca)) {
            string_list_add(&summary->reasons,
                            "The table gives no CTA for %s, and there is no orbit to give it.",
                            pass_label(row->satellite, row->tca).text);
            return;
        }
    }
}

/* That is a column left out, which is no fault of the beacon's. */
static void say_if_no_ids(const struct review *review)
{
    for (size_t i = 0; i < review->fixes->count; i++)
        if (*review->fixes->items[i].hex_id)
            return;
    string_list_add(&review->summary->reasons, "The table needs the IDs that the LUT gave.");
}

static void review_passes(struct review *review)
{
    struct summary *summary = review->summary;
    const struct constellation *sky = review->sky;
    if (summary->from != UTC_UNKNOWN && summary->to != UTC_UNKNOWN)
        review->schedule = schedule_predict(sky, &summary->satellites, review->campaign->place,
                                            summary->from - ALERT_TIME_TOLERANCE,
                                            summary->to + ALERT_TIME_TOLERANCE);
    add_rows(review);
    if (!summary->from_alerts)
        say_omitted_passes(review);
    say_missing_orbits(review);
    schedule_warn_of_stale(&review->schedule, sky->satellites, &summary->warnings);
    say_rows_without_cta(summary);
    criteria_record_orbits(summary, &review->schedule, sky->orbits);
    schedule_free(&review->schedule);
}

static void review_windows(struct review *review, utc_t now)
{
    struct summary *summary = review->summary;
    struct reported_fix_list in_span = {0};
    struct rows_left_out outside = {0};
    for (const struct reported_fix *fix = review->fixes->items; fix < LIST_END(review->fixes);
         fix++) {
        if (campaign_spans(review->campaign, fix->tca) && fix->tca <= summary->to)
            *LIST_APPEND(&in_span) = *fix;
        else
            leave_out(&outside, WINDOW_NAME, fix->tca);
    }
    say_left_out(review, &outside, "outside the test's span");
    positions_add_windows(summary, &in_span, now);
    free(in_span.items);
}

static bool settle_span(struct review *review, struct error *error)
{
    struct summary *summary = review->summary;
    find_span_and_satellites(review);
    criteria_limit_span(summary);
    /* The span of a single row is an instant. */
    utc_t to = summary->to == summary->from ? review->campaign->to : summary->to;
    return campaign_check_limits(summary->from, to, review->campaign->min_passes, error);
}

static void conclude(struct review *review, const struct lut_table *table,
                     const struct summary *own, utc_t now)
{
    struct summary *summary = review->summary;
    if (table->refused_rows > 0)
        string_list_add(&summary->reasons,
                        "Rows that could not be read: %zu. Correct them, as any may be a %s.",
                        table->refused_rows, summary_terms(summary).pass);
    if (review->campaign->method == METHOD_DOA)
        review_windows(review, now);
    else
        review_passes(review);
    guessed_days_check(summary, review->sky, review->fixes);
    if (review->fixes->count > 0)
        say_if_no_ids(review);
    summary_check_reported(summary, &table->fixes, own);
    criteria_conclude(summary, NULL, now);
    reported_keep_verdict(summary, review->fixes);
}

bool judge_table(const struct campaign *campaign, const struct constellation *sky,
                 const struct lut_table *table, struct progress progress, struct summary *summary,
                 struct error *error)
{
    *summary =
        (struct summary){campaign, sky->satellites, true, campaign->from, .to = campaign->to};
    size_t alerts = reported_count_from(&table->fixes, FIX_FROM_ALERT);
    summary->from_alerts = alerts > 0 && alerts == table->fixes.count;
    struct reported_fix_list chosen = reported_choose(summary, &table->fixes);
    struct review review = {campaign, sky, &chosen, .summary = summary};
    bool judged = settle_span(&review, error);
    if (judged)
        conclude(&review, table, progress.own, progress.now);
    else
        summary_free(summary);
    free(chosen.items);
    return judged;
}
