/* What the bench does with input that cannot show everything. */

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "approval/bench/report.h"
#include "base/memory.h"
#include "protocols/first/encoder.h"
#include "tests/support/bench_beacon.h"
#include "tests/support/suite.h"

/* Each test runs in its own process. */
static struct burst_list bursts;
static struct bench_setup setup;
static struct bench_report report;
static struct error error;

static void record(struct bench_beacon beacon)
{
    free(bursts.items);
    bursts = bench_beacon_run(&beacon);
    setup = bench_beacon_setup();
}

static bool try_check(void)
{
    bench_report_free(&report);
    return bench_check(&(struct bench_evidence){.bursts = &bursts}, &setup, &report, &error);
}

static void expect(enum quantity quantity, enum outcome outcome, const char *remark)
{
    ck_assert_msg(try_check(), "%s", error.text);
    const struct limit_row *row = &report.rows[quantity];
    ck_assert_msg(row->outcome == outcome && strstr(row->remark, remark), "%s: %s: %s",
                  row->limit.label, outcome_words(row->outcome), row->remark);
}

static void remove_bursts(size_t first, size_t count)
{
    bursts.count -= count;
    memmove(bursts.items + first, bursts.items + first + count,
            (bursts.count - first) * sizeof *bursts.items);
}

START_TEST(bare_records_pass_nothing_that_needs_samples_or_the_operator)
{
    record(bench_beacon_sound());
    setup = bench_setup_default();
    for (size_t i = 0; i < bursts.count; i++) {
        struct burst bare = burst_unknown();
        bare.time = bursts.items[i].time;
        bare.message = bursts.items[i].message;
        bursts.items[i] = bare;
    }
    expect(QUANTITY_FIRST_BURST, OUTCOME_NOT_MEASURED, "activation");
    expect(QUANTITY_PERIOD_MEAN, OUTCOME_PASS, "");
    for (enum quantity quantity = QUANTITY_LONG_LENGTH; quantity < QUANTITY_COUNT; quantity++)
        ck_assert(!bench_has_row(&report, quantity) ||
                  (report.rows[quantity].outcome == OUTCOME_NOT_MEASURED &&
                   report.rows[quantity].remark[0]));
    ck_assert_int_eq(report.verdict, VERDICT_INCOMPLETE);
}
END_TEST

START_TEST(rounded_times_and_frequencies_are_too_coarse)
{
    record(bench_beacon_sound());
    for (struct burst *burst = bursts.items; burst < LIST_END(&bursts); burst++) {
        burst->time = utc_floor(burst->time, UTC_SECOND);
        burst->frequency_hz = round(burst->frequency_hz);
        burst->cn0_dbhz = NAN;
    }
    expect(QUANTITY_PERIOD_LEAST, OUTCOME_NOT_MEASURED, "whole seconds");
    expect(QUANTITY_RESIDUAL, OUTCOME_NOT_MEASURED, "whole hertz");
    expect(QUANTITY_CARRIER, OUTCOME_PASS, "");
}
END_TEST

START_TEST(a_weak_signal_does_not_judge_the_modulation)
{
    struct bench_beacon beacon = bench_beacon_sound();
    beacon.cn0_dbhz = 46;
    record(beacon);
    expect(QUANTITY_BIT_RATE, OUTCOME_PASS, "");
    expect(QUANTITY_PHASE_POSITIVE, OUTCOME_NOT_MEASURED, "C/N0");
    expect(QUANTITY_SHORT_TERM, OUTCOME_NOT_MEASURED, "C/N0");
}
END_TEST

