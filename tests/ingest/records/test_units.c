#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "ingest/records/records.h"
#include "tests/support/suite.h"

#define HEX "8C9E22399F7FDFFA9C357783E0F66C"
#define BURST(headings, values) "time,hex," headings "\n2009-07-21T00:11:36Z," HEX "," values "\n"
#define FIX(headings, values)                                                                      \
    "tca,hex_id," headings "\n2009-07-21T00:11Z,193E0031BF81FE0," values "\n"
#define JOINED(header)                                                                             \
    "time,hex,level\n2009-07-21 00:11:36," HEX ",1\n" header "\n2009-07-21 02:12:36," HEX ",2\n"
#define POINT "61371.375000 145870000.5 0.01 4171\n"

/* Each case is a file, and words of what comes of it. */
static void assert_outcomes(const char *const cases[][2], size_t count)
{
    struct satellite_list satellites;
    satellite_list_init_default(&satellites);
    struct read_options options = read_default_options(&satellites);
    options.norad = 38771;
    options.accept_curve = true;
    for (size_t i = 0; i < count; i++) {
        struct burst_list bursts = {0};
        struct reported_fix_list fixes = {0};
        struct read_report report = {0};
        struct error error;
        struct text found = {0};
        if (!records_collect(cases[i][0], strlen(cases[i][0]), &options, &bursts, &fixes, &report,
                             &error))
            text_printf(&found, "unusable: %s; ", error.text);
        for (size_t j = 0; j < bursts.count; j++) {
            const struct burst *burst = &bursts.items[j];
            text_printf(&found, "%s %.1f Hz %.2f dBm %.1f C; ", utc_format(burst->time, 1).text,
                        burst->frequency_hz, burst->level_dbm, burst->temperature_c);
        }
        for (size_t j = 0; j < fixes.count; j++)
            text_printf(&found, "%s %.2f deg %.3f km; ", utc_format(fixes.items[j].tca, 0).text,
                        fixes.items[j].cta_deg, fixes.items[j].error_km);
        for (size_t j = 0; j < report.rejections.count; j++)
            text_printf(&found, "%lu: %s; ", report.rejections.items[j].line,
                        report.rejections.items[j].reason);
        for (size_t j = 0; j < report.notes.count; j++)
            text_printf(&found, "%s; ", report.notes.items[j]);
        REQUIRE(strstr(text_string(&found), cases[i][1]), "%s\ngives\n%s", cases[i][0], found.data);
        text_free(&found);
        read_report_free(&report);
        free(bursts.items);
        free(fixes.items);
    }
    satellite_list_free(&satellites);
}

START_TEST(a_unit_is_converted)
{
    static const char *const cases[][2] = {
        {BURST("Power (W)", "4.16"), " 36.19 dBm"},
        {BURST("Power [µW]", "10"), " -20.00 dBm"},
        {BURST("Level (dBW)", "-150"), " -120.00 dBm"},
        {BURST("Level\n,,dBW", "-150"), " -120.00 dBm"},
        {BURST("Level (dBW)", "-99 dBm"), " -99.00 dBm"},
        {BURST("Level (dBFS),Level (dBm)", "-20,-99"), " -99.00 dBm"},
        {BURST("Temperature (°F)", "68"), " 20.0 C"},
        {BURST("temp_k", "293.15"), " 20.0 C"},
        {BURST("Temperature (deg C)", "20"), " 20.0 C"},
        {BURST("MJD", "55033"), "2009-07-21T00:11:36.0Z"},
        {FIX("CTA (rad),Error (mi)", "0.1,1"), "5.73 deg 1.609 km"},
        {FIX("Error (nautical miles)", "1"), " 1.852 km"},
        {FIX("Error (n.m.)", "1"), " 1.852 km"},
        {FIX("Error (feet)", "1000"), " 0.305 km"},
        {"MJD,Frequency (kHz)\n61371.375000,145870.0005", "2026-11-27T09:00:00.0Z 145870000.5 Hz"},
        {"Time (JD),f\n2461371.875000,145.87", "2026-11-27T09:00:00.0Z 145870000.0 Hz"},
    };
    assert_outcomes(cases, COUNT_OF(cases));
}
END_TEST

