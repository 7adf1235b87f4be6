#include "doppler/meo/references.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/meo/heavy_tails.h"

/* Moving a reference must lower chi-squared, of two degrees of freedom, by this much to show that
 * it is misplaced. A sound one passes that once in a million. */
#define MISPLACED_GAIN 28.0

/* And that with orbits this many times worse than the likeliest. */
#define BENEFIT_OF_DOUBT 2.0

/* A slope in the ionosphere above a reference looks like a move of about this. */
#define SLOPE_KM 0.1

/* The prior probability that the references' sites are calm. Real ones hardly ever are, and a few
 * references can look so by chance. */
#define CALM_SHARE 0.007

/* No beacon's own copies could revive a kind of site that is less likely than this. */
#define NEGLIGIBLE_SHARE 1e-7

/* No other class of orbits makes up for this much in the logarithm of the evidence. */
#define HOPELESS 40.0

/* The ionosphere can give every reference this much more variance than C/N0 promises. */
#define PLAINLY_NOISY 3.0

/* A satellite that is wrong in both measures may have a wrong orbit, whose errors differ across its
 * footprint by about this share. */
#define ORBIT_SPREAD_SHARE 0.25

enum {
    MAX_OBSERVATIONS = 600 /* the work grows with their cube; further references are left out */
};

/* One steady term of one reading. */
struct observation {
    const struct reference_reading *reading;
    size_t term;
    const struct steady_error *error;
};

/* The observations under one account of their errors. */
struct conditioning {
    struct orbit_errors errors;
    double evidence;
    struct triangle factor; /* of the observations' covariance; released once it is inverted */
    double *precision;      /* square: that inverse, or NULL when the account is negligible */
    double *weights;        /* the observations, times the precision */
};

struct outvoted_reference {
    const struct reference_reading *reading;
    double offset_km;
};

struct reference_calibration {
    struct observation *items;
    size_t count;
    size_t capacity;
    struct {
        struct outvoted_reference *items;
        size_t count;
        size_t capacity;
    } outvoted;
    struct satellite_faults faults;
    double spreads[MAX_FAULTS];              /* of each fault, from one beacon to another */
    struct conditioning by_site[SITE_KINDS]; /* each with its likeliest class of orbits */
};

/* The mean of what the references found of one fault, and how they scatter about it. */
static void pool_fault(struct reference_calibration *calibration, size_t index)
{
    struct satellite_fault *pooled = &calibration->faults.items[index];
    double count = 0, sum = 0, squares = 0, variance = 0;
    for (const struct observation *one = calibration->items; one < LIST_END(calibration); one++) {
        const struct satellite_fault *found =
            one->term == 0 ? faults_find(&one->reading->faults, pooled->norad, pooled->kind) : NULL;
        if (!found)
            continue;
        count++;
        sum += found->size;
        squares += found->size * found->size;
        variance += found->doubt * found->doubt;
    }
    pooled->size = sum / count;
    pooled->doubt = sqrt(variance / count);
    double excess = (squares - variance) / count - pooled->size * pooled->size;
    bool both = faults_find(&calibration->faults, pooled->norad,
                            pooled->kind == FAULT_DELAY ? FAULT_FREQUENCY : FAULT_DELAY);
    calibration->spreads[index] =
        fmax(sqrt(fmax(excess, 0)), both ? ORBIT_SPREAD_SHARE * fabs(pooled->size) : 0);
}

static void pool_faults(struct reference_calibration *calibration)
{
    calibration->faults.count = 0;
    for (const struct observation *one = calibration->items; one < LIST_END(calibration); one++)
        for (size_t i = 0; one->term == 0 && i < one->reading->faults.count; i++)
            faults_add(&calibration->faults, one->reading->faults.items[i]);
    for (size_t i = 0; i < calibration->faults.count; i++)
        pool_fault(calibration, i);
}

