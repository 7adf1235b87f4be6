#include "api/http/connections.h"

#include <stdlib.h>
#include <sys/queue.h>
#include <sys/socket.h>

#include "base/deadline.h"
#include "base/memory.h"

struct connection_slot {
    int socket;
    enum connection_state state;
    bool evicted;
    TAILQ_ENTRY(connection_slot) link;
};

struct connection_table {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    TAILQ_HEAD(, connection_slot) taken; /* the longest in its state comes first */
    size_t vacant;
    size_t owed; /* connections with a request that is not answered yet */
};

struct connection_table *connections_open(size_t count)
{
    struct connection_table *connections = memory_zeroed(1, sizeof *connections);
    pthread_mutex_init(&connections->lock, NULL);
    pthread_cond_init(&connections->changed, NULL);
    TAILQ_INIT(&connections->taken);
    connections->vacant = count;
    return connections;
}

void connections_close(struct connection_table *connections)
{
    pthread_cond_destroy(&connections->changed);
    pthread_mutex_destroy(&connections->lock);
    free(connections);
}

/* The newcomer is waiting too, so there is always one. */
static void evict_longest_waiting(struct connection_table *connections)
{
    struct connection_slot *slot = TAILQ_FIRST(&connections->taken);
    while (slot->evicted || slot->state == CONNECTION_WORKING ||
           slot->state == CONNECTION_STREAMING)
        slot = TAILQ_NEXT(slot, link);
    slot->evicted = true;
    shutdown(slot->socket, SHUT_RDWR);
}

struct connection_slot *connection_add(struct connection_table *connections, int socket)
{
    struct connection_slot *slot = memory_zeroed(1, sizeof *slot);
    slot->socket = socket;
    pthread_mutex_lock(&connections->lock);
    TAILQ_INSERT_TAIL(&connections->taken, slot, link);
    if (connections->vacant > 0)
        connections->vacant--;
    else
        evict_longest_waiting(connections);
    pthread_mutex_unlock(&connections->lock);
    return slot;
}

void connection_remove(struct connection_table *connections, struct connection_slot *slot)
{
    connection_set_state(connections, slot, CONNECTION_WAITING);
    pthread_mutex_lock(&connections->lock);
    TAILQ_REMOVE(&connections->taken, slot, link);
    connections->vacant += !slot->evicted;
    pthread_mutex_unlock(&connections->lock);
    free(slot);
}

static bool is_owed(enum connection_state state)
{
    return state == CONNECTION_WORKING || state == CONNECTION_ANSWERING;
}

void connection_set_state(struct connection_table *connections, struct connection_slot *slot,
                          enum connection_state state)
{
    pthread_mutex_lock(&connections->lock);
    connections->owed -= is_owed(slot->state);
    connections->owed += is_owed(state);
    slot->state = state;
    TAILQ_REMOVE(&connections->taken, slot, link);
    TAILQ_INSERT_TAIL(&connections->taken, slot, link);
    pthread_cond_broadcast(&connections->changed);
    pthread_mutex_unlock(&connections->lock);
}

void connections_await_answers(struct connection_table *connections, double timeout_s)
{
    double deadline_s = monotonic_s() + timeout_s;
    pthread_mutex_lock(&connections->lock);
    while (connections->owed > 0 &&
           deadline_wait(&connections->changed, &connections->lock, deadline_s))
        continue;
    pthread_mutex_unlock(&connections->lock);
}
