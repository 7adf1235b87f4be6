/* The model. With the Doppler shift of a place taken out, a beacon's frequencies are
 *
 *     f(t) = carrier + drift t + bend t^2 / 2 + twist t^3 / 6 + noise.
 *
 * The carrier and the place may be anything. Drift, bend and twist are normal about 0, with the
 * deviations d, d / T and d / T^2, where d and the time constant T are those of one of the classes
 * in OSCILLATORS. The noise is normal, and its variance has a scaled inverse chi-squared prior,
 * with the scale s and the degrees of freedom v of one of the classes in NOISES.
 *
 * Let n be the number of points less the three free terms, I the information on drift, bend and
 * twist, and K = diag(variance / deviation^2) the stiffness of their prior. Let R be the sum of
 * squares that is left with that prior. Integrating out all the terms and the variance gives a
 * Student density:
 *
 *     ln P = ln share - (v + n) / 2 ln(v s^2 + R) + 1 / 2 ln(|K| / |I + K|) + ln C(v, s, n).
 *
 * The second term rewards a close fit, and the third charges for the freedom that bought it. The
 * evidence of a place is the sum of P over all pairs of classes. */

#include "doppler/leo/evidence.h"

#include "base/sweep.h"

enum {
    OSCILLATOR_STABLE,
    OSCILLATOR_SETTLING,
    OSCILLATOR_WARMING,
    OSCILLATOR_WARMING_BENT,
    OSCILLATOR_FREE,
    OSCILLATOR_FREE_BENT,
    OSCILLATOR_CLASSES,
};

/* Normal priors. Beacons in type-approval reports drift by up to 0.12 Hz a minute when they are
 * warm, and by about 3 while they warm up; in between, they settle. A drift that follows a
 * temperature dies away with its time constant, which for a board in a case, or a
 * small satellite that leaves the Earth's shadow, is five to fifteen minutes. */
