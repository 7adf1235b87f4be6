#include <stdlib.h>

#include "base/memory.h"
#include "tests/support/sky.h"
#include "tests/support/suite.h"

static struct sky sky;

static struct pass_list predict(struct place place, utc_t from, utc_t to)
{
    struct pass_list passes = {0};
    struct error error;
    REQUIRE(pass_predict(&sky.orbits, SKY_NORAD, place, from, to, &passes, &error), "%s",
            error.text);
    return passes;
}

static struct arrival seen_from(struct place place, utc_t time)
{
    struct site site = earth_site(place);
    struct arrival arrival;
    REQUIRE(forward_receive(&sky.environment, SKY_NORAD, &site, 406e6, time, &arrival), "no orbit");
    return arrival;
}

/* Whenever a plain scan finds the satellite up, a pass must cover that time. */
static void compare_with_scan(struct place place)
{
    struct pass_list passes = predict(place, SKY_EPOCH - UTC_HOUR, SKY_EPOCH + 25 * UTC_HOUR);
    const struct pass *pass = passes.items, *end = LIST_END(&passes);
    for (utc_t time = SKY_EPOCH; time < SKY_EPOCH + UTC_DAY; time += 20 * UTC_SECOND) {
        while (pass + 1 < end && pass->set < time)
            pass++;
        struct arrival now = seen_from(place, time);
        bool covered = time >= pass->rise && time <= pass->set;
        REQUIRE(covered == (now.elevation_deg > 0) || fabs(now.elevation_deg) < 0.002,
                "at %f, %f on %s", place.lat_deg, place.lon_deg, utc_format(time, 0).text);
        REQUIRE(!covered || (now.elevation_deg <= pass->max_elevation_deg + 0.002 &&
                             now.range_m >= seen_from(place, pass->tca).range_m),
                "%s is not the closest approach", utc_format(pass->tca, 0).text);
    }
    free(passes.items);
}

START_TEST(no_pass_is_missed_or_invented)
{
    static const struct place hard[] = {{90, 0, 0}, {-90, 0, 2800}, {0, 180, 0}};
    sky_init(&sky, 1);
    for (size_t i = 0; i < 20; i++)
        compare_with_scan(i < COUNT_OF(hard) ? hard[i] : sky_anywhere(&sky));
    sky_close(&sky);
}
END_TEST

START_TEST(a_pass_is_the_same_in_any_span_and_orbits_count_up)
{
    const struct place pole = {90, 0, 0};
    sky_init(&sky, 2);
    struct pass_list all = predict(pole, SKY_EPOCH - 3 * UTC_DAY, SKY_EPOCH + 3 * UTC_DAY);
    ck_assert_uint_eq(all.count, 85);
    for (size_t i = 0; i < all.count; i++) {
        struct pass_list one = predict(pole, all.items[i].tca, all.items[i].tca);
        ck_assert(one.count == 1 && one.items[0].cta_deg == all.items[i].cta_deg);
        ck_assert_double_eq_tol(all.items[i].cta_deg, 8.63, 0.02);
        /* The elements' epoch is at the ascending node of orbit 73629. */
        double days = utc_seconds_between(SKY_EPOCH, all.items[i].tca) / 86400;
        ck_assert_int_eq(all.items[i].orbit, 73629 + (long)floor(days * 14.2));
        free(one.items);
    }
    free(all.items);
    sky_close(&sky);
}
END_TEST

START_TEST(the_nearest_element_set_is_used)
{
    sky_init(&sky, 3);
    struct element_set later = sky.orbits.items[0];
    later.epoch += 2 * UTC_DAY;
    ck_assert(!orbit_library_add(&sky.orbits, &later));
    ck_assert(!orbit_library_add(&sky.orbits, &later));
    struct pass_list passes = predict((struct place){80, 0, 0}, SKY_EPOCH, later.epoch);
    for (size_t i = 0; i < passes.count; i++)
        ck_assert_int_eq(passes.items[i].elements_epoch,
                         passes.items[i].tca < SKY_EPOCH + UTC_DAY ? SKY_EPOCH : later.epoch);
    ck_assert_ptr_null(orbit_library_nearest(&sky.orbits, SKY_NORAD + 1, SKY_EPOCH));
    free(passes.items);
    sky_close(&sky);
}
END_TEST

START_TEST(a_decayed_or_missing_orbit_is_an_error)
{
    struct pass_list passes = {0};
    struct error error;
    sky_init(&sky, 4);
    sky.orbits.items[0].mean_motion_rev_per_day = 16.2;
    sky.orbits.items[0].bstar = 0.01;
    ck_assert(!pass_predict(&sky.orbits, SKY_NORAD, (struct place){80, 0, 0}, SKY_EPOCH,
                            SKY_EPOCH + 30 * UTC_DAY, &passes, &error));
    ck_assert_ptr_nonnull(strstr(error.text, "do not reach"));
    ck_assert(!pass_predict(&sky.orbits, 999, (struct place){0}, 0, 1, &passes, &error));
    ck_assert_str_eq(error.text, "there are no elements of satellite 999");
    ck_assert_uint_eq(passes.count, 0);
    free(passes.items);
    sky_close(&sky);
}
END_TEST

TEST_SUITE("doppler/orbits/pass", no_pass_is_missed_or_invented,
           a_pass_is_the_same_in_any_span_and_orbits_count_up, the_nearest_element_set_is_used,
           a_decayed_or_missing_orbit_is_an_error)
