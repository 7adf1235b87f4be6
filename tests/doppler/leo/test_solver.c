/* The solver on random passes with known truth. */

#include <stdlib.h>

#include "base/memory.h"
#include "tests/support/sky.h"
#include "tests/support/suite.h"

enum {
    TRIALS = 400,
};

static struct sky sky;

/* Of the true sides of many solutions. */
struct tally {
    double errors_km[TRIALS];
    size_t count;
    double right, expected_right, held;
    int confident_mistakes; /* wrong sides that were given 99 % or more */
};

static void count(struct tally *tally, const struct solution *solution, struct place truth)
{
    REQUIRE(solution->quality != QUALITY_NONE, "%s at %f, %f",
            solution_reason_name(solution->reason), truth.lat_deg, truth.lon_deg);
    REQUIRE(solution->location.a.probability >= solution->location.b.probability &&
                fabs(solution->location.a.probability + solution->location.b.probability - 1) <
                    1e-9,
            "probabilities %f and %f", solution->location.a.probability,
            solution->location.b.probability);
    const struct fix *fix = true_side(solution, truth);
    tally->errors_km[tally->count++] = fix_error_km(fix, truth);
    tally->right += fix == &solution->location.a;
    tally->expected_right += solution->location.a.probability;
    tally->confident_mistakes += fix != &solution->location.a && fix->probability <= 0.01;
    tally->held += fix_holds(fix, truth);
}

static void expect_within(struct tally *tally, double share, double km)
{
    double least_share = share - chance_margin(share, tally->count);
    ck_assert_double_le(quantile(tally->errors_km, tally->count, least_share), km);
}

static void expect_held(const struct tally *tally, double share)
{
    ck_assert_double_eq_tol(tally->held / (double)tally->count, share,
                            chance_margin(share, tally->count));
}

static void expect(struct tally *tally, double median_km, double percentile_90_km)
{
    expect_within(tally, 0.5, median_km);
    expect_within(tally, 0.9, percentile_90_km);
    expect_held(tally, 0.5);
    ck_assert_double_eq_tol(tally->right / (double)tally->count,
                            tally->expected_right / (double)tally->count,
                            chance_margin(0.5, tally->count));
    sky_close(&sky);
}

static void keep_any(size_t wanted)
{
    while (sky.bursts.count > wanted) {
        size_t index = random_below(&sky.random, (uint32_t)sky.bursts.count);
        sky.bursts.items[index] = sky.bursts.items[--sky.bursts.count];
    }
}

START_TEST(exact_frequencies_give_the_place_and_the_oscillator)
{
    sky_init(&sky, 1);
    sky.impairments.noise_hz = 0;
    for (int trial = 0; trial < 50; trial++) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 2, 14, &pass);
        const struct solution *solution = sky_locate(&sky, &beacon);
        ck_assert_int_eq(solution->quality, QUALITY_NOMINAL);
        ck_assert_double_le(fix_error_km(&solution->location.a, beacon.place), 0.005);
        ck_assert_double_eq_tol(utc_seconds_between(pass.tca, solution->tca), 0, 0.002);
        ck_assert_double_eq_tol(solution->cta_deg, pass.cta_deg, 1e-4);
        ck_assert_double_eq_tol(solution->carrier_hz, beacon.carrier_hz, 0.03);
        ck_assert_double_eq_tol(solution->drift_hz_per_min, beacon.drift_hz_per_min, 0.01);
        ck_assert_double_ge(fix_error_km(&solution->location.b, beacon.place), 300);
    }
    sky_close(&sky);
}
END_TEST

START_TEST(stable_beacons_anywhere_are_found_within_honest_ellipses)
{
    struct tally tally = {0};
    int warming = 0;
    sky_init(&sky, 2);
    while (tally.count < TRIALS) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 1, 20, &pass);
        const struct solution *solution = sky_locate(&sky, &beacon);
        count(&tally, solution, beacon.place);
        warming += solution->warming_up;
        REQUIRE(solution->bursts_used == sky.bursts.count, "a good point was dropped");
    }
    ck_assert_int_le(warming, 2);
    ck_assert_double_ge(tally.right, 0.99 * TRIALS);
    expect(&tally, 0.125, 0.32);
}
END_TEST

static struct simulated_beacon new_drifting_beacon(double hz_per_min)
{
    struct pass pass;
    struct simulated_beacon beacon = sky_new_beacon(&sky, 1, 20, &pass);
    beacon.drift_hz_per_min = hz_per_min;
    sky.bursts.count = 0;
    sky_listen(&sky, &beacon, &pass);
    return beacon;
}

