#include "doppler/leo/solve.h"

#include <string.h>

#include "base/memory.h"
#include "doppler/leo/known_clocks.h"
#include "doppler/leo/screen.h"

enum {
    FEWEST_POINTS = 3,
    FEWEST_NOMINAL_POINTS = 4,
    BEND_TERMS = 2, /* each fits one more frequency, whatever it is */
};

#define NOMINAL_LEAST_CTA_DEG 1.0
#define NOMINAL_GREATEST_CTA_DEG 20.0

/* Further than this, a position would not be matched with the true one. */
#define GREATEST_UNNOTICED_SHIFT_KM 20.0

/* A satellite in view lowers the frequency by more than this share of it every second. */
#define LEAST_SWEEP_PER_S 5e-10

/* A fit explains nothing when its residuals are this share of the frequency: a fortieth of the
 * greatest Doppler shift. */
#define GREATEST_RELATIVE_NOISE 6e-7

/* A beacon's residuals are hundreds of times smaller than this. */
#define GREATEST_BEACON_NOISE_HZ 100.0

/* Forty times the greatest Doppler shift. A point this far off can overflow the fit's sums. */
#define GREATEST_RELATIVE_SHIFT 1e-3

enum solution_reason solve_refusal(const struct solution *event)
{
    if (event->point_count < FEWEST_POINTS)
        return event->point_count ? REASON_TOO_FEW_BURSTS : REASON_NO_FREQUENCIES;

    /* A vote among pairs of points, so that a wild one does not decide. */
    size_t lag = (event->point_count + 1) / 3, pairs = event->point_count - lag;
    size_t rising = 0, falling = 0;
    for (size_t i = 0; i < pairs; i++) {
        const struct solution_point *early = &event->points[i], *late = &event->points[i + lag];
        double least_hz =
            LEAST_SWEEP_PER_S * early->frequency_hz * utc_seconds_between(early->time, late->time);
        rising += late->frequency_hz - early->frequency_hz > least_hz;
        falling += early->frequency_hz - late->frequency_hz > least_hz;
    }
    if (2 * rising > pairs)
        return REASON_INVERTED_SPECTRUM;
    return 2 * falling > pairs ? REASON_NONE : REASON_NO_FIT;
}

static bool explains_the_curve(const struct curve *curve, const struct fit *fit)
{
    for (size_t i = 0; i < curve->count; i++) {
        double shift_hz = fabs(curve->samples[i].frequency_hz - curve->middle_hz);
        if (curve->samples[i].used && shift_hz > GREATEST_RELATIVE_SHIFT * curve->middle_hz)
            return false;
    }
    double limit_hz =
        curve->is_beacon ? GREATEST_BEACON_NOISE_HZ : GREATEST_RELATIVE_NOISE * curve->middle_hz;
    return isfinite(fit->evidence) && fit->hypothesis.noise_hz < limit_hz;
}

/* Refits with the errors of orbit, clock and ionosphere, measured or only expected. Returns the
 * doubt of the references' places, or NaN when it is not calibrated. */
static double allow_for_shared_errors(struct curve *curve,
                                      const struct reference_passes *references,
                                      double orbit_error_km, struct sides *sides,
                                      struct solution *solution)
{
    double age_days = fabs(utc_seconds_between(curve->orbit->epoch, curve->middle)) / 86400;
    struct shared_errors expected = shared_errors_expected(orbit_error_km, age_days);
    if (references->count > 0) {
        struct calibration calibration =
            calibration_combine(references, &expected, sides->fit[0].up);
        if (calibration.rejected)
            memcpy(solution->rejected_reference, calibration.rejected->hex_id, HEX_ID_SIZE);
        if (calibration.accepted > 0) {
            if (!curve_set_clock(curve, calibration.clock_s))
                return NAN;
            sides_refine(curve, &calibration.prior, sides);
            return calibration.doubt_km;
        }
    }
    if (orbit_error_km != 0) {
        struct equations prior = shared_errors_prior(&expected);
        sides_refine(curve, &prior, sides);
    }
    return NAN;
}

