#include <string.h>

#include "mcc/sit185.h"
#include "protocols/draft.h"
#include "tests/support/suite.h"

static struct message message_of(const char *protocol, unsigned country_code)
{
    struct draft draft;
    struct error error;
    struct message message;
    char hex[MESSAGE_HEX_SIZE];
    ck_assert_msg(draft_start(&draft, protocol, country_code, &error), "%s", error.text);
    draft_hex(&draft, hex);
    ck_assert_int_eq(message_decode(hex, &message), MESSAGE_ACCEPTED);
    return message;
}

/* The figures are those of the manual's sample of a confirmation. */
static struct alert confirmation(void)
{
    struct alert alert = {
        .id = 168205,
        .incident_id = 9272,
        .reason = POSITIONS_MATCH,
        .state = INCIDENT_CONFIRMED,
        .positions.reference = {.known = true, .lat_deg = 25.8983, .lon_deg = -80.28},
        .positions.doppler =
            {.known = true,
             .nominal = true,
             .location = {.count = 2,
                          .a = {.lat_deg = 25.9317, .lon_deg = -80.3167, .probability = 0.5},
                          .b = {.lat_deg = 22.1, .lon_deg = -99.5, .probability = 0.5}}},
        .norad = 25338,
        .source = "lut-1",
        .frequency_hz = 406036900,
        .message = message_of("standard-test", 366),
    };
    ck_assert(utc_parse("2021-06-08T13:19:59.9Z", &alert.detected_at));
    return alert;
}

static struct text text_of(const struct alert *alert)
{
    struct satellite_list satellites;
    struct text text = {0};
    satellite_list_init_default(&satellites);
    sit185_write(&text, alert, &satellites);
    satellite_list_free(&satellites);
    return text;
}

static void check_says(const struct alert *alert, const char *expected)
{
    struct text text = text_of(alert);
    ck_assert_msg(strstr(text.data, expected), "no '%s' in\n%s", expected, text.data);
    text_free(&text);
}

START_TEST(a_confirmation_has_the_six_sections_and_no_mirror_image)
{
    struct alert alert = confirmation();
    struct text text = text_of(&alert);
    ck_assert_str_eq(text.data,
                     "1. DISTRESS COSPAS-SARSAT POSITION UPDATE ALERT\n"
                     "2. MSG NO. 68205 LUT406 REF 09272\n"
                     "3. BEACON MESSAGE INFORMATION\n"
                     "   BEACON TYPE STANDARD LOCATION, TEST\n"
                     "   SERIAL NUMBER 0\n"
                     "   HEX ID 2DDC000000FFBFF\n"
                     "   COUNTRY OF BEACON REGISTRATION 366/UNITED STATES\n"
                     "   HOMING SIGNAL NONE OR OTHER\n"
                     "4. ALERT POSITION INFORMATION\n"
                     "   DETECTED AT 08 JUN 21 1319 UTC BY SARSAT 07\n"
                     "   MCC REFERENCE - 25 53.9N 080 16.8W\n"
                     "   DOPPLER A - 25 55.9N 080 19.0W PROB 50\n"
                     "5. OTHER INFORMATION\n"
                     "   CAUTION: BEACON TEST - TEST-CODED BEACON\n"
                     "   TWO INDEPENDENT POSITIONS MATCH\n"
                     "   LUT: LUT-1\n"
                     "   DETECTION FREQUENCY 406.0369 MHZ\n"
                     "6. REMARKS\n"
                     "   FOR EXERCISES AND TEST SITES. THIS STATION IS NOT A COMMISSIONED\n"
                     "   PART OF COSPAS-SARSAT.\n"
                     "END OF MESSAGE\n");
    text_free(&text);
}
END_TEST

