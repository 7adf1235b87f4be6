#include "doppler/meo/estimate.h"

#include <string.h>

#include "doppler/propagation.h"

#include "doppler/meo/heavy_tails.h"

#define LONGEST_STEP_KM 300.0

/* Over this step the model is linear to a metre. */
#define LINEAR_WITHIN_KM 7.0

/* A change of velocity counts as the way that it makes in the window and this much longer. */
#define SPEED_LEVER_S 100.0

/* Where two places merge into one, full steps would jump to and fro, so the later ones are cut. */
#define DAMPED_SHARE 0.3

/* A class with a greater speed than this stands for a beacon that moves. */
#define AT_REST_M_PER_S 0.01

/* An orbit errs most along its track, which looks more like a move of the beacon than errors on all
 * axes alike do. Real logs and simulations both ask for about this much more variance. Off a
 * downlink the way down errs most, and that looks like no move. */
#define UNCALIBRATED_MARGIN 1.35

/* A class of less weight changes nothing that is printed. */
#define NEGLIGIBLE_WEIGHT 1e-4

/* Faults are not sought under a class that, with them, would have e to this power less weight than
 * the best. Most single bursts need no search then. */
#define HOPELESS_IN_A_WINDOW 10.0
#define HOPELESS_IN_A_BURST 0.0

/* A fault is named from this probability and size on. Usual orbits cause smaller ones. */
#define NAMED_PROBABILITY 0.9
static const double NAMED_SIZE[MEASURES] = {[TOA] = 10, [FOA] = 0.7};

/* A slope in the ionosphere moves a surveyed beacon by about this. */
#define SURVEYED_SHIFT_KM 0.2

enum {
    MAX_STEPS = 10,
    FEWEST_TO_BLAME = 3,              /* satellites; of two, either could be at fault */
    MAX_FITS = 2 * MAX_ERROR_CLASSES, /* each class without faults, and then each with them */
};

/* The problem at one motion. */
struct linear_problem {
    size_t link_count;
    struct motion origin;
    const struct arrivals *arrivals;
    const double *noise;
    bool simple; /* the steady terms are taken for noise, and there are no `normals` */
    struct square normals;
    struct link_view views[MAX_LINKS];
    bool correlated; /* its steady errors are, and are in `errors` */
    struct steady_error errors[MAX_STEADY_TERMS];
    double prior_mean[UNKNOWNS]; /* as a step from the origin */
    double place_doubt_km;       /* the prior's deviation */
    bool suspected[MAX_STEADY_TERMS], has_suspects;
    double drift_evidence;
    const struct astray_station *astray;
    bool calibrated;
    struct steady_prediction steady; /* when it is calibrated */
};

/* The fits under all classes. */
struct class_fits {
    struct error_class classes[MAX_ERROR_CLASSES];
    size_t count;
    struct class_fit items[MAX_FITS];
    struct term_fault faults[MAX_ERROR_CLASSES][MAX_STEADY_TERMS];
};

/* Adds a prior's precision to two terms. The last row is the right-hand side. */
static void add_precision(struct square *normals, size_t i, size_t j, double precision,
                          const double *mean)
{
    double *right = square_row(normals, normals->size - 1);
    square_row(normals, i)[j] += precision;
    right[i] += precision * mean[j];
    right[normals->size - 1] += precision * mean[i] * mean[j];
    if (i == j)
        return;
    /* The cell stands for its mirror image too. */
    right[j] += precision * mean[i];
    right[normals->size - 1] += precision * mean[i] * mean[j];
}

/* Of the steady terms, but for the paths. */
static void shared_covariance(const struct linear_problem *problem, const struct error_class *class,
                              struct square *covariance)
{
    if (problem->calibrated) {
        square_copy(covariance, &problem->steady.covariances[class->references]);
        return;
    }
    square_clear(covariance, MEASURES * problem->link_count);
    for (size_t i = 0; i < covariance->size; i++)
        for (size_t j = 0; j <= i; j++)
            square_row(covariance, i)[j] =
                steady_covariance(class->orbits, &problem->errors[i], &problem->errors[j]);
}

/* These return the logarithm of the determinant of the covariance that they add. */

