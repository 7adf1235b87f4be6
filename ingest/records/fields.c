#include "ingest/records/fields.h"

#include "base/memory.h"
#include "base/text.h"
#include "ingest/text/scan.h"
#include "ingest/text/unicode.h"

enum {
    MAX_HEADING_BYTES = 160
};

static const char *const MEASUREMENT_FIELDS[MEASUREMENT_COUNT] = {MEASUREMENT_NAMES};

/* Other names are keys, between spaces: see make_key. A measurement's own name is above. */
static const struct {
    const char *name;
    const char *keys;
} FIELDS[FIELD_COUNT] = {
    [FIELD_TIME] = {"time", " time datetime timestamp bursttime receivetime receivedtime rxtime "
                            "receptiontime timereception detectiontime timeday epoch t heure "
                            "dateheure hour zeit uhrzeit hora "},
    [FIELD_SATELLITE] = {"satellite", " satellite sat satelliteid satid satellitename satname "
                                      "satellitenumber satnumber sarsat sarsatsat sarsatsatellite "
                                      "spacecraft spacecraftid norad noradid noradcatid satellit "},
    [FIELD_FREQUENCY] = {"frequency_hz",
                         " frequency freq f receivedfrequency rxfrequency rxfreq "
                         "measuredfrequency frequence frequencerecue frequenz frecuencia "},
    [FIELD_HEX] = {"hex", " hex message msg hexmessage messagehex beaconmessage fullhex hexdata "
                          "rawmessage 406message digitalmessage 30hex 36hex 30hexmessage frame "
                          "trame hexmsg msghex messagehexa nachricht mensaje "},
    [FIELD_LEVEL] = {"level_dbm", " level signallevel receivedlevel power rssi niveau pegel "
                                  "outputpower poweroutput txpower puissance leistung "},
    [FIELD_SOURCE] = {"source", " source station receiver lut lutid quelle "},
    [FIELD_HEX_ID] = {"hex_id", " hexid 15hexid 15hex 23hexid hexid15 beaconid beaconhexid "
                                "beacon15hexid luthexid lut15hexid beacon uin idbalise balise "},
    [FIELD_SELF_TEST] = {"self_test", " selftest "},
    [FIELD_HEX_RECEIVED] = {"hex_received", " hexreceived "},
    [FIELD_DATE] = {"date", " date day tcadate datetca jour datum fecha "},
    [FIELD_BIT_ERRORS] = {"bit_errors", " biterrors "},
    [FIELD_BIT_ERRORS_FIRST] = {"bit_errors.0", ""},
    [FIELD_BIT_ERRORS_SECOND] = {"bit_errors.1", ""},
    [FIELD_PATH] = {"path", ""},
    [FIELD_ANTENNA] = {"antenna", " antenna antennaid "},
    [FIELD_CN0] = {NULL, " cn0 "},
    [FIELD_TEMPERATURE] = {NULL, " temperature temp temperaturec tempc temperatur "},
    [FIELD_ORBIT] = {"orbit", " orbit orbitnumber pass passnumber satellitepass "
                              "satellitepassnumber rev revolution orbite passage "},
    [FIELD_TCA] = {"tca", " tca tcatime timetca timeclosestapproach timeclosestapproachtca "
                          "closestapproach closestapproachtime tcadatetime datetimetca heuretca "
                          "dateheuretca zeittca horatca "},
    [FIELD_CTA] = {"cta_deg", " cta crosstrackangle crosstrackanglecta ctaangle anglecta "},
    [FIELD_LAT] = {"lat", " lat latitude alat lata latitudea dopplerlat dopplerlatitude "
                          "locationlat positionlat dopplerlocationlat dopplerlocationlatitude "
                          "dopplerlocationalat solutionalat "},
    [FIELD_LON] = {"lon", " lon long lng longitude alon lona longa longitudea dopplerlon "
                          "dopplerlong dopplerlongitude locationlon locationlong positionlon "
                          "positionlong dopplerlocationlon dopplerlocationlong "
                          "dopplerlocationlongitude dopplerlocationalon dopplerlocationalong "
                          "solutionalon solutionalong "},
    [FIELD_LAT_SIDE] = {"N/S", ""},
    [FIELD_LON_SIDE] = {"E/W", ""},
    [FIELD_LOCATION] = {"location", " location position dopplerlocation dopplerposition latlon "
                                    "latlong dopplerlocationlatlon dopplerlocationlatlong "
                                    "coordinates localisation localisationdoppler positiondoppler "
                                    "dopplerlocationa dopplerpositiona positiona solutiona "},
    [FIELD_ERROR] = {"error_km", " error locationerror positionerror distance erreur "},
    [FIELD_BRACKETS] = {"brackets_tca", " bracketstca brackettca burstsbrackettca tcabracketed "},
};

