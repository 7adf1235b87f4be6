#include "doppler/meo/search.h"

#include "base/cholesky.h"

/* What element sets leave in a satellite's times and frequencies. */
static const double STEADY_ERRORS[MEASURES] = {[TOA] = 4, [FOA] = 0.4};

#define LONGEST_STEP_KM 2000.0
#define LAST_STEP_KM 3.0
#define SAME_PLACE_KM 100.0

/* These hold a step back along a direction that the copies say nothing of. */
#define FOOTPRINT_KM 5000.0
#define FASTEST_M_PER_S 300.0

/* A wild copy has this many times the squared error of the others: five deviations. */
#define WILD_MISFIT 25.0

/* The ring of starts lies half way to the edge of what the satellites all see. */
#define RING_RADIUS_RAD (35 * RADIANS_PER_DEGREE)
#define LENS_STEP_RAD (16 * RADIANS_PER_DEGREE)

enum {
    MAX_STEPS = 30,
    RING_STARTS = 6,
    LENS_STARTS = 4, /* on each side */
};

struct search {
    struct arrivals *arrivals;
    size_t start, end;
    double doubt;
    bool moving;
};

struct rough_fit {
    struct motion motion;
    double misfit; /* chi-squared; infinite when there is no fit */
};

/* The sums of one kind of measurement: the unknowns, and then the value. */
static void add_measure(const struct search *search, enum measure measure,
                        double sums[][UNKNOWNS + 1])
{
    double mean[UNKNOWNS + 1] = {0}, total = 0, steady = search->doubt * STEADY_ERRORS[measure];
    int first = search->moving ? 0 : EAST;
    for (size_t k = search->start; k < search->end; k++) {
        const struct arrival_measurement *arrival = &search->arrivals->items[k];
        double weight = arrival->used * arrival->weight[measure] /
                        (1 + arrival->weight[measure] * steady * steady);
        total += weight;
        for (int i = first; i <= UNKNOWNS; i++) {
            double cell =
                weight * (i < UNKNOWNS ? arrival->row[measure][i] : arrival->value[measure]);
            mean[i] += cell;
            for (int j = first; j <= i; j++)
                sums[i][j] +=
                    cell * (j < UNKNOWNS ? arrival->row[measure][j] : arrival->value[measure]);
        }
    }
    for (int i = first; i <= UNKNOWNS && total > 0; i++)
        for (int j = first; j <= i; j++)
            sums[i][j] -= mean[i] * mean[j] / total;
}

/* Returns the misfit at `motion`, and gives the Gauss-Newton step from it. */
static double linearise(const struct search *search, struct motion motion, double step[UNKNOWNS])
{
    static const double bounds[UNKNOWNS] = {FASTEST_M_PER_S, FASTEST_M_PER_S, 1e-3, FOOTPRINT_KM,
                                            FOOTPRINT_KM};
    double sums[UNKNOWNS + 1][UNKNOWNS + 1] = {0};
    arrivals_fill(search->arrivals, search->start, search->end, motion);
    add_measure(search, TOA, sums);
    add_measure(search, FOA, sums);
    size_t first = search->moving ? 0 : EAST;
    for (size_t i = 0; i < UNKNOWNS; i++) {
        sums[i][i] += 1 / (bounds[i] * bounds[i]);
        step[i] = sums[UNKNOWNS][i];
    }
    struct triangle matrix = {&sums[first][first], UNKNOWNS - first, UNKNOWNS + 1};
    if (!cholesky_factor(matrix, 0))
        return INFINITY;
    cholesky_forward(matrix, step + first);
    cholesky_backward(matrix, step + first);
    return sums[UNKNOWNS][UNKNOWNS];
}

static bool same_place(struct motion one, struct motion other)
{
    return vector_length(vector_subtract(one.up, other.up)) * EARTH_MEAN_RADIUS_KM < SAME_PLACE_KM;
}

/* Gives up on coming near `known`, which has been found already. */
static struct rough_fit descend(const struct search *search, struct vector up,
                                const struct rough_fit *known)
{
    struct rough_fit best = {{.up = up}, INFINITY};
    struct motion motion = best.motion;
    double step[UNKNOWNS] = {0}, share = 1;
    for (int i = 0; i < MAX_STEPS; i++) {
        double next[UNKNOWNS], misfit = linearise(search, motion, next), scaled[UNKNOWNS];
        bool better = misfit < best.misfit;
        if (better)
            best = (struct rough_fit){motion, misfit};
        for (int j = 0; better && j < UNKNOWNS; j++)
            step[j] = next[j];
        double length_km = sqrt(step[EAST] * step[EAST] + step[NORTH] * step[NORTH]);
        share = better ? fmin(1, LONGEST_STEP_KM / length_km) : share / 3;
        if (!(share * length_km > (better ? LAST_STEP_KM / 30 : LAST_STEP_KM)) &&
            (!search->moving || i > 0))
            break;
        for (int j = 0; j < UNKNOWNS; j++)
            scaled[j] = share * step[j];
        motion = motion_moved(best.motion, scaled);
        if (isfinite(known->misfit) && same_place(motion, known->motion))
            return (struct rough_fit){motion, INFINITY};
    }
    double speed = hypot(best.motion.east_m_per_s, best.motion.north_m_per_s);
    if (!arrivals_in_view(search->arrivals, search->start, search->end, best.motion.up) ||
        speed > 1.2 * FASTEST_M_PER_S)
        best.misfit = INFINITY;
    return best;
}

