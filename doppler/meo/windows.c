#include "doppler/meo/windows.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/meo/blame.h"
#include "doppler/meo/describe.h"
#include "doppler/meo/rivals.h"
#include "doppler/meo/search.h"
#include "doppler/meo/spoilers.h"
#include "doppler/meo/two_places.h"

/* A second place is given from this probability on. */
#define SECOND_PLACE_PROBABILITY 0.002

/* Fits that end closer than this found the same place. */
#define SAME_PLACE_KM 20.0

/* The way down multiplies what an orbit's errors do by about this. */
#define DOWNLINK_DOUBT 3.0

/* Poor orbits miss by this many times what usual ones do. */
#define POOR_ORBITS_DOUBT 8.0

/* A fit is refused beyond this chi-squared: three times what a copy's two measures give, and a
 * margin. */
#define MISFIT_A_COPY 6.0
#define LEAST_MISFIT_LIMIT 30.0

/* No repeater is this far off, so the satellite's orbit is wrong, and by more than a constant. */
static const double GROSS_FAULT[MEASURES] = {[TOA] = 75, [FOA] = 10};

/* What the logarithm of the evidence pays for an offset between receivers, which may be some ten
 * thousand times the noise. In each further burst it costs only what any fitted number does. */
#define FIRST_OFFSET_COST 9.0
#define OFFSET_COST 1.0

/* A place this good spares the search under other sharings. */
#define GOOD_START_KM 20.0

enum {
    MAX_SEARCHES = 4, /* of different bursts of a window */
};

struct copy_window {
    const struct copy *copies;
    size_t count;
};

/* A window's fit under one sharing of clocks and oscillators. */
struct window_fit {
    struct starts starts;
    struct estimate a, b;
    struct scatter scatter; /* about A */
    bool stands;
    uint32_t spoiler; /* a satellite that it is better without, or 0 */
    double evidence;  /* of A, less the cost of its offsets */
};

struct window_solver {
    const struct locate_options *options;
    struct error_model model;
    const struct copy_list *copies;
    struct slot_list *slots;
    const struct satellite_faults *suspects; /* NULL while each window is solved alone */
    struct copy_list sifted;                 /* the window without its spoilers */
    struct arrivals arrivals;                /* of the fit that is being tried */
    struct arrivals best_arrivals;
    struct window_fit best_fit; /* of the window that was last placed */
    struct solution_list *solutions;
};

/* The burst with the most satellites, and of those the latest, that comes after `last` in that
 * order. Its start, or the count when there is none. */
static size_t next_richest(const struct arrivals *arrivals, size_t last, size_t *satellites)
{
    size_t best = arrivals->count, most = 1;
    for (size_t start = 0, end; start < arrivals->count; start = end) {
        end = arrivals_burst_end(arrivals, start);
        size_t count = arrivals_count_satellites(arrivals, start, end);
        if (count >= most && count >= 2 &&
            (count < *satellites || (count == *satellites && start < last))) {
            best = start;
            most = count;
        }
    }
    *satellites = most;
    return best;
}

static double doubt_of(const struct window_solver *solver)
{
    struct link_view views[MAX_LINKS];
    double doubt = fmax(solver->options->orbit_error_km, 1);
    link_views_of(&solver->arrivals, &solver->model, views);
    for (size_t i = 0; i < solver->arrivals.link_count; i++)
        doubt = fmax(doubt, views[i].orbit_scale);
    return doubt * (solver->arrivals.items->copy->via_downlink ? DOWNLINK_DOUBT : 1);
}

/* Prefers a burst that checks itself. */
static struct starts find_starts(struct window_solver *solver, double doubt)
{
    struct arrivals *arrivals = &solver->arrivals;
    struct starts best = {0};
    size_t start = 0, satellites = SIZE_MAX;
    for (int i = 0; i < MAX_SEARCHES && (best.count == 0 || best.unchecked); i++) {
        start = next_richest(arrivals, start, &satellites);
        if (start == arrivals->count)
            break;
        struct starts starts =
            search_burst(arrivals, start, arrivals_burst_end(arrivals, start), doubt);
        if (starts.count > 0 && (best.count == 0 || !starts.unchecked))
            best = starts;
    }
    return best;
}

