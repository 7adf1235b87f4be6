#include "mcc/review.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "mcc/matching.h"

static bool has_point(const struct solution *solution, utc_t time, double offset_s)
{
    for (size_t i = 0; i < solution->point_count; i++)
        if (fabs(utc_seconds_between(solution->points[i].time, time) - offset_s) <=
            CLOCKS_AGREE_WITHIN_S)
            return true;
    return false;
}

/* Whether the pass is of the solution's bursts, by a clock that is so much later. */
static bool is_timed_by(const struct doppler *pass, const struct solution *solution,
                        double offset_s)
{
    return pass->norad == solution->norad && has_point(solution, pass->first_burst, offset_s) &&
           has_point(solution, pass->last_burst, offset_s);
}

bool review_is_retimed(const struct incident *incident, const struct detection *detection)
{
    const struct solution *solution = detection->solution;
    if (!detection->doppler.known || !solution->clocks || solution->clocks->count == 1)
        return false;
    for (size_t i = 0; i < incident->pass_count; i++) {
        const struct doppler *held = &incident->passes[i];
        if (doppler_same_event(held, &detection->doppler) &&
            held->other_clock_count != detection->doppler.other_clock_count)
            return true;
        for (size_t j = 0; j < solution->clocks->count; j++)
            if (is_timed_by(held, solution, solution->clocks->sources[j].offset_s) &&
                !is_timed_by(held, solution, 0))
                return true;
    }
    return false;
}

struct incident_review review_begin(struct history_entry *entry, const struct alert_list *standing,
                                    const struct incident_rules *rules)
{
    struct doubts *doubts = memory_zeroed(standing->count, sizeof *doubts);
    for (size_t i = 0; i < standing->count; i++) {
        const struct positions *told = &standing->items[i].positions;
        doubts[i] = (struct doubts){standing->items[i].reason == CANCELLED, told->reference.known,
                                    told->encoded.known, told->doppler.known, told->doa.known};
    }
    return (struct incident_review){.entry = entry,
                                    .rules = rules,
                                    .standing = standing,
                                    .doubts = doubts,
                                    .cancelled_at = UTC_UNKNOWN};
}

static bool holds(const struct incident *incident, const struct detection *detection,
                  const struct incident_rules *rules)
{
    utc_t time = detection_time(detection);
    bool came_before_end = detection->stored_at > 0 && detection->stored_at <= incident->ended_at;
    return time >= incident->first_detection && time <= incident->last_detection &&
           (incident->end == END_NONE || came_before_end ||
            history_is_late_for(incident, detection, rules));
}

/* A pass or a window that went on after the incident was closed still locates it. */
static bool belongs(const struct incident_review *review, const struct detection *detection)
{
    struct detection first = detection_of_burst(detection->burst);
    first.clock_behind_s = detection->clock_behind_s;
    return holds(&review->entry->incident, detection, review->rules) ||
           holds(&review->entry->incident, &first, review->rules);
}

/* Three bursts can be fitted anywhere, and were never told as more than that. */
static bool bears_out_pass(const struct doppler *pass, const struct doppler *told, double near_km)
{
    struct position told_a = doppler_side(told, 0);
    return doppler_same_event(pass, told) && pass->other_clock_count == told->other_clock_count &&
           ((!doppler_is_checked(told) && pass->bursts_used > told->bursts_used) ||
            position_is_near(told_a, doppler_side(pass, 0), near_km) ||
            position_is_near(told_a, doppler_side(pass, 1), near_km));
}

/* A window that has lost some bursts may no longer overlap the part of it that was told. */
static bool bears_out_doa(const struct doa_position *doa, const struct doa_position *told,
                          double near_km)
{
    return llabs(doa->last_burst - told->last_burst) < EVENT_GAP &&
           (position_is_near(doa_side(told, 0), doa_side(doa, 0), near_km) ||
            position_is_near(doa_side(told, 0), doa_side(doa, 1), near_km) ||
            position_is_near(doa_side(told, 1), doa_side(doa, 0), near_km));
}

