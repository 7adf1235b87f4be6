#include "base/deadline.h"

#include <errno.h>
#include <time.h>

static double seconds_on(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double monotonic_s(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}

double thread_processor_s(void)
{
    return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

bool deadline_wait(pthread_cond_t *condition, pthread_mutex_t *lock, double deadline_s)
{
    struct timespec deadline = {.tv_sec = (time_t)deadline_s};
    deadline.tv_nsec = (long)((deadline_s - (double)deadline.tv_sec) * 1e9);
    return pthread_cond_clockwait(condition, lock, CLOCK_MONOTONIC, &deadline) != ETIMEDOUT;
}
