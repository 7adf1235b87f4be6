#pragma once

/* The HTTP server. It gives each connection a thread, so a route may wait for the database, and a
 * slow client for its network, without holding up another. */

#include "api/http/endpoint.h"
#include "api/http/guard.h"

struct server_settings {
    struct endpoint endpoint;
    struct guard guard;
    struct text tls_certificate, tls_key; /* PEM; both empty for plain HTTP */
    long max_body_mib;
    long max_connections;
    long idle_timeout_s;
};

struct server;

/* Takes over the listening socket, also on failure. */
struct server *server_start(const struct server_settings *settings, int socket,
                            struct station *station, struct error *error);

/* Lets the requests in hand finish, ends the event streams, and closes. Takes NULL. */
void server_stop(struct server *server);
