#pragma once

/* The monotonic clock, for timeouts and durations. */

#include <pthread.h>
#include <stdbool.h>

/* Seconds from some fixed moment. A deadline is such a time. */
double monotonic_s(void);

/* The processor time that the calling thread has used. */
double thread_processor_s(void);

/* pthread_cond_wait with a deadline. False once it has passed. */
bool deadline_wait(pthread_cond_t *condition, pthread_mutex_t *lock, double deadline_s);
