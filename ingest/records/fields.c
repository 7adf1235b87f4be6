#include "ingest/records/fields.h"

#include "base/memory.h"
#include "ingest/table/header.h"
#include "ingest/text/scan.h"

enum {
    MAX_LISTED_BYTES = 120
};

_Static_assert(FIELD_COUNT <= SCHEMA_MAX_FIELDS, "room for every field in a row");

#define NAMED(member, text) [FIELD_MEASUREMENTS + MEASUREMENT_##member].name = (text),
#define PLAIN(member, decimals, slot) NAMED(member, #member)
#define IN_SIGNAL(member, decimals, slot) NAMED(member, "signal." #member)
#define IN_DOWNLINK(member, decimals, slot) NAMED(member, "downlink." #member)
#define IN_CHIPS(member, decimals, slot) NAMED(member, "chips." #member)

static const struct schema_field FIELDS[FIELD_COUNT + 1] = {
    [FIELD_TIME] = {"time",
                    " time datetime timestamp bursttime receivetime receivedtime rxtime "
                    "receptiontime timereception detectiontime timeday epoch t heure "
                    "detecttime doatime solutiontime lastburst lastbursttime lastdetected "
                    "dateheure hour zeit uhrzeit hora utc ut gmt mjd jd mjdutc ",
                    DIMENSION_TIME},
    [FIELD_SATELLITE] = {"satellite",
                         " satellite sat satelliteid satid satellitename satname "
                         "satellitenumber satnumber sarsat sarsatsat sarsatsatellite "
                         "spacecraft spacecraftid norad noradid noradcatid satellit ",
                         DIMENSION_NONE},
    [FIELD_FREQUENCY] = {"frequency_hz",
                         " frequency freq f receivedfrequency rxfrequency rxfreq "
                         "measuredfrequency frequence frequencerecue frequenz frecuencia ",
                         DIMENSION_FREQUENCY},
    [FIELD_HEX] = {"hex",
                   " hex message msg hexmessage messagehex beaconmessage fullhex hexdata "
                   "rawmessage 406message digitalmessage 30hex 36hex 30hexmessage frame "
                   "trame hexmsg msghex messagehexa nachricht mensaje ",
                   DIMENSION_NONE},
    [FIELD_LEVEL] = {"level_dbm",
                     " level signallevel receivedlevel power rssi niveau pegel "
                     "outputpower poweroutput txpower puissance leistung ",
                     DIMENSION_LEVEL},
    [FIELD_SOURCE] = {"source", " source station receiver lut lutid quelle ", DIMENSION_TEXT},
    [FIELD_HEX_ID] = {"hex_id",
                      " hexid 15hexid 15hex 23hexid hexid15 beaconid beaconhexid "
                      "beacon15hexid luthexid lut15hexid beacon uin idbalise balise ",
                      DIMENSION_NONE},
    [FIELD_SELF_TEST] = {"self_test", " selftest ", DIMENSION_NONE},
    [FIELD_HEX_RECEIVED] = {"hex_received", " hexreceived ", DIMENSION_NONE},
    [FIELD_DATE] = {"date", " date day tcadate datetca jour datum fecha ", DIMENSION_TIME},
    [FIELD_BIT_ERRORS] = {"bit_errors", " biterrors ", DIMENSION_NONE},
    [FIELD_BIT_ERRORS_FIRST] = {"bit_errors.0", "", DIMENSION_NONE},
    [FIELD_BIT_ERRORS_SECOND] = {"bit_errors.1", "", DIMENSION_NONE},
    [FIELD_PATH] = {"path", "", DIMENSION_NONE},
    [FIELD_ANTENNA] = {"antenna", " antenna antennaid ", DIMENSION_NONE},
    [FIELD_ORBIT] = {"orbit",
                     " orbit orbitnumber pass passnumber satellitepass "
                     "satellitepassnumber rev revolution orbite passage ",
                     DIMENSION_NONE},
    [FIELD_TCA] = {"tca",
                   " tca tcatime timetca timeclosestapproach timeclosestapproachtca "
                   "closestapproach closestapproachtime tcadatetime datetimetca heuretca "
                   "dateheuretca zeittca horatca ",
                   DIMENSION_TIME},
    [FIELD_CTA] = {"cta_deg", " cta crosstrackangle crosstrackanglecta ctaangle anglecta ",
                   DIMENSION_ANGLE},
    [FIELD_LAT] =
        {"lat",
         " lat latitude alat lata latitudea dopplerlat dopplerlatitude "
         "locationlat positionlat dopplerlocationlat dopplerlocationlatitude "
         "dopplerlocationalat solutionalat doalat doalatitude doapositionlat doalocationlat "
         "doapositionlatitude doalocationlatitude meosarlat meosarlatitude ",
         DIMENSION_LATITUDE},
    [FIELD_LON] = {"lon",
                   " lon long lng longitude alon lona longa longitudea dopplerlon "
                   "dopplerlong dopplerlongitude locationlon locationlong positionlon "
                   "positionlong dopplerlocationlon dopplerlocationlong "
                   "dopplerlocationlongitude dopplerlocationalon dopplerlocationalong "
                   "solutionalon solutionalong doalon doalong doalongitude doapositionlon "
                   "doapositionlong doapositionlongitude doalocationlon doalocationlong "
                   "doalocationlongitude meosarlon meosarlong meosarlongitude ",
                   DIMENSION_LONGITUDE},
    [FIELD_LAT_SIDE] = {"N/S", "", DIMENSION_NONE},
    [FIELD_LON_SIDE] = {"E/W", "", DIMENSION_NONE},
    [FIELD_LOCATION] = {"location",
                        " location position dopplerlocation dopplerposition latlon "
                        "latlong dopplerlocationlatlon dopplerlocationlatlong "
                        "coordinates localisation localisationdoppler positiondoppler "
                        "dopplerlocationa dopplerpositiona positiona solutiona "
                        "doa doalocation doaposition ",
                        DIMENSION_PLACE},
    [FIELD_ERROR] = {"error_km", " error locationerror positionerror distance erreur ",
                     DIMENSION_DISTANCE},
    [FIELD_BRACKETS] = {"brackets_tca", " bracketstca brackettca burstsbrackettca tcabracketed ",
                        DIMENSION_NONE},
    [FIELD_SATELLITES_USED] = {"satellites_used",
                               " satellites satellitesused sats numsats nsats numbersatellites "
                               "nosatellites satelliteids ",
                               DIMENSION_NONE},
    [FIELD_ENCODED_LAT] = {"encoded_lat",
                           " encodedlat encodedlatitude enclat gnsslat gnsslatitude ",
                           DIMENSION_LATITUDE},
    [FIELD_ENCODED_LON] =
        {"encoded_lon",
         " encodedlon encodedlong encodedlongitude enclon gnsslon gnsslong gnsslongitude ",
         DIMENSION_LONGITUDE},
    [FIELD_STATUS] = {"status", "", DIMENSION_TEXT},
    [FIELD_REMARK] = {"remark", "", DIMENSION_TEXT},
    [FIELD_TEST_VERDICT] = {"test_verdict", "", DIMENSION_TEXT},
    [FIELD_TEST_METHOD] = {"test_method", "", DIMENSION_TEXT},
    [FIELD_TEST_MIN_PASSES] = {"test_min_passes", "", DIMENSION_NONE},
    [FIELD_TEST_FAILED_CHECKS] = {"test_failed_checks", "", DIMENSION_TEXT},
    /* clang-format off */
    RECEPTION_MEASUREMENTS(PLAIN) CONDITION_MEASUREMENTS(PLAIN) STATE_MEASUREMENTS(PLAIN)
    SIGNAL_MEASUREMENTS(IN_SIGNAL) DOWNLINK_MEASUREMENTS(IN_DOWNLINK) CHIP_MEASUREMENTS(IN_CHIPS)
    TIMING_MEASUREMENTS(PLAIN) STATION_MEASUREMENTS(PLAIN) TUNING_MEASUREMENTS(PLAIN)
    [FIELD_OFFSET_S].dimension = DIMENSION_DURATION,
    [FIELD_CN0].keys = " cn0 ",
    [FIELD_CN0].dimension = DIMENSION_DENSITY,
    [FIELD_TEMPERATURE].keys = " temperature temp temperaturec tempc temperatur ",
    [FIELD_TEMPERATURE].dimension = DIMENSION_TEMPERATURE,
    /* clang-format on */
};

