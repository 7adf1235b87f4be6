#include "doppler/leo/fit.h"

enum {
    MAX_STEPS = 60,
};

#define LONGEST_STEP_KM 600.0
#define NEAR_STEP_KM 30.0 /* from here on, the linear model is good enough to weigh hypotheses */
#define LAST_STEP_KM 0.15 /* leaves an error of under a metre */

#define SAME_NOISE_SHARE 0.05

/* The beacon is somewhere in view, which bounds the ellipse when the curve does not. */
#define FOOTPRINT_KM 2000.0

/* About the least drift that one pass of a beacon tells from none, and the bend of a warm-up that
 * a pass may miss: 4 Hz a minute, dying away in seven. */
#define UNSEEN_DRIFT_HZ_PER_MIN 0.75
#define UNSEEN_BEND_HZ_PER_MIN2 0.6

/* A short, low pass misses even a warm-up, which then keeps its prior probability. */
#define WARM_UP_HZ_PER_MIN 3.0
#define WARM_UP_PROBABILITY 0.13

/* A residual of fewer deviations than this draws no attention. */
#define UNNOTICED_DEVIATIONS 3.0

/* Refraction, height and a rough position explain a satellite this far below the horizon. */
#define HORIZON_ALLOWANCE_DEG 2.0
#define HOPELESS_ELEVATION_DEG (-10.0)

/* Linearises at `fit->origin` and solves for the carrier and the shared terms. Returns the
 * determinant so far. */
static double solve_linear_terms(struct curve *curve, const struct equations *shared,
                                 struct fit *fit)
{
    struct equations *equations = &fit->solved;
    double variance = fit->hypothesis.noise_hz * fit->hypothesis.noise_hz;
    curve_linearise(curve, fit->origin, shared ? ALL_TERMS : BEACON_TERMS, equations);
    double determinant = equations_solve_for(equations, TERM_CARRIER);
    if (shared) {
        equations_add(equations, variance, shared);
        for (int term = BEACON_TERMS; term < ALL_TERMS; term++)
            determinant *= equations_solve_for(equations, term) / variance;
    }
    return determinant;
}

/* What two terms share once the drift is solved too. */
static double beyond_drift(const struct fit *fit, int a, int b)
{
    return hypothesis_beyond_drift(&fit->hypothesis, &fit->solved, a, b);
}

/* Under the ground track, frequencies depend on the square of the distance from it, so the linear
 * model sees no information there and takes wild steps. This is the curvature that it misses. */
static double fold_stiffness(const struct fit *fit)
{
    double information = fmax(beyond_drift(fit, TERM_FOLD, TERM_FOLD), 0);
    return fmax(fit->hypothesis.noise_hz * sqrt(information),
                -2 * beyond_drift(fit, TERM_FOLD, TERM_MEASURED));
}

static double solve_position(struct fit *fit)
{
    struct equations *equations = &fit->solved;
    double footprint = fit->hypothesis.noise_hz / FOOTPRINT_KM;
    equations->cell[TERM_ALONG][TERM_ALONG] += footprint * footprint;
    double determinant = equations_solve_for(equations, TERM_ALONG);
    equations->cell[TERM_ACROSS][TERM_ACROSS] += footprint * footprint + fold_stiffness(fit);
    return determinant * equations_solve_for(equations, TERM_ACROSS);
}

/* Returns whether the hypothesis has stayed much the same. */
static bool weigh_hypotheses(const struct curve *curve, double determinant, struct fit *fit)
{
    const struct equations *equations = &fit->solved;
    struct hypothesis before = fit->hypothesis;
    struct drift_equation drift = drift_equation_of(equations);
    fit->evidence =
        evidence_choose(curve, &drift, fit->held_straight, &fit->hypothesis) - log(determinant) / 2;
    /* Only the shared terms were solved with the old noise. */
    return equations->terms == BEACON_TERMS ||
           fabs(fit->hypothesis.noise_hz / before.noise_hz - 1) < SAME_NOISE_SHARE;
}

/* Sets `fit->up`, and returns the length of the step. */
static double take_step(const struct curve *curve, struct fit *fit)
{
    double along_km = equations_estimate(&fit->solved, TERM_ALONG);
    double across_km = equations_estimate(&fit->solved, TERM_ACROSS);
    double length_km = sqrt(along_km * along_km + across_km * across_km);
    double per_km = fmin(1, LONGEST_STEP_KM / length_km) / EARTH_MEAN_RADIUS_KM;
    struct axes axes = curve_axes(curve, fit->origin);
    fit->up = vector_unit(vector_step(vector_step(fit->origin, along_km * per_km, axes.along),
                                      across_km * per_km, axes.across));
    return length_km;
}

