#include <string.h>

#include "approval/qualitative/criteria.h"
#include "base/memory.h"
#include "tests/support/campaign.h"
#include "tests/support/suite.h"

START_TEST(true_fixes_pass)
{
    struct rig rig;
    rig_init(&rig);
    const struct summary *summary = rig_judge(&rig);
    ck_assert_int_eq(summary->verdict, VERDICT_PASS);
    ck_assert_uint_eq(summary->qualifying, rig.passes.count);
    ck_assert_double_eq(summary_ratio_percent(summary), 100);
    ck_assert_uint_eq(summary->reasons.count + summary->warnings.count, 0);
    ck_assert_uint_eq(summary->element_sets.count, 2);
    rig_close(&rig);
}
END_TEST

START_TEST(eighty_percent_within_5_km_is_just_enough)
{
    struct rig rig;
    rig_init(&rig);
    rig_keep_passes(&rig, 10);
    rig_displace(&rig, 0, 5.001);
    rig_displace(&rig, 1, 900);
    rig_displace(&rig, 2, 4.999);
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_PASS);
    ck_assert_double_eq(summary_ratio_percent(&rig.summary), 80);

    rig_displace(&rig, 2, 5.001);
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_FAIL);
    ck_assert_int_eq(rig.summary.id_criterion, ANSWER_YES);
    ck_assert_int_eq(rig.summary.location_criterion, ANSWER_NO);
    ck_assert_uint_eq(sentences_with(&rig.summary.reasons, "7 of 10"), 1);
    rig_close(&rig);
}
END_TEST

START_TEST(a_bad_fix_cannot_drop_its_pass_or_lean_on_b)
{
    struct rig rig;
    rig_init(&rig);
    rig_keep_passes(&rig, 5);
    for (size_t i = 0; i < 2; i++) {
        struct solution *solution = &rig.solutions.items[i];
        solution->location.b = solution->location.a;
        rig_displace(&rig, i, 1500);
        solution->cta_deg = 25;
        solution->brackets_tca = false;
    }
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_FAIL);
    ck_assert_uint_eq(rig.summary.bracketed, 5);
    ck_assert_double_eq_tol(rig.summary.rows.items[0].error_km, 1500, 1e-6);
    rig_close(&rig);
}
END_TEST

START_TEST(the_ratio_counts_passes_that_criterion_b_leaves_out)
{
    struct rig rig;
    rig_init(&rig);
    rig_keep_passes(&rig, 6);
    rig_displace(&rig, 0, 30);
    rig.solutions.items[0].first_burst = rig.passes.items[0].tca + UTC_SECOND;
    rig.solutions.items[1].location.a = solution_unknown().location.a;
    rig.solutions.items[1].quality = QUALITY_NONE;
    const struct summary *summary = rig_judge(&rig);
    ck_assert_int_eq(summary->verdict, VERDICT_PASS);
    ck_assert_int_eq(summary->rows.items[1].status, ROW_NO_LOCATION);
    ck_assert_uint_eq(summary->bracketed, 4);
    ck_assert_double_eq_tol(summary_ratio_percent(summary), 66.67, 0.01);
    ck_assert_uint_eq(sentences_with(&summary->warnings, "ratio is under"), 1);

    rig.solutions.items[1].reason = REASON_NO_FIT;
    ck_assert_uint_eq(rig_judge(&rig)->bracketed, 5);
    ck_assert_uint_eq(rig.summary.bracketed_within_limit, 4);
    rig_close(&rig);
}
END_TEST

START_TEST(ids_alone_do_not_pass)
{
    struct rig rig;
    rig_init(&rig);
    for (size_t i = 0; i < rig.solutions.count; i++) {
        rig.solutions.items[i].location.a = solution_unknown().location.a;
        rig.solutions.items[i].quality = QUALITY_NONE;
    }
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_INCOMPLETE);
    ck_assert_int_eq(rig.summary.location_criterion, ANSWER_UNKNOWN);
    rig_close(&rig);
}
END_TEST

