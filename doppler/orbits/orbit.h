#pragma once

/* A satellite's motion in the Earth-fixed frame. Polar motion, at most about 15 m, is left out. */

#include "doppler/orbits/earth.h"
#include "doppler/orbits/sgp4.h"

/* A plain value. Solvers ask it for a state, and read only `epoch`. */
struct orbit {
    utc_t epoch; /* of the elements */
    struct sgp4 model;
    double sidereal_angle_rad; /* at the epoch */
    long revolution;           /* at the epoch */
};

/* Errors name the satellite. */
bool orbit_init(struct orbit *orbit, const struct element_set *set, double ut1_utc_s,
                struct error *error);

enum {
    ORBIT_FALLBACK_SETS = 3 /* tried on each side of a time; the store loads as many */
};

/* Starts from the nearest set that can be propagated to `time`, and returns it. NULL, with the
 * nearest set's fault, when there is none. */
const struct element_set *orbit_choose(struct orbit *orbit, const struct orbit_library *library,
                                       uint32_t norad, utc_t time, double ut1_utc_s,
                                       struct error *error);

/* False when the orbit has decayed by then. */
bool orbit_state(const struct orbit *orbit, utc_t time, struct state *state);

/* Of an Earth-fixed state, to a part in a thousand: central gravity and the frame's rotation. */
struct vector orbit_acceleration(const struct state *state);

/* The velocity against the stars, on Earth-fixed axes: the direction called along-track. */
struct vector orbit_inertial_velocity(const struct state *state);

/* Moves `time`, which must be within a sixth of a revolution of it, to the instant of least range
 * from `position_m`, and gives the state then. */
bool orbit_closest_approach(const struct orbit *orbit, struct vector position_m, utc_t *time,
                            struct state *state);

/* The revolution number, which steps at the ascending node. `state` is the one at `time`. */
long orbit_revolution(const struct orbit *orbit, utc_t time, const struct state *state);

/* Puts the satellite this far ahead along its track. */
void orbit_advance(struct orbit *orbit, double distance_m);

/* Refuses, by name, a set that SGP4 cannot start from. */
bool element_set_check(const struct element_set *set, struct error *error);
