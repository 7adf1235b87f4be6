#pragma once

#include "protocols/message.h"
#include "station/forms/form.h"

/* A decoded message, with its bit analysis. */
json_t *form_message(const struct message *message);

/* The same members for a text that is not a message, and its `input` and `error`. */
json_t *form_refused_message(const char *text, const char *reason);

/* Who a beacon is, without the bits: protocol, protocol_code, beacon_type, use, country_code,
 * country, identity. */
json_t *form_beacon_identity(const struct message *message);
