#include "doppler/ellipse.h"

#include "doppler/orbits/vector.h"

/* The median of chi-squared with two degrees of freedom. */
#define HALF_PROBABILITY_RADIUS2 (2 * M_LN2)

struct covariance covariance_turn(struct covariance covariance, double east, double north)
{
    double east2 = east * east, north2 = north * north, both = east * north;
    return (struct covariance){
        .east = covariance.east * east2 + covariance.north * north2 - 2 * covariance.cross * both,
        .north = covariance.east * north2 + covariance.north * east2 + 2 * covariance.cross * both,
        .cross = (covariance.east - covariance.north) * both + covariance.cross * (east2 - north2),
    };
}

struct error_ellipse ellipse_from_covariance(struct covariance covariance)
{
    double mean = (covariance.north + covariance.east) / 2;
    double excess = (covariance.north - covariance.east) / 2;
    double spread = sqrt(excess * excess + covariance.cross * covariance.cross);
    double heading_deg = atan2(covariance.cross, excess) / 2 / RADIANS_PER_DEGREE;
    return (struct error_ellipse){
        .major_km = sqrt(HALF_PROBABILITY_RADIUS2 * (mean + spread)),
        .minor_km = sqrt(HALF_PROBABILITY_RADIUS2 * fmax(mean - spread, 0)),
        .heading_deg = heading_deg < 0 ? heading_deg + 180 : heading_deg,
    };
}

struct covariance ellipse_to_covariance(struct error_ellipse ellipse)
{
    struct covariance on_its_axes = {
        .east = ellipse.major_km * ellipse.major_km / HALF_PROBABILITY_RADIUS2,
        .north = ellipse.minor_km * ellipse.minor_km / HALF_PROBABILITY_RADIUS2,
    };
    double heading_rad = ellipse.heading_deg * RADIANS_PER_DEGREE;
    return covariance_turn(on_its_axes, sin(heading_rad), cos(heading_rad));
}

double ellipse_radius_95_km(struct error_ellipse ellipse)
{
    /* In deviations along the major axis, it grows from 1.960 for a line to 2.448 for a circle. */
    double roundness = ellipse.major_km > 0 ? ellipse.minor_km / ellipse.major_km : 1;
    return ellipse.major_km / sqrt(HALF_PROBABILITY_RADIUS2) *
           (1.960 + 0.488 * roundness * roundness * (0.27 + 0.73 * roundness));
}
