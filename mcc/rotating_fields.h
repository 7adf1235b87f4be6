#pragma once

/* What an incident has told of a second-generation beacon's rotating fields. A field is news when
 * it is the first of its type, or has changed and its type was last told 10 minutes ago or more
 * (RCC Messages Manual, 2.1.1). */

#include "base/utc.h"
#include "protocols/message.h"

enum {
    ROTATING_TYPE_FIRST_BIT = 155, /* C/S T.018, 3.3 */
    ROTATING_LAST_BIT = 202,
    ROTATING_TYPES = 15, /* the sixteenth is the cancellation, which has a rule of its own */
};

struct told_field {
    bool known;
    uint64_t bits; /* with its type */
    utc_t time;
};

struct rotating_fields {
    struct told_field told[ROTATING_TYPES];
};

/* Both take the burst's place in the order of events, and ignore other kinds of message. */
bool rotating_field_is_news(const struct rotating_fields *fields, const struct message *message,
                            utc_t order);
void rotating_field_told(struct rotating_fields *fields, const struct message *message,
                         utc_t order);

/* Takes a field as `told` has it, unless a later one of its type is there. */
void rotating_fields_keep(struct rotating_fields *fields, struct told_field field);
