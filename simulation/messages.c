#include "simulation/messages.h"

#include <string.h>

#include "protocols/bch.h"
#include "protocols/draft.h"
#include "protocols/first/encoder.h"
#include "protocols/second/second_generation.h"

enum {
    TEST_COUNTRY = 201,
    SECOND_SERIALS = 1 << 14,
};

/* With the test flag, TEST_COUNTRY and TAC number 9999. */
static const char SECOND_TEST_ID[] = "99349C3C0008000";

static bool finish_first(struct bits *bits, const struct place *place, struct message *message,
                         struct error *error)
{
    char hex[ENCODER_HEX_SIZE];
    if (place) {
        struct position_mas position = position_from_degrees(place->lat_deg, place->lon_deg);
        if (!encoder_set_position(bits, &position))
            return error_set(error, "--encode-position: this protocol carries no position");
    }
    encoder_hex(bits, hex);
    message_decode(hex, message);
    return true;
}

static void finish_second(struct bits *bits, const struct place *place, struct message *message)
{
    char hex[MESSAGE_HEX_SIZE];
    if (place) {
        second_generation_set_position(bits, place->lat_deg, place->lon_deg);
        row_put(layout_find(&layout_second_generation, bits, FIELD_POSITION_AGE), bits, 0);
        row_put(layout_find(&layout_second_generation, bits, FIELD_GNSS_STATUS), bits, 1);
    }
    bch_seal(&bch_second_generation, bits);
    second_generation_hex(bits, false, SECOND_GENERATION_DIGITS, hex);
    message_decode(hex, message);
}

/* Serial numbers run on into the TAC numbers below 9999. */
static void make_second_test(uint32_t serial, const struct place *place, struct message *message)
{
    struct bits bits;
    second_generation_start_from_id(&bits, SECOND_TEST_ID, (int)strlen(SECOND_TEST_ID));
    const struct row *tac = layout_find(&layout_second_generation, &bits, FIELD_TAC);
    row_put(tac, &bits, row_get(tac, &bits) - serial / SECOND_SERIALS);
    row_put(layout_find(&layout_second_generation, &bits, FIELD_SERIAL), &bits,
            serial % SECOND_SERIALS);
    finish_second(&bits, place, message);
}

bool simulated_message_from_hex(const char *text, const struct place *place,
                                struct message *message, struct error *error)
{
    enum message_reject reject = message_decode(text, message);
    if (reject != MESSAGE_ACCEPTED) {
        message_explain_reject(reject, text, error->text, sizeof error->text);
        return error_prefix(error, "--beacon");
    }
    if (message->form != MESSAGE_ID_ONLY) {
        if (place)
            return error_set(error, "--encode-position needs an ID, not a whole message");
        return (message->valid && !message_end_is_doubted(message)) ||
               error_set(error, "--beacon: this message is not valid");
    }
    struct bits bits;
    if (message->generation == 2 &&
        second_generation_start_from_id(&bits, message->hex_id, (int)strlen(message->hex_id))) {
        finish_second(&bits, place, message);
        return true;
    }
    if (!encoder_start_from_id(&bits, message->hex_id))
        return error_set(error, "%s: give this beacon's whole message", message->hex_id);
    return finish_first(&bits, place, message, error);
}

bool simulated_test_message(bool second_generation, uint32_t serial, const struct place *place,
                            struct message *message, struct error *error)
{
    if (second_generation) {
        make_second_test(serial, place, message);
        return true;
    }
    struct bits bits;
    encoder_start_test(&bits, TEST_COUNTRY, serial);
    return finish_first(&bits, place, message, error);
}
