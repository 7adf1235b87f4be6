#include "daemon/solver/solver.h"

#include <stdlib.h>
#include <string.h>

#include "base/deadline.h"
#include "base/memory.h"
#include "daemon/solver/recompute.h"
#include "daemon/worker.h"
#include "sql/store/beacons.h"
#include "sql/store/solutions.h"
#include "sql/store/station.h"
#include "station/forms/doppler.h"

enum {
    PASSES_COMBINED = 50, /* a beacon's latest */
};

static const struct metric SOLVE_TIME = {
    "lut406_solve_duration_seconds",
    METRIC_HISTOGRAM,
    "Time to solve and store one beacon's pending bursts.",
    {0},
};

static bool queue_all_if_changed(struct db *db, const char *settings, struct error *error)
{
    bool changed;
    return store_remember(db, "solver", settings, &changed, error) &&
           (!changed || store_queue_all(db, error));
}

bool solver_adopt_settings(struct db *db, const struct locate_options *options, struct error *error)
{
    struct text settings = {0};
    text_printf(&settings, "%s %.17g %.17g %.17g", LUT406_VERSION, options->height_m,
                options->orbit_error_km, options->ut1_utc_s);
    for (size_t i = 0; i < options->references.count; i++) {
        const struct reference_beacon *reference = &options->references.items[i];
        text_printf(&settings, " %s,%.17g,%.17g,%.17g", reference->hex_id, reference->place.lat_deg,
                    reference->place.lon_deg, reference->place.height_m);
    }
    bool done =
        db_begin(db, error) && db_end(db, queue_all_if_changed(db, settings.data, error), error);
    text_free(&settings);
    return done;
}

static bool update_combined_position(struct db *db, const char *hex_id, struct error *error)
{
    struct solution_list latest = {0};
    if (!store_load_latest_located(db, hex_id, PASSES_COMBINED, &latest, error))
        return false;
    struct combined_position position;
    bool located = combine_passes(latest.items, latest.count, &position);
    solution_list_free(&latest);
    return store_combined_position(db, hex_id, located ? &position : NULL, error);
}

static bool announce(const struct daemon *daemon, struct db *db,
                     const struct solution_list *solutions, struct error *error)
{
    struct string_list notices = {0};
    for (size_t i = 0; i < solutions->count; i++)
        event_add(&notices, "solution",
                  form_solution(&solutions->items[i], &daemon->settings->station.satellites));
    bool done = db_notify(db, &notices, error);
    string_list_free(&notices);
    return done;
}

static bool solve_claim(struct daemon *daemon, struct db *db, const struct claim *claim,
                        struct error *error)
{
    struct solved solved = {.hex_id = claim->hex_id};
    bool done =
        recompute_claim(db, claim, &daemon->settings->station.locate, &solved, error) &&
        (solved.solutions.count == 0 || (update_combined_position(db, claim->hex_id, error) &&
                                         announce(daemon, db, &solved.solutions, error))) &&
        services_on_solved(daemon->services, db, &solved, error);
    free(solved.bursts.items);
    solution_list_free(&solved.solutions);
    return done;
}

static enum work_result solve_next(void *context, struct db *db, struct error *error)
{
    struct daemon *daemon = context;
    struct claim claim = {0};
    double start_s = monotonic_s();
    bool done = db_begin(db, error) &&
                db_end(db,
                       store_claim_pending(db, &claim, error) &&
                           (claim.count == 0 || solve_claim(daemon, db, &claim, error)),
                       error);
    free(claim.items);
    if (!done)
        return WORK_FAILED;
    if (claim.count == 0)
        return WORK_IDLE;
    metrics_record(daemon->station.metrics, &SOLVE_TIME, NO_LABELS, monotonic_s() - start_s);
    return WORK_MORE;
}

void solver_start(struct daemon *daemon)
{
    metrics_declare(daemon->station.metrics, &SOLVE_TIME);
    /* No notice tells of work that another daemon dropped when it died, hence the short sleep. */
    for (long i = 0; i < daemon->settings->workers; i++)
        worker_start(daemon, (struct work){"solving", solve_next, daemon, .idle_s = 1});
}
