#pragma once

/* Starts the daemon, runs its loop and stops it. */

#include "daemon/daemon.h"

/* Serves until SIGTERM or SIGINT. False when it could not start. */
bool daemon_run(const struct settings *settings, struct services *services, struct error *error);
