#include "doppler/orbits/sgp4.h"

#include "doppler/orbits/resonance.h"

/* WGS 72, with which element sets are fitted. */
#define RADIUS_KM 6378.135
#define KE 0.07436691613317342 /* sqrt(GM), in Earth radii and minutes */
#define J2 0.001082616
#define J3 (-0.00000253881)
#define J4 (-0.00000165597)
#define K2 (J2 / 2)
#define K4 (-3 * J4 / 8)

#define DEEP_SPACE_PERIOD_MIN 225
#define SIMPLE_DRAG_PERIGEE_KM 220
#define NEARLY_CIRCULAR 1e-4

static double square(double x)
{
    return x * x;
}

static double cube(double x)
{
    return x * x * x;
}

/* Element sets give Kozai's mean motion; the theory uses Brouwer's. */
static double brouwer_mean_motion(double kozai, double e, double cos_i)
{
    double oblateness = 1.5 * K2 * (3 * square(cos_i) - 1) / cube(sqrt(1 - e * e));
    double a1 = square(cbrt(KE / kozai));
    double delta1 = oblateness / square(a1);
    double a0 = a1 * (1 - delta1 / 3 - square(delta1) - 134.0 / 81 * cube(delta1));
    return kozai / (1 + oblateness / square(a0));
}

static void init_gravity(struct sgp4 *m)
{
    double theta2 = square(m->cos_i), theta4 = square(theta2);
    double beta2 = 1 - square(m->e0), beta = sqrt(beta2);
    double p2 = square(m->a0 * beta2);
    double first = K2 / p2, second = square(first), fourth = K4 / square(p2);

    m->anomaly_rate = m->n0 * (1 + 1.5 * first * beta * (3 * theta2 - 1) +
                               3.0 / 16 * second * beta * (13 - 78 * theta2 + 137 * theta4));
    m->perigee_rate = m->n0 * (-1.5 * first * (1 - 5 * theta2) +
                               3.0 / 16 * second * (7 - 114 * theta2 + 395 * theta4) +
                               1.25 * fourth * (3 - 36 * theta2 + 49 * theta4));
    m->node_rate =
        m->n0 * m->cos_i *
        (-3 * first + 1.5 * second * (4 - 19 * theta2) + 2.5 * fourth * (3 - 7 * theta2));
}

/* The terms that an orbit with a perigee below 220 km goes without. */
static void init_higher_drag(struct sgp4 *m, double s, double xi, double density)
{
    double a = m->a0, c1 = m->c1, eta2 = square(m->eta), e_eta = m->e0 * m->eta;
    m->c5 = 2 * density / pow(fabs(1 - eta2), 3.5) * a * (1 - square(m->e0)) *
            (1 + 2.75 * (eta2 + e_eta) + e_eta * eta2);
    if (m->e0 > NEARLY_CIRCULAR) {
        double c3 = density * xi * -J3 * m->n0 * m->sin_i / (K2 * m->e0);
        m->perigee_drag = m->bstar * c3 * cos(m->perigee0);
        m->anomaly_drag = -2.0 / 3 * density * m->bstar / e_eta;
    }
    m->d2 = 4 * a * xi * square(c1);
    m->d3 = 4.0 / 3 * a * square(xi) * (17 * a + s) * cube(c1);
    m->d4 = 2.0 / 3 * square(a) * cube(xi) * (221 * a + 31 * s) * square(square(c1));
    m->longitude_drag[1] = m->d2 + 2 * square(c1);
    m->longitude_drag[2] = (3 * m->d3 + 12 * c1 * m->d2 + 10 * cube(c1)) / 4;
    m->longitude_drag[3] = (3 * m->d4 + 12 * c1 * m->d3 + 6 * square(m->d2) +
                            30 * square(c1) * m->d2 + 15 * square(square(c1))) /
                           5;
}

static void init_drag(struct sgp4 *m)
{
    double a = m->a0, e = m->e0, theta2 = square(m->cos_i), beta2 = 1 - e * e;
    double perigee_km = (a * (1 - e) - 1) * RADIUS_KM;
    double s_km = fmin(78, fmax(20, perigee_km - 78));
    double s = 1 + s_km / RADIUS_KM, xi = 1 / (a - s);
    double density = square(square((120 - s_km) / RADIUS_KM * xi)); /* (q0 - s)^4 xi^4 */

    m->eta = a * e * xi;
    double eta2 = square(m->eta), e_eta = e * m->eta, psi2 = fabs(1 - eta2);
    double common = m->n0 * density / pow(psi2, 3.5);
    double c2 = common * (a * (1 + 1.5 * eta2 + e_eta * (4 + eta2)) +
                          0.75 * K2 * xi / psi2 * (3 * theta2 - 1) * (8 + 3 * eta2 * (8 + eta2)));
    double oblate = 3 * (1 - 3 * theta2) * (1 + 1.5 * eta2 - 2 * e_eta - 0.5 * e_eta * eta2) +
                    0.75 * (1 - theta2) * (2 * eta2 - e_eta * (1 + eta2)) * cos(2 * m->perigee0);
    m->c1 = m->bstar * c2;
    m->c4 =
        2 * common * a * beta2 *
        (2 * m->eta * (1 + e_eta) + 0.5 * (e + m->eta * eta2) - 2 * K2 * xi / (a * psi2) * oblate);
    m->node_drag = -10.5 * m->n0 * K2 * m->cos_i / (square(a) * beta2) * m->c1;
    m->longitude_drag[0] = 1.5 * m->c1;
    m->cubed_at_epoch = cube(1 + m->eta * cos(m->anomaly0));
    m->sin_anomaly0 = sin(m->anomaly0);
    if (perigee_km >= SIMPLE_DRAG_PERIGEE_KM && !m->is_deep)
        init_higher_drag(m, s, xi, density);
}

