#include "doppler/leo/curve.h"

#include <stdlib.h>

#include "base/memory.h"
#include "doppler/propagation.h"

/* The ionosphere is taken for a thin shell at this height. */
#define SHELL_HEIGHT_KM 350

static double median_of_three(double a, double b, double c)
{
    return fmax(fmin(a, b), fmin(fmax(a, b), c));
}

bool curve_init(struct curve *curve, const struct solution *event, const struct orbit *orbit,
                double height_m)
{
    const struct solution_point *points = event->points;
    size_t count = event->point_count;
    *curve = (struct curve){
        .orbit = orbit,
        .points = points,
        .samples = memory_resize(NULL, count, sizeof *curve->samples),
        .count = count,
        .used = count,
        .weight = 1,
        .is_beacon = *event->hex_id,
        .height_m = height_m,
        .middle = points[count / 2].time,
        .middle_hz = median_of_three(points[0].frequency_hz, points[count / 2].frequency_hz,
                                     points[count - 1].frequency_hz),
    };
    for (size_t i = 0; i < count; i++) {
        curve->samples[i].minutes = utc_seconds_between(curve->middle, points[i].time) / 60;
        curve->samples[i].frequency_hz = points[i].frequency_hz;
        curve->samples[i].used = true;
    }
    if (!curve_set_clock(curve, 0))
        return false;
    const struct state *middle = &curve->samples[count / 2].satellite;
    curve->pole = vector_unit(vector_cross(middle->position_m, middle->velocity_m_per_s));
    return true;
}

void curve_close(struct curve *curve)
{
    free(curve->samples);
}

bool curve_set_clock(struct curve *curve, double clock_s)
{
    utc_t shift = utc_add_seconds(0, clock_s);
    curve->clock_s = clock_s;
    for (size_t i = 0; i < curve->count; i++)
        if (!orbit_state(curve->orbit, curve->points[i].time + shift, &curve->samples[i].satellite))
            return false;
    return true;
}

void curve_set_used(struct curve *curve, size_t index, bool used)
{
    curve->used = curve->used - curve->samples[index].used + used;
    curve->samples[index].used = used;
}

struct axes curve_axes(const struct curve *curve, struct vector up)
{
    struct vector along = vector_unit(vector_cross(curve->pole, up));
    return (struct axes){along, vector_cross(up, along)};
}

double curve_sent_hz(const struct sample *sample, struct vector position_m)
{
    struct vector line = vector_subtract(sample->satellite.position_m, position_m);
    double range_c = vector_length(line) * SPEED_OF_LIGHT_M_PER_S;
    return sample->frequency_hz * range_c /
           (range_c - vector_dot(line, sample->satellite.velocity_m_per_s));
}

/* The line from a beacon to the satellite. */
struct sight {
    struct vector direction;
    struct vector turning; /* its rate, which is also the range rate's gradient in position */
};

static void fill_shared_terms(const struct curve *curve, struct sample *sample,
                              const struct sight *sight, struct vector up)
{
    const struct state *satellite = &sample->satellite;
    double hz_per_m_per_s = -curve->middle_hz / SPEED_OF_LIGHT_M_PER_S;
    struct vector inertial = orbit_inertial_velocity(satellite);
    double per_speed = 1 / vector_length(inertial);
    double per_radius = 1 / vector_length(satellite->position_m);
    double turning_ahead = vector_dot(sight->turning, satellite->velocity_m_per_s);
    double bending = vector_dot(sight->direction, orbit_acceleration(satellite));
    double *row = sample->row;

    row[TERM_CLOCK] = hz_per_m_per_s * (turning_ahead + bending);
    /* A satellite ahead of its elements differs from a late clock by the Earth's rotation. */
    double rotation =
        EARTH_ROTATION_RAD_PER_S * (vector_cross(satellite->position_m, sight->turning).z +
                                    vector_cross(satellite->velocity_m_per_s, sight->direction).z);
    row[TERM_ORBIT_ALONG] = (row[TERM_CLOCK] + hz_per_m_per_s * rotation) * 1000 * per_speed;
    row[TERM_ORBIT_ACROSS] =
        hz_per_m_per_s * 1000 * per_radius * per_speed *
        vector_dot(sight->turning, vector_cross(satellite->position_m, inertial));
    row[TERM_ORBIT_RADIAL] = hz_per_m_per_s * 1000 * per_radius *
                             (vector_dot(sight->turning, satellite->position_m) +
                              vector_dot(sight->direction, satellite->velocity_m_per_s));

    const double shell = EARTH_MEAN_RADIUS_KM / (EARTH_MEAN_RADIUS_KM + SHELL_HEIGHT_KM);
    double sine = vector_dot(sight->direction, up);
    double slant2 = 1 / (1 - shell * shell * (1 - sine * sine));
    double slant_rate =
        -shell * shell * sine * vector_dot(sight->turning, up) * slant2 * sqrt(slant2);
    row[TERM_IONOSPHERE] =
        IONOSPHERE_M_HZ2_PER_TECU / (SPEED_OF_LIGHT_M_PER_S * curve->middle_hz) * slant_rate;
    row[TERM_MEASURED] += row[TERM_CLOCK] * curve->clock_s;
}

