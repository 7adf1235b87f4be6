#include "protocols/draft.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "protocols/bch.h"
#include "protocols/dictionary.h"
#include "protocols/first/protocol_names.h"
#include "protocols/second/second_generation.h"

enum {
    SECOND_GENERATION_TEST = PROTOCOL_COUNT,
    SECOND_GENERATION,
};

const char *draft_protocol_name(size_t index)
{
    if (index < PROTOCOL_COUNT)
        return protocol_name((enum protocol)index);
    if (index == SECOND_GENERATION_TEST)
        return "second-generation-test";
    return index == SECOND_GENERATION ? "second-generation" : NULL;
}

static const struct layout *layout_of(const struct draft *draft)
{
    return draft->generation == 1 ? protocol_layout(protocol_of(&draft->bits))
                                  : &layout_second_generation;
}

static void start_second_generation(struct draft *draft)
{
    *draft = (struct draft){.generation = 2};
    layout_preset(&layout_second_generation, &draft->bits, 1);
}

/* C/S T.001 A2.9 leaves a float-free beacon no choice. */
static bool preset_activation(struct bits *bits)
{
    return protocol_of(bits) != PROTOCOL_SERIAL_FLOAT_FREE ||
           encoder_set(bits, FIELD_ACTIVATION_TYPE, 1);
}

bool draft_start(struct draft *draft, const char *protocol, unsigned country_code,
                 struct error *error)
{
    size_t index = 0;
    while (draft_protocol_name(index) && strcmp(draft_protocol_name(index), protocol) != 0)
        index++;
    if (!draft_protocol_name(index))
        return error_set(error, "there is no protocol '%s'", protocol);
    if (country_code > MOST_COUNTRY_CODE)
        return error_set(error, "a country code has three digits");
    if (index < PROTOCOL_COUNT) {
        *draft = (struct draft){.generation = 1};
        return encoder_start(&draft->bits, (enum protocol)index, country_code) &&
               preset_activation(&draft->bits);
    }
    start_second_generation(draft);
    struct bits *bits = &draft->bits;
    row_put(layout_find(layout_of(draft), bits, FIELD_COUNTRY), bits, country_code);
    row_put(layout_find(layout_of(draft), bits, FIELD_TEST_FLAG), bits,
            index == SECOND_GENERATION_TEST);
    bch_seal(&bch_second_generation, bits);
    return true;
}

bool draft_start_from_id(struct draft *draft, const char *hex_id, struct error *error)
{
    struct message id;
    if (message_decode(hex_id, &id) != MESSAGE_ACCEPTED || id.form != MESSAGE_ID_ONLY)
        return error_set(error, "'%s' is not a 15- or 23-hex ID", hex_id);
    if (id.generation == 1) {
        *draft = (struct draft){.generation = 1};
        return encoder_start_from_id(&draft->bits, id.hex_id) && preset_activation(&draft->bits);
    }
    struct bits bits = {0};
    if (!bits_from_hex(&bits, 1, SECOND_GENERATION_ID_DIGITS, id.hex_id))
        return error_set(error, "%s is a second-generation ID: give all 23 digits", id.hex_id);
    start_second_generation(draft);
    second_generation_from_id(&draft->bits, &bits, SECOND_GENERATION_ID_DIGITS);
    bch_seal(&bch_second_generation, &draft->bits);
    return true;
}

/* Among the rows in force, or with NULL for `bits` among all. */
static const struct row *find_settable(const struct layout *layout, const struct bits *bits,
                                       const char *key)
{
    struct layout_walk walk = {.layout = layout};
    for (const struct row *row; (row = layout_next(&walk, bits));) {
        const struct term *term = dictionary_term(row->field);
        if (term->role != ROLE_STRUCTURE && strcmp(term->key, key) == 0)
            return row;
    }
    return NULL;
}

static bool put(struct draft *draft, const struct row *row, uint64_t value)
{
    if (draft->generation == 1)
        return encoder_set(&draft->bits, row->field, value);
    layout_put(layout_of(draft), &draft->bits, row, value);
    bch_seal(&bch_second_generation, &draft->bits);
    return layout_find(layout_of(draft), &draft->bits, row->field) == row;
}