/* Of what two beacons' errors share, where a satellite's fault is all but free. */
static double shared_covariance(const struct reference_calibration *calibration,
                                const struct orbit_errors *errors, const struct steady_error *one,
                                const struct steady_error *other)
{
    bool same_satellite = one->norad == other->norad;
    if (!same_satellite && !is_astray(errors))
        return 0;
    double covariance = steady_covariance(errors, one, other);
    const struct satellite_fault *fault =
        same_satellite && one->measure == other->measure
            ? faults_find(&calibration->faults, one->norad, (enum fault_kind)one->measure)
            : NULL;
    if (!fault)
        return covariance;
    double scale = fmax(heavy_tails_scale(one->measure), fabs(fault->size));
    double spread = one == other ? calibration->spreads[fault - calibration->faults.items] : 0;
    return covariance + scale * scale + spread * spread;
}

/* Of the errors that a reference has to itself: its noise, its paths and its survey. */
static double own_covariance(enum site_kind site, const struct observation *one,
                             const struct observation *other)
{
    const struct reference_reading *reading = one->reading;
    const double *a = reading->gradients[one->term], *b = reading->gradients[other->term];
    bool same_path =
        one->error->norad == other->error->norad && one->error->measure == other->error->measure;
    double of_path =
        same_path ? path_variance(&SITES[site], one->error->slant, one->error->measure) : 0;
    double place_km2 =
        reading->doubt_km * reading->doubt_km + (site == SITE_CALM ? 0 : SLOPE_KM * SLOPE_KM);
    return reading->covariance[one->term * reading->terms + other->term] + of_path +
           place_km2 * (a[0] * b[0] + a[1] * b[1]);
}

static void conditioning_free(struct conditioning *given)
{
    free(given->factor.cells);
    free(given->precision);
    free(given->weights);
    given->factor.cells = given->precision = given->weights = NULL;
    given->evidence = -INFINITY;
}

static struct conditioning condition_on(const struct reference_calibration *calibration,
                                        const struct orbit_errors *errors, double share,
                                        enum site_kind site)
{
    size_t count = calibration->count;
    struct conditioning given = {*errors,
                                 -INFINITY,
                                 {memory_resize(NULL, count * count, sizeof(double)), count, count},
                                 .weights = memory_resize(NULL, count, sizeof(double))};
    for (size_t i = 0; i < count; i++) {
        const struct observation *one = &calibration->items[i];
        double *row = triangle_row(given.factor, i);
        for (size_t j = 0; j <= i; j++) {
            const struct observation *other = &calibration->items[j];
            row[j] = shared_covariance(calibration, errors, one->error, other->error);
            if (other->reading == one->reading)
                row[j] += own_covariance(site, one, other);
        }
        given.weights[i] = one->reading->values[one->term];
    }
    if (!cholesky_factor(given.factor, 0))
        return given;
    cholesky_forward(given.factor, given.weights);
    double misfit = cholesky_dot(given.weights, given.weights, count);
    cholesky_backward(given.factor, given.weights);
    given.evidence = log(share * (site == SITE_CALM ? CALM_SHARE : 1 - CALM_SHARE)) -
                     (misfit + cholesky_log_determinant(given.factor)) / 2;
    return given;
}

/* Keeps the account if it is the likeliest yet. Returns its evidence, without its share. */
static double try_account(struct reference_calibration *calibration,
                          const struct orbit_errors *errors, double share, enum site_kind site)
{
    struct conditioning tried = condition_on(calibration, errors, share, site);
    double evidence = tried.evidence - log(share);
    struct conditioning *best = &calibration->by_site[site];
    if (tried.evidence > best->evidence) {
        struct conditioning beaten = *best;
        *best = tried;
        tried = beaten;
    }
    conditioning_free(&tried);
    return evidence;
}

/* The classes of orbits are in order of size, so their evidence has one peak. Climbs to it from
 * `start`, unless that is below `floor`, and returns where it is. */
