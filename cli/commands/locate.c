#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cli/orbits.h"
#include "doppler/leo/events.h"
#include "doppler/orbits/orbit.h"
#include "station/forms/doppler.h"

extern const struct command command_locate;

struct locate_request {
    struct inputs inputs;
    struct locate_options options;
    const char *satellite;
    struct operands files;
    struct event_sorter sorter;
    bool points;
    bool json;
};

static void print_fix(const char *side, const struct fix *fix)
{
    printf("  %s %10.5f %10.5f  %5.1f %%  ellipse %.2f x %.2f km, heading %.0f\n", side,
           fix->lat_deg, fix->lon_deg, 100 * fix->probability, fix->ellipse.major_km,
           fix->ellipse.minor_km, fix->ellipse.heading_deg);
}

static void print_points(const struct solution *solution, bool all)
{
    /* A dense curve can have hundreds of wild points. */
    const size_t most_dropped = 10;
    if (!all && solution->point_count - solution->bursts_used > most_dropped) {
        printf("  dropped %zu points (--points lists them)\n",
               solution->point_count - solution->bursts_used);
        return;
    }
    for (size_t i = 0; i < solution->point_count; i++) {
        const struct solution_point *point = &solution->points[i];
        if (all || !point->used)
            printf("  %-7s %s  %.3f Hz, residual %+.2f Hz\n", point->used ? "used" : "dropped",
                   utc_format(point->time, 3).text, point->frequency_hz, point->residual_hz);
    }
}

static void print_clocks(const struct clocks *clocks)
{
    for (size_t i = 0; clocks && i < clocks->count; i++)
        if (fabs(clocks->sources[i].offset_s) > CLOCKS_AGREE_WITHIN_S)
            printf("  clock of '%s' taken as %+.2f s off (%s)\n", clocks->sources[i].source,
                   clocks->sources[i].offset_s, CLOCK_BASIS_NAMES[clocks->basis]);
}

static void print_solution(const struct solution *solution, const struct locate_request *request)
{
    printf("%s  %s  ", *solution->hex_id ? solution->hex_id : "Curve",
           satellite_name(&request->inputs.satellites, solution->norad).text);
    if (solution->quality == QUALITY_NONE) {
        printf("%u burst%s from %s  no position: %s\n", solution->bursts,
               solution->bursts == 1 ? "" : "s", utc_format(solution->first_burst, 0).text,
               solution_reason_text(solution->reason));
        return;
    }
    printf("TCA %s  CTA %.2f  %s%s%s%s\n", utc_format(solution->tca, 0).text, solution->cta_deg,
           solution_quality_name(solution->quality), solution->reason ? ": " : "",
           solution_reason_text(solution->reason), solution->calibrated ? ", calibrated" : "");
    print_fix("A", &solution->location.a);
    print_fix("B", &solution->location.b);
    printf("  %u of %u bursts, carrier %.1f Hz, drift %+.2f Hz/min%s, residual %.2f Hz\n",
           solution->bursts_used, solution->bursts, solution->carrier_hz,
           solution->drift_hz_per_min, solution->warming_up ? " (warming up)" : "",
           solution->residual_hz);
    print_clocks(solution->clocks);
    print_points(solution, request->points);
}

static void print_json(const struct solution *solution, const struct locate_request *request)
{
    json_t *form = form_solution(solution, &request->inputs.satellites);
    if (request->points)
        form_set(form, "points", form_solution_points(solution));
    form_print(stdout, form);
}

/* What is said once of each satellite. */
struct orbit_note {
    uint32_t norad;
    utc_t greatest_age;
    size_t unsolved;
    bool fell_back;
};

/* Says why the nearest set was not used, if it was not. */
static bool warn_if_unusable(const struct element_set *nearest, const struct solution *solution)
{
    struct orbit orbit;
    struct error error;
    const struct orbit_library alone = {(struct element_set[]){*nearest}, 1, 1};
    bool passed_over =
        solution->reason == REASON_ELEMENTS_UNUSABLE ||
        (solution->quality != QUALITY_NONE && solution->elements_epoch != nearest->epoch);
    if (!passed_over ||
        orbit_choose(&orbit, &alone, nearest->norad, solution->last_burst, 0, &error))
        return false;
    command_say("warning: %s; %s", error.text,
                solution->quality == QUALITY_NONE ? "no other set stands in"
                                                  : "the next set is used");
    return true;
}