static void weigh_visibility(const struct curve *curve, struct fit *fit)
{
    double lowest_deg = curve_lowest_elevation_deg(curve, fit->up);
    double hidden_deg = fmax(-lowest_deg - HORIZON_ALLOWANCE_DEG, 0);
    fit->evidence -= hidden_deg * hidden_deg / 2;
    if (!isfinite(fit->evidence) || !isfinite(fit->up.x) || lowest_deg < HOPELESS_ELEVATION_DEG)
        fit->evidence = -INFINITY;
}

static void descend(struct curve *curve, const struct equations *shared, bool near, struct fit *fit)
{
    struct vector previous = fit->up;
    double misfit_to_beat = INFINITY;
    for (int step = 0; step < MAX_STEPS; step++) {
        bool last_chance = step == MAX_STEPS - 1;
        fit->origin = fit->up;
        double determinant = solve_linear_terms(curve, shared, fit);
        if (beyond_drift(fit, TERM_MEASURED, TERM_MEASURED) > misfit_to_beat && !last_chance) {
            fit->up = vector_unit(vector_step(fit->up, 2, previous));
            continue;
        }
        struct drift_equation here = drift_equation_of(&fit->solved);
        determinant *= solve_position(fit);
        bool settled = (near || last_chance) && weigh_hypotheses(curve, determinant, fit);
        hypothesis_solve_drift(&fit->hypothesis, &fit->solved);
        double length_km = take_step(curve, fit);
        if (!isfinite(length_km) || (settled && length_km < LAST_STEP_KM))
            break;
        near = near || length_km < NEAR_STEP_KM;
        previous = fit->origin;
        /* With a variance to spare, as the priors are rescaled whenever the noise changes. */
        misfit_to_beat = drift_equation_misfit(&here, &fit->hypothesis) +
                         fit->hypothesis.noise_hz * fit->hypothesis.noise_hz;
        if (near && !settled && shared)
            misfit_to_beat = INFINITY;
    }
    weigh_visibility(curve, fit);
}

void fit_from(struct curve *curve, struct vector start, struct fit *fit)
{
    fit->up = start;
    fit->held_straight = false;
    fit->hypothesis = hypothesis_for_search(curve);
    fit->evidence = -INFINITY;
    descend(curve, NULL, false, fit);
}

void fit_refine(struct curve *curve, const struct equations *shared, struct fit *fit)
{
    if (isfinite(fit->evidence))
        descend(curve, shared, true, fit);
}

struct oscillator_state fit_oscillator(const struct fit *fit, double minutes)
{
    struct oscillator_state state = {0};
    for (int term = TERM_TWIST; term >= TERM_CARRIER; term--) {
        if (!hypothesis_has_term(&fit->hypothesis, term))
            continue;
        int order = term - TERM_CARRIER;
        double derivative = equations_estimate(&fit->solved, term);
        state.offset_hz = derivative + state.offset_hz * minutes / (order + 1);
        if (order > 0)
            state.drift_hz_per_min = derivative + state.drift_hz_per_min * minutes / order;
    }
    return state;
}

void fit_prepare_rows(struct curve *curve, const struct fit *fit)
{
    curve_fill_rows(curve, fit->origin, fit->solved.terms);
}

double fit_residual_hz(const struct fit *fit, const struct sample *sample)
{
    double residual_hz = sample->row[TERM_MEASURED];
    for (int term = TERM_CARRIER; term < fit->solved.terms; term++)
        if (hypothesis_has_term(&fit->hypothesis, term))
            residual_hz -= sample->row[term] * equations_estimate(&fit->solved, term);
    return residual_hz;
}

/* How far a hertz of error in this sample moves a term. */
static double pull_on(const struct fit *fit, const struct sample *sample, int term)
{
    double pull = 0;
    for (int other = TERM_CARRIER; other <= TERM_ACROSS; other++)
        if (hypothesis_has_term(&fit->hypothesis, other))
            pull += sample->row[other] * equations_covariance(&fit->solved, term, other);
    return pull;
}

double fit_leverage(const struct fit *fit, const struct sample *sample)
{
    double leverage = 0;
    for (int term = TERM_CARRIER; term <= TERM_ACROSS; term++)
        if (hypothesis_has_term(&fit->hypothesis, term))
            leverage += sample->row[term] * pull_on(fit, sample, term);
    return leverage;
}

double fit_unnoticed_shift_km(const struct fit *fit, const struct sample *sample)
{
    double shown = sqrt(fmax(1 - fit_leverage(fit, sample), 0));
    return UNNOTICED_DEVIATIONS * fit->hypothesis.noise_hz / shown *
           hypot(pull_on(fit, sample, TERM_ALONG), pull_on(fit, sample, TERM_ACROSS));
}

