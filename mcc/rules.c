#include "mcc/rules.h"

#include <math.h>

#include "base/text.h"
#include "mcc/matching.h"

/* When the side that was told as B has become this likely, it is time to say so. */
static const double DECISIVE_PROBABILITY = 0.9;

/* So it is when the probability of A has risen this much on one pass (RCC Messages Manual, 2.1.1).
 */
static const double NOTABLE_RISE = 0.15;

/* A DOA position is told again after this long, or when its expected error has halved and fallen by
 * this much, for the first and the second generation. */
#define UNCONFIRMED_DOA_PERIOD (5 * UTC_MINUTE)
#define CONFLICTING_DOA_PERIOD (10 * UTC_MINUTE)
#define CONFIRMED_DOA_PERIOD (15 * UTC_MINUTE)
static const double BETTER_DOA_BY_KM[2] = {3.7, 3.5};

/* Takes the reference that a match gives. */
static enum alert_reason accept_match(struct incident *incident, struct position reference,
                                      bool is_new_match, const struct incident_rules *rules)
{
    struct position told = incident->told.reference;
    bool was_conflict = incident->state == INCIDENT_CONFLICT;
    double moved_km = told.known ? position_distance_km(told, reference) : 0;
    incident->reference = reference;
    if (!told.known || is_new_match || moved_km > rules->match_km)
        incident->state = INCIDENT_CONFIRMED;

    if (!told.known)
        return POSITIONS_MATCH;
    if (moved_km > rules->match_km)
        return REFERENCE_REPLACED;
    if (was_conflict && is_new_match)
        return CONFLICT_RESOLVED;
    bool moved =
        moved_km >= rules->update_km && moved_km > position_joint_error_km(told, reference);
    return moved ? REFERENCE_MOVED : NO_ALERT;
}

static enum alert_reason accept_conflict(struct incident *incident)
{
    incident->state = INCIDENT_CONFLICT;
    return POSITIONS_DIFFER;
}

/* Whether a solution that decides nothing is still worth an alert. */
static enum alert_reason doppler_news(const struct positions *told, const struct doppler *pass,
                                      const struct incident_rules *rules)
{
    struct reported_position evidence = reported_position_of_doppler(pass, rules);
    if (!positions_best(told).known) {
        /* A rough position is better than none, once waiting will not improve it much. */
        bool past_tca = doppler_is_checked(pass) && pass->tca <= pass->last_burst;
        return evidence.side_count > 0 || past_tca ? FIRST_POSITION : NO_ALERT;
    }
    if (!evidence.firm || told->reference.known)
        return NO_ALERT;
    bool was_firm = reported_position_of_doppler(&told->doppler, rules).firm;
    if (!doppler_same_event(&told->doppler, pass))
        return was_firm ? NO_ALERT : BETTER_POSITION;

    struct position a = evidence.sides[0], told_a = doppler_side(&told->doppler, 0);
    double from_a_km = position_distance_km(a, told_a);
    double moved_km = fmin(from_a_km, position_distance_km(a, doppler_side(&told->doppler, 1)));
    double by_its_clock = pass->location.a.probability * (double)(pass->other_clock_count + 1);
    bool changed_sides =
        from_a_km > moved_km && from_a_km > rules->match_km && by_its_clock >= DECISIVE_PROBABILITY;
    double news_km = was_firm ? rules->match_km : fmin(told_a.error_km, rules->match_km);
    if (changed_sides || moved_km > fmax(news_km, rules->update_km))
        return BETTER_POSITION;
    /* While a pass is in progress the probability always rises, which is no news. */
    bool likelier =
        doppler_is_full(&told->doppler) && from_a_km == moved_km &&
        pass->location.a.probability >= told->doppler.location.a.probability + NOTABLE_RISE;
    return likelier ? LIKELIER_A : NO_ALERT;
}