static void clear_doubts(struct incident_review *review, const struct detection *detection)
{
    const struct incident_rules *rules = review->rules;
    struct position encoded = position_encoded(&detection->burst->message, 0);
    for (size_t i = 0; i < review->standing->count; i++) {
        const struct positions *told = &review->standing->items[i].positions;
        struct doubts *doubts = &review->doubts[i];
        if (doubts->encoded && encoded.known)
            doubts->encoded = encoded.lat_deg != told->encoded.lat_deg ||
                              encoded.lon_deg != told->encoded.lon_deg;
        if (doubts->doppler && detection->doppler.known)
            doubts->doppler =
                !bears_out_pass(&detection->doppler, &told->doppler, rules->update_km);
        if (doubts->doa && detection->doa.known)
            doubts->doa = !bears_out_doa(&detection->doa, &told->doa, rules->update_km);
        if (doubts->reference)
            doubts->reference =
                !position_is_near(review->fresh.reference, told->reference, rules->match_km);
    }
}

static void add_detection(struct incident_review *review, const struct detection *detection)
{
    struct incident *fresh = &review->fresh;
    if (fresh->alerts == 0 || !burst_is_dated_ahead(detection->burst) ||
        burst_is_dated_ahead(&review->latest))
        review->latest = *detection->burst;
    struct position encoded = fresh->encoded, other_encoded = fresh->other_encoded;
    *fresh = rules_apply(fresh, detection, review->rules).incident;
    if (fresh->end == END_CANCELLATION) {
        review->was_cancelled = true;
        review->cancelled_at = fresh->ended_at;
        fresh->end = END_NONE;
    } else if (fresh->cancellations.count == 0) {
        review->cancelled_at = UTC_UNKNOWN;
    }
    if (detection->doppler.known || detection->doa.known ||
        !position_is_same(encoded, fresh->encoded) ||
        !position_is_same(other_encoded, fresh->other_encoded))
        clear_doubts(review, detection);
}

void review_add(struct incident_review *review, const struct detection_list *detections)
{
    for (const struct detection *one = detections->items; one < LIST_END(detections); one++) {
        bool cancels_nothing = review->fresh.alerts == 0 && one->burst->message.cancellation;
        if (!cancels_nothing && belongs(review, one))
            add_detection(review, one);
    }
}

/* The fresh incident, with the old one's identity, end and record of what was told. */
static struct incident reviewed_incident(const struct incident_review *review)
{
    const struct incident *old = &review->entry->incident;
    struct incident fresh = review->fresh;
    if (fresh.alerts == 0)
        fresh = (struct incident){.message = old->message,
                                  .first_detection = old->first_detection,
                                  .last_detection = old->last_detection,
                                  .end = END_WITHDRAWAL,
                                  .cancellations.last_distress = UTC_UNKNOWN};
    else if (old->end != END_CANCELLATION || review->was_cancelled)
        fresh.end = old->end;
    if (fresh.end != END_NONE && fresh.last_detection > old->last_detection)
        fresh.last_detection = old->last_detection;
    fresh.id = old->id;
    fresh.alerts = old->alerts;
    fresh.told = old->told;
    fresh.least_told_radius_km = old->least_told_radius_km;
    fresh.rotating_fields = old->rotating_fields;
    fresh.ended_at = old->ended_at;
    fresh.closed_at = old->closed_at;
    return fresh;
}

static bool has_left(struct position told, struct position held, struct position fresh,
                     double near_km)
{
    return told.known && !position_is_near(fresh, told, near_km) && !position_is_same(fresh, held);
}

