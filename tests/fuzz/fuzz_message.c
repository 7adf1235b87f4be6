/* Any text as a message, any bits as a message with good BCH codes, and any text as a setting. */

#include <math.h>

#include "protocols/bch.h"
#include "protocols/draft.h"
#include "protocols/time_beacon.h"
#include "station/forms/message.h"
#include "tests/fuzz/fuzz.h"

static void decode(const char *text)
{
    struct message message, again;
    enum message_reject reject = message_decode(text, &message);
    if (reject != MESSAGE_ACCEPTED) {
        char reason[128];
        message_explain_reject(reject, text, reason, sizeof reason);
        json_decref(form_refused_message(text, reason));
        return;
    }
    utc_t start;
    json_decref(form_message(&message));
    PROMISE(!time_beacon_read(&message, 0, &start) || start % UTC_SECOND == 0);
    PROMISE(!message.has_position ||
            (message.valid && fabs(message.lat_deg) <= 90 && fabs(message.lon_deg) <= 180));

    /* The store keeps only `received`. */
    reject = message_decode(message.received, &again);
    PROMISE(reject == MESSAGE_ACCEPTED && strcmp(again.received, message.received) == 0);
    PROMISE(strcmp(again.hex, message.hex) == 0 && strcmp(again.hex_id, message.hex_id) == 0);
    PROMISE(again.valid == message.valid && again.complete == message.complete);
}

static void decode_draft(const struct draft *draft)
{
    char hex[MESSAGE_HEX_SIZE];
    draft_hex(draft, hex);
    decode(hex);
}

/* Text alone would seldom get past the BCH codes to the fields. */
static void decode_sealed(const uint8_t *data, size_t size)
{
    struct draft draft = {.generation = size % 2 ? 1 : 2};
    memcpy(&draft.bits, data, size < sizeof draft.bits ? size : sizeof draft.bits);
    if (draft.generation == 1)
        encoder_seal(&draft.bits);
    else
        bch_seal(&bch_second_generation, &draft.bits);
    decode_draft(&draft);
}

/* A byte that picks the protocol, and then a value, which is tried for each of its keys. */
static void encode(const char *text)
{
    const char *protocol = draft_protocol_name((unsigned char)text[0] % 64);
    struct draft blank;
    struct error error;
    char keys[sizeof error.text];
    if (!text[0] || !protocol || !draft_start(&blank, protocol, 227, &error))
        return;
    draft_keys(&blank, keys, sizeof keys);
    char *rest;
    for (char *key = strtok_r(keys, ", ", &rest); key; key = strtok_r(NULL, ", ", &rest)) {
        struct draft draft = blank;
        struct message message;
        char hex[MESSAGE_HEX_SIZE];
        if (!draft_set(&draft, &(struct field_setting){key, text + 1}, 1, &error))
            continue;
        draft_hex(&draft, hex);
        PROMISE(message_decode(hex, &message) == MESSAGE_ACCEPTED);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = fuzz_string(data, size);
    decode(text);
    decode_sealed(data, size);
    encode(text);
    free(text);
    return 0;
}
