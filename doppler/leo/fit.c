#include "doppler/leo/fit.h"

enum {
    MAX_STEPS = 60,
};

#define LONGEST_STEP_KM 600.0
#define NEAR_STEP_KM 30.0 /* from here on, the linear model is good enough to weigh hypotheses */
#define LAST_STEP_KM 0.15 /* leaves an error of under a metre */

/* The beacon is somewhere in view, which bounds the ellipse when the curve does not. */
#define FOOTPRINT_KM 2000.0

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
    const struct equations *equations = &fit->solved;
    return equations_at(equations, a, b) - equations_at(equations, a, TERM_DRIFT) *
                                               equations_at(equations, b, TERM_DRIFT) /
                                               (equations->cell[TERM_DRIFT][TERM_DRIFT] +
                                                hypothesis_drift_stiffness(&fit->hypothesis));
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
    fit->evidence = evidence_choose(curve, drift_equation_of(equations), &fit->hypothesis) -
                    log(determinant) / 2;
    /* Only the shared terms were solved with the old noise. */
    return equations->terms == BEACON_TERMS ||
           fabs(fit->hypothesis.noise_hz / before.noise_hz - 1) < 0.05;
}

static void solve_drift(struct fit *fit)
{
    fit->solved.cell[TERM_DRIFT][TERM_DRIFT] += hypothesis_drift_stiffness(&fit->hypothesis);
    equations_solve_for(&fit->solved, TERM_DRIFT);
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
        solve_drift(fit);
        double length_km = take_step(curve, fit);
        if (!isfinite(length_km) || (settled && length_km < LAST_STEP_KM))
            break;
        near = near || length_km < NEAR_STEP_KM;
        previous = fit->origin;
        /* With a variance to spare, as the priors are rescaled whenever the noise changes. */
        misfit_to_beat = drift_equation_misfit(here, hypothesis_drift_stiffness(&fit->hypothesis)) +
                         fit->hypothesis.noise_hz * fit->hypothesis.noise_hz;
        if (near && !settled && shared)
            misfit_to_beat = INFINITY;
    }
    weigh_visibility(curve, fit);
}

void fit_from(struct curve *curve, struct vector start, struct fit *fit)
{
    fit->up = start;
    fit->hypothesis = hypothesis_for_search(curve);
    fit->evidence = -INFINITY;
    descend(curve, NULL, false, fit);
}

void fit_refine(struct curve *curve, const struct equations *shared, struct fit *fit)
{
    if (isfinite(fit->evidence))
        descend(curve, shared, true, fit);
}

void fit_prepare_rows(struct curve *curve, const struct fit *fit)
{
    curve_fill_rows(curve, fit->origin, fit->solved.terms);
}

double fit_residual_hz(const struct fit *fit, const struct sample *sample)
{
    double residual_hz = sample->row[TERM_MEASURED];
    for (int term = TERM_CARRIER; term < fit->solved.terms; term++)
        if (term != TERM_FOLD)
            residual_hz -= sample->row[term] * equations_estimate(&fit->solved, term);
    return residual_hz;
}

double fit_leverage(const struct fit *fit, const struct sample *sample)
{
    double leverage = 0;
    for (int a = TERM_CARRIER; a <= TERM_ACROSS; a++)
        for (int b = TERM_CARRIER; b <= TERM_ACROSS; b++)
            leverage += sample->row[a] * sample->row[b] * equations_covariance(&fit->solved, a, b);
    return leverage;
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
    struct vector east, north, along = curve_axes(curve, fit->up).along;
    earth_horizon(fit->up, &east, &north);
    return covariance_turn(on_the_track, vector_dot(along, east), vector_dot(along, north));
}