/* Returns how the bursts scatter, of which one alone says nothing. */
static struct scatter estimate_start(struct window_solver *solver, struct estimate_setting setting,
                                     struct motion start, bool several, struct estimate *estimate)
{
    struct arrivals *arrivals = &solver->arrivals;
    if (!several) {
        rivals_estimate(arrivals, setting, start, true, estimate);
        return (struct scatter){.noise = {1, 1}};
    }
    for (size_t i = 0; i < arrivals->count; i++)
        arrivals->items[i].used = true;
    arrivals_fill(arrivals, 0, arrivals->count, start);
    struct scatter scatter = normals_screen(arrivals);
    memcpy(setting.noise, scatter.noise, sizeof setting.noise);
    rivals_estimate(arrivals, setting, start, false, estimate);
    estimate->evidence -= scatter_cost(&scatter, arrivals->count);
    return scatter;
}

static uint32_t find_spoiler(struct arrivals *arrivals, const struct estimate *estimate,
                             const struct scatter *scatter)
{
    const struct satellite_faults *faults = &estimate->faults;
    uint32_t spoiler = spoilers_find(arrivals, scatter);
    for (size_t i = 0; !spoiler && !scatter->unsteady && i < faults->count; i++)
        if (fabs(faults->items[i].size) > GROSS_FAULT[faults->items[i].kind])
            spoiler = faults->items[i].norad;
    return spoiler;
}

static bool explains(const struct estimate *estimate, const struct arrivals *arrivals)
{
    return isfinite(estimate->evidence) &&
           estimate->misfit < LEAST_MISFIT_LIMIT + MISFIT_A_COPY * (double)arrivals->count;
}

static enum solution_reason why_unsolvable(const struct window_solver *solver,
                                           struct copy_window window)
{
    size_t satellites = SIZE_MAX;
    if (next_richest(&solver->arrivals, 0, &satellites) < solver->arrivals.count)
        return REASON_NO_FIT;
    return solver->arrivals.count < window.count ? REASON_NO_ORBIT : REASON_ONE_SATELLITE;
}

static struct starts search_window(struct window_solver *solver)
{
    if (solver->arrivals.count == 0)
        return (struct starts){0};
    struct starts starts = find_starts(solver, doubt_of(solver));
    return starts.count > 0 ? starts : find_starts(solver, POOR_ORBITS_DOUBT * doubt_of(solver));
}

/* Fits the arrivals from the fit's starts, and leaves them filled for A. */
static void fit_starts(struct window_solver *solver,
                       const struct reference_calibration *calibration, bool several,
                       struct window_fit *fit)
{
    const struct estimate_setting setting = {&solver->model, calibration,
                                             .suspects = solver->suspects, .noise = {1, 1}};
    const struct motion *starts = fit->starts.motions;
    fit->b.evidence = -INFINITY;
    if (fit->starts.count == 2)
        estimate_start(solver, setting, starts[1], several, &fit->b);
    struct scatter scatter = estimate_start(solver, setting, starts[0], several, &fit->a);
    if (fit->b.evidence > fit->a.evidence) {
        fit->b = fit->a;
        scatter = estimate_start(solver, setting, starts[1], several, &fit->a);
    }
    struct offset_count offsets = arrivals_count_offsets(&solver->arrivals);
    fit->scatter = scatter;
    fit->spoiler = find_spoiler(&solver->arrivals, &fit->a, &scatter);
    fit->stands = !scatter.unsteady && explains(&fit->a, &solver->arrivals);
    fit->evidence = fit->a.evidence - FIRST_OFFSET_COST * (double)offsets.most -
                    OFFSET_COST * (double)offsets.total;
}

