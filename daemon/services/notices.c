/* Listens to the database for the notices of every daemon on it, this one included. They wake the
 * workers and feed the event stream. */

#include "base/log.h"
#include "daemon/daemon.h"

enum {
    POLL_MS = 100,
    /* A server that was replaced without a word shows only when it is asked something. */
    QUIET_POLLS_A_CHECK = 50,
};
static const double RECONNECT_PAUSE_S = 0.25;

struct notices {
    struct daemon *daemon;
    struct db *db;
};

static bool subscribe(struct notices *notices, struct error *error)
{
    notices->db = db_pool_connect(notices->daemon->station.pool, error);
    if (notices->db && db_listen(notices->db, error))
        return true;
    db_close(notices->db);
    notices->db = NULL;
    return false;
}

/* Until the connection fails or the daemon stops. */
static bool relay(struct notices *notices, struct error *error)
{
    struct daemon *daemon = notices->daemon;
    for (int quiet_polls = 0; wakeup_wait(&daemon->wakeup, NULL, 0);) {
        struct string_list heard = {0};
        if (!db_await_notices(notices->db, POLL_MS, &heard, error))
            return false;
        for (size_t i = 0; i < heard.count; i++)
            event_stream_publish(daemon->station.events, heard.items[i]);
        if (heard.count > 0)
            wakeup_signal(&daemon->wakeup);
        quiet_polls = heard.count > 0 ? 0 : (quiet_polls + 1) % QUIET_POLLS_A_CHECK;
        string_list_free(&heard);
        if (quiet_polls == QUIET_POLLS_A_CHECK - 1 && !db_check_writable(notices->db, error))
            return false;
    }
    return true;
}

static void run(void *state)
{
    struct notices *notices = state;
    struct daemon *daemon = notices->daemon;
    struct error error;
    while (!relay(notices, &error)) {
        log_warning("lost the database (%s)", error.text);
        db_close(notices->db);
        while (!subscribe(notices, &error))
            if (!wakeup_wait(&daemon->wakeup, NULL, RECONNECT_PAUSE_S))
                return;
        log_info("the database is back");
        event_stream_mark_gap(daemon->station.events);
        wakeup_signal(&daemon->wakeup);
    }
    db_close(notices->db);
}

static bool start(void *state, struct daemon *daemon, struct error *error)
{
    struct notices *notices = state;
    notices->daemon = daemon;
    if (!subscribe(notices, error))
        return false;
    daemon_start_thread(daemon, run, notices);
    return true;
}

const struct service service_notices = {.state_size = sizeof(struct notices), .start = start};