static double add_correlated_prior(const struct linear_problem *problem,
                                   const struct error_class *class, const double *mean,
                                   struct square *normals)
{
    struct square covariance, precision;
    size_t terms = MEASURES * problem->link_count;
    double scratch[MAX_STEADY_TERMS];
    shared_covariance(problem, class, &covariance);
    for (size_t i = 0; i < terms; i++)
        square_row(&covariance, i)[i] +=
            path_variance(&class->site, problem->errors[i].slant, problem->errors[i].measure);
    if (!cholesky_factor(square_corner(&covariance, terms), 0))
        return INFINITY;
    precision.size = terms;
    cholesky_invert(square_corner(&covariance, terms), square_corner(&precision, terms), scratch);
    for (size_t i = 0; i < terms; i++)
        for (size_t j = 0; j <= i; j++)
            add_precision(normals, i, j, square_row(&precision, i)[j], mean);
    return cholesky_log_determinant(square_corner(&covariance, terms));
}

static double add_plain_prior(const double *variances, size_t count, struct square *normals)
{
    double determinant = 1;
    for (size_t term = 0; term < count; term++) {
        square_row(normals, term)[term] += 1 / variances[term];
        determinant *= sqrt(variances[term]);
    }
    return 2 * log(determinant);
}

/* Fills the equations, with the prior of the steady terms. */
static double pose_class(const struct linear_problem *problem, const struct error_class *class,
                         const double *mean, struct square *normals)
{
    double variances[MAX_STEADY_TERMS];
    size_t links = problem->link_count, terms = MEASURES * links;
    if (problem->correlated) {
        square_copy(normals, &problem->normals);
        return add_correlated_prior(problem, class, mean, normals);
    }
    for (enum measure measure = 0; measure < MEASURES; measure++)
        for (size_t link = 0; link < links; link++)
            variances[steady_term(problem->arrivals, link, measure)] =
                steady_variance(class->orbits, &class->site, &problem->views[link], measure);
    if (problem->simple)
        return normals_sum_simple(problem->arrivals, problem->noise, variances, normals);
    square_copy(normals, &problem->normals);
    return add_plain_prior(variances, terms, normals);
}

/* The place's terms come last, so the factor's last corner gives their covariance. */
static struct covariance place_covariance(struct square *factor, size_t east)
{
    double a = square_row(factor, east)[east], b = square_row(factor, east + 1)[east],
           c = square_row(factor, east + 1)[east + 1];
    return (struct covariance){
        .east = (1 + b * b / (c * c)) / (a * a), .north = 1 / (c * c), .cross = -b / (a * c * c)};
}

static void take_steady_mean(const struct linear_problem *problem, const struct error_class *class,
                             double *mean)
{
    for (size_t i = 0; i < MEASURES * problem->link_count; i++)
        mean[i] = problem->calibrated ? problem->steady.means[class->references][i] : 0;
}

/* Leaves `normals` as heavy_tails_fit takes them. */
static struct class_fit fit_class(const struct linear_problem *problem,
                                  const struct error_class *class, struct square *normals)
{
    const struct site_errors *site = &class->site;
    struct class_fit fit = {.weight = -INFINITY, .moving = site->speed_m_per_s > AT_REST_M_PER_S};
    const double deviations[UNKNOWNS] = {site->speed_m_per_s, site->speed_m_per_s, site->height_km,
                                         problem->place_doubt_km, problem->place_doubt_km};
    size_t steady = problem->simple ? 0 : MEASURES * problem->link_count, count = steady + UNKNOWNS;
    double mean[MAX_TERMS];
    take_steady_mean(problem, class, mean);
    memcpy(mean + steady, problem->prior_mean, sizeof deviations);

    double log_determinant = pose_class(problem, class, mean, normals);
    for (size_t i = 0; i < UNKNOWNS; i++)
        add_precision(normals, steady + i, steady + i, 1 / (deviations[i] * deviations[i]), mean);
    struct triangle factor = square_corner(normals, count);
    if (!cholesky_factor(factor, 0))
        return fit;
    double *right = square_row(normals, count);
    cholesky_forward(factor, right);
    fit.misfit = right[count] - cholesky_dot(right, right, count);
    memcpy(fit.step, right + steady, sizeof fit.step);
    cholesky_backward(
        (struct triangle){square_row(normals, steady) + steady, UNKNOWNS, normals->size}, fit.step);
    fit.covariance = place_covariance(normals, steady + EAST);
    fit.weight = log(class->share / (site->speed_m_per_s * site->speed_m_per_s * site->height_km)) -
                 (fit.misfit + log_determinant + cholesky_log_determinant(factor)) / 2;
    return fit;
}

