/* The parsers of single values: places, numbers, times, satellites, column headings, the names of
 * recordings, and what is typed into a form or a dossier. */

#include <math.h>

#include "approval/dossier/days.h"
#include "approval/dossier/entered_value.h"
#include "base/memory.h"
#include "ingest/recordings/file_name.h"
#include "ingest/records/fields.h"
#include "ingest/records/records.h"
#include "ingest/text/coordinates.h"
#include "ingest/text/numbers.h"
#include "station/bench_settings.h"
#include "tests/fuzz/fuzz.h"

static void try_places(const char *text)
{
    struct reference_beacon reference;
    struct place place;
    struct error error;
    double degrees;
    if (place_parse(text, &place, &error))
        PROMISE(fabs(place.lat_deg) <= 90 && fabs(place.lon_deg) <= 180 &&
                isfinite(place.height_m));
    if (coordinate_parse(text, AXIS_LATITUDE, &degrees, &error))
        PROMISE(fabs(degrees) <= 90);
    if (reference_parse(text, &reference, &error))
        PROMISE(reference.hex_id[0]);
}

/* Where the standard parser takes all of the text too, the two must agree. */
static void try_number_and_time(const char *text)
{
    struct number number;
    struct written_time written;
    struct error error;
    double plain;
    utc_t time, strict;
    if (number_parse(text, &number) && string_to_double(text, &plain))
        PROMISE(number.value == plain);
    if (written_time_parse(text, &written, &error) &&
        written_time_to_utc(&written, DATE_ORDER_UNKNOWN, &time) && utc_parse(text, &strict))
        PROMISE(time == strict);
}

static void try_options(const char *text)
{
    struct satellite_list satellites;
    struct error error;
    satellite_list_init_default(&satellites);
    if (satellite_list_define(&satellites, text, &error))
        PROMISE(satellites.count > 0);
    struct read_options options = read_default_options(&satellites);
    for (const char *const *name = READ_OPTION_NAMES; *name; name++)
        read_options_set(&options, *name, text, &error);
    satellite_list_free(&satellites);
}

/* What a form takes is stored as it is spelt, and must be taken again. */
static void try_typed(const char *text, const struct bench_setting *setting)
{
    struct bench_setup setup = bench_setup_default();
    struct text spelt = {0};
    struct error error;
    utc_t day;
    typed_date(text, &day, &error);
    if (bench_setting_spell(setting, text, 0, &spelt, &error))
        PROMISE(bench_setting_apply(setting, text_string(&spelt), &setup, &error));
    text_free(&spelt);
}

static void try_entered(const char *text, const char *unit)
{
    struct entered_value value;
    struct days days;
    struct error error;
    utc_t day;
    if (entered_mark(text) == ENTERED_NOTHING && entered_number_parse(text, unit, &value, &error))
        PROMISE(value.least <= value.greatest);
    if (days_parse(text, DATE_ORDER_UNKNOWN, &days, &error))
        PROMISE(days.first <= days.last && days_words(days).text[0]);
    if (month_end_parse(text, &day))
        PROMISE(day % UTC_DAY == 0);
}

static void try_file_name(const char *text)
{
    struct stream_info named = file_name_read(text);
    file_name_refine_start(text, &named);
    PROMISE(!isinf(named.center_hz));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const UNITS[] = {"s", "ms", "dBm", "MHz", "km", "%", ""};
    char *text = fuzz_string(data, size);
    for (size_t i = 0; i < BENCH_SETTING_COUNT; i++)
        try_typed(text, &BENCH_SETTINGS[i]);
    try_entered(text, UNITS[size % COUNT_OF(UNITS)]);
    try_file_name(text);
    try_places(text);
    try_number_and_time(text);
    try_options(text);
    PROMISE(heading_read(&RECORD_SCHEMA, text).field < FIELD_COUNT);
    free(text);
    return 0;
}
