#include "doppler/meo/steady_errors.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/orbits/orbit.h"
#include "doppler/propagation.h"

/* A MEOLUT's log shows 0.06 Hz on one day and 0.3 Hz on another, both with element sets. */
static const struct orbit_errors ORBITS[ORBIT_CLASSES] = {
    [ORBITS_EXACT] = {0.005, 0.001, .station = {0.02, 0.002}},
    [ORBITS_GOOD] = {0.3, 0.035, .station = {0.5, 0.015}},
    [ORBITS_FAIR] = {0.7, 0.1, .station = {0.5, 0.02}},
    [ORBITS_USUAL] = {1.5, 0.2, .station = {0.5, 0.03}},
    [ORBITS_POOR] = {5, 1, .station = {3, 0.2}},
};
static const double ORBIT_SHARES[ORBIT_CLASSES] = {0.2, 0.37, 0.06, 0.35, 0.02};

/* An orbit that is off by a kilometre is off by this in velocity: a little over its mean motion. */
#define M_PER_S_PER_KM 0.2

/* Element sets of medium orbits hold their accuracy for about a week. */
#define FRESH_DAYS 7.0
#define PRECISE_ORBIT_SCALE 0.01

/* The errors change as fast as a MEOLUT's log shows them to drift. */
#define STEADY_FOR_S 2000.0

/* A slip in the first decimal of a degree, and a clock that keeps GPS time. */
#define ASTRAY_PLACE_KM 10.0
#define ASTRAY_CLOCK_S 18.0

/* Their prior probability. A place is typed in, and is wrong more often than a clock. */
#define WRONG_PLACE_SHARE 0.03
#define WRONG_CLOCK_SHARE 0.002

/* A slight error mostly passes for the orbits', so the radius takes it for likelier than not, until
 * the copies speak against it. A clock that nothing sets can be minutes off. */
static const struct astray_station RIVALS[ASTRAY_KINDS] = {
    [ASTRAY_SLIGHTLY] = {.place_km = 3, .clock_s = 3, .share = 0.02, .allowance = 3},
    [ASTRAY_CLOCK] = {.clock_s = ASTRAY_CLOCK_S, .share = 0.02, .allowance = 0.1},
    [ASTRAY_PLACE] = {.place_km = ASTRAY_PLACE_KM, .share = WRONG_PLACE_SHARE, .allowance = 0.1},
    [ASTRAY_BY_MINUTES] = {.place_km = 30, .clock_s = 150, .share = 0.003, .allowance = 0.01},
    [ASTRAY_GROSSLY] = {.place_km = 100, .clock_s = 600, .share = 0.001, .allowance = 0.01},
};

/* What a kilometre and a second make the frequencies drift by, on the way down and the way up. */
#define DRIFT_HZ_PER_MIN_PER_KM 0.0035
#define DRIFT_HZ_PER_MIN_PER_S 0.001

/* A wrong clock is taken to move each satellite in a straight line. Its orbit bends away by these
 * times the square of the seconds. */
#define BEND_KM_PER_S2 1.5e-4
#define BEND_M_PER_S_PER_S2 3e-5

const struct site_errors SITES[SITE_KINDS] = {
    [SITE_ORDINARY] = {{0.8, 0.035}, 0.15, 1e-4},
    [SITE_CALM] = {{0.03, 0.004}, 0.02, 1e-4},
};
static const struct site_errors QUIET = {{0.3, 0.015}, 0.1, 1e-4};
static const struct site_errors DISTURBED = {{1, 0.1}, 1, 1e-4};
static const struct site_errors DRIFTING = {{0.3, 0.05}, 0.25, 2};
static const struct site_errors FLYING = {{1, 0.5}, 5, 150};

#define DOWNLINK_OVER_UPLINK (1544.1 / 406.05)

/* A slope in the ionosphere moves a place and leaves no trace in its residuals, whatever the
 * orbits. Six real beacons, each calibrated on the others, are off by about this. */
#define UNSEEN_SHIFT_KM 0.35

#define DRIFTING_SHARE 0.02
#define FLYING_SHARE 0.005
#define STATED_HEIGHT_KM 0.03

double astray_drift_hz_per_min(const struct astray_station *station, bool via_downlink)
{
    double of_clock = DRIFT_HZ_PER_MIN_PER_S * station->clock_s;
    return via_downlink
               ? hypot(DOWNLINK_OVER_UPLINK * of_clock, DRIFT_HZ_PER_MIN_PER_KM * station->place_km)
               : of_clock;
}