static size_t find_class(struct reference_calibration *calibration, const struct error_model *model,
                         enum site_kind site, size_t start, double floor)
{
    size_t peak = start;
    double greatest =
        try_account(calibration, &model->orbits[start], model->orbit_shares[start], site);
    for (int step = 1; greatest >= floor && peak == start && step >= -1; step -= 2) {
        for (size_t i = start + (size_t)step; i < model->orbit_count; i += (size_t)step) {
            double evidence =
                try_account(calibration, &model->orbits[i], model->orbit_shares[i], site);
            if (!(evidence > greatest))
                break;
            greatest = evidence;
            peak = i;
        }
    }
    if (peak >= ORBITS_USUAL && greatest >= floor)
        try_account(calibration, &model->astray.errors[ORBITS_USUAL], model->astray.share, site);
    return peak;
}

static enum site_kind likeliest_site(const struct reference_calibration *calibration)
{
    const struct conditioning *by_site = calibration->by_site;
    return by_site[SITE_CALM].evidence > by_site[SITE_ORDINARY].evidence ? SITE_CALM
                                                                         : SITE_ORDINARY;
}

static double share_of(const struct reference_calibration *calibration, enum site_kind site)
{
    const struct conditioning *by_site = calibration->by_site;
    double share = 1 / (1 + exp(by_site[!site].evidence - by_site[site].evidence));
    return share > NEGLIGIBLE_SHARE ? share : 0;
}

static void invert(struct conditioning *given)
{
    size_t count = given->factor.size;
    double scratch[MAX_OBSERVATIONS];
    given->precision = memory_resize(NULL, count * count, sizeof(double));
    cholesky_invert(given->factor, (struct triangle){given->precision, count, count}, scratch);
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < i; j++)
            given->precision[j * count + i] = given->precision[i * count + j];
}

static void weigh_accounts(struct reference_calibration *calibration,
                           const struct error_model *model)
{
    struct conditioning *by_site = calibration->by_site;
    pool_faults(calibration);
    size_t peak = find_class(calibration, model, SITE_ORDINARY, ORBITS_FAIR, -INFINITY);
    find_class(calibration, model, SITE_CALM, peak, by_site[SITE_ORDINARY].evidence - HOPELESS);
    for (enum site_kind site = 0; site < SITE_KINDS; site++) {
        if (share_of(calibration, site) > 0)
            invert(&by_site[site]);
        free(by_site[site].factor.cells);
        by_site[site].factor.cells = NULL;
    }
}

/* How much chi-squared falls when the reference whose observations begin at `first` may be
 * elsewhere, and how far it would move. */
static double gain_of_moving(const struct reference_calibration *calibration,
                             const struct conditioning *given, size_t first, double *offset_km)
{
    const struct reference_reading *reading = calibration->items[first].reading;
    const double least = 1e-6;
    double ee = least, nn = least, en = 0, east = 0, north = 0;
    for (size_t i = 0; i < reading->terms; i++) {
        const double *a = reading->gradients[i];
        const double *precision = given->precision + (first + i) * calibration->count + first;
        east += a[0] * given->weights[first + i];
        north += a[1] * given->weights[first + i];
        for (size_t j = 0; j < reading->terms; j++) {
            const double *b = reading->gradients[j];
            ee += a[0] * precision[j] * b[0];
            nn += a[1] * precision[j] * b[1];
            en += a[0] * precision[j] * b[1];
        }
    }
    double east_km = (nn * east - en * north) / (ee * nn - en * en),
           north_km = (ee * north - en * east) / (ee * nn - en * en);
    *offset_km = hypot(east_km, north_km);
    return east * east_km + north * north_km;
}

