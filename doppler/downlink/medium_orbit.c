/* Copies can agree by chance: three of three about once in twenty bursts when the station's place
 * is wrong, and five of eight as often. So a burst is settled by four or more that are three
 * quarters of its copies, or by six. Any other rests on the beacon's bursts of the same minutes. */

#include "doppler/downlink/medium_orbit.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/downlink/assignment.h"

/* The paths through medium orbits differ by less. */
#define ONE_BURST (UTC_SECOND / 10)

#define NEIGHBOUR_WITHIN (5 * UTC_MINUTE)

/* Places from three copies agree this well. */
#define SAME_PLACE_M 100e3

/* C/S T.012 has a first-generation channel every 3 kHz from the reference beacons' own. Beacons
 * must be within 1 kHz of theirs, and most are within this. */
#define FIRST_CHANNEL_HZ 406.022e6
#define CHANNEL_STEP_HZ 3e3
#define BEACON_DOUBT_HZ 400.0

enum {
    SURE_COUNT = 4,
    PLAIN_COUNT = 6,
    FIRST_GOES = 210, /* C/S numbers */
    LAST_GOES = 219,
    FIRST_MSG = 260,
    LAST_MSG = 269,
};

/* One burst of a beacon, as one source heard it. */
struct heard_burst {
    struct burst **copies; /* the strongest first */
    size_t count;
    utc_t time;
    struct assignment assignment;
    bool trusted;
};

struct heard_list {
    struct heard_burst *items;
    size_t count, capacity;
};

/* The sum of each beacon's offset from its channel, as an angle: a full turn is a channel. */
struct channel_offsets {
    double x, y;
    size_t beacons;
};

enum downlink_band_id downlink_band_of_satellite(const struct satellite *satellite)
{
    unsigned number = satellite->cs_number;
    if (number >= FIRST_GOES && number <= LAST_GOES)
        return BAND_GOES;
    if (number >= FIRST_MSG && number <= LAST_MSG)
        return BAND_MSG;
    return satellite->relay == RELAY_GALILEO   ? BAND_GALILEO
           : satellite->relay == RELAY_BEIDOU  ? BAND_BEIDOU
           : satellite->relay == RELAY_GLONASS ? BAND_GLONASS
                                               : BAND_COUNT;
}

static double shift_hz(enum downlink_band_id band)
{
    return DOWNLINK_BANDS[band].center_hz - UPLINK_CENTER_HZ;
}

static void pose(const struct resolution *resolution, const struct heard_burst *heard,
                 struct assignment_problem *problem)
{
    bool bands[BAND_COUNT + 1] = {0};
    problem->copy_count = problem->leg_count = 0;
    for (; problem->copy_count < heard->count; problem->copy_count++) {
        const struct burst *copy = heard->copies[problem->copy_count];
        enum downlink_band_id band = downlink_shifted_band_at(copy->frequency_hz);
        bands[band] = true;
        problem->copies[problem->copy_count] =
            (struct heard_copy){utc_seconds_between(heard->time, copy->time) + 1e-9 * copy->time_ns,
                                copy->frequency_hz, copy->cn0_dbhz, shift_hz(band), copy->norad};
    }
    const struct satellite_list *list = resolution->ephemeris->satellites;
    for (size_t i = 0; i < list->count && problem->leg_count < ASSIGNMENT_LEG_LIMIT; i++) {
        enum downlink_band_id band = downlink_band_of_satellite(list->items + i);
        if (bands[band] && satellite_in_service(list->items + i, heard->time) &&
            downlink_leg_in_view(resolution->ephemeris, list->items[i].norad, &resolution->station,
                                 heard->time, problem->legs + problem->leg_count))
            problem->shifts_hz[problem->leg_count++] = shift_hz(band);
    }
}

static bool is_sure(const struct heard_burst *heard)
{
    size_t count = heard->assignment.count;
    return !heard->assignment.contested && count >= SURE_COUNT &&
           (count >= PLAIN_COUNT || 4 * count >= 3 * heard->count);
}

/* The last burst's place spares the search, if it explains every copy. */
static void assign_alone(const struct resolution *resolution, struct heard_burst *heard,
                         const struct heard_burst *last)
{
    struct assignment_problem problem;
    pose(resolution, heard, &problem);
    if (last && is_sure(last) && heard->count >= SURE_COUNT)
        heard->assignment = assignment_near(&problem, last->assignment.up);
    if (heard->assignment.count < heard->count || heard->assignment.contested)
        heard->assignment = assignment_search(&problem);
}

