#include <string.h>

#include "base/memory.h"
#include "protocols/bch.h"
#include "protocols/first/encoder.h"
#include "protocols/message.h"
#include "tests/support/suite.h"

/* From a type-approval report: 51°16'40" N, 1°04'52" E. */
#define LONG_HEX "8C92F423F03340210CC8F786A4D7C0"
#define LONG_ID "1925E847E0FFBFF"
/* The worked examples of T.001 B1 and T.018 B.1. */
#define SHORT_HEX "56E6804002202009655250"
#define SECOND_DATA "0039823D32618658622811F0000000000003FFF004030680258"
#define SECOND_HEX SECOND_DATA "492A4FC57A49"

static struct message decoded(const char *text)
{
    struct message message;
    REQUIRE(message_decode(text, &message) == MESSAGE_ACCEPTED, "%s was refused", text);
    return message;
}

/* `wrong` lists first-generation bit numbers; zeros are skipped. */
static struct message with_wrong_bits(const char *hex, const int wrong[4])
{
    struct bits bits = {0};
    char text[MESSAGE_HEX_SIZE];
    bits_from_hex(&bits, FORMAT_FLAG_BIT, (int)strlen(hex), hex);
    for (int i = 0; i < 4; i++)
        if (wrong[i])
            bits_flip(&bits, wrong[i]);
    bits_to_hex(&bits, FORMAT_FLAG_BIT, (int)strlen(hex), text);
    return decoded(text);
}

#define DAMAGED(hex, ...) with_wrong_bits(hex, (const int[4]){__VA_ARGS__})

typedef void pattern_check(const struct message *message, const char *sent, int errors);

/* Tries every pattern of exactly that many wrong bits, and returns their number. */
static long try_patterns(const char *sent, const struct bch_code *code, int errors,
                         pattern_check *check)
{
    int wrong[4] = {0};
    for (int i = 0; i < errors; i++)
        wrong[i] = code->first + i;
    for (long tried = 1;; tried++) {
        struct message message = with_wrong_bits(sent, wrong);
        check(&message, sent, errors);
        int moved = errors - 1;
        while (moved >= 0 && wrong[moved] == code->last - (errors - 1 - moved))
            moved--;
        if (moved < 0)
            return tried;
        for (int next = wrong[moved] + 1; moved < errors; moved++)
            wrong[moved] = next++;
    }
}

static void check_first_field(const struct message *message, const char *sent, int errors)
{
    struct message clean = decoded(sent);
    REQUIRE(strcmp(message->hex, sent) == 0 && message->bit_errors[0] == errors &&
                message->valid == (errors <= 2) && strcmp(message->hex_id, clean.hex_id) == 0 &&
                message_confirms(&clean, message),
            "%s", message->received);
}

START_TEST(every_pattern_of_up_to_three_bits_in_the_first_field_is_corrected)
{
    static const long patterns[] = {0, 82, 3321, 88560};
    for (int errors = 1; errors <= 3; errors++) {
        ck_assert_int_eq(try_patterns(LONG_HEX, &bch_1, errors, check_first_field),
                         patterns[errors]);
        ck_assert_int_eq(try_patterns(SHORT_HEX, &bch_1, errors, check_first_field),
                         patterns[errors]);
    }
}
END_TEST

static void check_second_field(const struct message *message, const char *sent, int errors)
{
    REQUIRE(errors > 2 || (strcmp(message->hex, sent) == 0 && message->bit_errors[1] == errors),
            "%s", message->received);
    bool trusted = errors <= 1;
    REQUIRE(message->valid && message->complete == trusted &&
                message->resolution_s == (trusted ? 4 : 900) &&
                message->lat_deg == (trusted ? (51 * 3600 + 16 * 60 + 40) / 3600.0 : 51.25),
            "%s", message->received);
}

START_TEST(every_pattern_of_up_to_two_bits_in_the_second_field_is_corrected)
{
    ck_assert_int_eq(try_patterns(LONG_HEX, &bch_2, 1, check_second_field), 38);
    ck_assert_int_eq(try_patterns(LONG_HEX, &bch_2, 2, check_second_field), 703);
    /* Three are never trusted. */
    ck_assert_int_eq(try_patterns(LONG_HEX, &bch_2, 3, check_second_field), 8436);
}
END_TEST

