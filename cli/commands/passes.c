#include <stdlib.h>

#include "cli/orbits.h"
#include "station/forms/doppler.h"

#define LONGEST_SPAN (366 * UTC_DAY)

extern const struct command command_passes;

struct passes_request {
    struct inputs inputs;
    struct place place;
    utc_t from, to;
    struct string_list satellites;
    bool json;
};

static void print_table(const struct pass_list *passes, const struct satellite_list *satellites)
{
    printf("%-9s %6s  %-20s  %-8s  %-8s  %6s  %9s  %s\n", "Satellite", "Orbit", "TCA", "Rise",
           "Set", "CTA", "Elevation", "Qualifies");
    const size_t time_of_day = sizeof "2026-11-27T" - 1;
    for (const struct pass *pass = passes->items; pass < passes->items + passes->count; pass++)
        printf("%-9s %6ld  %s  %.8s  %.8s  %6.2f  %9.1f  %s\n",
               satellite_name(satellites, pass->norad).text, pass->orbit,
               utc_format(pass->tca, 0).text, utc_format(pass->rise, 0).text + time_of_day,
               utc_format(pass->set, 0).text + time_of_day, pass->cta_deg, pass->max_elevation_deg,
               pass_qualifies(pass->cta_deg) ? "yes" : "no");
}

/* A satellite that cannot be propagated does not keep the others from being listed. */
static enum exit_status predict(const struct passes_request *request,
                                const struct satellite_choice *choice, struct pass_list *passes)
{
    size_t failures = 0, kept = 0;
    for (size_t i = 0; i < choice->count; i++) {
        struct error error;
        if (!pass_predict(&request->inputs.orbits, choice->items[i], request->place, request->from,
                          request->to, passes, &error)) {
            command_say("%s", error.text);
            failures++;
        }
    }
    for (size_t i = 0; i < passes->count; i++)
        if (orbits_in_service(&request->inputs, choice, passes->items[i].norad,
                              passes->items[i].tca))
            passes->items[kept++] = passes->items[i];
    passes->count = kept;
    if (failures == 0)
        return EXIT_DONE;
    return failures == choice->count ? EXIT_UNUSABLE : EXIT_NEGATIVE;
}

static enum exit_status list_passes(struct passes_request *request)
{
    if (request->inputs.orbit_paths.count == 0 || isnan(request->place.lat_deg))
        return command_fail("passes needs --orbits and --at (see 'lut406 passes --help')");
    if (request->from == UTC_UNKNOWN)
        request->from = utc_now();
    if (request->to == UTC_UNKNOWN)
        request->to = request->from + UTC_DAY;
    if (request->to < request->from)
        return command_fail("--to is before --from");
    if (request->to - request->from > LONGEST_SPAN)
        return command_fail("--from and --to are more than a year apart");

    struct satellite_choice choice = {0};
    struct pass_list passes = {0};
    enum exit_status status = EXIT_UNUSABLE;
    if (inputs_load_orbits(&request->inputs) &&
        orbits_choose(&request->inputs, &request->satellites, request->from, request->to, &choice))
        status = predict(request, &choice, &passes);
    if (status == EXIT_DONE && request->inputs.refused_rows > 0)
        status = EXIT_NEGATIVE;
    if (request->json)
        for (size_t i = 0; i < passes.count; i++)
            form_print(stdout, form_pass(&passes.items[i], &request->inputs.satellites));
    else if (passes.count > 0)
        print_table(&passes, &request->inputs.satellites);
    else if (status != EXIT_UNUSABLE)
        command_say("no pass has its TCA in that span");
    free(passes.items);
    free(choice.items);
    return status;
}

static enum exit_status run(int argc, char **argv)
{
    struct passes_request request = {.place.lat_deg = NAN, .from = UTC_UNKNOWN, .to = UTC_UNKNOWN};
    inputs_init(&request.inputs);
    const struct option options[] = {
        ORBIT_OPTIONS(&request.inputs),
        {"at", "LAT,LON[,HEIGHT]", option_place, &request.place, "the place"},
        {"from", "TIME", option_time, &request.from, "the earliest TCA (default: now)"},
        {"to", "TIME", option_time, &request.to, "the latest (default: a day later)"},
        {"satellite", "NAME", option_strings, &request.satellites,
         "may be repeated (default: those in service)"},
        {"json", NULL, option_flag, &request.json, "print JSON Lines"},
        {0},
    };
    enum exit_status status;
    if (options_parse(&command_passes, options, argc, argv, NULL, &status))
        status = list_passes(&request);
    string_list_free(&request.satellites);
    inputs_close(&request.inputs);
    return status;
}

const struct command command_passes = {
    .name = "passes",
    .summary = "predict the satellites' passes over a place",
    .synopsis = "--orbits FILE --at LAT,LON[,HEIGHT] [--from TIME] [--to TIME] [OPTION]...",
    .details = "A pass qualifies for the satellite qualitative test when its cross-track angle\n"
               "(CTA) is from 1 to 21 degrees. Times are UTC.\n\n"
               "  lut406 passes --orbits examples/orbits-2026-11.tle --at 43.56,1.48 --from "
               "2026-11-27",
    .run = run,
};
