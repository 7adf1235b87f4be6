#include "base/memory.h"
#include "tests/support/reading.h"
#include "tests/support/suite.h"

#define HEADER "sat;tca;cta;hex_id;lat;lon\n"
#define AT(time) "S9;" time ";9;;;\n"

/* `times` lists the TCAs that are expected, as "05-09T14:12 05-10T01:00 ". */
static void assert_dates(const char *table, const struct read_options *options, const char *times,
                         const char *message)
{
    struct read_outcome outcome = outcome_of_bytes(table, strlen(table), options);
    struct text found = {0};
    for (const char *at = outcome.records; (at = strstr(at, " 2007-")); at++)
        text_printf(&found, "%.11s ", at + 6);
    REQUIRE(!strcmp(text_string(&found), times) &&
                (*message ? strstr(outcome.messages, message) != NULL : !outcome.messages[0]),
            "%s gives %s\n%s", table, text_string(&found), outcome.messages);
    text_free(&found);
}

static struct read_options options_with(const char *name, const char *value)
{
    struct read_options options = test_read_options();
    struct error error;
    REQUIRE(read_options_set(&options, name, value, &error), "%s", error.text);
    return options;
}

START_TEST(the_file_settles_day_and_month)
{
    static const char *const cases[][3] = {
        {HEADER AT("05/05/2007 14:12"), "05-05T14:12 ", ""},
        {HEADER AT("06/21/2007 14:12"), "06-21T14:12 ", ""},
        {HEADER AT("12/05/2007 23:00") AT("13/05/2007 01:00"), "05-12T23:00 05-13T01:00 ",
         "day first, going by the other rows"},
        {HEADER AT("05/12/2007 23:00") AT("05/13/2007 01:00"), "05-12T23:00 05-13T01:00 ",
         "month first, going by the other rows"},
        {HEADER AT("05/09/2007 23:00") AT("05/10/2007 01:00"), "05-09T23:00 05-10T01:00 ",
         "month first, going by the run of the rows"},
        {"sat;TCA (mm/dd/yyyy hh:mm);cta;hex_id;lat;lon\n" AT("05/09/2007 14:12"), "05-09T14:12 ",
         "going by the header"},
        {"Résultats\n" HEADER AT("09/05/2007 14:12"), "05-09T14:12 ",
         "going by the file's language"},
        {HEADER "S9;09/05/2007 14:12;9,5;;;\n", "05-09T14:12 ",
         "going by the file's decimal commas"},
        {HEADER AT("09.05.2007 14:12"), "05-09T14:12 ", "line 2 is on 2007-05-09"},
        {HEADER AT("14/05/07 14:12"), "05-14T14:12 ",
         "the last two digits of a date are read as its year"},
    };
    struct read_options options = test_read_options();
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_dates(cases[i][0], &options, cases[i][1], cases[i][2]);
}
END_TEST

START_TEST(an_open_date_asks_for_the_option)
{
    struct read_options options = test_read_options();
    assert_dates(HEADER AT("09/05/2007 14:12"), &options, "",
                 "unusable: line 2: the date could be 2007-05-09 or 2007-09-05; settle it with "
                 "--date-order");
    assert_dates(HEADER AT("13/05/2007 14:12") AT("05/14/2007 14:12"), &options, "",
                 "line 2 is day first and that in line 3 month first");
    options = options_with("date-order", "mdy");
    assert_dates(HEADER AT("09/05/2007 14:12"), &options, "09-05T14:12 ", "");
    assert_dates(HEADER AT("13/05/2007 14:12"), &options, "",
                 "2: tca: '13/05/2007 14:12': no such day");
}
END_TEST

