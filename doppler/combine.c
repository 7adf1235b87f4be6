#include "doppler/combine.h"

#include <stdlib.h>

#include "base/memory.h"
#include "doppler/ellipse.h"
#include "doppler/orbits/earth.h"

enum {
    MAX_SEED_PASSES = 12,
    ROUNDS = 4,
};

/* A fix agrees with a place up to this chi-squared, which has two degrees of freedom. */
#define AGREEMENT 20.0

/* The density, a square kilometre, of a pass that has nothing to do with the place: one in a
 * hundred, anywhere in the footprint. */
#define STRAY_DENSITY 1e-9

/* Errors that no number of passes averages out, such as the polar motion that is left out. */
#define COMMON_ERROR_KM 0.015

/* What DOA windows share on each axis, and no residual shows: the ionosphere's slope, and a height
 * that is not known. */
#define SHARED_SHIFT_KM 0.35

/* The weight of the belief that the passes' ellipses are right, in degrees of freedom. */
#define ELLIPSE_TRUST 4.0

/* Places closer than this are one answer, not rivals. */
#define RIVAL_DISTANCE_M 20e3

struct candidate {
    struct site site;
    struct vector east, north;
    struct covariance covariance;
    double probability;
};

struct pass_fixes {
    struct candidate side[2];
    bool shares_errors; /* with the others that do */
};

/* The passes that agree on a place. */
struct position_cluster {
    struct vector up;
    struct covariance covariance;
    unsigned passes;
    double evidence;
    double chi_squared;
};

static double determinant(struct covariance c)
{
    return c.east * c.north - c.cross * c.cross;
}

static struct covariance inverse(struct covariance c)
{
    double d = determinant(c);
    return (struct covariance){c.north / d, c.east / d, -c.cross / d};
}

static struct covariance sum(struct covariance a, struct covariance b)
{
    return (struct covariance){a.east + b.east, a.north + b.north, a.cross + b.cross};
}

static struct covariance scaled(struct covariance c, double factor)
{
    return (struct covariance){factor * c.east, factor * c.north, factor * c.cross};
}

static struct candidate candidate_of(const struct fix *fix)
{
    const struct covariance least = {1e-6, 1e-6, 0};
    struct candidate candidate = {
        .site = earth_site((struct place){fix->lat_deg, fix->lon_deg, 0}),
        .covariance = sum(ellipse_to_covariance(fix->ellipse), least),
        .probability = fix->probability,
    };
    earth_horizon(candidate.site.up, &candidate.east, &candidate.north);
    return candidate;
}

/* A candidate on the map around a cluster. */
struct offset {
    double east_km, north_km;
    struct covariance covariance;
    double chi_squared;
    double density;
};

static struct offset offset_from(const struct candidate *centre, const struct candidate *candidate)
{
    struct vector line = vector_subtract(candidate->site.position_m, centre->site.position_m);
    struct offset offset = {
        .east_km = vector_dot(line, centre->east) / 1000,
        .north_km = vector_dot(line, centre->north) / 1000,
        /* Near a pole, north differs even between neighbours. */
        .covariance =
            covariance_turn(candidate->covariance, vector_dot(candidate->east, centre->east),
                            vector_dot(candidate->east, centre->north)),
        .chi_squared = INFINITY,
    };
    if (!(vector_dot(candidate->site.up, centre->site.up) >= 0.9))
        return offset;
    struct covariance both = sum(offset.covariance, centre->covariance), weight = inverse(both);
    offset.chi_squared = weight.east * offset.east_km * offset.east_km +
                         weight.north * offset.north_km * offset.north_km +
                         2 * weight.cross * offset.east_km * offset.north_km;
    /* Student's tails, as an ellipse can be too small. */
    offset.density = candidate->probability / (2 * M_PI * sqrt(determinant(both))) *
                     pow(1 + offset.chi_squared / 8, -5);
    return offset;
}

/* Weighted sums of some fixes. */
struct fix_sums {
    struct covariance information;
    double east, north;
    double total_weight, greatest_weight; /* each over the area of its ellipse */
};

