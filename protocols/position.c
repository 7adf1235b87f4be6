#include "protocols/position.h"

enum {
    DEGREE_S = 3600,
    OFFSET_SECONDS_BITS = 4,
    OFFSET_SECONDS_DEFAULT = 0b1111,
};

/* The rows in force for one coordinate; either may be NULL. */
struct axis {
    const struct row *coarse, *offset;
};

struct position_axes {
    struct axis lat, lon;
};

static struct position_axes find_axes(const struct layout *layout, const struct bits *bits,
                                      int last_bit)
{
    struct position_axes axes = {0};
    struct layout tail = {.tail = layout->tail};
    struct layout_walk walk = {.layout = &tail};
    for (const struct row *row; (row = layout_next(&walk, bits)) && row->last <= last_bit;) {
        if (row->field == FIELD_LATITUDE)
            axes.lat.coarse = row;
        else if (row->field == FIELD_LONGITUDE)
            axes.lon.coarse = row;
        else if (row->field == FIELD_LATITUDE_OFFSET)
            axes.lat.offset = row;
        else if (row->field == FIELD_LONGITUDE_OFFSET)
            axes.lon.offset = row;
    }
    return axes;
}

static int32_t limit_s(const struct row *row)
{
    return (row->field == FIELD_LATITUDE ? 90 : 180) * DEGREE_S;
}

static uint32_t sign_bit(const struct row *row)
{
    return UINT32_C(1) << (row->last - row->first);
}

static int32_t magnitude_of(int32_t value)
{
    return value < 0 ? -value : value;
}

struct angle position_coordinate(const struct grid *grid, const struct row *row, uint64_t value)
{
    if (value == row->preset)
        return (struct angle){.state = POSITION_ABSENT};
    int32_t count = (int32_t)(value & (sign_bit(row) - 1));
    int32_t degrees = grid->step_bits ? count >> grid->step_bits : 0;
    int32_t steps_s = (count - (degrees << grid->step_bits)) * grid->step_s;
    int32_t magnitude_s = degrees * DEGREE_S + steps_s;
    bool possible = magnitude_s <= limit_s(row) && (!grid->step_bits || steps_s < DEGREE_S);
    return (struct angle){possible ? POSITION_GIVEN : POSITION_IMPOSSIBLE, value & sign_bit(row),
                          magnitude_s};
}

struct angle position_offset(const struct grid *grid, const struct row *row, uint64_t value)
{
    if (value == row->preset)
        return (struct angle){.state = POSITION_ABSENT};
    int32_t minutes = (int32_t)(value & (sign_bit(row) - 1)) >> OFFSET_SECONDS_BITS;
    int32_t steps = (int32_t)(value & OFFSET_SECONDS_DEFAULT);
    bool possible = minutes <= grid->most_offset_minutes && steps != OFFSET_SECONDS_DEFAULT;
    return (struct angle){possible ? POSITION_GIVEN : POSITION_IMPOSSIBLE, !(value & sign_bit(row)),
                          minutes * 60 + steps * OFFSET_STEP_S};
}

static struct angle read_offset(const struct grid *grid, const struct row *row,
                                const struct bits *bits)
{
    return row ? position_offset(grid, row, row_get(row, bits)) : (struct angle){0};
}

/* An offset applies to the magnitude, in every hemisphere. */
static int32_t add_offset(struct angle coarse, struct angle offset)
{
    int32_t sum_s = coarse.magnitude_s + (offset.negative ? -1 : 1) * offset.magnitude_s;
    return coarse.negative ? -sum_s : sum_s;
}

struct position_reading position_read(const struct layout *layout, const struct bits *bits,
                                      int last_trusted_bit)
{
    const struct grid *grid = layout->grid;
    struct position_axes axes = find_axes(layout, bits, last_trusted_bit);
    if (!axes.lat.coarse || !axes.lon.coarse)
        return (struct position_reading){.state = POSITION_ABSENT};

    struct angle lat = position_coordinate(grid, axes.lat.coarse, row_get(axes.lat.coarse, bits));
    struct angle lon = position_coordinate(grid, axes.lon.coarse, row_get(axes.lon.coarse, bits));
    if (lat.state != POSITION_GIVEN || lon.state != POSITION_GIVEN)
        return (struct position_reading){.state = lat.state == lon.state ? lat.state
                                                                         : POSITION_IMPOSSIBLE};

    struct angle lat_offset = read_offset(grid, axes.lat.offset, bits);
    struct angle lon_offset = read_offset(grid, axes.lon.offset, bits);
    bool fine = lat_offset.state == POSITION_GIVEN && lon_offset.state == POSITION_GIVEN;
    if (!fine)
        lat_offset = lon_offset = (struct angle){0};
    int32_t lat_s = add_offset(lat, lat_offset), lon_s = add_offset(lon, lon_offset);
    if (magnitude_of(lat_s) > 90 * DEGREE_S || magnitude_of(lon_s) > 180 * DEGREE_S)
        return (struct position_reading){.state = POSITION_IMPOSSIBLE};
    return (struct position_reading){POSITION_GIVEN, lat_s, lon_s,
                                     fine ? OFFSET_STEP_S : grid->step_s};
}

static int32_t round_to_s(int32_t magnitude_mas, int32_t step_s)
{
    int32_t step_mas = step_s * MAS_PER_SECOND;
    return (magnitude_mas + step_mas / 2) / step_mas * step_s;
}

static void write_axis(const struct grid *grid, struct axis axis, struct bits *bits, int32_t mas)
{
    /* The coarse value is the nearest to the actual position, not to the rounded one. */
    int32_t coarse_s = round_to_s(magnitude_of(mas), grid->step_s);
    int32_t degrees = grid->step_bits ? coarse_s / DEGREE_S : 0;
    int32_t count = degrees << grid->step_bits | (coarse_s - degrees * DEGREE_S) / grid->step_s;
    row_put(axis.coarse, bits, (uint32_t)count | (mas < 0 ? sign_bit(axis.coarse) : 0));
    if (!axis.offset)
        return;
    int32_t offset_s = round_to_s(magnitude_of(mas), OFFSET_STEP_S) - coarse_s;
    int32_t size_s = magnitude_of(offset_s);
    count = size_s / 60 << OFFSET_SECONDS_BITS | size_s % 60 / OFFSET_STEP_S;
    row_put(axis.offset, bits, (uint32_t)count | (offset_s >= 0 ? sign_bit(axis.offset) : 0));
}

static void clear_axis(struct axis axis, struct bits *bits)
{
    row_put(axis.coarse, bits, axis.coarse->preset);
    if (axis.offset)
        row_put(axis.offset, bits, axis.offset->preset);
}

static bool within(int32_t mas, int32_t limit_deg)
{
    return mas >= -limit_deg * MAS_PER_DEGREE && mas <= limit_deg * MAS_PER_DEGREE;
}

bool position_write(const struct layout *layout, struct bits *bits,
                    const struct position_mas *position)
{
    struct position_axes axes = find_axes(layout, bits, BITS_CAPACITY);
    if (!axes.lat.coarse || !axes.lon.coarse)
        return false;
    if (!position) {
        clear_axis(axes.lat, bits);
        clear_axis(axes.lon, bits);
        return true;
    }
    if (!within(position->lat, 90) || !within(position->lon, 180))
        return false;
    write_axis(layout->grid, axes.lat, bits, position->lat);
    write_axis(layout->grid, axes.lon, bits, position->lon);
    return true;
}