/* When it is unclear which points are wild, the ellipse must reach the other choices' places. */
static void widen_for_rivals(const struct screening *screening, struct vector up,
                             struct covariance *covariance)
{
    struct vector east, north;
    earth_horizon(up, &east, &north);
    for (size_t i = 0; i < screening->rival_count; i++) {
        const struct rival *rival = &screening->rivals[i];
        struct vector nearer =
            rival->up[vector_dot(rival->up[1], up) > vector_dot(rival->up[0], up)];
        double east_km = vector_dot(nearer, east) * EARTH_MEAN_RADIUS_KM;
        double north_km = vector_dot(nearer, north) * EARTH_MEAN_RADIUS_KM;
        covariance->east += rival->probability * east_km * east_km;
        covariance->north += rival->probability * north_km * north_km;
        covariance->cross += rival->probability * east_km * north_km;
    }
}

/* A clock that may be wrong by `doubt_s` may have moved the place that far along the track. */
static void widen_for_clock(const struct curve *curve, struct vector up, double doubt_s,
                            struct covariance *covariance)
{
    const struct state *satellite = &curve->samples[curve->count / 2].satellite;
    double km_per_s = EARTH_MEAN_RADIUS_KM * vector_length(satellite->velocity_m_per_s) /
                      vector_length(satellite->position_m);
    double doubt_km = fmin(doubt_s * km_per_s, EARTH_MEAN_RADIUS_KM);
    struct vector east, north, along = curve_axes(curve, up).along;
    earth_horizon(up, &east, &north);
    double east_km = doubt_km * vector_dot(along, east),
           north_km = doubt_km * vector_dot(along, north);
    covariance->east += east_km * east_km;
    covariance->north += north_km * north_km;
    covariance->cross += east_km * north_km;
}

/* The references on a pass have measured its source's clock. */
static double time_doubt_s(const struct solution *solution)
{
    return solution->time_doubt_s + (solution->calibrated ? 0 : solution->clock_error_s);
}

static struct fix describe_fix(const struct curve *curve, const struct screening *screening,
                               const struct solution *solution, const struct fit *fit,
                               double probability)
{
    struct place place = earth_place_with_normal(fit->up, curve->height_m);
    struct covariance covariance = fit_covariance(curve, fit, screening->hidden_error);
    widen_for_rivals(screening, fit->up, &covariance);
    if (clocks_are_unsettled(solution->clocks))
        widen_for_clock(curve, fit->up, clocks_least_disagreement_s(solution->clocks), &covariance);
    if (time_doubt_s(solution) > 0)
        widen_for_clock(curve, fit->up, time_doubt_s(solution), &covariance);
    return (struct fix){place.lat_deg, place.lon_deg, probability,
                        ellipse_from_covariance(covariance)};
}

static void describe_sides(const struct curve *curve, const struct screening *screening,
                           struct solution *solution)
{
    const struct fit *a = &screening->sides.fit[0], *b = &screening->sides.fit[1];
    double probability = 1 / (1 + exp((b->evidence - a->evidence) / screening->hidden_error));
    solution->location = location_of(
        describe_fix(curve, screening, solution, a, probability),
        describe_fix(curve, screening, solution, isfinite(b->evidence) ? b : a, 1 - probability));
}

/* A calibrated place is known no better than its references' are. */
static void widen_to_references(struct location *location, double doubt_km)
{
    double variance = doubt_km * doubt_km;
    double least_km = ellipse_from_covariance((struct covariance){variance, variance, 0}).major_km;
    struct error_ellipse *ellipses[] = {&location->a.ellipse, &location->b.ellipse};
    for (size_t i = 0; i < COUNT_OF(ellipses) && (int)i < location->count; i++) {
        ellipses[i]->major_km = fmax(ellipses[i]->major_km, least_km);
        ellipses[i]->minor_km = fmax(ellipses[i]->minor_km, least_km);
    }
}

static void describe_points(struct curve *curve, const struct fit *fit, struct solution *solution)
{
    double squares = 0;
    bool before = false, after = false;
    fit_prepare_rows(curve, fit);
    for (size_t i = 0; i < curve->count; i++) {
        struct solution_point *point = &solution->points[i];
        point->residual_hz = fit_residual_hz(fit, &curve->samples[i]);
        point->used = curve->samples[i].used;
        if (point->used) {
            squares += point->residual_hz * point->residual_hz;
            before = before || point->time < solution->tca;
            after = after || point->time > solution->tca;
        }
    }
    solution->bursts_used = (unsigned)curve->used;
    solution->brackets_tca = before && after;
    solution->residual_hz = sqrt(squares / (double)curve->used);
}

