#include "station/receivers.h"

#include <string.h>

#include "doppler/downlink/resolve.h"

bool station_relays_of(struct station *station, const char *receiver, unsigned *relays)
{
    json_t *reports = station_reports(station), *report;
    const char *name;
    bool found = false;
    *relays = 0;
    json_object_foreach (json_object_get(reports, "receivers"), name, report) {
        if (receiver && strcmp(name, receiver) != 0)
            continue;
        found = true;
        *relays |= downlink_relays_heard(json_number_value(json_object_get(report, "center_hz")),
                                         json_number_value(json_object_get(report, "rate_hz")));
    }
    json_decref(reports);
    return found;
}