static bool are_neighbours(const struct heard_burst *a, const struct heard_burst *b)
{
    return a != b && llabs(a->time - b->time) <= NEIGHBOUR_WITHIN;
}

/* Three copies of three stand unless most of the neighbours that could tell disagree.
 */
static bool stands(const struct heard_list *bursts, const struct heard_burst *heard)
{
    if (heard->assignment.count != heard->count || heard->assignment.contested)
        return false;
    int votes = 0;
    for (const struct heard_burst *other = bursts->items; other < LIST_END(bursts); other++) {
        if (!are_neighbours(heard, other) || other->count < heard->count)
            continue;
        struct vector apart = vector_subtract(heard->assignment.up, other->assignment.up);
        votes += other->assignment.count > 0 && EARTH_RADIUS_M * vector_length(apart) < SAME_PLACE_M
                     ? 1
                     : -1;
    }
    return votes >= 0;
}

static const struct heard_burst *nearest_trusted(const struct heard_list *bursts,
                                                 const struct heard_burst *heard)
{
    const struct heard_burst *nearest = NULL;
    for (const struct heard_burst *other = bursts->items; other < LIST_END(bursts); other++)
        if (other->trusted && are_neighbours(heard, other) &&
            (!nearest || llabs(other->time - heard->time) < llabs(nearest->time - heard->time)))
            nearest = other;
    return nearest;
}

/* A burst that does not stand alone is tried at its beacon's place, where that is known. */
static struct assignment assign_finally(const struct resolution *resolution,
                                        const struct heard_list *bursts,
                                        const struct heard_burst *heard,
                                        const struct assignment_problem *problem)
{
    if (heard->trusted)
        return heard->assignment;
    const struct heard_burst *nearest = nearest_trusted(bursts, heard);
    const struct reference_beacon *reference =
        reference_find(resolution->references, heard->copies[0]->message.hex_id);
    if (nearest || reference)
        return assignment_near(problem,
                               nearest ? nearest->assignment.up : earth_site(reference->place).up);
    return (struct assignment){.contested = heard->assignment.contested &&
                                            heard->assignment.count == heard->count};
}

/* A record that names its satellite needs no assignment. */
static int named_leg(const struct assignment_problem *problem, size_t copy)
{
    for (size_t leg = 0; leg < problem->leg_count; leg++)
        if (problem->legs[leg].norad == problem->copies[copy].norad &&
            problem->shifts_hz[leg] == problem->copies[copy].shift_hz)
            return (int)leg;
    return UNASSIGNED;
}

static void apply(const struct resolution *resolution, const struct heard_burst *heard,
                  const struct assignment_problem *problem, const struct assignment *assignment)
{
    enum downlink_fate otherwise = assignment->contested                        ? FATE_AMBIGUOUS
                                   : heard->count < 3 && problem->leg_count > 0 ? FATE_TOO_FEW
                                                                                : FATE_NO_SATELLITE;
    for (size_t i = 0; i < problem->copy_count; i++) {
        struct burst *copy = heard->copies[i];
        int index = copy->norad             ? named_leg(problem, i)
                    : assignment->count > 0 ? assignment->legs[i]
                                            : UNASSIGNED;
        struct downlink_leg leg;
        bool found = index != UNASSIGNED &&
                     downlink_leg_find(resolution->ephemeris, problem->legs[index].norad,
                                       &resolution->station, copy->time, &leg);
        if (found)
            resolution_apply(copy, &leg,
                             copy->frequency_hz / leg.factor - problem->copies[i].shift_hz);
        resolution->report->fates[found ? FATE_RESOLVED : otherwise]++;
    }
}

