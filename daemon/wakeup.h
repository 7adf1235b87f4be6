#pragma once

/* Threads sleep here until there may be work, or the daemon stops. */

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

struct wakeup {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    uint64_t signals;
    bool stopping;
};

void wakeup_init(struct wakeup *wakeup);
void wakeup_close(struct wakeup *wakeup);

void wakeup_signal(struct wakeup *wakeup);
void wakeup_stop(struct wakeup *wakeup);

/* Waits for a signal later than `*seen`, or for the time. With NULL, only for the time. False
 * once the daemon is stopping. */
bool wakeup_wait(struct wakeup *wakeup, uint64_t *seen, double timeout_s);
