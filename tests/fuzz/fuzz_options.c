/* Any lines as the arguments of a command. They are parsed, and nothing is run or opened. */

#include "base/memory.h"
#include "cli/simulate_options.h"
#include "lab/bench_input.h"
#include "lab/campaign_input.h"
#include "lab/worksheet_input.h"
#include "tests/fuzz/fuzz.h"

enum {
    MAX_ARGUMENTS = 32
};

static const struct command COMMAND = {.name = "a", .summary = "", .synopsis = ""};

static bool parse(const struct option *options, char *lines)
{
    char *arguments[MAX_ARGUMENTS + 1] = {0};
    int count = 0;
    while (lines && count < MAX_ARGUMENTS)
        arguments[count++] = strsep(&lines, "\n");
    struct operands operands;
    enum exit_status status;
    return options_parse(&COMMAND, options, count, arguments, &operands, &status);
}

static void try_measure(char *lines)
{
    struct bench_input input;
    bench_input_init(&input, (struct listener){0});
    parse(input.options, lines);
    bench_input_close(&input);
}

static void try_worksheet(char *lines)
{
    struct worksheet_input input;
    struct error error = {""};
    worksheet_input_init(&input, (struct listener){0});
    if (parse(input.options, lines))
        PROMISE(worksheet_input_check(&input, &WORKSHEET_ANTENNA, &error) || error.text[0]);
}

static void try_qualtest(char *lines)
{
    struct campaign_input input;
    struct error error = {""};
    campaign_input_init(&input, (struct listener){0});
    if (parse((const struct option[]){CAMPAIGN_OPTIONS(&input), {0}}, lines)) {
        string_list_free(&input.inputs.orbit_paths);
        PROMISE((campaign_input_check(&input, UTC_UNKNOWN, &error) &&
                 campaign_input_load_orbits(&input, &error)) ||
                error.text[0]);
    }
    campaign_input_close(&input);
}

static void try_simulate(char *lines)
{
    struct simulate_request request = {0};
    struct error error = {""};
    inputs_init(&request.inputs, (struct listener){0});
    scenario_init(&request.scenario, &request.inputs.orbits, &request.inputs.satellites);
    iq_output_init(&request.iq);
    const struct option options[] = {SCENARIO_OPTIONS(&request),
                                     IQ_OUTPUT_OPTIONS(&request.iq),
                                     HOMER_OPTIONS(&request.iq),
                                     {0}};
    if (parse(options, lines))
        PROMISE(simulate_options_check(&request, &error) || error.text[0]);
    scenario_close(&request.scenario);
    string_list_free(&request.satellite_names);
    inputs_close(&request.inputs);
}

/* The first letter picks the command. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *lines = fuzz_string(data, size);
    if (lines[0] == 'm')
        try_measure(lines);
    else if (lines[0] == 'w')
        try_worksheet(lines);
    else if (lines[0] == 'q')
        try_qualtest(lines);
    else
        try_simulate(lines);
    free(lines);
    return 0;
}
