#include "station/forms/doa.h"

#include "station/forms/doppler.h"

json_t *form_look_angles(const struct look_angles *angles, const struct satellite_list *satellites)
{
    json_t *form = json_object();
    form_set(form, "satellite", form_string(satellite_name(satellites, angles->norad).text));
    form_set(form, "norad", json_integer(angles->norad));
    form_set(form, "time", form_time(angles->time, 0));
    form_set(form, "azimuth_deg", form_number(angles->azimuth_deg, 2));
    form_set(form, "elevation_deg", form_number(angles->elevation_deg, 2));
    form_set(form, "range_km", form_number(angles->range_km, 0));
    return form;
}

static json_t *form_residuals(const struct doa_satellite *satellite, json_t *name)
{
    json_t *form = json_object();
    form_set(form, "satellite", json_incref(name));
    form_set(form, "copies", json_integer(satellite->copies));
    form_set(form, "copies_used", json_integer(satellite->copies_used));
    form_set(form, "residual_us", form_number(satellite->residual_us, 2));
    form_set(form, "residual_hz", form_number(satellite->residual_hz, 3));
    form_set(form, "azimuth_deg", form_number(satellite->azimuth_deg, 1));
    form_set(form, "elevation_deg", form_number(satellite->elevation_deg, 1));
    return form;
}

/* `satellites` names those that were used or, without a position, all that heard it. */
static void set_satellites(json_t *form, const struct solution *solution,
                           const struct satellite_list *satellites)
{
    json_t *names = json_array(), *residuals = json_array();
    for (size_t i = 0; i < solution->doa->count; i++) {
        const struct doa_satellite *satellite = &solution->doa->satellites[i];
        json_t *name = form_string(satellite_name(satellites, satellite->norad).text);
        json_array_append_new(residuals, form_residuals(satellite, name));
        if (satellite->copies_used > 0 || solution->quality == QUALITY_NONE)
            json_array_append(names, name);
        json_decref(name);
    }
    form_set(form, "satellites", names);
    form_set(form, "residuals", residuals);
}

json_t *form_any_solution(const struct solution *solution, const struct satellite_list *satellites)
{
    if (solution->method == METHOD_DOPPLER)
        return form_solution(solution, satellites);
    const struct doa *doa = solution->doa;
    json_t *form = json_object();
    form_set(form, "method", json_string_nocheck(SOLUTION_METHOD_NAMES[METHOD_DOA]));
    form_set(form, "hex_id", form_string(solution->hex_id));
    form_set(form, "first_burst", form_time(solution->first_burst, 6));
    form_set(form, "last_burst", form_time(solution->last_burst, 6));
    form_set(form, "bursts", json_integer(solution->bursts));
    form_set(form, "bursts_used", json_integer(solution->bursts_used));
    form_set(form, "quality", form_string(solution_quality_name(solution->quality)));
    form_set(form, "reason", form_string(solution_reason_name(solution->reason)));
    form_set(form, "calibrated", json_boolean(solution->calibrated));
    form_set(form, "rejected_reference", form_string(solution->rejected_reference));
    form_set(form, "carrier_hz", form_number(solution->carrier_hz, 1));
    form_set(form, "a", form_fix(&solution->location.a));
    form_set(form, "b", form_fix(&solution->location.b));
    form_set(form, "radius_95_km", form_number(doa->radius_95_km, 3));
    form_set(form, "moving", json_boolean(doa_is_moving(doa)));
    form_set(form, "speed_m_per_s", form_number(doa->speed_m_per_s, 2));
    form_set(form, "course_deg", form_number(doa->course_deg, 1));
    set_satellites(form, solution, satellites);
    return form;
}