/* The reference that disagrees most with the others, if any does. */
static struct outvoted_reference find_worst(const struct reference_calibration *calibration,
                                            const struct conditioning *given)
{
    struct outvoted_reference worst = {0};
    double greatest = MISPLACED_GAIN;
    for (size_t first = 0; given->precision && first < calibration->count;) {
        const struct reference_reading *reading = calibration->items[first].reading;
        double offset_km, gain = gain_of_moving(calibration, given, first, &offset_km);
        if (gain > greatest && offset_km > MISPLACED_KM) {
            worst = (struct outvoted_reference){reading, offset_km};
            greatest = gain;
        }
        first += reading->terms;
    }
    return worst;
}

/* The satellites that one reference has to itself may just be worse than their class. Only what
 * stands with wider errors is its own fault. */
static struct outvoted_reference find_outvoted(const struct reference_calibration *calibration)
{
    enum site_kind site = likeliest_site(calibration);
    struct outvoted_reference worst = find_worst(calibration, &calibration->by_site[site]);
    if (!worst.reading)
        return worst;
    struct orbit_errors wider = calibration->by_site[site].errors;
    wider.position_km *= BENEFIT_OF_DOUBT;
    wider.velocity_m_per_s *= BENEFIT_OF_DOUBT;
    struct conditioning given = condition_on(calibration, &wider, 1, site);
    if (isfinite(given.evidence))
        invert(&given);
    worst = find_worst(calibration, &given);
    conditioning_free(&given);
    return worst;
}

static void gather_observations(struct reference_calibration *calibration,
                                const struct reference_reading *readings, size_t count,
                                const char *blind_to)
{
    calibration->count = 0;
    for (size_t i = 0; i < count; i++) {
        const struct reference_reading *reading = &readings[i];
        if ((blind_to && strcmp(reading->hex_id, blind_to) == 0) ||
            calibration_outvoted_km(calibration, reading->hex_id) > 0 ||
            calibration->count + reading->terms > MAX_OBSERVATIONS)
            continue;
        for (size_t term = 0; term < reading->terms; term++)
            *LIST_APPEND(calibration) = (struct observation){reading, term, &reading->errors[term]};
    }
}

struct reference_calibration *calibration_of(const struct reference_reading *readings, size_t count,
                                             const char *blind_to, const struct error_model *model)
{
    struct reference_calibration *calibration = memory_zeroed(1, sizeof *calibration);
    for (;;) {
        for (enum site_kind site = 0; site < SITE_KINDS; site++)
            conditioning_free(&calibration->by_site[site]);
        gather_observations(calibration, readings, count, blind_to);
        if (calibration->count == 0)
            break;
        weigh_accounts(calibration, model);
        struct outvoted_reference outvoted = find_outvoted(calibration);
        if (!outvoted.reading)
            break;
        *LIST_APPEND(&calibration->outvoted) = outvoted;
    }
    if (!calibration->by_site[likeliest_site(calibration)].precision)
        calibration->count = calibration->faults.count = 0;
    return calibration;
}

void calibration_free(struct reference_calibration *calibration)
{
    if (!calibration)
        return;
    for (enum site_kind site = 0; site < SITE_KINDS; site++)
        conditioning_free(&calibration->by_site[site]);
    free(calibration->outvoted.items);
    free(calibration->items);
    free(calibration);
}

double calibration_outvoted_km(const struct reference_calibration *calibration, const char *hex_id)
{
    for (size_t i = 0; calibration && i < calibration->outvoted.count; i++)
        if (strcmp(calibration->outvoted.items[i].reading->hex_id, hex_id) == 0)
            return calibration->outvoted.items[i].offset_km;
    return 0;
}

bool calibration_is_astray(const struct reference_calibration *calibration)
{
    return calibration && calibration->count > 0 &&
           is_astray(&calibration->by_site[likeliest_site(calibration)].errors);
}

double calibration_noise(const struct reference_calibration *calibration, enum measure measure)
{
    double least = INFINITY;
    for (size_t i = 0; calibration && i < calibration->count;
         i += calibration->items[i].reading->terms)
        least = fmin(least, calibration->items[i].reading->noise[measure]);
    return isfinite(least) && least > PLAINLY_NOISY ? least : 1;
}

