#pragma once

/* Where a solver puts a beacon, whatever its method: at one candidate place, or at either of two.
 * A Doppler curve always gives two, one each side of the ground track. */

/* Semi-axes of the ellipse that holds the truth half of the time. */
struct error_ellipse {
    double major_km;
    double minor_km;
    double heading_deg; /* of the major axis, clockwise from north, 0 to 180 */
};

/* One candidate place. */
struct fix {
    double lat_deg;
    double lon_deg;
    double probability; /* that the beacon is at this candidate and not at the other */
    struct error_ellipse ellipse;
};

/* A plain value. */
struct location {
    int count;       /* of candidates: 1 or 2, or 0 when the beacon was not located */
    struct fix a, b; /* A is the likelier; the numbers of one that is not counted are NaN */
};

/* A fix whose numbers are all NaN. */
struct fix fix_unknown(void);

/* Counts the fixes that have a latitude. Pass fix_unknown() as `b` for a single candidate. */
struct location location_of(struct fix a, struct fix b);

/* A is candidate 0 and B is candidate 1. */
static inline const struct fix *location_candidate(const struct location *location, int index)
{
    return index == 0 ? &location->a : &location->b;
}
