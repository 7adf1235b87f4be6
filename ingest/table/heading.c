#include "ingest/table/heading.h"

#include <stdio.h>

#include "base/memory.h"
#include "base/strings.h"
#include "ingest/text/scan.h"
#include "ingest/text/unicode.h"

enum {
    MAX_HEADING_BYTES = 160
};

static const char FILLERS[] = " of the by and et de in provided no nr iso "
                              "dd mm yy yyyy hh ss jj aaaa ";
static const char UTC_NAMES[] = " utc ut gmt tu z zulu ";
static const char LOCAL_TIMES[] =
    " local locale lokal localtime ortszeit lt lst dst summer winter daylight eastern central "
    "mountain pacific europe america asia australia africa wet cet cest mez mesz bst eet eest "
    "msk trt ast adt nst ndt est edt cst cdt mst mdt pst pdt akst akdt hst brt clt sast gulf "
    "ist pkt ict wib jst kst hkt sgt myt pht awst acst acdt aest aedt nzst nzdt ";
static const char TIME_SCALES[] = " gps gpst gst gnss galileo glonass bdt tai tt tdb ut1 ";
/* Between colons these spell a format, as in h:mm:ss, and are no units. */
static const char CLOCK_PARTS[] = " h m min s sec ms ";
static const char FORMAT_CHARACTERS[] = "ymdhsjaftz0123456789";

bool heading_names_utc(const char *word)
{
    return scan_is_listed(UTC_NAMES, word);
}

bool heading_names_local_time(const char *word)
{
    return scan_is_listed(LOCAL_TIMES, word);
}

bool heading_names_time_scale(const char *word)
{
    return scan_is_listed(TIME_SCALES, word);
}

/* No replacement is longer than what it replaces. */
static const struct {
    const char *typed, *folded;
} FOLDS[] = {
    {"é", "e"},
    {"è", "e"},
    {"É", "e"},
    {"ç", "c"},
    {"Ç", "c"},
    {"µ", "u"},
    {"μ", "u"},
    {"nautical miles", "nm"},
    {"n.m", "nm"},
    {"u.t.c", "ut"},
    {"u.t", "ut"},
    {"t.u", "ut"},
    /* An antenna factor's "m" is no length, and the homer's name is no unit. */
    {"db/m", "db"},
    {"v/m", "v"},
    {"121.5 mhz", "1215"},
    {"121,5 mhz", "1215"},
    {"121.5mhz", "1215"},
    {"121,5mhz", "1215"},
};

/* NULL when none of those is next. */
static const char *take_fold(const char **cursor)
{
    char first = scan_lower(**cursor);
    bool is_ascii = (unsigned char)first < 0x80;
    for (size_t i = 0; i < COUNT_OF(FOLDS); i++)
        if (FOLDS[i].typed[0] == first &&
            (is_ascii ? scan_word(cursor, FOLDS[i].typed) : scan_text(cursor, FOLDS[i].typed)))
            return FOLDS[i].folded;
    return NULL;
}

/* Lower case, without French accents, and "U.T." as one word. */
static void fold(char *text)
{
    char *out = text;
    for (const char *in = text; *in;) {
        const char *folded = take_fold(&in);
        if (folded)
            out = mempcpy(out, folded, strlen(folded));
        else
            *out++ = scan_lower(*in++);
    }
    *out = '\0';
}

/* Where the sign of "(+02:00)" or "UTC -5" stands; NULL for none. */
static char *find_zone_offset(char *text)
{
    for (const char *at = text; *at; at++) {
        const char *sign = at;
        if (!scan_word(&sign, "utc") && !scan_word(&sign, "gmt") && !scan_word(&sign, "ut") &&
            !scan_word(&sign, "tu") && !scan_one_of(&sign, "(["))
            continue;
        scan_blanks(&sign);
        if ((*sign == '+' || *sign == '-') && scan_is_digit(sign[1 + strspn(sign + 1, " ")]))
            return text + (sign - text);
    }
    return NULL;
}

/* Blanks the offset out of the text. One that is not plain, as in "UTC+1/+2", leaves the zone
 * unknown. */
static void take_zone_offset(char *text, struct heading *heading)
{
    char *sign = find_zone_offset(text);
    if (!sign)
        return;
    const char *end = sign;
    heading->has_zone_offset = zone_offset_take(&end, &heading->zone_offset);
    scan_blanks(&end);
    if (!scan_word(&end, "h"))
        (void)scan_word(&end, "hours");
    bool goes_on = (*end && !strchr(")],;", *end)) || (*end == ',' && scan_is_digit(end[1]));
    memset(sign, ' ', strspn(sign, "+-0123456789:./ "));
    memset(sign, ' ', (size_t)(end - sign));
    if (goes_on || find_zone_offset(text))
        heading->has_zone_offset = false;
    heading->local_time = !heading->has_zone_offset;
}