static struct vector centre_of_satellites(const struct search *search)
{
    struct vector sum = {0};
    for (size_t i = search->start; i < search->end; i++)
        sum = vector_step(sum, search->arrivals->items[i].used,
                          vector_unit(search->arrivals->items[i].copy->satellite.position_m));
    return vector_unit(sum);
}

static size_t count_satellites(const struct search *search)
{
    return arrivals_count_satellites(search->arrivals, search->start, search->end);
}

/* A sound burst passes this chi-squared once in some hundred thousand. */
static double misfit_limit(const struct search *search)
{
    return 14 + 4 * (double)count_satellites(search);
}

/* Starts this far from the centre, and keeps the best fit first and the best at another place
 * second. */
static void try_start(const struct search *search, struct vector centre, struct vector aside,
                      double angle_rad, struct rough_fit fits[2])
{
    struct rough_fit fit = descend(
        search, vector_step(vector_scale(centre, cos(angle_rad)), sin(angle_rad), aside), &fits[0]);
    if (fit.misfit < fits[0].misfit) {
        fits[1] = fits[0];
        fits[0] = fit;
    } else if (fit.misfit < fits[1].misfit) {
        fits[1] = fit;
    }
}

/* Two satellites that stand far apart share only a narrow lens of the Earth, which a ring would
 * miss. It runs across the plane that they are in. */
static void search_lens(const struct search *search, struct vector centre, struct rough_fit fits[2])
{
    const struct arrival_measurement *one = search->arrivals->items + search->start;
    while (!one->used)
        one++;
    struct vector across = vector_unit(vector_cross(centre, one->copy->satellite.position_m));
    for (int i = 1; i <= LENS_STARTS; i++) {
        try_start(search, centre, across, i * LENS_STEP_RAD, fits);
        try_start(search, centre, across, -i * LENS_STEP_RAD, fits);
    }
}

/* Four satellites are never so nearly in a plane that they give two places. */
static void search_earth(const struct search *search, struct rough_fit fits[2])
{
    struct vector centre = centre_of_satellites(search), east, north;
    fits[1] = (struct rough_fit){.misfit = INFINITY};
    fits[0] = descend(search, centre, &fits[1]);
    if (fits[0].misfit < misfit_limit(search) && count_satellites(search) > 3)
        return;
    earth_horizon(centre, &east, &north);
    for (int i = 0; i < RING_STARTS; i++) {
        double angle = 2 * M_PI * i / RING_STARTS;
        try_start(search, centre, vector_step(vector_scale(east, sin(angle)), cos(angle), north),
                  RING_RADIUS_RAD, fits);
    }
    if (count_satellites(search) == 2)
        search_lens(search, centre, fits);
}

/* Returns the copy without which the rest fit best, or NULL. Three satellites must be left, as two
 * fit anything. */
static struct arrival_measurement *find_wild_copy(const struct search *search,
                                                  struct rough_fit fits[2])
{
    struct arrival_measurement *wild = NULL;
    for (size_t i = search->start; i < search->end; i++) {
        struct arrival_measurement *arrival = &search->arrivals->items[i];
        struct rough_fit without[2] = {{.misfit = INFINITY}};
        arrival->used = false;
        if (count_satellites(search) >= 3)
            search_earth(search, without);
        arrival->used = true;
        if (without[0].misfit < fits[0].misfit) {
            fits[0] = without[0];
            fits[1] = without[1];
            wild = arrival;
        }
    }
    return wild;
}

/* When all the copies are noisy, the rest fit better without the worst one too. */
static bool stands_out(const struct search *search, double misfit, double misfit_without)
{
    double freedom = (double)count_satellites(search) - 4;
    return misfit - misfit_without > WILD_MISFIT * misfit_without / fmax(freedom, 2);
}

struct starts search_burst(struct arrivals *arrivals, size_t start, size_t end, double doubt)
{
    struct search search = {arrivals, start, end, doubt, false};
    struct starts starts = {0};
    struct rough_fit fits[2];
    double limit = misfit_limit(&search);
    search_earth(&search, fits);
    if (fits[0].misfit > limit && count_satellites(&search) >= 3) {
        double at_rest = fits[0].misfit;
        search.moving = true;
        search_earth(&search, fits);
        search.moving = false;
        struct arrival_measurement *wild = find_wild_copy(&search, fits);
        if (wild && fits[0].misfit < limit && stands_out(&search, at_rest, fits[0].misfit))
            wild->used = false;
        starts.unchecked = !wild && count_satellites(&search) == 3;
    }
    for (; starts.count < 2 && fits[starts.count].misfit < limit; starts.count++)
        starts.motions[starts.count] = fits[starts.count].motion;
    return starts;
}
