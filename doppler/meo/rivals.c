#include "doppler/meo/rivals.h"

#include <stdlib.h>

#include "base/memory.h"
#include "doppler/meo/findings.h"

/* Noisier times are tried from this variance of the residuals on, over the one expected. */
#define SUSPECT_NOISE 2.0

/* Their prior probability, less what is paid for a variance that is fitted. */
#define NOISY_SHARE 0.05

/* What an amateur station's radio adds to each copy at any strength, in the first and the second
 * generation, and the prior probability that a downlink came through such a radio. */
static const double CHEAP_RADIO[2][MEASURES] = {{[TOA] = 36, [FOA] = 1.3},
                                                {[TOA] = 4, [FOA] = 0.7}};
#define CHEAP_RADIO_SHARE 0.2

/* The probability that a radius may leave outside for a rival that lost. */
#define LEFT_TO_A_LOSER 0.035

/* A station is doubted further when unusual errors are this likely, and off a downlink also when a
 * slight error adds this much to the logarithm of the evidence. */
#define HINTING_PROBABILITY 0.08
#define HINTING_GAIN (-0.5)

/* A window that finds the station far astray with these odds tells the others of its slot, which
 * multiply their odds of that by the second. Their own copies still decide, as another station may
 * have heard them. */
#define PLAIN_ODDS 20.0
#define TOLD_ODDS 100.0

/* Returns the loser. The arrivals stay filled for the one that stands. */
static struct estimate contest(struct arrivals *arrivals, const struct estimate_setting *setting,
                               double log_odds, struct estimate *estimate)
{
    struct estimate rival;
    estimate_from(arrivals, setting, estimate->motion, &rival);
    rival.evidence += log_odds;
    if (rival.evidence > estimate->evidence) {
        struct estimate loser = *estimate;
        *estimate = rival;
        return loser;
    }
    arrivals_fill(arrivals, 0, arrivals->count, estimate->origin);
    return rival;
}

/* A rival that is not ruled out may be right, so the radius must hold enough of its places too.
 * `log_odds` are those of the loser against the winner. */
static double radius_for_loser(const struct estimate *loser, double log_odds,
                               const struct estimate *winner)
{
    double probability = 1 / (1 + exp(-log_odds));
    if (!(probability > LEFT_TO_A_LOSER))
        return 0;
    double apart_km =
        EARTH_MEAN_RADIUS_KM * vector_length(vector_subtract(loser->motion.up, winner->motion.up));
    double share_of_radius = sqrt(log(LEFT_TO_A_LOSER / probability) / log(0.05));
    return hypot(apart_km, share_of_radius * loser->radius_95_km);
}

/* The variance of the times' residuals over what C/N0 promises, and their degrees of freedom. */
static double time_noise(const struct arrivals *arrivals, const struct estimate *estimate,
                         double *freedom)
{
    double *residuals = memory_resize(NULL, arrivals->count, sizeof *residuals), squares = 0;
    *freedom = 0;
    for (size_t start = 0, end; start < arrivals->count; start = end) {
        end = arrivals_group_end(arrivals, start, TOA);
        normals_residuals(arrivals, start, end, TOA, estimate->terms, residuals);
        for (size_t i = start; i < end; i++) {
            const struct arrival_measurement *one = &arrivals->items[i];
            squares += one->used * one->weight[TOA] * residuals[i] * residuals[i];
            *freedom += one->used;
        }
        *freedom -= 1;
    }
    free(residuals);
    return *freedom > 1 ? squares / *freedom : 0;
}

/* Frequencies need no such rival: in one burst their noise looks like the orbits' errors. */
static void try_noisy_times(struct arrivals *arrivals, struct estimate_setting setting,
                            struct estimate *estimate)
{
    double freedom, factor = time_noise(arrivals, estimate, &freedom) / setting.noise[TOA];
    setting.noise[TOA] *= factor;
    if (factor > SUSPECT_NOISE)
        contest(arrivals, &setting, log(NOISY_SHARE) - freedom / 2 * log(factor), estimate);
}

/* What the weights add to the logarithm of the evidence, which an estimate leaves out. */
static double evidence_of_weights(const struct arrivals *arrivals)
{
    double evidence = 0;
    for (enum measure measure = 0; measure < MEASURES; measure++) {
        double of_group = 0;
        for (const struct arrival_measurement *one = arrivals->items; one < LIST_END(arrivals);
             one++) {
            double weight = one->used * one->weight[measure];
            of_group += weight;
            evidence += weight > 0 ? log(weight) / 2 : 0;
            if (one->ends_group[measure] && of_group > 0) {
                evidence -= log(of_group) / 2;
                of_group = 0;
            }
        }
    }
    return evidence;
}

