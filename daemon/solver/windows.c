#include "daemon/solver/windows.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/meo/references.h"
#include "doppler/meo/windows.h"
#include "sql/store/bursts.h"
#include "sql/store/orbits.h"
#include "sql/store/solutions.h"

/* A window rests on the references' slots on each side of it. The second slot holds the bursts that
 * straddle an edge, and those that a downlink's records are matched with. */
#define WINDOW_MARGIN (2 * REFERENCE_SLOT + UTC_SECOND)

enum {
    MAX_COPIES_A_LOAD = 500000
};

/* Whole windows of one beacon, which begin from `span.from` to `span.to`. */
struct window_job {
    struct beacon_span span;
    struct solved *solved;
    bool changed; /* its bursts, and not only what they are solved with */
};

struct window_work {
    struct db *db;
    const struct locate_options *options;
    struct error *error;
    struct {
        struct window_job *items;
        size_t count;
        size_t capacity;
    } jobs;
    struct burst_list bursts; /* of the jobs and the references, with their margins */
    struct orbit_library orbits;
};

static bool is_listed_low(const struct locate_options *options, uint32_t norad)
{
    const struct satellite *listed = satellite_find(options->satellites, norad);
    return listed && satellite_class(listed) == ORBIT_LOW;
}

static bool spans_touch(struct beacon_span one, struct beacon_span other)
{
    return one.from <= other.to + 1 && other.from <= one.to + 1 &&
           strcmp(one.hex_id, other.hex_id) == 0;
}

static void widen(struct beacon_span *span, struct beacon_span other)
{
    span->from = other.from < span->from ? other.from : span->from;
    span->to = other.to > span->to ? other.to : span->to;
}

static int by_beacon_and_time(const void *left, const void *right)
{
    const struct beacon_span *a = left, *b = right;
    int order = strcmp(a->hex_id, b->hex_id);
    return order ? order : (a->from > b->from) - (a->from < b->from);
}

/* A late copy can be the first of its burst, and draw it into the window before. */
static struct beacon_span windows_of(const struct pending_span *span, double window_s)
{
    utc_t length = window_s > 0 ? utc_add_seconds(0, window_s) : UTC_MINUTE;
    return (struct beacon_span){span->hex_id, ANY_SATELLITE,
                                utc_floor(span->first_burst - COPIES_WITHIN, length),
                                utc_floor(span->last_burst + COPIES_WITHIN, length) + length - 1};
}

static void list_jobs(struct window_work *work, const struct claim *claim, struct solved *solved)
{
    for (const struct pending_span *span = claim->items; span < LIST_END(claim); span++) {
        solved += strcmp(solved->hex_id, span->hex_id) != 0;
        if (!is_listed_low(work->options, span->norad))
            *LIST_APPEND(&work->jobs) =
                (struct window_job){windows_of(span, work->options->window_s), solved,
                                    span->new_bursts || span->corrected};
    }
    struct window_job *jobs = work->jobs.items;
    if (work->jobs.count == 0)
        return;
    qsort(jobs, work->jobs.count, sizeof *jobs, by_beacon_and_time);
    size_t last = 0;
    for (size_t i = 1; i < work->jobs.count; i++) {
        if (!spans_touch(jobs[last].span, jobs[i].span)) {
            jobs[++last] = jobs[i];
            continue;
        }
        widen(&jobs[last].span, jobs[i].span);
        jobs[last].changed |= jobs[i].changed;
    }
    work->jobs.count = last + 1;
}

/* No burst is in two of them. */
static struct beacon_spans spans_to_load(const struct window_work *work)
{
    const struct reference_list *references = &work->options->references;
    struct beacon_spans spans = {0};
    for (size_t i = 0; i < work->jobs.count; i++) {
        struct beacon_span span = work->jobs.items[i].span;
        for (size_t j = 0; j <= references->count; j++)
            *LIST_APPEND(&spans) = (struct beacon_span){
                j ? references->items[j - 1].hex_id : span.hex_id, ANY_SATELLITE,
                span.from - WINDOW_MARGIN, span.to + WINDOW_MARGIN};
    }
    qsort(spans.items, spans.count, sizeof *spans.items, by_beacon_and_time);
    size_t last = 0;
    for (size_t i = 1; i < spans.count; i++) {
        if (spans_touch(spans.items[last], spans.items[i]))
            widen(&spans.items[last], spans.items[i]);
        else
            spans.items[++last] = spans.items[i];
    }
    spans.count = last + 1;
    return spans;
}

static bool load_bursts(struct window_work *work)
{
    struct beacon_spans spans = spans_to_load(work);
    struct burst_list *lists = memory_zeroed(spans.count, sizeof *lists);
    bool done = store_load_burst_spans(work->db, &spans, MAX_COPIES_A_LOAD, lists, work->error);
    for (size_t i = 0; i < spans.count; i++) {
        for (size_t j = 0; j < lists[i].count; j++)
            if (lists[i].items[j].path != BURST_PATH_DIRECT &&
                !is_listed_low(work->options, lists[i].items[j].norad))
                *LIST_APPEND(&work->bursts) = lists[i].items[j];
        free(lists[i].items);
    }
    free(lists);
    free(spans.items);
    return done;
}

