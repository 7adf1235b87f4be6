#include "doppler/leo/event_points.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/leo/source_clocks.h"

/* A beacon that one satellite hears for this long on both sides of midnight is in no pass. Its run
 * is cut there, so that no event grows without end. */
#define ENDLESS_RUN UTC_HOUR

enum {
    HARMLESS_DOUBT_CS = 3, /* which moves a position by 200 m */
    ENOUGH_TIMED_BURSTS = 4,
};

static int compare_frequencies(const struct report *a, const struct report *b)
{
    return (a->frequency_hz > b->frequency_hz) - (a->frequency_hz < b->frequency_hz);
}

static int by_time(const void *left, const void *right)
{
    const struct report *a = left, *b = right;
    return a->time != b->time ? (a->time > b->time) - (a->time < b->time)
                              : compare_frequencies(a, b);
}

static int by_frequency(const void *left, const void *right)
{
    int order = compare_frequencies(left, right);
    return order ? order : by_time(left, right);
}

static void sort_by_time(struct report *reports, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (by_time(&reports[i - 1], &reports[i]) > 0) {
            qsort(reports, count, sizeof *reports, by_time);
            return;
        }
}

static bool is_confirmed(const struct link *links, const struct report *reports, size_t count,
                         const struct report *doubtful)
{
    for (size_t i = 0; i < count; i++)
        if (message_confirms(&links[reports[i].link].message, &links[doubtful->link].message))
            return true;
    return false;
}

/* Keeps the reports that can be trusted, and returns their number. */
static size_t keep_trusted(const struct link *links, struct report *reports, size_t count)
{
    for (size_t i = 0; i < count; i++)
        reports[i].trusted = reports[i].trusted || is_confirmed(links, reports, count, &reports[i]);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (reports[i].trusted)
            reports[kept++] = reports[i];
    return kept;
}

static size_t drop_repeats(struct report *reports, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || by_time(&reports[kept - 1], &reports[i]) != 0)
            reports[kept++] = reports[i];
    return kept;
}

/* Leaves out the reports whose times are in doubt, if the others are enough for a nominal position.
 * Returns how many are kept. */
static size_t prefer_timed(struct report *reports, size_t count)
{
    size_t timed = 0, kept = 0;
    utc_t counted = UTC_UNKNOWN;
    for (const struct report *one = reports; one < reports + count; one++)
        if (one->time_doubt_cs <= HARMLESS_DOUBT_CS && isfinite(one->frequency_hz) &&
            (timed == 0 || one->time - counted >= SAME_BURST_WITHIN)) {
            counted = one->time;
            timed++;
        }
    for (size_t i = 0; i < count; i++)
        if (timed < ENOUGH_TIMED_BURSTS || reports[i].time_doubt_cs <= HARMLESS_DOUBT_CS)
            reports[kept++] = reports[i];
    return kept;
}

/* Several stations' reports of a burst give one point, their median by frequency. */
static void add_burst(struct solution *event, struct report *reports, size_t count)
{
    event->bursts++;
    if (count > 1)
        qsort(reports, count, sizeof *reports, by_frequency);
    while (count > 0 && isinf(reports[count - 1].frequency_hz))
        count--;
    if (count == 0)
        return;
    const struct report *low = &reports[(count - 1) / 2], *high = &reports[count / 2];
    event->points[event->point_count++] = (struct solution_point){
        .time = low->time + (high->time - low->time) / 2,
        .frequency_hz = (low->frequency_hz + high->frequency_hz) / 2,
        .residual_hz = NAN,
    };
}

static struct reports slice(struct reports reports, size_t start, size_t end)
{
    return (struct reports){reports.links, reports.items + start, end - start};
}

/* Where the run that begins at `start` meets a silence. */
static size_t end_of_run(struct reports reports, size_t start)
{
    size_t end = start + 1;
    while (end < reports.count && reports.items[end].time - reports.items[end - 1].time < EVENT_GAP)
        end++;
    return end;
}

/* Where the event that begins at `start` of this run ends. */
static size_t end_of_event(struct reports run, size_t start)
{
    utc_t first = run.items[0].time, last = run.items[run.count - 1].time;
    for (size_t end = start + 1; end < run.count && last - first >= 2 * ENDLESS_RUN; end++) {
        utc_t midnight = utc_floor(run.items[end].time, UTC_DAY);
        if (run.items[end - 1].time < midnight && first <= midnight - ENDLESS_RUN &&
            last >= midnight + ENDLESS_RUN)
            return end;
    }
    return run.count;
}

static size_t count_ahead(struct reports reports)
{
    size_t count = 0;
    for (size_t i = 0; i < reports.count; i++)
        count += reports.items[i].clock_ahead;
    return count;
}

static bool came_on_time(const struct report *report)
{
    return !report->clock_ahead &&
           fabsf(report->lead_s) <= utc_seconds_between(0, DATED_AHEAD_BEYOND);
}

static bool freshest_came_on_time(struct reports reports)
{
    const struct report *freshest = reports.items;
    for (const struct report *one = reports.items; one < LIST_END(&reports); one++)
        freshest = one->lead_s > freshest->lead_s ? one : freshest;
    return came_on_time(freshest);
}

/* Before a clock was put right, it may have dated an earlier pass into this one. Returns how many
 * reports are left without that pass. */
static size_t drop_earlier_pass(struct reports reports)
{
    bool has_sound_clock = false;
    for (size_t i = 0; i < reports.count; i++)
        has_sound_clock |= came_on_time(&reports.items[i]);
    if (!has_sound_clock)
        return reports.count;
    size_t kept = 0;
    for (const struct report *one = reports.items; one < reports.items + reports.count; one++)
        if (!one->clock_ahead || one->lead_s < utc_seconds_between(0, EVENT_GAP))
            reports.items[kept++] = *one;
    return kept;
}

