#pragma once

/* What a person types to find a beacon: part of its ID, in any case and grouping, or part of what
 * the ID says: its country's name or code, its protocol, or its use. */

#include <stdbool.h>

enum {
    BEACON_SEARCH_SIZE = 128
};

struct beacon_search {
    char digits[BEACON_SEARCH_SIZE]; /* for an ID to contain */
    char words[BEACON_SEARCH_SIZE];  /* empty when the text can only be part of an ID */
};

/* `text` is UTF-8. */
struct beacon_search beacon_search_for(const char *text);

bool beacon_search_finds_words(const struct beacon_search *search, const char *hex_id);
