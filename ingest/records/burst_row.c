#include "ingest/records/burst_row.h"

#include <math.h>

#include "base/memory.h"
#include "ingest/text/numbers.h"
#include "ingest/text/scan.h"

#define LARGEST_MEASUREMENT 1e12
#define COARSEST_STEP_HZ 5.0 /* of a frequency with an exponent, such as 4.06046122E+08 */

enum {
    MAX_BIT_ERRORS = 250
};

struct band {
    double least_hz, greatest_hz;
    const char *complaint;
};

static const struct band SATELLITE_BAND = {405.9e6, 406.2e6,
                                           "is not in the 406 MHz band, in Hz, kHz or MHz"};
/* Training beacons send the same signal on nearby frequencies. */
static const struct band DIRECT_BAND = {400e6, 470e6,
                                        "is not from 400 to 470 MHz, in Hz, kHz or MHz"};
static const struct band DOWNLINK_BAND = {1543.9e6, 1545.1e6,
                                          "is not a downlink's, from 1544 to 1545 MHz"};
/* Too narrow for a number to fit in both Hz and MHz. */
static const struct band CURVE_BAND = {1e6, 1e11, "is not from 1 MHz to 100 GHz, in Hz or MHz"};

static void note_other_unit(struct reading *reading, const struct table_row *row, double hz)
{
    if (!reading->unit_noted)
        string_list_add(&reading->report->notes,
                        "line %lu: the frequency %.40s cannot be in the unit of its heading; it is "
                        "read as %.6f MHz, and others like it likewise",
                        row->line, row->values[FIELD_FREQUENCY], hz / 1e6);
    reading->unit_noted = true;
}

static bool read_frequency(struct reading *reading, const struct table_row *row,
                           const struct band *band, double *frequency_hz, struct error *error)
{
    struct number number;
    if (!row->values[FIELD_FREQUENCY])
        return true;
    const struct unit *unit = row_unit(row, FIELD_FREQUENCY);
    if (!number_parse(row->values[FIELD_FREQUENCY], &number) ||
        (*number.unit && !(unit = unit_find(DIMENSION_FREQUENCY, number.unit))))
        return row_refuse(row, FIELD_FREQUENCY, "is not a number", error);

    /* The stated unit first. One after the value is final, but a heading may be wrong. */
    const double scales[] = {unit ? unit->scale : 0, 1, 1e6, band == &CURVE_BAND ? 0 : 1e3};
    for (size_t i = 0; i < (*number.unit ? 1 : COUNT_OF(scales)); i++) {
        double hz = number.value * scales[i];
        if (hz < band->least_hz || hz > band->greatest_hz)
            continue;
        double step_hz = number.has_exponent ? pow(10, number.last_digit_power) * scales[i] : 0;
        if (row->headings && step_hz > COARSEST_STEP_HZ)
            return row_refuse(row, FIELD_FREQUENCY,
                              "was rounded by a spreadsheet: format the column as a number with "
                              "three decimals and save it again",
                              error);
        if (unit && i > 0)
            note_other_unit(reading, row, hz);
        /* To the millihertz, so that the same frequency in Hz and in MHz is the same burst. */
        *frequency_hz = round(hz * 1e3) / 1e3;
        return true;
    }
    return row_refuse(row, FIELD_FREQUENCY, band->complaint, error);
}

static bool decode(struct reading *reading, const struct table_row *row, int field,
                   struct message *message, struct error *error)
{
    const char *text = row->values[field];
    if (!text)
        return error_set(error, "no hex");
    if (strcmp(text, reading->last_hex) == 0) {
        *message = reading->last_message;
        return true;
    }
    enum message_reject reject = message_decode(text, message);
    if (reject != MESSAGE_ACCEPTED) {
        if (strcasestr(text, "E+"))
            return row_refuse(row, field,
                              "was taken for a number by a spreadsheet: import the column as text",
                              error);
        message_explain_reject(reject, text, error->text, sizeof error->text);
        return error_prefix(error, "%s", field_name(field));
    }
    if (!message->hex_id[0])
        return row_refuse(row, field, "has more wrong bits than its BCH code can correct", error);
    if (!string_copy(reading->last_hex, sizeof reading->last_hex, text))
        reading->last_hex[0] = '\0';
    reading->last_message = *message;
    return true;
}

static bool read_message(struct reading *reading, const struct table_row *row,
                         struct message *message, struct error *error)
{
    bool self_test = false;
    if (!decode(reading, row, FIELD_HEX, message, error) ||
        !row_flag(row, FIELD_SELF_TEST, &self_test, error))
        return false;
    self_test |= message->self_test;
    if (row->values[FIELD_HEX_RECEIVED]) {
        struct message corrected = *message;
        if (!decode(reading, row, FIELD_HEX_RECEIVED, message, error))
            return false;
        if (strcmp(message->hex, corrected.hex) != 0)
            return row_refuse(row, FIELD_HEX_RECEIVED, "is another message than hex", error);
    }
    message->self_test |= self_test;
    return true;
}

