#include "daemon/solver/passes.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "daemon/solver/carriers.h"
#include "doppler/downlink/resolve.h"
#include "doppler/leo/passes.h"
#include "sql/store/bursts.h"
#include "sql/store/orbits.h"
#include "sql/store/solutions.h"
#include "sql/store/station.h"

/* A low orbit is in view for under 20 minutes, so this much around a burst holds its whole event
 * and the silence after it. */
#define PASS_MARGIN UTC_HOUR

/* A run that is no pass is cut at midnights, and another source may date a pass 15 hours off. This
 * much holds either. */
#define WIDE_MARGIN (28 * UTC_HOUR)

enum {
    MAX_BURSTS_A_LOAD = 100000
};

/* One stretch of a beacon's bursts to solve again. */
struct job {
    struct pending_span span;
    struct solved *solved;
    utc_t margin;
    struct burst_list bursts; /* of the span and its margins */
};

struct recomputation {
    struct db *db;
    const struct locate_options *options;
    struct error *error;
    struct {
        struct job *items;
        size_t count;
        size_t capacity;
    } jobs;
};

static utc_t earlier(utc_t a, utc_t b)
{
    return a < b ? a : b;
}

static utc_t later(utc_t a, utc_t b)
{
    return a > b ? a : b;
}

/* Joins the spans of one event. Those of a higher orbit have none. */
static void list_jobs(struct recomputation *work, const struct claim *claim, struct solved *solved,
                      utc_t margin)
{
    for (const struct pending_span *span = claim->items; span < LIST_END(claim); span++) {
        solved += strcmp(solved->hex_id, span->hex_id) != 0;
        if (orbit_class_of(work->options->satellites, NULL, span->norad) != ORBIT_LOW)
            continue;
        struct job *last = work->jobs.count ? &work->jobs.items[work->jobs.count - 1] : NULL;
        if (!last || last->solved != solved || last->span.norad != span->norad ||
            span->first_burst - last->span.last_burst >= EVENT_GAP ||
            span->last_burst - last->span.first_burst > UTC_DAY) {
            *LIST_APPEND(&work->jobs) =
                (struct job){*span, solved, span->norad ? margin : EVENT_GAP, {0}};
            continue;
        }
        last->span.last_burst = later(last->span.last_burst, span->last_burst);
        last->span.new_bursts |= span->new_bursts;
        last->span.corrected |= span->corrected;
    }
}

/* Without a satellite there is no event to complete. But cancellations that came before the
 * distress messages that they follow count only now. */
static struct beacon_span window_of(const struct job *job, const char *hex_id)
{
    const struct pending_span *span = &job->span;
    return (struct beacon_span){hex_id, span->norad,
                                span->first_burst - (span->norad ? job->margin : 0),
                                span->last_burst + job->margin};
}

/* Loads the spans, and leaves in each list what its satellite heard. */
static bool load_spans(const struct recomputation *work, const struct beacon_spans *spans,
                       struct burst_list *lists)
{
    bool done = store_load_burst_spans(work->db, spans, MAX_BURSTS_A_LOAD, lists, work->error);
    for (size_t i = 0; done && i < spans->count; i++) {
        if (spans->items[i].norad == 0)
            continue;
        done = carriers_resolve(work->db, work->options, lists + i, work->error);
        size_t kept = 0;
        for (size_t j = 0; j < lists[i].count; j++)
            if (lists[i].items[j].norad == spans->items[i].norad)
                lists[i].items[kept++] = lists[i].items[j];
        lists[i].count = kept;
    }
    return done;
}

static bool load_bursts(struct recomputation *work, struct job *jobs, size_t count)
{
    struct beacon_spans windows = {0};
    for (size_t i = 0; i < count; i++)
        *LIST_APPEND(&windows) = window_of(&jobs[i], jobs[i].span.hex_id);
    struct burst_list *lists = memory_zeroed(count, sizeof *lists);
    bool done = load_spans(work, &windows, lists);
    for (size_t i = 0; i < count; i++) {
        free(jobs[i].bursts.items);
        jobs[i].bursts = lists[i];
    }
    free(lists);
    free(windows.items);
    return done;
}