/* Of a few bursts, one that stands apart is all but unchecked. */
static bool rests_on_one_burst(struct curve *curve, const struct fit *fit)
{
    if (curve->used > FEWEST_NOMINAL_POINTS + BEND_TERMS)
        return false;
    fit_prepare_rows(curve, fit);
    for (const struct sample *one = curve->samples; one < curve->samples + curve->count; one++)
        if (one->used && fit_unnoticed_shift_km(fit, one) > GREATEST_UNNOTICED_SHIFT_KM)
            return true;
    return false;
}

static enum solution_reason why_marginal(const struct solution *solution,
                                         const struct hypothesis *hypothesis, bool unchecked)
{
    if (clocks_are_unsettled(solution->clocks))
        return REASON_CLOCKS_DISAGREE;
    if (time_doubt_s(solution) * GROUND_SPEED_KM_PER_S > TIME_IN_DOUBT_KM)
        return REASON_TIME_IN_DOUBT;
    if (solution->bursts_used < FEWEST_NOMINAL_POINTS)
        return REASON_THREE_BURSTS;
    if (!solution->brackets_tca)
        return REASON_ONE_SIDED;
    /* Place, carrier and a free drift fit any four frequencies, and so does enough noise. */
    if (solution->bursts_used == FEWEST_NOMINAL_POINTS &&
        (solution->warming_up || hypothesis->noisy))
        return REASON_UNCHECKED;
    if (solution->bursts_used <= FEWEST_NOMINAL_POINTS + BEND_TERMS &&
        hypothesis->bends_per_min > 0)
        return REASON_UNCHECKED;
    if (solution->cta_deg < NOMINAL_LEAST_CTA_DEG)
        return REASON_NEAR_GROUND_TRACK;
    if (solution->cta_deg > NOMINAL_GREATEST_CTA_DEG)
        return REASON_FAR_FROM_GROUND_TRACK;
    return unchecked ? REASON_UNCHECKED : REASON_NONE;
}

static enum solution_reason solve_curve(struct curve *curve,
                                        const struct reference_passes *references,
                                        double orbit_error_km, struct solution *solution)
{
    struct screening screening;
    const struct fit *fit = &screening.sides.fit[0];
    screen(curve, &screening);
    if (!explains_the_curve(curve, fit))
        return REASON_NO_FIT;
    bool unchecked = rests_on_one_burst(curve, fit);
    double references_doubt_km =
        allow_for_shared_errors(curve, references, orbit_error_km, &screening.sides, solution);
    /* The curve fits as well by a wrong clock, hundreds of kilometres away. */
    if (solution->dated_ahead && isnan(references_doubt_km))
        return REASON_DATED_AHEAD;
    if (solution->clock_error_s > USABLE_CLOCK_S && isnan(references_doubt_km))
        return REASON_CLOCK_OFF;
    struct vector position_m = earth_site_with_normal(fit->up, curve->height_m).position_m;
    utc_t tca = curve->middle;
    struct state satellite;
    if (!explains_the_curve(curve, fit) ||
        !orbit_closest_approach(curve->orbit, position_m, &tca, &satellite))
        return REASON_NO_FIT;

    solution->calibrated = !isnan(references_doubt_km);
    solution->elements_epoch = curve->orbit->epoch;
    solution->tca = utc_add_seconds(tca, -curve->clock_s);
    solution->cta_deg = vector_angle_deg(position_m, satellite.position_m);
    struct oscillator_state oscillator =
        fit_oscillator(fit, utc_seconds_between(curve->middle, solution->tca) / 60);
    solution->drift_hz_per_min = oscillator.drift_hz_per_min;
    solution->carrier_hz = curve->middle_hz + oscillator.offset_hz;
    solution->warming_up = fit->hypothesis.drift >= DRIFT_WARMING;
    describe_sides(curve, &screening, solution);
    if (solution->calibrated)
        widen_to_references(&solution->location, references_doubt_km);
    describe_points(curve, fit, solution);
    enum solution_reason reason = why_marginal(solution, &fit->hypothesis, unchecked);
    solution->quality = reason == REASON_NONE ? QUALITY_NOMINAL : QUALITY_MARGINAL;
    return reason;
}

void solve_event(struct solution *solution, const struct orbit *orbit,
                 const struct reference_passes *references, const struct locate_options *options)
{
    struct curve curve;
    solution->reason = curve_init(&curve, solution, orbit, options->height_m)
                           ? solve_curve(&curve, references, options->orbit_error_km, solution)
                           : REASON_ELEMENTS_UNUSABLE;
    curve_close(&curve);
}
