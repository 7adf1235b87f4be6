#include "protocols/beacon_search.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "protocols/analysis.h"

/* Fewer hexadecimal digits are sought in IDs alone. */
enum {
    SHORTEST_HEX_WORD = 3
};

enum spaces {
    DROP_SPACES,
    KEEP_SPACES,
};

/* Keeps letters and digits, as capitals with no accents: "Côte d'Ivoire" is COTEDIVOIRE. */
static void fold(char folded[BEACON_SEARCH_SIZE], const char *text, enum spaces spaces)
{
    /* U+00C0 to U+00DF, and so their small letters. In UTF-8 they all begin with 0xC3. */
    static const char latin[] = "AAAAAAACEEEEIIIIDNOOOOOXOUUUUYTS";
    size_t length = 0;
    for (const unsigned char *c = (const unsigned char *)text;
         *c && length < BEACON_SEARCH_SIZE - 1; c++) {
        if (*c == 0xC3 && c[1])
            folded[length++] = latin[*++c & 0x1F];
        else if (*c < 0x80 && isalnum(*c))
            folded[length++] = (char)toupper(*c);
        else if (*c < 0x80 && isspace(*c) && spaces == KEEP_SPACES)
            folded[length++] = ' ';
    }
    folded[length] = '\0';
}

struct beacon_search beacon_search_for(const char *text)
{
    struct beacon_search search = {0};
    fold(search.digits, text, DROP_SPACES);
    while (strncmp(search.digits, "0X", 2) == 0)
        memmove(search.digits, search.digits + 2, strlen(search.digits) - 1);
    size_t length = strlen(search.digits);
    /* Groups of digits are one number, and not words that may come in any order. */
    if (strspn(search.digits, "0123456789ABCDEF") < length)
        fold(search.terms, text, KEEP_SPACES);
    else if (length >= SHORTEST_HEX_WORD)
        memcpy(search.terms, search.digits, length + 1);
    struct message message;
    if (message_decode(search.digits, &message) == MESSAGE_ACCEPTED)
        memcpy(search.hex_id, message.hex_id, sizeof search.hex_id);
    /* Text with nothing to seek finds nothing, not everything. */
    if (length == 0)
        memcpy(search.digits, "?", sizeof "?");
    return search;
}

static void add_word(struct beacon_words *words, const char *text)
{
    char folded[BEACON_SEARCH_SIZE];
    fold(folded, text ? text : "", DROP_SPACES);
    size_t used = strlen(words->text);
    snprintf(words->text + used, sizeof words->text - used, "%s ", folded);
}

struct beacon_words beacon_words_of(const struct message *message)
{
    struct analysis analysis;
    analysis_make(message, &analysis);
    char country_code[16];
    snprintf(country_code, sizeof country_code, "%u", message->country_code);

    struct beacon_words words = {""};
    add_word(&words, message->hex_id);
    add_word(&words, country_code);
    add_word(&words, analysis.country);
    add_word(&words, analysis.protocol);
    add_word(&words, analysis.beacon_type);
    add_word(&words, BEACON_USE_NAMES[message->use]);
    for (size_t i = 0; i < analysis.item_count; i++) {
        const struct item *item = &analysis.items[i];
        if (item->role == ROLE_IDENTITY && analysis_text(&analysis, item->key)) {
            add_word(&words, item->label);
            add_word(&words, item->meaning.text);
        }
    }
    return words;
}

bool beacon_search_finds_name(const struct beacon_search *search, const char *name)
{
    char folded[BEACON_SEARCH_SIZE];
    fold(folded, name ? name : "", DROP_SPACES);
    return *search->terms && strstr(folded, search->digits);
}