START_TEST(a_doubtful_message_gives_no_position_and_needs_its_twin)
{
    struct message doubtful = DAMAGED(LONG_HEX, 30, 60, 90);
    ck_assert(!doubtful.valid && !doubtful.complete && !doubtful.has_position);
    struct message moved = decoded("8C92F423F03340326039779B469B07"), id = decoded(LONG_ID);
    ck_assert_str_eq(moved.hex_id, doubtful.hex_id);
    ck_assert(!message_confirms(&moved, &doubtful));
    ck_assert(!message_confirms(&id, &doubtful));
    ck_assert(!message_confirms(&doubtful, &doubtful));

    struct message lost = DAMAGED(LONG_HEX, 30, 31, 32, 33);
    ck_assert_int_eq(lost.bit_errors[0], BCH_UNCORRECTABLE);
    ck_assert_str_eq(lost.hex_id, "");
    ck_assert_str_eq(lost.hex, lost.received);
}
END_TEST

START_TEST(zeros_are_not_a_message)
{
    static const size_t lengths[] = {22, 30, 51, 63};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        char zeros[MESSAGE_HEX_SIZE] = "";
        memset(zeros, '0', lengths[i]);
        struct message message = decoded(zeros);
        ck_assert(!message.valid && !message.hex_id[0] && !message.has_position);
    }
}
END_TEST

START_TEST(every_spelling_gives_the_same_message)
{
    static const char *const cases[][2] = {
        {"FFFE2F" LONG_HEX, LONG_HEX},
        {"0x8c92f423f03340210cc8f786a4d7c0", LONG_HEX},
        {" 8C92F 423F0\t33402\xC2\xA0"
         "10CC8 F786A 4D7C0\r\n",
         LONG_HEX},
        {"0x56 0xE6 0x80 0x40 0x02 0x20 0x20 0x09 0x65 0x52 0X50", SHORT_HEX},
        {"FFFED0" SHORT_HEX, SHORT_HEX},
        {SHORT_HEX "00000000", SHORT_HEX},
        {SHORT_HEX "FFFFFFFF", SHORT_HEX},
        {"FFFE2F" SHORT_HEX "12345678", SHORT_HEX},
        {"7FFE2F" SHORT_HEX, SHORT_HEX},
        {"00E608F4C986196188A047C000000000000FFFC0100C1A00960", SECOND_DATA},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct message message = decoded(cases[i][0]);
        ck_assert_str_eq(message.hex, cases[i][1]);
        ck_assert_str_eq(message.received, cases[i][1]);
        ck_assert(message.complete);
        ck_assert_int_eq(message.self_test, strncmp(cases[i][0], "FFFED0", 6) == 0);
    }
}
END_TEST

