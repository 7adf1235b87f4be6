#pragma once

#include "doppler/orbits/satellites.h"
#include "sql/store/deliveries.h"
#include "sql/store/incidents.h"
#include "station/forms/form.h"

json_t *form_alert(const struct alert *alert, const struct satellite_list *satellites);
json_t *form_incident(const struct stored_incident *stored,
                      const struct satellite_list *satellites);
json_t *form_delivery(const struct delivery *delivery);

/* The CSV columns of the positions that alerts and incidents share. */
#define POSITION_COLUMNS                                                                           \
    "state", "position.lat", "position.lon", "position.from", "reference.lat", "reference.lon",    \
        "encoded.lat", "encoded.lon", "doppler.satellite", "doppler.tca", "doppler.quality",       \
        "doppler.a.lat", "doppler.a.lon", "doppler.a.probability", "doppler.b.lat",                \
        "doppler.b.lon", "position.probability", "position.error_km"