static void warn_of_orbits(const struct solution_list *solutions, const struct inputs *inputs)
{
    struct {
        struct orbit_note *items;
        size_t count, capacity;
    } notes = {0};
    for (size_t i = 0; i < solutions->count; i++) {
        const struct solution *solution = &solutions->items[i];
        size_t n = 0;
        while (n < notes.count && notes.items[n].norad != solution->norad)
            n++;
        if (n == notes.count)
            *LIST_APPEND(&notes) = (struct orbit_note){.norad = solution->norad};
        const struct element_set *set =
            orbit_library_nearest(&inputs->orbits, solution->norad, solution->first_burst);
        if (set && llabs(solution->first_burst - set->epoch) > notes.items[n].greatest_age)
            notes.items[n].greatest_age = llabs(solution->first_burst - set->epoch);
        notes.items[n].fell_back =
            notes.items[n].fell_back || (set && warn_if_unusable(set, solution));
        notes.items[n].unsolved += solution->reason == REASON_NO_ORBIT;
    }
    for (size_t n = 0; n < notes.count; n++) {
        const struct orbit_note *note = &notes.items[n];
        orbits_warn_if_stale(inputs, note->norad, note->greatest_age);
        if (note->unsolved > 0)
            command_say("warning: --orbits has no usable elements of %s; events unsolved: %zu",
                        satellite_name(&inputs->satellites, note->norad).text, note->unsolved);
    }
    free(notes.items);
}

static void warn_of_references(const struct solution_list *solutions,
                               const struct reference_list *references)
{
    for (size_t r = 0; r < references->count; r++) {
        const char *hex_id = references->items[r].hex_id;
        size_t heard = 0, rejected = 0;
        for (size_t i = 0; i < solutions->count; i++) {
            heard += strcmp(solutions->items[i].hex_id, hex_id) == 0;
            rejected += strcmp(solutions->items[i].rejected_reference, hex_id) == 0;
        }
        if (heard == 0)
            command_say("warning: no satellite heard reference beacon %s", hex_id);
        if (rejected > 0)
            command_say("warning: reference beacon %s disagrees grossly with its surveyed place "
                        "or with the records' clock, and was not used; solutions affected: %zu",
                        hex_id, rejected);
    }
}

static bool sort_burst(void *sorter, const struct burst *burst, struct error *error)
{
    (void)error;
    event_sorter_add(sorter, burst);
    return true;
}

static bool load(struct locate_request *request)
{
    struct inputs *inputs = &request->inputs;
    inputs->sink = (struct record_sink){.take_burst = sort_burst, .context = &request->sorter};
    if (!inputs_load_orbits(inputs))
        return false;
    inputs->read.accept_curve = request->satellite != NULL;
    if (request->satellite &&
        !inputs_find_satellite(inputs, request->satellite, &inputs->read.norad))
        return false;
    for (size_t i = 0; i < request->files.count; i++)
        if (!inputs_load_records(inputs, request->files.items[i], NULL, NULL))
            return false;
    return true;
}

static enum exit_status locate(struct locate_request *request)
{
    if (request->inputs.orbit_paths.count == 0 || request->files.count == 0)
        return command_fail("locate needs --orbits and a FILE (see 'lut406 locate --help')");
    struct error error;
    if (!locate_options_check(&request->options, &error))
        return command_fail("%s", error.text);
    if (!load(request))
        return EXIT_UNUSABLE;

    struct solution_list solutions = {0};
    locate_sorted(&request->sorter, &request->inputs.orbits, &request->options, &solutions);
    for (size_t i = 0; i < solutions.count; i++)
        (request->json ? print_json : print_solution)(&solutions.items[i], request);
    if (solutions.count == 0)
        command_say("no beacon event: self-tests and bursts that name no satellite form none");
    warn_of_orbits(&solutions, &request->inputs);
    warn_of_references(&solutions, &request->options.references);
    solution_list_free(&solutions);
    return request->inputs.refused_rows > 0 ? EXIT_NEGATIVE : EXIT_DONE;
}

static enum exit_status run(int argc, char **argv)
{
    struct locate_request request = {.options = locate_default_options()};
    inputs_init(&request.inputs);
    const struct option options[] = {
        ORBIT_OPTIONS(&request.inputs),
        LOCATE_OPTIONS(&request.options),
        {"satellite", "NAME", option_string, &request.satellite,
         "for rows that name none, and for a bare curve"},
        READ_OPTIONS(&request.inputs),
        {"points", NULL, option_flag, &request.points, "list every point with its residual"},
        {"json", NULL, option_flag, &request.json, "print JSON Lines"},
        {0},
    };
    enum exit_status status;
    if (options_parse(&command_locate, options, argc, argv, &request.files, &status))
        status = locate(&request);
    event_sorter_free(&request.sorter);
    free(request.options.references.items);
    inputs_close(&request.inputs);
    return status;
}

const struct command command_locate = {
    .name = "locate",
    .summary = "find beacons' positions from the Doppler shift of their bursts",
    .synopsis = "--orbits FILE [OPTION]... FILE...",
    .details = "Prints a solution for each beacon and pass. A is the likelier of the two mirror\n"
               "positions, and an ellipse holds the truth half of the time. With --satellite, a\n"
               "table of just times and frequencies, in any band, is one transmitter's curve.\n\n"
               "  lut406 locate --orbits examples/orbits-2026-11.tle bursts.jsonl",
    .run = run,
};