START_TEST(orbits_settle_it_unless_the_file_disagrees)
{
    struct element_set set = {.norad = 27453};
    struct orbit_library orbits = {.items = &set, .count = 1};
    struct read_options options = test_read_options();
    options.orbits = &orbits;
    ck_assert(utc_parse("2007-09-03", &set.epoch));
    assert_dates(HEADER AT("09/05/2007 14:12"), &options, "09-05T14:12 ",
                 "the epochs of the orbits");
    assert_dates("Résultats\n" HEADER AT("09/05/2007 14:12"), &options, "", "--date-order");
    ck_assert(utc_parse("2007-07-01", &set.epoch));
    assert_dates(HEADER AT("09/05/2007 14:12"), &options, "", "--date-order");
}
END_TEST

START_TEST(bare_times_run_past_midnight)
{
    struct read_options options = test_read_options();
    assert_dates(HEADER AT("9:11"), &options, "",
                 "unusable: line 2: the times have no date; give the first day with --date");
    options = options_with("date", "2007-05-31");
    assert_dates(HEADER AT("9:11") AT("9:05") AT("22:00"), &options,
                 "05-31T09:11 05-31T09:05 05-31T22:00 ", "");
    assert_dates(HEADER AT("20:00") AT("8:30") AT("23:00") AT("0:40"), &options,
                 "05-31T20:00 06-01T08:30 06-01T23:00 06-02T00:40 ",
                 "line 3: the times run past midnight, to 2007-06-01");
    assert_dates(HEADER AT("23:58") AT("0:01") AT("23:59") AT("0:02"), &options,
                 "05-31T23:58 06-01T00:01 05-31T23:59 06-01T00:02 ", "past midnight");
    assert_dates(HEADER AT("13:23") AT("10:29"), &options, "",
                 "unusable: line 3: the time goes back, so it may be on the same day or the next");
}
END_TEST

#define NUMBERED "sat;orbit;tca;cta;hex_id;lat;lon\n"

START_TEST(pass_numbers_show_the_days_of_bare_times)
{
    struct read_options options = options_with("date", "2007-05-31");
    assert_dates(NUMBERED AT("102;13:23") AT("100;10:00"), &options, "05-31T13:23 05-31T10:00 ",
                 "line 3: the time goes back, and is taken to be still on 2007-05-31");
    assert_dates(NUMBERED AT("100;10:00") AT("115;11:20"), &options, "",
                 "unusable: line 3: going by its pass number and that in line 2");
    assert_dates(NUMBERED AT("100;10:00") AT("114;9:40"), &options, "", "unusable: line 3");
    assert_dates(NUMBERED AT("1006;10:00") AT("101;11:41"), &options, "05-31T10:00 05-31T11:41 ",
                 "");
}
END_TEST

START_TEST(a_bare_time_follows_the_date_above_it)
{
    struct read_options options = options_with("date", "2007-05-01");
    assert_dates(HEADER AT("9:00") AT("2007-05-04 10:00") AT("11:00"), &options,
                 "05-01T09:00 05-04T10:00 05-04T11:00 ", "");
    assert_dates(NUMBERED AT("100;2007-05-31 10:00") AT("115;11:20"), &options, "",
                 "unusable: line 3: going by its pass number and that in line 2");
    assert_dates(HEADER AT("2007-05-04 13:23") AT("10:29"), &options, "",
                 "unusable: line 3: the time goes back");
}
END_TEST

START_TEST(doubtful_options_are_refused)
{
    static const char *const cases[][2] = {
        {"date", "08/05/2014"}, {"date", "9:11"},  {"date", "2014-02-30"}, {"date-order", "ymd"},
        {"satellite", "S99"},   {"satellite", ""}, {"source", "\xFF"},     {"colour", "red"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct read_options options = test_read_options();
        struct error error;
        REQUIRE(!read_options_set(&options, cases[i][0], cases[i][1], &error), "%s", cases[i][1]);
    }
}
END_TEST

TEST_SUITE("ingest/records/calendar", the_file_settles_day_and_month,
           an_open_date_asks_for_the_option, orbits_settle_it_unless_the_file_disagrees,
           bare_times_run_past_midnight, pass_numbers_show_the_days_of_bare_times,
           a_bare_time_follows_the_date_above_it, doubtful_options_are_refused)