/* A heading, sorted into its words. */
struct key {
    /* They run together, without units, fillers and what is in brackets (but for the A or B of a
     * solution): "15 Hex ID Provided by LUT" is 15hexid. */
    char text[MAX_HEADING_BYTES];
    size_t last_word;                  /* where that starts in `text` */
    char unsorted[MAX_HEADING_BYTES];  /* all that stand outside brackets, for "No" and "UTC" */
    char units[2 * MAX_HEADING_BYTES]; /* each followed by a space */
    bool has_remark, remark_may_be_zone;
    bool names_utc, names_zone, names_scale, scale_is_in_name;
    bool names_latitude, names_longitude;
};

static void add_unit(struct key *key, const char *word)
{
    size_t length = strlen(key->units);
    snprintf(key->units + length, sizeof key->units - length, "%s ", word);
}

static void append_word(char joined[MAX_HEADING_BYTES], const char *word)
{
    size_t length = strlen(joined);
    string_copy(joined + length, MAX_HEADING_BYTES - length, word);
}

static void sort_word(struct key *key, const char *word, bool in_brackets)
{
    key->names_latitude |= scan_is_listed(" lat latitude ", word);
    key->names_longitude |= scan_is_listed(" lon long longitude ", word);
    if (!in_brackets)
        append_word(key->unsorted, word);
    if (scan_is_listed(FILLERS, word))
        return;
    if (heading_names_utc(word)) {
        key->names_utc = true;
    } else if (heading_names_local_time(word)) {
        key->names_zone = true;
    } else if (heading_names_time_scale(word)) {
        key->names_scale = true;
        key->scale_is_in_name |= !in_brackets;
    } else if (unit_is_known(word, in_brackets)) {
        add_unit(key, word);
    } else if (in_brackets && !scan_is_listed(" a b ", word)) {
        key->has_remark = true;
        key->remark_may_be_zone |=
            word[strspn(word, FORMAT_CHARACTERS)] && !scan_is_listed(" tca unix epoch ", word);
    } else if (!key->text[0] || strcmp(word, "lut") != 0) {
        key->last_word = strlen(key->text);
        append_word(key->text, word);
    }
}

static void make_key(const char *text, struct key *key)
{
    int brackets = 0;
    for (const char *at = text; *at;) {
        char word[MAX_HEADING_BYTES];
        size_t size = 0;
        bool follows_colon = at > text && at[-1] == ':';
        while (scan_is_letter(*at) || scan_is_digit(*at))
            word[size++] = *at++;
        word[size] = '\0';
        if (size > 0) {
            if (!((follows_colon || *at == ':') && scan_is_listed(CLOCK_PARTS, word)))
                sort_word(key, word, brackets > 0);
        } else if (scan_text(&at, "°")) {
            add_unit(key, "deg");
        } else if (scan_one_of(&at, "([")) {
            brackets++;
        } else if (scan_one_of(&at, ")]")) {
            brackets--;
        } else {
            at++;
        }
    }
}

static int field_of_key(const struct schema *schema, const char *key)
{
    for (int field = 0; schema->fields[field].name; field++)
        if (schema->fields[field].keys && scan_is_listed(schema->fields[field].keys, key))
            return field;
    return FIELD_UNKNOWN;
}

static int field_of_dimension(const struct schema *schema, enum dimension dimension)
{
    for (int field = 0; schema->fields[field].name; field++)
        if (schema->fields[field].dimension == dimension)
            return field;
    return FIELD_UNKNOWN;
}

static bool stands_for(char typed, char own)
{
    return typed == scan_lower(own) || (typed && strchr(" _-.", typed) && strchr("_./", own));
}

/* "Offset S" and "SIGNAL.BIT_RATE" are the project's own names too. */
static int field_of_loose_name(const struct schema *schema, const char *text)
{
    for (int field = 0; schema->fields[field].name; field++) {
        const char *name = schema->fields[field].name;
        size_t length = 0;
        while (name[length] && stands_for(text[length], name[length]))
            length++;
        if (!name[length] && !text[length])
            return field;
    }
    return FIELD_UNKNOWN;
}

/* Outside brackets, a word such as the last of "Elapsed min" or "Temperature F" is a unit only
 * after a field that can have it. */
