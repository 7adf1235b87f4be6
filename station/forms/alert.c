#include "station/forms/alert.h"

#include "station/forms/doppler.h"
#include "station/forms/message.h"

static json_t *form_position(struct position position)
{
    if (!position.known)
        return json_null();
    json_t *form = json_object();
    form_set(form, "lat", form_number(position.lat_deg, 6));
    form_set(form, "lon", form_number(position.lon_deg, 6));
    form_set(form, "error_km", form_number(position.error_km, 2));
    return form;
}

static json_t *form_best_position(const struct positions *positions)
{
    static const char *const origins[] = {[FROM_REFERENCE] = "reference",
                                          [FROM_ENCODED] = "encoded",
                                          [FROM_DOPPLER] = "doppler",
                                          [FROM_DOA] = "doa"};
    json_t *form = form_position(positions_best(positions));
    if (!json_is_object(form))
        return form;
    enum position_origin origin = positions_best_origin(positions);
    form_set(form, "from", form_string(origins[origin]));
    double probability = origin == FROM_DOPPLER ? positions->doppler.location.a.probability : NAN;
    if (origin == FROM_DOA && positions->doa.location.count == 2)
        probability = positions->doa.location.a.probability;
    form_set(form, "probability", form_number(probability, 4));
    return form;
}

static json_t *form_other_clocks(const struct doppler *doppler)
{
    json_t *form = json_array();
    for (size_t i = 0; i < doppler->other_clock_count; i++) {
        const struct other_clock *clock = &doppler->other_clocks[i];
        json_array_append_new(
            form, json_pack("{sososo}", "offset_s", form_number(clock->offset_s, 3), "a",
                            form_fix(&clock->location.a), "b", form_fix(&clock->location.b)));
    }
    return form;
}

static json_t *form_doppler(const struct doppler *doppler, const struct satellite_list *satellites)
{
    if (!doppler->known)
        return json_null();
    enum solution_quality quality = doppler->nominal ? QUALITY_NOMINAL : QUALITY_MARGINAL;
    json_t *form = json_object();
    form_set(form, "satellite", form_string(satellite_name(satellites, doppler->norad).text));
    form_set(form, "tca", form_time(doppler->tca, 3));
    form_set(form, "quality", form_string(solution_quality_name(quality)));
    form_set(form, "bursts_used", json_integer(doppler->bursts_used));
    form_set(form, "processed_data", json_boolean(doppler->processed_data));
    form_set(form, "a", form_fix(&doppler->location.a));
    form_set(form, "b", form_fix(&doppler->location.b));
    form_set(form, "other_clocks", form_other_clocks(doppler));
    return form;
}

static json_t *form_doa(const struct doa_position *doa, const struct satellite_list *satellites)
{
    if (!doa->known)
        return json_null();
    json_t *form = json_object(), *names = json_array();
    for (size_t i = 0; i < DOA_SATELLITES_KEPT && doa->satellites[i]; i++)
        json_array_append_new(names,
                              form_string(satellite_name(satellites, doa->satellites[i]).text));
    form_set(form, "satellites", names);
    form_set(form, "first_burst", form_time(doa->first_burst, 3));
    form_set(form, "last_burst", form_time(doa->last_burst, 3));
    form_set(form, "quality",
             form_string(solution_quality_name(doa->nominal ? QUALITY_NOMINAL : QUALITY_MARGINAL)));
    form_set(form, "bursts_used", json_integer(doa->bursts_used));
    form_set(form, "a", form_fix(&doa->location.a));
    form_set(form, "b", form_fix(&doa->location.b));
    form_set(form, "radius_95_km", form_number(doa->radius_95_km, 3));
    form_set(form, "station_unproved", json_boolean(doa->station_unproved));
    return form;
}

static void set_positions(json_t *form, enum incident_state state,
                          const struct positions *positions,
                          const struct satellite_list *satellites)
{
    form_set(form, "state", form_string(incident_state_names[state]));
    form_set(form, "position", form_best_position(positions));
    form_set(form, "reference", form_position(positions->reference));
    form_set(form, "encoded", form_position(positions->encoded));
    form_set(form, "doppler", form_doppler(&positions->doppler, satellites));
    form_set(form, "doa", form_doa(&positions->doa, satellites));
}

static json_t *form_clock_ahead(double ahead_s)
{
    return ahead_s > 0 ? form_number(ahead_s, 0) : json_null();
}

static json_t *form_id(int64_t id)
{
    return id ? json_integer(id) : json_null();
}

