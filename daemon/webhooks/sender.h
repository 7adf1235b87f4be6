#pragma once

/* A thread that empties one webhook's part of the outbox. It holds no connection to the database
 * while it waits for the receiver, and nothing else waits for it. */

#include "daemon/daemon.h"
#include "daemon/webhooks/webhook.h"

/* The webhook must last until the daemon has joined its threads. */
void webhook_sender_start(struct daemon *daemon, const struct webhook *webhook);