/* Returns the beacon's frequency at its last burst that could be assigned, or NaN. */
static double resolve_beacon(const struct resolution *resolution, struct heard_list *bursts)
{
    for (size_t i = 0; i < bursts->count; i++)
        assign_alone(resolution, bursts->items + i, i > 0 ? bursts->items + i - 1 : NULL);
    for (struct heard_burst *heard = bursts->items; heard < LIST_END(bursts); heard++)
        heard->trusted = is_sure(heard) || stands(bursts, heard);
    double sent_hz = NAN;
    for (struct heard_burst *heard = bursts->items; heard < LIST_END(bursts); heard++) {
        struct assignment_problem problem;
        pose(resolution, heard, &problem);
        struct assignment assignment = assign_finally(resolution, bursts, heard, &problem);
        apply(resolution, heard, &problem, &assignment);
        sent_hz = assignment.count > 0 ? assignment.sent_hz : sent_hz;
    }
    return sent_hz;
}

static int compare_beacons(const struct burst *a, const struct burst *b)
{
    int order = strcmp(a->source, b->source);
    return order ? order : strcmp(a->message.hex_id, b->message.hex_id);
}

static int by_beacon_and_time(const void *left, const void *right)
{
    const struct burst *a = *(struct burst *const *)left, *b = *(struct burst *const *)right;
    int order = compare_beacons(a, b);
    if (order || a->time != b->time)
        return order ? order : (a->time > b->time) - (a->time < b->time);
    return (a->frequency_hz > b->frequency_hz) - (a->frequency_hz < b->frequency_hz);
}

static int strongest_first(const void *left, const void *right)
{
    double a = fmax((*(struct burst *const *)left)->cn0_dbhz, 0);
    double b = fmax((*(struct burst *const *)right)->cn0_dbhz, 0);
    return a != b ? (a < b) - (a > b) : by_beacon_and_time(left, right);
}

/* Lists the bursts of the beacon whose copies start at `first`, and returns where they end. */
static size_t list_bursts(const struct burst_choice *copies, size_t first,
                          struct heard_list *bursts)
{
    size_t end = first;
    bursts->count = 0;
    while (end < copies->count && compare_beacons(copies->items[first], copies->items[end]) == 0) {
        struct heard_burst heard = {copies->items + end, .time = copies->items[end]->time};
        while (end < copies->count && heard.count < ASSIGNMENT_COPY_LIMIT &&
               compare_beacons(heard.copies[0], copies->items[end]) == 0 &&
               copies->items[end]->time - heard.time < ONE_BURST) {
            heard.count++;
            end++;
        }
        qsort(heard.copies, heard.count, sizeof(struct burst *), strongest_first);
        *LIST_APPEND(bursts) = heard;
    }
    return end;
}

/* A record that is given twice would pass for two satellites that agree. */
static void drop_repeats(const struct resolution *resolution, struct burst_choice *copies)
{
    size_t kept = 0;
    for (size_t i = 0; i < copies->count; i++)
        if (kept == 0 || by_beacon_and_time(copies->items + kept - 1, copies->items + i) != 0)
            copies->items[kept++] = copies->items[i];
    resolution->report->fates[FATE_TWICE] += copies->count - kept;
    copies->count = kept;
}

static void add_offset(struct channel_offsets *offsets, const struct message *message,
                       double sent_hz)
{
    double channel_hz = message->generation == 1 ? FIRST_CHANNEL_HZ : UPLINK_CENTER_HZ;
    double angle = 2 * M_PI * (sent_hz - channel_hz) / CHANNEL_STEP_HZ;
    if (!isnan(angle))
        *offsets = (struct channel_offsets){offsets->x + cos(angle), offsets->y + sin(angle),
                                            offsets->beacons + 1};
}

void medium_orbit_resolve(const struct resolution *resolution, struct burst_choice *copies)
{
    if (copies->count == 0)
        return;
    qsort(copies->items, copies->count, sizeof(struct burst *), by_beacon_and_time);
    drop_repeats(resolution, copies);
    struct heard_list bursts = {0};
    struct channel_offsets offsets = {0};
    for (size_t first = 0, end; first < copies->count; first = end) {
        end = list_bursts(copies, first, &bursts);
        add_offset(&offsets, &copies->items[first]->message, resolve_beacon(resolution, &bursts));
    }
    free(bursts.items);
    if (offsets.beacons == 0)
        return;
    resolution->report->oscillator_hz = atan2(offsets.y, offsets.x) / (2 * M_PI) * CHANNEL_STEP_HZ;
    resolution->report->oscillator_doubt_hz = BEACON_DOUBT_HZ / sqrt((double)offsets.beacons);
}