void curve_fill_rows(struct curve *curve, struct vector up, int terms)
{
    struct vector position_m = earth_site_with_normal(up, curve->height_m).position_m;
    struct axes axes = curve_axes(curve, up);
    double hz_per_m_per_s = curve->middle_hz / SPEED_OF_LIGHT_M_PER_S;
    /* A square kilometre off the ground track adds this much to the squared range, in m2. */
    double fold = 1e6 * vector_length(curve->samples[0].satellite.position_m) / EARTH_RADIUS_M;

    for (struct sample *sample = curve->samples; sample < curve->samples + curve->count; sample++) {
        struct vector line = vector_subtract(sample->satellite.position_m, position_m);
        struct vector velocity = sample->satellite.velocity_m_per_s;
        double per_range = 1 / vector_length(line);
        struct sight sight = {.direction = vector_scale(line, per_range)};
        double range_rate = vector_dot(sight.direction, velocity);
        sight.turning =
            vector_scale(vector_step(velocity, -range_rate, sight.direction), per_range);

        double beta = range_rate * (1 / SPEED_OF_LIGHT_M_PER_S);
        double *row = sample->row;
        row[TERM_MEASURED] =
            sample->frequency_hz - curve->middle_hz + sample->frequency_hz * beta * (1 + beta);
        row[TERM_CARRIER] = 1;
        row[TERM_DRIFT] = sample->minutes;
        row[TERM_BEND] = sample->minutes * sample->minutes / 2;
        row[TERM_TWIST] = row[TERM_BEND] * sample->minutes * (1.0 / 3);
        row[TERM_ALONG] = hz_per_m_per_s * 1000 * vector_dot(sight.turning, axes.along);
        row[TERM_ACROSS] = hz_per_m_per_s * 1000 * vector_dot(sight.turning, axes.across);
        row[TERM_FOLD] = hz_per_m_per_s * fold / 2 * range_rate * per_range * per_range;
        if (terms == ALL_TERMS)
            fill_shared_terms(curve, sample, &sight, up);
    }
}

/* Inlined for each size, so that the compiler unrolls it and keeps the sums in registers. */
static inline __attribute__((always_inline)) void
sum_rows(const struct curve *curve, struct equations *equations, const int terms)
{
#pragma GCC unroll 16
    for (int i = 0; i < terms; i++) {
        double sums[ALL_TERMS] = {0};
        for (const struct sample *s = curve->samples; s < curve->samples + curve->count; s++) {
            if (!s->used)
                continue;
#pragma GCC unroll 16
            for (int j = 0; j <= i; j++)
                sums[j] += s->row[i] * s->row[j];
        }
#pragma GCC unroll 16
        for (int j = 0; j <= i; j++)
            equations->cell[i][j] = sums[j] * curve->weight;
    }
}

void curve_linearise(struct curve *curve, struct vector up, int terms, struct equations *equations)
{
    curve_fill_rows(curve, up, terms);
    equations->terms = terms;
    if (terms == BEACON_TERMS)
        sum_rows(curve, equations, BEACON_TERMS);
    else
        sum_rows(curve, equations, ALL_TERMS);
}

double curve_lowest_elevation_deg(const struct curve *curve, struct vector up)
{
    struct site site = earth_site_with_normal(up, curve->height_m);
    double lowest_deg = 0;
    for (size_t i = 0; i < curve->count; i++) {
        struct vector satellite_m = curve->samples[i].satellite.position_m;
        if (curve->samples[i].used &&
            vector_dot(up, vector_subtract(satellite_m, site.position_m)) < 0)
            lowest_deg = fmin(lowest_deg, earth_elevation_deg(&site, satellite_m));
    }
    return lowest_deg;
}