static const struct {
    const char *word;
    enum record_field field;
    double scale;
} UNITS[] = {
    {"hz", FIELD_FREQUENCY, 1},
    {"khz", FIELD_FREQUENCY, 1e3},
    {"mhz", FIELD_FREQUENCY, 1e6},
    {"ghz", FIELD_FREQUENCY, 1e9},
    {"dbm", FIELD_LEVEL, 1},
    {"db", FIELD_LEVEL, 1},
    {"dbhz", FIELD_CN0, 1},
    {"km", FIELD_ERROR, 1},
    {"m", FIELD_ERROR, 1e-3},
    {"nm", FIELD_ERROR, 1.852},
    {"deg", FIELD_CTA, 1},
    {"degrees", FIELD_CTA, 1},
    {"°", FIELD_CTA, 1},
    {"n", FIELD_LAT, 1},
    {"north", FIELD_LAT, 1},
    {"s", FIELD_LAT, -1},
    {"south", FIELD_LAT, -1},
    {"e", FIELD_LON, 1},
    {"east", FIELD_LON, 1},
    {"w", FIELD_LON, -1},
    {"west", FIELD_LON, -1},
    {"w", FIELD_LEVEL, LEVEL_SCALE_WATTS},
    {"watts", FIELD_LEVEL, LEVEL_SCALE_WATTS},
    {"mw", FIELD_LEVEL, LEVEL_SCALE_WATTS / 1e3},
    {"°c", FIELD_TEMPERATURE, 1},
};

static const char FILLERS[] = " utc ut gmt tu z of the by and et de in provided no nr iso "
                              "dd mm yy yyyy hh ss jj aaaa ";
static const char LOCAL_TIMES[] = " local locale cet cest bst eet eest msk est edt pst pdt jst ";

const char *field_name(enum record_field field)
{
    return field_is_measurement(field) ? MEASUREMENT_FIELDS[field - FIELD_MEASUREMENTS]
                                       : FIELDS[field].name;
}

enum record_field field_of_name(const char *name, size_t length)
{
    for (enum record_field field = 0; length > 0 && field < FIELD_COUNT; field++) {
        const char *own = field_name(field);
        if (own[0] == name[0] && strncmp(own, name, length) == 0 && !own[length])
            return field;
    }
    return FIELD_UNKNOWN;
}

double field_unit_scale(enum record_field field, const char *unit)
{
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        if (UNITS[i].field == field && strcasecmp(UNITS[i].word, unit) == 0)
            return UNITS[i].scale;
    return 0;
}

static bool list_has(const char *list, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = list; length > 0 && (at = strstr(at, word)); at++)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

/* Lower case, without French accents, and "U.T." as one word. */
static void fold(char *text)
{
    char *out = text;
    for (const char *in = text; *in;) {
        if (scan_text(&in, "é") || scan_text(&in, "è") || scan_text(&in, "É"))
            *out++ = 'e';
        else if (scan_text(&in, "ç") || scan_text(&in, "Ç"))
            *out++ = 'c';
        else if (scan_word(&in, "u.t.c") || scan_word(&in, "u.t") || scan_word(&in, "t.u"))
            out = mempcpy(out, "ut", 2);
        else if (*in >= 'A' && *in <= 'Z')
            *out++ = (char)(*in++ - 'A' + 'a');
        else
            *out++ = *in++;
    }
    *out = '\0';
}

struct key {
    char text[MAX_HEADING_BYTES];
    double scales[FIELD_COUNT + 1]; /* by the field that a unit belongs to */
    bool local_time;
    bool names_latitude, names_longitude;
};

/* "W" is west and watts, so a word may be a unit of several fields. */
static bool take_unit(struct key *key, const char *word)
{
    bool taken = false;
    for (size_t i = 0; i < COUNT_OF(UNITS); i++) {
        if (UNITS[i].word[0] != word[0] || strcmp(UNITS[i].word, word) != 0)
            continue;
        /* "N/S" names no side. */
        double *scale = &key->scales[UNITS[i].field];
        *scale = *scale == -UNITS[i].scale ? 1 : UNITS[i].scale;
        taken = true;
    }
    return taken;
}

