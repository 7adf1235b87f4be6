#include "protocols/message.h"

#include <stdio.h>
#include <string.h>

#include "protocols/bch.h"
#include "protocols/decoding.h"
#include "protocols/first/first_generation.h"
#include "protocols/hex_text.h"
#include "protocols/second/second_generation.h"

const char *const BEACON_USE_NAMES[] = {
    [BEACON_OPERATIONAL] = "operational", [BEACON_TEST] = "test", [BEACON_SYSTEM] = "system"};

static enum message_reject decode_id(const struct bits *text, int digits, struct message *message)
{
    message->form = MESSAGE_ID_ONLY;
    if (!decode_second_generation_id(text, digits, message)) {
        if (digits != ID_DIGITS)
            return MESSAGE_BAD_LENGTH;
        decode_first_generation_id(text, message);
    }
    message->valid = true;
    bits_to_hex(text, 1, digits, message->received);
    bits_to_hex(text, 1, digits, message->hex);
    return MESSAGE_ACCEPTED;
}

/* Some logs pad a short message in front to the length of a long one. No message starts with zeros.
 */
static struct hex_text without_padding(struct hex_text hex)
{
    const int padding = LONG_BITS - SHORT_BITS, length = 4 * (int)hex.digits;
    if ((length != LONG_BITS && length != LONG_BITS - SYNC_BITS) ||
        bits_get(&hex.bits, 1, padding) != 0 ||
        bits_get(&hex.bits, padding + 1, padding + SYNC_BITS) == 0)
        return hex;
    struct hex_text rest = {.digits = (size_t)(length - padding) / 4, .fault = hex.fault};
    bits_copy(&rest.bits, 1, &hex.bits, padding + 1, length);
    return rest;
}

void message_doubt_end(struct message *message)
{
    if (message->form != MESSAGE_SHORT || !message->complete)
        return;
    message->complete = false;
    message->bit_errors[1] = BCH_UNCORRECTABLE;
    message->received[strlen(message->received)] = MESSAGE_DOUBT_MARK[0];
}

int message_received_digits(const struct message *message)
{
    return (int)strcspn(message->received, MESSAGE_DOUBT_MARK);
}

enum message_reject message_decode(const char *text, struct message *message)
{
    const int short_digits = (SHORT_BITS - SYNC_BITS) / 4;
    struct hex_text hex = without_padding(hex_text_read(text));
    memset(message, 0, sizeof *message);
    if (hex.fault && (int)hex.digits == short_digits &&
        strcmp(hex.fault, MESSAGE_DOUBT_MARK) == 0) {
        decode_first_generation(&hex.bits, short_digits, message);
        message_doubt_end(message);
        return MESSAGE_ACCEPTED;
    }
    if (hex.fault)
        return MESSAGE_NOT_HEX;
    switch (hex.digits) {
    case ID_DIGITS:
    case SECOND_GENERATION_ID_DIGITS:
        return decode_id(&hex.bits, (int)hex.digits, message);
    case (SHORT_BITS - SYNC_BITS) / 4:
    case (LONG_BITS - SYNC_BITS) / 4:
    case SHORT_BITS / 4:
    case LONG_BITS / 4:
        return decode_first_generation(&hex.bits, (int)hex.digits, message);
    case SECOND_GENERATION_DATA_DIGITS:
    case SECOND_GENERATION_DIGITS:
        decode_second_generation(&hex.bits, (int)hex.digits, message);
        return MESSAGE_ACCEPTED;
    default:
        return MESSAGE_BAD_LENGTH;
    }
}

static void explain_character(const char *text, const char *fault, char *reason, size_t size)
{
    unsigned char byte = (unsigned char)*fault;
    if (byte > ' ' && byte < 0x7F)
        snprintf(reason, size, "'%c' at character %td is not a hex digit", byte, fault - text + 1);
    else
        snprintf(reason, size, "byte 0x%02X at character %td is not a hex digit", byte,
                 fault - text + 1);
}

void message_explain_reject(enum message_reject reject, const char *text, char *reason, size_t size)
{
    struct hex_text hex = hex_text_read(text);
    if (reject == MESSAGE_ACCEPTED)
        snprintf(reason, size, "accepted");
    else if (hex.fault)
        explain_character(text, hex.fault, reason, size);
    else if (reject == MESSAGE_BAD_SYNC)
        snprintf(reason, size,
                 "%zu hex digits must begin with the sync, FFFE2F or FFFED0, not %06X", hex.digits,
                 (unsigned)bits_get(&hex.bits, 1, SYNC_BITS));
    else if (hex.digits == SECOND_GENERATION_ID_DIGITS)
        snprintf(reason, size, "23 hex digits, but without the fixed bits of a 23-hex ID");
    else
        snprintf(reason, size,
                 "%zu hex digit%s: a message has 22, 28, 30, 36, 51 or 63, and an ID 15 or 23",
                 hex.digits, hex.digits == 1 ? "" : "s");
}

bool message_confirms(const struct message *valid, const struct message *doubtful)
{
    if (!valid->valid || valid->form == MESSAGE_ID_ONLY || !doubtful->hex_id[0] ||
        valid->form != doubtful->form)
        return false;
    /* Sixteen digits hold all of the first field's data, and the rest follows from it. */
    return valid->generation == 1 ? memcmp(valid->hex, doubtful->hex, 16) == 0
                                  : strcmp(valid->hex_id, doubtful->hex_id) == 0;
}

bool hex_ids_match(const char *a, const char *b)
{
    return strncmp(a, b, ID_DIGITS) == 0 && (strlen(a) != strlen(b) || strcmp(a, b) == 0);
}

bool hex_id_parse(const char *text, char hex_id[HEX_ID_SIZE])
{
    struct message message;
    if (message_decode(text, &message) != MESSAGE_ACCEPTED || message.form != MESSAGE_ID_ONLY)
        return false;
    memcpy(hex_id, message.hex_id, HEX_ID_SIZE);
    return true;
}