START_TEST(refusals_name_their_cause)
{
    static const struct {
        const char *text;
        enum message_reject reject;
        const char *reason;
    } cases[] = {
        {"FFFE2F8E3F0000AE2017508A9B70F2800DF", MESSAGE_BAD_LENGTH, "35 hex digits"},
        {"", MESSAGE_BAD_LENGTH, "0 hex digits"},
        {SECOND_HEX SECOND_HEX, MESSAGE_BAD_LENGTH, "126 hex digits"},
        {SHORT_HEX "0", MESSAGE_BAD_LENGTH, "without the fixed bits"},
        {"1925E847EOFFBFF", MESSAGE_NOT_HEX, "'O' at character 10"},
        {"1925\x1B", MESSAGE_NOT_HEX, "byte 0x1B at character 5"},
        {"8C92F423F03340210CC8F786A4D7", MESSAGE_BAD_SYNC, "not 8C92F4"},
        {"FFFE20" LONG_HEX, MESSAGE_BAD_SYNC, "not FFFE20"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct message message;
        char reason[128];
        ck_assert_int_eq(message_decode(cases[i].text, &message), cases[i].reject);
        message_explain_reject(cases[i].reject, cases[i].text, reason, sizeof reason);
        ck_assert_msg(strstr(reason, cases[i].reason), "%s", reason);
    }
}
END_TEST

START_TEST(a_missing_second_field_leaves_the_coarse_position)
{
    static const char *const cut[] = {"8C92F423F03340210CC8F7", "8C92F423F03340210CC8F700000000",
                                      "8C92F423F03340210CC8F7FFFFFFFF",
                                      "8C92F423F03340210CC8C000000000"};
    for (size_t i = 0; i < COUNT_OF(cut); i++) {
        struct message message = decoded(cut[i]);
        ck_assert(message.valid && !message.complete && message.has_position);
        ck_assert(message.lat_deg == 51.25 && message.lon_deg == 1);
    }
}
END_TEST

START_TEST(orbitography_is_never_corrected_on_bch_2)
{
    struct bits bits;
    ck_assert(encoder_start_from_id(&bits, "9C6000000000001"));
    encoder_set_long(&bits, true);
    bits_put(&bits, 107, 132, 0x123456);
    bch_seal(&bch_2, &bits);
    bits_flip(&bits, 120);
    char hex[ENCODER_HEX_SIZE];
    encoder_hex(&bits, hex);
    struct message message = decoded(hex);
    ck_assert_str_eq(message.hex, hex + 6);
    ck_assert(message.complete && message.use == BEACON_SYSTEM && !message.has_position);
}
END_TEST

START_TEST(impossible_positions_are_flagged_and_withheld)
{
    static const struct {
        enum protocol protocol;
        int first, last;
        uint64_t value;
    } cases[] = {
        {PROTOCOL_STANDARD_TEST, 66, 74, 361},            /* 90°15' */
        {PROTOCOL_STANDARD_TEST, 76, 85, 721},            /* 180°15' */
        {PROTOCOL_STANDARD_TEST, 65, 74, 0b0111111111},   /* a longitude with no latitude */
        {PROTOCOL_STANDARD_TEST, 113, 122, 0b1000000001}, /* 4" beyond the pole */
        {PROTOCOL_NATIONAL_TEST, 73, 85, 10 << 5 | 30},   /* 10°60' */
        {PROTOCOL_TEST_USER, 121, 132, 10 << 4 | 15},     /* 10°60' */
        {PROTOCOL_RLS_TEST, 68, 75, 181},                 /* 90°30' */
        {PROTOCOL_ELT_DT_TEST, 77, 85, 361},              /* 180°30' */
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct bits bits;
        char hex[ENCODER_HEX_SIZE];
        ck_assert(encoder_start(&bits, cases[i].protocol, 201));
        ck_assert(encoder_set_position(&bits, &(struct position_mas){90 * MAS_PER_DEGREE, 0}));
        bits_put(&bits, cases[i].first, cases[i].last, cases[i].value);
        encoder_seal(&bits);
        encoder_hex(&bits, hex);
        struct message message = decoded(hex);
        ck_assert_msg(message.valid && message.impossible_position && !message.has_position, "%s",
                      hex);
    }
}
END_TEST

START_TEST(ids_are_read_into_one_form)
{
    char id[HEX_ID_SIZE];
    ck_assert(hex_id_parse("0x1925e 847e0 ffbff", id));
    ck_assert_str_eq(id, LONG_ID);
    ck_assert(hex_id_parse("1925E847E066804", id)); /* with the coarse position left in */
    ck_assert_str_eq(id, LONG_ID);
    ck_assert(hex_id_parse("9934039823d000000000000", id));
    ck_assert_str_eq(id, decoded(SECOND_HEX).hex_id);
    ck_assert_int_eq(decoded("9934039823D0000").generation, 2);
    ck_assert(!hex_id_parse(LONG_HEX, id));
    ck_assert(!hex_id_parse("1925E847E0FFBF", id));
}
END_TEST

TEST_SUITE("protocols/message", every_pattern_of_up_to_three_bits_in_the_first_field_is_corrected,
           every_pattern_of_up_to_two_bits_in_the_second_field_is_corrected,
           a_doubtful_message_gives_no_position_and_needs_its_twin, zeros_are_not_a_message,
           every_spelling_gives_the_same_message, refusals_name_their_cause,
           a_missing_second_field_leaves_the_coarse_position,
           orbitography_is_never_corrected_on_bch_2, impossible_positions_are_flagged_and_withheld,
           ids_are_read_into_one_form)