static int field_before_unit(const struct schema *schema, struct key *key)
{
    char name[MAX_HEADING_BYTES];
    const char *word = key->text + key->last_word;
    string_copy(name, key->last_word + 1, key->text);
    int field = field_of_key(schema, name);
    enum dimension dimension = schema_dimension(schema, field);
    if (!unit_find(dimension == DIMENSION_TIME ? DIMENSION_DURATION : dimension, word))
        return FIELD_UNKNOWN;
    add_unit(key, word);
    return field;
}

static void find_field(const struct schema *schema, struct key *key, struct heading *heading)
{
    heading->rank = RANK_OTHER_NAME;
    heading->field = field_of_key(schema, key->text[0] ? key->text : key->unsorted);
    if (heading->field == FIELD_UNKNOWN) {
        heading->rank = RANK_PART_OF_HEADING;
        heading->field = field_before_unit(schema, key);
    }
    enum dimension dimension = schema_dimension(schema, heading->field);
    if (key->scale_is_in_name && dimension != DIMENSION_TIME)
        heading->field = FIELD_UNKNOWN; /* "GPS position" is another position */
    else if (dimension == DIMENSION_PLACE && key->names_latitude != key->names_longitude)
        heading->field = /* "Location (lat)" */
            field_of_dimension(schema,
                               key->names_latitude ? DIMENSION_LATITUDE : DIMENSION_LONGITUDE);
}

/* "W" is west and watts, so the dimension says what a word means. */
static void settle_unit(struct key *key, enum dimension dimension, struct heading *heading)
{
    bool several = false;
    char *rest;
    for (char *word = strtok_r(key->units, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        const struct unit *unit = unit_find(dimension, word);
        heading->foreign_unit |= !unit && unit_is_foreign(dimension, word);
        several |= unit && heading->unit && !units_are_equal(unit, heading->unit);
        if (unit)
            heading->unit = unit;
        if (!heading->unit_word[0])
            string_copy(heading->unit_word, sizeof heading->unit_word, word);
    }
    if (several)
        heading->unit = NULL;
    if (dimension_needs_unit(dimension)) {
        heading->foreign_unit |= several;
        heading->unknown_remark = key->has_remark && !heading->unit;
    }
}

static enum date_order stated_order(const char *text)
{
    const size_t step = strlen("dd/");
    const char *day = strstr(text, "dd"), *month = strstr(text, "mm");
    if (!day)
        day = strstr(text, "jj");
    if (!day || !month || strstr(text, "yy-mm") || strstr(text, "yy/mm"))
        return DATE_ORDER_UNKNOWN;
    if (month == day + step)
        return DATE_ORDER_DAY_FIRST;
    return day == month + step ? DATE_ORDER_MONTH_FIRST : DATE_ORDER_UNKNOWN;
}

static void settle_time(const struct key *key, const char *text, struct heading *heading)
{
    bool in_utc = strstr(text, "utc") && heading->zone_offset == 0;
    heading->names_utc = key->names_utc;
    heading->date_order = stated_order(text);
    heading->foreign_unit = key->names_scale;
    heading->unknown_remark = key->remark_may_be_zone && !in_utc && !heading->has_zone_offset;
    if (heading->unit && !key->text[0])
        heading->rank = RANK_PART_OF_HEADING; /* "MJD", beside a time as people write it */
    else if (in_utc)
        heading->rank = RANK_TIME_IN_UTC;
    else if (heading->has_zone_offset)
        heading->rank = RANK_TIME_WITH_OFFSET;
}

struct heading heading_read(const struct schema *schema, const char *text)
{
    struct heading heading = {.field = schema_find(schema, text, strlen(text)),
                              .rank = RANK_OWN_NAME};
    char copy[MAX_HEADING_BYTES];
    if (heading.field != FIELD_UNKNOWN || !string_copy(copy, sizeof copy, text))
        return heading;
    char *folded = unicode_simplify(copy);
    fold(folded);
    heading.field = field_of_loose_name(schema, folded);
    if (heading.field != FIELD_UNKNOWN)
        return heading;

    struct key key = {.text = ""};
    take_zone_offset(folded, &heading);
    make_key(folded, &key);
    find_field(schema, &key, &heading);
    enum dimension dimension = schema_dimension(schema, heading.field);
    settle_unit(&key, dimension, &heading);
    if (dimension == DIMENSION_TIME)
        settle_time(&key, folded, &heading);
    heading.local_time |= key.names_zone && !heading.has_zone_offset;
    heading.only_unit = !key.text[0];
    return heading;
}