static bool same_solution(const struct doppler *one, const struct doppler *other)
{
    return one->known && one->bursts_used == other->bursts_used &&
           one->location.a.lat_deg == other->location.a.lat_deg &&
           one->location.a.lon_deg == other->location.a.lon_deg;
}

/* A pass in progress can be in conflict, then too rough to say, and then in conflict again. */
static bool conflict_was_told(const struct incident *incident, const struct doppler *pass)
{
    return incident->state == INCIDENT_CONFLICT &&
           doppler_same_event(&incident->told.doppler, pass);
}

/* The incident must not hold the event. `earlier` is its last solution, if it had one. */
static enum alert_reason judge_pass(struct incident *incident, const struct doppler *pass,
                                    const struct doppler *earlier,
                                    const struct incident_rules *rules)
{
    struct reported_position evidence = reported_position_of_doppler(pass, rules);
    struct reported_position old_evidence = reported_position_of_doppler(earlier, rules);
    struct match match = matching_find(incident, &evidence, rules);
    bool is_new = match.relation != matching_find(incident, &old_evidence, rules).relation;

    switch (match.relation) {
    case RELATION_MATCH:
        return accept_match(incident, match.reference, is_new, rules);
    case RELATION_CONFLICT:
        return is_new && !conflict_was_told(incident, pass) ? accept_conflict(incident) : NO_ALERT;
    case RELATION_AMBIGUOUS:
        if (!is_new)
            return NO_ALERT;
        incident->state = INCIDENT_UNRESOLVED;
        return AMBIGUITY_STANDS;
    case RELATION_UNDECIDED:
        break;
    }
    return doppler_news(&incident->told, pass, rules);
}

static enum alert_reason apply_pass(struct incident *incident, const struct doppler *pass,
                                    const struct incident_rules *rules)
{
    /* It may have been judged before it was dropped, and cannot be told from a new one. */
    if (incident->pass_count == INCIDENT_MAX_PASSES &&
        pass->last_burst < incident->passes[0].last_burst)
        return NO_ALERT;
    struct doppler earlier = incident_take_pass(incident, pass);
    enum alert_reason reason =
        same_solution(&earlier, pass) ? NO_ALERT : judge_pass(incident, pass, &earlier, rules);
    incident_keep_pass(incident, pass);
    return reason;
}

/* Whether a DOA position that decides nothing is worth an alert (RCC Messages Manual, 3.2.3.9). */
static enum alert_reason doa_news(const struct incident *incident, const struct doa_position *doa)
{
    const struct positions *told = &incident->told;
    if (!told->doa.known)
        return positions_best(told).known ? NEWER_DOA : FIRST_POSITION;
    double gain_km = incident->least_told_radius_km - doa->radius_95_km;
    if (reported_position_of_doa(doa).side_count > 0 && gain_km >= doa->radius_95_km &&
        gain_km >= BETTER_DOA_BY_KM[incident->message.generation == 2])
        return BETTER_DOA;
    utc_t period = told->reference.known ? CONFIRMED_DOA_PERIOD : UNCONFIRMED_DOA_PERIOD;
    return doa->last_burst - told->doa.last_burst > period ? NEWER_DOA : NO_ALERT;
}

/* The incident must not hold the window. */
static enum alert_reason judge_doa(struct incident *incident, const struct doa_position *doa,
                                   const struct doa_position *earlier,
                                   const struct incident_rules *rules)
{
    struct reported_position evidence = reported_position_of_doa(doa);
    struct reported_position old_evidence = reported_position_of_doa(earlier);
    struct match match = matching_find(incident, &evidence, rules);
    bool is_new = match.relation != matching_find(incident, &old_evidence, rules).relation;
    if (match.relation == RELATION_CONFLICT) {
        bool due = !incident->told.doa.known ||
                   doa->last_burst - incident->told.doa.last_burst >= CONFLICTING_DOA_PERIOD;
        return due || (is_new && incident->state != INCIDENT_CONFLICT) ? accept_conflict(incident)
                                                                       : NO_ALERT;
    }
    enum alert_reason reason = match.relation == RELATION_MATCH
                                   ? accept_match(incident, match.reference, is_new, rules)
                                   : NO_ALERT;
    return reason != NO_ALERT ? reason : doa_news(incident, doa);
}