enum {
    BEYOND_CORRECTION = -1
};

/* [1,0], or the same with other marks between. A null is a field beyond correction. */
static bool parse_bit_errors(const char *text, double counts[2])
{
    for (int i = 0; i < 2; i++) {
        text += strspn(text, "[],; ");
        const char *start = text;
        int count = 0;
        size_t digits = scan_count_digits(text);
        if (*text && !scan_word(&text, "null") && !scan_text(&text, "-1") &&
            (digits == 0 || digits > 2 || !scan_digits(&text, digits, &count)))
            return false;
        counts[i] = *start && digits == 0 ? BEYOND_CORRECTION : count;
    }
    return !text[strspn(text, "] ")];
}

/* The record gives every correction; those that were not made here were made before. */
static bool read_upstream_errors(const struct table_row *row, struct burst *burst,
                                 struct error *error)
{
    double counts[2] = {0, 0};
    if (row->values[FIELD_BIT_ERRORS] && !parse_bit_errors(row->values[FIELD_BIT_ERRORS], counts))
        return row_refuse(row, FIELD_BIT_ERRORS, "is not two counts, such as [1,0]", error);
    if (!row_number(row, FIELD_BIT_ERRORS_FIRST, -1, MAX_BIT_ERRORS, &counts[0], error) ||
        !row_number(row, FIELD_BIT_ERRORS_SECOND, -1, MAX_BIT_ERRORS, &counts[1], error))
        return false;
    if (counts[1] == BEYOND_CORRECTION)
        message_doubt_end(&burst->message);
    for (int i = 0; i < 2; i++) {
        int here = burst->message.bit_errors[i];
        burst->upstream_errors[i] = here >= 0 && counts[i] > here ? (int)counts[i] - here : 0;
    }
    return true;
}

static bool read_measurements(const struct table_row *row, struct burst *burst, struct error *error)
{
    for (int field = FIELD_MEASUREMENTS; field_is_measurement(field); field++) {
        double value;
        if (!row->values[field])
            continue;
        if (!row_number(row, field, -LARGEST_MEASUREMENT, LARGEST_MEASUREMENT, &value, error))
            return false;
        burst_set(burst, &MEASUREMENTS[field - FIELD_MEASUREMENTS], value);
    }
    /* A record's message is kept without its sync. */
    if (burst->message.sync_errors > 0) {
        burst->signal.sync_errors = burst->message.sync_errors;
        burst->signal.bit_sync_errors = burst->message.bit_sync_errors;
    }
    return row_number(row, FIELD_LEVEL, -300, 300, &burst->level_dbm, error);
}

static bool read_source(const struct table_row *row, const char *otherwise, char *source,
                        struct error *error)
{
    const char *text = row->values[FIELD_SOURCE];
    /* An export puts an apostrophe before what a spreadsheet would run. */
    if (text && row->headings && text[0] == '\'' && text[1] &&
        strchr("=+-@\t\r\n", text[1 + strspn(text + 1, " ")]))
        text++;
    if (!text)
        text = otherwise;
    return !text || string_copy(source, SOURCE_NAME_SIZE, text) ||
           error_set(error, "source: longer than the limit of %d bytes", SOURCE_NAME_SIZE - 1);
}

static bool read_time(struct reading *reading, const struct table_row *row, struct burst *burst,
                      struct error *error)
{
    if (!row->values[FIELD_TIME] && !row->values[FIELD_DATE] && row->values[FIELD_OFFSET_S])
        return reading->options->accept_untimed ||
               error_set(error, "no time: give 'lut406 demod' the recording's --start");
    struct written_time written;
    if (!calendar_read(&reading->calendar, row, FIELD_TIME, reading->report, &burst->time, &written,
                       error))
        return false;
    burst->time_ns = written.nanosecond;
    return written.has_seconds || !row->headings || !row->values[FIELD_FREQUENCY] ||
           error_set(error, "time: no seconds, which a Doppler position needs; in a spreadsheet, "
                            "format the column as yyyy-mm-dd hh:mm:ss.000 and save it again");
}

/* Whether a record names a satellite decides between `direct` and `satellite`. Text that says
 * otherwise, such as a file's path, gets a note. */
static void read_path(struct reading *reading, const struct table_row *row, struct burst *burst)
{
    const char *text = row->values[FIELD_PATH];
    if (!text || strcasecmp(text, BURST_PATH_NAMES[burst->path]) == 0)
        return;
    if (strcasecmp(text, BURST_PATH_NAMES[BURST_PATH_DOWNLINK]) == 0)
        burst->path = BURST_PATH_DOWNLINK;
    else if (strcasecmp(text, BURST_PATH_NAMES[BURST_PATH_DIRECT]) == 0 &&
             !row->values[FIELD_SATELLITE])
        burst_set_satellite(burst, 0);
    else if (!reading->path_noted) {
        reading->path_noted = true;
        string_list_add(
            &reading->report->notes,
            "line %lu: the path '%s' is read as '%s', since the record names %s satellite",
            row->line, text, BURST_PATH_NAMES[burst->path], burst->norad ? "a" : "no");
    }
}