/* No pass tells this drift from none, so it costs accuracy, and the ellipse must say so. */
START_TEST(a_settling_oscillator_is_allowed_for)
{
    struct tally tally = {0};
    sky_init(&sky, 16);
    while (tally.count < TRIALS) {
        struct simulated_beacon beacon = new_drifting_beacon(tally.count % 2 ? 0.3 : -0.3);
        count(&tally, sky_locate(&sky, &beacon), beacon.place);
    }
    expect_within(&tally, 0.5, 0.2);
    ck_assert_double_eq_tol(tally.held / TRIALS, 0.51, 0.11);
    sky_close(&sky);
}
END_TEST

static double minutes_from_tca(const struct pass *pass, const struct burst *burst)
{
    return utc_seconds_between(pass->tca, burst->time) / 60;
}

/* Such a side is wrong now and then. Most have far more than 99 %, so a test expects well under
 * one. */
static void expect_few_confident_mistakes(const struct tally *tally)
{
    ck_assert_int_le(tally->confident_mistakes, 2);
}

/* A straight drift puts these 0.9 km off at the median, and some on the wrong side. */
START_TEST(a_warm_up_that_dies_away_is_followed)
{
    struct tally tally = {0};
    sky_init(&sky, 17);
    while (tally.count < TRIALS) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 2, 17, &pass);
        double hz_per_min = tally.count % 2 ? 3 : -3, minutes = random_uniform(&sky.random, 6, 12);
        for (size_t i = 0; i < sky.bursts.count; i++)
            sky.bursts.items[i].frequency_hz -=
                hz_per_min * minutes *
                expm1(-minutes_from_tca(&pass, &sky.bursts.items[i]) / minutes);
        const struct solution *solution = sky_locate(&sky, &beacon);
        count(&tally, solution, beacon.place);
    }
    expect_few_confident_mistakes(&tally);
    ck_assert_double_le(quantile(tally.errors_km, tally.count, 0.5), 0.4);
    ck_assert_double_ge(tally.held, 0.35 * TRIALS);
    sky_close(&sky);
}
END_TEST

/* Nearly half of these pass for a straight drift, which moves the place. */
START_TEST(ellipses_allow_for_a_bend_that_is_not_seen)
{
    struct tally tally = {0};
    sky_init(&sky, 21);
    while (tally.count < TRIALS) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 1, 20, &pass);
        double hz_per_min = random_uniform(&sky.random, 2, 6),
               minutes = random_uniform(&sky.random, 5, 20);
        for (struct burst *one = sky.bursts.items; one < LIST_END(&sky.bursts); one++)
            one->frequency_hz -= hz_per_min * minutes *
                                 expm1(-utc_seconds_between(pass.rise, one->time) / 60 / minutes);
        count(&tally, sky_locate(&sky, &beacon), beacon.place);
    }
    expect_held(&tally, 0.53);
    sky_close(&sky);
}
END_TEST

START_TEST(a_dense_curve_that_bends_is_seldom_sure_of_the_wrong_side)
{
    struct tally tally = {0};
    sky_init(&sky, 18);
    sky.impairments.noise_hz = 2;
    while (tally.count < TRIALS / 4) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 3, 17, &pass);
        beacon.period_s = 5;
        sky.bursts.count = 0;
        sky_listen(&sky, &beacon, &pass);
        beacon.message = (struct message){0};
        double bend = 3 * random_normal(&sky.random), twist = random_normal(&sky.random);
        for (size_t i = 0; i < sky.bursts.count; i++) {
            double t = minutes_from_tca(&pass, &sky.bursts.items[i]);
            sky.bursts.items[i].frequency_hz += t * (-35 + t * (bend / 2 + t * twist / 6));
            sky.bursts.items[i].message = beacon.message;
        }
        const struct solution *solution = sky_locate(&sky, &beacon);
        count(&tally, solution, beacon.place);
    }
    expect_few_confident_mistakes(&tally);
    ck_assert_double_le(quantile(tally.errors_km, tally.count, 0.5), 1);
    sky_close(&sky);
}
END_TEST

START_TEST(warming_oscillators_are_recognised)
{
    struct tally tally = {0};
    int warming = 0;
    sky_init(&sky, 3);
    while (tally.count < TRIALS) {
        struct simulated_beacon beacon =
            new_drifting_beacon(simulation_draw_drift(true, &sky.random));
        const struct solution *solution = sky_locate(&sky, &beacon);
        count(&tally, solution, beacon.place);
        warming += solution->warming_up;
    }
    ck_assert_int_ge(warming, TRIALS * 96 / 100);
    ck_assert_double_ge(tally.right, 0.98 * TRIALS);
    expect(&tally, 0.17, 0.75);
}
END_TEST