static enum alert_reason apply_doa(struct incident *incident, const struct doa_position *doa,
                                   const struct incident_rules *rules)
{
    if (incident->doa_count == INCIDENT_MAX_DOAS && doa->last_burst < incident->doas[0].last_burst)
        return NO_ALERT;
    struct doa_position earlier = incident_take_doa(incident, doa);
    bool same = earlier.known && earlier.last_burst == doa->last_burst &&
                earlier.location.a.lat_deg == doa->location.a.lat_deg;
    enum alert_reason reason = same ? NO_ALERT : judge_doa(incident, doa, &earlier, rules);
    incident_keep_doa(incident, doa);
    return reason;
}

/* How an encoded position differs from the one that was told. Two of them confirm nothing. */
static enum alert_reason encoded_news(struct position encoded, struct position told,
                                      const struct incident_rules *rules)
{
    double moved_km = position_distance_km(encoded, told);
    bool within_errors = moved_km <= position_joint_error_km(encoded, told);
    if (moved_km > rules->match_km && !within_errors)
        return POSITIONS_DIFFER;
    if (encoded.error_km < told.error_km && (within_errors || moved_km < rules->update_km))
        return ENCODED_REFINED;
    return moved_km >= rules->update_km ? ENCODED_MOVED : NO_ALERT;
}

static enum alert_reason judge_encoded(struct incident *incident,
                                       const struct incident_rules *rules)
{
    const struct positions *told = &incident->told;
    enum alert_reason news = positions_best(told).known ? ENCODED_REFINED : FIRST_POSITION;
    if (told->encoded.known)
        news = encoded_news(incident->encoded, told->encoded, rules);
    if (incident->message.elt_dt)
        return news == POSITIONS_DIFFER ? ENCODED_MOVED : news;

    struct reported_position evidence = reported_position_of(incident->encoded);
    struct match match = matching_find(incident, &evidence, rules);
    if (match.relation == RELATION_MATCH) {
        enum alert_reason reason = accept_match(incident, match.reference, news != NO_ALERT, rules);
        if (reason != NO_ALERT && reason != REFERENCE_MOVED)
            return reason;
    }
    if (news == POSITIONS_DIFFER || (match.relation == RELATION_CONFLICT && !told->encoded.known))
        return accept_conflict(incident);
    return news;
}

static enum alert_reason apply_encoded(struct incident *incident, struct position encoded,
                                       const struct incident_rules *rules)
{
    struct position held = incident->encoded;
    incident_keep_encoded(incident, encoded);
    return position_is_same(held, incident->encoded) ? NO_ALERT : judge_encoded(incident, rules);
}

static enum alert_reason apply(struct incident *incident, const struct detection *detection,
                               const struct incident_rules *rules)
{
    const struct burst *burst = detection->burst;
    if (detection->doppler.known)
        return apply_pass(incident, &detection->doppler, rules);
    if (detection->doa.known)
        return apply_doa(incident, &detection->doa, rules);
    utc_t order = detection_order(detection);
    if (burst->message.cancellation) {
        if (incident->end != END_NONE || !cancellations_add(&incident->cancellations, burst->time,
                                                            order, rules->cancellation_messages))
            return NO_ALERT;
        incident->end = END_CANCELLATION;
        incident->ended_at = order;
        return CANCELLED;
    }
    cancellations_void(&incident->cancellations, burst->time, order);
    enum alert_reason reason =
        apply_encoded(incident, position_encoded(&burst->message, order), rules);
    if (reason == NO_ALERT &&
        rotating_field_is_news(&incident->rotating_fields, &burst->message, order))
        return ROTATING_FIELD;
    return reason;
}

