#include "base/memory.h"
#include "doppler/orbits/satellites.h"
#include "tests/support/suite.h"

START_TEST(a_satellite_has_many_names_and_is_printed_by_one)
{
    static const struct {
        const char *text, *name;
    } cases[] = {
        {"S10", "S10"},     {"sarsat-10", "S10"}, {"NOAA 18", "S10"}, {"noaa-18", "S10"},
        {"28654", "S10"},   {"010", "S10"},       {"S09", "S9"},      {"Cospas 14", "C14"},
        {"114", "C14"},     {"METOP-B", "S13"},   {"32789", "32789"}, {"METEOR-M2 3", "C15"},
        {"S99", ""},        {"NOAA", ""},         {"", ""},           {"99999999999999999999", ""},
        {"S10 and S9", ""},
    };
    struct satellite_list list;
    satellite_list_init_default(&list);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct satellite_name name = satellite_name(&list, satellite_parse(&list, cases[i].text));
        ck_assert_str_eq(name.text, cases[i].name);
    }
    satellite_list_free(&list);
}
END_TEST

START_TEST(a_site_adds_and_changes_satellites)
{
    struct satellite_list list;
    struct error error;
    utc_t last_day;
    utc_parse("2031-01-31", &last_day);
    satellite_list_init_default(&list);
    size_t count = list.count;
    ck_assert(satellite_list_define(&list, "C17, 70001, Meteor-M 2-5", &error));
    ck_assert(satellite_list_define(&list, "S13,38771,Metop-B,2031-02-01", &error));
    ck_assert_uint_eq(list.count, count + 1);
    ck_assert_uint_eq(satellite_parse(&list, "meteor-m2 5"), 70001);
    ck_assert(satellite_in_service(satellite_find(&list, 38771), last_day));
    ck_assert(!satellite_in_service(satellite_find(&list, 38771), last_day + UTC_DAY));

    static const char *const bad[] = {"S13", "X1,70002", "S14,7", "S14,70002,Host,soon",
                                      "S14,70002,Host,2031-02-01,more"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        ck_assert_msg(!satellite_list_define(&list, bad[i], &error), "took %s", bad[i]);
    ck_assert_uint_eq(list.count, count + 1);
    satellite_list_free(&list);
}
END_TEST

TEST_SUITE("doppler/orbits/satellites", a_satellite_has_many_names_and_is_printed_by_one,
           a_site_adds_and_changes_satellites)
