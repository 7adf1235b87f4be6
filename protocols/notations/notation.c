#include "protocols/notations/notation.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct meaning meaning_make(enum meaning_kind kind, const char *format, ...)
{
    struct meaning meaning = {.kind = kind};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(meaning.text, sizeof meaning.text, format, arguments);
    va_end(arguments);
    return meaning;
}

struct meaning meaning_with_fault(struct meaning meaning, const char *fault)
{
    meaning.fault = fault;
    return meaning;
}

static bool refuse_choice(const struct slot *slot, const char *text, struct error *error)
{
    char choices[sizeof error->text] = "";
    for (uint64_t value = 0; value <= bits_ones(row_width(slot->row)); value++) {
        struct meaning meaning = slot->term->notation->describe(slot, value);
        size_t used = strlen(choices);
        if (!meaning.fault)
            snprintf(choices + used, sizeof choices - used, "%s%s", used ? "; " : "", meaning.text);
    }
    return error_set(error, "'%s' is not one of: %s", text, choices);
}

static bool parse_choice(const struct slot *slot, const char *text, uint64_t *value,
                         struct error *error)
{
    size_t length = strlen(text);
    int matches = 0;
    for (uint64_t candidate = 0; candidate <= bits_ones(row_width(slot->row)); candidate++) {
        struct meaning meaning = slot->term->notation->describe(slot, candidate);
        if (meaning.fault || strncasecmp(meaning.text, text, length) != 0 ||
            isalnum((unsigned char)meaning.text[length]))
            continue;
        *value = candidate;
        if (!meaning.text[length])
            return true;
        matches++;
    }
    return matches == 1 || refuse_choice(slot, text, error);
}

/* Only a text of the field's exact width counts, so that 0B1010 can still be a 24-bit address. */
static bool is_binary(const struct row *row, const char *text)
{
    size_t width = (size_t)row_width(row);
    return strncmp(text, "0b", 2) == 0 && strspn(text + 2, "01") == width && !text[2 + width];
}

bool notation_parse(const struct slot *slot, const char *text, uint64_t *value, struct error *error)
{
    if (strcmp(text, "default") == 0) {
        *value = slot->row->preset;
        return true;
    }
    if (is_binary(slot->row, text)) {
        *value = strtoull(text + 2, NULL, 2);
        return true;
    }
    const struct notation *notation = slot->term->notation;
    return (notation->parse ? notation->parse : parse_choice)(slot, text, value, error);
}
