#include "doppler/meo/describe.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/orbits/sky.h"

/* Beyond this 95 % radius a position could not be matched with another, and is marginal. */
#define NOMINAL_RADIUS_KM 20.0

/* The circle that holds 95 % of a round normal distribution. */
#define RADIUS_95_DEVIATIONS 2.45

/* How far a second of error in the clock moves a position, on each axis. */
#define KM_PER_S 0.5
#define KM_PER_S_OFF_A_DOWNLINK 1.5

static struct doa_satellite *entry_of(struct doa *doa, uint32_t norad)
{
    size_t place = 0;
    while (place < doa->count && doa->satellites[place].norad < norad)
        place++;
    if (place < doa->count && doa->satellites[place].norad == norad)
        return &doa->satellites[place];
    if (doa->count == DOA_MAX_SATELLITES)
        return NULL;
    memmove(&doa->satellites[place + 1], &doa->satellites[place],
            (doa->count++ - place) * sizeof doa->satellites[0]);
    doa->satellites[place] = (struct doa_satellite){norad, 0, 0, NAN, NAN, NAN, NAN, .faults = 0};
    return &doa->satellites[place];
}

struct solution describe_window(const struct copy *copies, size_t count)
{
    struct solution solution = solution_unknown();
    solution.method = METHOD_DOA;
    solution.first_burst = copies[0].time;
    solution.last_burst = copies[count - 1].time;
    solution.doa = doa_allocate(count < DOA_MAX_SATELLITES ? count : DOA_MAX_SATELLITES);
    memcpy(solution.hex_id, copies->hex_id, HEX_ID_SIZE);
    utc_t counted = UTC_UNKNOWN;
    for (const struct copy *copy = copies; copy < copies + count; copy++) {
        /* A station whose clock is a little off has not heard another burst. */
        if (copy->starts_burst &&
            (counted == UTC_UNKNOWN || copy->time - counted >= SAME_BURST_WITHIN)) {
            solution.bursts++;
            counted = copy->time;
        }
        struct doa_satellite *entry = entry_of(solution.doa, copy->norad);
        if (entry)
            entry->copies++;
    }
    return solution;
}

/* The copies' weights allow for a doubt of their times as for noise, but bursts in a row share that
 * error, and it does not average out. */
static double doubt_of_time_km(const struct arrivals *arrivals)
{
    double sum = 0, total = 0;
    for (const struct arrival_measurement *one = arrivals->items; one < LIST_END(arrivals); one++) {
        const struct copy *copy = one->copy;
        double weight = one->used * one->weight[one->weight[FOA] > 0 ? FOA : TOA];
        if (copy->origin != STATE_GIVEN)
            sum += weight * copy->time_doubt_s *
                   (copy->via_downlink ? KM_PER_S_OFF_A_DOWNLINK : KM_PER_S);
        total += weight;
    }
    return sum / total;
}

static struct covariance widened(struct covariance covariance, double km)
{
    return (struct covariance){covariance.east + km * km, covariance.north + km * km,
                               covariance.cross};
}

static struct fix fix_of(const struct estimate *estimate, double probability, double doubt_km)
{
    struct place place = earth_place_with_normal(estimate->motion.up, 0);
    return (struct fix){place.lat_deg, place.lon_deg, probability,
                        ellipse_from_covariance(widened(estimate->covariance, doubt_km))};
}

static void add_to_mean(double *mean, double value, unsigned count)
{
    *mean = count == 1 || isnan(*mean) ? value : *mean + (value - *mean) / count;
}

static double *residuals_of(const struct arrivals *arrivals, const struct estimate *estimate,
                            enum measure measure)
{
    double *residuals = memory_resize(NULL, arrivals->count, sizeof *residuals);
    for (size_t start = 0, end; start < arrivals->count; start = end) {
        end = arrivals_group_end(arrivals, start, measure);
        normals_residuals(arrivals, start, end, measure, estimate->terms, residuals);
    }
    return residuals;
}

