/* A burst that is sent at t0 on f0, from p at the velocity v, leaves satellite j at
 *
 *     T = t0 + |s_j - p| / c,        F = f0 (1 - u_j . (s_j' - v) / c),
 *
 * where u_j points from p to the satellite. The radio's error adds to every copy alike, and so only
 * to f0. Gauss-Newton steps fit p, v, t0 and f0. Three copies of a beacon at rest leave two degrees
 * of freedom, and each further copy two more, which a wrong satellite all but never fits. */

#include "doppler/downlink/agreement.h"

#include "base/normal_equations.h"
#include "doppler/propagation.h"
#include "protocols/downlink/bands.h"

/* What element sets a week old leave, on both legs together, and a height that is not known. */
#define ORBIT_DOUBT_S 15e-6
#define ORBIT_DOUBT_HZ 2.0

/* The time of a copy at 35 dB-Hz, and the level of one whose record gives none. */
#define TIMING_DOUBT_S 7e-6
#define TIMING_CN0_DBHZ 35.0
#define USUAL_CN0_DBHZ 32.0

/* A copy agrees when the squares of its two errors, in deviations, add up to less. */
#define GREATEST_MISFIT 16.0

/* The sine of the least elevation at which a satellite hears a beacon, -6 degrees, which allows for
 * an aircraft and for a place that is only guessed. */
#define LEAST_RISE (-0.1)

#define SETTLED_M 30.0

enum unknown {
    EAST,
    NORTH,
    EAST_SPEED,
    NORTH_SPEED,
    SENT_TIME,
    SENT_FREQUENCY,
    UNKNOWNS,
};

enum {
    GREATEST_STEPS = 8
};

struct beacon_model {
    struct site site;
    struct vector east, north;
    double east_m_per_s, north_m_per_s;
    struct departure sent;
};

/* A copy's errors against a model, in deviations, and their derivatives. */
struct copy_errors {
    double time, frequency;
    double time_row[UNKNOWNS], frequency_row[UNKNOWNS];
};

struct departure agreement_at_satellite(const struct assignment_problem *problem, size_t copy,
                                        size_t leg)
{
    const struct heard_copy *heard = problem->copies + copy;
    const struct downlink_leg *down = problem->legs + leg;
    if (heard->shift_hz != problem->shifts_hz[leg] || (heard->norad && heard->norad != down->norad))
        return (struct departure){NAN, NAN};
    return (struct departure){heard->time_s - down->delay_s,
                              heard->frequency_hz / down->factor - heard->shift_hz};
}

struct departure agreement_way_up(const struct downlink_leg *leg, const struct site *beacon)
{
    struct vector line = vector_subtract(leg->state.position_m, beacon->position_m);
    double range_m = vector_length(line);
    if (vector_dot(line, beacon->up) < LEAST_RISE * range_m)
        return (struct departure){NAN, NAN};
    double rate = vector_dot(line, leg->state.velocity_m_per_s) / range_m;
    return (struct departure){range_m / SPEED_OF_LIGHT_M_PER_S, -HZ_PER_M_PER_S * rate};
}

static struct copy_errors errors_of(const struct assignment_problem *problem,
                                    const struct beacon_model *model, size_t copy, size_t leg)
{
    const struct state *state = &problem->legs[leg].state;
    struct departure left = agreement_at_satellite(problem, copy, leg);
    struct departure up = agreement_way_up(problem->legs + leg, &model->site);
    struct vector line = vector_subtract(state->position_m, model->site.position_m);
    struct vector unit = vector_unit(line), velocity = state->velocity_m_per_s;
    struct vector turn = vector_scale(vector_step(velocity, -vector_dot(unit, velocity), unit),
                                      HZ_PER_M_PER_S / vector_length(line));
    double east = vector_dot(unit, model->east), north = vector_dot(unit, model->north);
    double moving_hz = HZ_PER_M_PER_S * (east * model->east_m_per_s + north * model->north_m_per_s);

    double cn0_dbhz = problem->copies[copy].cn0_dbhz;
    double weaker_db = TIMING_CN0_DBHZ - (isnan(cn0_dbhz) ? USUAL_CN0_DBHZ : cn0_dbhz);
    double per_s = 1 / hypot(ORBIT_DOUBT_S, TIMING_DOUBT_S * pow(10, weaker_db / 20));
    double per_m = per_s / SPEED_OF_LIGHT_M_PER_S, per_hz = 1 / ORBIT_DOUBT_HZ;
    return (struct copy_errors){
        (left.time_s - up.time_s - model->sent.time_s) * per_s,
        (left.frequency_hz - up.frequency_hz - moving_hz - model->sent.frequency_hz) * per_hz,
        {[EAST] = -east * per_m, [NORTH] = -north * per_m, [SENT_TIME] = per_s},
        {vector_dot(turn, model->east) * per_hz, vector_dot(turn, model->north) * per_hz,
         HZ_PER_M_PER_S * east * per_hz, HZ_PER_M_PER_S * north * per_hz, 0, per_hz},
    };
}

