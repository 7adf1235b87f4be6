#include "api/http/endpoint.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"

/* Of a name's addresses, clients most often try the IPv4 one. */
static const struct addrinfo *preferred(const struct addrinfo *first)
{
    for (const struct addrinfo *info = first; info; info = info->ai_next)
        if (info->ai_family == AF_INET)
            return info;
    return first;
}

bool endpoint_parse(const char *text, struct endpoint *endpoint, struct error *error)
{
    const char *colon = strrchr(text, ':');
    const char *port = colon ? colon + 1 : text;
    long number;
    if (!string_to_long(port, &number) || number < 0 || number > 65535 || colon == text)
        return error_set(error, "'%s' is not HOST:PORT, such as 127.0.0.1:8406", text);

    char host[NI_MAXHOST] = "127.0.0.1";
    if (colon) {
        int bracketed = text[0] == '[' && colon[-1] == ']';
        snprintf(host, sizeof host, "%.*s", (int)(colon - text) - 2 * bracketed, text + bracketed);
    }
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found;
    int failure = getaddrinfo(host, port, &hints, &found);
    if (failure)
        return error_set(error, "'%s': %s", host, gai_strerror(failure));
    const struct addrinfo *chosen = preferred(found);
    *endpoint = (struct endpoint){.length = chosen->ai_addrlen};
    memcpy(&endpoint->address, chosen->ai_addr, chosen->ai_addrlen);
    freeaddrinfo(found);
    return true;
}

struct endpoint_text endpoint_format(const struct endpoint *endpoint)
{
    char host[64] = "", port[8] = "";
    getnameinfo((const struct sockaddr *)&endpoint->address, endpoint->length, host, sizeof host,
                port, sizeof port, NI_NUMERICHOST | NI_NUMERICSERV);
    struct endpoint_text text;
    snprintf(text.text, sizeof text.text, strchr(host, ':') ? "[%s]:%s" : "%s:%s", host, port);
    return text;
}

bool endpoint_is_loopback(const struct endpoint *endpoint)
{
    if (endpoint->address.ss_family == AF_INET6)
        return IN6_IS_ADDR_LOOPBACK(&((const struct sockaddr_in6 *)&endpoint->address)->sin6_addr);
    const struct sockaddr_in *address = (const struct sockaddr_in *)&endpoint->address;
    return ntohl(address->sin_addr.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
}

int endpoint_listen(struct endpoint *endpoint, struct error *error)
{
    struct sockaddr *address = (struct sockaddr *)&endpoint->address;
    const int on = 1;
    int fd = socket(address->sa_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (fd >= 0 && setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
        bind(fd, address, endpoint->length) == 0 && listen(fd, SOMAXCONN) == 0 &&
        getsockname(fd, address, &endpoint->length) == 0)
        return fd;
    const char *cause = strerror(errno);
    error_format(error, "cannot listen on %s: %s", endpoint_format(endpoint).text, cause);
    if (fd >= 0)
        close(fd);
    return -1;
}