START_TEST(no_unit_is_ignored)
{
    static const char *const cases[][2] = {
        {BURST("Level (dBFS)", "-20"), "nan dBm"},
        {BURST("Level (dBµV)", "20"), "the column 'Level (dBµV)' is not read"},
        {BURST("Level (dB-Hz)", "40"), "is not read"},
        {BURST("Level (bars)", "4"), "names no known unit"},
        {BURST("Level", "4 dBFS"), "2: level_dbm: '4 dBFS' is not a number in a unit"},
        {BURST("Frequency (rad/s)", "406025000"), "unusable: line 1: the column"},
        {BURST("Frequency (kHz)", "406.025"), "cannot be in the unit of its heading"},
        {FIX("CTA (km)", "12"), "unusable: line 1: the column 'CTA (km)' is in a unit"},
        {FIX("Error (deg)", "0.01"), "unusable"},
        {FIX("Lat (rad),Lon (rad)", "0.7,0.02"), "unusable"},
        {"Time (GPS),hex\n2009-07-21 00:11:36," HEX, "another time scale than UTC"},
        {"tca (local),hex_id\n2009-07-21 00:11,193E0031BF81FE0", "is not in UTC"},
        {"TCA (GPS),hex_id\n2009-07-21 00:11,193E0031BF81FE0", "another time scale"},
        {"MJD,f\n61371.375,145.87", "2: time: no seconds"},
    };
    assert_outcomes(cases, COUNT_OF(cases));
}
END_TEST

START_TEST(a_stated_offset_is_applied)
{
    static const char *const cases[][2] = {
        {"Time (+02:00),hex\n2009-07-21 00:11:36," HEX, "2009-07-20T22:11:36.0Z"},
        {"Time (UTC -5),hex\n2009-07-21 00:11:36," HEX, "2009-07-21T05:11:36.0Z"},
        {"Time,hex\n(UTC+02:00),\n2009-07-21 02:11:36," HEX, "2009-07-21T00:11:36.0Z"},
        {"Date (UTC+2),Time,hex\n2009-07-21,01:11:36," HEX, "2009-07-20T23:11:36.0Z"},
        {"Time (UTC+2),hex\n2009-07-21T00:11:36Z," HEX, "2009-07-21T00:11:36.0Z"},
        {"Time (UTC+2),hex\n1248135096," HEX, "2009-07-21T00:11:36.0Z"},
        {"TCA (UTC+5:30),hex_id\n2009-07-21 06:11,193E0031BF81FE0", "2009-07-21T00:41:00Z"},
    };
    assert_outcomes(cases, COUNT_OF(cases));
}
END_TEST

#define TITLED(title) title "\nTime,hex\n2009-07-21 02:11:36," HEX

START_TEST(an_offset_in_a_title_is_applied)
{
    static const char *const cases[][2] = {
        {TITLED("Times are UTC+2"), "2009-07-21T00:11:36.0Z"},
        {TITLED("Times are UTC+2"), "line 1: times that state no zone are read as UTC+2 h"},
        {TITLED("Log\n# local time (GMT\u221205:00),,"), "2009-07-21T07:11:36.0Z"},
        {TITLED("Time zone:,UTC + 2"), "2009-07-21T00:11:36.0Z"},
        {TITLED("Times: UTC - 2"), "2009-07-21T04:11:36.0Z"},
        {TITLED("Printed at 10:00 CEST\nTimes are UTC+1"), "2009-07-21T01:11:36.0Z"},
        {TITLED("Times are UTC+2") "\nTime,hex\n2009-07-22 02:11:36," HEX,
         "2009-07-22T00:11:36.0Z"},
        {TITLED("Log") "\n# UTC+2\nTime,hex\n2009-07-22 02:11:36," HEX, "2009-07-22T00:11:36.0Z"},
        {"UTC+2\nDate,Time,hex\n2009-07-21,01:11:36," HEX, "2009-07-20T23:11:36.0Z"},
        {"UTC+2\nTime (GMT),hex\n2009-07-21 02:11:36," HEX, "2009-07-21T02:11:36.0Z"},
        {"UTC+2\nDate (UTC),Time,hex\n2009-07-21,02:11:36," HEX, "2009-07-21T02:11:36.0Z"},
        {"Local time\nTime,hex\n2009-07-21T02:11:36Z," HEX, "2009-07-21T02:11:36.0Z"},
    };
    assert_outcomes(cases, COUNT_OF(cases));
}
END_TEST

