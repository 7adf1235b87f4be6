#include "mcc/sit185.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/orbits/ephemeris.h"
#include "protocols/analysis.h"

enum {
    MESSAGE_NUMBERS = 100000, /* five digits, wrapping round */
    SECOND_GENERATION_ID_HEAD = 12,
    MID_OF_EPIRB_AIS = 974, /* the codes above it are those of a ship's boats */
};

#define KM_PER_NAUTICAL_MILE 1.852

static const char INDENT[] = "   ";

struct piece {
    char text[48];
};

/* The letter under an accent of Latin-1, whose UTF-8 is C3 and then `second`. */
static char without_accent(unsigned char second)
{
    return "AAAAAAACEEEEIIIIDNOOOOO?OUUUUY??"[second % 32];
}

/* Telex has no lower case and no accents. A station's name is users' text, and could have a line
 * end in it. */
static void append_plain(struct text *text, const char *string)
{
    for (const unsigned char *at = (const unsigned char *)string; *at; at++) {
        char letter = *at >= ' ' && *at <= '~' ? (char)toupper(*at) : '?';
        if (*at == 0xC3 && at[1])
            letter = without_accent(*++at);
        if (*at < 0x80 || *at >= 0xC0 || letter != '?')
            text_append_bytes(text, &letter, 1);
    }
}

/* A line of a section, folded at spaces where it is too long. */
PRINTF_LIKE(2) static void add_line(struct text *text, const char *format, ...)
{
    struct text given = {0}, plain = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&given, format, arguments);
    va_end(arguments);
    append_plain(&plain, text_string(&given));

    const size_t room = SIT185_LINE_LENGTH - strlen(INDENT);
    for (const char *rest = text_string(&plain); *rest; rest += strspn(rest, " ")) {
        size_t length = strlen(rest);
        if (length > room) {
            const char *space = memrchr(rest, ' ', room + 1);
            length = space && space > rest ? (size_t)(space - rest) : room;
        }
        text_printf(text, "%s%.*s\n", INDENT, (int)length, rest);
        rest += length;
    }
    text_free(&given);
    text_free(&plain);
}

static const char *title_of(const struct alert *alert)
{
    switch (alert_type_of(alert->reason)) {
    case ALERT_INITIAL:
        return positions_best(&alert->positions).known ? "INITIAL LOCATED ALERT"
                                                       : "INITIAL UNLOCATED ALERT";
    case ALERT_CONFLICT:
        return "POSITION CONFLICT ALERT";
    case ALERT_CANCELLATION:
        return "USER CANCELLATION ALERT";
    case ALERT_CORRECTION:
        return "CORRECTED ALERT";
    default:
        if (alert->reason == ROTATING_FIELD)
            return "ROTATING FIELD UPDATE ALERT";
        if (alert->reason == FIRST_POSITION)
            return "INITIAL LOCATED ALERT";
        return alert->reason == AMBIGUITY_STANDS ? "UNRESOLVED DOPPLER POSITION MATCH"
                                                 : "POSITION UPDATE ALERT";
    }
}

static void write_heading(struct text *text, const struct alert *alert,
                          const struct analysis *analysis)
{
    const char *kind = alert->message.elt_dt ? "DISTRESS TRACKING" : "DISTRESS";
    if (analysis->beacon_type && strcmp(analysis->beacon_type, "SSAS") == 0)
        kind = "SHIP SECURITY";
    text_printf(text, "1. %s COSPAS-SARSAT %s\n", kind, title_of(alert));
    text_printf(text, "2. MSG NO. %05" PRId64 " LUT406 REF %05" PRId64 "\n",
                alert->id % MESSAGE_NUMBERS, alert->incident_id % MESSAGE_NUMBERS);
    if (alert->corrects)
        add_line(text, "CORRECTS MSG NO. %05" PRId64, alert->corrects % MESSAGE_NUMBERS);
    if (alert->corrected_by)
        add_line(text, "NO LONGER VALID: CORRECTED BY MSG NO. %05" PRId64,
                 alert->corrected_by % MESSAGE_NUMBERS);
}

