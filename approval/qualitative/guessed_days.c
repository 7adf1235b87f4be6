#include "approval/qualitative/guessed_days.h"

#include <stdlib.h>
#include <string.h>

#include "approval/qualitative/reported.h"
#include "base/memory.h"

/* Two stations' solutions of one pass agree within these. */
#define SAME_PASS_TCA (2 * UTC_MINUTE)
#define SAME_PASS_CTA_DEG 1.0

enum {
    MOST_LOST_DAYS = 14
};

enum orbit_answer {
    ORBIT_UNKNOWN,
    ORBIT_NO_PASS,
    ORBIT_OTHER_CTA,
    ORBIT_FITS,
};

static enum orbit_answer ask_orbit(const struct constellation *sky, struct place place,
                                   const struct reported_fix *fix, utc_t tca)
{
    struct norad_set satellite = {0};
    norad_set_add(&satellite, fix->norad);
    struct schedule schedule =
        schedule_predict(sky, &satellite, place, tca - TCA_TOLERANCE, tca + TCA_TOLERANCE);
    const struct pass *pass = schedule_find(&schedule, fix->norad, tca, TCA_TOLERANCE);
    enum orbit_answer answer = schedule.predicted.count > 0 ? ORBIT_NO_PASS : ORBIT_UNKNOWN;
    if (pass)
        answer =
            fabs(fix->cta_deg - pass->cta_deg) > CTA_TOLERANCE_DEG ? ORBIT_OTHER_CTA : ORBIT_FITS;
    schedule_free(&schedule);
    free(satellite.items);
    return answer;
}

/* The first later day that the orbit bears out best; UTC_UNKNOWN if none does better. */
static utc_t find_better_day(const struct constellation *sky, struct place place,
                             const struct reported_fix *fix, enum orbit_answer best)
{
    utc_t found = UTC_UNKNOWN;
    for (int days = 1; days <= MOST_LOST_DAYS && best != ORBIT_FITS; days++) {
        enum orbit_answer answer = ask_orbit(sky, place, fix, fix->tca + days * UTC_DAY);
        if (answer > best) {
            best = answer;
            found = fix->tca + days * UTC_DAY;
        }
    }
    return found;
}

static bool may_be_the_beacons(const struct reported_fix *fix, const struct campaign *campaign)
{
    return hex_ids_match(fix->hex_id, campaign->hex_id) || isnan(fix->lat_deg) ||
           reported_is_at_site(fix, campaign);
}

/* Whether they would count as one pass and may be two, or as two and may be one. */
static bool may_be_miscounted(const struct reported_fix *fix, const struct reported_fix *other)
{
    if (!*fix->satellite || strcmp(fix->satellite, other->satellite) != 0)
        return false;
    utc_t later = other->tca - fix->tca;
    bool are_numbered = fix->orbit >= 0 && other->orbit >= 0;
    bool are_alike = llabs(later - utc_floor(later + UTC_DAY / 2, UTC_DAY)) <= SAME_PASS_TCA &&
                     !(fabs(fix->cta_deg - other->cta_deg) > SAME_PASS_CTA_DEG);
    if (llabs(later) < SAME_TCA_WITHIN)
        return !are_numbered && !are_alike;
    return later > 0 && are_alike && !other->day_is_guessed;
}

static bool lists_pass(const struct reported_fix_list *passes, const struct reported_fix *fix)
{
    for (const struct reported_fix *pass = passes->items; pass < LIST_END(passes); pass++)
        if (llabs(pass->tca - fix->tca) < SAME_TCA_WITHIN &&
            pass->day_is_guessed == fix->day_is_guessed &&
            strcmp(pass->satellite, fix->satellite) == 0)
            return true;
    return false;
}

/* Each pass's first row with a date, and its first without. The span bounds their number, however
 * often a table repeats them. */
static struct reported_fix_list list_passes(const struct reported_fix_list *fixes,
                                            const struct campaign *campaign)
{
    struct reported_fix_list passes = {0};
    for (const struct reported_fix *fix = fixes->items; fix < LIST_END(fixes); fix++)
        if (campaign_spans(campaign, fix->tca) && may_be_the_beacons(fix, campaign) &&
            !lists_pass(&passes, fix))
            *LIST_APPEND(&passes) = *fix;
    return passes;
}