START_TEST(a_title_that_leaves_the_zone_open_is_refused)
{
    static const char *const tables[] = {
        TITLED("All in local time"),
        TITLED("Times are CEST"),
        TITLED("Heure locale"),
        TITLED("Ortszeit"),
        TITLED("Eastern Standard Time"),
        TITLED("Time zone: Paris"),
        TITLED("Time zone: +2"),
        TITLED("GPS time"),
        TITLED("Log (CET)"),
        TITLED("UTC+1/+2"),
        TITLED("UTC+5.5"),
        TITLED("Started 10:00 CEST"),
        TITLED("Printed 10:00 UTC+2"),
        TITLED("Times are UTC (local time is UTC+2)"),
        "Local is UTC+2\nTime,Local time,hex\n2009-07-21 00:11:36,02:11:36," HEX,
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        const char *const refused[][2] = {{tables[i], "going by the title on line 1"}};
        assert_outcomes(refused, 1);
    }
}
END_TEST

START_TEST(other_titles_leave_the_times_in_utc)
{
    static const char *const tables[] = {
        TITLED("Local user terminal, Central Europe"),
        TITLED("PLB with GPS, hot (+55 C)"),
        TITLED("GPS time to first fix"),
        TITLED("La balise est au sol"),
        TITLED("Printed 10:00 UTC"),
        TITLED("Times in UTC - 3 May"),
        TITLED("Time zone: UTC"),
        TITLED("Times are UTC\nPrinted 10:00 CEST"),
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        const char *const read[][2] = {{tables[i], "2009-07-21T02:11:36.0Z"}};
        assert_outcomes(read, 1);
    }
}
END_TEST

START_TEST(another_zone_below_the_header_is_refused)
{
    static const char *const cases[][2] = {
        {TITLED("Log") "\nAll times are UTC+2", "unusable: going by the remark on line 4"},
        {TITLED("Log") "\n\n# local time", "unusable: going by the remark on line 5"},
        {"Time,hex\n# CEST time\n2009-07-21 02:11:36," HEX,
         "unusable: going by the remark on line 2"},
        {TITLED("UTC+2") "\n# Times are UTC+1", "unusable: going by the remark on line 4"},
        {TITLED("UTC+2") "\nAll times in UTC", "unusable: going by the remark on line 4"},
        {TITLED("Log") "\n# Times are UTC", "2009-07-21T02:11:36.0Z"},
        {TITLED("UTC+2") "\n# Times are UTC+2", "2009-07-21T00:11:36.0Z"},
        {TITLED("Times are UTC") "\n# Printed 10:00 CEST", "2009-07-21T02:11:36.0Z"},
        {"Time (UTC),hex\n2009-07-21 02:11:36," HEX "\n# UTC+2", "2009-07-21T02:11:36.0Z"},
        {"Time,hex\n2009-07-21T02:11:36Z," HEX "\n# UTC+2", "2009-07-21T02:11:36.0Z"},
    };
    assert_outcomes(cases, COUNT_OF(cases));
}
END_TEST

START_TEST(a_titles_encoding_does_not_matter)
{
    static const char *const cases[][2] = {
        {TITLED("At 20 °C\nR\xE9sultats"), "2009-07-21T02:11:36.0Z"},
        /* Windows-1252 throughout, of which "É»" happens to be UTF-8 too. */
        {TITLED("\xAB\xC9T\xC9\xBB, 20 \xB0"), "2009-07-21T02:11:36.0Z"},
    };
    assert_outcomes(cases, COUNT_OF(cases));
}
END_TEST