static void describe_fit(const struct arrivals *arrivals, const struct window_fit *fit,
                         const struct slot_advice *advice, struct solution *solution)
{
    double probability = 1 / (1 + exp(fit->a.evidence - fit->b.evidence));
    double apart_km =
        EARTH_MEAN_RADIUS_KM * vector_length(vector_subtract(fit->a.motion.up, fit->b.motion.up));
    bool second = probability >= SECOND_PLACE_PROBABILITY && apart_km > SAME_PLACE_KM;
    if (advice->refused)
        memcpy(solution->rejected_reference, advice->refused, HEX_ID_SIZE);
    describe_position(arrivals, &fit->a, second ? &fit->b : NULL, probability,
                      fit->starts.unchecked && solution->bursts == 1, solution);
}

/* Tries each sharing, and leaves the best arrivals filled for the fit that stands. If none does,
 * this is the last that had a start. */
static struct window_fit fit_window(struct window_solver *solver, struct copy_window window,
                                    const struct reference_calibration *calibration,
                                    struct solution *solution)
{
    struct sharing sharings[MAX_SHARINGS];
    size_t sharing_count = sharings_of(window.copies, window.count, sharings);
    struct window_fit best = {.stands = false};
    for (size_t i = 0; i < sharing_count; i++) {
        arrivals_set(&solver->arrivals, window.copies, window.count, sharings[i],
                     solver->options->height_m);
        solution->reason = why_unsolvable(solver, window);
        bool placed = best.stands && best.starts.count == 1 && best.a.radius_95_km < GOOD_START_KM;
        struct window_fit fit = {.starts = placed ? best.starts : search_window(solver)};
        if (fit.starts.count == 0)
            continue;
        fit_starts(solver, calibration, solution->bursts > 1, &fit);
        if (!best.stands || (fit.stands && fit.evidence > best.evidence)) {
            struct arrivals spare = solver->best_arrivals;
            solver->best_arrivals = solver->arrivals;
            solver->arrivals = spare;
            best = fit;
        }
    }
    return best;
}

/* With three satellites nothing shows which has the wrong orbit, but other beacons may have. */
static uint32_t suspected_spoiler(const struct window_solver *solver,
                                  const struct solution *solution,
                                  const struct satellite_faults *left_out)
{
    for (size_t i = 0; solver->suspects && i < solver->suspects->count; i++) {
        const struct satellite_fault *suspect = &solver->suspects->items[i];
        if (suspect->kind == FAULT_ORBIT && doa_find(solution->doa, suspect->norad) &&
            !faults_find(left_out, suspect->norad, FAULT_ORBIT))
            return suspect->norad;
    }
    return 0;
}

/* Returns false, having described nothing, when the bursts must be solved one by one. */
static bool solve_window(struct window_solver *solver, struct copy_window window,
                         struct solution *solution)
{
    const struct slot_errors *slot =
        slot_list_at(solver->slots, solver->copies, solver->options, solution->first_burst);
    struct slot_advice advice = slot_errors_advise(slot, solution->hex_id);
    struct satellite_faults left_out = advice.left_out;
    struct window_fit fit;
    do {
        struct copy_window sifted = {
            spoilers_remove(window.copies, window.count, &left_out, &solver->sifted), window.count};
        fit = fit_window(solver, sifted, advice.calibration, solution);
        uint32_t suspect = suspected_spoiler(solver, solution, &left_out);
        bool guessed = fit.spoiler && solution->doa->count <= FEW_SATELLITES;
        /* A wrong orbit can pass for a beacon that moves, or for a station that is astray. */
        bool strained = !fit.stands || fit.a.moving || fit.a.astray;
        if (suspect && (guessed || (!fit.spoiler && strained)))
            fit.spoiler = suspect;
    } while (fit.spoiler && faults_leave_out(&left_out, fit.spoiler));
    if (fit.stands) {
        describe_fit(&solver->best_arrivals, &fit, &advice, solution);
        blame_satellites(&solver->best_arrivals, &fit.a, &advice, &left_out, solution);
        solution->carrier_hz = carrier_of(&solver->best_arrivals, &fit.a, &slot->radios);
        solver->best_fit = fit;
    }
    return fit.stands || fit.starts.count == 0 || solution->bursts == 1;
}

