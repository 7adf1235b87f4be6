#include "ingest/records/fix_row.h"

#include <math.h>
#include <string.h>

#include "doppler/orbits/ephemeris.h"
#include "doppler/solution.h"
#include "ingest/text/coordinates.h"
#include "ingest/text/numbers.h"
#include "ingest/text/scan.h"

#define GREATEST_ERROR_KM 20040.0 /* half way round the Earth */

enum {
    FIRST_SATELLITE_NUMBER = 100 /* of those in medium orbits, as Cospas-Sarsat counts */
};

static void read_satellite(const struct table_row *row, const struct read_options *options,
                           struct reported_fix *fix)
{
    const char *typed = row->values[FIELD_SATELLITE];
    fix->norad = satellite_of_name(row->values[FIELD_SATELLITE], options);
    string_copy(fix->satellite, sizeof fix->satellite,
                fix->norad || !typed ? satellite_name(options->satellites, fix->norad).text
                                     : typed);
}

/* A whole message gives the encoded position too, but a column of IDs has the last word on the ID.
 */
static bool read_id(const struct table_row *row, struct reported_fix *fix, struct error *error)
{
    const char *message = row->values[FIELD_HEX], *id = row->values[FIELD_HEX_ID];
    if (message && !reported_fix_take_message(fix, message) && !id)
        return row_refuse(row, FIELD_HEX, "is not a 15- or 23-hex ID", error);
    return !id || reported_fix_take_message(fix, id) ||
           row_refuse(row, FIELD_HEX_ID, "is not a 15- or 23-hex ID", error);
}

/* The hemisphere may stand in a column of its own, or in the heading. */
static bool read_coordinate(const struct table_row *row, int field, const char *side,
                            double *degrees, struct error *error)
{
    bool is_latitude = schema_dimension(row->schema, field) == DIMENSION_LATITUDE;
    enum axis axis = is_latitude ? AXIS_LATITUDE : AXIS_LONGITUDE;
    if (!row->values[field])
        return error_set(error, "half a position: no %s", field_name(field));
    if (!side && !unit_is_own(row_unit(row, field)) && !strpbrk(row->values[field], "NSEWnsew"))
        side = axis == AXIS_LATITUDE ? "S" : "W";
    struct text text = {0};
    text_printf(&text, "%s%s", row->values[field], side ? side : "");
    bool read = coordinate_parse(text.data, axis, degrees, error);
    text_free(&text);
    return read || error_prefix(error, "%s", field_name(field));
}

static bool read_position(const struct table_row *row, struct reported_fix *fix,
                          struct error *error)
{
    if (row->values[FIELD_LAT] || row->values[FIELD_LON])
        return read_coordinate(row, FIELD_LAT, row->values[FIELD_LAT_SIDE], &fix->lat_deg, error) &&
               read_coordinate(row, FIELD_LON, row->values[FIELD_LON_SIDE], &fix->lon_deg, error);
    struct place place;
    if (!row->values[FIELD_LOCATION])
        return true;
    if (!place_parse(row->values[FIELD_LOCATION], &place, error))
        return error_prefix(error, "%s", field_name(FIELD_LOCATION));
    fix->lat_deg = place.lat_deg;
    fix->lon_deg = place.lon_deg;
    return true;
}

static bool read_encoded(const struct table_row *row, struct reported_fix *fix, struct error *error)
{
    if (!row->values[FIELD_ENCODED_LAT] && !row->values[FIELD_ENCODED_LON])
        return true;
    fix->has_encoded = true;
    return read_coordinate(row, FIELD_ENCODED_LAT, NULL, &fix->encoded_lat_deg, error) &&
           read_coordinate(row, FIELD_ENCODED_LON, NULL, &fix->encoded_lon_deg, error);
}

/* Their number, or a list of them such as "402 403 419". */
static unsigned count_satellites(const char *text)
{
    long number;
    if (number_parse_whole(text, &number) && number < FIRST_SATELLITE_NUMBER)
        return (unsigned)number;
    unsigned count = 0;
    for (; *(text += strspn(text, " ,;/")); text += strcspn(text, " ,;/"))
        count++;
    return count;
}

