#pragma once

/* The running daemon. The libuv loop, on the main thread, has the signals, the TCP senders and the
 * care of the private cluster, and never waits for the database; threads do. */

#include <uv.h>

#include "daemon/service.h"
#include "daemon/wakeup.h"
#include "station/station.h"

struct daemon {
    const struct settings *settings;
    struct services *services;
    struct station station;
    struct wakeup wakeup;
    uv_loop_t loop;
    struct {
        uv_thread_t *items;
        size_t count;
        size_t capacity;
    } threads;
};

/* From the loop's thread. `run` must return soon after wakeup_wait has returned false. */
void daemon_start_thread(struct daemon *daemon, void (*run)(void *context), void *context);
