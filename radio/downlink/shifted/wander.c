/* Against the frequency in its middle, copy i has in the cell at time t the phase
 *
 *     y(i, t) = w(t) + a(i) + 2 pi f(i) t + pi s(i) t^2 + noise,
 *
 * where w is the radio's. The path's own sweep s is small, and f is the correction. Least squares
 * gives w and the copies' terms in turn. As the copies overlap nearly throughout, a few rounds
 * settle their differences, and nothing else moves a position.
 *
 * Another signal's carrier near a copy's turns its phase, but not that of its sidebands. So the fit
 * is made to those too, and is the one that counts where the two disagree. */

#include "radio/downlink/shifted/wander.h"

/* How much the sweeps through medium orbits differ. */
#define PATH_SWEEP_HZ_PER_S 0.5

/* Faster sweeps are a moving beacon's or receiver's, and are no radio's wander. */
#define GREATEST_SWEEP_HZ_PER_S 15.0

/* In standard deviations of the fit to the sidebands, whose error is twice that of the whole. */
#define GREATEST_DISAGREEMENT 2.5

enum {
    ROUNDS = 6,
    CELL_LIMIT = 2 * PHASE_TRACK_CELLS, /* a burst, and the spread of its copies */
};

struct tracked_copy {
    const struct burst_copy *copy;
    const struct phase_cell *cells;
    size_t first;        /* of its cells, among the wander's */
    struct carrier path; /* a, f and s, from its middle */
    double variance_hz2; /* of f */
};

/* y, which is what its fit has left and that fit's sweep. */
static double phase_in(const struct tracked_copy *one, size_t cell)
{
    double t = one->cells[cell].time_s - one->path.epoch_s;
    return one->cells[cell].phase_rad + M_PI * one->copy->carrier.sweep_hz_per_s * t * t;
}

static void fit_wander(const struct tracked_copy *all, size_t count, double *wander_rad)
{
    double sums[CELL_LIMIT] = {0}, weights[CELL_LIMIT] = {0};
    for (const struct tracked_copy *one = all; one < all + count; one++)
        for (size_t i = 0; i < PHASE_TRACK_CELLS; i++) {
            const struct phase_cell *cell = one->cells + i;
            double path_rad = carrier_phase_at(&one->path, cell->time_s);
            sums[one->first + i] += cell->weight * (phase_in(one, i) - path_rad);
            weights[one->first + i] += cell->weight;
        }
    for (size_t i = 0; i < CELL_LIMIT; i++)
        wander_rad[i] = weights[i] > 0 ? sums[i] / weights[i] : 0;
}

static void fit_path(struct tracked_copy *one, const double *wander_rad)
{
    struct normal_equations equations = {.size = 3};
    for (size_t i = 0; i < PHASE_TRACK_CELLS; i++) {
        const struct phase_cell *cell = one->cells + i;
        carrier_equation(&equations, cell->time_s - one->path.epoch_s,
                         phase_in(one, i) - wander_rad[one->first + i], cell->weight);
    }
    normal_equations_add(&equations, (double[]){0, 0, 1}, 0,
                         1 / (PATH_SWEEP_HZ_PER_S * PATH_SWEEP_HZ_PER_S));
    double terms[3];
    if (!normal_equations_solve(&equations, terms))
        return;
    one->path = (struct carrier){one->path.epoch_s, terms[0], terms[1], terms[2]};
    one->variance_hz2 = normal_equations_leverage(&equations, (double[]){0, 1, 0});
}

static void fit_all(struct tracked_copy *all, size_t count)
{
    for (int round = 0; round < ROUNDS; round++) {
        double wander_rad[CELL_LIMIT];
        fit_wander(all, count, wander_rad);
        for (size_t i = 0; i < count; i++)
            fit_path(all + i, wander_rad);
    }
}

/* In a difference of frequency from the first copy. */
static bool fits_disagree(const struct tracked_copy *whole, const struct tracked_copy *sidebands,
                          size_t count)
{
    double common_hz = whole->path.offset_hz - sidebands->path.offset_hz;
    for (size_t i = 1; i < count; i++)
        if (fabs(whole[i].path.offset_hz - sidebands[i].path.offset_hz - common_hz) >
            GREATEST_DISAGREEMENT * sqrt(sidebands[i].variance_hz2 + sidebands->variance_hz2))
            return true;
    return false;
}

/* One copy may seem to, when another carrier has pulled its fit. */
static bool most_sweep_fast(const struct copy_choice *copies)
{
    size_t fast = 0;
    for (size_t i = 0; i < copies->count; i++)
        fast += fabs(copies->items[i]->carrier.sweep_hz_per_s) > GREATEST_SWEEP_HZ_PER_S;
    return 2 * fast > copies->count;
}

void wander_corrections(const struct copy_choice *copies, const struct phase_track *const *tracks,
                        double *corrections_hz)
{
    struct tracked_copy whole[COMBINING_LIMIT], sidebands[COMBINING_LIMIT];
    memset(corrections_hz, 0, copies->count * sizeof *corrections_hz);
    if (copies->count < 2 || most_sweep_fast(copies))
        return;
    for (size_t i = 0; i < copies->count; i++) {
        const struct burst_copy *copy = copies->items[i];
        long first = tracks[i]->first_cell - tracks[0]->first_cell + PHASE_TRACK_CELLS / 2;
        if (first < 0 || first > CELL_LIMIT - PHASE_TRACK_CELLS)
            return;
        whole[i] = sidebands[i] = (struct tracked_copy){copy, tracks[i]->whole, (size_t)first,
                                                        .path.epoch_s = copy_middle_s(copy)};
        sidebands[i].cells = tracks[i]->sidebands;
    }
    fit_all(whole, copies->count);
    fit_all(sidebands, copies->count);
    const struct tracked_copy *all =
        fits_disagree(whole, sidebands, copies->count) ? sidebands : whole;
    for (size_t i = 0; i < copies->count; i++)
        corrections_hz[i] = all[i].path.offset_hz;
}
