#include "radio/first/decoded_burst.h"

#include <string.h>

/* A slice of the spectrogram sees a burst this long before it starts. */
#define SMEAR_S 0.07

/* Two readings of one burst agree at least this well. */
#define SAME_TIME_S 0.006
#define SAME_OFFSET_HZ 30.0

/* A run of equal bits has lines a bit rate from the carrier, and further ones that fall with the
 * square of the distance. Both are shares of the carrier's power in one bin, with a margin. */
#define LINE_SHARE 0.25
#define CARRIER_SHARE 4.0

/* What cancelling leaves in one bin, of a beacon with the greatest asymmetry or some hum. */
#define RESIDUE_SHARE 0.003

enum {
    FIRST_FIELD_DISTANCE = 7 /* the fewest bits in which two codewords differ */
};

struct decoded_burst decoded_none(void)
{
    return (struct decoded_burst){
        .offset_hz = NAN, .sweep_hz_per_s = NAN, .cn0_dbhz = NAN, .power = NAN};
}

struct decoded_burst decoded_from_copy(const struct burst_copy *copy,
                                       const struct decision *decision)
{
    struct decoded_burst decoded = {
        .decision = *decision,
        .clock = copy->clock,
        .sweep_hz_per_s = copy->carrier.sweep_hz_per_s,
        .cn0_dbhz = 10 * log10(copy_cn0_hz(copy)),
        .power = copy->amplitude * copy->amplitude,
    };
    decoded.offset_hz = carrier_offset_at(&copy->carrier, decoded_middle_s(&decoded));
    return decoded;
}

void decoded_keep_better(struct decoded_burst *best, struct decoded_burst other)
{
    if (decision_is_better(&other.decision, &best->decision))
        *best = other;
}

double decoded_start_s(const struct decoded_burst *decoded)
{
    return decoded->clock.first_bit_s - FRAME_PREAMBLE_S;
}

double decoded_end_s(const struct decoded_burst *decoded)
{
    return bit_clock_time(&decoded->clock, (double)decoded->decision.bits_sent);
}

double decoded_middle_s(const struct decoded_burst *decoded)
{
    return (decoded_start_s(decoded) + decoded_end_s(decoded)) / 2;
}

struct reception decoded_reception(const struct decoded_burst *decoded)
{
    struct reception reception = {.burst = burst_unknown(), .frame = decoded->decision.frame};
    /* Exchanging I and Q mirrors the spectrum, and the phase with it. */
    reception.swapped = !isnan(decoded->offset_hz) && decoded->clock.polarity < 0;
    reception.sweep_hz_per_s = decoded->clock.polarity * decoded->sweep_hz_per_s;

    struct burst *burst = &reception.burst;
    struct frame reported = decision_reported_frame(&decoded->decision);
    message_decode(frame_to_hex(&reported).text, &burst->message);
    if (decision_doubts_short_end(&decoded->decision))
        message_doubt_end(&burst->message);
    burst->upstream_errors[0] = decoded->decision.corrected[0];
    if (reported.count == FRAME_LONG_BITS)
        burst->upstream_errors[1] = decoded->decision.corrected[1];
    burst->offset_s = decoded_middle_s(decoded);
    burst->offset_hz = decoded->clock.polarity * decoded->offset_hz;
    burst->cn0_dbhz = decoded->cn0_dbhz;
    burst->signal.bit_rate = decoded->clock.bit_rate;
    return reception;
}

bool decoded_is_same_burst(const struct decoded_burst *a, const struct decoded_burst *b)
{
    int differing = 0;
    for (size_t i = FRAME_SYNC_BITS; i < FRAME_FIRST_FIELD_END; i++)
        differing += a->decision.frame.bits[i] != b->decision.frame.bits[i];
    bool same_message = differing < FIRST_FIELD_DISTANCE;
    if (!same_message && a->fits_model && b->fits_model && decision_has_id(&a->decision) &&
        decision_has_id(&b->decision))
        return false;
    double apart_s = fabs(a->clock.first_bit_s - b->clock.first_bit_s);
    bool same_carrier = !(fabs(a->offset_hz - b->offset_hz) > SAME_OFFSET_HZ);
    return (same_carrier && apart_s < FRAME_PREAMBLE_S) || (same_message && apart_s < SAME_TIME_S);
}

static void remove_item(struct decoded_list *list, size_t index)
{
    list->count--;
    memmove(list->items + index, list->items + index + 1,
            (list->count - index) * sizeof list->items[0]);
}

bool decoded_list_add(struct decoded_list *list, const struct decoded_burst *decoded)
{
    if (decoded->decision.grade == DECISION_NO_SYNC)
        return false;
    for (size_t i = list->count; i-- > 0;) {
        if (!decoded_is_same_burst(list->items + i, decoded))
            continue;
        if (decision_is_reportable(&list->items[i].decision))
            return false;
        remove_item(list, i);
    }
    if (list->count == DECODED_LIST_LIMIT)
        remove_item(list, 0);
    list->items[list->count++] = *decoded;
    return decision_is_reportable(&decoded->decision);
}

size_t decoded_list_expire(struct decoded_list *list, double time_s)
{
    size_t doubtful = 0;
    for (size_t i = list->count; i-- > 0;)
        if (decoded_end_s(list->items + i) < time_s) {
            doubtful += !decision_is_reportable(&list->items[i].decision);
            remove_item(list, i);
        }
    return doubtful;
}

/* The most that a burst has left in one bin. */
static double power_at(const struct decoded_burst *decoded, double offset_hz)
{
    double distance_hz = fabs(offset_hz - decoded->offset_hz);
    if (decoded->fits_model && distance_hz < DECODED_UNCOVERED_HZ)
        return RESIDUE_SHARE * decoded->power;
    if (distance_hz < FRAME_BIT_RATE / 2)
        return CARRIER_SHARE * decoded->power;
    return LINE_SHARE * pow(FRAME_BIT_RATE / distance_hz, 2) * decoded->power;
}

bool decoded_list_explains(const struct decoded_list *list, double time_s, double offset_hz,
                           double power)
{
    for (size_t i = 0; i < list->count; i++) {
        const struct decoded_burst *known = list->items + i;
        if (decision_is_reportable(&known->decision) && time_s > decoded_start_s(known) - SMEAR_S &&
            time_s < decoded_end_s(known) && !(power > power_at(known, offset_hz)))
            return true;
    }
    return false;
}
