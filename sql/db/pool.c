#include "sql/db/pool.h"

#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include <time.h>

#include "base/memory.h"

enum {
    BUSY_WAIT_S = 10
};

struct db_pool {
    char *conninfo;
    atomic_bool hurry;
    sem_t unborrowed;
    pthread_mutex_t lock;
    size_t idle_count;
    struct db *idle[];
};

struct db_pool *db_pool_open(const char *conninfo, size_t size)
{
    struct db_pool *pool = memory_zeroed(1, sizeof *pool + size * sizeof(struct db *));
    pool->conninfo = memory_copy_string(conninfo);
    sem_init(&pool->unborrowed, 0, (unsigned)size);
    pthread_mutex_init(&pool->lock, NULL);
    return pool;
}

static struct db *take_idle(struct db_pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    struct db *db = pool->idle_count > 0 ? pool->idle[--pool->idle_count] : NULL;
    pthread_mutex_unlock(&pool->lock);
    return db;
}

void db_pool_close(struct db_pool *pool)
{
    if (!pool)
        return;
    for (struct db *db; (db = take_idle(pool));)
        db_close(db);
    sem_destroy(&pool->unborrowed);
    pthread_mutex_destroy(&pool->lock);
    free(pool->conninfo);
    free(pool);
}

void db_pool_hurry(struct db_pool *pool)
{
    pool->hurry = true;
}

struct db *db_pool_connect(struct db_pool *pool, struct error *error)
{
    return db_connect(pool->conninfo, &pool->hurry, error);
}

struct db *db_pool_acquire(struct db_pool *pool, struct error *error)
{
    struct timespec deadline;
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    deadline.tv_sec += BUSY_WAIT_S;
    while (sem_clockwait(&pool->unborrowed, CLOCK_MONOTONIC, &deadline) != 0) {
        if (errno != EINTR) {
            error_format(error, "database: every connection is busy");
            return NULL;
        }
    }
    struct db *db;
    while ((db = take_idle(pool)) && !db_reset(db))
        db_close(db);
    if (!db)
        db = db_pool_connect(pool, error);
    if (!db)
        sem_post(&pool->unborrowed);
    return db;
}

void db_pool_release(struct db_pool *pool, struct db *db)
{
    if (!db)
        return;
    if (db_reset(db)) {
        db_set_timeout(db, DB_DEFAULT_TIMEOUT_MS);
        pthread_mutex_lock(&pool->lock);
        pool->idle[pool->idle_count++] = db;
        pthread_mutex_unlock(&pool->lock);
    } else {
        db_close(db);
    }
    sem_post(&pool->unborrowed);
}
