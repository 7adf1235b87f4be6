#pragma once

/* What an alert may take from a message (RCC Messages Manual, 2.1.4 and 3.2.3.4). */

#include "protocols/message.h"

enum {
    OPERATOR_SIZE = 4 /* three letters and a NUL */
};

/* False for too many wrong bits, a country code that is not allocated, or an ELT(DT)'s second field
 * that cannot be trusted. Nothing but the ID of such a message is used. */
bool message_is_reliable(const struct message *message);

/* Copies the aircraft operator's designator, if the message has one. */
void message_take_operator(const struct message *message, char designator[OPERATOR_SIZE]);
