#include "doppler/meo/references.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/meo/reference_slots.h"

/* Moving a reference must lower chi-squared, of two degrees of freedom, by this much to show that
 * it is misplaced. A sound one passes that once in a million. */
#define MISPLACED_GAIN 28.0

/* A position from a beacon's own message, or from a map, is about this good. */
#define SURVEY_KM 0.1

/* The prior probability that the references' sites are calm. Real ones hardly ever are, and a few
 * references can look so by chance. */
#define CALM_SHARE 0.003

/* A reference must also move this far, as a survey within it does little harm. */
#define MISPLACED_KM 1.0

enum {
    MAX_OBSERVATIONS = 600 /* the work grows with their cube; later slots are left out */
};

/* One steady term of one slot. */
struct observation {
    const struct reference_slot *slot;
    size_t term;
    const struct link_view *view;
    enum measure measure;
};

struct reference_calibration {
    utc_t from, to; /* of its slots */
    const struct reference_beacon *excluded, *misplaced;
    struct observation *items;
    size_t count;
    size_t capacity;

    const struct orbit_errors *errors;
    const struct site_errors *site;
    struct triangle factor; /* of the observations' covariance */
    double *whitened;       /* the observations, solved by that factor */
};

struct references {
    const struct reference_list *list;
    const struct error_model *model;
    struct {
        struct reference_slot *items; /* in order of time */
        size_t count;
        size_t capacity;
    } slots;
    struct {
        struct reference_calibration *items;
        size_t count;
        size_t capacity;
    } kept;
};

static int by_start(const void *left, const void *right)
{
    const struct reference_slot *a = left, *b = right;
    return a->start != b->start ? (a->start > b->start) - (a->start < b->start)
                                : strcmp(a->beacon->hex_id, b->beacon->hex_id);
}

struct references *references_open(const struct copy_list *copies,
                                   const struct reference_list *list,
                                   const struct error_model *model)
{
    struct references *references = memory_zeroed(1, sizeof *references);
    references->list = list;
    references->model = model;
    struct arrivals arrivals = {0};
    const struct copy *items = copies->items;
    for (size_t start = 0, end; list->count > 0 && start < copies->count; start = end) {
        end = copies_window_end(copies, start, REFERENCE_SLOT);
        struct reference_slot slot = {.beacon = reference_find(list, items[start].hex_id),
                                      .start = utc_floor(items[start].time, REFERENCE_SLOT)};
        if (slot.beacon &&
            reference_slot_measure(&slot, items + start, end - start, model, &arrivals))
            *LIST_APPEND(&references->slots) = slot;
    }
    if (references->slots.count > 0)
        qsort(references->slots.items, references->slots.count, sizeof(struct reference_slot),
              by_start);
    free(arrivals.items);
    return references;
}

static void forget_calibrations(struct references *references)
{
    for (size_t i = 0; i < references->kept.count; i++) {
        free(references->kept.items[i].items);
        free(references->kept.items[i].factor.cells);
        free(references->kept.items[i].whitened);
    }
    references->kept.count = 0;
}

void references_close(struct references *references)
{
    forget_calibrations(references);
    for (size_t i = 0; i < references->slots.count; i++)
        reference_slot_free(&references->slots.items[i]);
    free(references->slots.items);
    free(references->kept.items);
    free(references);
}

static void gather_observations(const struct references *references,
                                struct reference_calibration *calibration)
{
    const struct reference_slot *slots = references->slots.items;
    size_t low = 0, high = references->slots.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        *(slots[middle].start < calibration->from ? &low : &high) =
            middle + (slots[middle].start < calibration->from);
    }
    for (size_t i = low; i < references->slots.count && slots[i].start <= calibration->to; i++) {
        const struct reference_slot *slot = &slots[i];
        size_t terms = MEASURES * slot->link_count;
        if (slot->beacon == calibration->excluded || calibration->count + terms > MAX_OBSERVATIONS)
            continue;
        if (slot->misplaced)
            calibration->misplaced = slot->beacon;
        for (size_t term = 0; term < terms; term++)
            *LIST_APPEND(calibration) =
                (struct observation){slot, term, &slot->views[term % slot->link_count],
                                     (enum measure)(term / slot->link_count)};
    }
}