static unsigned count_useful_bursts(const struct arrivals *arrivals)
{
    unsigned useful = 0;
    for (size_t start = 0, end; start < arrivals->count; start = end) {
        end = arrivals_burst_end(arrivals, start);
        useful += arrivals_count_satellites(arrivals, start, end) >= 2;
    }
    return useful;
}

/* A copy that is alone on its clock is of no use. */
static void describe_satellites(const struct arrivals *arrivals, const struct estimate *estimate,
                                struct solution *solution)
{
    double *time_us = residuals_of(arrivals, estimate, TOA);
    double *frequency_hz = residuals_of(arrivals, estimate, FOA);
    struct site site = earth_site_with_normal(estimate->motion.up, arrivals->height_m);
    const struct copy *latest[DOA_MAX_SATELLITES] = {0};
    for (size_t start = 0, end; start < arrivals->count; start = end) {
        end = arrivals_group_end(arrivals, start, TOA);
        if (arrivals_count_satellites(arrivals, start, end) < 2)
            continue;
        for (size_t i = start; i < end; i++) {
            const struct copy *copy = arrivals->items[i].copy;
            struct doa_satellite *entry =
                arrivals->items[i].used ? entry_of(solution->doa, copy->norad) : NULL;
            if (!entry)
                continue;
            add_to_mean(&entry->residual_us, time_us[i], ++entry->copies_used);
            if (!isnan(copy->frequency_hz))
                add_to_mean(&entry->residual_hz, frequency_hz[i], entry->copies_used);
            latest[entry - solution->doa->satellites] = copy;
        }
    }
    for (size_t i = 0; i < solution->doa->count; i++) {
        if (!latest[i])
            continue;
        struct look_angles angles = look_angles_of(&site, 0, 0, latest[i]->satellite.position_m);
        solution->doa->satellites[i].azimuth_deg = angles.azimuth_deg;
        solution->doa->satellites[i].elevation_deg = angles.elevation_deg;
    }
    free(time_us);
    free(frequency_hz);
}

static enum solution_reason why_marginal(const struct solution *solution, bool astray,
                                         bool unchecked, double doubt_km)
{
    if (doubt_km > TIME_IN_DOUBT_KM)
        return REASON_TIME_IN_DOUBT;
    if (astray)
        return REASON_STATION_ASTRAY;
    if (doa_count_used(solution->doa) < 3)
        return REASON_TWO_SATELLITES;
    if (unchecked)
        return REASON_MOVING_OR_WILD;
    if (solution->location.count == 2)
        return REASON_SECOND_PLACE;
    return solution->doa->radius_95_km > NOMINAL_RADIUS_KM ? REASON_POOR_GEOMETRY : REASON_NONE;
}

void describe_position(const struct arrivals *arrivals, const struct estimate *a,
                       const struct estimate *b, double probability_of_b, bool unchecked,
                       struct solution *solution)
{
    double doubt_km = doubt_of_time_km(arrivals);
    solution->location = b ? location_of(fix_of(a, 1 - probability_of_b, doubt_km),
                                         fix_of(b, probability_of_b, doubt_km))
                           : location_of(fix_of(a, 1, doubt_km), fix_unknown());
    solution->calibrated = a->calibrated;
    solution->doa->radius_95_km =
        hypot(fmax(a->radius_95_km, a->unproved_radius_km), RADIUS_95_DEVIATIONS * doubt_km);
    if (a->moving) {
        solution->doa->speed_m_per_s = hypot(a->motion.east_m_per_s, a->motion.north_m_per_s);
        solution->doa->course_deg = fmod(
            360 + atan2(a->motion.east_m_per_s, a->motion.north_m_per_s) / RADIANS_PER_DEGREE, 360);
    }
    unsigned useful = count_useful_bursts(arrivals);
    solution->bursts_used = useful < solution->bursts ? useful : solution->bursts;
    describe_satellites(arrivals, a, solution);
    solution->reason = why_marginal(solution, a->astray, unchecked, doubt_km);
    solution->quality = solution->reason == REASON_NONE ? QUALITY_NOMINAL : QUALITY_MARGINAL;
}
