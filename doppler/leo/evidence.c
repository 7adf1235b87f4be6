/* The model. With the Doppler shift of a place taken out, a beacon's frequencies are
 *
 *     f(t) = carrier + drift t + noise.
 *
 * The carrier and the place may be anything. The drift is normal about 0, with the deviation d of
 * one of the classes in DRIFTS. The noise is normal, and its variance has a scaled inverse
 * chi-squared prior, with the scale s and the degrees of freedom v of one of the classes in NOISES.
 *
 * Let n be the number of points less the three free terms, I the information on the drift, and
 * k = variance / d^2 the stiffness of its prior. Let R be the sum of squares that is left with that
 * prior. Integrating out all the terms and the variance gives a Student density:
 *
 *     ln P = ln share - (v + n) / 2 ln(v s^2 + R) + 1 / 2 ln(k / (I + k)) + ln C(v, s, n).
 *
 * The second term rewards a close fit, and the third charges for the freedom that bought it. The
 * evidence of a place is the sum of P over all pairs of classes. */

#include "doppler/leo/evidence.h"

/* Normal priors. Beacons in type-approval reports drift by up to 0.12 Hz a minute when they are
 * warm, and by about 3 while they warm up; in between, they settle. */
static const struct {
    double hz_per_min;
    double of_beacons, of_others; /* the share of transmitters */
} DRIFTS[DRIFT_CLASSES] = {
    [DRIFT_STABLE] = {0.08, 0.82, 0.4},
    [DRIFT_SETTLING] = {0.4, 0.05, 0.1},
    [DRIFT_WARMING] = {3, 0.129, 0.2},
    [DRIFT_FREE] = {40, 0.001, 0.3},
};

enum {
    NOISE_USUAL, /* a part in 1e9 */
    NOISE_QUIET, /* the best oscillators in type-approval reports, at a part in 1e10 */
    NOISE_ANY,
    NOISE_CLASSES,
};

/* Scaled inverse chi-squared priors on the variance. */
static const struct noise_class {
    double hz, freedom;
    double of_beacons, of_others;
} NOISES[NOISE_CLASSES] = {
    [NOISE_USUAL] = {0.4, 12, 0.92, 0.28},
    [NOISE_QUIET] = {0.05, 2, 0.03, 0.02},
    [NOISE_ANY] = {1, 0.5, 0.05, 0.7},
};

/* Wild points miss by a Cauchy distribution. */
#define WILD_SHARE 0.03
#define WILD_SCALE_HZ 100.0

/* The carrier and two coordinates. */
#define UNCONSTRAINED_TERMS 3

static double log_gamma(double x)
{
    int sign;
    return lgamma_r(x, &sign);
}

struct hypothesis hypothesis_for_search(const struct curve *curve)
{
    enum drift_class drift = curve->is_beacon ? DRIFT_WARMING : DRIFT_FREE;
    return (struct hypothesis){
        .drift = drift,
        .drift_hz_per_min = DRIFTS[drift].hz_per_min,
        .noise_hz = NOISES[NOISE_USUAL].hz,
        .freedom = NOISES[NOISE_USUAL].freedom,
    };
}

double hypothesis_drift_stiffness(const struct hypothesis *hypothesis)
{
    double ratio = hypothesis->noise_hz / hypothesis->drift_hz_per_min;
    return ratio * ratio;
}

struct drift_equation drift_equation_of(const struct equations *equations)
{
    return (struct drift_equation){
        .information = fmax(equations->cell[TERM_DRIFT][TERM_DRIFT], 0),
        .projection = equations->cell[TERM_DRIFT][TERM_MEASURED],
        .misfit = equations_misfit(equations),
    };
}

double drift_equation_misfit(struct drift_equation equation, double stiffness)
{
    double explained =
        equation.projection * equation.projection / (equation.information + stiffness);
    return fmax(equation.misfit - explained, 0);
}

static double prior_squares(const struct noise_class *noise)
{
    return noise->freedom * noise->hz * noise->hz;
}

