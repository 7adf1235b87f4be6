#include <string.h>

#include "base/memory.h"
#include "tests/support/campaign.h"
#include "tests/support/suite.h"

START_TEST(only_passes_wholly_inside_the_span_count)
{
    struct rig rig;
    rig_init(&rig);
    rig.campaign.from = rig.passes.items[0].rise;
    rig_keep_passes(&rig, 8);
    ck_assert_uint_eq(rig_judge(&rig)->qualifying, 8);
    rig.campaign.from++;
    rig.campaign.to--;
    ck_assert_uint_eq(rig_judge(&rig)->qualifying, 6);
    ck_assert_uint_eq(sentences_with(&rig.summary.warnings, "only partly inside"), 2);
    rig_close(&rig);
}
END_TEST

START_TEST(the_default_span_holds_the_first_and_last_pass)
{
    struct rig rig;
    rig_init(&rig);
    rig.campaign.from = rig.campaign.to = UTC_UNKNOWN;
    rig.progress.now = rig.passes.items[0].rise;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_PASS);
    ck_assert_uint_eq(rig.summary.qualifying, rig.passes.count);
    rig_close(&rig);
}
END_TEST

START_TEST(a_beacon_that_dies_cannot_shorten_its_test)
{
    struct rig rig;
    rig_init(&rig);
    rig.campaign.from = rig.campaign.to = UTC_UNKNOWN;
    size_t last = rig.passes.count - 1;
    struct solution reference = rig.solutions.items[last];
    strcpy(reference.hex_id, RIG_OTHER_BEACON);
    rig_lose(&rig, last);
    rig_lose(&rig, last - 1);
    *LIST_APPEND(&rig.solutions) = reference;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_FAIL);
    ck_assert_uint_eq(rig.summary.qualifying, rig.passes.count);
    ck_assert_uint_eq(sentences_with(&rig.summary.warnings, "give the test's span"), 1);

    /* A beacon elsewhere says nothing of this site. */
    rig.solutions.items[last - 1].location.a.lat_deg += 3;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_PASS);
    rig_close(&rig);
}
END_TEST

START_TEST(a_satellite_that_heard_nothing_still_counts)
{
    struct rig rig;
    rig_init(&rig);
    for (size_t i = rig.solutions.count; i-- > 0;)
        if (rig.solutions.items[i].norad == RIG_SECOND_NORAD)
            rig_lose(&rig, i);
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_FAIL);
    ck_assert_uint_eq(sentences_with(&rig.summary.warnings, "came through C15"), 1);

    norad_set_add(&rig.campaign.satellites, rig.solutions.items[0].norad);
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_PASS);
    ck_assert_uint_eq(rig.summary.qualifying, rig.solutions.count);
    rig_close(&rig);
}
END_TEST

START_TEST(a_satellite_is_switched_off_only_from_its_date)
{
    struct rig rig;
    rig_init(&rig);
    utc_t off_since = rig.satellites.items[1].off_since = rig.campaign.from + UTC_DAY;
    unsigned expected = 0;
    for (size_t i = 0; i < rig.passes.count; i++)
        expected +=
            rig.passes.items[i].norad != RIG_SECOND_NORAD || rig.passes.items[i].tca < off_since;
    ck_assert_uint_lt(expected, rig.passes.count);
    ck_assert_uint_eq(rig_judge(&rig)->qualifying, expected);
    ck_assert_uint_eq(sentences_with(&rig.summary.warnings, "switched off"), 1);

    for (size_t i = 0; i < rig.satellites.count; i++)
        norad_set_add(&rig.campaign.satellites, rig.satellites.items[i].norad);
    ck_assert_uint_eq(rig_judge(&rig)->qualifying, rig.passes.count);
    rig_close(&rig);
}
END_TEST

START_TEST(missing_orbits_are_said)
{
    struct rig rig;
    rig_init(&rig);
    struct error error;
    ck_assert(satellite_list_define(&rig.satellites, "C16,59051", &error));
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_PASS);
    ck_assert_uint_eq(sentences_with(&rig.summary.warnings, "no orbit of C16"), 1);

    rig.orbits.items[1].epoch -= 200 * UTC_DAY;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_INCOMPLETE);
    ck_assert_uint_eq(sentences_with(&rig.summary.reasons, "C15 is too stale"), 1);
    ck_assert_uint_eq(rig.summary.rows.count, rig.passes.count);

    rig.orbits.items[1].epoch += 180 * UTC_DAY;
    ck_assert_uint_eq(sentences_with(&rig_judge(&rig)->warnings, "C15 is stale"), 1);
    rig_close(&rig);
}
END_TEST

START_TEST(a_running_test_says_what_it_needs)
{
    struct rig rig;
    rig_init(&rig);
    rig.progress.now = rig.passes.items[2].set;
    rig.solutions.count = 3;
    const struct summary *summary = rig_judge(&rig);
    ck_assert_int_eq(summary->verdict, VERDICT_INCOMPLETE);
    ck_assert_int_eq(summary->id_criterion, ANSWER_YES);
    ck_assert_int_eq(summary->rows.items[3].status, ROW_AWAITED);
    ck_assert_uint_eq(sentences_with(&summary->reasons, report_time(rig.passes.items[4].set).text),
                      1);

    rig.solutions.count = rig.passes.count;
    rig.progress.now = rig.campaign.to - 1;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_INCOMPLETE);
    rig.progress.now++;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_PASS);
    rig_close(&rig);
}
END_TEST

START_TEST(records_still_to_come_or_to_solve_are_awaited)
{
    struct rig rig;
    rig_init(&rig);
    rig.progress.solving = true;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_INCOMPLETE);

    rig.progress.solving = false;
    rig.solutions.count = 7;
    rig.progress.records_until = rig.solutions.items[6].last_burst;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_INCOMPLETE);
    ck_assert_uint_eq(sentences_with(&rig.summary.reasons, "records stop"), 1);

    rig.progress.records_until = rig.campaign.to;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_FAIL);
    rig_close(&rig);
}
END_TEST

START_TEST(a_simulation_of_the_future_has_its_own_time)
{
    struct rig rig;
    rig_init(&rig);
    rig.progress.now = rig.campaign.from - 30 * UTC_DAY;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_PASS);
    rig.solutions.count--;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_INCOMPLETE);
    rig_close(&rig);
}
END_TEST

START_TEST(no_evidence_is_incomplete_and_an_endless_span_is_refused)
{
    struct rig rig;
    rig_init(&rig);
    rig.campaign.from = rig.campaign.to = UTC_UNKNOWN;
    rig.solutions.items[0].first_burst -= 3000 * UTC_DAY;
    struct error error;
    ck_assert(!judge_solutions(&rig.campaign, &rig.sky, &rig.solutions, rig.progress, &rig.summary,
                               &error));
    ck_assert_ptr_nonnull(strstr(error.text, "60 days"));

    rig.solutions.count = 0;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_INCOMPLETE);
    ck_assert_int_eq(rig.summary.id_criterion, ANSWER_UNKNOWN);
    rig_close(&rig);
}
END_TEST

TEST_SUITE("approval/qualitative/judge_scope", only_passes_wholly_inside_the_span_count,
           the_default_span_holds_the_first_and_last_pass,
           a_beacon_that_dies_cannot_shorten_its_test, a_satellite_that_heard_nothing_still_counts,
           a_satellite_is_switched_off_only_from_its_date, missing_orbits_are_said,
           a_running_test_says_what_it_needs, records_still_to_come_or_to_solve_are_awaited,
           a_simulation_of_the_future_has_its_own_time,
           no_evidence_is_incomplete_and_an_endless_span_is_refused)
