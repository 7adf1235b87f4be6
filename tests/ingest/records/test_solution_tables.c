#include <stdio.h>

#include "base/memory.h"
#include "tests/support/reading.h"
#include "tests/support/suite.h"

#define HEADER "satellite,orbit,tca,cta_deg,hex_id,lat,lon,error_km\n"
#define LOCATED "S9,,2007-06-21T11:30Z,9.5,193E0031BF81FE0,43.55,-1.5,0.11\n"
#define MISSED "S10,10141,2007-06-21T12:24Z,5.9,,,,\n"

START_TEST(values_are_read_as_printed)
{
    ck_assert_str_eq(outcome_of(HEADER LOCATED MISSED).records,
                     "S9 -1 2007-06-21T11:30:00Z 9.5 193E0031BF81FE0 43.550000 -1.500000 0.11 0\n"
                     "S10 10141 2007-06-21T12:24:00Z 5.9  nan nan nan 0\n");
    ck_assert_str_eq(
        outcome_of("sat,tca,cta,hex_id,lat,lon,brackets_tca\nC9,2007-06-21T11:30Z,1,,,,no").records,
        "C9 -1 2007-06-21T11:30:00Z 1  nan nan nan 2\n");
}
END_TEST

START_TEST(ordinary_tables_equal_the_clean_one)
{
    static const char *const tables[] = {
        "SATELLITE QUALITATIVE TEST\nDate;21/06/2007 11:00\nActual location;43,5;1,4\n\n"
        "Satellite ID;Satellite Pass Number;\"Time of Closest\nApproach (TCA)\";Cross Track "
        "Angle;15 Hex ID Provided by LUT;Doppler Location;;Location Error\n"
        ";;;(°);;Long;Lat;(m)\n"
        "S09;No provided;21/06/2007 11:30;9,5°;193E0 031BF 81FE0;1°30'W;N 43°33'00\";110\n"
        ";;;;;;;\n"
        "Sarsat 10;10 141;21/06/2007 12:24;-5,9;No provided;-;-;n/a\n"
        "Ratio of successful solutions = 1/2 x 100 = 50 %;;;;;;;\n",

        "Satellite ID  Pass number  TCA               Cross track  15 Hex ID          Doppler "
        "location   Error\n"
        "                                             angle                           Long     Lat "
        "      (km)\n"
        "=========================================================================================="
        "===========\n"
        "Sarsat 9                   21/06/2007 11:30          9.5  193E0 031BF 81FE0  -1.5     "
        "43.55     0.11\n"
        "Sarsat 10     10141        21/06/2007 12:24          5.9\n",

        "Sat  Pass   TCA               CTA  Hex ID           Doppler location      Error (km)\n"
        "S9   -      2007-06-21 11:30  9.5  193E0031BF81FE0  43 33.0N  001 30.0W   0.11\n"
        "S10  10141  2007-06-21 12:24  5.9  No provided      No provided           No provided\n",

        "Date\tTime\tSat\tOrbit\tCTA\tHex\tLat\tN/S\tLon\tE/W\tError\n"
        "21 Jun 2007\t11:30\t9\t\t9.5\t193e0031bf81fe0\t43 33\tN\t1 30\tW\t0.11 km\n"
        "\t12:24\t10\t10141\t5.9\n",

        "sat,pass,tca,cta,hex id,Lat (N),Lon "
        "(W),error\nS9,,2007-06-21T11:30Z,9.5,193E0031BF81FE0,43.55,1.5,0.11\nS10,10141,2007-06-"
        "21T12:24Z,5.9\n",

        "sat,pass,tca,cta,hex id,Doppler location,,error\n" LOCATED MISSED,

        "TCA, UTC;Lat;Lon;Sat;Pass;Hex ID;Error, km;Cross Track Angle (CTA), degrees\n"
        "2007-06-21T11:30Z;43.55;-1.5;S9;;193E0031BF81FE0;0.11;9.5\n"
        "2007-06-21T12:24Z;;;S10;10141;;;5.9\nNumber of passes;;;9\n",

        "\"Satellite\nID\",\"Satellite\nPass\nNumber\",\"Time "
        "of\nClosest\nApproach\",\"Cross\nTrack\nAngle\","
        "\"15 Hex ID\nProvided by LUT\",\"Doppler\nLocation\",\"Location\nError\"\n"
        "S9,,21/06/2007 à 11h30,9.5,193E0031BF81FE0,\"43.55N\n1.5W\",0.11\n"
        "S10,10141,2007-06-21T12:24Z,5.9,,,\n",

        "Beacon,193E0031BF81FE0\nsat,pass,Heure TCA,cta,hex id,Location (Lat),Location "
        "(Long),error\n"
        ",,(UTC),,,,,(km)\n" LOCATED MISSED "(2 rows)\n",

        "   Sat #  Orbit #           TCA, UTC  CTA, deg        Beacon ID  Doppler Lat  Doppler Lon "
        " Error\n"
        "0     S9      NaN  2007-06-21T11:30Z       9.5  193E0031BF81FE0        43.55         -1.5 "
        "  0.11\n"
        "1    S10    10141  2007-06-21T12:24Z       5.9              NaN          NaN          NaN "
        "   NaN\n",

        "{\"satellite\":\"S9\",\"tca\":\"2007-06-21T11:30Z\",\"cta_deg\":9.5,\"hex_id\":"
        "\"193E0031BF81FE0\",\"a\":{\"lat\":43.55,\"lon\":-1.5},\"b\":{\"lat\":40,\"lon\":9},"
        "\"error_km\":0.11}\n"
        "{\"satellite\":10,\"orbit\":10141,\"tca\":\"2007-06-21T12:24Z\",\"cta_deg\":5.9,\"a\":"
        "null}\n",
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        assert_reads_as(tables[i], HEADER LOCATED MISSED);
}
END_TEST

START_TEST(only_solution_a_is_read)
{
    assert_reads_as(
        "sat,orbit,tca,cta,hex_id,Solution B,,Solution A,,error\n,,,,,Lat,Lon,Lat,Lon,\n"
        "S9,,2007-06-21T11:30Z,9.5,193E0031BF81FE0,40,9,43.55,-1.5,0.11\n",
        HEADER LOCATED);
}
END_TEST

START_TEST(a_geodetic_datum_does_not_make_a_file_german)
{
    assert_says("Datum: WGS 84\n" HEADER "S9,,05/09/2007 11:30,9.5,,,,\n", 0,
                "--date-order dmy or mdy");
}
END_TEST

START_TEST(remarks_are_skipped_and_broken_passes_are_not)
{
    assert_says(HEADER LOCATED "Solutions within 5 km = 9 of 10\n", 1,
                "note: skipped as remarks: line 3");
    assert_says(HEADER LOCATED "End time: 21/06/2007 16:30\n", 1,
                "note: skipped as remarks: line 3");
    assert_says(HEADER LOCATED "* S6 at 19:13 was not tracked\nSigned Lab, 22/06/2007 09:00\n", 1,
                "note: skipped as remarks: line 3, 4");
    assert_says("tca,sat,cta\n2007-06-21T11:30Z,S9,9\nLost at 19:13,,\n", 1, "remarks: line 3");
    assert_says(HEADER LOCATED "S10,,,5.9,,,,\n", 1, "3: no tca");
    assert_says(HEADER "S9;;2007-06-21T11:30Z;9.5;193E0031BF81FE0;43.55;-1.5;0.11\n", 0, "2: ");
    assert_says(HEADER "S9,,2007-06-21T11:30Z,9.5,193E0031BF81FE0,-1.5,0.11\n", 0, "2: 7 cells");
    assert_says(HEADER "S9,,2007-06-21T11:30Z,9.5,193E0031BF81FE0,43.55,,\n", 0,
                "2: half a position");
    assert_says(HEADER "S9,,2007-06-21T11:30Z,9.5,193E0031BF81FE0,143.55,1,\n", 0, "2: lat: ");
    assert_says(HEADER "S9,,2007-06-21T11:30Z,9.5,193E0031BF81FE,43.55,1,\n", 0, "2: hex_id: ");
    assert_says("sat,tca,cta,hex_id\nS9,2007-06-21T11:30Z,9.5,\n", 1, "no column is named lat");
}
END_TEST

static struct read_outcome outcome_of_lab_file(const char *folder, const char *name,
                                               const char *extension)
{
    char path[128];
    snprintf(path, sizeof path, "tests/data/lab/%s/%s.%s", folder, name, extension);
    struct text file = fixture_read(path);
    struct read_options options = test_read_options();
    ck_assert(utc_parse("2014-05-08", &options.date));
    struct read_outcome outcome = outcome_of_bytes(file.data, file.length, &options);
    text_free(&file);
    return outcome;
}

START_TEST(the_labs_own_files_equal_their_clean_twins)
{
    static const char *const files[][2] = {
        {"ak451-2007-a", "txt"}, {"epirb1-2014-a", "csv"}, {"xs3-2007-a", "csv"}};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        struct read_outcome typed = outcome_of_lab_file("as-typed", files[i][0], files[i][1]);
        struct read_outcome clean = outcome_of_lab_file("tables", files[i][0], "csv");
        ck_assert_uint_ge(typed.count, 7);
        ck_assert_str_eq(typed.records, clean.records);
    }
}
END_TEST

START_TEST(solutions_are_refused_where_bursts_are_needed)
{
    static const char table[] = HEADER LOCATED;
    struct read_options options = test_read_options();
    struct burst_list bursts = {0};
    struct read_report report = {0};
    struct error error;
    ck_assert(!records_collect(table, strlen(table), &options, &bursts, NULL, &report, &error));
    ck_assert(strstr(error.text, "qualtest"));
}
END_TEST

TEST_SUITE("ingest/records/solution_tables", values_are_read_as_printed,
           ordinary_tables_equal_the_clean_one, only_solution_a_is_read,
           a_geodetic_datum_does_not_make_a_file_german,
           remarks_are_skipped_and_broken_passes_are_not,
           the_labs_own_files_equal_their_clean_twins,
           solutions_are_refused_where_bursts_are_needed)
