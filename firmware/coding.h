#pragma once

/* What the beacon is coded as. Only test protocols have a name here, so no build of the firmware
 * can raise a distress alert. */

#include "firmware/nmea.h"
#include "protocols/first/encoder.h"

enum test_protocol {
    TEST_PROTOCOL_STANDARD, /* standard test location */
    TEST_PROTOCOL_NATIONAL, /* national test location */
    TEST_PROTOCOL_USER,     /* test user-location, with a position to 4 minutes of arc */
    TEST_PROTOCOL_COUNT,
};

#define CODING_SERIAL_BITS(protocol)                                                               \
    ((protocol) == TEST_PROTOCOL_STANDARD ? 24 : (protocol) == TEST_PROTOCOL_NATIONAL ? 18 : 32)

struct coding {
    enum test_protocol protocol;
    unsigned country_code;
    uint32_t serial_number;
};

/* A long message, with the default position when `fix` is NULL. False when the protocol cannot
 * carry the country code or the serial number. */
bool coding_encode(const struct coding *coding, const struct gnss_fix *fix, bool self_test,
                   struct bits *message);
