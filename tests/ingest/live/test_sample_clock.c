#include <math.h>

#include "base/random.h"
#include "ingest/live/sample_clock.h"
#include "tests/support/suite.h"

#define RATE_HZ 250e3
#define BEGAN_S 1000.0

enum {
    BLOCK = 131072 /* what rtl_tcp sends at a time */
};

struct source {
    struct sample_clock clock;
    struct random random;
    double true_rate_hz;
    double taken_s;      /* of the newest sample */
    double held_until_s; /* nothing arrives before */
};

static struct source source_of(double true_rate_hz)
{
    return (struct source){{.rate_hz = RATE_HZ}, {1}, true_rate_hz, BEGAN_S, 0};
}

/* Each block arrives in two parts, up to 10 ms late. */
static void run(struct source *source, double seconds)
{
    for (double end_s = source->taken_s + seconds; source->taken_s < end_s;) {
        source->taken_s += BLOCK / source->true_rate_hz;
        double arrival_s =
            fmax(source->taken_s + random_uniform(&source->random, 0, 0.01), source->held_until_s);
        sample_clock_count(&source->clock, 700, arrival_s);
        sample_clock_count(&source->clock, BLOCK - 700, arrival_s);
    }
}

static double error_s(const struct source *source)
{
    return source->clock.first_s + (double)source->clock.received / RATE_HZ - source->taken_s;
}

START_TEST(it_settles_at_once_and_follows_a_poor_crystal_for_hours)
{
    for (int ppm = -100; ppm <= 100; ppm += 100) {
        struct source source = source_of(RATE_HZ * (1 + ppm * 1e-6));
        run(&source, 3);
        ck_assert_double_eq_tol(error_s(&source), 0, 0.011);
        run(&source, 10000);
        ck_assert_double_eq_tol(error_s(&source), 0, 0.006);
        ck_assert_uint_eq(source.clock.dropped, 0);
    }
}
END_TEST

START_TEST(a_loss_is_counted_and_the_time_made_good)
{
    struct source source = source_of(RATE_HZ);
    run(&source, 20);
    source.taken_s += 3 * BLOCK / RATE_HZ;
    run(&source, 9);
    ck_assert_double_eq_tol((double)source.clock.dropped, 3 * BLOCK, 0.01 * RATE_HZ);
    ck_assert_double_eq_tol(error_s(&source), 0, 0.011);
}
END_TEST

START_TEST(a_stall_that_is_caught_up_is_no_loss)
{
    struct source source = source_of(RATE_HZ);
    run(&source, 20);
    source.held_until_s = source.taken_s + 7;
    for (int second = 0; second < 20; second++) {
        run(&source, 1);
        ck_assert_double_eq_tol(error_s(&source), 0, 0.011);
    }
    ck_assert_uint_eq(source.clock.dropped, 0);
}
END_TEST

START_TEST(a_source_faster_than_real_time_keeps_the_time_of_its_count)
{
    struct source source = source_of(20 * RATE_HZ);
    run(&source, 0.01);
    double first_s = source.clock.first_s;
    run(&source, 30);
    ck_assert_double_eq(source.clock.first_s, first_s);
}
END_TEST

START_TEST(the_copies_of_a_burst_share_a_start_although_the_clock_is_steered)
{
    struct sample_clock clock = {.rate_hz = 1000};
    sample_clock_count(&clock, 1000, sample_clock_now_s());
    utc_t start = sample_clock_start(&clock, 0.5);
    clock.first_s += 5;
    ck_assert(sample_clock_start(&clock, 0.54) == start);
    ck_assert(sample_clock_start(&clock, 0.9) > start + 4 * UTC_SECOND);
}
END_TEST

TEST_SUITE("ingest/live/sample_clock",
           the_copies_of_a_burst_share_a_start_although_the_clock_is_steered,
           it_settles_at_once_and_follows_a_poor_crystal_for_hours,
           a_loss_is_counted_and_the_time_made_good, a_stall_that_is_caught_up_is_no_loss,
           a_source_faster_than_real_time_keeps_the_time_of_its_count)