/* `model` has what the events of these reports share. */
static void add_event(struct reports reports, const struct solution *model,
                      struct solution_list *events)
{
    reports.count = drop_earlier_pass(reports);
    bool dated_ahead = count_ahead(reports) > 0, on_time = freshest_came_on_time(reports);
    size_t count =
        drop_repeats(reports.items, keep_trusted(reports.links, reports.items, reports.count));
    count = prefer_timed(reports.items, count);
    if (count == 0)
        return;
    struct solution *event = LIST_APPEND(events);
    *event = *model;
    event->clocks = clocks_copy(model->clocks);
    event->first_burst = reports.items[0].time;
    event->last_burst = reports.items[count - 1].time;
    event->points = memory_resize(NULL, count, sizeof *event->points);
    for (size_t i = 0; i < count; i++)
        event->time_doubt_s = fmax(event->time_doubt_s, reports.items[i].time_doubt_cs / 100.0);
    event->dated_ahead = dated_ahead;
    event->came_on_time = on_time;

    /* The points of a bare curve may follow each other as closely as they like. */
    utc_t window = *event->hex_id ? SAME_BURST_WITHIN : 0;
    for (size_t start = 0, end = 1; start < count; start = end++) {
        while (end < count && reports.items[end].time - reports.items[start].time < window)
            end++;
        add_burst(event, reports.items + start, end - start);
    }
}

/* Of reports that are all by one clock. Spoils their order. */
static void add_events(struct reports reports, const struct solution *model,
                       struct solution_list *events)
{
    for (size_t run_start = 0, run_end; run_start < reports.count; run_start = run_end) {
        run_end = end_of_run(reports, run_start);
        struct reports run = slice(reports, run_start, run_end);
        size_t *ends = memory_resize(
            NULL, (size_t)((run.items[run.count - 1].time - run.items[0].time) / UTC_DAY) + 2,
            sizeof *ends);
        size_t count = 0;
        for (size_t start = 0; start < run.count; start = ends[count++])
            ends[count] = end_of_event(run, start);
        for (size_t i = 0; i < count; i++)
            add_event(slice(run, i ? ends[i - 1] : 0, ends[i]), model, events);
        free(ends);
    }
}

/* A source that is ahead by an offset that could not be measured is left out, unless all are. */
static void add_events_by_clock(struct reports reports, const struct solution *model,
                                struct solution_list *events)
{
    struct reports aligned = {reports.links,
                              memory_resize(NULL, reports.count, sizeof *reports.items), 0};
    bool all_ahead = count_ahead(reports) == reports.count;
    for (size_t i = 0; i < reports.count; i++) {
        struct report report = reports.items[i];
        double offset_s = clocks_offset_of(model->clocks, reports.links[report.link].source);
        if (!isnan(offset_s)) {
            report.time = utc_add_seconds(report.time, -offset_s);
            report.clock_ahead &=
                report.lead_s - offset_s > utc_seconds_between(0, DATED_AHEAD_BEYOND);
        } else if (report.clock_ahead && !all_ahead) {
            continue;
        }
        aligned.items[aligned.count++] = report;
    }
    sort_by_time(aligned.items, aligned.count);
    add_events(aligned, model, events);
    free(aligned.items);
}

static void add_related_events(struct reports reports, struct solution_list *events)
{
    const struct link *link = &reports.links[reports.items[0].link];
    struct solution model = solution_unknown();
    memcpy(model.hex_id, link->message.hex_id, HEX_ID_SIZE);
    model.norad = link->norad;
    model.reported_from = reports.items[0].time;
    model.reported_to = reports.items[reports.count - 1].time;
    struct clocks *candidates[MAX_SOURCE_CLOCKS];
    size_t count = source_clocks_compare(reports, candidates);
    for (size_t i = 0; i < count; i++) {
        model.clocks = candidates[i];
        if (model.clocks && model.clocks->count > 1)
            add_events_by_clock(reports, &model, events);
        else
            add_events(reports, &model, events);
        free(candidates[i]);
    }
}

static bool has_several_sources(struct reports reports)
{
    uint32_t first = reports.items[0].link;
    for (size_t i = 1; i < reports.count; i++)
        if (reports.items[i].link != first &&
            strcmp(reports.links[reports.items[i].link].source, reports.links[first].source) != 0)
            return true;
    return false;
}

/* A clock that is hours off puts one pass into two runs. Such runs, and those between them, stay
 * together until their clocks have been compared. */
static size_t end_of_related_runs(struct reports reports, size_t start)
{
    size_t end = end_of_run(reports, start);
    for (size_t next; start < end; start = next) {
        next = end_of_run(reports, start);
        utc_t latest = reports.items[next - 1].time + CLOCKS_DIFFER_AT_MOST;
        for (size_t other = end, after;
             other < reports.count && reports.items[other].time <= latest; other = after) {
            after = end_of_run(reports, other);
            if (source_clocks_same_pass(slice(reports, start, next), slice(reports, other, after)))
                end = after;
        }
    }
    return end;
}

void event_points_add(struct reports reports, struct solution_list *events)
{
    sort_by_time(reports.items, reports.count);
    bool several = has_several_sources(reports);
    for (size_t start = 0, end; start < reports.count; start = end) {
        end = several ? end_of_related_runs(reports, start) : end_of_run(reports, start);
        add_related_events(slice(reports, start, end), events);
    }
}