/* Such a pass tells a warm-up from a move of 5 km poorly, so either may be taken for the other. */
START_TEST(a_low_pass_allows_for_the_drift_that_it_did_not_choose)
{
    struct tally tally = {0};
    int far_outside = 0;
    sky_init(&sky, 20);
    while (tally.count < TRIALS) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 18, 20, &pass);
        beacon.drift_hz_per_min = simulation_draw_drift(true, &sky.random);
        sky.bursts.count = 0;
        sky_listen(&sky, &beacon, &pass);
        const struct solution *solution = sky_locate(&sky, &beacon);
        const struct fix *fix = true_side(solution, beacon.place);
        count(&tally, solution, beacon.place);
        far_outside += fix_error_km(fix, beacon.place) > 2 * ellipse_radius_95_km(fix->ellipse);
    }
    ck_assert_int_le(far_outside, TRIALS / 100);
    sky_close(&sky);
}
END_TEST

START_TEST(wild_points_near_and_far_are_dropped_and_named)
{
    struct tally tally = {0};
    sky_init(&sky, 4);
    while (tally.count < TRIALS) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 1, 17, &pass);
        uint64_t wild = 0;
        for (size_t n = 0; n <= tally.count % 2; n++)
            wild |= UINT64_C(1) << random_below(&sky.random, (uint32_t)sky.bursts.count);
        for (size_t i = 0; i < sky.bursts.count; i++)
            if (wild >> i & 1)
                sky.bursts.items[i].frequency_hz += copysign(
                    pow(10, random_uniform(&sky.random, 1.3, 4.3)), random_normal(&sky.random));
        const struct solution *solution = sky_locate(&sky, &beacon);
        count(&tally, solution, beacon.place);
        for (size_t i = 0; i < solution->point_count; i++)
            REQUIRE(solution->points[i].used != (wild >> i & 1), "trial %zu misjudged point %zu",
                    tally.count, i);
    }
    expect(&tally, 0.125, 0.32);
}
END_TEST

START_TEST(ellipses_grow_with_the_noise)
{
    struct tally tally = {0};
    sky_init(&sky, 5);
    sky.impairments.noise_hz = 4;
    while (tally.count < TRIALS) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 1, 20, &pass);
        count(&tally, sky_locate(&sky, &beacon), beacon.place);
    }
    expect(&tally, 1, 2.7);
}
END_TEST

START_TEST(ellipses_allow_for_a_dense_curve_that_wanders)
{
    struct tally tally = {0};
    sky_init(&sky, 13);
    while (tally.count < TRIALS / 2) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 3, 17, &pass);
        beacon.period_s = 3;
        sky.bursts.count = 0;
        sky_listen(&sky, &beacon, &pass);
        beacon.message = (struct message){0};
        double wander_hz = 0;
        for (size_t i = 0; i < sky.bursts.count; i++) {
            wander_hz += random_normal(&sky.random);
            sky.bursts.items[i].frequency_hz += wander_hz;
            sky.bursts.items[i].message = beacon.message;
        }
        count(&tally, sky_locate(&sky, &beacon), beacon.place);
    }
    /* Short of the half that they should hold: 0.40 in 1,000 passes. */
    expect_held(&tally, 0.4);
    /* The sides' probabilities err toward doubt here: real transmitters do worse than wander. */
    ck_assert_double_ge(tally.right, tally.expected_right);
    sky_close(&sky);
}
END_TEST

START_TEST(a_burst_with_a_wrong_time_is_dropped)
{
    struct tally tally = {0};
    sky_init(&sky, 14);
    while (tally.count < TRIALS) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 1, 17, &pass);
        sky.bursts.items[random_below(&sky.random, (uint32_t)sky.bursts.count)].time +=
            tally.count % 2 ? 20 * UTC_SECOND : -17 * UTC_MINUTE;
        count(&tally, sky_locate(&sky, &beacon), beacon.place);
    }
    ck_assert_double_le(quantile(tally.errors_km, tally.count, 1), 3);
    expect(&tally, 0.125, 0.32);
}
END_TEST