static double dot(const double *a, const double *b, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Of the errors that a reference has to itself: of each path, and of its survey. */
static double own_covariance(const struct site_errors *site, const struct observation *one,
                             const struct observation *other)
{
    const double *a = one->slot->gradients[one->term], *b = other->slot->gradients[other->term];
    bool same_path = one->view->norad == other->view->norad && one->measure == other->measure;
    return same_path * path_variance(site, one->view, one->measure) +
           SURVEY_KM * SURVEY_KM * (site != &CALM_SITE) * dot(a, b, 2);
}

/* Returns the evidence of those errors. */
static double condition_on(struct reference_calibration *calibration,
                           const struct orbit_errors *errors, const struct site_errors *site)
{
    calibration->errors = errors;
    calibration->site = site;
    calibration->factor.size = calibration->count;
    for (size_t i = 0; i < calibration->count; i++) {
        const struct observation *one = &calibration->items[i];
        double *row = triangle_row(calibration->factor, i);
        for (size_t j = 0; j <= i; j++) {
            const struct observation *other = &calibration->items[j];
            row[j] =
                steady_covariance(errors, one->view, one->measure, other->view, other->measure);
            if (other->slot->beacon == one->slot->beacon)
                row[j] += own_covariance(site, one, other);
            if (other->slot == one->slot)
                row[j] +=
                    one->slot
                        ->covariance[one->term * MEASURES * one->slot->link_count + other->term];
        }
        calibration->whitened[i] = one->slot->errors[one->term];
    }
    if (!cholesky_factor(calibration->factor, 0))
        return -INFINITY;
    cholesky_forward(calibration->factor, calibration->whitened);
    return -(dot(calibration->whitened, calibration->whitened, calibration->count) +
             cholesky_log_determinant(calibration->factor)) /
           2;
}

/* How much chi-squared falls when this reference may be elsewhere; 0 when it would hardly move. */
static double gain_of_moving(const struct reference_calibration *calibration,
                             const struct reference_beacon *beacon)
{
    double axes[2][MAX_OBSERVATIONS];
    size_t count = calibration->count;
    for (size_t axis = 0; axis < 2; axis++) {
        for (size_t i = 0; i < count; i++) {
            const struct observation *one = &calibration->items[i];
            axes[axis][i] = one->slot->beacon == beacon ? one->slot->gradients[one->term][axis] : 0;
        }
        cholesky_forward(calibration->factor, axes[axis]);
    }
    const double least = 1e-6;
    double ee = dot(axes[0], axes[0], count) + least, nn = dot(axes[1], axes[1], count) + least,
           en = dot(axes[0], axes[1], count);
    double east = dot(axes[0], calibration->whitened, count),
           north = dot(axes[1], calibration->whitened, count);
    double east_km = (nn * east - en * north) / (ee * nn - en * en),
           north_km = (ee * north - en * east) / (ee * nn - en * en);
    return hypot(east_km, north_km) > MISPLACED_KM ? east * east_km + north * north_km : 0;
}

/* One account of the observations: a class of orbits, and perhaps a reference that is misplaced. */
struct account {
    const struct orbit_errors *errors;
    const struct site_errors *site;
    const struct reference_beacon *misplaced;
    double evidence;
};

static struct account best_account(const struct references *references,
                                   struct reference_calibration *calibration)
{
    const struct error_model *model = references->model;
    struct account best = {.evidence = -INFINITY};
    for (size_t k = 0; k < 2 * model->orbit_count; k++) {
        size_t i = k / 2;
        const struct site_errors *site = k % 2 ? &CALM_SITE : &ORDINARY_SITE;
        double evidence = condition_on(calibration, &model->orbits[i], site) +
                          log(model->orbit_shares[i] * (k % 2 ? CALM_SHARE : 1 - CALM_SHARE));
        if (evidence > best.evidence)
            best = (struct account){&model->orbits[i], site, NULL, evidence};
        for (size_t j = 0; isfinite(evidence) && j < references->list->count; j++) {
            const struct reference_beacon *beacon = &references->list->items[j];
            double moved = evidence + (gain_of_moving(calibration, beacon) - MISPLACED_GAIN) / 2;
            if (moved > best.evidence)
                best = (struct account){&model->orbits[i], site, beacon, moved};
        }
    }
    return best;
}

static void calibrate(const struct references *references,
                      struct reference_calibration *calibration)
{
    gather_observations(references, calibration);
    size_t count = calibration->count;
    calibration->factor =
        (struct triangle){memory_resize(NULL, count * count, sizeof(double)), count, count};
    calibration->whitened = memory_resize(NULL, count, sizeof(double));
    while (calibration->count > 0) {
        struct account account = best_account(references, calibration);
        if (account.errors && !account.misplaced) {
            condition_on(calibration, account.errors, account.site);
            return;
        }
        size_t kept = 0;
        for (size_t i = 0; account.misplaced && i < calibration->count; i++)
            if (calibration->items[i].slot->beacon != account.misplaced)
                calibration->items[kept++] = calibration->items[i];
        calibration->count = kept;
        calibration->misplaced =
            calibration->misplaced ? calibration->misplaced : account.misplaced;
    }
}

const struct reference_calibration *references_calibrate(struct references *references,
                                                         const char *hex_id, utc_t from, utc_t to)
{
    const struct reference_calibration wanted = {
        .from = utc_floor(from, REFERENCE_SLOT) - REFERENCE_SLOT,
        .to = utc_floor(to, REFERENCE_SLOT) + REFERENCE_SLOT,
        .excluded = reference_find(references->list, hex_id),
    };
    if (references->kept.count > 0 && references->kept.items[0].from != wanted.from)
        forget_calibrations(references);
    for (size_t i = 0; i < references->kept.count; i++)
        if (references->kept.items[i].to == wanted.to &&
            references->kept.items[i].excluded == wanted.excluded)
            return &references->kept.items[i];
    struct reference_calibration *calibration = LIST_APPEND(&references->kept);
    *calibration = wanted;
    calibrate(references, calibration);
    return calibration;
}

const struct reference_beacon *
calibration_misplaced(const struct reference_calibration *calibration)
{
    return calibration->misplaced;
}

static size_t count_shared(const struct reference_calibration *calibration,
                           const struct link_view *views, size_t count)
{
    size_t shared = 0;
    for (size_t i = 0; i < count; i++) {
        size_t j = 0;
        while (j < calibration->count && calibration->items[j].view->norad != views[i].norad)
            j++;
        shared += j < calibration->count;
    }
    return shared;
}

const struct site_errors *calibration_predict(const struct reference_calibration *calibration,
                                              const struct link_view *views, size_t count,
                                              double *mean, struct square *covariance)
{
    if (count_shared(calibration, views, count) < 2)
        return NULL;
    size_t terms = MEASURES * count, known = calibration->count;
    double *shared = memory_resize(NULL, terms * known, sizeof *shared);
    square_clear(covariance, terms);
    for (size_t i = 0; i < terms; i++) {
        const struct link_view *view = &views[i % count];
        enum measure measure = (enum measure)(i / count);
        double *row = shared + i * known;
        for (size_t k = 0; k < known; k++)
            row[k] = steady_covariance(calibration->errors, view, measure,
                                       calibration->items[k].view, calibration->items[k].measure);
        cholesky_forward(calibration->factor, row);
        mean[i] = dot(row, calibration->whitened, known);
        for (size_t j = 0; j <= i; j++)
            square_row(covariance, i)[j] =
                steady_covariance(calibration->errors, view, measure, &views[j % count],
                                  (enum measure)(j / count)) -
                dot(row, shared + j * known, known);
    }
    free(shared);
    return calibration->site;
}
