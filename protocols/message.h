#pragma once

/* A 406 MHz beacon message of either generation (C/S T.001, T.018), decoded. No heap, no I/O. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    MESSAGE_HEX_SIZE = 64, /* the longest message in hex, with its NUL */
    HEX_ID_SIZE = 24,      /* a 15- or 23-hex ID, with its NUL */
};

enum message_form {
    MESSAGE_ID_ONLY, /* a 15- or 23-hex ID, not a transmitted message */
    MESSAGE_SHORT,
    MESSAGE_LONG,
    MESSAGE_SECOND_GENERATION,
};

/* Whom a beacon's bursts concern. */
enum beacon_use {
    BEACON_OPERATIONAL,
    BEACON_TEST,   /* test-coded */
    BEACON_SYSTEM, /* orbitography, reference and time beacons */
};

extern const char *const BEACON_USE_NAMES[];

/* A plain value: copy it freely. */
struct message {
    enum message_form form;
    enum beacon_use use;
    int generation;                  /* 1 or 2 */
    char received[MESSAGE_HEX_SIZE]; /* uncorrected, upper case, without the sync or padding */
    char hex[MESSAGE_HEX_SIZE];      /* the same, corrected */
    char hex_id[HEX_ID_SIZE];        /* empty when the first field is beyond correction */
    int bit_errors[2];               /* corrected in each field; -1 when beyond correction */
    bool valid;                      /* few enough corrections to trust the ID on its own */
    bool complete;                   /* and few enough to trust the rest */
    bool self_test;
    bool elt_dt;       /* an ELT for distress tracking */
    bool cancellation; /* the beacon withdraws its alert */
    unsigned country_code;
    bool has_position;        /* a possible position, from trusted bits only */
    bool impossible_position; /* trusted bits hold one that is off the Earth */
    double lat_deg, lon_deg;
    double resolution_s; /* of the position, in seconds of arc: 4 when the offsets are trusted */
    bool has_sync;
    int sync_errors;     /* wrong bits in that */
    int bit_sync_errors; /* those of them in bits 1 to 15 */
};

/* Why a text is not a message at all. A message with too many wrong bits still decodes, as one
 * that is not valid. */
enum message_reject {
    MESSAGE_ACCEPTED,
    MESSAGE_NOT_HEX,
    MESSAGE_BAD_LENGTH,
    MESSAGE_BAD_SYNC,
};

/* Takes hex as users write it, with or without the sync. Decoding `received` again gives the same
 * message, except that a first-generation `self_test` and what it says of the sync are
 * known only from the sync. */
enum message_reject message_decode(const char *text, struct message *message);

/* Marks a valid short message whose receiver was not sure of bits 107 to 112, which no code
 * protects. It is then not complete, and `received` ends in MESSAGE_DOUBT_MARK, which
 * message_decode() takes too. Any other message stays as it is. */
#define MESSAGE_DOUBT_MARK "?"
void message_doubt_end(struct message *message);

static inline bool message_end_is_doubted(const struct message *message)
{
    return message->form == MESSAGE_SHORT && message->valid && !message->complete;
}

/* Of `received`, without that mark. */
int message_received_digits(const struct message *message);

/* The reason for users, with the length or the character at fault. */
void message_explain_reject(enum message_reject reject, const char *text, char *reason,
                            size_t size);

/* Whether `doubtful`, which took three corrections, equals the valid message in its first field. */
bool message_confirms(const struct message *valid, const struct message *doubtful);

/* Whether two IDs are the same, or one is the 15-hex form of the other. */
bool hex_ids_match(const char *a, const char *b);

/* Reads a 15- or 23-hex ID in either case, with spaces or 0x, into the form that `hex_id` has. */
bool hex_id_parse(const char *text, char hex_id[HEX_ID_SIZE]);