START_TEST(statistics_need_18_bursts_but_one_wrong_period_fails)
{
    record(bench_beacon_sound());
    bursts.count = 18;
    expect(QUANTITY_PERIOD_LEAST, OUTCOME_PASS, "");
    expect(QUANTITY_SHORT_TERM, OUTCOME_PASS, "");
    expect(QUANTITY_SLOPE, OUTCOME_NOT_MEASURED, "warm-up");
    bursts.count = 17;
    expect(QUANTITY_PERIOD_LEAST, OUTCOME_NOT_MEASURED, "has 17");
    bursts.items[1].time -= UTC_SECOND;
    expect(QUANTITY_PERIOD_LEAST, OUTCOME_FAIL, "");
}
END_TEST

START_TEST(a_lost_burst_neither_fails_nor_passes_the_period)
{
    record(bench_beacon_sound());
    remove_bursts(100, 1);
    expect(QUANTITY_PERIOD_GREATEST, OUTCOME_NOT_MEASURED, "may have skipped");
    ck_assert_ptr_nonnull(strstr(report.warnings.items[0], "missing in 1 place"));
    remove_bursts(0, 1);
    expect(QUANTITY_FIRST_BURST, OUTCOME_NOT_MEASURED, "may have been missed");
}
END_TEST

START_TEST(a_long_silence_begins_another_warm_up)
{
    record(bench_beacon_sound());
    remove_bursts(100, 20);
    for (size_t i = 100; i < bursts.count; i++)
        bursts.items[i].frequency_hz += 2.5 * fmin(i - 100, 17);
    expect(QUANTITY_SLOPE, OUTCOME_PASS, "");
}
END_TEST

START_TEST(a_recording_needs_no_clock_but_must_cover_the_activation)
{
    record(bench_beacon_sound());
    for (struct burst *burst = bursts.items; burst < LIST_END(&bursts); burst++) {
        burst->time = UTC_UNKNOWN;
        burst->offset_hz = burst->frequency_hz - 406.04e6;
        burst->frequency_hz = NAN;
    }
    ck_assert(!try_check() && strstr(error.text, "start is not known"));
    setup = bench_setup_default();
    setup.activated.offset_s = 0;
    expect(QUANTITY_FIRST_BURST, OUTCOME_PASS, "");
    expect(QUANTITY_SLOPE, OUTCOME_PASS, "");
    expect(QUANTITY_CARRIER, OUTCOME_NOT_MEASURED, "centre frequency");
    setup.activated.offset_s = -20;
    expect(QUANTITY_FIRST_BURST, OUTCOME_NOT_MEASURED, "begins after");
    setup.activated.offset_s = 60;
    ck_assert(!try_check() && strstr(error.text, "before the activation"));
    bursts.items[5].time = BENCH_BEACON_ON;
    ck_assert(!try_check() && strstr(error.text, "some have none"));
}
END_TEST

START_TEST(navigation_times_that_the_bursts_leave_open_are_not_measured)
{
    struct bench_beacon beacon = bench_beacon_sound();
    beacon.first_burst_s = 70;
    beacon.first_fix_s = 590;
    beacon.length_s = 3 * 3600;
    record(beacon);
    expect(QUANTITY_FIRST_FIX, OUTCOME_NOT_MEASURED, "between two bursts");
    expect(QUANTITY_POSITION_KEPT, OUTCOME_NOT_MEASURED, "end before");
    record(bench_beacon_sound());
    setup.moved = setup.last_fix = bench_setup_default().moved;
    expect(QUANTITY_UPDATE_INTERVAL, OUTCOME_NOT_MEASURED, "keeps changing");
    expect(QUANTITY_POSITION_KEPT, OUTCOME_NOT_MEASURED, "last fix");
    beacon.kept_s = 3600;
    record(beacon);
    setup.last_fix.time = UTC_UNKNOWN;
    expect(QUANTITY_POSITION_KEPT, OUTCOME_FAIL, "at most");
}
END_TEST

