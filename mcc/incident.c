#include "mcc/incident.h"

#include <string.h>

#include "base/memory.h"
#include "doppler/reported_fix.h"

const char *const incident_state_names[] = {
    [INCIDENT_UNLOCATED] = "unlocated",
    [INCIDENT_UNRESOLVED] = "unresolved",
    [INCIDENT_CONFIRMED] = "confirmed",
    [INCIDENT_CONFLICT] = "conflict",
    NULL,
};

const char *const incident_end_names[] = {
    [END_NONE] = "",
    [END_SILENCE] = "silence",
    [END_CANCELLATION] = "cancellation",
    [END_OPERATOR] = "operator",
    [END_MERGE] = "merge",
    [END_WITHDRAWAL] = "withdrawal",
    NULL,
};

struct incident_rules incident_default_rules(void)
{
    /* A station that has one satellite's passes can go twelve hours without any. */
    return (struct incident_rules){.match_km = MCC_MATCH_KM,
                                   .update_km = 3,
                                   .silence = 18 * UTC_HOUR,
                                   .cancellation_messages = 3};
}

bool incident_is_test(const struct incident *incident)
{
    return incident->message.use == BEACON_TEST;
}

/* A marginal window does not displace a nominal one that came just before it. */
static struct doa_position current_doa(const struct doa_position *doas, size_t count)
{
    const struct doa_position *latest = &doas[count - 1];
    if (count == 1 || latest->nominal)
        return *latest;
    const struct doa_position *before = &doas[count - 2];
    bool recent = latest->last_burst - before->last_burst < EVENT_GAP;
    return before->nominal && recent ? *before : *latest;
}

struct positions incident_positions(const struct incident *incident)
{
    struct positions positions = {.reference = incident->reference, .encoded = incident->encoded};
    if (incident->pass_count > 0)
        positions.doppler = incident->passes[incident->pass_count - 1];
    if (incident->doa_count > 0)
        positions.doa = current_doa(incident->doas, incident->doa_count);
    return positions;
}

void incident_close(struct incident *incident, utc_t now, utc_t silence)
{
    /* Another station's copy of the last burst may be dated later, but by under a period. */
    const utc_t copy_within = 23 * UTC_SECOND;
    if (incident->end != END_NONE)
        return;
    bool live = now >= incident->first_detection - CLOCKS_DIFFER_AT_MOST &&
                now <= incident->last_detection + silence;
    incident->end = END_OPERATOR;
    incident->closed_at = now;
    incident->ended_at = live ? now : incident->last_detection + copy_within;
}

void incident_note_located(struct incident *incident)
{
    if (incident->state == INCIDENT_UNLOCATED &&
        (incident->encoded.known || incident->pass_count > 0 || incident->doa_count > 0))
        incident->state = INCIDENT_UNRESOLVED;
}

utc_t incident_last_date(const struct incident *incident)
{
    return incident->last_detection + clock_lead(incident->clock_ahead_s);
}

void incident_extend(struct incident *incident, utc_t time)
{
    if (time < incident->first_detection)
        incident->first_detection = time;
    if (time > incident->last_detection)
        incident->last_detection = time;
}

/* Ties are broken by the place, so that the order of arrival has no say. */
static bool is_newer(struct position one, struct position other)
{
    if (one.time != other.time)
        return one.time > other.time;
    if (one.error_km != other.error_km)
        return one.error_km < other.error_km;
    return one.lat_deg != other.lat_deg ? one.lat_deg > other.lat_deg : one.lon_deg > other.lon_deg;
}

static bool is_finer(struct position one, struct position other)
{
    return one.error_km != other.error_km ? one.error_km < other.error_km : is_newer(one, other);
}

void incident_keep_encoded(struct incident *incident, struct position encoded)
{
    if (!encoded.known)
        return;
    const struct position held[] = {incident->encoded, incident->other_encoded};
    struct position newest = encoded, finest = encoded;
    for (size_t i = 0; i < COUNT_OF(held); i++) {
        if (held[i].known && is_newer(held[i], newest))
            newest = held[i];
        if (held[i].known && is_finer(held[i], finest))
            finest = held[i];
    }
    bool refines = finest.error_km < newest.error_km && position_is_near(finest, newest, 0);
    incident->encoded = refines ? finest : newest;
    incident->other_encoded = refines ? newest : finest;
}

struct doppler incident_take_pass(struct incident *incident, const struct doppler *pass)
{
    /* Late bursts can join two events into one, so there may be several. */
    struct doppler taken = {0};
    size_t kept = 0;
    for (size_t i = 0; i < incident->pass_count; i++) {
        const struct doppler *old = &incident->passes[i];
        if (!doppler_same_event(old, pass))
            incident->passes[kept++] = *old;
        else if (old->bursts_used > taken.bursts_used)
            taken = *old;
    }
    incident->pass_count = kept;
    return taken;
}

static bool is_later_pass(const struct doppler *one, const struct doppler *other)
{
    return one->last_burst != other->last_burst ? one->last_burst > other->last_burst
                                                : one->norad > other->norad;
}

void incident_keep_pass(struct incident *incident, const struct doppler *pass)
{
    struct doppler *passes = incident->passes;
    if (incident->pass_count == INCIDENT_MAX_PASSES) {
        if (pass->last_burst <= passes[0].last_burst)
            return;
        memmove(passes, passes + 1, --incident->pass_count * sizeof *passes);
    }
    size_t place = incident->pass_count++;
    for (; place > 0 && is_later_pass(&passes[place - 1], pass); place--)
        passes[place] = passes[place - 1];
    passes[place] = *pass;
}

struct doa_position incident_take_doa(struct incident *incident, const struct doa_position *doa)
{
    struct doa_position taken = {0};
    size_t kept = 0;
    for (size_t i = 0; i < incident->doa_count; i++) {
        if (doa_same_window(&incident->doas[i], doa))
            taken = incident->doas[i];
        else
            incident->doas[kept++] = incident->doas[i];
    }
    incident->doa_count = kept;
    return taken;
}

void incident_keep_doa(struct incident *incident, const struct doa_position *doa)
{
    struct doa_position *doas = incident->doas;
    if (incident->doa_count == INCIDENT_MAX_DOAS) {
        if (doa->last_burst <= doas[0].last_burst)
            return;
        memmove(doas, doas + 1, --incident->doa_count * sizeof *doas);
    }
    size_t place = incident->doa_count++;
    for (; place > 0 && doas[place - 1].last_burst > doa->last_burst; place--)
        doas[place] = doas[place - 1];
    doas[place] = *doa;
}