static struct astray_station with_orbits(struct astray_station station,
                                         const struct orbit_errors *orbits)
{
    double s2 = station.clock_s * station.clock_s;
    for (size_t i = 0; i < ORBIT_CLASSES; i++) {
        struct orbit_errors *errors = &station.errors[i];
        *errors = orbits[i];
        errors->position_km = hypot(errors->position_km, BEND_KM_PER_S2 * s2);
        errors->velocity_m_per_s = hypot(errors->velocity_m_per_s, BEND_M_PER_S_PER_S2 * s2);
        errors->station_place_km = station.place_km;
        errors->station_clock_s = station.clock_s;
    }
    return station;
}

struct error_model error_model_of(const struct locate_options *options)
{
    struct error_model model = {.orbit_count = ORBIT_CLASSES,
                                .ages = isnan(options->orbit_error_km),
                                .height_stated = options->height_m != 0};
    for (size_t i = 0; i < ORBIT_CLASSES; i++) {
        model.orbits[i] = ORBITS[i];
        model.orbit_shares[i] = ORBIT_SHARES[i];
        if (model.ages)
            continue;
        /* With the orbits' error stated, the classes are left to differ in the station's. */
        model.orbits[i].position_km = options->orbit_error_km;
        model.orbits[i].velocity_m_per_s = M_PER_S_PER_KM * options->orbit_error_km;
        model.orbit_shares[i] = i == ORBITS_EXACT ? 0.8 : 0.05;
    }
    for (enum astray_kind kind = 0; kind < ASTRAY_KINDS; kind++)
        model.rivals[kind] = with_orbits(RIVALS[kind], model.orbits);
    bool placed = options->receivers.count > 0 || !isnan(options->receivers.default_place.lat_deg);
    const struct astray_station both = {ASTRAY_PLACE_KM, ASTRAY_CLOCK_S,
                                        .share = placed ? WRONG_PLACE_SHARE : WRONG_CLOCK_SHARE};
    model.astray = with_orbits(both, model.orbits);
    return model;
}

/* Applies a stated height to the classes at rest, and adds two of a beacon that moves, which are
 * otherwise as `moving`. */
static size_t complete_classes(const struct error_model *model, struct error_class moving,
                               struct error_class *classes, size_t count)
{
    for (size_t i = 0; model->height_stated && i < count; i++)
        classes[i].site.height_km = fmin(classes[i].site.height_km, STATED_HEIGHT_KM);
    classes[count++] = (struct error_class){moving.orbits, moving.references, DRIFTING,
                                            DRIFTING_SHARE, .unusual = true};
    classes[count++] = (struct error_class){moving.orbits, moving.references, FLYING, FLYING_SHARE,
                                            .unusual = true};
    return count;
}

size_t error_model_classes(const struct error_model *model, struct error_class *classes)
{
    for (size_t i = 0; i < model->orbit_count; i++)
        classes[i] = (struct error_class){
            .orbits = &model->orbits[i],
            .site =
                i == ORBITS_POOR ? DISTURBED : SITES[i == ORBITS_EXACT ? SITE_CALM : SITE_ORDINARY],
            .share = model->orbit_shares[i],
            .shift_km = i == ORBITS_EXACT ? 0 : UNSEEN_SHIFT_KM,
            .only_noise = i == ORBITS_EXACT,
            .unusual = i == ORBITS_POOR};
    return complete_classes(model, classes[ORBITS_USUAL], classes, model->orbit_count);
}

/* Its orbits are as likely to be good as a sound station's, so that only its own errors decide. */
size_t error_model_astray_classes(const struct error_model *model,
                                  const struct astray_station *station, struct error_class *classes)
{
    const struct orbit_errors *errors = station->errors;
    const struct error_class at_rest[] = {
        {&errors[ORBITS_USUAL], .site = SITES[SITE_ORDINARY], .share = 0.4,
         .shift_km = UNSEEN_SHIFT_KM},
        {&errors[ORBITS_GOOD], .site = SITES[SITE_ORDINARY], .share = 0.4,
         .shift_km = UNSEEN_SHIFT_KM},
        {&errors[ORBITS_EXACT], .site = SITES[SITE_CALM], .share = 0.2},
    };
    memcpy(classes, at_rest, sizeof at_rest);
    return complete_classes(model, classes[0], classes, COUNT_OF(at_rest));
}

