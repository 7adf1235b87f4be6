/* Turns what a solver has done into incidents and alerts, and queues those for the webhooks. All of
 * it is in the solver's transaction, so an alert is raised once or not at all. */

#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "base/memory.h"
#include "daemon/webhooks/sender.h"
#include "sql/store/alerts.h"
#include "sql/store/bursts.h"
#include "sql/store/solutions.h"
#include "station/forms/alert.h"
#include "station/on_bench.h"

/* A replay of old data is no news for the log. */
#define LOGGED_WHILE_YOUNGER_THAN UTC_DAY

/* An incident of any length is worked out again from this many bursts at a time. */
#define BURSTS_A_PART 5000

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

static bool queue_deliveries(const struct alerts *alerts, struct db *db,
                             const struct alert_list *raised, struct error *error)
{
    utc_t now = utc_now();
    bool done = true, *wanted = memory_zeroed(raised->count, sizeof *wanted);
    for (size_t i = 0; done && i < alerts->webhooks.count; i++) {
        const struct webhook *webhook = &alerts->webhooks.items[i];
        for (size_t j = 0; j < raised->count; j++)
            wanted[j] = webhook_wants(webhook, &raised->items[j], now);
        done = store_queue_deliveries(db, raised, wanted, webhook->name, error);
    }
    free(wanted);
    return done;
}

static bool announce(const struct alerts *alerts, struct db *db, const struct alert_list *raised,
                     struct error *error)
{
    struct string_list notices = {0};
    for (const struct alert *alert = raised->items; alert < LIST_END(raised); alert++) {
        event_add(&notices, "alert",
                  form_alert(alert, &alerts->daemon->settings->station.satellites));
        count_alerts(alerts->daemon, alert_type_of(alert->reason), alert_is_test(alert), 1);
        if (alert->reason == FIRST_DETECTION && !alert_is_test(alert) &&
            utc_now() - alert->time < LOGGED_WHILE_YOUNGER_THAN)
            log_warning(
                "beacon %s has an operational code: a real emergency, or a false alert to report",
                alert->message.hex_id);
    }
    bool done = db_notify(db, &notices, error);
    string_list_free(&notices);
    return done;
}

static bool raise_alerts(const struct alerts *alerts, struct db *db,
                         const struct history *histories, size_t count, struct error *error)
{
    struct alert_list raised = {0};
    for (const struct history *history = histories; history < histories + count; history++) {
        for (size_t i = 0; i < history->count; i++) {
            const struct history_entry *entry = &history->items[i];
            for (size_t j = 0; j < entry->alerts.count; j++) {
                struct alert *alert = LIST_APPEND(&raised);
                *alert = entry->alerts.items[j];
                alert->incident_id = entry->incident.id;
            }
        }
    }
    bool done = raised.count == 0 ||
                (store_alerts(db, &raised, error) && queue_deliveries(alerts, db, &raised, error) &&
                 announce(alerts, db, &raised, error));
    free(raised.items);
    return done;
}

/* It goes to the webhooks that were given what it corrects, however old that is. */
static bool raise_correction(const struct alerts *alerts, struct db *db,
                             struct alert_correction *correction, struct error *error)
{
    struct alert_list raised = {&correction->alert, 1, 1};
    struct string_list told = {0};
    bool done =
        store_alerts(db, &raised, error) && store_mark_corrected(db, correction, &told, error);
    for (size_t i = 0; done && i < alerts->webhooks.count; i++) {
        const char *name = alerts->webhooks.items[i].name;
        bool wanted = false;
        for (size_t j = 0; j < told.count; j++)
            wanted |= strcmp(told.items[j], name) == 0;
        done = store_queue_deliveries(db, &raised, &wanted, name, error);
    }
    string_list_free(&told);
    return done && announce(alerts, db, &raised, error);
}

/* Adds the earliest bursts of the span with their solutions, and moves its start past them. */
static bool review_part(struct db *db, struct incident_review *review, struct page *span,
                        struct error *error)
{
    /* The same pass by another clock may be hours away. */
    const utc_t reach = CLOCKS_DIFFER_AT_MOST + EVENT_GAP;
    struct burst_list bursts = {0};
    struct solution_list solutions = {0};
    struct detection_list detections = {0};
    bool done = store_load_bursts(db, span, &bursts, error);
    bool is_last = bursts.count < BURSTS_A_PART;
    utc_t until = is_last ? span->to : bursts.items[bursts.count - 1].time;
    done = done && store_load_solutions(db, span->hex_id, span->from - reach, until + reach,
                                        &solutions, error);
    detections_find(&bursts, &solutions, &detections);
    if (done && review->entry->incident.end == END_OPERATOR)
        done = store_find_clocks_behind(db, span->hex_id, span->from, &detections, error);
    review_add(review, &detections);
    /* The limit may have parted copies of one time, so the next part begins with those. */
    span->from = is_last || until == span->from ? until + 1 : until;
    free(detections.items);
    solution_list_free(&solutions);
    free(bursts.items);
    return done;
}