const char *field_name(int field)
{
    return FIELDS[field].name;
}

enum record_kind record_kind_of(field_set present, const struct read_options *options)
{
    bool timed = field_set_has(present, FIELD_TIME) || field_set_has(present, FIELD_DATE);
    bool placed = field_set_has(present, FIELD_LAT) || field_set_has(present, FIELD_LOCATION);
    bool has_message = field_set_has(present, FIELD_HEX);
    bool named = has_message || field_set_has(present, FIELD_HEX_ID);
    bool has_frequency = field_set_has(present, FIELD_FREQUENCY);
    bool has_offset = field_set_has(present, FIELD_OFFSET_S);
    bool measured = has_frequency || has_offset, has_angle = field_set_has(present, FIELD_CTA);
    /* A place beside a message may only be the one that it encodes. */
    bool located = placed && (!has_message || field_set_has(present, FIELD_ERROR) ||
                              field_set_has(present, FIELD_SATELLITES_USED) ||
                              field_set_has(present, FIELD_ENCODED_LAT));
    if (field_set_has(present, FIELD_TCA) && !(timed && measured))
        return placed || named || has_angle ? RECORD_FIX : RECORD_NONE;
    if (timed && !measured && (has_angle || located))
        return RECORD_FIX;
    if (named)
        return timed || has_offset ? RECORD_BURST : RECORD_NONE;
    if (timed && has_frequency && options->accept_curve && options->norad)
        return RECORD_CURVE_POINT;
    return RECORD_NONE;
}