START_TEST(every_column_that_is_not_read_is_noted)
{
    static const char *const cases[][2] = {
        {BURST("sat,freq,Operator", "S9,406.025,A"), "line 1: not read: 'Operator'"},
        {BURST("sat,freq,Hex ID,Orbit", "S9,406.025,,7"), "not read: 'Orbit'"},
        {BURST("Hex ID", "193E0031BF81FE0"), "line 2: hex_id is not the ID in the message"},
        {BURST("sat,freq,Local time", "S9,406.025,02:11:36"), "not read: 'Local time'"},
        {BURST(",level", "7,-99"), "line 2: not read: column 3, which has no heading"},
        {FIX("sat,cta,lat,lon,Level", "S9,5,43,1,-99"), "line 1: not read: 'Level'"},
        {"MJD,f,level\n61371.375000,145.87,-99", "line 1: not read: 'level'"},
    };
    assert_outcomes(cases, COUNT_OF(cases));
}
END_TEST

START_TEST(a_second_header_gets_the_checks_of_the_first)
{
    static const char *const cases[][2] = {
        {JOINED("Time (local),hex,level"), "1.00 dBm nan C; 4: its header cannot be used: line 3"},
        {JOINED("Time (UTC+02:00),hex,level"), "00:12:36.0Z"},
        {JOINED("Time(UTC+02:00),hex,level"), "00:12:36.0Z"},
        {JOINED("Time (TAI),hex,level"), "4: its header cannot be used"},
        {JOINED("time,hex,hex"), "both give the hex"},
        {JOINED("Time (local),payload,level"), "4: its header, on line 3,"},
        {JOINED("tca,hex_id,error"), "4: its header, on line 3,"},
        {JOINED("time,hex,Level (dBW)"), "02:12:36.0Z nan Hz 32.00 dBm"},
        {JOINED("time,hex,Level (dBFS)"), "line 3: the column 'Level (dBFS)' is not read"},
        {JOINED("time,hex,frequncy"), "line 3: no column is named satellite; not read: 'frequncy'"},
        {JOINED("Time (local),hex,level\nTime (UTC+0),hex,level"), "02:12:36.0Z"},
        {"Time (dd/mm/yyyy),hex\n01/02/2009 00:11:36," HEX
         "\nTime (mm/dd/yyyy),hex\n02/03/2009 00:11:36," HEX,
         "2009-02-01T00:11:36.0Z nan Hz nan dBm nan C; 2009-02-03T"},
    };
    assert_outcomes(cases, COUNT_OF(cases));
}
END_TEST

START_TEST(curves_of_strf_have_no_header)
{
    static const char *const cases[][2] = {
        {POINT, "2026-11-27T09:00:00.0Z 145870000.5 Hz"},
        {"# pass\r\n61371.375000\t 145870000.500\t   0.010\t0000\r\n", "145870000.5 Hz"},
        {POINT "61371.376000 1458", "2: not STRF's"},
        {POINT "61371.376000 145870000.5 0.01 4171 9999", "2: a second site"},
        {POINT "61371.376000 145870000.5 0.01 4172", "unusable: line 2 is from site 4172"},
    };
    assert_outcomes(cases, COUNT_OF(cases));
}
END_TEST

TEST_SUITE("ingest/records/units", a_unit_is_converted, no_unit_is_ignored,
           a_stated_offset_is_applied, another_zone_below_the_header_is_refused,
           a_titles_encoding_does_not_matter, an_offset_in_a_title_is_applied,
           a_title_that_leaves_the_zone_open_is_refused, other_titles_leave_the_times_in_utc,
           every_column_that_is_not_read_is_noted, a_second_header_gets_the_checks_of_the_first,
           curves_of_strf_have_no_header)
