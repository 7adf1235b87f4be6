#include "daemon/solver/recompute.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "sql/store/bursts.h"
#include "sql/store/orbits.h"
#include "sql/store/solutions.h"

/* A low orbit is in view for under 20 minutes, so this much around a burst holds its whole event
 * and the silence after it. A longer run is no pass, and is solved in pieces of bounded size. */
#define MARGIN UTC_HOUR
#define LONGEST_MERGED_SPAN UTC_HOUR
enum {
    MAX_BURSTS_A_LOAD = 12000
};

struct job {
    struct db *db;
    const char *hex_id;
    const struct locate_options *options;
    struct pending_span span;
    struct burst_list bursts; /* the beacon's, then the references' */
    struct orbit_library orbits;
    struct solved *solved;
};

static bool load_around(struct job *job, const char *hex_id, utc_t margin, struct error *error)
{
    struct page window = page_first(MAX_BURSTS_A_LOAD);
    window.from = job->span.first_burst - margin;
    window.to = job->span.last_burst + margin;
    window.by_satellite = true;
    window.norad = job->span.norad;
    string_copy(window.hex_id, sizeof window.hex_id, hex_id);
    return store_load_bursts(job->db, &window, &job->bursts, error);
}

/* Widens the span to the silences on either side, and drops the bursts beyond them. */
static void keep_whole_events(struct burst_list *bursts, struct pending_span *span)
{
    for (size_t i = bursts->count; i-- > 0;) {
        const struct burst *burst = &bursts->items[i];
        if (!burst->message.self_test && burst->time < span->first_burst &&
            span->first_burst - burst->time < EVENT_GAP)
            span->first_burst = burst->time;
    }
    size_t kept = 0;
    for (size_t i = 0; i < bursts->count; i++) {
        const struct burst *burst = &bursts->items[i];
        if (burst->message.self_test || burst->time < span->first_burst ||
            burst->time - span->last_burst >= EVENT_GAP)
            continue;
        if (burst->time > span->last_burst)
            span->last_burst = burst->time;
        bursts->items[kept++] = *burst;
    }
    bursts->count = kept;
}

/* Loads the references for a beacon. When the beacon is one itself, its new bursts may calibrate
 * the others on that pass. */
static bool attend_to_references(struct job *job, struct error *error)
{
    const struct pending_span *span = &job->span;
    for (size_t i = 0; i < job->options->references.count; i++) {
        const char *reference = job->options->references.items[i].hex_id;
        bool done = strcmp(reference, job->hex_id) != 0
                        ? load_around(job, reference, MARGIN, error)
                        : !span->new_bursts ||
                              store_queue_neighbours(job->db, reference, span->norad,
                                                     span->first_burst - SAME_PASS_WITHIN,
                                                     span->last_burst + SAME_PASS_WITHIN, error);
        if (!done)
            return false;
    }
    return true;
}

/* Takes the beacon's own from `solutions`, which also has the references'. */
static bool replace_solutions(struct job *job, struct solution_list *solutions, struct error *error)
{
    const struct pending_span *span = &job->span;
    bool done = store_delete_solutions(job->db, job->hex_id, span->norad, span->first_burst,
                                       span->last_burst, error);
    for (size_t i = 0; done && i < solutions->count; i++) {
        struct solution *solution = &solutions->items[i];
        if (strcmp(solution->hex_id, job->hex_id) != 0)
            continue;
        done = store_solution(job->db, solution, error);
        *LIST_APPEND(&job->solved->solutions) = *solution;
        solution->points = NULL;
    }
    return done;
}

static bool solve_events(struct job *job, struct error *error)
{
    if (!attend_to_references(job, error))
        return false;
    struct solution_list solutions = {0};
    locate_all(job->bursts.items, job->bursts.count, &job->orbits, job->options, &solutions);
    bool done = replace_solutions(job, &solutions, error);
    solution_list_free(&solutions);
    return done;
}

/* One query a satellite, for all of its spans. */
static bool load_orbits(struct job *job, const struct claim *claim, struct error *error)
{
    for (size_t first = 0, end = 0; first < claim->count; first = end) {
        uint32_t norad = claim->items[first].norad;
        utc_t latest = claim->items[first].last_burst;
        for (; end < claim->count && claim->items[end].norad == norad; end++)
            if (claim->items[end].last_burst > latest)
                latest = claim->items[end].last_burst;
        if (norad && !store_load_orbits(job->db, norad, claim->items[first].first_burst - MARGIN,
                                        latest + MARGIN, &job->orbits, error))
            return false;
    }
    return true;
}

static bool recompute_span(struct job *job, struct error *error)
{
    bool direct = job->span.norad == 0;
    job->bursts.count = 0;
    if (!load_around(job, job->hex_id, direct ? 0 : MARGIN, error))
        return false;
    keep_whole_events(&job->bursts, &job->span);
    for (size_t i = 0; i < job->bursts.count; i++)
        *LIST_APPEND(&job->solved->bursts) = job->bursts.items[i];
    return direct || solve_events(job, error);
}

/* Joins the spans from `*next` that belong to one event, and moves past them. */
static struct pending_span merge_spans(const struct claim *claim, size_t *next)
{
    struct pending_span merged = claim->items[(*next)++];
    for (; *next < claim->count; ++*next) {
        const struct pending_span *span = &claim->items[*next];
        if (span->norad != merged.norad || span->first_burst - merged.last_burst >= EVENT_GAP ||
            span->last_burst - merged.first_burst > LONGEST_MERGED_SPAN)
            break;
        if (span->last_burst > merged.last_burst)
            merged.last_burst = span->last_burst;
        merged.new_bursts |= span->new_bursts;
    }
    return merged;
}

bool recompute_claim(struct db *db, const struct claim *claim, const struct locate_options *options,
                     struct solved *solved, struct error *error)
{
    struct job job = {.db = db, .hex_id = claim->hex_id, .options = options, .solved = solved};
    bool done = load_orbits(&job, claim, error);
    for (size_t next = 0; done && next < claim->count;) {
        job.span = merge_spans(claim, &next);
        solved->new_bursts |= job.span.new_bursts;
        done = recompute_span(&job, error);
    }
    free(job.bursts.items);
    orbit_library_free(&job.orbits);
    return done;
}