static bool may_run_on(const struct job *job)
{
    const struct burst_list *bursts = &job->bursts;
    struct beacon_span window = window_of(job, NULL);
    return job->span.norad && bursts->count > 0 &&
           (bursts->items[0].time - window.from < EVENT_GAP ||
            window.to - bursts->items[bursts->count - 1].time < EVENT_GAP);
}

static bool load_whole_events(struct recomputation *work)
{
    bool done = load_bursts(work, work->jobs.items, work->jobs.count);
    for (size_t i = 0; done && i < work->jobs.count; i++) {
        struct job *job = &work->jobs.items[i];
        if (job->margin < WIDE_MARGIN && may_run_on(job)) {
            job->margin = WIDE_MARGIN;
            done = load_bursts(work, job, 1);
        }
    }
    return done;
}

/* Widens a span that this one overlaps, or adds it. */
static void join_span(struct beacon_spans *spans, struct beacon_span span)
{
    for (struct beacon_span *old = spans->items; old && old < LIST_END(spans); old++) {
        if (old->hex_id == span.hex_id && old->norad == span.norad && old->from <= span.to &&
            span.from <= old->to) {
            old->from = earlier(old->from, span.from);
            old->to = later(old->to, span.to);
            return;
        }
    }
    *LIST_APPEND(spans) = span;
}

/* The beacons of a claim are often on the same passes, and share the references' bursts. */
static bool sort_references(struct recomputation *work, struct locator *locator)
{
    const struct reference_list *references = &work->options->references;
    struct beacon_spans spans = {0};
    for (size_t i = 0; i < work->jobs.count; i++)
        for (size_t j = 0; j < references->count && work->jobs.items[i].span.norad; j++)
            join_span(&spans, window_of(&work->jobs.items[i], references->items[j].hex_id));
    struct burst_list *lists = memory_zeroed(spans.count, sizeof *lists);
    bool done = load_spans(work, &spans, lists);
    for (size_t i = 0; i < spans.count; i++) {
        for (size_t j = 0; j < lists[i].count; j++)
            if (!locator_takes_as_copy(locator, &lists[i].items[j]))
                event_sorter_add(&locator->events, &lists[i].items[j]);
        free(lists[i].items);
    }
    free(lists);
    free(spans.items);
    return done;
}

static bool load_orbits(const struct recomputation *work, struct orbit_library *orbits)
{
    struct orbit_spans spans = {0};
    for (size_t i = 0; i < work->jobs.count; i++) {
        struct beacon_span window = window_of(&work->jobs.items[i], NULL);
        if (window.norad)
            *LIST_APPEND(&spans) = (struct orbit_span){window.norad, window.from, window.to};
    }
    bool done = store_load_orbit_spans(work->db, &spans, orbits, work->error);
    free(spans.items);
    return done;
}

/* An unlisted satellite shows its class only by its elements or its records. */
static void sort_own_bursts(struct job *job, struct locator *locator)
{
    size_t kept = 0;
    for (size_t i = 0; i < job->bursts.count; i++) {
        if (locator_takes_as_copy(locator, &job->bursts.items[i]))
            continue;
        event_sorter_add(&locator->events, &job->bursts.items[i]);
        job->bursts.items[kept++] = job->bursts.items[i];
    }
    job->bursts.count = kept;
}

static bool locate_jobs(struct recomputation *work, struct solution_list *solutions)
{
    struct orbit_library orbits = {0};
    struct locator locator = {.orbits = &orbits, .options = work->options};
    bool done = load_orbits(work, &orbits) && sort_references(work, &locator);
    for (size_t i = 0; done && i < work->jobs.count; i++)
        sort_own_bursts(&work->jobs.items[i], &locator);
    if (done)
        passes_locate(&locator.events, &orbits, work->options, solutions);
    locator_free(&locator);
    orbit_library_free(&orbits);
    return done;
}

/* Marks the solutions that the job's bursts bear on, and returns the span that they replace. An
 * event at the edge of what was loaded may be cut short, and is left as it is stored. */