json_t *form_alert(const struct alert *alert, const struct satellite_list *satellites)
{
    json_t *form = json_object();
    form_set(form, "id", json_integer(alert->id));
    form_set(form, "incident", json_integer(alert->incident_id));
    form_set(form, "type", form_string(alert_type_names[alert_type_of(alert->reason)]));
    form_set(form, "reason", form_string(alert_reason_name(alert->reason)));
    form_set(form, "summary", form_string(alert_reason_text(alert->reason)));
    form_set(form, "corrects", form_id(alert->corrects));
    form_set(form, "corrected_by", form_id(alert->corrected_by));
    form_set(form, "time", form_time(alert->time, 6));
    form_set(form, "created_at", form_time(alert->created_at, 3));
    form_set(form, "hex_id", form_string(alert->message.hex_id));
    form_set(form, "test", json_boolean(alert_is_test(alert)));
    form_set(form, "beacon", form_beacon_identity(&alert->message));
    form_set(form, "reliable", json_boolean(message_is_reliable(&alert->message)));
    form_set(form, "operator", form_string(alert->operator));
    form_set(form, "hex", form_string(alert->message.hex));
    form_set(form, "detected_at", form_time(alert->detected_at, 3));
    form_set(form, "satellite", form_string(satellite_name(satellites, alert->norad).text));
    form_set(form, "path", form_string(BURST_PATH_NAMES[alert->path]));
    form_set(form, "source", form_string(alert->source));
    form_set(form, "frequency_hz", form_number(alert->frequency_hz, 1));
    set_positions(form, alert->state, &alert->positions, satellites);
    form_set(form, "clock_ahead_s", form_clock_ahead(alert->clock_ahead_s));
    form_set(form, "dated_ahead", json_boolean(alert_is_dated_ahead(alert)));
    return form;
}

static json_t *form_notes(const struct stored_incident *stored)
{
    json_t *form = json_array();
    for (size_t i = 0; i < stored->notes.count; i++)
        json_array_append_new(form,
                              json_pack("{soso}", "time", form_time(stored->notes.items[i].time, 3),
                                        "text", form_string(stored->notes.items[i].text)));
    return form;
}

json_t *form_incident(const struct stored_incident *stored, const struct satellite_list *satellites)
{
    const struct incident *incident = &stored->incident;
    struct positions positions = incident_positions(incident);
    json_t *form = json_object();
    form_set(form, "id", json_integer(incident->id));
    form_set(form, "hex_id", form_string(incident->message.hex_id));
    form_set(form, "test", json_boolean(incident_is_test(incident)));
    form_set(form, "beacon", form_beacon_identity(&incident->message));
    form_set(form, "status", form_string(incident->end == END_NONE ? "open" : "closed"));
    form_set(form, "closed_by", form_string(incident_end_names[incident->end]));
    form_set(form, "first_detection", form_time(incident->first_detection, 6));
    form_set(form, "last_detection", form_time(stored->last_heard, 6));
    form_set(form, "acknowledged_at", form_time(stored->acknowledged_at, 3));
    size_t notes = stored->notes.count;
    form_set(form, "note", form_string(notes ? stored->notes.items[notes - 1].text : NULL));
    form_set(form, "notes", form_notes(stored));
    form_set(form, "merged_into", form_id(incident->merged_into));
    form_set(form, "reliable", json_boolean(message_is_reliable(&incident->message)));
    form_set(form, "operator", form_string(incident->operator));
    form_set(form, "alerts", json_integer(incident->alerts));
    set_positions(form, incident->state, &positions, satellites);
    form_set(form, "clock_ahead_s", form_clock_ahead(incident->clock_ahead_s));
    return form;
}

json_t *form_delivery(const struct delivery *delivery)
{
    bool pending = delivery->state == DELIVERY_PENDING;
    json_t *form = json_object();
    form_set(form, "id", json_integer(delivery->id));
    form_set(form, "alert", delivery->alert_id ? json_integer(delivery->alert_id) : json_null());
    form_set(form, "news", delivery->news_id ? json_integer(delivery->news_id) : json_null());
    form_set(form, "webhook", form_string(delivery->webhook));
    form_set(form, "hex_id", form_string(delivery->hex_id));
    form_set(form, "message_id", form_string(delivery->message_id));
    form_set(form, "state", form_string(delivery_state_names[delivery->state]));
    form_set(form, "in_flight", json_boolean(delivery->in_flight));
    form_set(form, "warning",
             form_string(delivery->in_flight && !pending
                             ? "It was being sent when it was abandoned, and may still arrive."
                             : NULL));
    form_set(form, "attempts", json_integer(delivery->attempts));
    form_set(form, "created_at", form_time(delivery->created_at, 3));
    form_set(form, "next_attempt", form_time(pending ? delivery->due_at : UTC_UNKNOWN, 3));
    form_set(form, "finished_at", form_time(delivery->finished_at, 3));
    form_set(form, "last_error", form_string(delivery->last_error));
    return form;
}
