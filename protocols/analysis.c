#include "protocols/analysis.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "protocols/bch.h"
#include "protocols/conformance.h"
#include "protocols/countries.h"
#include "protocols/decoding.h"
#include "protocols/first/protocol_names.h"
#include "protocols/second/second_generation.h"

/* A message's bits, back in their places. */
struct subject {
    const struct message *message;
    const struct layout *layout;
    struct bits received, corrected;
    int digits;
    int last_bit; /* that a message was received to */
};

static struct bits bits_of(const struct message *message, const char *hex)
{
    int digits = (int)strcspn(hex, MESSAGE_DOUBT_MARK);
    struct bits text = {0}, bits = {0};
    bits_from_hex(&text, 1, digits, hex);
    if (message->generation == 1)
        bits_copy(&bits, message->form == MESSAGE_ID_ONLY ? ID_FIRST_BIT : FORMAT_FLAG_BIT, &text,
                  1, 4 * digits);
    else if (message->form == MESSAGE_ID_ONLY)
        second_generation_from_id(&bits, &text, digits);
    else
        bits_copy(&bits, 1, &text, 3, 4 * digits);
    return bits;
}

static struct subject subject_of(const struct message *message)
{
    struct subject subject = {
        .message = message,
        .layout = &layout_second_generation,
        .received = bits_of(message, message->received),
        .corrected = bits_of(message, message->hex),
        .digits = (int)strlen(message->hex),
    };
    subject.last_bit = 4 * subject.digits - 2;
    if (message->generation == 2)
        return subject;
    subject.layout = protocol_layout(protocol_of(&subject.corrected));
    subject.last_bit = message->form == MESSAGE_SHORT ? SHORT_BITS : SYNC_BITS + 4 * subject.digits;
    bool padded = message->form == MESSAGE_LONG && message->bit_errors[1] == BCH_UNCORRECTABLE &&
                  second_field_is_filler(&subject.corrected);
    if (padded || message_end_is_doubted(message))
        subject.last_bit = bch_1.last;
    return subject;
}

static bool holds(const struct subject *subject, const struct row *row)
{
    if (subject->message->form != MESSAGE_ID_ONLY)
        return row->last <= subject->last_bit;
    return subject->message->generation == 1
               ? row->first >= ID_FIRST_BIT && row->last <= ID_LAST_BIT
               : second_generation_id_holds(row, subject->digits);
}

static bool is_trusted(const struct message *message, const struct row *row)
{
    return message->generation == 1 && row->first > bch_1.last ? message->complete : message->valid;
}

PRINTF_LIKE(2) static void warn(struct analysis *analysis, const char *format, ...)
{
    if (analysis->warning_count == ANALYSIS_MOST_WARNINGS)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(analysis->warnings[analysis->warning_count++], ANALYSIS_WARNING_SIZE, format,
              arguments);
    va_end(arguments);
}

static void forbid(struct analysis *analysis, int bit, const char *sentence)
{
    if (analysis->warning_count < ANALYSIS_MOST_WARNINGS)
        analysis->forbidden_bits[analysis->warning_count] = bit;
    warn(analysis, "%s", sentence);
}

static struct item *add_item(struct analysis *analysis, const struct subject *subject,
                             const struct bits *bits, const struct row *row)
{
    assert(analysis->item_count < ANALYSIS_MOST_ITEMS);
    const struct term *term = dictionary_term(row->field);
    struct slot slot = {subject->layout, bits, row, term};
    struct item *item = &analysis->items[analysis->item_count++];
    *item = (struct item){
        .key = term->key,
        .label = term->label,
        .role = term->role,
        .first = row->first,
        .last = row->last,
        .value = row_get(row, bits),
        .meaning = term->notation->describe(&slot, row_get(row, bits)),
        .trusted = is_trusted(subject->message, row),
    };
    if (!item->trusted || !item->meaning.fault)
        return item;
    char sentence[ANALYSIS_WARNING_SIZE];
    snprintf(sentence, sizeof sentence, "%s (bits %s): %s", item->label, item_digits(item).bits,
             item->meaning.fault);
    /* The ITU may have allocated a country code since the table here was made. */
    if (row->field == FIELD_COUNTRY)
        warn(analysis, "%s", sentence);
    else
        forbid(analysis, item->first, sentence);
    return item;
}

