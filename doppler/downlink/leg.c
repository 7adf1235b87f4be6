/* With the range r and its rate r' from the satellite, where it was when the signal left, a
 * frequency arrives multiplied by 1 / (1 + r' / c), and r / c late. The station turns with the
 * Earth meanwhile, which adds up to a tenth of a microsecond: enough to matter to the second
 * generation. */

#include "doppler/downlink/leg.h"

#include "doppler/propagation.h"

/* A station on a hill sees a little below its horizon. */
#define LEAST_ELEVATION_DEG (-3.0)

struct downlink_leg downlink_leg_of(const struct state *state, const struct site *station)
{
    struct vector line = vector_subtract(state->position_m, station->position_m);
    struct vector velocity = state->velocity_m_per_s;
    double range_m = vector_length(line), rate = vector_dot(line, velocity) / range_m;
    double acceleration = (vector_dot(velocity, velocity) - rate * rate +
                           vector_dot(line, orbit_acceleration(state))) /
                          range_m;
    double turned_m = EARTH_ROTATION_RAD_PER_S / SPEED_OF_LIGHT_M_PER_S *
                      vector_cross(state->position_m, station->position_m).z;
    return (struct downlink_leg){
        .state = *state,
        .delay_s = (range_m + turned_m) / SPEED_OF_LIGHT_M_PER_S,
        .factor = 1 / (1 + rate / SPEED_OF_LIGHT_M_PER_S),
        .factor_per_s = -acceleration / SPEED_OF_LIGHT_M_PER_S,
        .elevation_deg = earth_elevation_deg(station, state->position_m),
    };
}

bool downlink_leg_find(struct ephemeris *ephemeris, uint32_t norad, const struct site *station,
                       utc_t time, struct downlink_leg *leg)
{
    struct ephemeris_state found;
    if (!ephemeris_find(ephemeris, norad, time, &found))
        return false;
    struct state *state = &found.state;
    double earlier_s = -downlink_leg_of(state, station).delay_s;
    struct vector acceleration = orbit_acceleration(state);
    state->position_m = vector_step(state->position_m, earlier_s, state->velocity_m_per_s);
    state->velocity_m_per_s = vector_step(state->velocity_m_per_s, earlier_s, acceleration);
    *leg = downlink_leg_of(state, station);
    leg->norad = norad;
    return true;
}

bool downlink_leg_in_view(struct ephemeris *ephemeris, uint32_t norad, const struct site *station,
                          utc_t time, struct downlink_leg *leg)
{
    return downlink_leg_find(ephemeris, norad, station, time, leg) &&
           leg->elevation_deg > LEAST_ELEVATION_DEG;
}