static const struct oscillator_class {
    enum drift_class drift;
    double hz_per_min, bends_per_min;
    double of_beacons, of_others; /* the share of transmitters */
} OSCILLATORS[OSCILLATOR_CLASSES] = {
    [OSCILLATOR_STABLE] = {DRIFT_STABLE, 0.08, 0, 0.82, 0.4},
    [OSCILLATOR_SETTLING] = {DRIFT_SETTLING, 0.4, 0, 0.05, 0.1},
    [OSCILLATOR_WARMING] = {DRIFT_WARMING, 3, 0, 0.11, 0.1},
    [OSCILLATOR_WARMING_BENT] = {DRIFT_WARMING, 3, 0.1, 0.019, 0.1},
    [OSCILLATOR_FREE] = {DRIFT_FREE, 40, 0, 0.0007, 0},
    [OSCILLATOR_FREE_BENT] = {DRIFT_FREE, 40, 0.15, 0.0003, 0.3},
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

/* A prior on the drift that holds nothing back: a hundred times the noise, a minute. */
#define FREE_STIFFNESS 1e-4

/* The carrier and two coordinates. */
#define UNCONSTRAINED_TERMS 3

static double log_gamma(double x)
{
    int sign;
    return lgamma_r(x, &sign);
}

struct hypothesis hypothesis_for_search(const struct curve *curve)
{
    const struct oscillator_class *oscillator =
        &OSCILLATORS[curve->is_beacon ? OSCILLATOR_WARMING : OSCILLATOR_FREE];
    return (struct hypothesis){
        .drift = oscillator->drift,
        .drift_hz_per_min = oscillator->hz_per_min,
        .noise_hz = NOISES[NOISE_USUAL].hz,
        .freedom = NOISES[NOISE_USUAL].freedom,
    };
}

double hypothesis_drift_stiffness(const struct hypothesis *hypothesis)
{
    double ratio = hypothesis->noise_hz / hypothesis->drift_hz_per_min;
    return ratio * ratio;
}

void hypothesis_solve_drift(const struct hypothesis *hypothesis, struct equations *equations)
{
    double stiffness = hypothesis_drift_stiffness(hypothesis);
    for (int term = TERM_DRIFT; term <= TERM_TWIST && hypothesis_has_term(hypothesis, term);
         term++) {
        if (term > TERM_DRIFT)
            stiffness /= hypothesis->bends_per_min * hypothesis->bends_per_min;
        equations->cell[term][term] += stiffness;
        equations_solve_for(equations, term);
    }
}

double hypothesis_beyond_drift(const struct hypothesis *hypothesis,
                               const struct equations *equations, int a, int b)
{
    if (hypothesis->bends_per_min > 0) {
        struct equations solved = *equations;
        hypothesis_solve_drift(hypothesis, &solved);
        return equations_at(&solved, a, b);
    }
    return equations_at(equations, a, b) -
           equations_at(equations, a, TERM_DRIFT) * equations_at(equations, b, TERM_DRIFT) /
               (equations->cell[TERM_DRIFT][TERM_DRIFT] + hypothesis_drift_stiffness(hypothesis));
}

struct drift_equation drift_equation_of(const struct equations *equations)
{
    static const int terms[DRIFT_EQUATION_SIZE] = {TERM_MEASURED, TERM_DRIFT, TERM_BEND,
                                                   TERM_TWIST};
    struct drift_equation equation = {0};
    for (int i = 0; i < DRIFT_EQUATION_SIZE; i++)
        for (int j = 0; j <= i; j++)
            equation.cell[i][j] = equations->cell[terms[i]][terms[j]];
    return equation;
}

static double drift_information(const struct drift_equation *equation)
{
    return fmax(equation->cell[1][1], 0);
}

/* The outcome of solving for the drift and its bend. */
struct drift_fit {
    double misfit;
    double prior_share; /* |K| / |I + K|: how little the curve has narrowed their prior */
};

static struct drift_fit fit_drift(const struct drift_equation *equation, double stiffness,
                                  double bends_per_min)
{
    if (bends_per_min == 0) {
        double per_pivot = 1 / (drift_information(equation) + stiffness);
        double explained = equation->cell[1][0] * equation->cell[1][0] * per_pivot;
        return (struct drift_fit){fmax(equation->cell[0][0] - explained, 0), stiffness * per_pivot};
    }
    struct drift_equation solved = *equation;
    double prior_share = 1;
#pragma GCC unroll 3
    for (int i = 1; i < DRIFT_EQUATION_SIZE; i++) {
        solved.cell[i][i] = fmax(solved.cell[i][i], 0) + stiffness;
        prior_share *= stiffness /
                       sweep_on((double *)solved.cell, DRIFT_EQUATION_SIZE, DRIFT_EQUATION_SIZE, i);
        stiffness /= bends_per_min * bends_per_min;
    }
    return (struct drift_fit){fmax(solved.cell[0][0], 0), prior_share};
}

double drift_equation_misfit(const struct drift_equation *equation,
                             const struct hypothesis *hypothesis)
{
    return fit_drift(equation, hypothesis_drift_stiffness(hypothesis), hypothesis->bends_per_min)
        .misfit;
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
static double blended_drift_hz_per_min(const double evidences[OSCILLATOR_CLASSES],
                                       double information, double noise_hz)
{
    double settling = 1 / (1 + exp(evidences[OSCILLATOR_STABLE] - evidences[OSCILLATOR_SETTLING]));
    double weighted = 0, weights = 0;
    for (size_t o = OSCILLATOR_STABLE; o <= OSCILLATOR_SETTLING; o++) {
        double variance = OSCILLATORS[o].hz_per_min * OSCILLATORS[o].hz_per_min;
        double weight = (o == OSCILLATOR_SETTLING ? settling : 1 - settling) /
                        (noise_hz * noise_hz + information * variance);
        weighted += weight * variance;
        weights += weight;
    }
    return sqrt(weighted / weights);
}

/* The oscillator's priors are in Hz, so they are weighed against the noise that it leaves when it
 * is free: `misfit`, from `terms` more terms. */
static double variance_left(const struct noise_class *noise, double spare_points, double misfit,
                            int terms)
{
    return (prior_squares(noise) + misfit) / (noise->freedom + fmax(spare_points - terms, 0));
}

/* The likelihood of the oscillators from `first` up to `end` at any noise, over the greatest. */
static double sum_of_classes(double evidences[NOISE_CLASSES][OSCILLATOR_CLASSES], double greatest,
                             size_t first, size_t end)
{
    double sum = 0;
    for (size_t n = 0; n < NOISE_CLASSES; n++)
        for (size_t o = first; o < end; o++)
            sum += exp(fmax(evidences[n][o] - greatest, -40));
    return sum;
}

double evidence_choose(const struct curve *curve, const struct drift_equation *equation,
                       bool straight, struct hypothesis *chosen)
{
    double straight_misfit = fit_drift(equation, FREE_STIFFNESS, 0).misfit;
    double bent_misfit =
        fit_drift(equation, FREE_STIFFNESS, OSCILLATORS[OSCILLATOR_FREE_BENT].bends_per_min).misfit;
    double spare_points = (double)curve->used * curve->weight - UNCONSTRAINED_TERMS;
    double evidences[NOISE_CLASSES][OSCILLATOR_CLASSES], best = -INFINITY, greatest = -INFINITY;
    size_t best_noise = NOISE_USUAL;

    for (size_t n = 0; n < NOISE_CLASSES; n++) {
        const struct noise_class *noise = &NOISES[n];
        double freedom = noise->freedom + spare_points;
        double normaliser = log_normaliser(curve, noise, spare_points);
        double straight_variance = variance_left(noise, spare_points, straight_misfit, 1);
        double bent_variance = variance_left(noise, spare_points, bent_misfit, 3);
        for (size_t o = 0; o < OSCILLATOR_CLASSES; o++) {
            const struct oscillator_class *kind = &OSCILLATORS[o];
            double variance = kind->bends_per_min > 0 ? bent_variance : straight_variance;
            struct drift_fit fit = fit_drift(
                equation, variance / (kind->hz_per_min * kind->hz_per_min), kind->bends_per_min);
            double squares = prior_squares(noise) + fit.misfit;
            double share = curve->is_beacon ? kind->of_beacons : kind->of_others;
            evidences[n][o] =
                normaliser - freedom / 2 * log(squares) + log(share * share * fit.prior_share) / 2;
            greatest = fmax(greatest, evidences[n][o]);
            if (evidences[n][o] > best && !(straight && kind->bends_per_min > 0)) {
                best = evidences[n][o];
                best_noise = n;
                *chosen = (struct hypothesis){
                    kind->drift,    kind->hz_per_min,        kind->bends_per_min,
                    n == NOISE_ANY, sqrt(squares / freedom), .freedom = freedom};
            }
        }
    }
    if (chosen->drift <= DRIFT_SETTLING)
        chosen->drift_hz_per_min = blended_drift_hz_per_min(
            evidences[best_noise], drift_information(equation), chosen->noise_hz);
    double slow = sum_of_classes(evidences, greatest, OSCILLATOR_STABLE, OSCILLATOR_WARMING),
           fast = sum_of_classes(evidences, greatest, OSCILLATOR_WARMING, OSCILLATOR_CLASSES);
    chosen->fast_probability = fast / (slow + fast);
    return greatest + log(slow + fast);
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