/* Protocols that share a layout may each have only some of its rows. */
static bool is_within_reach(struct draft draft, const struct row *row)
{
    return row->when.value == ALL_DIGITS || put(&draft, row, row->preset);
}

void draft_keys(const struct draft *draft, char *keys, size_t size)
{
    keys[0] = '\0';
    struct layout_walk walk = {.layout = layout_of(draft)};
    for (const struct row *row; (row = layout_next(&walk, NULL));) {
        const char *key = dictionary_term(row->field)->key;
        size_t used = strlen(keys);
        if (find_settable(walk.layout, NULL, key) == row && is_within_reach(*draft, row))
            snprintf(keys + used, size - used, "%s%s", used ? ", " : "", key);
    }
}

static bool apply(struct draft *draft, const struct field_setting *setting, struct error *error)
{
    const struct layout *layout = layout_of(draft);
    const struct row *row = find_settable(layout, &draft->bits, setting->key);
    if (!row)
        row = find_settable(layout, NULL, setting->key);
    if (!row) {
        char keys[sizeof error->text];
        draft_keys(draft, keys, sizeof keys);
        return error_set(error, "this protocol has no '%s'; it has %s", setting->key, keys);
    }
    struct slot slot = {layout, &draft->bits, row, dictionary_term(row->field)};
    uint64_t value;
    if (!notation_parse(&slot, setting->value, &value, error))
        return error_prefix(error, "%s", setting->key);
    return put(draft, row, value) ||
           error_set(error, "%s: '%s' cannot be coded with this protocol, format and settings",
                     setting->key, setting->value);
}

bool draft_set(struct draft *draft, const struct field_setting *settings, size_t count,
               struct error *error)
{
    /* One field can bring in, move or reset another. The second round repairs that where it can be
     * done, so anything that still changes in the third is a conflict. */
    struct draft changed = *draft;
    for (int round = 1; round <= 3; round++)
        for (size_t i = 0; i < count; i++) {
            struct bits before = changed.bits;
            if (!apply(&changed, &settings[i], error) && round > 1)
                return false;
            if (round == 3 && memcmp(&before, &changed.bits, sizeof before) != 0)
                return error_set(error, "%s=%s conflicts with another setting", settings[i].key,
                                 settings[i].value);
        }
    *draft = changed;
    return true;
}

static int32_t mas_from_degrees(double degrees)
{
    /* An edge such as 43°33'02" has no exact double, and the nearest can fall just short of it. */
    const double nudge_mas = 1e-5;
    return (int32_t)(degrees * MAS_PER_DEGREE + copysign(nudge_mas, degrees));
}

struct position_mas position_from_degrees(double lat_deg, double lon_deg)
{
    return (struct position_mas){mas_from_degrees(lat_deg), mas_from_degrees(lon_deg)};
}

bool draft_set_position(struct draft *draft, double lat_deg, double lon_deg, struct error *error)
{
    if (!(fabs(lat_deg) <= 90 && fabs(lon_deg) <= 180))
        return error_set(error, "%g, %g is not a place on the Earth", lat_deg, lon_deg);
    if (draft->generation == 2) {
        second_generation_set_position(&draft->bits, lat_deg, lon_deg);
        bch_seal(&bch_second_generation, &draft->bits);
        return true;
    }
    struct position_mas position = position_from_degrees(lat_deg, lon_deg);
    return encoder_set_position(&draft->bits, &position) ||
           error_set(error, "this message has no place for a position");
}

void draft_hex(const struct draft *draft, char hex[MESSAGE_HEX_SIZE])
{
    if (draft->generation == 2) {
        second_generation_hex(&draft->bits, draft->self_test, SECOND_GENERATION_DIGITS, hex);
        return;
    }
    struct bits bits = draft->bits;
    encoder_set_self_test(&bits, draft->self_test);
    encoder_hex(&bits, hex);
}
