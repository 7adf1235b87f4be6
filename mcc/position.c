#include "mcc/position.h"

#include <math.h>
#include <stdlib.h>

#include "doppler/orbits/earth.h"
#include "mcc/reliability.h"

/* An ellipse holds the truth half of the time; one three times its size, 99.8 % of the time. */
static const double ELLIPSES_IN_AN_ERROR = 3;

/* So does a circle this much larger than the one that holds it 95 % of the time. */
static const double RADII_IN_AN_ERROR = 1.5;

/* No solution counts as better than this, however fine its fit. */
static const double LEAST_ERROR_KM = 0.05;

/* The RCC manual's Table 3.2.7 gives this for the finest coding, the second generation's. */
static const double LEAST_ENCODED_ERROR_KM = 0.01;

/* Only RLS beacons and ELT(DT)s have coarse steps of half a degree. */
static const double HALF_DEGREE_S = 1800;

static const double KM_PER_ARC_SECOND = EARTH_MEAN_RADIUS_KM * RADIANS_PER_DEGREE / 3600;

struct position position_encoded(const struct message *message, utc_t time)
{
    if (!message_is_reliable(message) || !message->has_position || message->cancellation)
        return (struct position){0};
    /* A beacon rounds to the nearest step. But without the second field only the coarse position
     * is left, which older beacons let lag by up to two steps. Those with steps of half a degree
     * never do. */
    double steps = message->complete || message->resolution_s == HALF_DEGREE_S ? 0.5 : 2;
    double error_km = M_SQRT2 * steps * message->resolution_s * KM_PER_ARC_SECOND;
    return (struct position){true, message->lat_deg, message->lon_deg,
                             fmax(error_km, LEAST_ENCODED_ERROR_KM), time};
}

/* Unknown when the location has no candidate of that index. */
static struct position position_of_candidate(const struct location *location, int index, utc_t time)
{
    const struct fix *fix = location_candidate(location, index);
    double error_km = fmax(ELLIPSES_IN_AN_ERROR * fix->ellipse.major_km, LEAST_ERROR_KM);
    return (struct position){index < location->count, fix->lat_deg, fix->lon_deg, error_km, time};
}

struct doppler doppler_of(const struct solution *solution)
{
    if (solution->quality == QUALITY_NONE || solution->method != METHOD_DOPPLER)
        return (struct doppler){0};
    return (struct doppler){
        .known = true,
        .norad = solution->norad,
        .first_burst = solution->first_burst,
        .last_burst = solution->last_burst,
        .tca = solution->tca,
        .bursts_used = solution->bursts_used,
        .brackets_tca = solution->brackets_tca,
        .processed_data = solution->processed_data,
        .nominal = solution->quality == QUALITY_NOMINAL,
        .location = solution->location,
    };
}

struct doa_position doa_position_of(const struct solution *solution)
{
    if (solution->quality == QUALITY_NONE || !solution->doa)
        return (struct doa_position){0};
    struct doa_position doa = {
        .known = true,
        .first_burst = solution->first_burst,
        .last_burst = solution->last_burst,
        .bursts_used = solution->bursts_used,
        .radius_95_km = solution->doa->radius_95_km,
        .station_unproved = !solution->calibrated,
        .nominal = solution->quality == QUALITY_NOMINAL,
        .location = solution->location,
    };
    for (size_t i = 0, count = 0; i < solution->doa->count && count < DOA_SATELLITES_KEPT; i++)
        if (solution->doa->satellites[i].copies_used > 0)
            doa.satellites[count++] = solution->doa->satellites[i].norad;
    return doa;
}

static struct place place_of(struct position position)
{
    return (struct place){position.lat_deg, position.lon_deg, 0};
}

double position_distance_km(struct position one, struct position other)
{
    return earth_distance_m(place_of(one), place_of(other)) / 1000;
}

double position_joint_error_km(struct position one, struct position other)
{
    return hypot(one.error_km, other.error_km);
}

bool position_is_same(struct position one, struct position other)
{
    return one.known == other.known && one.lat_deg == other.lat_deg &&
           one.lon_deg == other.lon_deg && one.error_km == other.error_km;
}

bool position_is_near(struct position one, struct position other, double least_km)
{
    return one.known && other.known &&
           position_distance_km(one, other) <= fmax(least_km, position_joint_error_km(one, other));
}

struct position position_mean(struct position one, struct position other)
{
    /* Normals have no trouble with the 180th meridian or a pole. */
    double joint_km = position_joint_error_km(one, other);
    double share = pow(one.error_km / joint_km, 2);
    struct vector up = vector_step(vector_scale(earth_site(place_of(one)).up, 1 - share), share,
                                   earth_site(place_of(other)).up);
    struct place place = earth_place_with_normal(vector_unit(up), 0);
    return (struct position){true, place.lat_deg, place.lon_deg,
                             one.error_km * other.error_km / joint_km,
                             one.time < other.time ? one.time : other.time};
}

struct position doppler_side(const struct doppler *doppler, int side)
{
    return position_of_candidate(&doppler->location, side, doppler->last_burst);
}

/* By the bursts, not by TCA, which an early solution can have far out. */
bool doppler_same_event(const struct doppler *one, const struct doppler *other)
{
    return one->known && other->known && one->norad == other->norad &&
           one->first_burst - other->last_burst < EVENT_GAP &&
           other->first_burst - one->last_burst < EVENT_GAP;
}

struct position doa_side(const struct doa_position *doa, int side)
{
    struct position position = position_of_candidate(&doa->location, side, doa->last_burst);
    position.error_km = fmax(position.error_km, RADII_IN_AN_ERROR * doa->radius_95_km);
    return position;
}

bool doa_same_window(const struct doa_position *one, const struct doa_position *other)
{
    return one->known && other->known && one->first_burst - other->last_burst < SAME_BURST_WITHIN &&
           other->first_burst - one->last_burst < SAME_BURST_WITHIN;
}

static bool has_own_satellite(const struct doa_position *one, const struct doa_position *other)
{
    for (size_t i = 0; i < DOA_SATELLITES_KEPT && one->satellites[i]; i++) {
        size_t j = 0;
        while (j < DOA_SATELLITES_KEPT && other->satellites[j] != one->satellites[i])
            j++;
        if (j == DOA_SATELLITES_KEPT)
            return true;
    }
    return false;
}

bool doa_independent(const struct doa_position *one, const struct doa_position *other)
{
    utc_t apart = llabs(one->last_burst - other->last_burst);
    return apart >= 30 * UTC_MINUTE || (apart >= 2 * UTC_SECOND && has_own_satellite(one, other) &&
                                        has_own_satellite(other, one));
}

enum position_origin positions_best_origin(const struct positions *positions)
{
    if (positions->reference.known)
        return FROM_REFERENCE;
    if (positions->encoded.known)
        return FROM_ENCODED;
    if (positions->doa.known && (positions->doa.nominal || !positions->doppler.known))
        return FROM_DOA;
    return positions->doppler.known ? FROM_DOPPLER : FROM_NOWHERE;
}

struct position positions_best(const struct positions *positions)
{
    switch (positions_best_origin(positions)) {
    case FROM_REFERENCE:
        return positions->reference;
    case FROM_ENCODED:
        return positions->encoded;
    case FROM_DOA:
        return doa_side(&positions->doa, 0);
    default:
        return doppler_side(&positions->doppler, 0);
    }
}