/* One burst has too few residuals to measure such a radio's noise, so that is supposed. */
static void try_cheap_radio(struct arrivals *arrivals, struct estimate_setting setting,
                            struct estimate *estimate)
{
    struct arrivals noisy = arrivals_clone(arrivals);
    for (struct arrival_measurement *one = noisy.items; one < LIST_END(&noisy); one++)
        for (enum measure measure = 0; measure < MEASURES; measure++) {
            double added = CHEAP_RADIO[one->copy->second_generation][measure];
            one->weight[measure] /= 1 + one->weight[measure] * added * added;
        }
    double log_odds =
        log(CHEAP_RADIO_SHARE) + evidence_of_weights(&noisy) - evidence_of_weights(arrivals);
    struct estimate loser = contest(&noisy, &setting, log_odds, estimate);
    estimate->unproved_radius_km = fmax(estimate->unproved_radius_km, loser.unproved_radius_km);
    estimate->radius_95_km =
        fmax(estimate->radius_95_km,
             radius_for_loser(&loser, loser.evidence - estimate->evidence, estimate));
    arrivals_fill(arrivals, 0, arrivals->count, estimate->origin);
    free(noisy.items);
}

/* The accounts of the station that were tried, the sound one first. */
struct station_accounts {
    struct station_account {
        struct estimate estimate; /* with the account's prior odds in its evidence */
        double allowed;           /* its evidence with the odds that a radius gives it */
    } items[1 + ASTRAY_KINDS];
    size_t count;
};

/* Returns what the account adds to the evidence of a sound station, whatever its odds. */
static double try_astray(struct arrivals *arrivals, struct estimate_setting setting,
                         enum astray_kind kind, struct station_accounts *accounts)
{
    const struct estimate *sound = &accounts->items[0].estimate;
    struct station_account *account = &accounts->items[accounts->count++];
    setting.astray = &setting.model->rivals[kind];
    estimate_from(arrivals, &setting, sound->motion, &account->estimate);
    double gain = account->estimate.evidence - sound->evidence;
    bool far = kind != ASTRAY_SLIGHTLY;
    double told = far && findings_blame_station(setting.suspects) ? TOLD_ODDS : 1;
    account->allowed = account->estimate.evidence + log(told * setting.astray->allowance);
    account->estimate.evidence += log(told * setting.astray->share);
    account->estimate.plainly_astray = far && gain + log(setting.astray->share) > log(PLAIN_ODDS);
    return gain;
}

/* Most stations are sound, so an error is tried only where something hints at it. A slight one
 * moves a place three times as far off a downlink, and is always tried there. */
static void try_stations(struct arrivals *arrivals, struct estimate_setting setting, bool one_burst,
                         struct station_accounts *accounts)
{
    const struct estimate *sound = &accounts->items[0].estimate;
    bool via_downlink = arrivals->items->copy->via_downlink;
    bool fits_ill =
        sound->unusual > HINTING_PROBABILITY || findings_blame_station(setting.suspects);
    if (!fits_ill && !via_downlink && (one_burst || sound->only_noise))
        return;
    double gain = try_astray(arrivals, setting, ASTRAY_SLIGHTLY, accounts);
    if (!fits_ill && !(via_downlink && gain > HINTING_GAIN))
        return;
    try_astray(arrivals, setting, ASTRAY_CLOCK, accounts);
    if (via_downlink)
        try_astray(arrivals, setting, ASTRAY_PLACE, accounts);
    if (!fits_ill)
        return;
    try_astray(arrivals, setting, ASTRAY_BY_MINUTES, accounts);
    try_astray(arrivals, setting, ASTRAY_GROSSLY, accounts);
}

/* Takes the likeliest account, and leaves the arrivals filled for it. */
static void doubt_station(struct arrivals *arrivals, struct estimate_setting setting,
                          bool one_burst, struct estimate *estimate)
{
    struct station_accounts accounts;
    accounts.items[0] = (struct station_account){*estimate, estimate->evidence};
    accounts.count = 1;
    try_stations(arrivals, setting, one_burst, &accounts);
    if (accounts.count == 1)
        return;
    const struct station_account *best = accounts.items, *end = LIST_END(&accounts);
    for (const struct station_account *one = accounts.items; one < end; one++)
        best = one->estimate.evidence > best->estimate.evidence ? one : best;
    *estimate = best->estimate;
    for (const struct station_account *one = accounts.items; one < end; one++)
        estimate->unproved_radius_km =
            fmax(estimate->unproved_radius_km,
                 radius_for_loser(&one->estimate, one->allowed - best->allowed, estimate));
    arrivals_fill(arrivals, 0, arrivals->count, estimate->origin);
}

void rivals_estimate(struct arrivals *arrivals, struct estimate_setting setting,
                     struct motion start, bool one_burst, struct estimate *estimate)
{
    /* A state that comes with its record rests on neither the station's place nor its clock. */
    const struct copy *first = arrivals->items->copy;
    bool exposed = first->origin != STATE_GIVEN;
    bool known_astray = exposed && calibration_is_astray(setting.calibration);
    setting.astray = known_astray ? &setting.model->astray : NULL;
    for (enum measure measure = 0; one_burst && measure < MEASURES; measure++)
        setting.noise[measure] = calibration_noise(setting.calibration, measure);
    estimate_from(arrivals, &setting, start, estimate);
    if (!isfinite(estimate->evidence))
        return;
    if (one_burst)
        try_noisy_times(arrivals, setting, estimate);
    if (exposed && !known_astray && !estimate->calibrated)
        doubt_station(arrivals, setting, one_burst, estimate);
    /* References measure the radio's noise. */
    if (one_burst && first->via_downlink && !estimate->calibrated)
        try_cheap_radio(arrivals, setting, estimate);
}