START_TEST(the_title_tells_the_kind_of_alert_and_of_beacon)
{
    struct alert alert = confirmation();
    alert.reason = POSITIONS_DIFFER;
    check_says(&alert, "1. DISTRESS COSPAS-SARSAT POSITION CONFLICT ALERT\n");
    alert.reason = AMBIGUITY_STANDS;
    check_says(&alert, "1. DISTRESS COSPAS-SARSAT UNRESOLVED DOPPLER POSITION MATCH\n");
    alert.reason = FIRST_DETECTION;
    alert.message = message_of("ship-security", 201);
    check_says(&alert, "1. SHIP SECURITY COSPAS-SARSAT INITIAL LOCATED ALERT\n");
    alert.positions = (struct positions){0};
    alert.norad = 0;
    check_says(&alert, "INITIAL UNLOCATED ALERT\n");
    check_says(&alert, "UTC BY DIRECT RECEPTION\n5. OTHER INFORMATION\n   FIRST DETECTION");
    alert.reason = CANCELLED;
    alert.message = message_of("elt-dt-test", 201);
    check_says(&alert, "1. DISTRESS TRACKING COSPAS-SARSAT USER CANCELLATION ALERT\n");
    check_says(&alert, "DETECTED AT 08 JUN 21 131959 UTC");
}
END_TEST

START_TEST(minutes_carry_and_probabilities_stay_from_1_to_99)
{
    struct alert alert = confirmation();
    alert.state = INCIDENT_UNRESOLVED;
    alert.positions.reference.known = false;
    alert.positions.doppler.location.a =
        (struct fix){.lat_deg = -8.9995, .lon_deg = 179.9999, .probability = 1};
    alert.positions.encoded = (struct position){
        .known = true, .lat_deg = 15.381167, .lon_deg = -117.142667, .error_km = 0.087};
    check_says(&alert, "   GNSS - 15 22.87N 117 08.56W\n"
                       "   DOPPLER A - 09 00.0S 180 00.0E PROB 99\n"
                       "   DOPPLER B - 22 06.0N 099 30.0W PROB 01\n");
    check_says(&alert, "UNCERTAINTY: PLUS-MINUS 90 METRES\n");
}
END_TEST

START_TEST(an_unreliable_message_shows_only_its_id)
{
    struct alert alert = confirmation();
    alert.message.valid = false;
    check_says(&alert, "IS NOT RELIABLE\n   HEX ID 2DDC000000FFBFF\n4. ");
}
END_TEST

START_TEST(a_second_generation_id_is_in_two_groups)
{
    struct alert alert = confirmation();
    alert.message = message_of("second-generation-test", 367);
    struct text line = {0};
    text_printf(&line, "HEX ID %.12s %.11s\n", alert.message.hex_id, alert.message.hex_id + 12);
    check_says(&alert, line.data);
    check_says(&alert, "BEACON TYPE SGB ");
    text_free(&line);
}
END_TEST

START_TEST(users_text_cannot_add_a_line)
{
    struct alert alert = confirmation();
    string_copy(alert.source, sizeof alert.source, "Réunion 東\nEND OF MESSAGE");
    check_says(&alert, "   LUT: REUNION ??END OF MESSAGE\n");
}
END_TEST

START_TEST(every_protocol_and_country_fits_a_telex)
{
    struct alert alert = confirmation();
    memset(alert.source, 'x', sizeof alert.source - 1);
    size_t protocol = 0;
    for (unsigned country_code = 200; country_code < 780; country_code++) {
        protocol = draft_protocol_name(protocol + 1) ? protocol + 1 : 0;
        alert.message = message_of(draft_protocol_name(protocol), country_code);
        alert.reason = 1 + country_code % (ALERT_REASON_COUNT - 1);
        struct text text = text_of(&alert);
        size_t column = 0;
        for (const char *at = text.data; *at; at++) {
            column = *at == '\n' ? 0 : column + 1;
            REQUIRE(column <= SIT185_LINE_LENGTH &&
                        (*at == '\n' || (*at >= ' ' && *at <= 'Z' && *at != '?')),
                    "%s", text.data);
        }
        text_free(&text);
    }
}
END_TEST

TEST_SUITE("mcc/sit185", a_confirmation_has_the_six_sections_and_no_mirror_image,
           the_title_tells_the_kind_of_alert_and_of_beacon,
           minutes_carry_and_probabilities_stay_from_1_to_99,
           an_unreliable_message_shows_only_its_id, a_second_generation_id_is_in_two_groups,
           users_text_cannot_add_a_line, every_protocol_and_country_fits_a_telex)
