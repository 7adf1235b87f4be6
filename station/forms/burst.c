#include "station/forms/burst.h"

#include <math.h>
#include <string.h>

static json_t *form_signal(const struct burst_signal *signal)
{
    json_t *form = json_object();
    form_set(form, "bit_rate", form_number(signal->bit_rate, 3));
    form_set(form, "preamble_ms", form_number(signal->preamble_ms, 3));
    form_set(form, "duration_ms", form_number(signal->duration_ms, 3));
    form_set(form, "phase_positive_rad", form_number(signal->phase_positive_rad, 4));
    form_set(form, "phase_negative_rad", form_number(signal->phase_negative_rad, 4));
    form_set(form, "rise_us", form_number(signal->rise_us, 1));
    form_set(form, "fall_us", form_number(signal->fall_us, 1));
    form_set(form, "symmetry", form_number(signal->symmetry, 4));
    form_set(form, "short_term_step", form_number(signal->short_term_step, 14));
    return form;
}

/* Every correction, wherever it was made; null for a field beyond correction. */
static json_t *form_bit_errors(const struct burst *burst)
{
    json_t *form = json_array();
    for (int i = 0; i < 2; i++) {
        int here = burst->message.bit_errors[i];
        json_array_append_new(form, here < 0 ? json_null()
                                             : json_integer(here + burst->upstream_errors[i]));
    }
    return form;
}

json_t *form_burst(const struct burst *burst, const struct satellite_list *satellites)
{
    const struct message *message = &burst->message;
    bool demodulated = !isnan(burst->offset_s);
    json_t *form = json_object();
    if (burst->time != UTC_UNKNOWN)
        form_set(form, "time", form_time(burst->time, 6));
    form_set(form, "satellite", form_string(satellite_name(satellites, burst->norad).text));
    if (!demodulated || !isnan(burst->frequency_hz))
        form_set(form, "frequency_hz", form_number(burst->frequency_hz, 3));
    form_set(form, "hex", form_string(message->hex));
    form_set(form, "level_dbm", form_number(burst->level_dbm, 2));
    form_set(form, "source", form_string(burst->source));
    form_set(form, "hex_id", form_string(message->hex_id));
    form_set(form, "self_test", json_boolean(message->self_test));
    form_set(form, "bit_errors", form_bit_errors(burst));
    if (strcmp(message->received, message->hex) != 0)
        form_set(form, "hex_received", form_string(message->received));
    if (demodulated || !isnan(burst->offset_hz) || !isnan(burst->cn0_dbhz)) {
        form_set(form, "offset_s", form_number(burst->offset_s, 6));
        form_set(form, "offset_hz", form_number(burst->offset_hz, 3));
        form_set(form, "cn0_dbhz", form_number(burst->cn0_dbhz, 1));
    }
    if (demodulated || !isnan(burst->signal.bit_rate))
        form_set(form, "signal", form_signal(&burst->signal));
    return form;
}