const struct satellite_faults *calibration_faults(const struct reference_calibration *calibration)
{
    static const struct satellite_faults none;
    return calibration ? &calibration->faults : &none;
}

/* The covariances of one error with the observations. Most are 0, and are not kept. */
struct ties {
    size_t count;
    struct tie {
        size_t observation;
        double covariance;
    } items[MAX_OBSERVATIONS];
};

static void find_ties(const struct reference_calibration *calibration,
                      const struct conditioning *given, const struct steady_error *error,
                      struct ties *ties)
{
    ties->count = 0;
    for (size_t k = 0; k < calibration->count; k++) {
        double covariance =
            shared_covariance(calibration, &given->errors, error, calibration->items[k].error);
        if (covariance != 0)
            ties->items[ties->count++] = (struct tie){k, covariance};
    }
}

static double sum_over(const struct ties *ties, const double *by_observation)
{
    double sum = 0;
    for (size_t k = 0; k < ties->count; k++)
        sum += ties->items[k].covariance * by_observation[ties->items[k].observation];
    return sum;
}

static void predict_given(const struct reference_calibration *calibration,
                          const struct conditioning *given, const struct steady_error *errors,
                          double *means, struct triangle covariance)
{
    size_t known = calibration->count;
    double *gains = memory_zeroed(covariance.size * known, sizeof *gains);
    struct ties ties;
    for (size_t i = 0; i < covariance.size; i++) {
        find_ties(calibration, given, &errors[i], &ties);
        means[i] = sum_over(&ties, given->weights);
        for (size_t k = 0; k < ties.count; k++)
            cholesky_add_scaled(gains + i * known, ties.items[k].covariance,
                                given->precision + ties.items[k].observation * known, known);
        for (size_t j = 0; j <= i; j++)
            triangle_row(covariance, i)[j] =
                shared_covariance(calibration, &given->errors, &errors[i], &errors[j]) -
                sum_over(&ties, gains + j * known);
    }
    free(gains);
}

/* Of the best known place among the references that this satellite heard; infinite for none. */
static double least_doubt_km(const struct reference_calibration *calibration, uint32_t norad)
{
    double least = INFINITY;
    for (const struct observation *one = calibration->items; one < LIST_END(calibration); one++)
        if (one->error->norad == norad && one->reading->doubt_km < least)
            least = one->reading->doubt_km;
    return least;
}

bool calibration_predict(const struct reference_calibration *calibration,
                         const struct steady_error *errors, size_t terms,
                         struct steady_prediction *prediction)
{
    size_t shared = 0;
    prediction->doubt_km = INFINITY;
    for (size_t link = 0; calibration && link < terms / MEASURES; link++) {
        double doubt_km = least_doubt_km(calibration, errors[link].norad);
        prediction->doubt_km = fmin(prediction->doubt_km, doubt_km);
        shared += isfinite(doubt_km) != 0;
    }
    if (shared < 2)
        return false;
    for (enum site_kind site = 0; site < SITE_KINDS; site++) {
        prediction->shares[site] = share_of(calibration, site);
        if (prediction->shares[site] == 0)
            continue;
        square_clear(&prediction->covariances[site], terms);
        predict_given(calibration, &calibration->by_site[site], errors, prediction->means[site],
                      square_corner(&prediction->covariances[site], terms));
    }
    return true;
}

void calibration_estimate(const struct reference_calibration *calibration,
                          const struct steady_error *error, double *mean, double *doubt)
{
    double variance = *mean = NAN;
    if (calibration && isfinite(least_doubt_km(calibration, error->norad)))
        predict_given(calibration, &calibration->by_site[likeliest_site(calibration)], error, mean,
                      (struct triangle){&variance, 1, 1});
    *doubt = sqrt(variance);
}