static bool spans_time_of_day(const struct campaign *campaign, utc_t time)
{
    return campaign->from == UTC_UNKNOWN ||
           campaign_spans(campaign, time - utc_floor(time - campaign->from, UTC_DAY));
}

static bool is_waived_later(const struct reported_fix *fix, const struct campaign *campaign)
{
    struct reported_fix later = *fix;
    for (int days = 1; days <= MOST_LOST_DAYS; days++) {
        later.tca += UTC_DAY;
        if (reported_is_waived(&later, campaign))
            return !reported_is_waived(fix, campaign);
    }
    return false;
}

static bool goes_back(const struct reported_fix *above, const struct reported_fix *fix)
{
    return strcmp(fix->hex_id, above->hex_id) == 0 && fix->line > above->line &&
           fix->tca < above->tca - TEST_WINDOW;
}

/* Why the verdict would rest on the row's day; NULL when it would not. */
static const char *what_rests_on(const struct reported_fix *fix,
                                 const struct reported_fix_list *fixes,
                                 const struct reported_fix_list *passes,
                                 const struct campaign *campaign)
{
    if (!campaign_spans(campaign, fix->tca))
        return spans_time_of_day(campaign, fix->tca) ? "the test's span leaves this row out" : NULL;
    if (is_waived_later(fix, campaign))
        return "a waiver names this row's time on a later day";
    if (campaign->method == METHOD_DOA)
        return fix > fixes->items && goes_back(fix - 1, fix)
                   ? "this row goes back to an earlier window"
                   : NULL;
    for (const struct reported_fix *other = passes->items; other < LIST_END(passes); other++)
        if (may_be_miscounted(fix, other))
            return "another row of its satellite may be the same pass or another day's";
    return NULL;
}

static size_t count_dated(const struct reported_fix_list *fixes)
{
    size_t count = 0;
    for (const struct reported_fix *fix = fixes->items; fix < LIST_END(fixes); fix++)
        count += !fix->day_is_guessed;
    return count;
}

/* False, with a reason, when the row's day is in doubt. `resting` is as what_rests_on gives it. */
static bool check_day(struct summary *summary, const struct constellation *sky,
                      const struct reported_fix *fix, const char *resting)
{
    const struct campaign *campaign = summary->campaign;
    enum orbit_answer answer = campaign->method == METHOD_DOPPLER && fix->norad
                                   ? ask_orbit(sky, campaign->place, fix, fix->tca)
                                   : ORBIT_UNKNOWN;
    if (answer == ORBIT_FITS)
        return true;
    utc_t better =
        answer == ORBIT_UNKNOWN ? UTC_UNKNOWN : find_better_day(sky, campaign->place, fix, answer);
    if (better != UTC_UNKNOWN)
        string_list_add(&summary->reasons,
                        "Line %lu has no date, and the orbit of %s gives its pass on %.10s, "
                        "not on %.10s. Give the rows their dates.",
                        fix->line, fix->satellite, utc_format(better, 0).text,
                        utc_format(fix->tca, 0).text);
    else if (resting)
        string_list_add(&summary->reasons,
                        "Line %lu has no date, and %s. Give the rows their dates.", fix->line,
                        resting);
    return better == UTC_UNKNOWN && !resting;
}

void guessed_days_check(struct summary *summary, const struct constellation *sky,
                        const struct reported_fix_list *fixes)
{
    const struct campaign *campaign = summary->campaign;
    struct reported_fix_list passes = list_passes(fixes, campaign);
    /* With several dates, a table is taken to give one wherever the day changes. */
    bool dates_each_day = count_dated(fixes) > 1, is_below_date = false;
    for (const struct reported_fix *fix = fixes->items; fix < LIST_END(fixes); fix++) {
        /* The lines start anew in each file. */
        is_below_date = !fix->day_is_guessed || (is_below_date && fix->line > fix[-1].line);
        if (!fix->day_is_guessed || !may_be_the_beacons(fix, campaign))
            continue;
        const char *resting =
            dates_each_day && is_below_date ? NULL : what_rests_on(fix, fixes, &passes, campaign);
        if (!check_day(summary, sky, fix, resting))
            break;
    }
    free(passes.items);
}