enum alert_reason rules_weigh(struct incident *incident, const struct incident_rules *rules)
{
    struct position held = incident->reference, newest = matching_newest_pair(incident, rules);
    /* When a beacon has moved on, an older pair does not pull the reference back. */
    bool is_past =
        held.known && newest.time < held.time && !position_is_near(newest, held, rules->update_km);
    if (!newest.known || is_past)
        return NO_ALERT;
    incident->reference = newest;
    return position_is_same(newest, held) ? NO_ALERT : accept_match(incident, newest, false, rules);
}

struct alert rules_raise(struct incident *incident, const struct detection *detection,
                         enum alert_reason reason)
{
    incident->alerts++;
    incident->told = incident_positions(incident);
    if (detection->doppler.known)
        incident->told.doppler = detection->doppler;
    if (detection->doa.known)
        incident->told.doa = detection->doa;
    double radius_km = incident->told.doa.radius_95_km;
    if (incident->told.doa.known &&
        !(incident->least_told_radius_km > 0 && incident->least_told_radius_km < radius_km))
        incident->least_told_radius_km = radius_km;
    struct detection alone = detection_of_burst(detection->burst);
    rotating_field_told(&incident->rotating_fields, &alone.burst->message, detection_order(&alone));
    utc_t dated = detection->doppler.known ? detection->doppler.tca : detection->burst->time;
    struct alert alert = {
        .reason = reason,
        .time = incident->last_detection,
        .state = incident->state,
        .positions = incident->told,
        .clock_ahead_s = incident->clock_ahead_s,
        .detected_at = dated - clock_lead(detection->clock_ahead_s),
        .path = detection->burst->path,
        .norad = detection_satellite(detection),
        .frequency_hz = detection->carrier_hz,
        .message = detection->burst->message,
    };
    string_copy(alert.source, sizeof alert.source, detection->burst->source);
    string_copy(alert.operator, sizeof alert.operator, incident->operator);
    return alert;
}

/* The start of a simulation can pass for a clock that is ahead, until the rest of it comes. */
static void note_clock(struct incident *incident, const struct detection *detection)
{
    const struct burst *burst = detection->burst;
    bool simulated = burst->clock_ahead_s == 0 && burst_is_dated_ahead(burst);
    incident->clock_ahead_s = simulated ? 0 : fmax(incident->clock_ahead_s, burst->clock_ahead_s);
}

struct ruling rules_apply(const struct incident *incident, const struct detection *detection,
                          const struct incident_rules *rules)
{
    struct ruling outcome = {.incident = *incident};
    struct incident *next = &outcome.incident;
    utc_t time = detection_time(detection);
    bool is_first = incident->alerts == 0;
    if (is_first) {
        next->message = detection->burst->message;
        next->first_detection = next->last_detection = time;
        next->cancellations.last_distress = UTC_UNKNOWN;
    }
    if (!message_is_reliable(&next->message) && message_is_reliable(&detection->burst->message))
        next->message = detection->burst->message;
    if (!*next->operator)
        message_take_operator(&detection->burst->message, next->operator);
    incident_extend(next, time);
    note_clock(next, detection);

    enum alert_reason reason = apply(next, detection, rules);
    bool of_position = detection->doppler.known || detection->doa.known ||
                       next->encoded.time != incident->encoded.time;
    if (next->reference.known && of_position) {
        enum alert_reason moved = rules_weigh(next, rules);
        reason = reason != NO_ALERT ? reason : moved;
    }
    if (is_first && reason != CANCELLED)
        reason = FIRST_DETECTION;
    incident_note_located(next);
    /* An incident that had ended keeps a late position, and tells nobody. */
    if (reason != NO_ALERT && incident->end == END_NONE)
        outcome.alert = rules_raise(next, detection, reason);
    return outcome;
}
