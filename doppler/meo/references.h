#pragma once

/* Reference beacons measure the steady errors of the satellites that hear them. Each reference's
 * bursts of five minutes give an estimate of its links' errors. These estimates are normal, with
 * the covariance of steady_errors.h, so they give the mean and covariance of any other beacon's
 * errors by conditioning. */

#include "doppler/meo/normals.h"
#include "doppler/meo/steady_errors.h"

/* A solution rests on the references' bursts in the slots that it touches, and one on each side. */
#define REFERENCE_SLOT (5 * UTC_MINUTE)

struct references;
struct reference_calibration;

/* Borrows all three. The copies are prepared. */
struct references *references_open(const struct copy_list *copies,
                                   const struct reference_list *list,
                                   const struct error_model *model);
void references_close(struct references *references);

/* For a beacon's bursts over a span. A reference never calibrates itself. It is valid until the
 * next call, and quickest when spans come in order of time. */
const struct reference_calibration *references_calibrate(struct references *references,
                                                         const char *hex_id, utc_t from, utc_t to);

/* A reference that is not where it is said to be, and was left out; or NULL. */
const struct reference_beacon *
calibration_misplaced(const struct reference_calibration *calibration);

/* Whether the references show that the station's place or clock is wrong. They then measure that
 * error too. */
bool calibration_is_astray(const struct reference_calibration *calibration);

/* The variance of the station's noise, over what C/N0 promises; 1 unless every reference shows
 * plainly more. */
double calibration_noise(const struct reference_calibration *calibration, enum measure measure);

/* What the references say of some views' steady terms, for each kind of site that theirs may be. */
struct steady_prediction {
    double shares[SITE_KINDS]; /* the rest is not set for a share of 0 */
    double means[SITE_KINDS][MAX_STEADY_TERMS];
    struct square covariances[SITE_KINDS];
};

/* False when they share fewer than two of these satellites, so that there is nothing to gain. */
bool calibration_predict(const struct reference_calibration *calibration,
                         const struct link_view *views, size_t count,
                         struct steady_prediction *prediction);