/* Adds the errors that no residual shows. A calibrated place is no better than its references'. */
static void add_margins(const struct linear_problem *problem, const struct error_class *class,
                        struct covariance *covariance)
{
    bool via_downlink = problem->views[0].first->via_downlink;
    double margin =
        problem->calibrated || class->only_noise || via_downlink ? 1 : UNCALIBRATED_MARGIN;
    double shift_km = fmax(class->shift_km, problem->calibrated ? problem->steady.doubt_km : 0);
    *covariance = (struct covariance){margin * covariance->east + shift_km * shift_km,
                                      margin * covariance->north + shift_km * shift_km,
                                      margin * covariance->cross};
}

static size_t likeliest_fit(const struct class_fit *fits, size_t count)
{
    size_t best = 0;
    for (size_t i = 1; i < count; i++)
        best = fits[i].weight > fits[best].weight ? i : best;
    return best;
}

static bool faults_could_matter(const struct linear_problem *problem, const struct class_fit *fit,
                                double greatest_weight)
{
    const struct arrivals *arrivals = problem->arrivals;
    bool one_burst = arrivals_burst_end(arrivals, 0) == arrivals->count;
    double freedom = one_burst ? MEASURES * ((double)arrivals->count - 1) - 2 : 0;
    if (problem->has_suspects)
        return true;
    return problem->link_count >= FEWEST_TO_BLAME &&
           fit->weight + heavy_tails_greatest_gain(fit->misfit - freedom) >
               greatest_weight - (one_burst ? HOPELESS_IN_A_BURST : HOPELESS_IN_A_WINDOW);
}

/* Faults need the steady terms, so a simple problem is posed in full when they could matter. */
static void fit_classes(struct linear_problem *problem, struct class_fits *fits)
{
    struct square normals;
    struct class_fit *sound = fits->items, *faulty = fits->items + fits->count;
    for (size_t i = 0; i < fits->count; i++)
        sound[i] = fit_class(problem, &fits->classes[i], &normals);
    double greatest = sound[likeliest_fit(sound, fits->count)].weight;
    for (size_t i = 0; i < fits->count; i++) {
        faulty[i] = (struct class_fit){.weight = -INFINITY};
        if (!faults_could_matter(problem, &sound[i], greatest))
            continue;
        if (problem->simple)
            normals_sum(problem->arrivals, problem->noise, DRIFT_HZ_PER_MIN, &problem->normals);
        problem->simple = false;
        if (isfinite(fit_class(problem, &fits->classes[i], &normals).weight))
            faulty[i] = heavy_tails_fit(&problem->normals, &normals, &sound[i], problem->suspected,
                                        fits->faults[i]);
        greatest = fmax(greatest, faulty[i].weight);
    }
    for (size_t i = 0; i < 2 * fits->count; i++)
        add_margins(problem, &fits->classes[i % fits->count], &fits->items[i].covariance);
}

/* The factor on `covariance` whose ellipse holds this share of the mixture. Each class is taken to
 * have the same shape, scaled to its own size about the mean. */
static double scale_holding(const struct class_fit *fits, const double *sizes, size_t count,
                            double share)
{
    double unit = -log(1 - share), scale = 0;
    for (int round = 0; round < 30; round++) {
        double outside = 0, slope = 0;
        for (size_t i = 0; i < count; i++) {
            double tail = fits[i].weight > NEGLIGIBLE_WEIGHT
                              ? fits[i].weight * exp(-unit * scale / sizes[i])
                              : 0;
            outside += tail;
            slope += tail * unit / sizes[i];
        }
        /* Newton's method on the logarithm, which is exact for one class. */
        double step = log(outside / (1 - share)) * outside / slope;
        scale += step;
        if (!(step > 0.01 * scale))
            break;
    }
    return scale;
}

/* A few residuals tell the classes apart poorly, so the mixture has long tails. Readers scale an
 * ellipse as if it had none, so it is sized between what holds half and what holds 95 %. */
static void describe_mixture(const struct class_fit *fits, size_t count, struct covariance shape,
                             bool only_noise, const double *step, struct estimate *estimate)
{
    double sizes[MAX_FITS];
    for (size_t i = 0; i < count; i++) {
        double east_km = fits[i].step[EAST] - step[EAST],
               north_km = fits[i].step[NORTH] - step[NORTH];
        sizes[i] = fits[i].weight > 0 ? (fits[i].covariance.east + fits[i].covariance.north +
                                         east_km * east_km + north_km * north_km) /
                                            (shape.east + shape.north)
                                      : 1;
    }
    double half = scale_holding(fits, sizes, count, 0.5),
           most = scale_holding(fits, sizes, count, 0.95);
    double scale = only_noise ? half : sqrt(half * most);
    estimate->covariance =
        (struct covariance){scale * shape.east, scale * shape.north, scale * shape.cross};
    estimate->radius_95_km = sqrt(most) * ellipse_radius_95_km(ellipse_from_covariance(shape));
}

