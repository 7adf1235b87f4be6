#include "mcc/detection.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "mcc/matching.h"

struct detection detection_of_burst(const struct burst *burst)
{
    /* At a satellite, the frequency has the Doppler shift in it. */
    return (struct detection){.burst = burst,
                              .stored_at = burst->stored_at,
                              .clock_ahead_s = burst->clock_ahead_s,
                              .carrier_hz =
                                  burst->path == BURST_PATH_DIRECT ? burst->frequency_hz : NAN};
}

utc_t detection_date(const struct detection *detection)
{
    if (detection->doa.known)
        return detection->doa.last_burst;
    return detection->doppler.known ? detection->doppler.last_burst : detection->burst->time;
}

utc_t detection_time(const struct detection *detection)
{
    return detection_date(detection) - clock_lead(detection->clock_ahead_s);
}

utc_t detection_order(const struct detection *detection)
{
    /* A microsecond for each second of the lead keeps the order of what came together. */
    utc_t time = detection_date(detection), came = detection->stored_at;
    bool ahead = came > 0 && time > came && time - came <= CLOCKS_DIFFER_AT_MOST;
    return ahead ? came + (time - came) / UTC_SECOND : time;
}

static bool can_alert(const struct message *message)
{
    return !message->self_test && message->use != BEACON_SYSTEM;
}

uint32_t detection_satellite(const struct detection *detection)
{
    if (detection->burst->norad)
        return detection->burst->norad;
    return detection->doppler.known ? detection->doppler.norad : detection->doa.satellites[0];
}

static bool is_of_solution(const struct burst *burst, const struct solution *solution)
{
    if (burst->time > solution->last_burst ||
        burst->time < solution->first_burst - SAME_BURST_WITHIN)
        return false;
    for (size_t i = 0; solution->doa && i < solution->doa->count; i++)
        if (solution->doa->satellites[i].norad == burst->norad)
            return true;
    /* The solver finds the satellite of a downlink's record, which may be stored without one. */
    return burst->path == BURST_PATH_DOWNLINK ? !burst->norad || burst->norad == solution->norad
                                              : !solution->doa && burst->norad == solution->norad;
}

static bool stands_before(const struct burst *one, const struct burst *other)
{
    if (one->message.valid != other->message.valid)
        return one->message.valid;
    if ((one->clock_ahead_s > 0) != (other->clock_ahead_s > 0))
        return other->clock_ahead_s > 0;
    return one->time < other->time;
}

/* The event's first burst, with a valid message and by a sound clock if it has such. */
static const struct burst *first_of_event(const struct burst_list *bursts,
                                          const struct solution *solution)
{
    const struct burst *first = NULL;
    for (size_t i = 0; i < bursts->count; i++) {
        const struct burst *burst = &bursts->items[i];
        if (!is_of_solution(burst, solution) || !can_alert(&burst->message))
            continue;
        if (!first || stands_before(burst, first))
            first = burst;
    }
    return first;
}

static utc_t latest_arrival(const struct burst_list *bursts, const struct solution *solution)
{
    utc_t latest = 0;
    for (size_t i = 0; i < bursts->count; i++) {
        const struct burst *burst = &bursts->items[i];
        if (is_of_solution(burst, solution) && burst->stored_at > latest)
            latest = burst->stored_at;
    }
    return latest;
}

/* How much later the clock of `other` is. NaN unless it is the same pass by another clock. */
static double other_clock_s(const struct solution *solution, const struct solution *other)
{
    if (other->norad != solution->norad || !clocks_are_unsettled(other->clocks) ||
        other->clocks->rank == solution->clocks->rank)
        return NAN;
    for (size_t i = 0; i < solution->clocks->count; i++) {
        const struct source_clock *source = &solution->clocks->sources[i];
        double later_s = source->offset_s - clocks_offset_of(other->clocks, source->source);
        if (!isnan(later_s) && llabs(utc_add_seconds(solution->first_burst, later_s) -
                                     other->first_burst) < SAME_PASS_WITHIN)
            return later_s;
    }
    return NAN;
}

