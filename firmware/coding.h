#pragma once

/* What the beacon is coded as. Only test protocols have a name here, so no build of the firmware
 * can raise a distress alert. */

#include "firmware/nmea.h"
#include "protocols/first/encoder.h"
#include "protocols/message.h"

enum test_protocol {
    TEST_PROTOCOL_STANDARD,      /* standard test location */
    TEST_PROTOCOL_NATIONAL,      /* national test location */
    TEST_PROTOCOL_USER,          /* test user-location, with a position to 4 minutes of arc */
    TEST_PROTOCOL_SECOND,        /* a second-generation PLB with the test flag */
    TEST_PROTOCOL_SECOND_ELT_DT, /* the same as an ELT for distress tracking */
    TEST_PROTOCOL_COUNT,
};

#define CODING_SERIAL_BITS(protocol)                                                               \
    ((protocol) >= TEST_PROTOCOL_SECOND     ? 14                                                   \
     : (protocol) == TEST_PROTOCOL_STANDARD ? 24                                                   \
     : (protocol) == TEST_PROTOCOL_NATIONAL ? 18                                                   \
                                            : 32)

struct coding {
    enum test_protocol protocol;
    unsigned country_code;
    uint32_t serial_number;
};

static inline bool coding_is_second(const struct coding *coding)
{
    return coding->protocol >= TEST_PROTOCOL_SECOND;
}

/* A whole message, with the default position when `fix` is NULL. False when the protocol cannot
 * carry the country code or the serial number. */
bool coding_encode(const struct coding *coding, const struct gnss_fix *fix, bool self_test,
                   struct bits *message);

/* Gives a second-generation message the times that its rotating field has room for. */
void coding_add_times(struct bits *message, uint32_t active_minutes, uint32_t position_age_minutes);

/* As the console prints them. */
void coding_hex(const struct coding *coding, const struct bits *message, bool self_test,
                char hex[MESSAGE_HEX_SIZE]);
void coding_hex_id(const struct coding *coding, const struct bits *message,
                   char hex_id[HEX_ID_SIZE]);
