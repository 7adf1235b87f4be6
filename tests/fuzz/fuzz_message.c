/* Any text as a message, any bits as a message with good BCH codes, and any text as a setting. */

#include <math.h>

#include "protocols/bch.h"
#include "protocols/draft.h"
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
    json_decref(form_message(&message));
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

/* A byte that picks the protocol, then KEY=VALUE. */
static void encode(char *text)
{
    const char *protocol = draft_protocol_name((unsigned char)text[0] % 64);
    char *equals = text[0] ? strchr(text + 1, '=') : NULL;
    if (!protocol || !equals)
        return;
    *equals = '\0';
    struct draft draft;
    struct error error;
    if (draft_start(&draft, protocol, 227, &error) &&
        draft_set(&draft, &(struct field_setting){text + 1, equals + 1}, 1, &error))
        decode_draft(&draft);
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