START_TEST(ellipses_include_a_stated_orbit_error)
{
    struct tally tally = {0};
    sky_init(&sky, 6);
    sky.environment.ionosphere_tecu = 40;
    sky.options.orbit_error_km = sky.environment.orbit_error_km = 1;
    while (tally.count < TRIALS) {
        struct pass pass;
        sky.environment.seed = random_next(&sky.random);
        struct simulated_beacon beacon = sky_new_beacon(&sky, 1, 20, &pass);
        count(&tally, sky_locate(&sky, &beacon), beacon.place);
    }
    expect(&tally, 0.8, 1.8);
}
END_TEST

START_TEST(ellipses_grow_with_the_age_of_the_elements)
{
    sky_init(&sky, 7);
    sky.options = locate_default_options();
    struct simulated_beacon beacon = sky_beacon(&sky, 1, (struct place){85, 0, 0});
    double previous_km = 0.3;
    for (utc_t age = 0; age < 20 * UTC_DAY; age += 6 * UTC_DAY) {
        struct pass_list passes = {0};
        struct error error;
        ck_assert(pass_predict(&sky.orbits, SKY_NORAD, beacon.place, SKY_EPOCH + age,
                               SKY_EPOCH + age + 2 * UTC_HOUR, &passes, &error));
        sky.bursts.count = 0;
        sky_listen(&sky, &beacon, &passes.items[0]);
        double major_km = sky_locate(&sky, &beacon)->location.a.ellipse.major_km;
        ck_assert_double_gt(major_km, 1.4 * previous_km);
        previous_km = major_km;
        free(passes.items);
    }
    sky_close(&sky);
}
END_TEST

START_TEST(poles_and_the_180th_meridian_are_like_any_place)
{
    static const struct place places[] = {
        {90, 0, 0},  {-90, 77, 0}, {89.999, -120, 0},   {-89.9, 180, 0},
        {0, 180, 0}, {0, 0, 0},    {-17, -179.9995, 0}, {65, 179.9995, 0},
    };
    struct tally tally = {0};
    sky_init(&sky, 8);
    while (tally.count < TRIALS) {
        struct pass pass;
        struct simulated_beacon beacon =
            sky_beacon(&sky, 1, places[tally.count % COUNT_OF(places)]);
        REQUIRE(sky_find_pass(&sky, beacon.place, 1, 20, &pass), "no pass");
        sky.bursts.count = 0;
        sky_listen(&sky, &beacon, &pass);
        const struct solution *solution = sky_locate(&sky, &beacon);
        count(&tally, solution, beacon.place);
        REQUIRE(fabs(solution->location.a.lat_deg) <= 90 &&
                    fabs(solution->location.a.lon_deg) <= 180,
                "off the map");
    }
    ck_assert_double_ge(tally.right, 0.99 * TRIALS);
    expect(&tally, 0.125, 0.32);
}
END_TEST

START_TEST(under_the_ground_track_is_marginal)
{
    struct tally tally = {0};
    sky_init(&sky, 9);
    while (tally.count < TRIALS) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 0, 0.5, &pass);
        const struct solution *solution = sky_locate(&sky, &beacon);
        count(&tally, solution, beacon.place);
        REQUIRE(solution->quality == QUALITY_MARGINAL &&
                    solution->reason == REASON_NEAR_GROUND_TRACK,
                "not marginal at a CTA of %f", solution->cta_deg);
    }
    expect(&tally, 1.3, 5.5);
}
END_TEST

START_TEST(three_bursts_are_marginal_and_leave_the_side_open)
{
    struct tally tally = {0};
    sky_init(&sky, 10);
    while (tally.count < TRIALS) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 1, 20, &pass);
        keep_any(3);
        const struct solution *solution = sky_locate(&sky, &beacon);
        count(&tally, solution, beacon.place);
        REQUIRE(solution->quality == QUALITY_MARGINAL && solution->reason == REASON_THREE_BURSTS,
                "not marginal");
    }
    ck_assert_double_le(tally.expected_right, 0.6 * TRIALS);
    expect(&tally, 0.55, 2.8);
}
END_TEST

/* About one in 100 stays hidden. Four do if only the point that fits worst is doubted. */
START_TEST(a_slightly_wild_last_burst_of_seven_is_dropped)
{
    const size_t trials = 1500, bursts = 7;
    size_t hidden = 0;
    sky_init(&sky, 19);
    for (size_t trial = 0; trial < trials; trial++) {
        struct pass pass;
        struct simulated_beacon beacon;
        do
            beacon = sky_new_beacon(&sky, 2, 17, &pass);
        while (sky.bursts.count < bursts);
        keep_any(bursts);
        struct burst *last = sky.bursts.items;
        for (size_t i = 1; i < bursts; i++)
            last = sky.bursts.items[i].time > last->time ? &sky.bursts.items[i] : last;
        double wild_hz = random_uniform(&sky.random, 20, 60);
        last->frequency_hz += trial % 2 ? wild_hz : -wild_hz;
        hidden += sky_locate(&sky, &beacon)->points[bursts - 1].used;
    }
    ck_assert_double_le((double)hidden / trials, 0.011 + chance_margin(0.011, trials));
    sky_close(&sky);
}
END_TEST