static double misfit_of(const struct assignment_problem *problem, const struct beacon_model *model,
                        size_t copy, size_t leg)
{
    struct copy_errors errors = errors_of(problem, model, copy, leg);
    double misfit = errors.time * errors.time + errors.frequency * errors.frequency;
    return isnan(misfit) ? INFINITY : misfit;
}

static void place_model(struct beacon_model *model, struct vector up)
{
    model->site = earth_site_with_normal(vector_unit(up), 0);
    earth_horizon(model->site.up, &model->east, &model->north);
}

static void add_prior(struct normal_equations *equations, enum unknown unknown, double error,
                      double deviation)
{
    double row[UNKNOWNS] = {0};
    row[unknown] = 1;
    normal_equations_add(equations, row, error, 1 / (deviation * deviation));
}

/* `guess` has the satellites, and the place that the doubt is about. */
static bool fit(const struct assignment_problem *problem, const struct assignment *guess,
                struct beacon_doubt doubt, struct beacon_model *model)
{
    *model = (struct beacon_model){.sent.frequency_hz = UPLINK_CENTER_HZ};
    place_model(model, guess->up);
    for (int round = 0; round < GREATEST_STEPS; round++) {
        struct normal_equations equations = {.size = UNKNOWNS};
        for (size_t copy = 0; copy < problem->copy_count; copy++) {
            if (guess->legs[copy] == UNASSIGNED)
                continue;
            struct copy_errors errors = errors_of(problem, model, copy, (size_t)guess->legs[copy]);
            if (isnan(errors.time))
                continue;
            normal_equations_add(&equations, errors.time_row, errors.time, 1);
            normal_equations_add(&equations, errors.frequency_row, errors.frequency, 1);
        }
        add_prior(&equations, EAST, EARTH_RADIUS_M * vector_dot(guess->up, model->east),
                  doubt.place_m);
        add_prior(&equations, NORTH, EARTH_RADIUS_M * vector_dot(guess->up, model->north),
                  doubt.place_m);
        add_prior(&equations, EAST_SPEED, -model->east_m_per_s, doubt.speed_m_per_s);
        add_prior(&equations, NORTH_SPEED, -model->north_m_per_s, doubt.speed_m_per_s);
        double step[UNKNOWNS];
        if (!normal_equations_solve(&equations, step))
            return false;
        struct vector up = vector_step(model->site.up, step[EAST] / EARTH_RADIUS_M, model->east);
        place_model(model, vector_step(up, step[NORTH] / EARTH_RADIUS_M, model->north));
        model->east_m_per_s += step[EAST_SPEED];
        model->north_m_per_s += step[NORTH_SPEED];
        model->sent.time_s += step[SENT_TIME];
        model->sent.frequency_hz += step[SENT_FREQUENCY];
        if (hypot(step[EAST], step[NORTH]) < SETTLED_M)
            break;
    }
    double moved_m = EARTH_RADIUS_M * vector_length(vector_subtract(model->site.up, guess->up));
    return moved_m * moved_m < GREATEST_MISFIT * doubt.place_m * doubt.place_m;
}

/* Leaves out the copy that fits worst, unless all agree. */
static bool drop_worst(const struct assignment_problem *problem, const struct beacon_model *model,
                       struct assignment *guess)
{
    double worst = GREATEST_MISFIT;
    int *dropped = NULL;
    for (size_t copy = 0; copy < problem->copy_count; copy++) {
        if (guess->legs[copy] == UNASSIGNED)
            continue;
        double misfit = misfit_of(problem, model, copy, (size_t)guess->legs[copy]);
        dropped = misfit > worst ? guess->legs + copy : dropped;
        worst = fmax(worst, misfit);
    }
    if (!dropped)
        return false;
    *dropped = UNASSIGNED;
    guess->count--;
    return true;
}

/* Gives each copy the satellite that it agrees with, if there is just one and no other copy does.
 */
static struct assignment match(const struct assignment_problem *problem,
                               const struct beacon_model *model)
{
    struct assignment found = {.up = model->site.up, .sent_hz = model->sent.frequency_hz};
    unsigned takers[ASSIGNMENT_LEG_LIMIT] = {0};
    for (size_t copy = 0; copy < problem->copy_count; copy++) {
        unsigned fitting = 0;
        for (size_t leg = 0; leg < problem->leg_count; leg++)
            if (misfit_of(problem, model, copy, leg) <= GREATEST_MISFIT) {
                found.legs[copy] = (int)leg;
                fitting++;
                takers[leg]++;
            }
        found.legs[copy] = fitting == 1 ? found.legs[copy] : UNASSIGNED;
    }
    for (size_t copy = 0; copy < problem->copy_count; copy++) {
        if (found.legs[copy] != UNASSIGNED && takers[found.legs[copy]] > 1)
            found.legs[copy] = UNASSIGNED;
        found.count += found.legs[copy] != UNASSIGNED;
    }
    return found;
}

struct assignment agreement_settle(const struct assignment_problem *problem,
                                   struct assignment guess, struct beacon_doubt doubt)
{
    struct beacon_model model;
    do {
        if (guess.count < 2 || !fit(problem, &guess, doubt, &model))
            return (struct assignment){.count = 0};
    } while (drop_worst(problem, &model, &guess));
    return match(problem, &model);
}