/* A table may have the ID beside the message that holds it. */
static void compare_id(struct reading *reading, const struct table_row *row, const char *own_id)
{
    const char *text = row->values[FIELD_HEX_ID];
    char hex_id[HEX_ID_SIZE];
    if (!text || !row->headings || reading->id_noted || strcmp(text, own_id) == 0 ||
        (hex_id_parse(text, hex_id) && strcmp(hex_id, own_id) == 0))
        return;
    reading->id_noted = true;
    string_list_add(&reading->report->notes,
                    "line %lu: hex_id is not the ID in the message, %s; the messages' IDs are used",
                    row->line, own_id);
}

/* Other receivers' records name no path, but only a downlink is heard near 1544 MHz. */
static bool is_at_downlink_frequency(const struct table_row *row)
{
    struct number number;
    if (!row->values[FIELD_FREQUENCY] || !number_parse(row->values[FIELD_FREQUENCY], &number))
        return false;
    const double scales[] = {1, 1e3, 1e6};
    for (size_t i = 0; i < COUNT_OF(scales); i++)
        if (number.value * scales[i] >= DOWNLINK_BAND.least_hz &&
            number.value * scales[i] <= DOWNLINK_BAND.greatest_hz)
            return true;
    return false;
}

static const struct band *band_of(const struct burst *burst)
{
    if (burst->path == BURST_PATH_DIRECT)
        return &DIRECT_BAND;
    return burst->path == BURST_PATH_SATELLITE || burst_is_processed(burst) ? &SATELLITE_BAND
                                                                            : &DOWNLINK_BAND;
}

/* A state in metres, or with a column missing, would put the beacon somewhere else. */
static bool check_state(const struct burst *burst, struct error *error)
{
    if (!burst_has(burst, GROUP_STATE))
        return true;
    double radius_km = vector_length((struct vector){burst->x_km, burst->y_km, burst->z_km});
    double speed_km_s =
        vector_length((struct vector){burst->vx_km_s, burst->vy_km_s, burst->vz_km_s});
    if (isnan(radius_km + speed_km_s))
        return error_set(error, "a satellite's state needs all of x_km to vz_km_s");
    if (!burst->norad)
        return error_set(error, "the record has a satellite's state, but names no satellite");
    return (radius_km > 6400 && radius_km < 50000 && speed_km_s < 11) ||
           error_set(error,
                     "x_km to vz_km_s: no satellite is %g km from the Earth's centre at %g km/s",
                     radius_km, speed_km_s);
}

static bool check_station(const struct burst *burst, struct error *error)
{
    const double greatest_height_m = 1e5;
    return !burst_has(burst, GROUP_STATION) ||
           (fabs(burst->station_lat) <= 90 && fabs(burst->station_lon) <= 180 &&
            !(fabs(burst->station_height_m) > greatest_height_m)) ||
           error_set(error, "station_lat, station_lon and station_height_m are not a place, in "
                            "degrees and metres");
}

bool burst_from_row(struct reading *reading, const struct table_row *row, enum record_kind kind,
                    struct burst *burst, struct error *error)
{
    *burst = burst_unknown();
    if (!read_time(reading, row, burst, error))
        return false;
    burst_set_satellite(burst, satellite_of_name(row->values[FIELD_SATELLITE], reading->options));
    if (!burst->norad && row->values[FIELD_SATELLITE])
        return row_refuse(row, FIELD_SATELLITE,
                          "is not known: use a name such as S10 or a NORAD number, or add it with "
                          "--define-satellite",
                          error);
    if (kind == RECORD_CURVE_POINT)
        return (row->values[FIELD_FREQUENCY] || error_set(error, "no frequency_hz")) &&
               read_frequency(reading, row, &CURVE_BAND, &burst->frequency_hz, error);

    read_path(reading, row, burst);
    if (!row->values[FIELD_PATH] && is_at_downlink_frequency(row))
        burst->path = BURST_PATH_DOWNLINK;
    if (!read_message(reading, row, &burst->message, error) ||
        !read_measurements(row, burst, error) ||
        !read_frequency(reading, row, band_of(burst), &burst->frequency_hz, error) ||
        !read_upstream_errors(row, burst, error) || !check_state(burst, error) ||
        !check_station(burst, error) ||
        !read_source(row, reading->options->source, burst->source, error))
        return false;
    compare_id(reading, row, burst->message.hex_id);
    if (row->values[FIELD_ANTENNA])
        string_copy(burst->antenna, sizeof burst->antenna, row->values[FIELD_ANTENNA]);
    if (burst->message.form == MESSAGE_ID_ONLY && !reading->first_bare_id_line)
        reading->first_bare_id_line = row->line;
    return true;
}