static int kind_of(field_set present, const void *options)
{
    return (int)record_kind_of(present, options);
}

static bool is_read(const struct header *header, int field)
{
    if (field == FIELD_TIME || field == FIELD_DATE || field == FIELD_SATELLITE)
        return true;
    if (header->kind == RECORD_CURVE_POINT)
        return field == FIELD_FREQUENCY;
    if (header->kind == RECORD_FIX && field >= FIELD_STATUS)
        return field_set_has(header->present, FIELD_TEST_VERDICT);
    if (header->kind == RECORD_FIX)
        return field >= FIELD_ORBIT || field == FIELD_HEX || field == FIELD_HEX_ID;
    return field < FIELD_ORBIT;
}

static enum field_use use_of(const struct header *header, int field)
{
    if (!is_read(header, field))
        return FIELD_UNREAD;
    bool whole_without = field == FIELD_LEVEL || field == FIELD_CN0 || field == FIELD_TEMPERATURE;
    return whole_without ? FIELD_OPTIONAL : FIELD_READ;
}

/* "Doppler location" over two cells, with no second row to name them. */
static void split_merged_location(struct header *header)
{
    for (size_t i = 0; i + 2 < header->count; i++) {
        struct column *column = &header->items[i];
        if (column->heading.field == FIELD_LOCATION && !column[1].name[0] && column[2].name[0]) {
            column[0].heading.field = FIELD_LAT;
            column[1].heading.field = FIELD_LON;
        }
    }
}

/* Some logs of bursts give the ID, or the message under the ID's name. */
static void take_id_for_message(struct header *header)
{
    for (size_t i = 0; i < header->count; i++)
        if (header->items[i].heading.field == FIELD_HEX_ID)
            header->items[i].heading.field = FIELD_HEX;
}

static const char *lacking_in_solutions(field_set present)
{
    bool has_place = field_set_has(present, FIELD_LOCATION);
    bool of_passes = field_set_has(present, FIELD_TCA) || field_set_has(present, FIELD_CTA) ||
                     field_set_has(present, FIELD_SATELLITE);
    if (of_passes && !field_set_has(present, FIELD_SATELLITE))
        return field_name(FIELD_SATELLITE);
    if (of_passes && !field_set_has(present, FIELD_CTA))
        return field_name(FIELD_CTA);
    if (!field_set_has(present, FIELD_HEX_ID) && !field_set_has(present, FIELD_HEX))
        return field_name(FIELD_HEX_ID);
    if (!has_place && !field_set_has(present, FIELD_LAT))
        return field_name(FIELD_LAT);
    return has_place || field_set_has(present, FIELD_LON) ? NULL : field_name(FIELD_LON);
}