static void add_fix(struct fix_sums *sums, const struct offset *offset)
{
    struct covariance weight = inverse(offset->covariance);
    sums->information = sum(sums->information, weight);
    sums->east += weight.east * offset->east_km + weight.cross * offset->north_km;
    sums->north += weight.cross * offset->east_km + weight.north * offset->north_km;
    sums->total_weight += sqrt(determinant(weight));
    sums->greatest_weight = fmax(sums->greatest_weight, sqrt(determinant(weight)));
}

/* Fixes that share their errors weigh together only as much as the best of them. */
static void add_as_one(struct fix_sums *sums, const struct fix_sums *sharing)
{
    if (sharing->total_weight == 0)
        return;
    double share = sharing->greatest_weight / sharing->total_weight;
    sums->information = sum(sums->information, scaled(sharing->information, share));
    sums->east += share * sharing->east;
    sums->north += share * sharing->north;
}

/* The weighted mean of the fixes that agree with `centre`, at most one a pass. */
static struct position_cluster gather(const struct candidate *centre,
                                      const struct pass_fixes *passes, size_t count)
{
    struct position_cluster cluster = {.up = centre->site.up, .covariance = centre->covariance};
    struct fix_sums sums = {0}, sharing = {0};
    for (size_t i = 0; i < count; i++) {
        struct offset a = offset_from(centre, &passes[i].side[0]);
        struct offset b = offset_from(centre, &passes[i].side[1]);
        const struct offset *offset = b.density > a.density && b.chi_squared < AGREEMENT ? &b : &a;
        cluster.evidence += log(STRAY_DENSITY + a.density + b.density);
        if (!(offset->chi_squared < AGREEMENT))
            continue;
        add_fix(passes[i].shares_errors ? &sharing : &sums, offset);
        cluster.chi_squared += offset->chi_squared;
        cluster.passes++;
    }
    if (cluster.passes == 0)
        return cluster;
    add_as_one(&sums, &sharing);
    struct covariance c = cluster.covariance = inverse(sums.information);
    double east = sums.east, north = sums.north;
    struct vector move_km = vector_step(vector_scale(centre->east, c.east * east + c.cross * north),
                                        c.cross * east + c.north * north, centre->north);
    cluster.up = earth_normal_toward(vector_step(centre->site.position_m, 1000, move_km));
    cluster.evidence += log(determinant(c)) / 2;
    return cluster;
}

static struct position_cluster grow(struct candidate centre, const struct pass_fixes *passes,
                                    size_t count)
{
    struct position_cluster cluster = gather(&centre, passes, count);
    for (int round = 1; round < ROUNDS; round++) {
        centre.site = earth_site_with_normal(cluster.up, 0);
        centre.covariance = cluster.covariance;
        earth_horizon(cluster.up, &centre.east, &centre.north);
        cluster = gather(&centre, passes, count);
    }
    return cluster;
}

static struct error_ellipse ellipse_of(const struct position_cluster *cluster)
{
    /* Passes that scatter more than their ellipses promise widen the result. */
    double scatter = fmax(1, (ELLIPSE_TRUST + cluster->chi_squared) /
                                 (ELLIPSE_TRUST + 2.0 * (cluster->passes - 1)));
    double common = cluster->passes > 1 ? COMMON_ERROR_KM * COMMON_ERROR_KM : 0;
    struct covariance c = cluster->covariance;
    return ellipse_from_covariance((struct covariance){
        c.east * scatter + common, c.north * scatter + common, c.cross * scatter});
}

/* Grows a cluster from each side of passes spread over the history, and takes the likeliest. */
static void choose(const struct pass_fixes *passes, size_t count,
                   struct combined_position *combined)
{
    struct position_cluster clusters[2 * MAX_SEED_PASSES];
    size_t seeds = 2 * (count < MAX_SEED_PASSES ? count : MAX_SEED_PASSES), best = 0;
    for (size_t i = 0; i < seeds; i++) {
        clusters[i] = grow(passes[i / 2 * count / (seeds / 2)].side[i % 2], passes, count);
        if (clusters[i].passes > 0 && clusters[i].evidence > clusters[best].evidence)
            best = i;
    }
    double rival = -INFINITY;
    for (size_t i = 0; i < seeds; i++)
        if (vector_length(vector_subtract(clusters[i].up, clusters[best].up)) * EARTH_RADIUS_M >
            RIVAL_DISTANCE_M)
            rival = fmax(rival, clusters[i].evidence);
    struct place place = earth_place_with_normal(clusters[best].up, 0);
    *combined = (struct combined_position){
        .fix = {place.lat_deg, place.lon_deg, 1 / (1 + exp(rival - clusters[best].evidence)),
                ellipse_of(&clusters[best])},
        .passes = clusters[best].passes,
    };
}

