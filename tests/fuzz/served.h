#pragma once

/* A station with its HTTP server and a private PostgreSQL, but no solver or other worker, so that
 * only a request changes it. It ends with the process. */

#include "daemon/daemon.h"

struct daemon *served_open(void);

/* A connection to the server, by a Unix socket. */
int served_connect(void);

/* Keeps the store as it is now, and puts that back. */
void served_keep(void);
void served_restore(void);
