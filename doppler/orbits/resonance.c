#include "doppler/orbits/resonance.h"

#include <math.h>

#define STEP_MIN 720.0

/* The Earth's tesseral harmonics of degree l and order m: sizes Q and phases G. */
#define Q22 1.7891679e-6
#define Q31 2.1460748e-6
#define Q32 3.7393792e-7
#define Q33 2.2123015e-7
#define Q44 7.3636953e-9
#define Q52 1.1428639e-7
#define Q54 2.1765803e-9
#define G22 5.7686396
#define G32 0.95240898
#define G44 1.8014998
#define G52 1.0508330
#define G54 4.4108898

static void add_term(struct deep_space *model, double amplitude, double perigees, double longitudes,
                     double phase)
{
    model->terms[model->term_count++] =
        (struct resonance_term){amplitude, perigees, longitudes, phase};
}

static void init_one_day(struct deep_space *model, const struct mean_elements *m, double axis)
{
    double e2 = m->e * m->e, c = 1 + cos(m->i), s2 = sin(m->i) * sin(m->i);
    double scale = 3 * m->motion * m->motion / (axis * axis);
    double f311 = 0.9375 * s2 * (3 * c - 2) - 0.75 * c;
    add_term(model, scale / axis * Q31 * f311 * (1 + 2 * e2), 0, 1, 0.13130908);
    add_term(model, 2 * scale * Q22 * 0.75 * c * c * (1 + e2 * (-2.5 + 0.8125 * e2)), 0, 2,
             2 * 2.8843198);
    add_term(model, 3 * scale / axis * Q33 * 1.875 * c * c * c * (1 + e2 * (-6 + 6.60937 * e2)), 0,
             3, 3 * 0.37448087);
}

enum {
    G211,
    G310,
    G322,
    G410,
    G422,
    G520,
    G521,
    G532,
    G533
};

/* The eccentricity functions are cubics, fitted over ranges of the eccentricity. */
static double eccentricity_function(int which, double e)
{
    static const double low[][4] = {
        [G211] = {3.616, -13.2470, 16.2900, 0},
        [G310] = {-19.302, 117.3900, -228.4190, 156.5910},
        [G322] = {-18.9068, 109.7927, -214.6334, 146.5816},
        [G410] = {-41.122, 242.6940, -471.0940, 313.9530},
        [G422] = {-146.407, 841.8800, -1629.014, 1083.4350},
        [G520] = {-532.114, 3017.977, -5740.032, 3708.2760},
        [G521] = {-822.71072, 4568.6173, -8491.4146, 5337.524},
        [G532] = {-853.66600, 4690.2500, -8624.7700, 5341.4},
        [G533] = {-919.22770, 4988.6100, -9064.7700, 5542.21},
    };
    static const double high[][4] = {
        [G211] = {-72.099, 331.819, -508.738, 266.724},
        [G310] = {-346.844, 1582.851, -2415.925, 1246.113},
        [G322] = {-342.585, 1554.908, -2366.899, 1215.972},
        [G410] = {-1052.797, 4758.686, -7193.992, 3651.957},
        [G422] = {-3581.690, 16178.110, -24462.770, 12422.520},
        [G520] = {-5149.66, 29936.92, -54087.36, 31324.56},
        [G521] = {-51752.104, 218913.95, -309468.16, 146349.42},
        [G532] = {-40023.880, 170470.89, -242699.48, 115605.82},
        [G533] = {-37995.780, 161616.52, -229838.20, 109377.94},
    };
    static const double middle_520[4] = {1464.74, -4664.75, 3763.64, 0};
    const double *k = (which <= G520 ? e <= 0.65 : e < 0.7) ? low[which]
                      : which == G520 && e <= 0.715         ? middle_520
                                                            : high[which];
    return k[0] + e * (k[1] + e * (k[2] + e * k[3]));
}