START_TEST(repeats_order_and_other_bursts_change_nothing)
{
    record(bench_beacon_sound());
    size_t own = bursts.count;
    for (size_t i = 0; i < 40; i++) {
        struct burst other = bursts.items[own - 1 - i];
        other.time += i % 4 ? 7 * UTC_SECOND : 0;
        if (i % 4 == 1)
            burst_set_satellite(&other, 38771);
        else if (i % 4 == 2)
            string_copy(other.source, sizeof other.source, "roof");
        else if (i % 4 == 3)
            message_decode("56E6804002202009655250", &other.message);
        *LIST_APPEND(&bursts) = other;
    }
    ck_assert(try_check() && report.verdict == VERDICT_PASS);
    ck_assert_uint_eq(report.series.count, own);
    ck_assert_uint_eq(report.warnings.count, 3);
    string_copy(setup.hex_id, sizeof setup.hex_id, "1C7C000002FFBFF");
    ck_assert(!try_check() && strstr(error.text, "no burst of 1C7C000002FFBFF"));
}
END_TEST

START_TEST(a_self_test_shows_the_modulation_and_no_schedule)
{
    record(bench_beacon_sound());
    bursts.count = 1;
    bursts.items[0].message.self_test = true;
    expect(QUANTITY_RISE, OUTCOME_PASS, "");
    expect(QUANTITY_FIRST_BURST, OUTCOME_NOT_MEASURED, "self-test");
    expect(QUANTITY_FIRST_FIX, OUTCOME_NOT_MEASURED, "self-test");
}
END_TEST

START_TEST(an_elt_dt_has_its_own_limits_and_a_second_generation_beacon_none)
{
    struct bench_beacon beacon = bench_beacon_sound();
    struct bits bits;
    char hex_id[HEX_ID_SIZE];
    ck_assert(encoder_start(&bits, PROTOCOL_ELT_DT_TEST, 201));
    encoder_hex_id(&bits, hex_id);
    beacon.hex_id = hex_id;
    beacon.modulation.bit_rate = 401;
    beacon.modulation.rise_s = 200e-6;
    record(beacon);
    expect(QUANTITY_BIT_RATE, OUTCOME_FAIL, "");
    expect(QUANTITY_RISE, OUTCOME_FAIL, "");
    expect(QUANTITY_SLOPE, OUTCOME_NOT_APPLICABLE, "exempt");
    expect(QUANTITY_FIRST_BURST, OUTCOME_FAIL, "");
    bursts.count = 1;
    bursts.items[0].message.generation = 2;
    ck_assert(try_check() && strcmp(report.standard, "C/S T.018") == 0);
}
END_TEST

START_TEST(the_page_shows_a_receivers_name_as_text)
{
    record(bench_beacon_sound());
    for (size_t i = 0; i < bursts.count; i++)
        string_copy(bursts.items[i].source, SOURCE_NAME_SIZE, "<b>{{rows}}");
    ck_assert(try_check());
    struct text page = {0};
    document_write_html(&page, bench_document(&report, NULL));
    ck_assert(strstr(page.data, "&#60;b&#62;{{rows}}") && !strstr(page.data, "nan"));
    ck_assert(strstr(page.data, "Frequency against burst") && strstr(page.data, "receiver"));
    text_free(&page);
}
END_TEST

TEST_SUITE("approval/bench/bench", an_elt_dt_has_its_own_limits_and_a_second_generation_beacon_none,
           bare_records_pass_nothing_that_needs_samples_or_the_operator,
           rounded_times_and_frequencies_are_too_coarse,
           a_weak_signal_does_not_judge_the_modulation,
           statistics_need_18_bursts_but_one_wrong_period_fails,
           a_lost_burst_neither_fails_nor_passes_the_period, a_long_silence_begins_another_warm_up,
           a_recording_needs_no_clock_but_must_cover_the_activation,
           navigation_times_that_the_bursts_leave_open_are_not_measured,
           repeats_order_and_other_bursts_change_nothing,
           a_self_test_shows_the_modulation_and_no_schedule,
           the_page_shows_a_receivers_name_as_text)