static enum fix_system system_of(const struct table_row *row, const struct read_options *options,
                                 const struct reported_fix *fix)
{
    const char *method = row->values[FIELD_TEST_METHOD];
    if (method)
        return strcmp(method, SOLUTION_METHOD_NAMES[METHOD_DOA]) == 0 ? SYSTEM_MEOSAR
                                                                      : SYSTEM_LEOSAR;
    bool is_low =
        fix->norad && orbit_class_of(options->satellites, options->orbits, fix->norad) == ORBIT_LOW;
    if (is_low || !isnan(fix->cta_deg))
        return SYSTEM_LEOSAR;
    return fix->satellites_used > 1 ? SYSTEM_MEOSAR : SYSTEM_UNSTATED;
}

static void copy_value(char *destination, size_t size, const char *value)
{
    string_copy(destination, size, value ? value : "");
}

static bool read_judgement(const struct table_row *row, struct earlier_judgement *judged,
                           struct error *error)
{
    const char *reason = row->values[FIELD_REMARK];
    double min_passes = 0;
    copy_value(judged->status, sizeof judged->status, row->values[FIELD_STATUS]);
    copy_value(judged->verdict, sizeof judged->verdict, row->values[FIELD_TEST_VERDICT]);
    copy_value(judged->failed_checks, sizeof judged->failed_checks,
               row->values[FIELD_TEST_FAILED_CHECKS]);
    if (reason && scan_text(&reason, "waived: "))
        copy_value(judged->waiver, sizeof judged->waiver, reason);
    bool read = row_number(row, FIELD_TEST_MIN_PASSES, 1, 1e6, &min_passes, error);
    judged->min_passes = lround(min_passes);
    return read;
}

bool fix_from_row(struct reading *reading, const struct table_row *row, struct reported_fix *fix,
                  struct error *error)
{
    *fix = reported_fix_unknown(row->line);
    struct written_time written;
    bool brackets = false;
    int time = row->values[FIELD_TCA] || !row->values[FIELD_TIME] ? FIELD_TCA : FIELD_TIME;
    if (row->values[FIELD_TEST_VERDICT] && !row->values[time] && !row->values[FIELD_STATUS])
        return error_set(error,
                         "this is the report of a test with no passes or windows, whose "
                         "verdict was %s; there is nothing to judge again",
                         row->values[FIELD_TEST_VERDICT]);
    if (!calendar_read(&reading->calendar, row, time, reading->report, &fix->tca, &written, error))
        return false;
    fix->day_is_guessed = written.date == DATE_ABSENT;
    if (row->values[FIELD_ORBIT] && !number_parse_whole(row->values[FIELD_ORBIT], &fix->orbit))
        return row_refuse(row, FIELD_ORBIT, "is not a whole number", error);
    if (!row_number(row, FIELD_CTA, -90, 90, &fix->cta_deg, error) || !read_id(row, fix, error) ||
        !read_position(row, fix, error) || !read_encoded(row, fix, error) ||
        !row_number(row, FIELD_ERROR, 0, GREATEST_ERROR_KM, &fix->error_km, error) ||
        !row_flag(row, FIELD_BRACKETS, &brackets, error))
        return false;
    /* Some LUTs sign the angle by the side of the track. */
    fix->cta_deg = fabs(fix->cta_deg);
    if (row->values[FIELD_BRACKETS])
        fix->brackets_tca = brackets ? BRACKETS_YES : BRACKETS_NO;
    read_satellite(row, reading->options, fix);
    if (row->values[FIELD_SATELLITES_USED])
        fix->satellites_used = count_satellites(row->values[FIELD_SATELLITES_USED]);
    fix->system = system_of(row, reading->options, fix);
    fix->origin = row->values[FIELD_TEST_VERDICT] ? FIX_FROM_REPORT : FIX_FROM_TABLE;
    return fix->origin == FIX_FROM_TABLE || read_judgement(row, &fix->judged, error);
}