static void write_hex_id(struct text *text, const struct message *message)
{
    if (message->generation == 2 && strlen(message->hex_id) > SECOND_GENERATION_ID_HEAD)
        add_line(text, "HEX ID %.*s %s", SECOND_GENERATION_ID_HEAD, message->hex_id,
                 message->hex_id + SECOND_GENERATION_ID_HEAD);
    else
        add_line(text, "HEX ID %s", message->hex_id);
}

static void write_beacon(struct text *text, const struct alert *alert,
                         const struct analysis *analysis)
{
    const struct message *message = &alert->message;
    static const struct {
        const char *key, *title;
    } details[] = {
        {"homing", "HOMING SIGNAL"},
        {"activation", "ACTIVATION TYPE"},
        {"emergency", "EMERGENCY CODE"},
    };
    text_append(text, "3. BEACON MESSAGE INFORMATION\n");
    if (!message_is_reliable(message)) {
        add_line(text, "DATA DECODED FROM THE BEACON MESSAGE IS NOT RELIABLE");
        write_hex_id(text, message);
        return;
    }
    char identity[256];
    analysis_identity(analysis, identity, sizeof identity);
    if (message->generation == 2)
        add_line(text, "BEACON TYPE SGB %s",
                 analysis->beacon_type ? analysis->beacon_type : analysis->protocol);
    else
        add_line(text, "BEACON TYPE %s", analysis->protocol);
    add_line(text, "%s", identity);
    if (*alert->operator)
        add_line(text, "AIRCRAFT OPERATOR DESIGNATOR %s", alert->operator);
    write_hex_id(text, message);
    add_line(text, "COUNTRY OF BEACON REGISTRATION %03u/%s", message->country_code,
             analysis->country);
    for (size_t i = 0; i < COUNT_OF(details); i++) {
        const char *value = analysis_text(analysis, details[i].key);
        if (value)
            add_line(text, "%s %s", details[i].title, value);
    }
    const char *device = analysis_text(analysis, "position_source");
    if (device && message->has_position)
        add_line(text, "GNSS POSITION PROVIDED BY %s DEVICE", device);
}

/* Cut down, not rounded: "08 JUN 21 1319". */
static struct piece format_time(utc_t time, bool with_seconds)
{
    static const char months[] = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
    struct civil_time civil = utc_to_civil(time);
    struct piece piece;
    int length =
        snprintf(piece.text, sizeof piece.text, "%02d %.3s %02d %02d%02d", civil.day,
                 months + 3 * (civil.month - 1), civil.year % 100, civil.hour, civil.minute);
    if (with_seconds)
        snprintf(piece.text + length, sizeof piece.text - (size_t)length, "%02d", civil.second);
    return piece;
}

static struct piece format_receiver(const struct satellite_list *satellites,
                                    const struct alert *alert)
{
    uint32_t norad = alert->norad;
    const struct satellite *satellite = satellite_find(satellites, norad);
    struct piece piece = {"DIRECT RECEPTION"};
    enum orbit_class class = orbit_class_of(satellites, NULL, norad);
    if (class != ORBIT_LOW)
        snprintf(piece.text, sizeof piece.text, "%s", class == ORBIT_MEDIUM ? "MEOSAR" : "GEOSAR");
    else if (satellite)
        snprintf(piece.text, sizeof piece.text, "%s %02u",
                 satellite->cs_number < FIRST_COSPAS_NUMBER ? "SARSAT" : "COSPAS",
                 satellite->cs_number % FIRST_COSPAS_NUMBER);
    else if (norad)
        snprintf(piece.text, sizeof piece.text, "SATELLITE %" PRIu32, norad);
    else if (alert->path == BURST_PATH_DOWNLINK)
        snprintf(piece.text, sizeof piece.text, "AN UNKNOWN SATELLITE");
    return piece;
}

/* Rounded as a whole, so that 59.96 minutes carries into the degrees: "080 16.8W". */
static void append_angle(struct text *text, double angle_deg, int digits, int decimals,
                         const char *hemispheres)
{
    long per_minute = lround(pow(10, decimals));
    long parts = lround(fabs(angle_deg) * 60 * (double)per_minute);
    text_printf(text, "%0*ld %02ld.%0*ld%c", digits, parts / per_minute / 60,
                parts / per_minute % 60, decimals, parts % per_minute, hemispheres[angle_deg < 0]);
}

