#pragma once

/* The uncertainty of a position, as a covariance and as the ellipse that users see. */

#include "doppler/location.h"

/* In square kilometres, on the east and north axes. */
struct covariance {
    double east, north, cross;
};

/* The same uncertainty on another map, where the old east axis is the unit vector (east, north). */
struct covariance covariance_turn(struct covariance covariance, double east, double north);

/* Both take errors to be normal. */
struct error_ellipse ellipse_from_covariance(struct covariance covariance);
struct covariance ellipse_to_covariance(struct error_ellipse ellipse);

/* The radius of the circle that holds the truth 95 % of the time, to a part in a hundred. */
double ellipse_radius_95_km(struct error_ellipse ellipse);
