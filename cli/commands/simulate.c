#include <math.h>

#include "cli/iq_output.h"

extern const struct command command_simulate;

static enum exit_status simulate(struct scenario *scenario, struct iq_output *iq)
{
    bool has_station = !isnan(iq->downlink.station.lat_deg);
    if (has_station && !iq->path)
        return command_fail("--station is for the IQ of a downlink: give --iq FILE");
    scenario->direct = !has_station && iq->path && scenario->inputs.orbit_paths.count == 0 &&
                       scenario->satellite_names.count == 0;
    if (!scenario_prepare(scenario) || (iq->path && !iq_output_write(iq, scenario)))
        return EXIT_UNUSABLE;
    if (!iq->path && scenario_print_records(scenario) == 0)
        command_say("no satellite heard a burst in that span");
    return scenario->inputs.refused_rows > 0 ? EXIT_NEGATIVE : EXIT_DONE;
}

static enum exit_status run(int argc, char **argv)
{
    struct scenario scenario;
    struct iq_output iq;
    bool json = false;
    iq_output_init(&iq);
    scenario_init(&scenario);
    const struct option options[] = {
        SCENARIO_OPTIONS(&scenario),
        IQ_OUTPUT_OPTIONS(&iq),
        {"json", NULL, option_flag, &json, "changes nothing: records are JSON Lines"},
        {0},
    };
    enum exit_status status;
    if (options_parse(&command_simulate, options, argc, argv, NULL, &status))
        status = simulate(&scenario, &iq);
    scenario_close(&scenario);
    return status;
}

const struct command command_simulate = {
    .name = "simulate",
    .summary = "make the burst records or the IQ that satellites would give of a beacon",
    .synopsis = "--orbits FILE --at LAT,LON[,HEIGHT] [--from TIME] [--to TIME] [OPTION]...",
    .details =
        "  lut406 simulate --orbits examples/orbits-2026-11.tle --at 43.56,1.48 > bursts.jsonl\n"
        "  lut406 simulate --orbits examples/galileo-2023-08.tle --at 43.56,1.48 \\\n"
        "      --from 2023-08-17T09:30Z --to 2023-08-17T09:40Z --station 47.2,8.5 --iq galileo\n"
        "  lut406 simulate --iq beacon --cn0 40    # with no orbits: heard directly, for 5 minutes",
    .run = run,
};