static void write_position(struct text *text, const char *title, struct position position,
                           int decimals, const char *remark)
{
    if (!position.known)
        return;
    text_printf(text, "%s%s - ", INDENT, title);
    append_angle(text, position.lat_deg, 2, decimals, "NS");
    text_append(text, " ");
    append_angle(text, position.lon_deg, 3, decimals, "EW");
    text_printf(text, "%s\n", remark);
}

/* Once a position is confirmed, the mirror image of a side that bears it out is left out. */
static bool is_image(const struct alert *alert, int side)
{
    const struct positions *positions = &alert->positions;
    return alert->state == INCIDENT_CONFIRMED &&
           position_distance_km(doppler_side(&positions->doppler, side), positions->reference) >
               position_distance_km(doppler_side(&positions->doppler, !side), positions->reference);
}

static void write_doppler(struct text *text, const struct alert *alert)
{
    const struct doppler *doppler = &alert->positions.doppler;
    long percent_a = lround(fmin(fmax(doppler->location.a.probability * 100, 50), 99));
    for (int side = 0; side < 2; side++) {
        struct piece remark;
        snprintf(remark.text, sizeof remark.text, " PROB %02ld",
                 side ? 100 - percent_a : percent_a);
        if (!is_image(alert, side))
            write_position(text, side ? "DOPPLER B" : "DOPPLER A", doppler_side(doppler, side), 1,
                           remark.text);
    }
}

static void write_sides(struct text *text, const struct location *location)
{
    for (int side = 0; side < location->count; side++) {
        const struct fix *fix = location_candidate(location, side);
        struct piece title, remark;
        snprintf(title.text, sizeof title.text, "DOPPLER %c", "AB"[side]);
        snprintf(remark.text, sizeof remark.text, " PROB %02.0f", fmax(fix->probability * 100, 1));
        struct position place = {.known = true, .lat_deg = fix->lat_deg, .lon_deg = fix->lon_deg};
        write_position(text, title.text, place, 1, remark.text);
    }
}

static void write_doppler_by_clocks(struct text *text, const struct doppler *doppler)
{
    write_sides(text, &doppler->location);
    for (size_t i = 0; i < doppler->other_clock_count; i++) {
        add_line(text, "OR, IF THE CLOCK THAT IS %.1f SECONDS LATER IS RIGHT:",
                 doppler->other_clocks[i].offset_s);
        write_sides(text, &doppler->other_clocks[i].location);
    }
}

/* The expected error is rounded up. */
static void write_doa(struct text *text, const struct doa_position *doa)
{
    struct piece remark = {" ESTIMATED ERROR OVER 150 NMS"};
    double miles = ceil(doa->radius_95_km / KM_PER_NAUTICAL_MILE);
    if (miles <= 150)
        snprintf(remark.text, sizeof remark.text, " ESTIMATED ERROR %.0f NMS", miles);
    write_position(text, "DOA", doa_side(doa, 0), 1, remark.text);
    write_position(text, "SECOND DOA PLACE", doa_side(doa, 1), 1, "");
}

static void write_positions(struct text *text, const struct alert *alert,
                            const struct satellite_list *satellites)
{
    bool with_seconds = alert->message.elt_dt || alert->message.generation == 2;
    text_append(text, "4. ALERT POSITION INFORMATION\n");
    if (alert->reason == BURSTS_WITHDRAWN) {
        add_line(text, "NIL");
        return;
    }
    add_line(text, "DETECTED AT %s UTC BY %s", format_time(alert->detected_at, with_seconds).text,
             format_receiver(satellites, alert).text);
    if (alert->positions.doa.known)
        add_line(text, "MEOSAR ALERT LAST DETECTED AT %s",
                 format_time(alert->positions.doa.last_burst, with_seconds).text);
    write_position(text, "GNSS", alert->positions.encoded, 2, "");
    write_position(text, "MCC REFERENCE", alert->positions.reference, 1, "");
    if (alert->positions.doppler.other_clock_count > 0)
        write_doppler_by_clocks(text, &alert->positions.doppler);
    else if (alert->positions.doppler.known)
        write_doppler(text, alert);
    if (alert->positions.doa.known)
        write_doa(text, &alert->positions.doa);
}

