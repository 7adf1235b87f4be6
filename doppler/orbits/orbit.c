#include "doppler/orbits/orbit.h"

#include <erfa.h>
#include <stdlib.h>

#define GM_M3_PER_S2 3.986004418e14
#define JULIAN_DATE_1970 2440587.5

/* The rate of Greenwich mean sidereal time (IAU 1982), which defines TEME. */
#define SIDEREAL_RAD_PER_S (2 * M_PI / 86400 * 1.002737909350795)

bool orbit_init(struct orbit *orbit, const struct element_set *set, double ut1_utc_s,
                struct error *error)
{
    if (!sgp4_init(&orbit->model, set, error))
        return *set->name ? error_prefix(error, "%s (%u)", set->name, set->norad)
                          : error_prefix(error, "satellite %u", set->norad);
    utc_t midnight = utc_floor(set->epoch, UTC_DAY);
    orbit->sidereal_angle_rad =
        eraGmst82(JULIAN_DATE_1970 + utc_seconds_between(0, midnight) / 86400,
                  (utc_seconds_between(midnight, set->epoch) + ut1_utc_s) / 86400);
    orbit->revolution = set->revolution;
    orbit->epoch = set->epoch;
    return true;
}

static struct vector turn_with_earth(struct vector v, double sine, double cosine)
{
    return (struct vector){cosine * v.x + sine * v.y, cosine * v.y - sine * v.x, v.z};
}

/* The Earth's angular velocity crossed with `v`. */
static struct vector spin(struct vector v)
{
    return (struct vector){-EARTH_ROTATION_RAD_PER_S * v.y, EARTH_ROTATION_RAD_PER_S * v.x, 0};
}

bool orbit_state(const struct orbit *orbit, utc_t time, struct state *state)
{
    double seconds = utc_seconds_between(orbit->model.epoch, time);
    struct state teme;
    if (!sgp4_propagate(&orbit->model, seconds / 60, &teme))
        return false;
    double angle = orbit->sidereal_angle_rad + SIDEREAL_RAD_PER_S * seconds;
    double sine = sin(angle), cosine = cos(angle);
    state->position_m = turn_with_earth(teme.position_m, sine, cosine);
    state->velocity_m_per_s = vector_subtract(turn_with_earth(teme.velocity_m_per_s, sine, cosine),
                                              spin(state->position_m));
    return true;
}

static bool reaches(struct orbit *orbit, const struct element_set *set, utc_t time,
                    double ut1_utc_s, struct error *error)
{
    struct state state;
    return orbit_init(orbit, set, ut1_utc_s, error) &&
           (orbit_state(orbit, time, &state) ||
            error_set(error,
                      "the elements of satellite %u from %s do not reach to %s: the orbit has "
                      "decayed by then, so check their drag term",
                      set->norad, utc_format(set->epoch, 0).text, utc_format(time, 0).text));
}

const struct element_set *orbit_choose(struct orbit *orbit, const struct orbit_library *library,
                                       uint32_t norad, utc_t time, double ut1_utc_s,
                                       struct error *error)
{
    const struct element_set *nearest = orbit_library_nearest(library, norad, time), *best = NULL;
    if (!nearest) {
        error_format(error, "there are no elements of satellite %u", norad);
        return NULL;
    }
    if (reaches(orbit, nearest, time, ut1_utc_s, error))
        return nearest;
    ptrdiff_t first_after = nearest - library->items + (nearest->epoch < time);
    for (ptrdiff_t i = first_after - ORBIT_FALLBACK_SETS; i < first_after + ORBIT_FALLBACK_SETS;
         i++) {
        const struct element_set *set =
            i >= 0 && i < (ptrdiff_t)library->count ? &library->items[i] : NULL;
        struct orbit other;
        struct error unused;
        if (set && set->norad == norad &&
            (!best || llabs(set->epoch - time) <= llabs(best->epoch - time)) &&
            reaches(&other, set, time, ut1_utc_s, &unused)) {
            best = set;
            *orbit = other;
        }
    }
    return best;
}

struct vector orbit_acceleration(const struct state *state)
{
    double radius_m = vector_length(state->position_m);
    struct vector gravity =
        vector_scale(state->position_m, -GM_M3_PER_S2 / (radius_m * radius_m * radius_m));
    return vector_subtract(gravity,
                           spin(vector_step(spin(state->position_m), 2, state->velocity_m_per_s)));
}

struct vector orbit_inertial_velocity(const struct state *state)
{
    return vector_step(state->velocity_m_per_s, 1, spin(state->position_m));
}

bool orbit_closest_approach(const struct orbit *orbit, struct vector position_m, utc_t *time,
                            struct state *state)
{
    const double longest_step_s = 600, close_enough_s = 0.01;
    for (int i = 0; i < 20; i++) {
        if (!orbit_state(orbit, *time, state))
            return false;
        /* Newton's method on the derivative of half the squared range. */
        struct vector line = vector_subtract(state->position_m, position_m);
        struct vector velocity = state->velocity_m_per_s;
        double curvature =
            vector_dot(velocity, velocity) + vector_dot(line, orbit_acceleration(state));
        double step_s = -vector_dot(line, velocity) / fabs(curvature);
        step_s = fmax(-longest_step_s, fmin(longest_step_s, step_s));
        *time = utc_add_seconds(*time, step_s);
        if (fabs(step_s) < close_enough_s) {
            state->position_m = vector_step(state->position_m, step_s, velocity);
            return true;
        }
    }
    return false;
}

long orbit_revolution(const struct orbit *orbit, utc_t time, const struct state *state)
{
    const struct sgp4 *model = &orbit->model;
    /* Most epochs are at the ascending node, and count the revolution that begins there even when
     * the elements put the satellite a little short of it. */
    const double allowance_turns = 0.002;
    double at_epoch = model->perigee0 + model->anomaly0;
    double true_turns = (at_epoch + 2 * model->e0 * model->sin_anomaly0) / (2 * M_PI);
    double minutes = utc_seconds_between(model->epoch, time) / 60;
    double rate =
        model->anomaly_rate + model->perigee_rate + model->n0 * model->longitude_drag[0] * minutes;
    double mean_turns =
        (at_epoch + rate * minutes) / (2 * M_PI) - floor(true_turns + allowance_turns);

    struct vector pole =
        vector_unit(vector_cross(state->position_m, orbit_inertial_velocity(state)));
    double past_node =
        atan2(state->position_m.z, vector_cross(pole, state->position_m).z) / (2 * M_PI);
    return orbit->revolution + lround(mean_turns - (past_node - floor(past_node)));
}

void orbit_advance(struct orbit *orbit, double distance_m)
{
    orbit->model.anomaly0 += distance_m / (orbit->model.a0 * EARTH_RADIUS_M);
}

bool element_set_check(const struct element_set *set, struct error *error)
{
    struct orbit orbit;
    struct state state;
    if (!orbit_init(&orbit, set, 0, error))
        return false;
    return orbit_state(&orbit, set->epoch, &state) ||
           error_set(error, "%s%s%u: these elements describe no orbit above the Earth's surface",
                     set->name, *set->name ? ", satellite " : "satellite ", set->norad);
}
