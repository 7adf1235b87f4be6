#include "ingest/records/fields.h"

#include <stdio.h>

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

static const char FILLERS[] = " utc ut gmt tu z of the by and et de in provided no nr iso "
                              "dd mm yy yyyy hh ss jj aaaa ";
static const char LOCAL_TIMES[] =
    " local locale lokal ortszeit lt cet cest mez mesz bst eet eest msk est edt cst cdt mst mdt "
    "pst pdt "
    "ist jst kst hkt sgt aest aedt nzst nzdt europe america asia australia ";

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

enum quantity field_quantity(enum record_field field)
{
    static const enum quantity quantities[FIELD_COUNT + 1] = {
        [FIELD_TIME] = QUANTITY_TIME,
        [FIELD_DATE] = QUANTITY_TIME,
        [FIELD_TCA] = QUANTITY_TIME,
        [FIELD_FREQUENCY] = QUANTITY_FREQUENCY,
        [FIELD_LEVEL] = QUANTITY_LEVEL,
        [FIELD_CN0] = QUANTITY_DENSITY,
        [FIELD_TEMPERATURE] = QUANTITY_TEMPERATURE,
        [FIELD_ERROR] = QUANTITY_DISTANCE,
        [FIELD_CTA] = QUANTITY_ANGLE,
        [FIELD_LAT] = QUANTITY_LATITUDE,
        [FIELD_LON] = QUANTITY_LONGITUDE,
        [FIELD_LOCATION] = QUANTITY_PLACE,
    };
    return quantities[field];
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
        else if (scan_text(&in, "µ") || scan_text(&in, "μ"))
            *out++ = 'u';
        else if (scan_word(&in, "nautical miles") || scan_word(&in, "n.m"))
            out = mempcpy(out, "nm", 2);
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
    char units[MAX_HEADING_BYTES + 1]; /* each followed by a space */
    bool has_remark;
    bool local_time;
    bool names_latitude, names_longitude;
};

static bool take_unit(struct key *key, const char *word, bool in_brackets)
{
    /* "Temperature F" */
    if (!unit_is_known(word, in_brackets || strncmp(key->text, "temp", 4) == 0))
        return false;
    size_t length = strlen(key->units);
    snprintf(key->units + length, sizeof key->units - length, "%s ", word);
    return true;
}

/* "W" is west and watts, so the field says what a word means. */
static void settle_unit(struct key *key, struct heading *heading)
{
    enum quantity quantity = field_quantity(heading->field);
    bool several = false;
    char *rest;
    for (char *word = strtok_r(key->units, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        const struct unit *unit = unit_find(quantity, word), *first = heading->unit;
        heading->foreign_unit |= !unit && unit_is_foreign(quantity, word);
        several |= unit && first && unit_convert(unit, 2) != unit_convert(first, 2);
        if (unit)
            heading->unit = unit;
    }
    /* "N/S" names no side, and a frequency's size tells "Hz or MHz" apart. */
    if (several) {
        heading->unit = NULL;
        heading->foreign_unit |= quantity > QUANTITY_FREQUENCY && quantity < QUANTITY_LATITUDE;
    }
    heading->unknown_remark = key->has_remark && !heading->unit && quantity > QUANTITY_FREQUENCY &&
                              quantity < QUANTITY_LATITUDE;
}

/* The "+02:00" of "Time (+02:00)", or the "-5" of "UTC -5". */
static bool has_zone_offset(const char *text)
{
    for (const char *at = text; *at; at++) {
        const char *after = at;
        if (!scan_text(&after, "utc") && !scan_text(&after, "gmt") && !scan_one_of(&after, "(["))
            continue;
        scan_blanks(&after);
        if (scan_one_of(&after, "+-") && scan_is_digit(after[strspn(after, " 0:")]))
            return true;
    }
    return false;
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
        key->names_latitude |= scan_is_listed(" lat latitude ", word);
        key->names_longitude |= scan_is_listed(" lon long longitude ", word);
        if (size == 0) {
            brackets += (*text == '(' || *text == '[') - (*text == ')' || *text == ']');
            text++;
        } else if (scan_is_listed(LOCAL_TIMES, word)) {
            key->local_time = true;
        } else if (!scan_is_listed(FILLERS, word) && !take_unit(key, word, brackets > 0)) {
            bool is_remark = brackets > 0 && !scan_is_listed(" a b ", word);
            key->has_remark |= is_remark;
            if (!is_remark && (length == 0 || strcmp(word, "lut") != 0)) {
                memcpy(key->text + length, word, size + 1);
                length += size;
            }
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
    while (field < FIELD_COUNT && !(FIELDS[field].keys && scan_is_listed(FIELDS[field].keys, key)))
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
    bool counts_days = !key.text[0] && (!strcmp(key.units, "mjd ") || !strcmp(key.units, "jd "));
    heading.field =
        counts_days || scan_is_listed(" utc gmt ut ", folded) ? FIELD_TIME : field_of_key(key.text);
    if (heading.field == FIELD_LOCATION && key.names_latitude != key.names_longitude)
        heading.field = key.names_latitude ? FIELD_LAT : FIELD_LON; /* "Location (lat)" */
    bool is_time = heading.field == FIELD_TIME || heading.field == FIELD_TCA;
    heading.rank = is_time && strstr(folded, "utc") ? RANK_TIME_IN_UTC : RANK_OTHER_NAME;
    /* Beside a time as people write it, a count of days is the lesser. */
    if (counts_days)
        heading.rank = RANK_PART_OF_HEADING;
    settle_unit(&key, &heading);
    heading.date_order = stated_order(folded);
    heading.local_time = key.local_time || (field_quantity(heading.field) == QUANTITY_TIME &&
                                            has_zone_offset(folded));
    heading.only_unit = !key.text[0];
    return heading;
}
