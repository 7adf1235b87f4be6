#include "station/forms/burst.h"

#include <math.h>
#include <string.h>

/* Sets the group's members, and returns `form`. */
static json_t *with_group(json_t *form, const struct burst *burst, enum measurement_group group)
{
    for (const struct measurement *one = MEASUREMENTS; one < MEASUREMENTS + MEASUREMENT_COUNT;
         one++)
        if (one->group == group)
            form_set(form, one->name, form_number(burst_get(burst, one), one->decimals));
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

/* With nine decimals where the burst has them. */
static json_t *form_burst_time(const struct burst *burst)
{
    struct utc_text time = utc_format(burst->time, 6);
    if (burst->time_ns)
        snprintf(strchr(time.text, 'Z'), sizeof "000Z", "%03uZ", (unsigned)burst->time_ns % 1000);
    return json_string_nocheck(time.text);
}

json_t *form_burst(const struct burst *burst, const struct satellite_list *satellites)
{
    const struct message *message = &burst->message;
    bool demodulated = !isnan(burst->offset_s);
    json_t *form = json_object();
    if (burst->time != UTC_UNKNOWN)
        form_set(form, "time", form_burst_time(burst));
    form_set(form, "satellite", form_string(satellite_name(satellites, burst->norad).text));
    form_set(form, "path", json_string_nocheck(BURST_PATH_NAMES[burst->path]));
    if (!demodulated || !isnan(burst->frequency_hz))
        form_set(form, "frequency_hz", form_number(burst->frequency_hz, 3));
    form_set(form, "hex", form_string(message->hex));
    form_set(form, "level_dbm", form_number(burst->level_dbm, 2));
    form_set(form, "source", form_string(burst->source));
    form_set(form, "hex_id", form_string(message->hex_id));
    form_set(form, "self_test", json_boolean(message->self_test));
    form_set(form, "bit_errors", form_bit_errors(burst));
    size_t digits = (size_t)message_received_digits(message);
    if (digits != strlen(message->hex) || memcmp(message->received, message->hex, digits) != 0)
        form_set(form, "hex_received", json_stringn(message->received, digits));
    if (burst_has(burst, GROUP_RECEPTION))
        with_group(form, burst, GROUP_RECEPTION);
    if (*burst->antenna)
        form_set(form, "antenna", form_string(burst->antenna));
    if (burst_has(burst, GROUP_TIMING))
        with_group(form, burst, GROUP_TIMING);
    if (burst_has(burst, GROUP_TUNING))
        with_group(form, burst, GROUP_TUNING);
    if (burst_has(burst, GROUP_STATION))
        with_group(form, burst, GROUP_STATION);
    if (burst_has(burst, GROUP_STATE))
        with_group(form, burst, GROUP_STATE);
    if (burst_has(burst, GROUP_CONDITIONS))
        with_group(form, burst, GROUP_CONDITIONS);
    if (burst_has(burst, GROUP_DOWNLINK))
        form_set(form, "downlink", with_group(json_object(), burst, GROUP_DOWNLINK));
    if (burst_has(burst, GROUP_CHIPS))
        form_set(form, "chips", with_group(json_object(), burst, GROUP_CHIPS));
    if (demodulated || burst_has(burst, GROUP_SIGNAL))
        form_set(form, "signal", with_group(json_object(), burst, GROUP_SIGNAL));
    return form;
}
