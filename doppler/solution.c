#include "doppler/solution.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name, *text;
} REASONS[REASON_COUNT] = {
    [REASON_NONE] = {"", ""},
    [REASON_NO_FREQUENCIES] = {"no_frequencies", "the bursts have no frequencies"},
    [REASON_TOO_FEW_BURSTS] = {"too_few_bursts", "fewer than three bursts with a frequency"},
    [REASON_NO_ORBIT] = {"no_orbit", "no usable elements of this satellite"},
    [REASON_INVERTED_SPECTRUM] = {"inverted_spectrum", "inverted spectrum: the frequency rises"},
    [REASON_NO_FIT] = {"no_fit", "no place in view of the satellite fits the frequencies"},
    [REASON_THREE_BURSTS] = {"three_bursts", "only three bursts"},
    [REASON_ONE_SIDED] = {"one_sided", "bursts on one side of TCA"},
    [REASON_UNCHECKED] = {"unchecked", "so few bursts that one may be wild"},
    [REASON_NEAR_GROUND_TRACK] = {"near_ground_track", "near the ground track"},
    [REASON_FAR_FROM_GROUND_TRACK] = {"far_from_ground_track", "far from the ground track"},
    [REASON_ONE_SATELLITE] = {"one_satellite", "no burst came through two satellites"},
    [REASON_TWO_SATELLITES] = {"two_satellites", "only two satellites"},
    [REASON_SECOND_PLACE] = {"second_place", "a second place fits"},
    [REASON_POOR_GEOMETRY] = {"poor_geometry",
                              "the satellites lie too close together, or their orbits are poor"},
    [REASON_MOVING_OR_WILD] = {"moving_or_wild",
                               "the beacon moves, or one of three copies is wild"},
    [REASON_STATION_ASTRAY] = {"station_astray", "the station's place or clock seems wrong"},
    [REASON_ELEMENTS_UNUSABLE] =
        {"elements_unusable", "the elements of this satellite cannot be propagated to that time"},
    [REASON_CLOCKS_DISAGREE] = {"clocks_disagree",
                                "the sources' clocks disagree, and each is solved apart"},
    [REASON_TWO_PLACES] =
        {"two_places",
         "its bursts come from two places: two beacons share the ID, or it was moved"},
    [REASON_TIME_IN_DOUBT] = {"time_in_doubt", "the receiver could not know the bursts' times"},
    [REASON_DATED_AHEAD] = {"dated_ahead", "the source's clock is ahead of the station's"},
    [REASON_CLOCK_OFF] = {"clock_off", "other passes show that its only source's clock is off"},
};

const char *const SOLUTION_METHOD_NAMES[] = {"doppler", "doa", NULL};

struct solution solution_unknown(void)
{
    return (struct solution){
        .first_burst = UTC_UNKNOWN,
        .last_burst = UTC_UNKNOWN,
        .tca = UTC_UNKNOWN,
        .cta_deg = NAN,
        .carrier_hz = NAN,
        .drift_hz_per_min = NAN,
        .residual_hz = NAN,
        .elements_epoch = UTC_UNKNOWN,
        .location = location_of(fix_unknown(), fix_unknown()),
    };
}

void solution_free(struct solution *solution)
{
    free(solution->points);
    free(solution->clocks);
    free(solution->doa);
}

void solution_list_free(struct solution_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        solution_free(&list->items[i]);
    free(list->items);
    *list = (struct solution_list){0};
}

const char *solution_quality_name(enum solution_quality quality)
{
    static const char *const names[] = {
        [QUALITY_NONE] = "none",
        [QUALITY_MARGINAL] = "marginal",
        [QUALITY_NOMINAL] = "nominal",
    };
    return names[quality];
}

const char *solution_reason_name(enum solution_reason reason)
{
    return REASONS[reason].name;
}

const char *solution_reason_text(enum solution_reason reason)
{
    return REASONS[reason].text;
}

utc_t solution_time(const struct solution *solution)
{
    return solution->tca != UTC_UNKNOWN ? solution->tca : solution->first_burst;
}

bool solution_method_parse(const char *name, enum solution_method *method, struct error *error)
{
    for (*method = 0; SOLUTION_METHOD_NAMES[*method]; ++*method)
        if (strcmp(name, SOLUTION_METHOD_NAMES[*method]) == 0)
            return true;
    return error_set(error, "expected doppler or doa");
}