static const struct check {
    enum field field;
    const struct bch_code *code;
    const char *key, *label;
} checks[] = {
    {FIELD_BCH_1, &bch_1, "bch_1_computed", "BCH-1 as computed"},
    {FIELD_BCH_2, &bch_2, "bch_2_computed", "BCH-2 as computed"},
    {FIELD_BCH, &bch_second_generation, "bch_computed", "BCH as computed"},
};

static const struct check *check_in(const struct row *row)
{
    for (size_t i = 0; i < sizeof checks / sizeof checks[0]; i++)
        if (checks[i].field == row->field)
            return &checks[i];
    return NULL;
}

static struct meaning outcome_of(const struct subject *subject, const struct bch_code *code)
{
    if (bch_syndrome(code, &subject->received) == 0)
        return meaning_make(MEANING_TEXT, "matches");
    char list[MEANING_SIZE] = "";
    int count = 0;
    for (int bit = code->first; bit <= code->last; bit++)
        if (bits_at(&subject->received, bit) != bits_at(&subject->corrected, bit)) {
            size_t used = strlen(list);
            snprintf(list + used, sizeof list - used, "%s%d", count++ ? ", " : "", bit);
        }
    if (count == 0)
        return meaning_make(MEANING_TEXT, "differs: not corrected");
    return meaning_make(MEANING_TEXT, "differs: corrected bit%s %s", count > 1 ? "s" : "", list);
}

/* Both come from the bits as received, so that they show what the correction started from. */
static void add_check(struct analysis *analysis, const struct subject *subject,
                      const struct row *row, const struct check *check)
{
    add_item(analysis, subject, &subject->received, row);
    struct bits sealed = subject->received;
    bch_seal(check->code, &sealed);
    struct item *computed = add_item(analysis, subject, &sealed, row);
    computed->key = check->key;
    computed->label = check->label;
    computed->meaning = outcome_of(subject, check->code);
}

/* C/S T.006 has an orbitography beacon begin its identity with a name of seven characters. Some,
 * such as the time beacon, hold other bits there, which is no fault. */
static void add_name(struct analysis *analysis, const struct subject *subject)
{
    static const struct row row = {.field = FIELD_ORBITOGRAPHY_NAME, .first = 40, .last = 81};
    const struct term *term = dictionary_term(row.field);
    const struct slot slot = {subject->layout, &subject->corrected, &row, term};
    if (!term->notation->describe(&slot, row_get(&row, &subject->corrected)).fault)
        add_item(analysis, subject, &subject->corrected, &row);
}

static void warn_of_reception(struct analysis *analysis, const struct subject *subject)
{
    const struct message *message = subject->message;
    if (message->sync_errors)
        warn(analysis, "Wrong bits in the sync: %d", message->sync_errors);
    if (!message->hex_id[0])
        warn(analysis, "The message is beyond correction, or blank: nothing in it can be trusted");
    else if (!message->valid)
        warn(analysis, "BCH-1 took 3 corrections, which noise often passes: the message counts "
                       "only if another confirms it");
    else if (message_end_is_doubted(message))
        warn(analysis, "The receiver was not sure of bits 107-112, so they are left out");
    else if (message->form == MESSAGE_LONG && subject->last_bit < LONG_BITS)
        warn(analysis, "The second field of this long message is missing, or is padding");
    else if (message->form == MESSAGE_LONG && !message->complete)
        warn(analysis, "The second field has too many wrong bits to be trusted");
    else if (message->form == MESSAGE_SECOND_GENERATION &&
             subject->last_bit < SECOND_GENERATION_BITS)
        warn(analysis, "The message came without its BCH code, so wrong bits would go unnoticed");
    if (message->impossible_position)
        forbid(analysis, layout_find(subject->layout, &subject->corrected, FIELD_LATITUDE)->first,
               "The encoded position is impossible, and is not given");
}