static void write_rotating_field(struct text *text, const struct analysis *analysis)
{
    for (const struct item *item = analysis->items; item < analysis->items + analysis->item_count;
         item++)
        if (item->first >= ROTATING_TYPE_FIRST_BIT && item->last <= ROTATING_LAST_BIT &&
            item->role == ROLE_DATA && item->meaning.kind != MEANING_ABSENT)
            add_line(text, "%s: %s", item->label, item->meaning.text);
}

static void write_clock(struct text *text, const struct alert *alert)
{
    if (alert->clock_ahead_s > 0)
        add_line(text,
                 "A SOURCE'S CLOCK IS %.0f MINUTES AHEAD OF THE STATION'S: POSITIONS THAT WOULD "
                 "REST ON IT ARE NOT GIVEN",
                 alert->clock_ahead_s / 60);
    else if (alert_is_dated_ahead(alert))
        add_line(text, "BURSTS ARE DATED IN THE FUTURE: UNLESS THEY ARE SIMULATED, THEIR CLOCK "
                       "AND THE POSITIONS BY IT ARE WRONG");
}

static void write_other_information(struct text *text, const struct alert *alert,
                                    const struct analysis *analysis)
{
    const struct positions *positions = &alert->positions;
    text_append(text, "5. OTHER INFORMATION\n");
    if (alert_is_test(alert))
        add_line(text, "CAUTION: BEACON TEST - TEST-CODED BEACON");
    add_line(text, "%s", alert_reason_text(alert->reason));
    if (alert->reason == ROTATING_FIELD)
        write_rotating_field(text, analysis);
    if (positions->encoded.known)
        add_line(text, "GNSS POSITION UNCERTAINTY: PLUS-MINUS %.0f METRES",
                 ceil(positions->encoded.error_km * 100) * 10);
    if (positions->doppler.known && !positions->doppler.nominal)
        add_line(text, "DOPPLER SOLUTION IS MARGINAL: ERROR MAY EXCEED 5 KM");
    if (positions->doppler.known && positions->doppler.processed_data)
        add_line(text, "DOPPLER SOLUTION RESTS ON PROCESSED DATA OF AN UNVERIFIED LAYOUT");
    if (positions->doa.known && !positions->doa.nominal)
        add_line(text, "DOA SOLUTION IS MARGINAL");
    if (positions->doa.known && positions->doa.station_unproved)
        add_line(text, "NO REFERENCE BEACON PROVES THE LUT'S PLACE AND CLOCK");
    write_clock(text, alert);
    if (message_is_reliable(&alert->message) && alert->message.country_code >= MID_OF_EPIRB_AIS)
        add_line(text, "MID ALLOCATED FOR %s",
                 alert->message.country_code == MID_OF_EPIRB_AIS
                     ? "EPIRB AIS"
                     : "MMSI OF CRAFT ASSOCIATED WITH A PARENT SHIP");
    if (alert->message.elt_dt)
        add_line(text, "ELT(DT) POSITION DOES NOT REFERENCE ANY PREVIOUS POSITION");
    if (alert->source[0])
        add_line(text, "LUT: %s", alert->source);
    if (!isnan(alert->frequency_hz))
        add_line(text, "DETECTION FREQUENCY %.4f MHZ", alert->frequency_hz / 1e6);
}

void sit185_write(struct text *text, const struct alert *alert,
                  const struct satellite_list *satellites)
{
    struct analysis analysis;
    analysis_make(&alert->message, &analysis);
    write_heading(text, alert, &analysis);
    write_beacon(text, alert, &analysis);
    write_positions(text, alert, satellites);
    write_other_information(text, alert, &analysis);
    text_append(text, "6. REMARKS\n");
    add_line(text, "FOR EXERCISES AND TEST SITES. THIS STATION IS NOT A COMMISSIONED PART OF "
                   "COSPAS-SARSAT.");
    text_append(text, "END OF MESSAGE\n");
}
