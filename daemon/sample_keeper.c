#include "daemon/sample_keeper.h"

#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "base/memory.h"
#include "daemon/worker.h"
#include "station/samples.h"

enum {
    MAX_BYTES_WAITING = 4 * CUT_MAX_BYTES,
    MAX_CUTS_WAITING = 1000,
};

/* A new test announces itself, so this is only for a notice that was missed. */
static const double IDLE_S = 10;

static const struct metric WISHES = {
    "lut406_kept_samples_tests",
    METRIC_GAUGE,
    "Open bench tests and campaigns for which the receivers keep samples.",
    {0}};
static const struct metric OFFERED = {"lut406_kept_samples_bursts_total",
                                      METRIC_COUNTER,
                                      "Bursts whose samples a test wanted, by what became of them.",
                                      {"result"}};
static const struct metric EVICTED = {
    "lut406_kept_samples_evicted_total",
    METRIC_COUNTER,
    "Bursts whose samples were deleted to stay within the budget.",
    {0}};

static const char *const WHY_NOT_KEPT[SAMPLES_STATE_COUNT] = {
    [SAMPLES_NO_ROOM] = "[samples] budget_mib has no room beside what projects rest on",
    [SAMPLES_TOO_LARGE] = "a burst has too many at this rate",
};

struct sample_keeper {
    struct daemon *daemon;
    enum samples_state last_state; /* a run of one refusal is logged once */

    pthread_mutex_t lock;
    struct sample_wish_list wishes;
    struct {
        struct cut *items;
        size_t count, capacity;
    } waiting;
    size_t bytes_waiting;
};

static bool is_wished(const struct sample_wish *wish, const char *source,
                      const struct message *message)
{
    if (wish->source[0] && strcmp(wish->source, source) != 0)
        return false;
    return !message || (wish->any_self_test && message->self_test) ||
           strncmp(message->hex_id, wish->hex_id, strlen(wish->hex_id)) == 0;
}

bool sample_keeper_wants(struct sample_keeper *keeper, const char *source,
                         const struct message *message)
{
    bool wanted = false;
    pthread_mutex_lock(&keeper->lock);
    for (size_t i = 0; i < keeper->wishes.count && !wanted; i++)
        wanted = is_wished(&keeper->wishes.items[i], source, message);
    pthread_mutex_unlock(&keeper->lock);
    return wanted;
}

static size_t bytes_held(const struct cut *cut)
{
    return cut->bytes ? cut->size : 0;
}

static void note_loss(const struct sample_keeper *keeper, const struct cut *cut, const char *why)
{
    log_warning("the samples of %s at %s are lost: %s", cut->burst.message.hex_id,
                utc_format(cut->burst.time, 0).text, why);
    metrics_record(keeper->daemon->station.metrics, &OFFERED, LABELS("lost"), 1);
}

void sample_keeper_add(struct sample_keeper *keeper, struct cut cut)
{
    pthread_mutex_lock(&keeper->lock);
    bool fits = keeper->bytes_waiting + bytes_held(&cut) <= MAX_BYTES_WAITING &&
                keeper->waiting.count < MAX_CUTS_WAITING;
    if (fits) {
        *LIST_APPEND(&keeper->waiting) = cut;
        keeper->bytes_waiting += bytes_held(&cut);
    }
    pthread_mutex_unlock(&keeper->lock);
    if (fits) {
        wakeup_signal(&keeper->daemon->wakeup);
    } else {
        note_loss(keeper, &cut, "too many wait for the database");
        free(cut.bytes);
    }
}

static bool peek(struct sample_keeper *keeper, struct cut *cut)
{
    pthread_mutex_lock(&keeper->lock);
    bool found = keeper->waiting.count > 0;
    if (found)
        *cut = keeper->waiting.items[0];
    pthread_mutex_unlock(&keeper->lock);
    return found;
}

static void drop_first(struct sample_keeper *keeper)
{
    pthread_mutex_lock(&keeper->lock);
    struct cut first = keeper->waiting.items[0];
    keeper->bytes_waiting -= bytes_held(&first);
    keeper->waiting.count--;
    memmove(keeper->waiting.items, keeper->waiting.items + 1, keeper->waiting.count * sizeof first);
    pthread_mutex_unlock(&keeper->lock);
    free(first.bytes);
}

static bool load_wishes(struct sample_keeper *keeper, struct db *db, struct error *error)
{
    struct sample_wish_list wishes = {0};
    if (!store_load_sample_wishes(db, &wishes, error))
        return false;
    pthread_mutex_lock(&keeper->lock);
    free(keeper->wishes.items);
    keeper->wishes = wishes;
    pthread_mutex_unlock(&keeper->lock);
    metrics_record(keeper->daemon->station.metrics, &WISHES, NO_LABELS, (double)wishes.count);
    return true;
}

static void note_outcome(struct sample_keeper *keeper, const struct cut *cut,
                         const struct keeping *outcome)
{
    struct metrics *metrics = keeper->daemon->station.metrics;
    metrics_record(metrics, &OFFERED, LABELS(SAMPLES_STATE_NAMES[outcome->state]), 1);
    metrics_record(metrics, &EVICTED, NO_LABELS, (double)outcome->evicted);
    if (outcome->state != keeper->last_state && WHY_NOT_KEPT[outcome->state])
        log_warning("receiver %s: samples are not kept, as %s", cut->burst.source,
                    WHY_NOT_KEPT[outcome->state]);
    keeper->last_state = outcome->state;
}

static enum work_result step(void *context, struct db *db, struct error *error)
{
    struct sample_keeper *keeper = context;
    struct cut cut;
    struct keeping outcome;
    if (!peek(keeper, &cut))
        return load_wishes(keeper, db, error) ? WORK_IDLE : WORK_FAILED;
    if (!station_keep_samples(&keeper->daemon->station, db, &cut, &outcome, error)) {
        if (db_failure_is_transient(db))
            return WORK_FAILED;
        note_loss(keeper, &cut, error->text);
    } else if (outcome.id) {
        note_outcome(keeper, &cut, &outcome);
    }
    drop_first(keeper);
    return WORK_MORE;
}

struct sample_keeper *sample_keeper_open(struct daemon *daemon)
{
    struct sample_keeper *keeper = memory_zeroed(1, sizeof *keeper);
    keeper->daemon = daemon;
    pthread_mutex_init(&keeper->lock, NULL);
    metrics_declare(daemon->station.metrics, &OFFERED);
    metrics_declare(daemon->station.metrics, &EVICTED);

    /* Before the first samples come. If it fails, the worker tries again and says why. */
    struct error error;
    struct db *db = db_pool_acquire(daemon->station.pool, &error);
    if (db)
        load_wishes(keeper, db, &error);
    db_pool_release(daemon->station.pool, db);
    worker_start(daemon, (struct work){"the keeping of samples", step, keeper, .idle_s = IDLE_S});
    return keeper;
}

void sample_keeper_close(struct sample_keeper *keeper)
{
    if (!keeper)
        return;
    for (struct cut cut; peek(keeper, &cut); drop_first(keeper))
        note_loss(keeper, &cut, "the daemon is stopping");
    pthread_mutex_destroy(&keeper->lock);
    free(keeper->wishes.items);
    free(keeper->waiting.items);
    free(keeper);
}
