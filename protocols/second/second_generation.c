#include "protocols/second/second_generation.h"

static const struct condition id_fixed_bits[] = {{1, 1, 1}, {12, 14, 0b101}};

static const struct id_part {
    int id_first;
    int first, last; /* in the message */
} id_parts[] = {{2, 31, 40}, {15, 1, 30}, {45, 43, 43}, {46, 91, 137}};

enum {
    ID_PARTS = sizeof id_parts / sizeof id_parts[0],
};

void second_generation_hex(const struct bits *bits, bool self_test, int digits, char *hex)
{
    hex[0] = "012389AB"[4 * self_test + bits_get(bits, 1, 2)];
    bits_to_hex(bits, 3, digits - 1, hex + 1);
}

void second_generation_id(const struct bits *bits, char *hex_id)
{
    struct bits id = {0};
    condition_impose(&id_fixed_bits[0], &id);
    condition_impose(&id_fixed_bits[1], &id);
    for (const struct id_part *part = id_parts; part < id_parts + ID_PARTS; part++)
        bits_copy(&id, part->id_first, bits, part->first, part->last);
    bits_to_hex(&id, 1, SECOND_GENERATION_ID_DIGITS, hex_id);
}

static int last_held(const struct id_part *part, int digits)
{
    int last = part->first + 4 * digits - part->id_first;
    return last < part->last ? last : part->last;
}

bool second_generation_from_id(struct bits *bits, const struct bits *id, int digits)
{
    if (!condition_holds(&id_fixed_bits[0], id) || !condition_holds(&id_fixed_bits[1], id))
        return false;
    for (const struct id_part *part = id_parts; part < id_parts + ID_PARTS; part++)
        bits_copy(bits, part->first, id, part->id_first,
                  part->id_first + last_held(part, digits) - part->first);
    return true;
}

bool second_generation_id_holds(const struct row *row, int digits)
{
    for (const struct id_part *part = id_parts; part < id_parts + ID_PARTS; part++)
        if (row->first >= part->first && row->last <= last_held(part, digits))
            return true;
    return false;
}

enum position_state second_generation_coordinate(const struct row *row, uint64_t value,
                                                 double *degrees)
{
    /* The default with its sign bit set says that the beacon cannot encode a position at all. */
    uint64_t steps = value & bits_ones(row_width(row) - 1);
    if (steps == row->preset)
        return POSITION_ABSENT;
    double magnitude = (double)steps / SECOND_GENERATION_STEPS_PER_DEGREE;
    *degrees = steps == value ? magnitude : -magnitude;
    return magnitude <= (row->field == FIELD_LATITUDE ? 90 : 180) ? POSITION_GIVEN
                                                                  : POSITION_IMPOSSIBLE;
}

static void set_coordinate(struct bits *bits, enum field field, double degrees)
{
    const struct row *row = layout_find(&layout_second_generation, bits, field);
    double magnitude = degrees < 0 ? -degrees : degrees;
    uint64_t half_steps = (uint64_t)(magnitude * 2 * SECOND_GENERATION_STEPS_PER_DEGREE);
    row_put(row, bits, (half_steps + 1) / 2);
    bits_put(bits, row->first, row->first, degrees < 0);
}

void second_generation_set_position(struct bits *bits, double lat_deg, double lon_deg)
{
    set_coordinate(bits, FIELD_LATITUDE, lat_deg);
    set_coordinate(bits, FIELD_LONGITUDE, lon_deg);
}

bool second_generation_start_from_id(struct bits *bits, const char *hex_id, int digits)
{
    const uint64_t plb = 0b010;
    struct bits id = {0};
    *bits = (struct bits){0};
    layout_preset(&layout_second_generation, bits, 1);
    row_put(layout_find(&layout_second_generation, bits, FIELD_BEACON_TYPE), bits, plb);
    return bits_from_hex(&id, 1, digits, hex_id) && second_generation_from_id(bits, &id, digits);
}
