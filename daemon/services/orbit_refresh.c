/* Fetches element sets from the configured URLs. CelesTrak asks for at most one request in two
 * hours, and no retries after an error. The turn is therefore taken in the database before the
 * request is made: restarts, failures and other daemons all count. */

#include <inttypes.h>
#include <stdio.h>

#include "base/log.h"
#include "daemon/http_client.h"
#include "daemon/worker.h"
#include "sql/store/station.h"
#include "station/intake.h"

enum {
    LEAST_PERIOD_HOURS = 2,
    CHECK_PERIOD_S = 60,
    FETCH_TIMEOUT_S = 60,
    MAX_ANSWER_BYTES = 8 << 20,
};

static const struct metric FETCHES = {"lut406_orbit_fetches_total",
                                      METRIC_COUNTER,
                                      "Requests for element sets, by outcome.",
                                      {"outcome"}};

struct refresh {
    struct string_list urls;
    long period_hours;
    struct daemon *daemon;
};

static bool download(struct refresh *refresh, struct db *db, const char *url,
                     struct receipt *receipt, struct error *error)
{
    const struct http_call call = {.url = url,
                                   .timeout_s = FETCH_TIMEOUT_S,
                                   .max_answer_bytes = MAX_ANSWER_BYTES,
                                   .wakeup = &refresh->daemon->wakeup};
    struct http_answer answer;
    bool done =
        http_call(&call, &answer, error) &&
        (answer.status == 200 || error_set(error, "the server answered %ld", answer.status)) &&
        intake_orbits(db, text_string(&answer.body), answer.body.length, receipt, error) ==
            INTAKE_DONE;
    text_free(&answer.body);
    return done;
}

/* A URL may hold a key, so it is named by its place in the configuration. */
static void fetch(struct refresh *refresh, struct db *db, size_t index)
{
    struct station *station = &refresh->daemon->station;
    struct receipt receipt = {0};
    struct error error;
    char name[32];
    snprintf(name, sizeof name, "url %zu", index + 1);
    bool done = download(refresh, db, refresh->urls.items[index], &receipt, &error);
    if (done)
        log_info("[orbits] %s: %zu new element sets, %zu known, %zu left out", name,
                 receipt.accepted, receipt.duplicates, receipt.report.rejected_total);
    else
        log_error("[orbits] %s: %s; keeping the old element sets, and asking again in %ld hours",
                  name, error.text, refresh->period_hours);
    metrics_record(station->metrics, &FETCHES, LABELS(done ? "stored" : "failed"), 1);
    station_report(station, "orbit_refresh", name,
                   json_pack("{soso}", "time", form_time(utc_now(), 0), "error",
                             form_string(done ? NULL : error.text)));
    read_report_free(&receipt.report);
}

/* FNV-1a: a corrected URL gets a turn of its own at once. */
static uint64_t hash_of(const char *url)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (; *url; url++)
        hash = (hash ^ (unsigned char)*url) * UINT64_C(0x100000001B3);
    return hash;
}

static enum work_result fetch_those_due(void *state, struct db *db, struct error *error)
{
    struct refresh *refresh = state;
    for (size_t i = 0; i < refresh->urls.count; i++) {
        char job[32];
        bool ours;
        snprintf(job, sizeof job, "orbits %016" PRIx64, hash_of(refresh->urls.items[i]));
        if (!store_claim_turn(db, job, (double)refresh->period_hours * 3600, &ours, error))
            return WORK_FAILED;
        if (ours)
            fetch(refresh, db, i);
    }
    return WORK_REST;
}

static bool option_url(const char *text, void *target, struct error *error)
{
    return http_check_url(text, error) && option_strings(text, target, error);
}

static bool configure(void *state, struct config *config, const struct settings *settings,
                      struct error *error)
{
    (void)settings;
    struct refresh *refresh = state;
    refresh->period_hours = 8;
    const struct setting orbits[] = {
        {"url", option_url, &refresh->urls, REPEATED},
        {"refresh_hours", BOUNDED(&refresh->period_hours, LEAST_PERIOD_HOURS, 24 * 30), ONCE},
        {0},
    };
    return config_read(config, "orbits", orbits, error);
}

static bool start(void *state, struct daemon *daemon, struct error *error)
{
    (void)error;
    struct refresh *refresh = state;
    refresh->daemon = daemon;
    if (refresh->urls.count > 0)
        worker_start(daemon, (struct work){"the refresh of orbits", fetch_those_due, refresh,
                                           .idle_s = CHECK_PERIOD_S});
    return true;
}

static void release(void *state)
{
    string_list_free(&((struct refresh *)state)->urls);
}

const struct service service_orbit_refresh = {.state_size = sizeof(struct refresh),
                                              .configure = configure,
                                              .start = start,
                                              .release = release};
