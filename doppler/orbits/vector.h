#pragma once

/* Vectors in three dimensions, and angles. */

#include <math.h>

#define RADIANS_PER_DEGREE (M_PI / 180)

struct vector {
    double x, y, z;
};

struct state {
    struct vector position_m;
    struct vector velocity_m_per_s;
};

static inline struct vector vector_scale(struct vector v, double factor)
{
    return (struct vector){v.x * factor, v.y * factor, v.z * factor};
}

/* base + factor * direction */
static inline struct vector vector_step(struct vector base, double factor, struct vector direction)
{
    return (struct vector){base.x + factor * direction.x, base.y + factor * direction.y,
                           base.z + factor * direction.z};
}

static inline struct vector vector_subtract(struct vector a, struct vector b)
{
    return (struct vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline double vector_dot(struct vector a, struct vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline struct vector vector_cross(struct vector a, struct vector b)
{
    return (struct vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vector_length(struct vector v)
{
    return sqrt(vector_dot(v, v));
}

static inline struct vector vector_unit(struct vector v)
{
    return vector_scale(v, 1 / vector_length(v));
}

static inline double vector_angle_deg(struct vector a, struct vector b)
{
    return atan2(vector_length(vector_cross(a, b)), vector_dot(a, b)) / RADIANS_PER_DEGREE;
}
