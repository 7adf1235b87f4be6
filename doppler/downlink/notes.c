#include "doppler/downlink/notes.h"

#include <math.h>

#include "doppler/solution.h"
#include "protocols/downlink/bands.h"

/* Adding zero turns -0, which would print with its sign, into 0. */
static double rounded(double value, double step)
{
    return round(value / step) * step + 0.0;
}

static void note_oscillator(const struct downlink_report *report, struct string_list *notes)
{
    struct text note = {0};
    long ppm = downlink_ppm_to_add(report);
    text_printf(&note, "%sthe radio's oscillator reads %+.0f Hz (%+.2f ppm), to within %.0f Hz%s; ",
                ppm ? "warning: " : "", rounded(report->oscillator_hz, 1),
                rounded(1e6 * report->oscillator_hz / LEO_CARRIER_HZ, 0.01),
                report->oscillator_doubt_hz,
                report->oscillator_counted ? "" : ", or whole channels of 3 kHz more or less");
    if (ppm)
        text_printf(&note, "bursts are lost until %+ld is added to its ppm", ppm);
    else
        text_append(&note, "that does not move a position");
    string_list_add(notes, "%s", note.data);
    text_free(&note);
}

bool downlink_notes(const struct downlink_report *report, struct string_list *notes,
                    struct error *error)
{
    if (report->fates[FATE_NO_STATION] > 0)
        return error_set(error,
                         "records of a downlink need --station LAT,LON[,HEIGHT], where they were "
                         "received; there are %zu",
                         report->fates[FATE_NO_STATION]);
    for (enum downlink_fate fate = FATE_RESOLVED + 1; fate < FATE_COUNT; fate++)
        if (report->fates[fate] > 0)
            string_list_add(notes, "downlink records left out: %zu; %s", report->fates[fate],
                            downlink_fate_text(fate));
    if (report->fates[FATE_RESOLVED] == 0 && report->fates[FATE_NO_SATELLITE] > 0)
        string_list_add(notes, "if they are of a recording that was dated by its name, that may be "
                               "in another time zone: give demod its --start");
    if (!isnan(report->oscillator_hz))
        note_oscillator(report, notes);
    if (!isnan(report->carrier_error_hz))
        string_list_add(notes,
                        "the low-orbit carrier came %+.0f Hz from its prediction: the radio's "
                        "oscillator, and up to 3,200 Hz of the satellite's",
                        report->carrier_error_hz);
    if (!isnan(report->lateness_s))
        string_list_add(
            notes,
            "warning: the low-orbit carrier's Doppler curve came %.1f s %s. Check the "
            "station's clock, its place and the orbit: with no reference beacon, positions "
            "are off by about %.0f km",
            fabs(report->lateness_s), report->lateness_s > 0 ? "late" : "early",
            GROUND_SPEED_KM_PER_S * fabs(report->lateness_s));
    return true;
}
