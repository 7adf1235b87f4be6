#pragma once

/* Bearer tokens, and what each allows. Only their digests are kept. */

#include <stddef.h>

#include "base/error.h"

/* A set of these is an `unsigned`. */
enum access {
    ACCESS_OPEN = 0,
    ACCESS_READ = 1,
    ACCESS_INGEST = 2,
    ACCESS_ADMIN = 4,
    ACCESS_ALL = ACCESS_READ | ACCESS_INGEST | ACCESS_ADMIN,
};

struct token {
    unsigned char digest[32];
    unsigned grants;
};

/* Release `items` with free(). */
struct tokens {
    struct token *items;
    size_t count;
    size_t capacity;
};

/* Refuses one that is short enough to guess. The error never quotes it. */
bool tokens_add(struct tokens *tokens, const char *secret, unsigned grants, struct error *error);

/* What "Bearer SECRET" allows, found in a time that does not depend on the secret. Takes NULL.
 * While there are no tokens, anyone may do anything. */
unsigned tokens_grant(const struct tokens *tokens, const char *credentials);