static bool review_incident(const struct alerts *alerts, struct db *db, struct history *history,
                            struct history_entry *entry, struct error *error)
{
    const struct incident *incident = &entry->incident;
    struct page span = page_first(BURSTS_A_PART);
    span.from = incident->first_detection - EVENT_GAP;
    span.to = incident_last_date(incident);
    string_copy(span.hex_id, sizeof span.hex_id, incident->message.hex_id);
    struct alert_list standing = {0};
    bool done = store_load_standing_alerts(db, incident->id, &standing, error);
    struct incident_review review = review_begin(entry, &standing, &alerts->rules);
    while (done && span.from <= span.to)
        done = review_part(db, &review, &span, error);
    struct alert_correction correction = review_end(&review, history, utc_now());
    done = done && (correction.alert.reason == NO_ALERT ||
                    raise_correction(alerts, db, &correction, error));
    free(correction.untrue.items);
    free(standing.items);
    return done;
}

/* A pass that is timed by another clock now may lie outside the incident, which then takes it in.
 */
static bool take_retimed(struct history_entry *entry, const struct detection_list *detections)
{
    bool any = false;
    for (const struct detection *one = detections->items; one < LIST_END(detections); one++) {
        if (review_is_retimed(&entry->incident, one)) {
            incident_extend(&entry->incident, one->doppler.first_burst);
            incident_extend(&entry->incident, one->doppler.last_burst);
            any = entry->changed = true;
        }
    }
    return any;
}

/* The newest first, since an incident that opens again takes over those after it. */
static bool review_corrected(const struct alerts *alerts, struct db *db,
                             const struct solved *solved, const struct detection_list *detections,
                             struct history *history, struct error *error)
{
    for (size_t i = history->count; i-- > 0;) {
        struct history_entry *entry = &history->items[i];
        const struct incident *incident = &entry->incident;
        if (solved->corrected)
            history_take_backdated(history, entry, detections, &alerts->rules);
        bool corrected = solved->corrected && incident->first_detection <= solved->to &&
                         incident_last_date(incident) >= solved->from;
        if (incident->end == END_MERGE || !(take_retimed(entry, detections) || corrected))
            continue;
        /* A long withdrawal is solved in many claims, and told once, with the last. */
        bool awaits;
        if (!store_awaits_correction(db, incident, &awaits, error) ||
            (!awaits && !review_incident(alerts, db, history, entry, error)))
            return false;
    }
    return true;
}

/* Only what comes after an operator's close needs to know which clocks are behind. */
static bool find_clocks_behind(struct db *db, const struct solved *solved,
                               const struct history *history, struct detection_list *detections,
                               struct error *error)
{
    for (const struct history_entry *entry = history->items; entry < LIST_END(history); entry++)
        if (entry->incident.end == END_OPERATOR && entry->incident.ended_at >= solved->from)
            return store_find_clocks_behind(
                db, solved->hex_id, solved->from - CLOCKS_DIFFER_AT_MOST, detections, error);
    return true;
}

static bool advance(const struct alerts *alerts, struct db *db, const struct solved *solved,
                    struct history *history, struct error *error)
{
    if (reference_find(&alerts->daemon->settings->station.locate.references, solved->hex_id))
        return true;
    struct bench_test_list tests = {0};
    if (!station_load_tests_around(db, &solved->bursts, &tests, error))
        return false;
    struct detection_list detections = {0};
    detections_find(&solved->bursts, &solved->solutions, &detections);
    /* What no longer holds goes first, so that nothing new is compared with it. */
    bool done = review_corrected(alerts, db, solved, &detections, history, error) &&
                find_clocks_behind(db, solved, history, &detections, error);
    /* New orbits alone open no incident: one that retention has deleted must not come back. */
    for (const struct detection *one = detections.items; done && one < LIST_END(&detections); one++)
        history_apply(history, one, solved->new_bursts && !burst_is_on_bench(one->burst, &tests),
                      &alerts->rules);
    free(detections.items);
    bench_test_list_free(&tests);
    return done;
}

static bool on_solved(void *state, struct db *db, const struct solved_list *solved,
                      struct error *error)
{
    const struct alerts *alerts = state;
    utc_t silence = alerts->rules.silence;
    struct beacon_spans spans = {0};
    for (const struct solved *one = solved->items; one < LIST_END(solved); one++)
        *LIST_APPEND(&spans) = (struct beacon_span){one->hex_id, ANY_SATELLITE,
                                                    one->from - CLOCKS_DIFFER_AT_MOST - silence,
                                                    one->to + EVENT_GAP + silence};
    struct history *histories = memory_zeroed(solved->count, sizeof *histories);
    bool done = store_load_histories(db, &spans, histories, error);
    for (size_t i = 0; done && i < solved->count; i++)
        done = advance(alerts, db, &solved->items[i], &histories[i], error);
    done = done && store_histories(db, histories, solved->count, silence, error) &&
           raise_alerts(alerts, db, histories, solved->count, error);
    for (size_t i = 0; i < solved->count; i++)
        history_free(&histories[i]);
    free(histories);
    free(spans.items);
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
