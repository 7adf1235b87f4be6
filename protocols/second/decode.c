/* Second-generation messages. One code protects all of a message, so it is trusted or not. */

#include "protocols/bch.h"
#include "protocols/decoding.h"
#include "protocols/second/second_generation.h"

enum {
    FIRST_SYSTEM_TAC = 65521,
    TYPE_ELT_DT = 0b011,
    TYPE_SYSTEM = 0b111,
    ROTATING_CANCELLATION = 15,
};

struct correction {
    struct bits received, corrected;
    int errors;
};

static struct correction read_from(const struct bits *text, int first, int digits)
{
    struct correction reading = {0};
    bits_copy(&reading.received, 1, text, first, first + 4 * digits - 3);
    reading.corrected = reading.received;
    if (digits == SECOND_GENERATION_DIGITS)
        reading.errors = bch_correct(&bch_second_generation, &reading.corrected);
    /* Zeros are a code word, but they come from an empty record and not from a beacon. */
    if (bits_get(&reading.corrected, 1, 64) == 0)
        return (struct correction){reading.received, reading.received, BCH_UNCORRECTABLE};
    return reading;
}

/* Bits 141-154 are zeros in a cancellation and ones in any other message. */
static bool is_aligned(const struct correction *reading)
{
    bool cancels = bits_get(&reading->corrected, 155, 158) == ROTATING_CANCELLATION;
    return reading->errors != BCH_UNCORRECTABLE &&
           bits_get(&reading->corrected, 141, 154) == (cancels ? 0 : bits_ones(14));
}

/* Takes the value of every row in force that the summary needs, in one pass. */
static void read_fields(const struct bits *bits, struct message *message)
{
    enum position_state lat = POSITION_ABSENT, lon = POSITION_ABSENT;
    struct layout_walk walk = {.layout = &layout_second_generation};
    for (const struct row *row; (row = layout_next(&walk, bits));) {
        uint64_t value = row_get(row, bits);
        if (row->field == FIELD_COUNTRY)
            message->country_code = (unsigned)value;
        else if (row->field == FIELD_TAC && value >= FIRST_SYSTEM_TAC)
            message->use = BEACON_SYSTEM;
        else if (row->field == FIELD_TEST_FLAG && value && message->use != BEACON_SYSTEM)
            message->use = BEACON_TEST;
        else if (row->field == FIELD_LATITUDE && message->form != MESSAGE_ID_ONLY)
            lat = second_generation_coordinate(row, value, &message->lat_deg);
        else if (row->field == FIELD_LONGITUDE && message->form != MESSAGE_ID_ONLY)
            lon = second_generation_coordinate(row, value, &message->lon_deg);
        else if (row->field == FIELD_BEACON_TYPE) {
            message->elt_dt = value == TYPE_ELT_DT;
            message->use = value == TYPE_SYSTEM ? BEACON_SYSTEM : message->use;
            break;
        }
    }
    message->has_position = lat == POSITION_GIVEN && lon == POSITION_GIVEN;
    message->impossible_position = lat != lon || lat == POSITION_IMPOSSIBLE;
    if (message->has_position)
        message->resolution_s = 3600.0 / SECOND_GENERATION_STEPS_PER_DEGREE;
    else
        message->lat_deg = message->lon_deg = 0;
}

void decode_second_generation(const struct bits *text, int digits, struct message *message)
{
    struct correction reading = read_from(text, 3, digits);
    message->self_test = bits_at(text, 1);

    /* T.018 Appendix B also prints a message with the two extra bits at the end. The code is
     * cyclic, so that can pass the BCH check two bits out of place: only bits 141-154 tell. */
    if (!is_aligned(&reading) && bits_get(text, 4 * digits - 1, 4 * digits) == 0) {
        struct correction shifted = read_from(text, 1, digits);
        if (is_aligned(&shifted)) {
            reading = shifted;
            message->self_test = false;
        }
    }

    const struct bits *bits = &reading.corrected;
    message->form = MESSAGE_SECOND_GENERATION;
    message->generation = 2;
    message->bit_errors[0] = reading.errors;
    second_generation_hex(&reading.received, message->self_test, digits, message->received);
    second_generation_hex(bits, message->self_test, digits, message->hex);
    if (reading.errors == BCH_UNCORRECTABLE)
        return;
    message->valid = message->complete = true;
    second_generation_id(bits, message->hex_id);
    read_fields(bits, message);
    message->cancellation = bits_get(bits, 141, 200) == bits_ones(4 + 42);
}

bool decode_second_generation_id(const struct bits *text, int digits, struct message *message)
{
    struct bits bits = {0};
    if (!second_generation_from_id(&bits, text, digits))
        return false;
    message->generation = 2;
    bits_to_hex(text, 1, digits, message->hex_id);
    read_fields(&bits, message);
    return true;
}