static void share_probability(struct location *location, size_t clock_count)
{
    location->a.probability /= (double)clock_count;
    location->b.probability /= (double)clock_count;
}

/* Gives a pass the places by its other clocks. False when an earlier clock has a place, since the
 * earliest stands for them all. */
static bool add_other_clocks(struct doppler *pass, const struct solution *solution,
                             const struct solution_list *solutions)
{
    for (const struct solution *other = solutions->items; other < LIST_END(solutions); other++) {
        double later_s = other->quality == QUALITY_NONE ? NAN : other_clock_s(solution, other);
        if (later_s < 0)
            return false;
        if (later_s > 0 && pass->other_clock_count < OTHER_CLOCKS_KEPT)
            pass->other_clocks[pass->other_clock_count++] =
                (struct other_clock){later_s, other->location};
    }
    share_probability(&pass->location, pass->other_clock_count + 1);
    for (size_t i = 0; i < pass->other_clock_count; i++)
        share_probability(&pass->other_clocks[i].location, pass->other_clock_count + 1);
    return true;
}

/* A solution stands at the start of its event, so that a pass that comes whole raises one initial
 * alert, with its positions. It follows an encoded position, which it may then confirm. */
static int rank(const struct detection *detection)
{
    if (detection->doppler.known || detection->doa.known)
        return 1;
    return detection->burst->message.has_position ? 0 : 2;
}

static int by_time(const void *left, const void *right)
{
    const struct detection *one = left, *other = right;
    if (one->burst->time != other->burst->time)
        return one->burst->time < other->burst->time ? -1 : 1;
    if (rank(one) != rank(other))
        return rank(one) - rank(other);
    return (one->burst > other->burst) - (one->burst < other->burst);
}

/* Whether it is timed by another clock than that of its burst's source. */
static bool is_corrected(const struct detection *detection)
{
    const struct clocks *clocks = detection->solution ? detection->solution->clocks : NULL;
    return fabs(clocks_offset_of(clocks, detection->burst->source)) > CLOCKS_AGREE_WITHIN_S;
}

void detections_find(const struct burst_list *bursts, const struct solution_list *solutions,
                     struct detection_list *detections)
{
    for (size_t i = 0; i < bursts->count; i++) {
        const struct burst *burst = &bursts->items[i];
        if (burst->message.valid && can_alert(&burst->message))
            *LIST_APPEND(detections) = detection_of_burst(burst);
    }
    for (size_t i = 0; i < solutions->count; i++) {
        const struct solution *solution = &solutions->items[i];
        const struct burst *first = first_of_event(bursts, solution);
        if (!first || solution->quality == QUALITY_NONE)
            continue;
        struct detection detection = {.burst = first,
                                      .doppler = doppler_of(solution),
                                      .doa = doa_position_of(solution),
                                      .carrier_hz = solution->carrier_hz,
                                      .stored_at = latest_arrival(bursts, solution),
                                      .solution = solution};
        if (!is_corrected(&detection))
            detection.clock_ahead_s = first->clock_ahead_s;
        if (clocks_are_unsettled(solution->clocks) &&
            !add_other_clocks(&detection.doppler, solution, solutions))
            continue;
        /* An ELT(DT) is in flight, and only its encoded position counts. */
        const struct message *message = &detection.burst->message;
        if (!message->elt_dt && (message->valid || doppler_is_checked(&detection.doppler)))
            *LIST_APPEND(detections) = detection;
    }
    if (detections->count > 0)
        qsort(detections->items, detections->count, sizeof *detections->items, by_time);
}

void detections_note_behind(struct detection_list *detections, const char *source, double behind_s)
{
    for (struct detection *one = detections->items; one < LIST_END(detections); one++)
        if (strcmp(one->burst->source, source) == 0 && !is_corrected(one))
            one->clock_behind_s = behind_s;
}