/* Bursts need neither, so it is worth a word only where a heading may be misspelt. */
static const char *lacking_in_bursts(const struct header *header)
{
    bool has_unread = false;
    for (const struct column *column = header->items; column < LIST_END(header); column++)
        has_unread |= column->heading.field == FIELD_UNKNOWN && column->name[0];
    if (has_unread && !field_set_has(header->present, FIELD_SATELLITE))
        return field_name(FIELD_SATELLITE);
    if (has_unread && !field_set_has(header->present, FIELD_FREQUENCY))
        return field_name(FIELD_FREQUENCY);
    return NULL;
}

static void settle(struct header *header)
{
    if (header->kind == RECORD_FIX) {
        if (!field_set_has(header->present, FIELD_LAT))
            split_merged_location(header);
        header->lacking = lacking_in_solutions(header->present);
    } else if (header->kind == RECORD_BURST) {
        if (!field_set_has(header->present, FIELD_HEX))
            take_id_for_message(header);
        header->lacking = lacking_in_bursts(header);
    }
}

/* A row that lost a cell has its others shifted, so only what cannot mislead may be left off.
 * Spreadsheets leave off the tabs before empty cells. */
static bool may_end_at(const struct header *header, size_t count)
{
    bool has_position = false, lost_any = false, lost_needed = false;
    for (size_t i = 0; i < header->count; i++) {
        int field = header->items[i].heading.field;
        if (i < count) {
            has_position |= field == FIELD_LAT || field == FIELD_LON;
        } else if (field != FIELD_UNKNOWN && header->items[i].name[0]) {
            lost_any = true;
            lost_needed |= field != FIELD_LEVEL && field != FIELD_SOURCE;
        }
    }
    if (header->delimiter == '\t')
        return true;
    return header->kind == RECORD_FIX ? !(has_position && lost_any) : !lost_needed;
}

static void explain(const struct header *nearest, struct error *error)
{
    static const char needs[] =
        "bursts need the columns time and hex, and solutions tca, lat and lon";
    if (header_score(nearest) == 0 || nearest->count < 2) {
        error_format(error, "neither JSON Lines nor a table with a header: %s", needs);
        return;
    }
    struct text names = {0};
    for (size_t i = 0; i < nearest->count && names.length < MAX_LISTED_BYTES; i++)
        text_printf(&names, "%s'%s'", i ? ", " : "", nearest->items[i].name);
    bool curve = field_set_has(nearest->present, FIELD_TIME) &&
                 field_set_has(nearest->present, FIELD_FREQUENCY);
    error_format(error, "line %lu: the header has %s; %s%s", nearest->line, names.data, needs,
                 curve ? " (for a curve of times and frequencies, use 'locate --satellite')" : "");
    text_free(&names);
}

const struct schema RECORD_SCHEMA = {
    .fields = FIELDS,
    .date_field = FIELD_DATE,
    .has_totals = true,
    .kind_of = kind_of,
    .use_of = use_of,
    .settle = settle,
    .may_end_at = may_end_at,
    .explain = explain,
};

/* A number below 200 is a C/S number, unless only the object with that NORAD number has elements.
 */
static uint32_t prefer_one_with_elements(const char *name, uint32_t listed,
                                         const struct orbit_library *orbits)
{
    const long first_high_number = 200;
    long number;
    if (!scan_is_digit(*name) || !string_to_long(name, &number) || number >= first_high_number ||
        (listed && orbit_library_nearest(orbits, listed, 0)))
        return listed;
    return orbit_library_nearest(orbits, (uint32_t)number, 0) ? (uint32_t)number : listed;
}

uint32_t satellite_of_name(const char *name, const struct read_options *options)
{
    if (!name)
        return options->norad;
    uint32_t norad = satellite_parse(options->satellites, name);
    if (options->orbits)
        norad = prefer_one_with_elements(name, norad, options->orbits);
    if (!norad && options->orbits)
        norad = orbit_library_find_name(options->orbits, name);

    /* A column of numbers with a gap in it comes back from many tools as 9.0. */
    char digits[16] = "";
    size_t count = scan_count_digits(name);
    if (!norad && count < sizeof digits && strcmp(name + count, ".0") == 0)
        norad = satellite_parse(options->satellites, memcpy(digits, name, count));
    if (!norad && options->find_satellite)
        norad = options->find_satellite(options->find_context, name);
    return norad;
}
