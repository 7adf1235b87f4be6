#include "api/http/tokens.h"

#include <openssl/crypto.h>
#include <openssl/sha.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

enum {
    LEAST_TOKEN_LENGTH = 16
};

bool tokens_add(struct tokens *tokens, const char *secret, unsigned grants, struct error *error)
{
    for (const char *c = secret; *c; c++)
        if (*c <= ' ' || *c > '~')
            return error_set(error, "a token is printable ASCII with no spaces");
    if (strlen(secret) < LEAST_TOKEN_LENGTH)
        return error_set(error, "a token has at least %d characters; try 'openssl rand -hex 24'",
                         LEAST_TOKEN_LENGTH);
    struct token *token = LIST_APPEND(tokens);
    token->grants = grants;
    SHA256((const unsigned char *)secret, strlen(secret), token->digest);
    return true;
}

unsigned tokens_grant(const struct tokens *tokens, const char *credentials)
{
    static const char scheme[] = "Bearer ";
    if (tokens->count == 0)
        return ACCESS_ALL;
    if (!credentials || strncasecmp(credentials, scheme, strlen(scheme)) != 0)
        return ACCESS_OPEN;
    const char *secret = credentials + strlen(scheme);
    secret += strspn(secret, " ");

    /* Digests have one length, so not even that of a token shows in the time taken. */
    unsigned char digest[SHA256_DIGEST_LENGTH];
    SHA256((const unsigned char *)secret, strlen(secret), digest);
    unsigned grants = ACCESS_OPEN;
    for (size_t i = 0; i < tokens->count; i++)
        grants |= tokens->items[i].grants *
                  (CRYPTO_memcmp(digest, tokens->items[i].digest, sizeof digest) == 0);
    return grants;
}