static int latest_first(const void *left, const void *right)
{
    const struct solution *a = *(const struct solution *const *)left;
    const struct solution *b = *(const struct solution *const *)right;
    if (solution_time(a) != solution_time(b))
        return solution_time(a) > solution_time(b) ? -1 : 1;
    return (a->norad > b->norad) - (a->norad < b->norad);
}

/* They are the latest first. Returns how many are left. */
static size_t thin_windows(const struct solution **located, size_t count)
{
    if (located[0]->doa &&
        (doa_is_moving(located[0]->doa) || located[0]->reason == REASON_TWO_PLACES))
        return 1;
    size_t kept = 0, window = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        const struct solution *one = located[i];
        bool same_hour = one->doa && window < kept &&
                         utc_floor(one->first_burst, UTC_HOUR) ==
                             utc_floor(located[window]->first_burst, UTC_HOUR);
        if (same_hour && one->doa->radius_95_km < located[window]->doa->radius_95_km)
            located[window] = one;
        if (same_hour)
            continue;
        window = one->doa ? kept : window;
        located[kept++] = one;
    }
    return kept;
}

static bool is_unsettled(const struct solution *solution)
{
    return !solution->doa && solution->reason == REASON_CLOCKS_DISAGREE;
}

/* A pass whose clock nothing settles may lie anywhere, and so may the crossing of two such. Leaves
 * the others or, with none, the latest. */
static size_t drop_unsettled(const struct solution **located, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!is_unsettled(located[i]))
            located[kept++] = located[i];
    return kept > 0 ? kept : 1;
}

/* A window's errors have long tails, which its radius allows for and its ellipse does not. Beside
 * others it is weighed by its radius, or one with a small ellipse by chance would outweigh them. */
static struct pass_fixes fixes_of(const struct solution *solution, bool among_others)
{
    struct pass_fixes fixes = {
        {candidate_of(&solution->location.a), candidate_of(&solution->location.b)},
        .shares_errors = solution->doa || solution->reason == REASON_TIME_IN_DOUBT};
    if (solution->doa && among_others) {
        const struct covariance shared = {SHARED_SHIFT_KM * SHARED_SHIFT_KM,
                                          SHARED_SHIFT_KM * SHARED_SHIFT_KM, 0};
        double wider =
            solution->doa->radius_95_km / ellipse_radius_95_km(solution->location.a.ellipse);
        for (size_t side = 0; side < COUNT_OF(fixes.side); side++)
            fixes.side[side].covariance =
                sum(scaled(fixes.side[side].covariance, fmax(wider * wider, 1)), shared);
    }
    return fixes;
}

bool combine_passes(const struct solution *solutions, size_t count,
                    struct combined_position *combined)
{
    const struct solution **located = memory_zeroed(count + 1, sizeof(const struct solution *));
    size_t located_count = 0;
    for (size_t i = 0; i < count; i++)
        if (solutions[i].quality != QUALITY_NONE && !clocks_are_alternative(solutions[i].clocks))
            located[located_count++] = &solutions[i];
    if (located_count > 0) {
        qsort(located, located_count, sizeof(const struct solution *), latest_first);
        located_count = thin_windows(located, drop_unsettled(located, located_count));
        struct pass_fixes *passes = memory_resize(NULL, located_count, sizeof *passes);
        for (size_t i = 0; i < located_count; i++)
            passes[i] = fixes_of(located[i], located_count > 1);
        choose(passes, located_count, combined);
        if (located[0]->reason == REASON_TWO_PLACES || is_unsettled(located[0]))
            combined->fix.probability /= 2;
        free(passes);
    }
    free(located);
    return located_count > 0;
}