static const struct item *find_item(const struct analysis *analysis, const char *key)
{
    for (size_t i = 0; i < analysis->item_count; i++)
        if (strcmp(analysis->items[i].key, key) == 0)
            return &analysis->items[i];
    return NULL;
}

static void name_protocol(struct analysis *analysis, const struct subject *subject)
{
    analysis->country = country_name(subject->message->country_code);
    if (subject->message->generation == 1) {
        const struct item *code = find_item(analysis, "protocol_code");
        memcpy(analysis->protocol, code->meaning.text, sizeof analysis->protocol);
        memcpy(analysis->protocol_code, item_digits(code).value, sizeof analysis->protocol_code);
        analysis->beacon_type = protocol_beacon_type(&subject->corrected);
        return;
    }
    const struct item *type = find_item(analysis, "beacon_type");
    if (type)
        analysis->beacon_type = dictionary_term(FIELD_BEACON_TYPE)->choices[type->value];
    snprintf(analysis->protocol, sizeof analysis->protocol, "Second generation%s",
             subject->message->use == BEACON_TEST ? ", test" : "");
}

void analysis_make(const struct message *message, struct analysis *analysis)
{
    struct subject subject = subject_of(message);
    memset(analysis, 0, sizeof *analysis);
    warn_of_reception(analysis, &subject);
    struct layout_walk walk = {.layout = subject.layout};
    for (const struct row *row; (row = layout_next(&walk, &subject.corrected));) {
        if (!holds(&subject, row))
            continue;
        if (row->field == FIELD_ORBITOGRAPHY_ID)
            add_name(analysis, &subject);
        const struct check *check = check_in(row);
        if (check)
            add_check(analysis, &subject, row, check);
        else
            add_item(analysis, &subject, &subject.corrected, row);
    }
    const struct coded_message coded = {message, subject.layout, &subject.corrected,
                                        subject.last_bit};
    size_t cursor = 0;
    for (const struct breach *breach; (breach = conformance_next_breach(&coded, &cursor));)
        forbid(analysis, breach->bit, breach->sentence);
    if (message->hex_id[0])
        name_protocol(analysis, &subject);
}

const char *analysis_breach(const struct analysis *analysis)
{
    for (size_t i = 0; i < analysis->warning_count; i++)
        if (analysis->forbidden_bits[i] > 0)
            return analysis->warnings[i];
    return NULL;
}

bool analysis_forbids(const struct analysis *analysis, int first, int last)
{
    for (size_t i = 0; i < analysis->warning_count; i++)
        if (analysis->forbidden_bits[i] >= first && analysis->forbidden_bits[i] <= last)
            return true;
    return false;
}

static bool has_value(const struct item *item)
{
    return item->trusted && item->meaning.kind != MEANING_ABSENT;
}

const char *analysis_text(const struct analysis *analysis, const char *key)
{
    const struct item *item = find_item(analysis, key);
    return item && has_value(item) ? item->meaning.text : NULL;
}

void analysis_identity(const struct analysis *analysis, char *text, size_t size)
{
    text[0] = '\0';
    for (size_t i = 0; i < analysis->item_count; i++) {
        const struct item *item = &analysis->items[i];
        size_t used = strlen(text);
        if (item->role == ROLE_IDENTITY && has_value(item))
            snprintf(text + used, size - used, "%s%s %s", used ? ", " : "", item->label,
                     item->meaning.text);
    }
}

struct item_digits item_digits(const struct item *item)
{
    struct item_digits digits = {0};
    if (item->first == item->last)
        snprintf(digits.bits, sizeof digits.bits, "%d", item->first);
    else
        snprintf(digits.bits, sizeof digits.bits, "%d-%d", item->first, item->last);
    for (int bit = item->first; bit <= item->last; bit++)
        digits.value[bit - item->first] = "01"[item->value >> (item->last - bit) & 1];
    return digits;
}
