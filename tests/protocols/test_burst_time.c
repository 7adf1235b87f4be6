#include "protocols/burst_time.h"
#include "tests/support/suite.h"

START_TEST(nanoseconds_carry_either_way)
{
    struct burst burst = {.time = 1000, .time_ns = 900};
    burst_add_seconds(&burst, 250e-9);
    ck_assert(burst.time == 1001 && burst.time_ns == 150);
    burst_add_seconds(&burst, -0.083000151);
    ck_assert(burst.time == 1000 - 83000 && burst.time_ns == 999);
    burst_add_seconds(&burst, 86400.000000001);
    ck_assert(burst.time == 1001 - 83000 + UTC_DAY && burst.time_ns == 0);
}
END_TEST

TEST_SUITE("protocols/burst_time", nanoseconds_carry_either_way)