/* The factors of a multivariate Student density that do not depend on the misfit. */
static double log_normaliser(const struct curve *curve, const struct noise_class *noise,
                             double spare_points)
{
    return log(curve->is_beacon ? noise->of_beacons : noise->of_others) +
           log_gamma((noise->freedom + spare_points) / 2) - log_gamma(noise->freedom / 2) +
           noise->freedom / 2 * log(prior_squares(noise)) - spare_points / 2 * log(M_PI);
}

/* One pass seldom tells a stable oscillator from one that is settling, so neither is chosen. This
 * is the one prior under which the drift comes out as the mean of the two, weighed by evidence. */
static double blended_drift_hz_per_min(const double evidences[DRIFT_CLASSES], double information,
                                       double noise_hz)
{
    double settling = 1 / (1 + exp(evidences[DRIFT_STABLE] - evidences[DRIFT_SETTLING]));
    double weighted = 0, weights = 0;
    for (enum drift_class drift = DRIFT_STABLE; drift <= DRIFT_SETTLING; drift++) {
        double variance = DRIFTS[drift].hz_per_min * DRIFTS[drift].hz_per_min;
        double weight = (drift == DRIFT_SETTLING ? settling : 1 - settling) /
                        (noise_hz * noise_hz + information * variance);
        weighted += weight * variance;
        weights += weight;
    }
    return sqrt(weighted / weights);
}

double evidence_choose(const struct curve *curve, struct drift_equation equation,
                       struct hypothesis *chosen)
{
    double spare_points = (double)curve->used * curve->weight - UNCONSTRAINED_TERMS;
    double least_misfit = drift_equation_misfit(equation, 1e-4);
    double evidences[NOISE_CLASSES][DRIFT_CLASSES], best = -INFINITY, sum = 0;
    size_t best_noise = NOISE_USUAL;

    for (size_t n = 0; n < NOISE_CLASSES; n++) {
        const struct noise_class *noise = &NOISES[n];
        double freedom = noise->freedom + spare_points;
        double normaliser = log_normaliser(curve, noise, spare_points);
        /* The drift's prior is in Hz: weigh it against the noise that a free drift leaves. */
        double variance =
            (prior_squares(noise) + least_misfit) / (noise->freedom + fmax(spare_points - 1, 0));
        for (enum drift_class drift = 0; drift < DRIFT_CLASSES; drift++) {
            double hz_per_min = DRIFTS[drift].hz_per_min;
            double stiffness = variance / (hz_per_min * hz_per_min);
            double squares = prior_squares(noise) + drift_equation_misfit(equation, stiffness);
            double share = curve->is_beacon ? DRIFTS[drift].of_beacons : DRIFTS[drift].of_others;
            evidences[n][drift] =
                normaliser - freedom / 2 * log(squares) +
                log(share * share * stiffness / (equation.information + stiffness)) / 2;
            if (evidences[n][drift] > best) {
                best = evidences[n][drift];
                best_noise = n;
                *chosen = (struct hypothesis){drift, hz_per_min, n == NOISE_ANY,
                                              sqrt(squares / freedom), freedom};
            }
        }
    }
    if (chosen->drift <= DRIFT_SETTLING)
        chosen->drift_hz_per_min =
            blended_drift_hz_per_min(evidences[best_noise], equation.information, chosen->noise_hz);
    for (size_t n = 0; n < NOISE_CLASSES; n++)
        for (enum drift_class drift = 0; drift < DRIFT_CLASSES; drift++)
            sum += exp(fmax(evidences[n][drift] - best, -40));
    return best + log(sum);
}

double evidence_of_wild_point(double miss_hz)
{
    return log(WILD_SHARE / (1 - WILD_SHARE) * WILD_SCALE_HZ /
               (M_PI * (WILD_SCALE_HZ * WILD_SCALE_HZ + miss_hz * miss_hz)));
}

double evidence_of_good_point(double miss_hz, double leverage, double noise_hz, double freedom)
{
    double variance = noise_hz * noise_hz * (1 + leverage);
    return -log(2 * M_PI * variance) / 2 -
           (freedom + 1) / 2 * log1p(miss_hz * miss_hz / (freedom * variance));
}

double evidence_sum(double a, double b)
{
    double larger = fmax(a, b);
    return isinf(larger) ? larger : larger + log1p(exp(fmin(a, b) - larger));
}