static bool add_solution(struct window_solver *solver, struct copy_window window)
{
    struct solution solution = describe_window(window.copies, window.count);
    bool solved = solve_window(solver, window, &solution);
    if (solved)
        *LIST_APPEND(solver->solutions) = solution;
    else
        solution_free(&solution);
    return solved;
}

/* A source whose clock is off has the satellites where they were not, so beside another it makes a
 * beacon seem to jump about. Alone it fits worse than a sound one, whose solution is taken. */
static bool add_best_source(struct window_solver *solver, struct copy_window window)
{
    struct solution best = solution_unknown();
    for (size_t i = 0; i < window.count; i++) {
        struct copy_list own = copies_of_new_source(window.copies, window.count, i);
        if (own.count > 0 && own.count < window.count) {
            struct copy_window alone = {own.items, own.count};
            struct solution one = describe_window(own.items, own.count);
            bool better = solve_window(solver, alone, &one) && one.quality == QUALITY_NOMINAL &&
                          one.bursts > 1 &&
                          (!best.doa || one.doa->radius_95_km < best.doa->radius_95_km);
            if (better) {
                solution_free(&best);
                best = one;
            } else {
                solution_free(&one);
            }
        }
        free(own.items);
    }
    best.quality = QUALITY_MARGINAL;
    best.reason = REASON_CLOCKS_DISAGREE;
    if (best.doa)
        *LIST_APPEND(solver->solutions) = best;
    return best.doa != NULL;
}

static void add_each_burst(struct window_solver *solver, struct copy_window window)
{
    for (size_t start = 0, end; start < window.count; start = end) {
        end = copies_burst_end(window.copies, window.count, start);
        add_solution(solver, (struct copy_window){window.copies + start, end - start});
        solver->solutions->items[solver->solutions->count - 1].doa->unsteady = true;
    }
}

/* A step in the satellites' own errors can pass for a move, but for none beyond the radius. An
 * error of the station moves both places alike, so `radius_km` leaves that out. */
static bool lie_apart(const struct solution *one, const struct solution *other, double radius_km)
{
    if (one->quality == QUALITY_NONE || other->quality == QUALITY_NONE)
        return false;
    const struct fix *a = &one->location.a, *b = &other->location.a;
    double apart_m = earth_distance_m((struct place){a->lat_deg, a->lon_deg, 0},
                                      (struct place){b->lat_deg, b->lon_deg, 0});
    return apart_m > 1000 * radius_km;
}

/* Replaces the window's solution, which was added last, if its bursts come from two places. */
static void part_two_places(struct window_solver *solver, struct copy_window window)
{
    struct solution_list *solutions = solver->solutions;
    struct solution *whole = LIST_END(solutions) - 1;
    struct copy_list parts[2] = {0};
    if (whole->bursts < 2 || whole->quality == QUALITY_NONE ||
        !two_places_part(&solver->best_arrivals, &solver->best_fit.a, &solver->best_fit.scatter,
                         window.copies, window.count, parts))
        return;
    struct solution places[COUNT_OF(parts)];
    double radius_km = INFINITY;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        places[i] = describe_window(parts[i].items, parts[i].count);
        solve_window(solver, (struct copy_window){parts[i].items, parts[i].count}, &places[i]);
        radius_km = fmin(radius_km, solver->best_fit.a.radius_95_km);
        free(parts[i].items);
    }
    if (!lie_apart(&places[0], &places[1], radius_km)) {
        solution_free(&places[0]);
        solution_free(&places[1]);
        return;
    }
    solution_free(whole);
    solutions->count--;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        places[i].quality = QUALITY_MARGINAL;
        places[i].reason = REASON_TWO_PLACES;
        *LIST_APPEND(solutions) = places[i];
    }
}

