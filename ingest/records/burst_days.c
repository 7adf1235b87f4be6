#include "ingest/records/burst_days.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doppler/locate.h"
#include "doppler/orbits/ephemeris.h"

/* A low satellite passes some 12 to 26 minutes earlier each day. */
#define LONGEST_STEP_IN_RUN (5 * UTC_MINUTE)
#define LONGEST_STEP_BACK_IN_RUN EVENT_GAP
#define LEAST_GAP_THAT_HIDES_A_DAY (23 * UTC_HOUR)

/* Room for a drifting beacon and for elements of last week; a wrong day is 1,000 km or more. */
#define SAME_PLACE_KM 50.0
#define AXES_OF_DOUBT 3.0
#define GREATEST_DOUBT_KM 300.0
#define LEAST_ELEVATION_DEG (-2.0)

enum {
    ROWS_LOOKED_BACK = 100,
    SIGHTINGS_LOOKED_BACK = 8,
};

static bool is_low(const struct burst_days *days, const struct burst *burst)
{
    return burst->norad && orbit_class_of(days->options->satellites, days->options->orbits,
                                          burst->norad) == ORBIT_LOW;
}

static bool has_satellite_lately(const struct burst_list *run, uint32_t norad)
{
    for (size_t back = 1; back <= run->count && back <= ROWS_LOOKED_BACK; back++)
        if (run->items[run->count - back].norad == norad)
            return true;
    return false;
}

/* A log may list a pass beacon by beacon, or station by station, and then steps back. */
static bool starts_run(const struct burst_days *days, const struct burst *burst)
{
    if (days->open_run.count == 0)
        return true;
    const struct burst *last = &days->open_run.items[days->open_run.count - 1];
    bool is_same_series = burst->norad == last->norad && strcmp(burst->source, last->source) == 0 &&
                          strcmp(burst->message.hex_id, last->message.hex_id) == 0;
    utc_t longest_back = is_same_series ? LONGEST_STEP_IN_RUN : LONGEST_STEP_BACK_IN_RUN;
    return burst->time > days->runs.items[days->runs.count - 1].last + LONGEST_STEP_IN_RUN ||
           burst->time < last->time - longest_back ||
           (is_low(days, burst) && !has_satellite_lately(&days->open_run, burst->norad));
}

/* Another day's orbit would give these no place either. */
static bool has_no_curve(const struct solution *solution)
{
    return solution->reason == REASON_TOO_FEW_BURSTS || solution->reason == REASON_NO_FREQUENCIES ||
           solution->reason == REASON_NO_FIT;
}

static void add_sighting(struct burst_days *days, const struct solution *solution,
                         struct ephemeris *sky)
{
    struct run_solution *sighting = LIST_APPEND(&days->sightings);
    struct ephemeris_state found;
    *sighting = (struct run_solution){.run = days->runs.count - 1, .location = solution->location};
    memcpy(sighting->hex_id, solution->hex_id, sizeof sighting->hex_id);
    days->runs.items[sighting->run].has_place |= solution->location.count > 0;
    sighting->is_placeless = has_no_curve(solution) &&
                             ephemeris_find(sky, solution->norad, solution->first_burst, &found);
    if (sighting->is_placeless)
        sighting->satellite_m = found.state.position_m;
}

static void solve_open_run(struct burst_days *days)
{
    static const struct orbit_library no_orbits;
    const struct read_options *read = days->options;
    struct ephemeris sky = {read->orbits ? read->orbits : &no_orbits,
                            .satellites = read->satellites};
    struct locate_options options = locate_default_options();
    struct solution_list solutions = {0};
    options.satellites = read->satellites;
    locate_all(days->open_run.items, days->open_run.count, sky.orbits, &options, &solutions);
    size_t placeless_bursts = 0;
    for (size_t i = 0; i < solutions.count; i++) {
        add_sighting(days, &solutions.items[i], &sky);
        if (has_no_curve(&solutions.items[i]))
            placeless_bursts += solutions.items[i].bursts;
    }
    LIST_END(&days->runs)[-1].is_stray = placeless_bursts == days->open_run.count;
    solution_list_free(&solutions);
    locate_options_free(&options);
    ephemeris_free(&sky);
    days->open_run.count = 0;
}

void burst_days_add(struct burst_days *days, const struct burst *burst, unsigned long line,
                    bool is_dated)
{
    if (starts_run(days, burst)) {
        bool is_first = days->runs.count == 0;
        if (!is_first)
            solve_open_run(days);
        *LIST_APPEND(&days->runs) =
            (struct burst_run){line, burst->time, burst->time, .is_sure = is_first};
    }
    struct burst_run *run = &days->runs.items[days->runs.count - 1];
    run->last = burst->time > run->last ? burst->time : run->last;
    run->is_relayed |= burst->path != BURST_PATH_DIRECT;
    run->is_sure |= is_dated;
    *LIST_APPEND(&days->open_run) = *burst;
}

