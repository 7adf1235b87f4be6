#include "station/receivers.h"

#include <string.h>

#include "base/memory.h"
#include "doppler/downlink/resolve.h"
#include "ingest/live/radio_health.h"

static const struct metric UP = {
    "lut406_sdr_up", METRIC_GAUGE, "Whether the receiver is getting samples.", {"source"}};
static const struct metric FAULT = {
    "lut406_sdr_fault",
    METRIC_GAUGE,
    "Whether its samples show that fault. The status has the remedy.",
    {"source", "fault"}};
static const struct metric SHED = {
    "lut406_sdr_search_shed",
    METRIC_GAUGE,
    "Parts of the second-generation search that are given up to keep up, from 0 to 4.",
    {"source"}};

void station_report_receiver(struct station *station, const char *name, json_t *form)
{
    const char *fault = json_string_value(json_object_get(json_object_get(form, "fault"), "name"));
    metrics_record(station->metrics, &UP, LABELS(name), json_is_true(json_object_get(form, "up")));
    for (size_t i = 0; i < COUNT_OF(RADIO_FAULTS); i++)
        metrics_record(station->metrics, &FAULT, LABELS(name, RADIO_FAULTS[i].name),
                       fault && strcmp(fault, RADIO_FAULTS[i].name) == 0);
    metrics_record(station->metrics, &SHED, LABELS(name),
                   json_number_value(json_object_get(json_object_get(form, "search"), "shed")));
    station_report(station, "receivers", name, form);
}

void station_withdraw_receiver(struct station *station, const char *name)
{
    metrics_forget(station->metrics, &UP, LABELS(name));
    for (size_t i = 0; i < COUNT_OF(RADIO_FAULTS); i++)
        metrics_forget(station->metrics, &FAULT, LABELS(name, RADIO_FAULTS[i].name));
    metrics_forget(station->metrics, &SHED, LABELS(name));
    station_withdraw_report(station, "receivers", name);
}

struct place station_place_of(const struct station_settings *settings, const char *source)
{
    struct receiver_name name = {0};
    string_copy(name.source, sizeof name.source, source);
    return receiver_find(&settings->locate.receivers, name).place;
}

struct place station_place_now(struct station *station, const char *source)
{
    struct burst told = burst_unknown();
    string_copy(told.source, sizeof told.source, source);
    json_t *reports = station_reports(station);
    json_unpack(reports, "{s{s{s{sFsFsF}}}}", "receivers", source, "place", "lat",
                &told.station_lat, "lon", &told.station_lon, "height_m", &told.station_height_m);
    json_decref(reports);
    return receiver_of(&station->settings->locate.receivers, &told).place;
}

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

bool station_has_radio(struct station *station, const char *receiver)
{
    unsigned relays;
    return station_relays_of(station, receiver, &relays) && relays != 0;
}

enum solution_method station_test_method(struct station *station)
{
    unsigned relays;
    bool only_medium =
        station_relays_of(station, NULL, &relays) && relays && !(relays >> RELAY_SARSAT & 1);
    return only_medium ? METHOD_DOA : METHOD_DOPPLER;
}

void station_fit_campaign(struct station *station, bool method_chosen, struct campaign *campaign)
{
    unsigned relays;
    if (campaign->satellites.count > 0 || !station_relays_of(station, NULL, &relays) || !relays)
        return;
    bool hears_sarsat = relays >> RELAY_SARSAT & 1;
    if (!method_chosen)
        campaign->method = station_test_method(station);
    if (!hears_sarsat || campaign->method != METHOD_DOPPLER)
        return;
    const struct satellite_list *listed = &station->settings->satellites;
    utc_t start = campaign->from == UTC_UNKNOWN ? utc_now() : campaign->from;
    for (const struct satellite *one = listed->items; one < LIST_END(listed); one++)
        if (one->relay == RELAY_SARSAT && satellite_in_service(one, start))
            norad_set_add(&campaign->satellites, one->norad);
}