/* An older alert need only have been true at its time. The newest must be true now. */
static bool is_outdated(const struct alert *newest, const struct incident *old,
                        const struct incident *fresh, double near_km)
{
    bool conflict = fresh->state == INCIDENT_CONFLICT;
    return has_left(newest->positions.reference, old->reference, fresh->reference, near_km) ||
           has_left(newest->positions.encoded, old->encoded, fresh->encoded, near_km) ||
           (conflict != (old->state == INCIDENT_CONFLICT) &&
            conflict != (newest->state == INCIDENT_CONFLICT));
}

/* Lists the alerts that are untrue, and returns why. */
static enum alert_reason find_untrue(const struct incident_review *review,
                                     const struct incident *fresh,
                                     struct alert_correction *correction)
{
    const struct incident *old = &review->entry->incident;
    bool false_cancellation = false;
    for (size_t i = 0; i < review->standing->count; i++) {
        const struct alert *alert = &review->standing->items[i];
        struct doubts doubts = review->doubts[i];
        doubts.cancellation &= !review->was_cancelled;
        false_cancellation |= doubts.cancellation;
        bool is_newest = i + 1 == review->standing->count;
        if (fresh->end == END_WITHDRAWAL || doubts.cancellation || doubts.reference ||
            doubts.encoded || doubts.doppler || doubts.doa ||
            (is_newest && is_outdated(alert, old, fresh, review->rules->update_km)))
            *LIST_APPEND(&correction->untrue) = alert->id;
    }
    if (correction->untrue.count == 0)
        return NO_ALERT;
    if (fresh->end == END_WITHDRAWAL)
        return BURSTS_WITHDRAWN;
    if (false_cancellation)
        return CANCELLATION_WITHDRAWN;
    bool in_doubt = incident_positions(fresh).doppler.other_clock_count > 0;
    return in_doubt && old->told.doppler.other_clock_count == 0 ? CLOCKS_DIFFER
                                                                : POSITION_CORRECTED;
}

/* What a correction has brought to light, since the detections themselves now count as repeats. */
static enum alert_reason news_of(const struct incident_review *review, struct incident *incident,
                                 bool corrected)
{
    if (incident->end != END_NONE)
        return NO_ALERT;
    if (review->cancelled_at != UTC_UNKNOWN) {
        incident->end = END_CANCELLATION;
        incident->ended_at = review->cancelled_at;
        return CANCELLED;
    }
    if (incident->state == INCIDENT_CONFIRMED && !incident->told.reference.known)
        return POSITIONS_MATCH;
    bool first = incident->state != INCIDENT_UNLOCATED && !positions_best(&incident->told).known;
    return first && !corrected ? FIRST_POSITION : NO_ALERT;
}

struct alert_correction review_end(struct incident_review *review, struct history *history,
                                   utc_t now)
{
    struct history_entry *entry = review->entry;
    struct incident fresh = reviewed_incident(review);
    struct alert_correction correction = {0};
    enum alert_reason reason = find_untrue(review, &fresh, &correction);
    free(review->doubts);
    bool reopened = fresh.end == END_NONE && entry->incident.end != END_NONE;
    entry->incident = fresh;
    entry->changed = true;
    if (reopened)
        entry = history_rejoin(history, entry, review->rules);

    struct incident *incident = &entry->incident;
    if (fresh.end == END_WITHDRAWAL) {
        review->latest = burst_unknown();
        review->latest.time = fresh.last_detection;
        review->latest.message = fresh.message;
    }
    struct detection latest = detection_of_burst(&review->latest);
    enum alert_reason news = news_of(review, incident, reason != NO_ALERT);
    if (reason != NO_ALERT) {
        incident->least_told_radius_km = 0;
        correction.alert = rules_raise(incident, &latest, reason);
        correction.alert.incident_id = incident->id;
        correction.alert.time = now;
        correction.alert.corrects = correction.untrue.items[correction.untrue.count - 1];
    }
    if (news != NO_ALERT)
        *LIST_APPEND(&entry->alerts) = rules_raise(incident, &latest, news);
    return correction;
}
