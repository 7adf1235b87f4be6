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

/* The mean and covariance of the steady terms of these views. Returns what the references show of
 * their own sites; NULL when they share fewer than two of these satellites, so that there is
 * nothing to gain. */
const struct site_errors *calibration_predict(const struct reference_calibration *calibration,
                                              const struct link_view *views, size_t count,
                                              double *mean, struct square *covariance);
