/* Latitudes, longitudes and their offsets. They are set as a whole position, never one by one. */

#include <math.h>

#include "protocols/notations/notation.h"
#include "protocols/second/second_generation.h"

static struct meaning no_position(void)
{
    return meaning_make(MEANING_ABSENT, "default: no position");
}

static struct meaning out_of_range(const char *fault)
{
    return meaning_with_fault(meaning_make(MEANING_ABSENT, "out of range"), fault);
}

static char hemisphere(const struct row *row, uint64_t value)
{
    return (row->field == FIELD_LATITUDE ? "NS" : "EW")[value >> (row_width(row) - 1)];
}

static struct meaning describe_coordinate(const struct slot *slot, uint64_t value)
{
    const struct grid *grid = slot->layout->grid;
    const struct row *row = slot->row;
    double degrees = 0;
    struct angle angle = grid ? position_coordinate(grid, row, value) : (struct angle){0};
    enum position_state state =
        grid ? angle.state : second_generation_coordinate(row, value, &degrees);
    if (state == POSITION_IMPOSSIBLE)
        return out_of_range("no place on the Earth has this value");
    if (state == POSITION_ABSENT)
        return value == row->preset
                   ? no_position()
                   : meaning_make(MEANING_ABSENT, "default: the beacon cannot give a position");
    if (!grid)
        return meaning_make(MEANING_TEXT, "%.5f° %c", fabs(degrees), hemisphere(row, value));
    return meaning_make(MEANING_TEXT, "%d°%02d' %c", angle.magnitude_s / 3600,
                        angle.magnitude_s / 60 % 60, hemisphere(row, value));
}

static struct meaning describe_offset(const struct slot *slot, uint64_t value)
{
    struct angle angle = position_offset(slot->layout->grid, slot->row, value);
    if (angle.state == POSITION_ABSENT)
        return meaning_make(MEANING_ABSENT, "default: no offset");
    if (angle.state == POSITION_IMPOSSIBLE)
        return out_of_range("it is out of range, so neither offset is applied");
    return meaning_make(MEANING_TEXT, "%c%d'%02d\"", angle.negative ? '-' : '+',
                        angle.magnitude_s / 60, angle.magnitude_s % 60);
}

const struct notation notation_coordinate = {describe_coordinate, NULL};
const struct notation notation_offset = {describe_offset, NULL};
