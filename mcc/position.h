#pragma once

/* The positions that an incident weighs. */

#include "doppler/solution.h"

/* A place, and the distance that its error almost never exceeds. */
struct position {
    bool known;
    double lat_deg, lon_deg;
    double error_km;
    utc_t time; /* of the latest burst that speaks for it */
};

/* What is kept of a Doppler solution. */
struct doppler {
    bool known;
    uint32_t norad;
    utc_t first_burst, last_burst, tca;
    unsigned bursts_used;
    bool brackets_tca;
    bool nominal;
    struct location location;
};

/* What an incident knows of a beacon's place, and what an alert tells of it. */
struct positions {
    struct position reference; /* the MCC reference position: known once two sources match */
    struct position encoded;
    struct doppler doppler;
};

enum position_origin {
    FROM_NOWHERE,
    FROM_REFERENCE,
    FROM_ENCODED,
    FROM_DOPPLER,
};

/* Both give an unknown value for a message or a solution that has no position. */
struct position position_encoded(const struct message *message, utc_t time);
struct doppler doppler_of(const struct solution *solution);

/* Unknown when the location has no candidate of that index. */
struct position position_of_candidate(const struct location *location, int index, utc_t time);

double position_distance_km(struct position one, struct position other);

/* How far apart their errors alone can put two positions. */
double position_joint_error_km(struct position one, struct position other);

/* The mean of two positions close together, weighted by their precision, and as old as the
 * older. */
struct position position_mean(struct position one, struct position other);

/* A is side 0 and B is side 1. */
struct position doppler_side(const struct doppler *doppler, int side);
bool doppler_same_event(const struct doppler *one, const struct doppler *other);

/* Where to look first: the reference, else the encoded position, else Doppler A. */
struct position positions_best(const struct positions *positions);
enum position_origin positions_best_origin(const struct positions *positions);
