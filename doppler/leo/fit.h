#pragma once

/* The likeliest place near a starting one. Carrier, drift and the shared errors are linear, and
 * are solved exactly at each place; Gauss-Newton steps move the place. */

#include "doppler/ellipse.h"
#include "doppler/leo/evidence.h"

struct fit {
    struct vector up;
    struct hypothesis hypothesis;
    bool held_straight;   /* its hypothesis may not bend; its evidence still counts those that do */
    double evidence;      /* -INFINITY when there is no fit */
    struct vector origin; /* where `solved` was linearised: one short step from `up` */
    struct equations solved; /* for the terms that the hypothesis has */
};

/* Takes the orbit and the path to be exact. */
void fit_from(struct curve *curve, struct vector start, struct fit *fit);

/* Goes on from a fit. `shared` is NULL, or a prior on the shared terms, as equations of unit
 * variance. */
void fit_refine(struct curve *curve, const struct equations *shared, struct fit *fit);

/* What the beacon sent, and how fast that changed, so many minutes from the curve's middle. */
struct oscillator_state {
    double offset_hz; /* from `middle_hz` */
    double drift_hz_per_min;
};

struct oscillator_state fit_oscillator(const struct fit *fit, double minutes);

/* Fills the samples' rows for the three functions below. */
void fit_prepare_rows(struct curve *curve, const struct fit *fit);
double fit_residual_hz(const struct fit *fit, const struct sample *sample);

/* The variance of the fitted value, over that of the noise. */
double fit_leverage(const struct fit *fit, const struct sample *sample);

/* How far an error of this sample can move the place before its residual shows it. The fit
 * must have no shared terms. */
double fit_unnoticed_shift_km(const struct fit *fit, const struct sample *sample);

/* Widened to the normal distribution with the same median, since the noise is only estimated, and
 * multiplied by `factor`. */
struct covariance fit_covariance(const struct curve *curve, const struct fit *fit, double factor);