size_t error_model_calibrated_classes(const struct error_model *model,
                                      const double site_shares[SITE_KINDS],
                                      struct error_class *classes)
{
    const struct error_class all[] = {
        {NULL, SITE_ORDINARY, QUIET, 0.02, .shift_km = UNSEEN_SHIFT_KM},
        {NULL, SITE_ORDINARY, SITES[SITE_ORDINARY], 0.73, .shift_km = UNSEEN_SHIFT_KM},
        {NULL, SITE_ORDINARY, DISTURBED, 0.25, .shift_km = UNSEEN_SHIFT_KM},
        {NULL, SITE_CALM, SITES[SITE_CALM], 0.97, .only_noise = true},
        {NULL, SITE_CALM, SITES[SITE_ORDINARY], 0.02, .shift_km = UNSEEN_SHIFT_KM},
        {NULL, SITE_CALM, DISTURBED, 0.01, .shift_km = UNSEEN_SHIFT_KM},
    };
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        classes[count] = all[i];
        classes[count].share *= site_shares[all[i].references];
        count += classes[count].share > 0;
    }
    struct error_class moving = {.references = site_shares[SITE_CALM] > site_shares[SITE_ORDINARY]
                                                   ? SITE_CALM
                                                   : SITE_ORDINARY};
    return complete_classes(model, moving, classes, count);
}

static double orbit_scale(const struct copy *copy, const struct error_model *model)
{
    if (copy->origin == STATE_PRECISE)
        return PRECISE_ORBIT_SCALE;
    if (copy->origin != STATE_FROM_ELEMENTS || !model->ages)
        return 1;
    return fmax(1,
                (double)llabs(copy->time - copy->elements_epoch) / (FRESH_DAYS * (double)UTC_DAY));
}

static void add_downlink(struct line_of_sight *sum, const struct copy *copy,
                         struct vector station_m)
{
    struct vector line = vector_subtract(copy->satellite.position_m, station_m),
                  direction = vector_unit(line);
    struct vector velocity = copy->satellite.velocity_m_per_s;
    sum->direction = vector_step(sum->direction, 1, direction);
    sum->turning = vector_step(sum->turning, 1 / vector_length(line),
                               vector_step(velocity, -vector_dot(direction, velocity), direction));
}

/* Through a thin shell 400 km up, over the vertical. */
static double slant_of(double sine_of_elevation)
{
    const double shell = EARTH_MEAN_RADIUS_KM / (EARTH_MEAN_RADIUS_KM + 400);
    return 1 / sqrt(1 - shell * shell * (1 - sine_of_elevation * sine_of_elevation));
}

double path_variance(const struct site_errors *site, double slant, enum measure measure)
{
    double error = site->path[measure] * slant;
    return error * error;
}

/* What a kilometre of position error does to the measurement. */
static struct vector position_gradient(const struct link_view *view, enum measure measure)
{
    if (measure == TOA)
        return vector_scale(vector_step(view->sight.direction, 1, view->down.direction),
                            1e9 / SPEED_OF_LIGHT_M_PER_S);
    return vector_scale(vector_step(view->sight.turning, DOWNLINK_OVER_UPLINK, view->down.turning),
                        -1000 * HZ_PER_M_PER_S);
}

/* The same of an error of velocity to the frequency, in the units of the uplink's shift. */
static struct vector velocity_gradient(const struct link_view *view)
{
    return vector_step(view->sight.direction, DOWNLINK_OVER_UPLINK, view->down.direction);
}

static void set_unit_variances(struct link_view *view)
{
    for (enum measure measure = 0; measure < MEASURES; measure++) {
        struct vector gradient = vector_scale(position_gradient(view, measure), view->orbit_scale);
        view->per_km2[measure] = vector_dot(gradient, gradient);
    }
    struct vector gradient =
        vector_scale(velocity_gradient(view), view->orbit_scale * HZ_PER_M_PER_S);
    view->per_m2_per_s2[FOA] = vector_dot(gradient, gradient);
}

static void move_towards(struct state *mean, const struct state *state, double share)
{
    mean->position_m =
        vector_step(mean->position_m, share, vector_subtract(state->position_m, mean->position_m));
    mean->velocity_m_per_s =
        vector_step(mean->velocity_m_per_s, share,
                    vector_subtract(state->velocity_m_per_s, mean->velocity_m_per_s));
}