static void init_half_day(struct deep_space *model, const struct mean_elements *m, double axis)
{
    double e = m->e, c = cos(m->i), s = sin(m->i), c2 = c * c, s2 = s * s;
    double f220 = 0.75 * (1 + 2 * c + c2);
    double f522 = 9.84375 * s * (s2 * (1 - 2 * c - 5 * c2) + 0.33333333 * (-2 + 4 * c + 6 * c2));
    double f523 =
        s * (4.92187512 * s2 * (-2 - 4 * c + 10 * c2) + 6.56250012 * (1 + 2 * c - 3 * c2));
    double f542 = 29.53125 * s * (2 - 8 * c + c2 * (-12 + 8 * c + 10 * c2));
    double f543 = 29.53125 * s * (-2 - 8 * c + c2 * (12 + 8 * c - 10 * c2));

    double scale = 3 * m->motion * m->motion / (axis * axis);
    add_term(model, scale * Q22 * f220 * (-0.306 - (e - 0.64) * 0.440), 2, 1, G22);
    add_term(model, scale * Q22 * 1.5 * s2 * eccentricity_function(G211, e), 0, 1, G22);
    scale /= axis;
    add_term(model, scale * Q32 * 1.875 * s * (1 - 2 * c - 3 * c2) * eccentricity_function(G310, e),
             1, 1, G32);
    add_term(model,
             scale * Q32 * -1.875 * s * (1 + 2 * c - 3 * c2) * eccentricity_function(G322, e), -1,
             1, G32);
    scale /= axis;
    add_term(model, 2 * scale * Q44 * 35 * s2 * f220 * eccentricity_function(G410, e), 2, 2, G44);
    add_term(model, 2 * scale * Q44 * 39.375 * s2 * s2 * eccentricity_function(G422, e), 0, 2, G44);
    scale /= axis;
    add_term(model, scale * Q52 * f522 * eccentricity_function(G520, e), 1, 1, G52);
    add_term(model, scale * Q52 * f523 * eccentricity_function(G532, e), -1, 1, G52);
    add_term(model, 2 * scale * Q54 * f542 * eccentricity_function(G521, e), 1, 2, G54);
    add_term(model, 2 * scale * Q54 * f543 * eccentricity_function(G533, e), -1, 2, G54);
}

/* The resonant longitude of elements, or its rate from theirs. */
static double longitude_of(const struct deep_space *model, const struct mean_elements *m,
                           double sidereal)
{
    return m->anomaly + model->orders * (m->node - sidereal) +
           (model->orders == 1 ? m->perigee : 0);
}

void resonance_init(struct deep_space *model, const struct mean_elements *at_epoch,
                    const struct mean_elements *rates, double axis)
{
    double motion = at_epoch->motion;
    if (motion > 0.0034906585 && motion < 0.0052359877) {
        model->orders = 1;
        init_one_day(model, at_epoch, axis);
    } else if (motion >= 8.26e-3 && motion <= 9.24e-3 && at_epoch->e >= 0.5) {
        model->orders = 2;
        init_half_day(model, at_epoch, axis);
    }
    model->motion0 = motion;
    model->perigee0 = at_epoch->perigee;
    model->perigee_rate = rates->perigee;
    model->longitude0 = fmod(longitude_of(model, at_epoch, model->sidereal0), 2 * M_PI);
    model->longitude_lead = longitude_of(model, rates, SIDEREAL_RAD_PER_MIN) +
                            longitude_of(model, &model->rates, 0) - motion;
}

/* Integrates from the epoch in steps of half a day, each a Taylor series of the second order. */
void resonance_apply(const struct deep_space *model, double minutes, struct mean_elements *mean)
{
    double longitude = model->longitude0, motion = model->motion0, reached = 0;
    for (bool last = false; !last;) {
        double perigee = model->perigee0 + model->perigee_rate * reached;
        double longitude_rate = motion + model->longitude_lead, motion_rate = 0, curvature = 0;
        for (const struct resonance_term *term = model->terms;
             term < model->terms + model->term_count; term++) {
            double angle = term->perigees * perigee + term->longitudes * longitude - term->phase;
            motion_rate += term->amplitude * sin(angle);
            curvature += term->amplitude * term->longitudes * cos(angle) * longitude_rate;
        }
        last = fabs(minutes - reached) < STEP_MIN;
        double step = last ? minutes - reached : copysign(STEP_MIN, minutes);
        longitude += step * (longitude_rate + step / 2 * motion_rate);
        motion += step * (motion_rate + step / 2 * curvature);
        reached += step;
    }
    double sidereal = fmod(model->sidereal0 + minutes * SIDEREAL_RAD_PER_MIN, 2 * M_PI);
    mean->anomaly += longitude - longitude_of(model, mean, sidereal);
    mean->motion = motion;
}
