#include "cli/downlink_notes.h"

#include <math.h>

#include "cli/command.h"
#include "protocols/downlink/bands.h"

#define GROUND_SPEED_KM_PER_S 6.6

bool downlink_notes_resolve(struct locator *locator)
{
    struct downlink_report report = locator_resolve(locator);
    if (report.fates[FATE_NO_STATION] > 0) {
        command_say("records of a downlink need --station LAT,LON[,HEIGHT], where they were "
                    "received; there are %zu",
                    report.fates[FATE_NO_STATION]);
        return false;
    }
    for (enum downlink_fate fate = FATE_RESOLVED + 1; fate < FATE_COUNT; fate++)
        if (report.fates[fate] > 0)
            command_say("downlink records left out: %zu; %s", report.fates[fate],
                        downlink_fate_text(fate));
    if (!isnan(report.oscillator_hz))
        command_say("the radio's oscillator reads %+.0f Hz (%+.2f ppm), to within %.0f Hz and but "
                    "for whole channels of 3 kHz; that does not move a position",
                    round(report.oscillator_hz) + 0,
                    round(1e8 * report.oscillator_hz / LEO_CARRIER_HZ) / 100 + 0,
                    report.oscillator_doubt_hz);
    if (!isnan(report.carrier_error_hz))
        command_say("the low-orbit carrier came %+.0f Hz from its prediction: the radio's "
                    "oscillator, and up to 3,200 Hz of the satellite's",
                    report.carrier_error_hz);
    if (!isnan(report.lateness_s))
        command_say("warning: the low-orbit carrier's Doppler curve came %.1f s %s. Check the "
                    "station's clock, its place and the orbit: with no reference beacon, positions "
                    "are off by about %.0f km",
                    fabs(report.lateness_s), report.lateness_s > 0 ? "late" : "early",
                    GROUND_SPEED_KM_PER_S * fabs(report.lateness_s));
    return true;
}