void link_views_of(const struct arrivals *arrivals, const struct error_model *model,
                   struct link_view *views)
{
    double counts[MAX_LINKS] = {0}, seconds[MAX_LINKS] = {0};
    struct vector stations_m[MAX_LINKS];
    for (size_t i = 0; i < arrivals->link_count; i++) {
        const struct copy *first = arrivals->links[i].first;
        stations_m[i] = first->via_downlink ? earth_site(first->receiver->place).position_m
                                            : (struct vector){0};
        views[i] = (struct link_view){.first = first,
                                      .norad = first->norad,
                                      .orbit_scale = orbit_scale(first, model),
                                      .by_clock = first->origin != STATE_GIVEN};
    }
    for (const struct arrival_measurement *one = arrivals->items; one < LIST_END(arrivals); one++) {
        struct line_of_sight *sum = &views[one->link].sight;
        sum->direction = vector_step(sum->direction, 1, one->residual.sight.direction);
        sum->turning = vector_step(sum->turning, 1, one->residual.sight.turning);
        if (one->copy->via_downlink)
            add_downlink(&views[one->link].down, one->copy, stations_m[one->link]);
        seconds[one->link] += utc_seconds_between(arrivals->last_time, one->copy->time);
        move_towards(&views[one->link].satellite, &one->copy->satellite, 1 / ++counts[one->link]);
    }
    for (size_t i = 0; i < arrivals->link_count; i++) {
        views[i].sight.direction = vector_unit(views[i].sight.direction);
        views[i].sight.turning = vector_scale(views[i].sight.turning, 1 / counts[i]);
        views[i].down.direction = vector_scale(views[i].down.direction, 1 / counts[i]);
        views[i].down.turning = vector_scale(views[i].down.turning, 1 / counts[i]);
        views[i].slant =
            slant_of(vector_dot(views[i].sight.direction, arrivals->up)) / slant_of(0.5);
        views[i].time = utc_add_seconds(arrivals->last_time, seconds[i] / counts[i]);
        set_unit_variances(&views[i]);
    }
}

double steady_variance(const struct orbit_errors *errors, const struct site_errors *site,
                       const struct link_view *view, enum measure measure)
{
    return errors->position_km * errors->position_km * view->per_km2[measure] +
           errors->velocity_m_per_s * errors->velocity_m_per_s * view->per_m2_per_s2[measure] +
           errors->station[measure] * errors->station[measure] +
           path_variance(site, view->slant, measure);
}

/* What a kilometre of error in the station's place does. */
static struct vector station_gradient(const struct link_view *view, enum measure measure)
{
    return measure == TOA
               ? vector_scale(view->down.direction, -1e9 / SPEED_OF_LIGHT_M_PER_S)
               : vector_scale(view->down.turning, 1000 * HZ_PER_M_PER_S * DOWNLINK_OVER_UPLINK);
}

/* What a second of error in its clock does. */
static double clock_gradient(const struct link_view *view, enum measure measure)
{
    if (!view->by_clock)
        return 0;
    double gradient =
        vector_dot(position_gradient(view, measure), view->satellite.velocity_m_per_s) / 1000;
    if (measure == FOA)
        gradient -= HZ_PER_M_PER_S *
                    vector_dot(velocity_gradient(view), orbit_acceleration(&view->satellite));
    return gradient;
}

void steady_errors_of(const struct link_view *views, size_t count, struct steady_error *errors)
{
    for (enum measure measure = 0; measure < MEASURES; measure++) {
        for (const struct link_view *view = views; view < views + count; view++) {
            double hz_per_m_per_s = measure == FOA ? HZ_PER_M_PER_S : 0;
            *errors++ = (struct steady_error){
                .norad = view->norad,
                .measure = measure,
                .time = view->time,
                .slant = view->slant,
                .position = vector_scale(position_gradient(view, measure), view->orbit_scale),
                .velocity =
                    vector_scale(velocity_gradient(view), hz_per_m_per_s * view->orbit_scale),
                .station = station_gradient(view, measure),
                .clock = clock_gradient(view, measure),
                .site =
                    view->first->via_downlink ? view->first->receiver->place : (struct place){0},
            };
        }
    }
}

static double astray_covariance(const struct orbit_errors *errors, const struct steady_error *one,
                                const struct steady_error *other)
{
    if (!is_astray(errors) || one->site.lat_deg != other->site.lat_deg ||
        one->site.lon_deg != other->site.lon_deg)
        return 0;
    return errors->station_place_km * errors->station_place_km *
               vector_dot(one->station, other->station) +
           errors->station_clock_s * errors->station_clock_s * one->clock * other->clock;
}

double steady_covariance(const struct orbit_errors *errors, const struct steady_error *one,
                         const struct steady_error *other)
{
    double astray = astray_covariance(errors, one, other);
    if (one->norad != other->norad)
        return astray;
    double orbit =
        errors->position_km * errors->position_km * vector_dot(one->position, other->position) +
        errors->velocity_m_per_s * errors->velocity_m_per_s *
            vector_dot(one->velocity, other->velocity);
    double station = one->measure == other->measure ? errors->station[one->measure] : 0;
    double apart = utc_seconds_between(one->time, other->time) / STEADY_FOR_S;
    return astray + (orbit + station * station) * (apart == 0 ? 1 : exp(-apart * apart / 2));
}
