/* Fields whose values have names, and those that have only one right value. */

#include <string.h>

#include "protocols/first/protocol_names.h"
#include "protocols/notations/notation.h"

static const char spare_code[] = "the code is spare";

static struct meaning describe_choice(const struct slot *slot, uint64_t value)
{
    const char *name = slot->term->choices[value];
    return name ? meaning_make(MEANING_TEXT, "%s", name)
                : meaning_with_fault(meaning_make(MEANING_TEXT, "spare"), spare_code);
}

static struct meaning describe_protocol(const struct slot *slot, uint64_t value)
{
    (void)value;
    enum protocol protocol = protocol_of(slot->bits);
    struct meaning meaning = {.kind = MEANING_TEXT};
    protocol_title(slot->bits, meaning.text, sizeof meaning.text);
    bool spare = protocol == PROTOCOL_SPARE_USER || protocol == PROTOCOL_SPARE_LOCATION;
    return meaning_with_fault(meaning, spare ? spare_code : NULL);
}

static struct meaning describe_fixed(const struct slot *slot, uint64_t value)
{
    if (value == slot->row->preset)
        return meaning_make(MEANING_TEXT, "as specified");
    return meaning_with_fault(meaning_make(MEANING_TEXT, "not as specified"),
                              "they are not as specified");
}

static struct meaning describe_unused(const struct slot *slot, uint64_t value)
{
    return meaning_make(MEANING_ABSENT, value == slot->row->preset ? "default" : "not the default");
}

static struct meaning describe_cancellation(const struct slot *slot, uint64_t value)
{
    return value == slot->row->preset ? meaning_make(MEANING_TEXT, "yes")
                                      : describe_fixed(slot, value);
}

static bool parse_cancellation(const struct slot *slot, const char *text, uint64_t *value,
                               struct error *error)
{
    *value = slot->row->preset;
    return strcmp(text, "yes") == 0 || error_set(error, "'%s' is not 'yes'", text);
}

/* T.001 Table A5: three flags and a spare bit. */
static struct meaning describe_other_emergency(const struct slot *slot, uint64_t value)
{
    return meaning_with_fault(describe_choice(slot, value >> 1),
                              value & 1 ? "its spare bit is set" : NULL);
}

const struct notation notation_choice = {describe_choice, NULL};
const struct notation notation_protocol = {describe_protocol, NULL};
const struct notation notation_fixed = {describe_fixed, NULL};
const struct notation notation_unused = {describe_unused, NULL};
const struct notation notation_cancellation = {describe_cancellation, parse_cancellation};
const struct notation notation_other_emergency = {describe_other_emergency, NULL};