/* The step to the mean of the classes, whose weights add up to 1. The velocity is the mean of those
 * that move, if they outweigh the rest, and otherwise none. Returns whether they do. */
static bool mean_step(const struct class_fit *fits, size_t count, struct motion origin,
                      double step[UNKNOWNS])
{
    double moving = 0, east_m_per_s = 0, north_m_per_s = 0;
    memset(step, 0, UNKNOWNS * sizeof *step);
    for (const struct class_fit *fit = fits; fit < fits + count; fit++) {
        for (size_t axis = HEIGHT; axis <= NORTH; axis++)
            step[axis] += fit->weight * fit->step[axis];
        if (fit->moving) {
            moving += fit->weight;
            east_m_per_s += fit->weight * fit->step[EAST_SPEED];
            north_m_per_s += fit->weight * fit->step[NORTH_SPEED];
        }
    }
    bool moves = moving > 0.5;
    step[EAST_SPEED] = moves ? east_m_per_s / moving : -origin.east_m_per_s;
    step[NORTH_SPEED] = moves ? north_m_per_s / moving : -origin.north_m_per_s;
    return moves;
}

/* The weights add up to 1. The sizes are those of the likeliest class with faults. */
static void name_faults(const struct linear_problem *problem, const struct class_fits *fits,
                        struct estimate *estimate)
{
    const struct class_fit *faulty = fits->items + fits->count;
    size_t links = problem->link_count, best = likeliest_fit(faulty, fits->count);
    estimate->faults.count = 0;
    for (size_t term = 0; faulty[best].weight > 0 && term < MEASURES * links; term++) {
        double probability = 0;
        for (size_t i = 0; i < fits->count; i++)
            if (faulty[i].weight > 0)
                probability += faulty[i].weight * fits->faults[i][term].probability;
        const struct term_fault *fault = &fits->faults[best][term];
        if (probability < NAMED_PROBABILITY || fabs(fault->size) < NAMED_SIZE[term / links])
            continue;
        estimate->terms[term] += fault->size;
        faults_add(&estimate->faults, (struct satellite_fault){problem->views[term % links].norad,
                                                               (enum fault_kind)(term / links),
                                                               fault->size, fault->doubt});
    }
}

static void weigh_classes(struct linear_problem *problem, const struct error_model *model,
                          double step[UNKNOWNS], struct estimate *estimate)
{
    struct class_fits all;
    all.count = problem->calibrated
                    ? error_model_calibrated_classes(model, problem->steady.shares, all.classes)
                : problem->astray ? error_model_astray_classes(model, problem->astray, all.classes)
                                  : error_model_classes(model, all.classes);
    fit_classes(problem, &all);
    struct class_fit *fits = all.items;
    size_t count = 2 * all.count, best = likeliest_fit(fits, count);
    const struct error_class *class = &all.classes[best < all.count ? best : best - all.count];
    double greatest = fits[best].weight, sum = 0;
    for (size_t i = 0; i < count; i++) {
        fits[i].weight = exp(fits[i].weight - greatest);
        sum += fits[i].weight;
    }
    estimate->unusual = 0;
    for (size_t i = 0; i < count; i++) {
        fits[i].weight /= sum;
        estimate->unusual += i >= all.count || all.classes[i].unusual ? fits[i].weight : 0;
    }
    estimate->moving = mean_step(fits, count, problem->origin, step);
    estimate->evidence = greatest + log(sum) + problem->drift_evidence +
                         2 * log(UNSURVEYED_KM / problem->place_doubt_km);
    take_steady_mean(problem, class, estimate->terms);
    name_faults(problem, &all, estimate);
    estimate->only_noise = class->only_noise;
    estimate->misfit = fits[best].misfit;
    describe_mixture(fits, count, fits[best].covariance, class->only_noise, step, estimate);
}

