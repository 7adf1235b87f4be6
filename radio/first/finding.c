#include "radio/first/finding.h"

#include <string.h>

/* A slice of the spectrogram sees a burst this long before it starts. */
#define SMEAR_S 0.07

/* Two readings of one burst agree at least this well. */
#define SAME_TIME_S 0.006
#define SAME_OFFSET_HZ 30.0

struct finding finding_none(void)
{
    return (struct finding){.offset_hz = NAN, .sweep_hz_per_s = NAN, .cn0_dbhz = NAN, .power = NAN};
}

void finding_keep_better(struct finding *best, struct finding other)
{
    if (decision_is_better(&other.decision, &best->decision))
        *best = other;
}

double finding_start_s(const struct finding *finding)
{
    return finding->clock.first_bit_s - FRAME_PREAMBLE_S;
}

double finding_end_s(const struct finding *finding)
{
    return bit_clock_time(&finding->clock, (double)finding->decision.bits_sent);
}

double finding_middle_s(const struct finding *finding)
{
    return (finding_start_s(finding) + finding_end_s(finding)) / 2;
}

static bool is_same_burst(const struct finding *a, const struct finding *b)
{
    double apart_s = fabs(a->clock.first_bit_s - b->clock.first_bit_s);
    if (apart_s < FRAME_PREAMBLE_S && !(fabs(a->offset_hz - b->offset_hz) > SAME_OFFSET_HZ))
        return true;
    /* A weak copy has wrong bits, while two messages differ in 7 of these at the least. */
    int differing = 0;
    for (size_t i = FRAME_SYNC_BITS; i < FRAME_FIRST_FIELD_END; i++)
        differing += a->decision.frame.bits[i] != b->decision.frame.bits[i];
    return apart_s < SAME_TIME_S && differing < 7;
}

static void remove_item(struct finding_list *list, size_t index)
{
    list->count--;
    memmove(list->items + index, list->items + index + 1,
            (list->count - index) * sizeof list->items[0]);
}

bool finding_list_add(struct finding_list *list, const struct finding *finding)
{
    if (finding->decision.grade == DECISION_NO_SYNC)
        return false;
    for (size_t i = list->count; i-- > 0;) {
        if (!is_same_burst(list->items + i, finding))
            continue;
        if (decision_is_reportable(&list->items[i].decision))
            return false;
        remove_item(list, i);
    }
    if (list->count == FINDING_LIMIT)
        remove_item(list, 0);
    list->items[list->count++] = *finding;
    return decision_is_reportable(&finding->decision);
}

size_t finding_list_expire(struct finding_list *list, double time_s)
{
    size_t doubtful = 0;
    for (size_t i = list->count; i-- > 0;)
        if (finding_end_s(list->items + i) < time_s) {
            doubtful += !decision_is_reportable(&list->items[i].decision);
            remove_item(list, i);
        }
    return doubtful;
}

/* The most that the modulation puts into one bin, as a share of the carrier's power: the lines of
 * a run of equal bits, which fall with the square of the distance. */
static double sideband_share(double distance_hz)
{
    if (distance_hz < FRAME_BIT_RATE / 2)
        return 4;
    return 0.25 * (FRAME_BIT_RATE / distance_hz) * (FRAME_BIT_RATE / distance_hz);
}

bool finding_list_explains(const struct finding_list *list, double time_s, double offset_hz,
                           double power)
{
    for (size_t i = 0; i < list->count; i++) {
        const struct finding *known = list->items + i;
        if (decision_is_reportable(&known->decision) && time_s > finding_start_s(known) - SMEAR_S &&
            time_s < finding_end_s(known) &&
            !(power > known->power * sideband_share(fabs(offset_hz - known->offset_hz))))
            return true;
    }
    return false;
}