/* The median of x^2 + ratio y^2 for standard normal x and y: Wilson and Hilferty's, for the
 * chi-squared distribution that has the same mean and variance. */
static double median_of_squares(double ratio)
{
    double root = 1 - 2 * (1 + ratio * ratio) / (9 * (1 + ratio) * (1 + ratio));
    return (1 + ratio) * root * root * root;
}

/* That the oscillator is fast though a slow one was chosen, or the reverse. A mirror image that is
 * ruled out needs no such doubt. */
static double probability_of_other_drift(const struct fit *fit)
{
    double fast = fit->hypothesis.fast_probability;
    if (fit->held_straight)
        return 0;
    return fit->hypothesis.drift <= DRIFT_SETTLING ? fast : 1 - fast;
}

/* How far the place is moved, along TERM_ALONG or TERM_ACROSS, by what the oscillator may do
 * unseen: for a slow one a drift that its prior has held back, and for a fast one a slight bend. */
static double unseen_shift_km(const struct fit *fit, int term)
{
    const struct hypothesis *hypothesis = &fit->hypothesis;
    double warm_up = fmin(probability_of_other_drift(fit) / WARM_UP_PROBABILITY, 1);
    if (hypothesis->drift <= DRIFT_SETTLING)
        return hypot(UNSEEN_DRIFT_HZ_PER_MIN, warm_up * WARM_UP_HZ_PER_MIN) *
               hypothesis_drift_stiffness(hypothesis) *
               equations_covariance(&fit->solved, term, TERM_DRIFT);
    return hypothesis->bends_per_min > 0
               ? 0
               : UNSEEN_BEND_HZ_PER_MIN2 * equations_at(&fit->solved, term, TERM_BEND);
}

static struct covariance stretched_by(struct covariance fitted, double along_km, double across_km)
{
    return (struct covariance){.east = fitted.east + along_km * along_km,
                               .north = fitted.north + across_km * across_km,
                               .cross = fitted.cross + along_km * across_km};
}

/* That shift is along one line. The ellipse is stretched along it, and then shrunk until it again
 * holds half of the fit's probability. It is then about as true of an oscillator that does what
 * the pass cannot see as of one that does not. */
static struct covariance allow_for_unseen_drift(const struct fit *fit, struct covariance fitted)
{
    struct covariance stretched =
        stretched_by(fitted, unseen_shift_km(fit, TERM_ALONG), unseen_shift_km(fit, TERM_ACROSS));
    double ratio = (fitted.east * fitted.north - fitted.cross * fitted.cross) /
                   (stretched.east * stretched.north - stretched.cross * stretched.cross);
    double scale = median_of_squares(fmin(fmax(ratio, 0), 1)) / median_of_squares(1);
    return (struct covariance){.east = scale * stretched.east,
                               .north = scale * stretched.north,
                               .cross = scale * stretched.cross};
}

/* On such a pass noise can also pass for a warm-up. As far as a slow oscillator remains likely, the
 * ellipse reaches for the place that it would give. */
static struct covariance allow_for_false_drift(const struct fit *fit, struct covariance fitted)
{
    const struct equations *solved = &fit->solved;
    if (fit->hypothesis.drift <= DRIFT_SETTLING)
        return fitted;
    double pull = sqrt(probability_of_other_drift(fit)) * equations_estimate(solved, TERM_DRIFT) /
                  equations_covariance(solved, TERM_DRIFT, TERM_DRIFT);
    return stretched_by(fitted, pull * equations_covariance(solved, TERM_ALONG, TERM_DRIFT),
                        pull * equations_covariance(solved, TERM_ACROSS, TERM_DRIFT));
}

struct covariance fit_covariance(const struct curve *curve, const struct fit *fit, double factor)
{
    double freedom = fmax(fit->hypothesis.freedom, 1);
    double student = freedom * (exp2(2 / freedom) - 1) / (2 * M_LN2);
    double scale = factor * student * fit->hypothesis.noise_hz * fit->hypothesis.noise_hz;
    struct covariance on_the_track = {
        .east = scale * equations_covariance(&fit->solved, TERM_ALONG, TERM_ALONG),
        .north = scale * equations_covariance(&fit->solved, TERM_ACROSS, TERM_ACROSS),
        .cross = scale * equations_covariance(&fit->solved, TERM_ALONG, TERM_ACROSS),
    };
    on_the_track = allow_for_false_drift(fit, allow_for_unseen_drift(fit, on_the_track));
    struct vector east, north, along = curve_axes(curve, fit->up).along;
    earth_horizon(fit->up, &east, &north);
    return covariance_turn(on_the_track, vector_dot(along, east), vector_dot(along, north));
}
