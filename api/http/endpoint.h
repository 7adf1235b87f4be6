#pragma once

/* An address to listen on. */

#include <sys/socket.h>

#include "base/error.h"

struct endpoint {
    struct sockaddr_storage address;
    socklen_t length; /* 0 for none */
};

struct endpoint_text {
    char text[80];
};

/* HOST:PORT, with an IPv6 address in brackets. A bare PORT is on loopback; port 0 is any. */
bool endpoint_parse(const char *text, struct endpoint *endpoint, struct error *error);
struct endpoint_text endpoint_format(const struct endpoint *endpoint);
bool endpoint_is_loopback(const struct endpoint *endpoint);

/* A listening socket, or -1. Sets the port that was taken. */
int endpoint_listen(struct endpoint *endpoint, struct error *error);