static struct place place_of(const struct fix *fix)
{
    return (struct place){fix->lat_deg, fix->lon_deg, 0};
}

static bool admits(const struct run_solution *sighting, const struct fix *fix)
{
    if (sighting->is_placeless) {
        struct site site = earth_site(place_of(fix));
        return earth_elevation_deg(&site, sighting->satellite_m) > LEAST_ELEVATION_DEG;
    }
    for (int i = 0; i < sighting->location.count; i++) {
        const struct fix *own = location_candidate(&sighting->location, i);
        double doubt_km = AXES_OF_DOUBT * (own->ellipse.major_km + fix->ellipse.major_km);
        if (earth_distance_m(place_of(own), place_of(fix)) / 1000 <
            SAME_PLACE_KM + fmin(doubt_km, GREATEST_DOUBT_KM))
            return true;
    }
    return false;
}

static void compare(struct burst_days *days, const struct run_solution *earlier,
                    const struct run_solution *later)
{
    const struct run_solution *placed = earlier->location.count > 0 ? earlier : later;
    const struct run_solution *other = placed == earlier ? later : earlier;
    struct burst_run *before = &days->runs.items[earlier->run];
    struct burst_run *run = &days->runs.items[later->run];
    if (placed->location.count > 0)
        before->is_stray = run->is_stray = false;
    if (other->location.count == 0 && !other->is_placeless)
        return;
    for (int i = 0; i < placed->location.count; i++) {
        bool agrees = admits(other, location_candidate(&placed->location, i));
        run->is_compared = true;
        if (other->is_placeless)
            run->is_plausible |= agrees;
        else
            run->is_sure |= agrees && (before->is_sure || before->is_plausible);
    }
}

static int by_beacon_and_run(const void *a, const void *b)
{
    const struct run_solution *one = a, *other = b;
    int order = strcmp(one->hex_id, other->hex_id);
    return order ? order : (one->run > other->run) - (one->run < other->run);
}

static void compare_sightings(struct burst_days *days)
{
    struct run_solution *all = days->sightings.items;
    if (days->sightings.count > 0)
        qsort(all, days->sightings.count, sizeof *all, by_beacon_and_run);
    for (size_t i = 0; i < days->sightings.count; i++)
        for (size_t back = 1; back <= i && back <= SIGHTINGS_LOOKED_BACK; back++)
            if (all[i - back].run != all[i].run && strcmp(all[i - back].hex_id, all[i].hex_id) == 0)
                compare(days, &all[i - back], &all[i]);
}

/* A run that is sure of its day vouches for those just before it. NULL when all are sure. */
static const struct burst_run *find_open_run(struct burst_days *days, bool dates_each_day)
{
    const struct burst_run *open = NULL;
    for (size_t i = days->runs.count; i-- > 0;) {
        struct burst_run *run = &days->runs.items[i];
        run->is_sure |= i + 1 < days->runs.count && run[1].is_sure &&
                        run[1].first - run->last < LEAST_GAP_THAT_HIDES_A_DAY;
        bool is_settled = run->is_sure || run->is_stray || (run->is_plausible && !run->has_place);
        if (run->is_relayed && !is_settled && (run->is_compared || !dates_each_day))
            open = run;
    }
    return open;
}

static bool refuse_run(const struct burst_run *run, struct error *error)
{
    if (run->is_compared && !run->is_plausible)
        return error_set(error,
                         "line %lu: the times have no date, and on %.10s the orbits put this "
                         "beacon far from its earlier place, so these rows may be of a later day; "
                         "give the rows their dates",
                         run->line, utc_format(run->first, 0).text);
    return error_set(
        error,
        "line %lu: the times have no date, and only orbits that put a beacon where it "
        "was before could show that these rows are on %.10s; give the orbits first, or "
        "give the rows their dates",
        run->line, utc_format(run->first, 0).text);
}

bool burst_days_finish(struct burst_days *days, bool dates_each_day, struct error *error)
{
    if (days->runs.count > 1)
        solve_open_run(days);
    compare_sightings(days);
    const struct burst_run *open = find_open_run(days, dates_each_day);
    bool sure = !open || refuse_run(open, error);
    free(days->open_run.items);
    free(days->runs.items);
    free(days->sightings.items);
    return sure;
}
