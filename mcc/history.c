#include "mcc/history.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

/* A beacon repeats its cancellation after the incident has ended. */
#define CANCELLATION_ECHO (15 * UTC_MINUTE)

static bool within_silence(const struct incident *incident, utc_t time,
                           const struct incident_rules *rules)
{
    return time >= incident->first_detection - rules->silence &&
           time <= incident->last_detection + rules->silence;
}

/* By a clock that is behind, what is sent after a close is dated before it. */
static bool was_sent_after_close(const struct incident *ended, const struct detection *detection)
{
    return ended->closed_at > 0 && detection->stored_at > ended->closed_at &&
           detection->clock_behind_s > 0 &&
           utc_add_seconds(detection_time(detection), detection->clock_behind_s) > ended->closed_at;
}

bool history_is_late_for(const struct incident *ended, const struct detection *detection,
                         const struct incident_rules *rules)
{
    utc_t time = detection_time(detection);
    bool echo = detection->burst->message.cancellation && ended->end == END_CANCELLATION &&
                time <= ended->last_detection + CANCELLATION_ECHO;
    return within_silence(ended, time, rules) && !was_sent_after_close(ended, detection) &&
           (echo || detection_order(detection) <= ended->ended_at);
}

/* The last to have begun by then or, if neither has, the first to begin. */
static bool is_closer(const struct incident *one, const struct incident *other, utc_t time)
{
    if (one->first_detection > other->first_detection)
        return one->first_detection <= time;
    return other->first_detection > time;
}

static struct history_entry *find_ended(const struct history *history,
                                        const struct detection *detection,
                                        const struct incident_rules *rules)
{
    struct history_entry *found = NULL;
    for (size_t i = 0; i < history->count; i++) {
        const struct incident *incident = &history->items[i].incident;
        if (incident->end != END_NONE && incident->end != END_MERGE &&
            incident->end != END_WITHDRAWAL && history_is_late_for(incident, detection, rules) &&
            (!found || is_closer(incident, &found->incident, detection_time(detection))))
            found = &history->items[i];
    }
    return found;
}

/* Late data has shown that two incidents are one. What each has told stays told. */
static struct history_entry *merge(const struct history *history, struct history_entry *older,
                                   struct history_entry *newer)
{
    bool keep_newer = newer->incident.reference.known && !older->incident.reference.known;
    struct incident *kept = keep_newer ? &newer->incident : &older->incident;
    struct incident *merged = keep_newer ? &older->incident : &newer->incident;
    incident_extend(kept, merged->first_detection);
    incident_extend(kept, merged->last_detection);
    kept->clock_ahead_s = fmax(kept->clock_ahead_s, merged->clock_ahead_s);
    for (size_t i = 0; i < merged->pass_count; i++) {
        incident_take_pass(kept, &merged->passes[i]);
        incident_keep_pass(kept, &merged->passes[i]);
    }
    for (size_t i = 0; i < merged->doa_count; i++) {
        incident_take_doa(kept, &merged->doas[i]);
        incident_keep_doa(kept, &merged->doas[i]);
    }
    struct position held = kept->encoded;
    incident_keep_encoded(kept, merged->encoded);
    incident_keep_encoded(kept, merged->other_encoded);
    if (!position_is_same(held, kept->encoded))
        kept->told.encoded = kept->encoded;
    incident_note_located(kept);
    cancellations_void(&kept->cancellations, merged->cancellations.last_distress,
                       merged->cancellations.last_distress);
    for (size_t type = 0; type < ROTATING_TYPES; type++)
        rotating_fields_keep(&kept->rotating_fields, merged->rotating_fields.told[type]);
    merged->end = END_MERGE;
    older->changed = newer->changed = true;
    older->merged_with = newer->merged_with =
        (size_t)((keep_newer ? newer : older) - history->items);
    return keep_newer ? newer : older;
}

/* Where an incident that has ended could take it too, an open one must hold the time, or have begun
 * between the two. */
static bool can_take(const struct incident *incident, utc_t time, const struct history_entry *ended,
                     const struct incident_rules *rules)
{
    if (incident->end != END_NONE || !within_silence(incident, time, rules))
        return false;
    return !ended || (incident->first_detection <= time &&
                      (time <= incident->last_detection ||
                       incident->first_detection > ended->incident.ended_at));
}

static struct history_entry *find_entry(struct history *history, const struct detection *detection,
                                        const struct incident_rules *rules)
{
    struct history_entry *ended = find_ended(history, detection, rules), *open = NULL;
    for (size_t i = 0; i < history->count; i++) {
        struct history_entry *entry = &history->items[i];
        if (!can_take(&entry->incident, detection_time(detection), ended, rules))
            continue;
        if (!open) {
            open = entry;
            continue;
        }
        /* A position of one half may confirm one of the other. */
        open = merge(history, open, entry);
        enum alert_reason news = rules_weigh(&open->incident, rules);
        if (news != NO_ALERT)
            *LIST_APPEND(&open->alerts) = rules_raise(&open->incident, detection, news);
    }
    return open ? open : ended;
}

void history_apply(struct history *history, const struct detection *detection, bool may_open,
                   const struct incident_rules *rules)
{
    struct history_entry *entry = find_entry(history, detection, rules);
    if (!entry && (!may_open || detection->burst->message.cancellation))
        return;
    if (!entry) {
        entry = LIST_APPEND(history);
        *entry = (struct history_entry){0};
    }
    struct ruling outcome = rules_apply(&entry->incident, detection, rules);
    entry->incident = outcome.incident;
    entry->changed = true;
    if (outcome.alert.reason != NO_ALERT)
        *LIST_APPEND(&entry->alerts) = outcome.alert;
}

void history_take_backdated(const struct history *history, struct history_entry *entry,
                            const struct detection_list *detections,
                            const struct incident_rules *rules)
{
    struct incident *incident = &entry->incident;
    for (const struct detection *one = detections->items; one < LIST_END(detections); one++) {
        utc_t date = detection_date(one);
        if (incident->clock_ahead_s > 0 || one->clock_ahead_s == 0 ||
            date < incident->first_detection || date > incident->last_detection)
            continue;
        const struct history_entry *ended = find_ended(history, one, rules);
        if (ended && ended != entry)
            continue;
        incident->clock_ahead_s = one->clock_ahead_s;
        incident->first_detection -= clock_lead(one->clock_ahead_s);
        entry->changed = true;
    }
}

struct history_entry *history_rejoin(struct history *history, struct history_entry *reopened,
                                     const struct incident_rules *rules)
{
    for (struct history_entry *other = history->items; other < LIST_END(history); other++) {
        const struct incident *incident = &other->incident;
        if (other != reopened && incident->end == END_NONE &&
            (within_silence(&reopened->incident, incident->first_detection, rules) ||
             within_silence(incident, reopened->incident.first_detection, rules))) {
            reopened = other < reopened ? merge(history, other, reopened)
                                        : merge(history, reopened, other);
            rules_weigh(&reopened->incident, rules);
        }
    }
    return reopened;
}

void history_free(struct history *history)
{
    for (size_t i = 0; i < history->count; i++)
        free(history->items[i].alerts.items);
    free(history->items);
    *history = (struct history){0};
}
