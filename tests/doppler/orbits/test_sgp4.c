/* Against the standard verification set (Vallado and others, AIAA 2006-6753). */

#include <stdio.h>
#include <stdlib.h>

#include "doppler/orbits/orbit.h"
#include "doppler/orbits/sgp4.h"
#include "ingest/orbits/orbit_file.h"
#include "tests/support/suite.h"

#define VERIFICATION_SET "/usr/lib/python3/dist-packages/sgp4/"

enum {
    TLE_COLUMNS = 69,
};

/* The made-up cases have wrong checksums. */
static void append_with_checksum(struct text *text, const char *line)
{
    int sum = 0;
    for (int i = 0; i < TLE_COLUMNS - 1; i++)
        sum += line[i] >= '0' && line[i] <= '9' ? line[i] - '0' : line[i] == '-';
    text_printf(text, "%.*s%d\n", TLE_COLUMNS - 1, line, sum % 10);
}

/* The set has comments, and a time span after each second line. */
static struct orbit_library read_cases(void)
{
    struct text file = fixture_read(VERIFICATION_SET "SGP4-VER.TLE"), plain = {0};
    for (char *rest = file.data, *line; (line = strsep(&rest, "\n"));)
        if (*line == '1' || *line == '2')
            append_with_checksum(&plain, line);
    struct orbit_library orbits = {0};
    struct read_report report = {0};
    struct error error;
    REQUIRE(orbit_file_read(plain.data, plain.length, &orbits, &report, &error), "%s", error.text);
    read_report_free(&report);
    text_free(&plain);
    text_free(&file);
    return orbits;
}

static struct vector take_kilometres(char **cursor)
{
    double x = strtod(*cursor, cursor), y = strtod(*cursor, cursor), z = strtod(*cursor, cursor);
    return vector_scale((struct vector){x, y, z}, 1000);
}

/* Returns whether it is a deep-space case. */
static bool compare_row(const struct element_set *set, char *row)
{
    struct sgp4 model;
    struct state state;
    struct error error;
    double minutes = strtod(row, &row);
    REQUIRE(sgp4_init(&model, set, &error) && sgp4_propagate(&model, minutes, &state),
            "%u fails at %g minutes", set->norad, minutes);
    double error_m = vector_length(vector_subtract(state.position_m, take_kilometres(&row)));
    double error_m_per_s =
        vector_length(vector_subtract(state.velocity_m_per_s, take_kilometres(&row)));
    double scale = model.is_deep ? 1000 : 1;
    REQUIRE(error_m < 0.001 * scale && error_m_per_s < 1e-5 * scale,
            "%u at %g minutes is %g m and %g m/s off", set->norad, minutes, error_m, error_m_per_s);
    return model.is_deep;
}

START_TEST(cases_agree_to_a_millimetre_or_in_deep_space_a_metre)
{
    struct orbit_library orbits = read_cases();
    struct text expected = fixture_read(VERIFICATION_SET "tcppver.out");
    const struct element_set *set = NULL;
    int rows[2] = {0};
    for (char *rest = expected.data, *line; (line = strsep(&rest, "\n")) && *line;) {
        if (strstr(line, "xx")) {
            set = orbit_library_nearest(&orbits, (uint32_t)strtoul(line, NULL, 10), 0);
        } else if (set) {
            rows[compare_row(set, line)]++;
        }
    }
    ck_assert_int_gt(rows[0], 150);
    ck_assert_int_gt(rows[1], 500);
    text_free(&expected);
    orbit_library_free(&orbits);
}
END_TEST

START_TEST(a_decayed_orbit_has_no_state)
{
    struct orbit_library orbits = read_cases();
    struct sgp4 model;
    struct state state;
    struct error error;
    ck_assert(sgp4_init(&model, orbit_library_nearest(&orbits, 28872, 0), &error));
    ck_assert(sgp4_propagate(&model, 50, &state));
    ck_assert(!sgp4_propagate(&model, 55, &state));
    orbit_library_free(&orbits);
}
END_TEST

START_TEST(impossible_sets_are_refused_by_name)
{
    struct element_set set = {.norad = 28129, .name = "NAVSTAR 53", .mean_motion_rev_per_day = 2};
    struct error error;
    ck_assert(element_set_check(&set, &error));
    set.mean_motion_rev_per_day = 19;
    ck_assert(!element_set_check(&set, &error));
    ck_assert_ptr_nonnull(strstr(error.text, "NAVSTAR 53"));
    set.mean_motion_rev_per_day = 14;
    ck_assert(element_set_check(&set, &error));
    set.eccentricity = 1;
    ck_assert(!element_set_check(&set, &error));
}
END_TEST

TEST_SUITE("doppler/orbits/sgp4", cases_agree_to_a_millimetre_or_in_deep_space_a_metre,
           a_decayed_orbit_has_no_state, impossible_sets_are_refused_by_name)