static void init_deep_space(struct sgp4 *m)
{
    const struct mean_elements at_epoch = {m->n0, m->e0, m->i0, m->node0, m->perigee0, m->anomaly0};
    const struct mean_elements rates = {
        .node = m->node_rate, .perigee = m->perigee_rate, .anomaly = m->anomaly_rate};
    deep_space_init(&m->deep, m->epoch, &at_epoch);
    resonance_init(&m->deep, &at_epoch, &rates, m->a0);
}

bool sgp4_init(struct sgp4 *model, const struct element_set *set, struct error *error)
{
    if (!(set->eccentricity >= 0 && set->eccentricity < 1))
        return error_set(error, "an eccentricity of %g is not from 0 to 1", set->eccentricity);
    if (!(set->inclination_deg >= 0 && set->inclination_deg <= 180))
        return error_set(error, "an inclination of %g is not from 0 to 180", set->inclination_deg);
    if (!(set->mean_motion_rev_per_day > 0))
        return error_set(error, "a mean motion of %g is not positive",
                         set->mean_motion_rev_per_day);

    *model = (struct sgp4){
        .epoch = set->epoch,
        .e0 = set->eccentricity,
        .i0 = set->inclination_deg * RADIANS_PER_DEGREE,
        .node0 = set->ascending_node_deg * RADIANS_PER_DEGREE,
        .perigee0 = set->argument_of_perigee_deg * RADIANS_PER_DEGREE,
        .anomaly0 = set->mean_anomaly_deg * RADIANS_PER_DEGREE,
        .bstar = set->bstar,
    };
    model->cos_i = cos(model->i0);
    model->sin_i = sin(model->i0);
    model->n0 = brouwer_mean_motion(set->mean_motion_rev_per_day * 2 * M_PI / 1440, model->e0,
                                    model->cos_i);
    model->a0 = square(cbrt(KE / model->n0));
    model->is_deep = 2 * M_PI / model->n0 >= DEEP_SPACE_PERIOD_MIN;
    init_gravity(model);
    init_drag(model);
    if (model->is_deep)
        init_deep_space(model);
    return true;
}

/* Mean elements at a time, with the long-period terms, in Lyddane's variables. */
struct mean_orbit {
    double a, node, sin_i, cos_i;
    double axn, ayn; /* the eccentricity vector */
    double argument; /* mean longitude less node */
};

/* Gravity and drag. Sets the semi-major axis too. */
static bool secular_elements(const struct sgp4 *m, double t, struct mean_elements *mean,
                             double *axis)
{
    double anomaly = m->anomaly0 + m->anomaly_rate * t;
    double shift = m->perigee_drag * t +
                   m->anomaly_drag * (cube(1 + m->eta * cos(anomaly)) - m->cubed_at_epoch);
    *mean = (struct mean_elements){m->n0,
                                   m->e0,
                                   m->i0,
                                   m->node0 + t * (m->node_rate + t * m->node_drag),
                                   m->perigee0 + m->perigee_rate * t - shift,
                                   anomaly + shift};
    *axis = m->a0;
    if (m->is_deep)
        deep_space_add_secular(&m->deep, t, mean);
    if (m->deep.term_count > 0) {
        resonance_apply(&m->deep, t, mean);
        *axis = square(cbrt(KE / mean->motion));
    }
    double shrink = 1 - t * (m->c1 + t * (m->d2 + t * (m->d3 + t * m->d4)));
    mean->e -= m->bstar * (m->c4 * t + m->c5 * (sin(mean->anomaly) - m->sin_anomaly0));
    if (!(mean->e >= -0.001 && mean->e < 1 && shrink > 0 && mean->motion > 0))
        return false;
    const double *drag = m->longitude_drag;
    mean->e = fmax(mean->e, 1e-6);
    mean->anomaly += m->n0 * t * t * (drag[0] + t * (drag[1] + t * (drag[2] + t * drag[3])));
    *axis *= square(shrink);
    return true;
}

