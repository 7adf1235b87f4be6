#include "protocols/downlink/bands.h"

#include <math.h>

/* Beacons use the channels within this of the band's centre, and the low-orbit carrier keeps
 * about as near to its own. */
#define CHANNELS_REACH_HZ 30e3

/* GOES is recalled, and GLONASS is as an amateur station reports it. The bands of MSG and GOES
 * overlap, so a burst near their border may have come through the other. */
const struct downlink_band DOWNLINK_BANDS[BAND_COUNT] = {
    [BAND_GALILEO] = {"galileo", 1544.1e6, 1544.036e6, 1544.155e6},
    [BAND_BEIDOU] = {"beidou", 1544.21e6, 1544.155e6, 1544.274e6},
    [BAND_MSG] = {"msg", 1544.5e6, 1544.436e6, 1544.519e6},
    [BAND_GOES] = {"goes", 1544.55e6, 1544.519e6, 1544.614e6},
    [BAND_GLONASS] = {"glonass", 1544.9e6, 1544.836e6, 1544.964e6},
    [BAND_SARR_2] = {"sarr-2", 88.46e3, 38e3, 129e3},
    [BAND_SARR_1] = {"sarr-1", 170e3, 129e3, 220e3},
};

bool downlink_covers_carrier(double center_hz, double rate_hz)
{
    return fabs(LEO_CARRIER_HZ - center_hz) < rate_hz / 2 + CHANNELS_REACH_HZ;
}

bool downlink_covers(double center_hz, double rate_hz, enum downlink_band_id band)
{
    double band_hz = DOWNLINK_BANDS[band].center_hz;
    if (band < SHIFTED_BAND_COUNT)
        return fabs(band_hz - center_hz) < rate_hz / 2 + CHANNELS_REACH_HZ;
    /* One sideband will do. */
    return downlink_covers_carrier(center_hz, rate_hz) &&
           fabs(band_hz - fabs(LEO_CARRIER_HZ - center_hz)) < rate_hz / 2 + CHANNELS_REACH_HZ;
}

bool downlink_is_heard(double center_hz, double rate_hz)
{
    for (enum downlink_band_id band = 0; band < SHIFTED_BAND_COUNT; band++)
        if (downlink_covers(center_hz, rate_hz, band))
            return true;
    return center_hz >= DOWNLINK_LEAST_HZ && center_hz <= DOWNLINK_GREATEST_HZ;
}

enum downlink_band_id downlink_shifted_band_at(double frequency_hz)
{
    for (enum downlink_band_id band = 0; band < SHIFTED_BAND_COUNT; band++)
        if (downlink_band_holds(DOWNLINK_BANDS + band, frequency_hz))
            return band;
    return BAND_COUNT;
}