START_TEST(four_bursts_are_nominal_only_when_they_check_each_other)
{
    int sound = 0, spoilt = 0, unchecked = 0;
    sky_init(&sky, 15);
    for (int trial = 0; trial < TRIALS; trial++) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 2, 17, &pass);
        keep_any(4);
        sound += sky_locate(&sky, &beacon)->quality == QUALITY_NOMINAL;
        sky.bursts.items[trial % 4].frequency_hz += random_uniform(&sky.random, 20, 400);
        const struct solution *solution = sky_locate(&sky, &beacon);
        spoilt += solution->quality == QUALITY_NOMINAL;
        unchecked += solution->reason == REASON_UNCHECKED;
    }
    ck_assert_int_ge(sound, TRIALS * 88 / 100); /* the rest lie on one side of TCA */
    ck_assert_int_le(spoilt, TRIALS * 4 / 100);
    ck_assert_int_ge(unchecked, TRIALS * 4 / 100);
    sky_close(&sky);
}
END_TEST

START_TEST(bursts_on_one_side_of_tca_are_marginal)
{
    /* The TCA that is found can be seconds off, at 7 km a second, and so pass a nearer burst. */
    const double clear_of_tca_s = 5;
    struct tally tally = {0};
    sky_init(&sky, 11);
    while (tally.count < TRIALS) {
        struct pass pass;
        struct simulated_beacon beacon = sky_new_beacon(&sky, 1, 17, &pass);
        double side = tally.count % 2 ? 1 : -1;
        size_t kept = 0;
        for (size_t i = 0; i < sky.bursts.count; i++)
            if (side * utc_seconds_between(pass.tca, sky.bursts.items[i].time) > clear_of_tca_s)
                sky.bursts.items[kept++] = sky.bursts.items[i];
        sky.bursts.count = kept;
        const struct solution *solution = sky_locate(&sky, &beacon);
        count(&tally, solution, beacon.place);
        REQUIRE(solution->quality == QUALITY_MARGINAL && !solution->brackets_tca &&
                    solution->reason == REASON_ONE_SIDED,
                "not marginal");
    }
    expect(&tally, 0.42, 1.3);
}
END_TEST

START_TEST(a_low_pass_is_marginal)
{
    struct pass pass;
    sky_init(&sky, 12);
    sky.impairments.min_elevation_deg = 0;
    struct simulated_beacon beacon = sky_new_beacon(&sky, 21, 24, &pass);
    const struct solution *solution = sky_locate(&sky, &beacon);
    ck_assert_int_eq(solution->quality, QUALITY_MARGINAL);
    ck_assert_int_eq(solution->reason, REASON_FAR_FROM_GROUND_TRACK);
    ck_assert_double_le(fix_error_km(true_side(solution, beacon.place), beacon.place), 1.5);
    sky_close(&sky);
}
END_TEST

TEST_SUITE("doppler/leo/solver", exact_frequencies_give_the_place_and_the_oscillator,
           stable_beacons_anywhere_are_found_within_honest_ellipses,
           warming_oscillators_are_recognised, wild_points_near_and_far_are_dropped_and_named,
           ellipses_grow_with_the_noise, ellipses_allow_for_a_dense_curve_that_wanders,
           a_burst_with_a_wrong_time_is_dropped, ellipses_include_a_stated_orbit_error,
           ellipses_grow_with_the_age_of_the_elements,
           poles_and_the_180th_meridian_are_like_any_place, under_the_ground_track_is_marginal,
           three_bursts_are_marginal_and_leave_the_side_open,
           four_bursts_are_nominal_only_when_they_check_each_other,
           a_slightly_wild_last_burst_of_seven_is_dropped, a_settling_oscillator_is_allowed_for,
           bursts_on_one_side_of_tca_are_marginal, a_warm_up_that_dies_away_is_followed,
           ellipses_allow_for_a_bend_that_is_not_seen,
           a_low_pass_allows_for_the_drift_that_it_did_not_choose,
           a_dense_curve_that_bends_is_seldom_sure_of_the_wrong_side, a_low_pass_is_marginal)