START_TEST(a_silent_pass_fails_until_it_is_waived)
{
    struct rig rig;
    rig_init(&rig);
    struct pass pass = rig.passes.items[3];
    rig_lose(&rig, 3);
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_FAIL);
    ck_assert_int_eq(rig.summary.rows.items[3].status, ROW_MISSING);
    ck_assert_uint_eq(rig.summary.qualifying, rig.passes.count);

    struct error error;
    ck_assert(!campaign_waive(&rig.campaign, pass.norad, pass.tca, "  ", &error));
    ck_assert(campaign_waive(&rig.campaign, pass.norad, pass.tca, "first", &error));
    ck_assert(campaign_waive(&rig.campaign, pass.norad, pass.tca + UTC_MINUTE, "down", &error));
    ck_assert(campaign_waive(&rig.campaign, pass.norad, pass.tca + UTC_HOUR, "stray", &error));
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_PASS);
    ck_assert_str_eq(rig.summary.rows.items[3].waiver, "down");
    ck_assert_uint_eq(rig.summary.qualifying, rig.passes.count - 1);
    ck_assert_uint_eq(sentences_with(&rig.summary.warnings, "matches no qualifying pass"), 1);

    ck_assert(campaign_unwaive(&rig.campaign, pass.norad, pass.tca));
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_FAIL);
    rig_close(&rig);
}
END_TEST

START_TEST(another_id_is_named_unless_it_is_far_or_a_neighbour)
{
    struct rig rig;
    rig_init(&rig);
    strcpy(rig.solutions.items[2].hex_id, RIG_OTHER_BEACON);
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_FAIL);
    ck_assert_int_eq(rig.summary.rows.items[2].status, ROW_WRONG_ID);
    ck_assert_uint_eq(rig.summary.within_limit, rig.passes.count - 1);
    ck_assert_uint_eq(sentences_with(&rig.summary.reasons, RIG_OTHER_BEACON), 1);

    rig_displace(&rig, 2, 21);
    ck_assert_int_eq(rig_judge(&rig)->rows.items[2].status, ROW_MISSING);

    rig_displace(&rig, 2, 1);
    struct solution beside = rig.solutions.items[5];
    strcpy(beside.hex_id, RIG_OTHER_BEACON);
    *LIST_APPEND(&rig.solutions) = beside;
    ck_assert_int_eq(rig_judge(&rig)->rows.items[2].status, ROW_MISSING);
    ck_assert_int_eq(rig.summary.rows.items[5].status, ROW_WITHIN_LIMIT);
    rig_close(&rig);
}
END_TEST

START_TEST(too_few_passes_are_incomplete)
{
    struct rig rig;
    rig_init(&rig);
    rig_keep_passes(&rig, 4);
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_INCOMPLETE);
    ck_assert_uint_eq(sentences_with(&rig.summary.reasons, "4 of the 5"), 1);
    rig.campaign.min_passes = 4;
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_PASS);
    rig_close(&rig);
}
END_TEST

START_TEST(stale_orbits_excuse_only_what_they_can_explain)
{
    struct rig rig;
    rig_init(&rig);
    rig_keep_passes(&rig, 5);
    rig_displace(&rig, 0, 9);
    rig_displace(&rig, 1, 9);
    ck_assert_int_eq(rig_judge(&rig)->verdict, VERDICT_FAIL);

    struct summary *summary = &rig.summary;
    for (int days = 3; days <= 10; days += 7) {
        struct summary aged = {summary->campaign, summary->satellite_list, .rows = summary->rows};
        aged.rows.items[0].stale_days = days;
        criteria_conclude(&aged, NULL, UTC_UNKNOWN);
        ck_assert_int_eq(aged.verdict, days == 3 ? VERDICT_FAIL : VERDICT_INCOMPLETE);
        string_list_free(&aged.reasons);
    }
    rig_close(&rig);
}
END_TEST

TEST_SUITE("approval/qualitative/judge_criteria", true_fixes_pass,
           eighty_percent_within_5_km_is_just_enough, a_bad_fix_cannot_drop_its_pass_or_lean_on_b,
           the_ratio_counts_passes_that_criterion_b_leaves_out, ids_alone_do_not_pass,
           a_silent_pass_fails_until_it_is_waived,
           another_id_is_named_unless_it_is_far_or_a_neighbour, too_few_passes_are_incomplete,
           stale_orbits_excuse_only_what_they_can_explain)
