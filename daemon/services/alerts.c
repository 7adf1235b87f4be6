/* Turns what a solver has done into incidents and alerts, and queues those for the webhooks. All of
 * it is in the solver's transaction, so an alert is raised once or not at all. */

#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "daemon/webhooks/sender.h"
#include "sql/store/alerts.h"
#include "station/forms/alert.h"

/* A replay of old data is no news for the log. */
#define LOGGED_WHILE_YOUNGER_THAN UTC_DAY

static const struct metric ALERTS = {
    "lut406_alerts_total", METRIC_COUNTER, "Alerts raised.", {"type", "coding"}};

struct alerts {
    struct daemon *daemon;
    struct incident_rules rules;
    struct webhook_list webhooks;
};

static bool read_rules(struct incident_rules *rules, struct config *config, struct error *error)
{
    long silence_minutes = rules->silence / UTC_MINUTE;
    long cancellation_messages = (long)rules->cancellation_messages;
    /* A silence must outlast a pass, and the gap that ends a beacon event. */
    const struct setting settings[] = {
        {"match_km", option_nonnegative, &rules->match_km, ONCE},
        {"update_km", option_nonnegative, &rules->update_km, ONCE},
        {"silence_minutes", BOUNDED(&silence_minutes, 30, 30 * 24 * 60), ONCE},
        {"cancellation_messages", BOUNDED(&cancellation_messages, 1, CANCELLATIONS_KEPT), ONCE},
        {0},
    };
    if (!config_read(config, "alerts", settings, error))
        return false;
    rules->silence = silence_minutes * UTC_MINUTE;
    rules->cancellation_messages = (size_t)cancellation_messages;
    if (rules->update_km > 0 && rules->update_km <= rules->match_km)
        return true;
    error_format(error, "update_km (%g) must be above 0 and at most match_km (%g)",
                 rules->update_km, rules->match_km);
    return config_blame(config, "alerts", NULL, error);
}

static bool configure(void *state, struct config *config, const struct settings *settings,
                      struct error *error)
{
    (void)settings;
    struct alerts *alerts = state;
    alerts->rules = incident_default_rules();
    return read_rules(&alerts->rules, config, error) &&
           webhooks_configure(&alerts->webhooks, config, error);
}

static void count_alerts(struct daemon *daemon, enum alert_type type, bool test, double count)
{
    metrics_record(daemon->station.metrics, &ALERTS,
                   LABELS(alert_type_names[type], test ? "test" : "operational"), count);
}

static bool start(void *state, struct daemon *daemon, struct error *error)
{
    (void)error;
    struct alerts *alerts = state;
    alerts->daemon = daemon;
    /* Prometheus sees no increase in a counter that begins at 1. */
    for (enum alert_type type = 0; type < ALERT_TYPE_COUNT; type++) {
        count_alerts(daemon, type, false, 0);
        count_alerts(daemon, type, true, 0);
    }
    for (size_t i = 0; i < alerts->webhooks.count; i++)
        webhook_sender_start(daemon, &alerts->webhooks.items[i]);
    return true;
}

static bool raise_alert(const struct alerts *alerts, struct db *db, struct alert *alert,
                        struct string_list *notices, struct error *error)
{
    utc_t now = utc_now();
    if (!store_alert(db, alert, error))
        return false;
    for (size_t i = 0; i < alerts->webhooks.count; i++) {
        const struct webhook *webhook = &alerts->webhooks.items[i];
        if (webhook_wants(webhook, alert, now) &&
            !store_queue_delivery(db, alert, webhook->name, error))
            return false;
    }
    event_add(notices, "alert", form_alert(alert, &alerts->daemon->settings->station.satellites));
    count_alerts(alerts->daemon, alert_type_of(alert->reason), alert_is_test(alert), 1);
    if (alert->reason == FIRST_DETECTION && !alert_is_test(alert) &&
        now - alert->time < LOGGED_WHILE_YOUNGER_THAN)
        log_warning("beacon %s has an operational code: a real emergency, or a false alert to "
                    "report",
                    alert->message.hex_id);
    return true;
}

static bool store_history(const struct alerts *alerts, struct db *db, struct history *history,
                          struct error *error)
{
    struct string_list notices = {0};
    bool done = true;
    for (size_t i = 0; done && i < history->count; i++) {
        struct history_entry *entry = &history->items[i];
        done =
            !entry->changed || store_incident(db, &entry->incident, alerts->rules.silence, error);
        for (size_t j = 0; done && j < entry->alerts.count; j++) {
            entry->alerts.items[j].incident_id = entry->incident.id;
            done = raise_alert(alerts, db, &entry->alerts.items[j], &notices, error);
        }
    }
    done = done && db_notify(db, &notices, error);
    string_list_free(&notices);
    return done;
}

static bool apply_detections(const struct alerts *alerts, struct db *db,
                             const struct solved *solved, const struct detection_list *detections,
                             struct error *error)
{
    const struct incident_rules *rules = &alerts->rules;
    utc_t first = detections->items[0].burst->time, last = first;
    for (size_t i = 0; i < detections->count; i++)
        if (detection_time(&detections->items[i]) > last)
            last = detection_time(&detections->items[i]);

    struct history history = {0};
    bool done = store_load_history(db, solved->hex_id, first - rules->silence,
                                   last + rules->silence, &history, error);
    /* New orbits alone open no incident: one that retention has deleted must not come back. */
    for (size_t i = 0; done && i < detections->count; i++)
        history_apply(&history, &detections->items[i], solved->new_bursts, rules);
    done = done && store_history(alerts, db, &history, error);
    history_free(&history);
    return done;
}

static bool is_reference(const struct reference_list *references, const char *hex_id)
{
    for (size_t i = 0; i < references->count; i++)
        if (strcmp(references->items[i].hex_id, hex_id) == 0)
            return true;
    return false;
}

static bool on_solved(void *state, struct db *db, const struct solved *solved, struct error *error)
{
    const struct alerts *alerts = state;
    if (is_reference(&alerts->daemon->settings->station.locate.references, solved->hex_id))
        return true;
    struct detection_list detections = {0};
    detections_find(&solved->bursts, &solved->solutions, &detections);
    bool done = detections.count == 0 || apply_detections(alerts, db, solved, &detections, error);
    free(detections.items);
    return done;
}

static void release(void *state)
{
    struct alerts *alerts = state;
    webhook_list_free(&alerts->webhooks);
}

const struct service service_alerts = {
    .state_size = sizeof(struct alerts),
    .configure = configure,
    .start = start,
    .on_solved = on_solved,
    .release = release,
};