static void add_hour(struct orbit_spans *spans, uint32_t norad, utc_t time)
{
    utc_t hour = utc_floor(time, UTC_HOUR);
    for (size_t i = spans->count; i-- > 0;)
        if (spans->items[i].norad == norad && spans->items[i].from == hour)
            return;
    *LIST_APPEND(spans) = (struct orbit_span){norad, hour, hour + UTC_HOUR};
}

/* For the records that have no state of their own. One with no satellite may be of any. */
static bool load_orbits(struct window_work *work)
{
    const struct satellite_list *listed = work->options->satellites;
    struct orbit_spans spans = {0};
    for (size_t i = 0; i < work->bursts.count; i++)
        if (!burst_has(&work->bursts.items[i], GROUP_STATE))
            add_hour(&spans, work->bursts.items[i].norad, work->bursts.items[i].time);
    for (size_t i = 0; i < spans.count; i++)
        for (size_t j = 0; spans.items[i].norad == 0 && j < listed->count; j++)
            add_hour(&spans, listed->items[j].norad, spans.items[i].from);
    bool done = store_load_ephemeris(work->db, &spans, listed, &work->orbits, work->error);
    free(spans.items);
    return done;
}

static struct window_job *job_of(const struct window_work *work, const char *hex_id, utc_t time)
{
    for (struct window_job *job = work->jobs.items; job < LIST_END(&work->jobs); job++)
        if (time >= job->span.from && time <= job->span.to && strcmp(hex_id, job->span.hex_id) == 0)
            return job;
    return NULL;
}

static bool is_of_a_job(const struct copy *first, const void *work)
{
    return job_of(work, first->hex_id, first->time) != NULL;
}

static void locate_jobs(const struct window_work *work, struct solution_list *solutions)
{
    struct locator locator = {.orbits = &work->orbits, .options = work->options};
    for (size_t i = 0; i < work->bursts.count; i++) {
        const struct burst *burst = &work->bursts.items[i];
        if (burst->path == BURST_PATH_SATELLITE && !locator_takes_as_copy(&locator, burst))
            continue;
        locator_add(&locator, burst);
        struct window_job *job = job_of(work, burst->message.hex_id, burst->time);
        if (job && !burst->message.self_test)
            *LIST_APPEND(&job->solved->bursts) = *burst;
    }
    locator_resolve(&locator);
    windows_locate_some(&locator.copies, &work->orbits, work->options,
                        (struct window_choice){is_of_a_job, work}, solutions);
    locator_free(&locator);
}

/* What a reference has sent, or lost, may change the others' windows around it. */
static bool queue_neighbours(const struct window_work *work, const struct window_job *job)
{
    struct beacon_span span = {job->span.hex_id, ANY_SATELLITE, job->span.from - WINDOW_MARGIN,
                               job->span.to + WINDOW_MARGIN};
    return !job->changed || !reference_find(&work->options->references, span.hex_id) ||
           store_queue_window_neighbours(work->db, span, work->options->satellites, work->error);
}

/* The solutions pass to their beacons. */
static bool replace_solutions(const struct window_work *work, const struct solution_list *solutions)
{
    for (size_t i = 0; i < solutions->count; i++) {
        const struct solution *solution = &solutions->items[i];
        *LIST_APPEND(&job_of(work, solution->hex_id, solution->first_burst)->solved->solutions) =
            *solution;
    }
    struct beacon_spans stale = {0};
    bool done = true;
    for (const struct window_job *job = work->jobs.items; done && job < LIST_END(&work->jobs);
         job++) {
        *LIST_APPEND(&stale) = job->span;
        solved_widen(job->solved, job->span.from, job->span.to);
        done = queue_neighbours(work, job);
    }
    done = done && store_replace_windows(work->db, &stale, solutions, work->error);
    free(stale.items);
    return done;
}

bool recompute_windows(struct db *db, const struct claim *claim,
                       const struct station_settings *settings, struct solved_list *solved,
                       struct error *error)
{
    struct window_work work = {.db = db, .options = &settings->locate, .error = error};
    list_jobs(&work, claim, solved->items);
    if (work.jobs.count == 0)
        return true;
    struct solution_list solutions = {0};
    bool done = load_bursts(&work) && load_orbits(&work);
    if (done) {
        locate_jobs(&work, &solutions);
        done = replace_solutions(&work, &solutions);
    }
    free(solutions.items);
    orbit_library_free(&work.orbits);
    free(work.bursts.items);
    free(work.jobs.items);
    return done;
}