/* A heading's words run together, without units, fillers and what is in brackets (but for the
 * A or B of a solution): "15 Hex ID Provided by LUT" is 15hexid. */
static void make_key(const char *text, struct key *key)
{
    size_t length = 0;
    for (int brackets = 0; *text;) {
        char word[MAX_HEADING_BYTES];
        size_t size = 0;
        while (scan_is_letter(*text) || scan_is_digit(*text))
            word[size++] = *text++;
        word[size] = '\0';
        key->names_latitude |= list_has(" lat latitude ", word);
        key->names_longitude |= list_has(" lon long longitude ", word);
        if (size == 0) {
            brackets += (*text == '(' || *text == '[') - (*text == ')' || *text == ']');
            text++;
        } else if (list_has(LOCAL_TIMES, word)) {
            key->local_time = true;
        } else if (list_has(FILLERS, word)) {
            key->local_time |= list_has(" utc gmt ", word) && (*text == '+' || *text == '-') &&
                               strpbrk(text, "123456789");
        } else if (!take_unit(key, word) && (brackets <= 0 || list_has(" a b ", word)) &&
                   (length == 0 || strcmp(word, "lut") != 0)) {
            memcpy(key->text + length, word, size + 1);
            length += size;
        }
    }
}

static enum date_order stated_order(const char *text)
{
    const char *day = strstr(text, "dd"), *month = strstr(text, "mm");
    if (!day)
        day = strstr(text, "jj");
    if (!day || !month)
        return DATE_ORDER_UNKNOWN;
    return month == day + 3 ? DATE_ORDER_DAY_FIRST
           : day == month + 3 && !strstr(text, "yy-mm") && !strstr(text, "yy/mm")
               ? DATE_ORDER_MONTH_FIRST
               : DATE_ORDER_UNKNOWN;
}

static enum record_field field_of_key(const char *key)
{
    enum record_field field = 0;
    while (field < FIELD_COUNT && !(FIELDS[field].keys && list_has(FIELDS[field].keys, key)))
        field++;
    return field;
}

/* "Offset S" and "SIGNAL.BIT_RATE" are the project's own names too. */
static enum record_field field_of_loose_name(const char *text)
{
    for (enum record_field field = 0; field < FIELD_COUNT; field++) {
        const char *name = field_name(field), *at = text;
        while (*name && ((*name | ' ') == *at || *name == *at ||
                         (strchr("_./", *name) && *at && strchr(" _-.", *at))))
            name++, at++;
        if (!*name && !*at)
            return field;
    }
    return FIELD_UNKNOWN;
}

struct heading heading_read(const char *text)
{
    struct heading heading = {.field = field_of_name(text, strlen(text)), .rank = RANK_OWN_NAME};
    char copy[MAX_HEADING_BYTES];
    if (heading.field != FIELD_UNKNOWN || !string_copy(copy, sizeof copy, text))
        return heading;
    char *folded = unicode_simplify(copy);
    fold(folded);
    if ((heading.field = field_of_loose_name(folded)) != FIELD_UNKNOWN)
        return heading;

    struct key key = {.text = ""};
    make_key(folded, &key);
    heading.field = list_has(" utc gmt ut ", folded) ? FIELD_TIME : field_of_key(key.text);
    if (heading.field == FIELD_LOCATION && key.names_latitude != key.names_longitude)
        heading.field = key.names_latitude ? FIELD_LAT : FIELD_LON; /* "Location (lat)" */
    bool is_time = heading.field == FIELD_TIME || heading.field == FIELD_TCA;
    heading.rank = is_time && strstr(folded, "utc") ? RANK_TIME_IN_UTC : RANK_OTHER_NAME;
    heading.scale = key.scales[heading.field];
    /* Fahrenheit and kelvins must not pass for Celsius. */
    if (heading.field == FIELD_TEMPERATURE && (strstr(folded, "f)") || strstr(folded, "k)")))
        heading.field = FIELD_UNKNOWN;
    heading.date_order = stated_order(folded);
    heading.local_time = key.local_time;
    heading.only_unit = !key.text[0];
    return heading;
}
