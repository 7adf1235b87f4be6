#include "mcc/rotating_fields.h"

#include <string.h>

#include "mcc/reliability.h"
#include "protocols/bits.h"

#define TOLD_AGAIN_AFTER (10 * UTC_MINUTE)

enum {
    PADDING_BITS = 2, /* before bit 1, in a message's hex */
    CONTENT_BITS = 44,
};

static uint64_t type_of(struct told_field field)
{
    return field.bits >> CONTENT_BITS;
}

static struct told_field field_of(const struct message *message, utc_t order)
{
    if (message->form != MESSAGE_SECOND_GENERATION || !message_is_reliable(message))
        return (struct told_field){0};
    struct bits bits = {0};
    bits_from_hex(&bits, 1, (int)strlen(message->hex), message->hex);
    struct told_field field = {.bits = bits_get(&bits, PADDING_BITS + ROTATING_TYPE_FIRST_BIT,
                                                PADDING_BITS + ROTATING_LAST_BIT),
                               .time = order};
    field.known = type_of(field) < ROTATING_TYPES;
    return field;
}

bool rotating_field_is_news(const struct rotating_fields *fields, const struct message *message,
                            utc_t order)
{
    struct told_field field = field_of(message, order);
    if (!field.known)
        return false;
    struct told_field last = fields->told[type_of(field)];
    if (last.known)
        return field.bits != last.bits && order - last.time >= TOLD_AGAIN_AFTER;
    /* Old bursts come by again whenever their pass is solved again. */
    for (size_t type = 0; type < ROTATING_TYPES; type++)
        if (fields->told[type].known && fields->told[type].time >= order)
            return false;
    return true;
}

void rotating_field_told(struct rotating_fields *fields, const struct message *message, utc_t order)
{
    rotating_fields_keep(fields, field_of(message, order));
}

void rotating_fields_keep(struct rotating_fields *fields, struct told_field field)
{
    if (!field.known || type_of(field) >= ROTATING_TYPES)
        return;
    struct told_field *last = &fields->told[type_of(field)];
    if (!last->known || field.time > last->time)
        *last = field;
}
