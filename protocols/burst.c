#include "protocols/burst.h"

#include <math.h>

const char *const BURST_PATH_NAMES[] = {"direct", "satellite", "downlink", NULL};

#define RECEPTION_ROW(name, decimals, slot)                                                        \
    {#name, GROUP_RECEPTION, decimals, slot, offsetof(struct burst, name)},
#define SIGNAL_ROW(name, decimals, slot)                                                           \
    {#name, GROUP_SIGNAL, decimals, slot, offsetof(struct burst, signal.name)},

#define CONDITION_ROW(name, decimals, slot)                                                        \
    {#name, GROUP_CONDITIONS, decimals, slot, offsetof(struct burst, name)},

#define DOWNLINK_ROW(name, decimals, slot)                                                         \
    {#name, GROUP_DOWNLINK, decimals, slot, offsetof(struct burst, downlink.name)},

#define STATE_ROW(name, decimals, slot)                                                            \
    {#name, GROUP_STATE, decimals, slot, offsetof(struct burst, name)},

#define CHIP_ROW(name, decimals, slot)                                                             \
    {#name, GROUP_CHIPS, decimals, slot, offsetof(struct burst, chips.name)},

#define TIMING_ROW(name, decimals, slot)                                                           \
    {#name, GROUP_TIMING, decimals, slot, offsetof(struct burst, name)},

#define STATION_ROW(name, decimals, slot)                                                          \
    {#name, GROUP_STATION, decimals, slot, offsetof(struct burst, name)},

#define TUNING_ROW(name, decimals, slot)                                                           \
    {#name, GROUP_TUNING, decimals, slot, offsetof(struct burst, name)},

const struct measurement MEASUREMENTS[MEASUREMENT_COUNT] = {
    RECEPTION_MEASUREMENTS(RECEPTION_ROW) SIGNAL_MEASUREMENTS(SIGNAL_ROW)
        CONDITION_MEASUREMENTS(CONDITION_ROW) DOWNLINK_MEASUREMENTS(DOWNLINK_ROW)
            STATE_MEASUREMENTS(STATE_ROW) CHIP_MEASUREMENTS(CHIP_ROW)
                TIMING_MEASUREMENTS(TIMING_ROW) STATION_MEASUREMENTS(STATION_ROW)
                    TUNING_MEASUREMENTS(TUNING_ROW)};

double burst_get(const struct burst *burst, const struct measurement *measurement)
{
    return *(const double *)((const char *)burst + measurement->offset);
}

void burst_set(struct burst *burst, const struct measurement *measurement, double value)
{
    *(double *)((char *)burst + measurement->offset) = value;
}

bool burst_has(const struct burst *burst, enum measurement_group group)
{
    for (size_t i = 0; i < MEASUREMENT_COUNT; i++)
        if (MEASUREMENTS[i].group == group && !isnan(burst_get(burst, &MEASUREMENTS[i])))
            return true;
    return false;
}

struct burst burst_unknown(void)
{
    struct burst burst = {
        .time = UTC_UNKNOWN, .stored_at = UTC_UNKNOWN, .frequency_hz = NAN, .level_dbm = NAN};
    for (size_t i = 0; i < MEASUREMENT_COUNT; i++)
        burst_set(&burst, &MEASUREMENTS[i], NAN);
    return burst;
}

double burst_time_doubt_s(const struct burst *burst)
{
    return isnan(burst->time_doubt_s) ? 0 : fabs(burst->time_doubt_s);
}

void burst_set_satellite(struct burst *burst, uint32_t norad)
{
    burst->norad = norad;
    burst->path = norad ? BURST_PATH_SATELLITE : BURST_PATH_DIRECT;
}

bool burst_is_processed(const struct burst *burst)
{
    return !isnan(burst->downlink.time_count);
}

void burst_name_satellite(struct burst *burst, uint32_t norad)
{
    if (burst->path != BURST_PATH_DOWNLINK || (norad && burst_is_processed(burst)))
        burst_set_satellite(burst, norad);
    else if (!isnan(burst->downlink.carrier_hz))
        burst->norad = norad;
}