/* At rest, and anywhere near the origin unless it is surveyed. */
static void set_prior(const struct reference_beacon *surveyed, struct linear_problem *problem)
{
    struct motion origin = problem->origin;
    memcpy(problem->prior_mean,
           (const double[UNKNOWNS]){-origin.east_m_per_s, -origin.north_m_per_s},
           sizeof problem->prior_mean);
    problem->place_doubt_km = UNSURVEYED_KM;
    if (!surveyed)
        return;
    struct vector east, north, up = earth_site(surveyed->place).up;
    earth_horizon(origin.up, &east, &north);
    problem->prior_mean[EAST] = EARTH_MEAN_RADIUS_KM * vector_dot(up, east);
    problem->prior_mean[NORTH] = EARTH_MEAN_RADIUS_KM * vector_dot(up, north);
    problem->place_doubt_km = hypot(surveyed->doubt_km, SURVEYED_SHIFT_KM);
}

/* A steady heading is no great circle, and an aircraft holds neither exactly: it turns by about as
 * much as the Earth curves. */
static double drift_of_course(struct motion motion)
{
    double speed = hypot(motion.east_m_per_s, motion.north_m_per_s);
    return HZ_PER_M_PER_S * 60 * speed * speed / EARTH_RADIUS_M;
}

/* A wrong orbit spoils both measures. */
static void mark_suspects(const struct satellite_faults *suspects, struct linear_problem *problem)
{
    size_t links = problem->link_count;
    problem->has_suspects = false;
    for (size_t term = 0; term < MEASURES * links; term++) {
        uint32_t norad = problem->views[term % links].norad;
        problem->suspected[term] =
            suspects && (faults_find(suspects, norad, (enum fault_kind)(term / links)) ||
                         faults_find(suspects, norad, FAULT_ORBIT));
        problem->has_suspects |= problem->suspected[term] && links > 1;
    }
}

static void linearise_at(struct arrivals *arrivals, const struct estimate_setting *setting,
                         struct motion motion, struct linear_problem *problem)
{
    problem->link_count = arrivals->link_count;
    problem->origin = motion;
    arrivals_fill(arrivals, 0, arrivals->count, motion);
    problem->astray = setting->astray;
    problem->arrivals = arrivals;
    problem->noise = setting->noise;
    link_views_of(arrivals, setting->model, problem->views);
    set_prior(setting->surveyed, problem);
    mark_suspects(setting->suspects, problem);
    bool shared_errors = problem->astray || arrivals->several_sites;
    if (shared_errors || setting->calibration)
        steady_errors_of(problem->views, problem->link_count, problem->errors);
    problem->calibrated = calibration_predict(setting->calibration, problem->errors,
                                              steady_terms(arrivals), &problem->steady);
    problem->correlated = problem->calibrated || shared_errors;
    problem->simple = !problem->correlated && normals_are_simple(arrivals);
    double drift_hz_per_min = hypot(DRIFT_HZ_PER_MIN, drift_of_course(motion));
    if (problem->astray)
        drift_hz_per_min =
            hypot(drift_hz_per_min,
                  astray_drift_hz_per_min(problem->astray, arrivals->items->copy->via_downlink));
    problem->drift_evidence = problem->simple ? 0
                                              : normals_sum(arrivals, setting->noise,
                                                            drift_hz_per_min, &problem->normals);
}

void estimate_from(struct arrivals *arrivals, const struct estimate_setting *setting,
                   struct motion start, struct estimate *estimate)
{
    struct linear_problem problem;
    double *step = estimate->terms + steady_terms(arrivals);
    double span_s = utc_seconds_between(arrivals->items[0].copy->time, arrivals->last_time);
    estimate->motion = start;
    for (int i = 0; i < MAX_STEPS; i++) {
        linearise_at(arrivals, setting, estimate->motion, &problem);
        weigh_classes(&problem, setting->model, step, estimate);
        double length_km = hypot(step[EAST], step[NORTH]);
        double share = fmin(i < MAX_STEPS / 2 ? 1 : DAMPED_SHARE, LONGEST_STEP_KM / length_km);
        for (size_t j = 0; j < UNKNOWNS; j++)
            step[j] *= share;
        estimate->motion = motion_moved(estimate->motion, step);
        double drift_km =
            hypot(step[EAST_SPEED], step[NORTH_SPEED]) * (span_s + SPEED_LEVER_S) / 1000;
        if (!(length_km + drift_km > LINEAR_WITHIN_KM))
            break;
    }
    estimate->origin = problem.origin;
    estimate->unproved_radius_km = 0;
    estimate->plainly_astray = false;
    estimate->calibrated = problem.calibrated;
    estimate->astray = problem.astray != NULL;
    if (!isfinite(estimate->evidence) ||
        !arrivals_in_view(arrivals, 0, arrivals->count, estimate->motion.up))
        estimate->evidence = -INFINITY;
}