static struct beacon_span choose_solutions(const struct job *job, struct solution_list *solutions,
                                           struct solved **owners)
{
    const struct pending_span *span = &job->span;
    struct beacon_span stale = {span->hex_id, span->norad, span->first_burst, span->last_burst};
    struct beacon_span window = window_of(job, NULL);
    utc_t edge = job->margin < WIDE_MARGIN ? EVENT_GAP : PASS_MARGIN;
    for (size_t i = 0; i < solutions->count; i++) {
        const struct solution *solution = &solutions->items[i];
        if (solution->norad != span->norad ||
            solution->reported_from >= span->last_burst + EVENT_GAP ||
            solution->reported_to <= span->first_burst - EVENT_GAP ||
            solution->first_burst < window.from + edge || solution->last_burst > window.to - edge ||
            strcmp(solution->hex_id, span->hex_id) != 0)
            continue;
        owners[i] = job->solved;
        solutions->items[i].processed_data = downlink_is_processed(solution, &job->bursts);
        stale.from =
            earlier(stale.from, solution->reported_from >= window.from + edge
                                    ? earlier(solution->reported_from, solution->first_burst)
                                    : solution->first_burst);
        stale.to = later(stale.to, solution->reported_to <= window.to - edge
                                       ? later(solution->reported_to, solution->last_burst)
                                       : solution->last_burst);
    }
    return stale;
}

static void hand_over_bursts(const struct job *job, struct beacon_span stale)
{
    struct solved *solved = job->solved;
    solved_widen(solved, stale.from, stale.to);
    for (size_t i = 0; i < job->bursts.count; i++) {
        const struct burst *burst = &job->bursts.items[i];
        if (!burst->message.self_test &&
            (!stale.norad || (burst->time >= stale.from && burst->time <= stale.to)))
            *LIST_APPEND(&solved->bursts) = *burst;
    }
}

/* What a reference has sent, or lost, may change the others on its pass. */
static bool queue_neighbours(const struct recomputation *work, const struct job *job,
                             struct beacon_span stale)
{
    const struct pending_span *span = &job->span;
    return !span->norad || !(span->new_bursts || span->corrected) ||
           !reference_find(&work->options->references, span->hex_id) ||
           store_queue_neighbours(work->db, span->hex_id, span->norad,
                                  stale.from - SAME_PASS_WITHIN, stale.to + SAME_PASS_WITHIN,
                                  work->error);
}

static int by_satellite(const void *left, const void *right)
{
    const struct solution *a = left, *b = right;
    if (a->norad != b->norad)
        return a->norad > b->norad ? 1 : -1;
    return (a->first_burst > b->first_burst) - (a->first_burst < b->first_burst);
}

static bool replace_solutions(struct recomputation *work, struct solution_list *solutions)
{
    if (solutions->count > 0)
        qsort(solutions->items, solutions->count, sizeof *solutions->items, by_satellite);
    struct solved **owners = memory_zeroed(solutions->count, sizeof(struct solved *));
    struct beacon_spans stale = {0};
    bool done = true;
    for (const struct job *job = work->jobs.items; done && job < LIST_END(&work->jobs); job++) {
        struct beacon_span span = choose_solutions(job, solutions, owners);
        if (span.norad)
            *LIST_APPEND(&stale) = span;
        hand_over_bursts(job, span);
        done = queue_neighbours(work, job, span);
    }
    size_t kept = 0;
    for (size_t i = 0; i < solutions->count; i++) {
        if (owners[i])
            *LIST_APPEND(&owners[i]->solutions) = solutions->items[kept++] = solutions->items[i];
        else
            solution_free(&solutions->items[i]);
    }
    solutions->count = kept;
    done = done && store_replace_solutions(work->db, &stale, solutions, work->error);
    free(stale.items);
    free(owners);
    return done;
}

bool recompute_passes(struct db *db, const struct claim *claim,
                      const struct station_settings *settings, struct solved_list *solved,
                      struct error *error)
{
    bool several_sources;
    if (!store_has_several_sources(db, &several_sources, error))
        return false;
    struct recomputation work = {db, &settings->locate, error, {0}};
    struct claim named = {0};
    bool done = carriers_name_claim(db, work.options, claim, &named, error);
    list_jobs(&work, &named, solved->items, several_sources ? WIDE_MARGIN : PASS_MARGIN);
    struct solution_list solutions = {0};
    done = done &&
           (work.jobs.count == 0 || (load_whole_events(&work) && locate_jobs(&work, &solutions) &&
                                     replace_solutions(&work, &solutions)));
    free(named.items);
    for (size_t i = 0; i < work.jobs.count; i++)
        free(work.jobs.items[i].bursts.items);
    free(work.jobs.items);
    free(solutions.items);
    return done;
}
