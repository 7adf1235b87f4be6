#include "station/forms/beacon.h"

#include "station/forms/doppler.h"
#include "station/forms/message.h"

static json_t *form_encoded_position(const struct message *message)
{
    if (!message->has_position)
        return json_null();
    return json_pack("{soso}", "lat", form_number(message->lat_deg, 6), "lon",
                     form_number(message->lon_deg, 6));
}

json_t *form_beacon(const struct beacon_summary *beacon)
{
    json_t *form = json_object();
    form_set(form, "hex_id", form_string(beacon->latest.hex_id));
    json_object_update_new(form, form_beacon_identity(&beacon->latest));
    form_set(form, "generation", json_integer(beacon->latest.generation));
    form_set(form, "bursts", json_integer(beacon->bursts));
    form_set(form, "first_burst", form_time(beacon->first_burst, 6));
    form_set(form, "last_burst", form_time(beacon->last_burst, 6));
    form_set(form, "hex", form_string(beacon->latest.hex));
    form_set(form, "position",
             beacon->located ? form_combined_position(&beacon->position) : json_null());
    form_set(form, "encoded_position", form_encoded_position(&beacon->latest));
    return form;
}
