#pragma once

/* A beacon event's Doppler curve with the satellite's state at each point, and the physics that
 * ties it to a place. */

#include "doppler/leo/equations.h"
#include "doppler/orbits/orbit.h"
#include "doppler/solution.h"

struct sample {
    struct state satellite;
    double minutes; /* from the curve's middle */
    double frequency_hz;
    bool used;
    double row[ALL_TERMS]; /* at the place for which they were last filled */
};

struct curve {
    const struct orbit *orbit;
    const struct solution_point *points;
    struct sample *samples;
    size_t count;
    size_t used;
    double weight;  /* of a point: below 1 where neighbours' errors are correlated */
    bool is_beacon; /* and not a bare curve of any transmitter */
    double height_m;
    utc_t middle;
    double middle_hz;   /* TERM_MEASURED and TERM_CARRIER count from here */
    double clock_s;     /* how much later than the points' times the states are taken */
    struct vector pole; /* of the ground track */
};

/* The directions of TERM_ALONG and TERM_ACROSS at a place. */
struct axes {
    struct vector along, across;
};

/* Keeps the pointers. False when the orbit has decayed; close the curve either way. */
bool curve_init(struct curve *curve, const struct solution *event, const struct orbit *orbit,
                double height_m);
void curve_close(struct curve *curve);

/* Takes the states anew, for a clock error too large to be treated as linear. */
bool curve_set_clock(struct curve *curve, double clock_s);

void curve_set_used(struct curve *curve, size_t index, bool used);
struct axes curve_axes(const struct curve *curve, struct vector up);

/* The frequency that a beacon at this position must have sent. */
double curve_sent_hz(const struct sample *sample, struct vector position_m);

/* `terms` is BEACON_TERMS or ALL_TERMS. */
void curve_fill_rows(struct curve *curve, struct vector up, int terms);

/* Fills the rows, and sums those in use. */
void curve_linearise(struct curve *curve, struct vector up, int terms, struct equations *equations);

/* Of the satellite, over the points in use. Exact only when it is below the horizon. */
double curve_lowest_elevation_deg(const struct curve *curve, struct vector up);