static void add_window(struct window_solver *solver, struct copy_window window)
{
    if (add_solution(solver, window))
        part_two_places(solver, window);
    else if (!add_best_source(solver, window))
        add_each_burst(solver, window);
}

/* Solves the window again if the suspects are news to its solutions, which it takes over. */
static void tell_window(struct window_solver *solver, struct copy_window window,
                        struct solution *alone, size_t count)
{
    struct solution_list *solutions = solver->solutions;
    bool news = false;
    for (size_t i = 0; i < count; i++)
        news |= findings_are_news(solver->suspects, &alone[i]);
    if (!news) {
        for (size_t i = 0; i < count; i++)
            *LIST_APPEND(solutions) = alone[i];
        return;
    }
    size_t first = solutions->count;
    add_window(solver, window);
    findings_carry_over(alone, count, solutions->items + first, solutions->count - first);
    for (size_t i = 0; i < count; i++)
        solution_free(&alone[i]);
}

/* Solves the windows of one slot alone, and then with what all have found. */
static void add_slot(struct window_solver *solver, const struct copy_window *windows, size_t count,
                     const struct fault_findings *others)
{
    struct solution_list *solutions = solver->solutions, alone = {0};
    struct fault_findings found = {0};
    size_t *starts = memory_zeroed(count + 1, sizeof *starts);
    solver->solutions = &alone;
    for (size_t i = 0; i < count; i++) {
        add_window(solver, windows[i]);
        starts[i + 1] = alone.count;
    }
    for (size_t i = 0; i < alone.count; i++)
        findings_add(&found, &alone.items[i]);
    utc_t from = slot_start(windows->copies->time, solver->options);
    struct satellite_faults suspects =
        findings_suspects(&found, others, from, from + slot_length(solver->options));
    solver->solutions = solutions;
    solver->suspects = &suspects;
    for (size_t i = 0; i < count; i++)
        tell_window(solver, windows[i], alone.items + starts[i], starts[i + 1] - starts[i]);
    solver->suspects = NULL;
    free(starts);
    free(found.items);
    free(alone.items);
}

static int earliest_first(const void *left, const void *right)
{
    const struct copy_window *a = left, *b = right;
    return (a->copies->time > b->copies->time) - (a->copies->time < b->copies->time);
}

void windows_locate(struct copy_list *copies, const struct orbit_library *orbits,
                    const struct locate_options *options, struct windows_part part,
                    struct solution_list *solutions)
{
    struct ephemeris ephemeris = {
        .orbits = orbits, .satellites = options->satellites, .ut1_utc_s = options->ut1_utc_s};
    copies_prepare(copies, &ephemeris);
    ephemeris_free(&ephemeris);
    struct {
        struct copy_window *items;
        size_t count, capacity;
    } windows = {0};
    for (size_t start = 0, end; start < copies->count; start = end) {
        end = copies_window_end(copies, start, utc_add_seconds(0, options->window_s));
        const struct copy *first = &copies->items[start];
        if (!part.wanted || spans_find(part.wanted, first->hex_id, ANY_SATELLITE, first->time))
            *LIST_APPEND(&windows) = (struct copy_window){copies->items + start, end - start};
    }
    if (windows.count == 0)
        return;
    qsort(windows.items, windows.count, sizeof *windows.items, earliest_first);
    struct slot_list own = {.for_reports = true};
    struct window_solver solver = {options, error_model_of(options), copies,
                                   part.slots ? part.slots : &own, .solutions = solutions};
    for (size_t start = 0, end = 0; start < windows.count; start = end) {
        utc_t next = slot_start(windows.items[start].copies->time, options) + slot_length(options);
        while (end < windows.count && windows.items[end].copies->time < next)
            end++;
        add_slot(&solver, windows.items + start, end - start,
                 part.findings ? part.findings : &(struct fault_findings){0});
    }
    slot_list_free(&own);
    free(solver.sifted.items);
    free(solver.arrivals.items);
    free(solver.best_arrivals.items);
    free(windows.items);
}
