#include "daemon/wakeup.h"

#include "base/deadline.h"

void wakeup_init(struct wakeup *wakeup)
{
    *wakeup = (struct wakeup){0};
    pthread_mutex_init(&wakeup->lock, NULL);
    pthread_cond_init(&wakeup->changed, NULL);
}

void wakeup_close(struct wakeup *wakeup)
{
    pthread_cond_destroy(&wakeup->changed);
    pthread_mutex_destroy(&wakeup->lock);
}

void wakeup_signal(struct wakeup *wakeup)
{
    pthread_mutex_lock(&wakeup->lock);
    wakeup->signals++;
    pthread_cond_broadcast(&wakeup->changed);
    pthread_mutex_unlock(&wakeup->lock);
}

void wakeup_stop(struct wakeup *wakeup)
{
    pthread_mutex_lock(&wakeup->lock);
    wakeup->stopping = true;
    pthread_cond_broadcast(&wakeup->changed);
    pthread_mutex_unlock(&wakeup->lock);
}

bool wakeup_wait(struct wakeup *wakeup, uint64_t *seen, double timeout_s)
{
    double deadline_s = monotonic_s() + timeout_s;
    pthread_mutex_lock(&wakeup->lock);
    while (timeout_s > 0 && !wakeup->stopping && !(seen && *seen != wakeup->signals) &&
           deadline_wait(&wakeup->changed, &wakeup->lock, deadline_s))
        continue;
    if (seen)
        *seen = wakeup->signals;
    bool going_on = !wakeup->stopping;
    pthread_mutex_unlock(&wakeup->lock);
    return going_on;
}
