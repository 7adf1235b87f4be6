#include "doppler/orbits/deep_space.h"

#include <erfa.h>
#include <math.h>

#define JULIAN_DATE_1970 2440587.5
#define DAYS_1900_TO_1970 25567.5 /* from 1900 January 0.5 */

#define SIN_OBLIQUITY 0.39785416
#define COS_OBLIQUITY 0.91744867

/* Within 3 degrees of the equator the node's secular rate is left out. */
#define NEARLY_EQUATORIAL_RAD 5.2359877e-2

/* Below this inclination the periodic terms go into Lyddane's variables, which have no pole. */
#define LYDDANE_BELOW_RAD 0.2

/* A perturbing body's orbit about the Earth. Its node counts from the satellite's. */
struct body_orbit {
    double strength, motion, eccentricity, anomaly;
    double sin_perigee, cos_perigee, sin_i, cos_i, node;
};

static struct body_orbit sun_at(double day, double node)
{
    return (struct body_orbit){
        2.9864797e-6, 1.19459e-5, 0.01675,       fmod(6.2565837 + 0.017201977 * day, 2 * M_PI),
        -0.98088458,  0.1945905,  SIN_OBLIQUITY, COS_OBLIQUITY,
        node};
}

static struct body_orbit moon_at(double day, double node)
{
    double on_ecliptic = fmod(4.5236020 - 9.2422029e-4 * day, 2 * M_PI);
    double sine = sin(on_ecliptic), cosine = cos(on_ecliptic);
    double cos_i = 0.91375164 - 0.03568096 * cosine, sin_i = sqrt(1 - cos_i * cos_i);
    double on_equator = asin(0.089683511 * sine / sin_i), perigee = 5.8351514 + 0.0019443680 * day;
    double between = atan2(SIN_OBLIQUITY * sine / sin_i,
                           cos(on_equator) * cosine + COS_OBLIQUITY * sin(on_equator) * sine);
    return (struct body_orbit){4.7968065e-7,
                               1.5835218e-4,
                               0.05490,
                               fmod(4.7199672 + 0.22997150 * day - perigee, 2 * M_PI),
                               sin(perigee + between - on_ecliptic),
                               cos(perigee + between - on_ecliptic),
                               sin_i,
                               cos_i,
                               node - on_equator};
}

/* The body's perigee (odd indices) and the direction a quarter turn on (even ones), on the axes of
 * the satellite's orbit: `a` from its node, and `x` from its perigee. */
struct direction_cosines {
    double a[7], x[9];
};

static struct direction_cosines direction_cosines(const struct body_orbit *body,
                                                  const struct mean_elements *m)
{
    double cos_g = body->cos_perigee, sin_g = body->sin_perigee, cos_h = cos(body->node),
           sin_h = sin(body->node);
    double cos_i = cos(m->i), sin_i = sin(m->i), cos_w = cos(m->perigee), sin_w = sin(m->perigee);
    double a7 = -cos_g * sin_h + sin_g * body->cos_i * cos_h, a8 = sin_g * body->sin_i;
    double a9 = sin_g * sin_h + cos_g * body->cos_i * cos_h, a10 = cos_g * body->sin_i;
    double a1 = cos_g * cos_h + sin_g * body->cos_i * sin_h, a2 = cos_i * a7 + sin_i * a8;
    double a3 = -sin_g * cos_h + cos_g * body->cos_i * sin_h, a4 = cos_i * a9 + sin_i * a10;
    double a5 = -sin_i * a7 + cos_i * a8, a6 = -sin_i * a9 + cos_i * a10;
    return (struct direction_cosines){
        {0, a1, a2, a3, a4, a5, a6},
        {0, a1 * cos_w + a2 * sin_w, a3 * cos_w + a4 * sin_w, -a1 * sin_w + a2 * cos_w,
         -a3 * sin_w + a4 * cos_w, a5 * sin_w, a6 * sin_w, a5 * cos_w, a6 * cos_w},
    };
}

/* z[0][k] is the report's Zk, and z[j][k] its Zjk. */
static void fill_z(const struct direction_cosines *cosines, double e2, double z[4][4])
{
    const double *a = cosines->a, *x = cosines->x;
    z[3][1] = 12 * x[1] * x[1] - 3 * x[3] * x[3];
    z[3][2] = 24 * x[1] * x[2] - 6 * x[3] * x[4];
    z[3][3] = 12 * x[2] * x[2] - 3 * x[4] * x[4];
    z[0][1] = 6 * (a[1] * a[1] + a[2] * a[2]) + (1 + e2) * z[3][1];
    z[0][2] = 12 * (a[1] * a[3] + a[2] * a[4]) + (1 + e2) * z[3][2];
    z[0][3] = 6 * (a[3] * a[3] + a[4] * a[4]) + (1 + e2) * z[3][3];
    z[1][1] = -6 * a[1] * a[5] - e2 * (24 * x[1] * x[7] + 6 * x[3] * x[5]);
    z[1][2] = -6 * (a[1] * a[6] + a[3] * a[5]) -
              e2 * (24 * (x[2] * x[7] + x[1] * x[8]) + 6 * (x[3] * x[6] + x[4] * x[5]));
    z[1][3] = -6 * a[3] * a[6] - e2 * (24 * x[2] * x[8] + 6 * x[4] * x[6]);
    z[2][1] = 6 * a[2] * a[5] + e2 * (24 * x[1] * x[5] - 6 * x[3] * x[7]);
    z[2][2] = 6 * (a[4] * a[5] + a[2] * a[6]) +
              e2 * (24 * (x[2] * x[5] + x[1] * x[6]) - 6 * (x[4] * x[7] + x[3] * x[8]));
    z[2][3] = 6 * a[4] * a[6] + e2 * (24 * x[2] * x[6] - 6 * x[4] * x[8]);
}

