/* Deletes what is older than `[retention] days`, every hour and a little at a time. */

#include "sql/store/retention.h"
#include "base/log.h"
#include "daemon/worker.h"

enum {
    PERIOD_S = 3600
};

struct retention {
    long days; /* 0 keeps everything */
    struct sweep sweep;
    bool sweeping;
};

static enum work_result delete_some(void *state, struct db *db, struct error *error)
{
    struct retention *retention = state;
    if (!retention->sweeping)
        retention->sweep = sweep_before(utc_now() - retention->days * UTC_DAY);
    if (!store_sweep(db, &retention->sweep, &retention->sweeping, error))
        return WORK_FAILED;
    if (retention->sweeping)
        return WORK_MORE;
    if (retention->sweep.bursts_deleted > 0)
        log_info("retention: deleted %lld bursts from before %s",
                 (long long)retention->sweep.bursts_deleted,
                 utc_format(retention->sweep.before, 0).text);
    return WORK_REST;
}

static bool configure(void *state, struct config *config, const struct settings *settings,
                      struct error *error)
{
    (void)settings;
    struct retention *retention = state;
    const struct setting days[] = {{"days", BOUNDED(&retention->days, 1, 36500), ONCE}, {0}};
    return config_read(config, "retention", days, error);
}

static bool start(void *state, struct daemon *daemon, struct error *error)
{
    (void)error;
    if (((struct retention *)state)->days > 0)
        worker_start(daemon, (struct work){"retention", delete_some, state, .idle_s = PERIOD_S});
    return true;
}

const struct service service_retention = {
    .state_size = sizeof(struct retention), .configure = configure, .start = start};