static bool mean_orbit_at(const struct sgp4 *m, double t, struct mean_orbit *mean)
{
    struct mean_elements elements;
    if (!secular_elements(m, t, &elements, &mean->a))
        return false;
    if (m->is_deep)
        deep_space_add_periodic(&m->deep, t, &elements);
    double e = elements.e, p = mean->a * (1 - e * e);
    mean->sin_i = m->is_deep ? sin(elements.i) : m->sin_i;
    mean->cos_i = m->is_deep ? cos(elements.i) : m->cos_i;
    double long_period_ay = -J3 * mean->sin_i / (4 * K2);
    double long_period_l =
        long_period_ay / 2 * (3 + 5 * mean->cos_i) / fmax(1 + mean->cos_i, 1.5e-12);
    mean->node = elements.node;
    mean->axn = e * cos(elements.perigee);
    mean->ayn = e * sin(elements.perigee) + long_period_ay / p;
    mean->argument = elements.anomaly + elements.perigee + long_period_l * mean->axn / p;
    mean->argument -= 2 * M_PI * floor(mean->argument / (2 * M_PI));
    return e >= 0 && e <= 1;
}

/* Kepler's equation for the eccentric anomaly plus the argument of perigee. */
static void solve_kepler(const struct mean_orbit *mean, double *sine, double *cosine)
{
    double angle = mean->argument;
    for (int i = 0; i < 12; i++) {
        double s = sin(angle), c = cos(angle);
        double step = (mean->argument - mean->ayn * c + mean->axn * s - angle) /
                      (1 - mean->axn * c - mean->ayn * s);
        /* The last step is so small that its square vanishes. */
        *sine = s + step * c;
        *cosine = c - step * s;
        if (fabs(step) < 1e-7)
            return;
        angle += fabs(step) < 0.95 ? step : copysign(0.95, step);
    }
}

/* Turns an angle, given as its sine and cosine, by a short-period term. Those of any real orbit are
 * small enough for a series. */
static void nudge(double *sine, double *cosine, double angle)
{
    bool small = fabs(angle) < 0.002;
    double s = small ? angle * (1 - angle * angle / 6) : sin(angle),
           c = small ? 1 - angle * angle / 2 : cos(angle), old_sine = *sine;
    *sine = old_sine * c + *cosine * s;
    *cosine = *cosine * c - old_sine * s;
}

bool sgp4_propagate(const struct sgp4 *model, double minutes, struct state *teme)
{
    struct mean_orbit mean;
    if (!mean_orbit_at(model, minutes, &mean))
        return false;
    double a = mean.a, beta2 = 1 - square(mean.axn) - square(mean.ayn);
    if (!(beta2 > 0))
        return false;
    double sine, cosine;
    solve_kepler(&mean, &sine, &cosine);

    double e_cos = mean.axn * cosine + mean.ayn * sine, e_sin = mean.axn * sine - mean.ayn * cosine;
    double p = a * beta2, beta = sqrt(beta2), r = a * (1 - e_cos), root_a = sqrt(a);
    double sin_u = a / r * (sine - mean.ayn - mean.axn * e_sin / (1 + beta));
    double cos_u = a / r * (cosine - mean.axn + mean.ayn * e_sin / (1 + beta));
    double sin_2u = 2 * sin_u * cos_u, cos_2u = 1 - 2 * square(sin_u);

    double theta = mean.cos_i, theta2 = square(theta), k2_p = K2 / p, k2_p2 = k2_p / p;
    double n = KE / (a * root_a);
    double radius =
        r * (1 - 1.5 * k2_p2 * beta * (3 * theta2 - 1)) + 0.5 * k2_p * (1 - theta2) * cos_2u;
    double radial_rate = KE * root_a * e_sin / r - n * k2_p * (1 - theta2) * sin_2u;
    double transverse_rate =
        KE * root_a * beta / r + n * k2_p * ((1 - theta2) * cos_2u + 1.5 * (3 * theta2 - 1));
    double node = mean.node + 1.5 * k2_p2 * theta * sin_2u;
    double sin_i = mean.sin_i, cos_i = theta;
    nudge(&sin_i, &cos_i, 1.5 * k2_p2 * theta * mean.sin_i * cos_2u);
    nudge(&sin_u, &cos_u, -0.25 * k2_p2 * (7 * theta2 - 1) * sin_2u);

    struct vector to_node = {cos(node), sin(node), 0};
    struct vector ahead = {-to_node.y * cos_i, to_node.x * cos_i, sin_i};
    struct vector outward = vector_step(vector_scale(ahead, sin_u), cos_u, to_node);
    struct vector forward = vector_step(vector_scale(ahead, cos_u), -sin_u, to_node);
    const double metres = RADIUS_KM * 1000;
    teme->position_m = vector_scale(outward, radius * metres);
    teme->velocity_m_per_s = vector_step(vector_scale(outward, radial_rate * metres / 60),
                                         transverse_rate * metres / 60, forward);
    return radius >= 1;
}