/* Returns the body's periodic terms, and adds its secular ones to `rates`. */
static struct third_body perturbation(struct body_orbit body, const struct mean_elements *m,
                                      struct mean_elements *rates)
{
    struct direction_cosines cosines = direction_cosines(&body, m);
    const double *x = cosines.x;
    double e2 = m->e * m->e, beta = sqrt(1 - e2), z[4][4];
    fill_z(&cosines, e2, z);
    double s3 = body.strength / m->motion, s2 = -0.5 * s3 / beta, s4 = s3 * beta,
           s1 = -15 * m->e * s4;

    bool equatorial = m->i < NEARLY_EQUATORIAL_RAD || m->i > M_PI - NEARLY_EQUATORIAL_RAD;
    double node_rate = equatorial ? 0 : -body.motion * s2 * (z[2][1] + z[2][3]) / sin(m->i);
    rates->e += body.motion * s1 * (x[1] * x[3] + x[2] * x[4]);
    rates->i += body.motion * s2 * (z[1][1] + z[1][3]);
    rates->anomaly -= body.motion * s3 * (z[0][1] + z[0][3] - 14 - 6 * e2);
    rates->perigee += body.motion * s4 * (z[3][1] + z[3][3] - 6) - cos(m->i) * node_rate;
    rates->node += node_rate;
    return (struct third_body){
        .anomaly0 = body.anomaly,
        .motion = body.motion,
        .eccentricity = body.eccentricity,
        .e = {2 * s1 * (x[2] * x[3] + x[1] * x[4]), 2 * s1 * (x[2] * x[4] - x[1] * x[3])},
        .i = {2 * s2 * z[1][2], 2 * s2 * (z[1][3] - z[1][1])},
        .l = {-2 * s3 * z[0][2], -2 * s3 * (z[0][3] - z[0][1]),
              2 * s3 * (21 + 9 * e2) * body.eccentricity},
        .gh = {2 * s4 * z[3][2], 2 * s4 * (z[3][3] - z[3][1]), -18 * s4 * body.eccentricity},
        .h = {-2 * s2 * z[2][2], -2 * s2 * (z[2][3] - z[2][1])},
    };
}

void deep_space_init(struct deep_space *model, utc_t epoch, const struct mean_elements *at_epoch)
{
    double days = (double)epoch / (double)UTC_DAY, day = DAYS_1900_TO_1970 + days;
    *model = (struct deep_space){.sidereal0 = eraGmst82(JULIAN_DATE_1970, days)};
    model->bodies[0] = perturbation(sun_at(day, at_epoch->node), at_epoch, &model->rates);
    model->bodies[1] = perturbation(moon_at(day, at_epoch->node), at_epoch, &model->rates);
}

void deep_space_add_secular(const struct deep_space *model, double minutes,
                            struct mean_elements *mean)
{
    mean->e += model->rates.e * minutes;
    mean->i += model->rates.i * minutes;
    mean->node += model->rates.node * minutes;
    mean->perigee += model->rates.perigee * minutes;
    mean->anomaly += model->rates.anomaly * minutes;
}

static void add_in_lyddane_form(struct mean_elements *mean, double di, double dgh, double dh)
{
    double sin_i = sin(mean->i), cos_i = cos(mean->i), old = fmod(mean->node, 2 * M_PI);
    double along = sin_i + di * cos_i;
    mean->node = old + atan2(dh, along);
    mean->perigee += dgh - di * old * sin_i - cos_i * (mean->node - old);
}

void deep_space_add_periodic(const struct deep_space *model, double minutes,
                             struct mean_elements *mean)
{
    double di = 0, dgh = 0, dh = 0;
    for (const struct third_body *body = model->bodies; body < model->bodies + 2; body++) {
        double anomaly = body->anomaly0 + body->motion * minutes;
        double f = anomaly + 2 * body->eccentricity * sin(anomaly), sine = sin(f);
        const double factors[3] = {0.5 * sine * sine - 0.25, -0.5 * sine * cos(f), sine};
        for (int k = 0; k < 3; k++) {
            mean->e += body->e[k] * factors[k];
            mean->anomaly += body->l[k] * factors[k];
            di += body->i[k] * factors[k];
            dgh += body->gh[k] * factors[k];
            dh += body->h[k] * factors[k];
        }
    }
    mean->i += di;
    if (mean->i >= LYDDANE_BELOW_RAD) {
        mean->node += dh / sin(mean->i);
        mean->perigee += dgh - cos(mean->i) * dh / sin(mean->i);
    } else {
        add_in_lyddane_form(mean, di, dgh, dh);
    }
    if (mean->i < 0) {
        mean->i = -mean->i;
        mean->node += M_PI;
        mean->perigee -= M_PI;
    }
}
