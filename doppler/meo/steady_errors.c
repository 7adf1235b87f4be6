#include "doppler/meo/steady_errors.h"

#include <stdlib.h>

#include "doppler/propagation.h"

enum {
    EXACT,
    GOOD,
    FAIR,
    USUAL,
    POOR
};

/* A MEOLUT's log shows 0.06 Hz on one day and 0.3 Hz on another, both with element sets. */
static const struct orbit_errors ORBITS[ORBIT_CLASSES] = {
    [EXACT] = {0.005, 0.001, {0.02, 0.002}},
    [GOOD] = {0.3, 0.035, {0.5, 0.015}},
    [FAIR] = {0.7, 0.1, {0.5, 0.02}},
    [USUAL] = {1.5, 0.2, {0.5, 0.03}},
    [POOR] = {5, 1, {3, 0.2}},
};
static const double ORBIT_SHARES[ORBIT_CLASSES] = {0.2, 0.37, 0.06, 0.35, 0.02};

/* An orbit that is off by a kilometre is off by this in velocity: a little over its mean motion. */
#define M_PER_S_PER_KM 0.2

/* Element sets of medium orbits hold their accuracy for about a week. */
#define FRESH_DAYS 7.0
#define PRECISE_ORBIT_SCALE 0.01

/* The errors change as fast as a MEOLUT's log shows them to drift. */
#define STEADY_FOR_S 2000.0

const struct site_errors CALM_SITE = {{0.03, 0.004}, 0.02, 1e-4};
const struct site_errors ORDINARY_SITE = {{0.8, 0.035}, 0.15, 1e-4};
static const struct site_errors QUIET = {{0.3, 0.015}, 0.1, 1e-4};
static const struct site_errors DISTURBED = {{1, 0.1}, 1, 1e-4};
static const struct site_errors DRIFTING = {{0.3, 0.05}, 0.25, 2};
static const struct site_errors FLYING = {{1, 0.5}, 5, 150};

#define DOWNLINK_OVER_UPLINK (1544.1 / 406.05)

/* A slope in the ionosphere, or a wrong survey of the references, moves a place and leaves no trace
 * in its residuals. Six real beacons, each calibrated on the others, are off by about this. */
#define UNSEEN_SHIFT_KM 0.35

#define DRIFTING_SHARE 0.02
#define FLYING_SHARE 0.005
#define STATED_HEIGHT_KM 0.03

struct error_model error_model_of(const struct locate_options *options)
{
    struct error_model model = {.orbit_count = ORBIT_CLASSES,
                                .ages = isnan(options->orbit_error_km),
                                .height_stated = options->height_m != 0,
                                .station_m = earth_site(options->station).position_m};
    for (size_t i = 0; i < ORBIT_CLASSES; i++) {
        model.orbits[i] = ORBITS[i];
        model.orbit_shares[i] = ORBIT_SHARES[i];
        if (model.ages)
            continue;
        /* With the orbits' error stated, the classes are left to differ in the station's. */
        model.orbits[i].position_km = options->orbit_error_km;
        model.orbits[i].velocity_m_per_s = M_PER_S_PER_KM * options->orbit_error_km;
        model.orbit_shares[i] = i == EXACT ? 0.8 : 0.05;
    }
    return model;
}

size_t error_model_classes(const struct error_model *model, const struct site_errors *of_references,
                           struct error_class classes[MAX_ERROR_CLASSES])
{
    size_t count = 0;
    if (of_references) {
        bool calm = of_references == &CALM_SITE;
        double shift_km = calm ? 0 : UNSEEN_SHIFT_KM;
        classes[count++] =
            (struct error_class){0, calm ? CALM_SITE : QUIET, calm ? 0.8 : 0.02, shift_km, calm};
        classes[count++] =
            (struct error_class){0, ORDINARY_SITE, calm ? 0.17 : 0.73, shift_km, false};
        classes[count++] = (struct error_class){0, DISTURBED, calm ? 0.03 : 0.25, shift_km, false};
    }
    for (size_t i = 0; !of_references && i < model->orbit_count; i++)
        classes[count++] = (struct error_class){i,
                                                i == EXACT  ? CALM_SITE
                                                : i == POOR ? DISTURBED
                                                            : ORDINARY_SITE,
                                                model->orbit_shares[i], 0, i == EXACT};
    for (size_t i = 0; model->height_stated && i < count; i++)
        classes[i].site.height_km = fmin(classes[i].site.height_km, STATED_HEIGHT_KM);
    classes[count++] = (struct error_class){USUAL, DRIFTING, .share = DRIFTING_SHARE};
    classes[count++] = (struct error_class){USUAL, FLYING, .share = FLYING_SHARE};
    return count;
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

double path_variance(const struct site_errors *site, const struct link_view *view,
                     enum measure measure)
{
    double error = site->path[measure] * view->slant;
    return error * error;
}

void link_views_of(const struct arrivals *arrivals, const struct error_model *model,
                   struct link_view *views)
{
    double counts[MAX_LINKS] = {0}, seconds[MAX_LINKS] = {0};
    for (size_t i = 0; i < arrivals->link_count; i++)
        views[i] = (struct link_view){.norad = arrivals->links[i].first->norad,
                                      .orbit_scale = orbit_scale(arrivals->links[i].first, model)};
    for (const struct arrival_measurement *one = arrivals->items;
         one < arrivals->items + arrivals->count; one++) {
        struct line_of_sight *sum = &views[one->link].sight;
        sum->direction = vector_step(sum->direction, 1, one->sight.direction);
        sum->turning = vector_step(sum->turning, 1, one->sight.turning);
        if (one->copy->via_downlink)
            add_downlink(&views[one->link].down, one->copy, model->station_m);
        seconds[one->link] += utc_seconds_between(arrivals->last_time, one->copy->time);
        counts[one->link]++;
    }
    for (size_t i = 0; i < arrivals->link_count; i++) {
        views[i].sight.direction = vector_unit(views[i].sight.direction);
        views[i].sight.turning = vector_scale(views[i].sight.turning, 1 / counts[i]);
        views[i].down.direction = vector_scale(views[i].down.direction, 1 / counts[i]);
        views[i].down.turning = vector_scale(views[i].down.turning, 1 / counts[i]);
        views[i].slant =
            slant_of(vector_dot(views[i].sight.direction, arrivals->up)) / slant_of(0.5);
        views[i].time = utc_add_seconds(arrivals->last_time, seconds[i] / counts[i]);
    }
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

double steady_covariance(const struct orbit_errors *errors, const struct link_view *one,
                         enum measure one_measure, const struct link_view *other,
                         enum measure other_measure)
{
    if (one->norad != other->norad)
        return 0;
    double orbit =
        errors->position_km * errors->position_km *
        vector_dot(position_gradient(one, one_measure), position_gradient(other, other_measure));
    double shift_hz = HZ_PER_M_PER_S * errors->velocity_m_per_s;
    if (one_measure == FOA && other_measure == FOA)
        orbit += shift_hz * shift_hz * vector_dot(velocity_gradient(one), velocity_gradient(other));
    double station = one_measure == other_measure
                         ? errors->station[one_measure] * errors->station[one_measure]
                         : 0;
    double apart = utc_seconds_between(one->time, other->time) / STEADY_FOR_S;
    return (one->orbit_scale * other->orbit_scale * orbit + station) *
           (one == other ? 1 : exp(-apart * apart / 2));
}
