#include "ingest/live/read_ahead.h"

#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

#define GREATEST_ROOM_BYTES 256e6

struct read_ahead {
    struct radio *radio;
    double (*now_s)(void);
    size_t room_bytes;
    pthread_t thread;
    _Alignas(double) unsigned char bytes[READ_AHEAD_BLOCK_BYTES];

    pthread_mutex_t lock; /* of all that follows */
    pthread_cond_t changed;
    struct queued_block *first, **end;
    size_t held_bytes;
    bool ended, closing;
    struct error reason;
};

/* False when no more is wanted. */
static bool add_block(struct read_ahead *queue, struct queued_block *queued)
{
    pthread_mutex_lock(&queue->lock);
    *queue->end = queued;
    queue->end = &queued->next;
    queue->held_bytes += queued->block.size;
    pthread_cond_signal(&queue->changed);
    while (queue->held_bytes > queue->room_bytes && !queue->closing)
        pthread_cond_wait(&queue->changed, &queue->lock);
    bool wanted = !queue->closing;
    pthread_mutex_unlock(&queue->lock);
    return wanted;
}

static void *read_radio(void *context)
{
    struct read_ahead *queue = context;
    struct radio_block block;
    struct error reason;
    double asked_s = queue->now_s();
    while (radio_read(queue->radio, queue->bytes, sizeof queue->bytes, &block, &reason)) {
        double arrived_s = queue->now_s();
        struct queued_block *queued = memory_resize(NULL, 1, sizeof *queued + block.size);
        *queued = (struct queued_block){NULL, block, asked_s, arrived_s};
        memcpy(queued->bytes, queue->bytes, block.size);
        if (!add_block(queue, queued))
            return NULL;
        asked_s = queue->now_s();
    }
    pthread_mutex_lock(&queue->lock);
    queue->ended = true;
    queue->reason = reason;
    pthread_cond_signal(&queue->changed);
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

struct read_ahead *read_ahead_open(struct radio *radio, double room_s, double (*now_s)(void),
                                   struct error *error)
{
    struct read_ahead *queue = memory_zeroed(1, sizeof *queue);
    double bytes_per_s = radio->stream.rate_hz * (double)sample_format_bytes(&radio->stream.format);
    queue->radio = radio;
    queue->now_s = now_s;
    queue->room_bytes = (size_t)fmin(room_s * bytes_per_s, GREATEST_ROOM_BYTES);
    queue->end = &queue->first;
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->changed, NULL);
    int failure = pthread_create(&queue->thread, NULL, read_radio, queue);
    if (!failure)
        return queue;
    error_set(error, "cannot start a thread to read the radio: %s", strerror(failure));
    free(queue);
    return NULL;
}

static struct queued_block *next_block(struct read_ahead *queue, struct error *reason)
{
    pthread_mutex_lock(&queue->lock);
    while (!queue->first && !queue->ended)
        pthread_cond_wait(&queue->changed, &queue->lock);
    struct queued_block *queued = queue->first;
    if (queued) {
        queue->first = queued->next;
        queue->end = queue->first ? queue->end : &queue->first;
        queue->held_bytes -= queued->block.size;
        pthread_cond_signal(&queue->changed);
    } else {
        *reason = queue->reason;
    }
    pthread_mutex_unlock(&queue->lock);
    return queued;
}

struct queued_block *read_ahead_take(struct read_ahead *queue, struct error *reason)
{
    struct pollfd stop = {.fd = queue->radio->stop_fd, .events = POLLIN};
    struct queued_block *queued;
    /* A stop does not wait for the backlog to be worked off. */
    while ((queued = next_block(queue, reason)) && poll(&stop, 1, 0) > 0)
        free(queued);
    return queued;
}

void read_ahead_close(struct read_ahead *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->closing = true;
    pthread_cond_signal(&queue->changed);
    pthread_mutex_unlock(&queue->lock);
    pthread_join(queue->thread, NULL);
    for (struct queued_block *queued; (queued = queue->first); free(queued))
        queue->first = queued->next;
    pthread_cond_destroy(&queue->changed);
    pthread_mutex_destroy(&queue->lock);
    free(queue);
}
