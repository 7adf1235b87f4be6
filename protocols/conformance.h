#pragma once

/* The rules of C/S T.001 and T.018 that tie one field of a message to another. A wrong value of a
 * single field is found by its notation. */

#include "protocols/layout.h"
#include "protocols/message.h"

/* A message's corrected bits, in their places. */
struct coded_message {
    const struct message *message;
    const struct layout *layout;
    const struct bits *bits;
    int last_bit; /* that was received */
};

/* The next rule that the message breaks in its trusted bits, as a sentence; NULL after the last.
 * `*cursor` starts at 0. */
const char *conformance_next_breach(const struct coded_message *coded, size_t *cursor);
