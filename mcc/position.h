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

enum {
    OTHER_CLOCKS_KEPT = 3
};

/* Where the same pass puts the beacon if another source's clock is the right one. */
struct other_clock {
    double offset_s; /* how much later that clock is */
    struct location location;
};

/* What is kept of a Doppler solution. */
struct doppler {
    bool known;
    uint32_t norad;
    utc_t first_burst, last_burst, tca;
    unsigned bursts_used;
    bool brackets_tca;
    bool nominal;
    bool processed_data; /* it rests on that unverified layout */
    struct location location;

    /* While nothing settles the sources' clocks. The probabilities of all the places sum to 1. */
    struct other_clock other_clocks[OTHER_CLOCKS_KEPT];
    size_t other_clock_count;
};

enum {
    DOA_SATELLITES_KEPT = 12
};

/* What is kept of a DOA solution. */
struct doa_position {
    bool known;
    utc_t first_burst, last_burst;
    unsigned bursts_used;
    double radius_95_km; /* the expected horizontal error */
    bool nominal;
    bool station_unproved; /* no reference beacon calibrated it */
    struct location location;
    uint32_t satellites[DOA_SATELLITES_KEPT]; /* those used, and then zeros */
};

/* What an incident knows of a beacon's place, and what an alert tells of it. */
struct positions {
    struct position reference; /* the MCC reference position: known once two sources match */
    struct position encoded;
    struct doppler doppler;
    struct doa_position doa;
};

enum position_origin {
    FROM_NOWHERE,
    FROM_REFERENCE,
    FROM_ENCODED,
    FROM_DOPPLER,
    FROM_DOA,
};

/* These give an unknown value for a message or a solution that has no position. */
struct position position_encoded(const struct message *message, utc_t time);
struct doppler doppler_of(const struct solution *solution);
struct doa_position doa_position_of(const struct solution *solution);

double position_distance_km(struct position one, struct position other);

/* How far apart their errors alone can put two positions. */
double position_joint_error_km(struct position one, struct position other);

/* Whether they are equal, but for their times. */
bool position_is_same(struct position one, struct position other);

/* Whether they are closer than `least_km`, or than their errors can explain. */
bool position_is_near(struct position one, struct position other, double least_km);

/* The mean of two positions close together, weighted by their precision, and as old as the
 * older. */
struct position position_mean(struct position one, struct position other);

/* A is side 0 and B is side 1. */
struct position doppler_side(const struct doppler *doppler, int side);
bool doppler_same_event(const struct doppler *one, const struct doppler *other);

struct position doa_side(const struct doa_position *doa, int side);

/* Whether they share bursts. */
bool doa_same_window(const struct doa_position *one, const struct doa_position *other);

/* Whether one can confirm the other (RCC Messages Manual, Table 3.2.4). */
bool doa_independent(const struct doa_position *one, const struct doa_position *other);

/* Where to look first: the reference, else the encoded position, else a nominal DOA position, which
 * has no mirror image, else Doppler A, else any DOA position. */
struct position positions_best(const struct positions *positions);
enum position_origin positions_best_origin(const struct positions *positions);
