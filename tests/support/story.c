#include "tests/support/story.h"

#include <math.h>

#include "doppler/orbits/earth.h"

struct position story_place(double east_km)
{
    struct place place = earth_travel((struct place){0, 179.99, 0}, 90, east_km * 1000);
    return (struct position){.known = true, .lat_deg = place.lat_deg, .lon_deg = place.lon_deg};
}

utc_t story_time(double minutes)
{
    return utc_add_seconds(14426 * UTC_DAY, minutes * 60); /* 2009-07-01 */
}

static struct fix fix_at(double east_km, double probability, double major_km)
{
    struct position place = story_place(east_km);
    return (struct fix){place.lat_deg, place.lon_deg, probability, {major_km, major_km / 2, 0}};
}

static struct doppler doppler_of_step(const struct step *step)
{
    bool whole = step->kind == STEP_PASS;
    return (struct doppler){
        .known = true,
        .norad = step->norad,
        .first_burst = story_time(step->minutes - (whole ? 10 : 3)),
        .last_burst = story_time(step->minutes),
        .tca = story_time(step->minutes + (step->kind == STEP_EARLY ? 2 : -1)),
        .bursts_used = whole                      ? 12
                       : step->kind == STEP_EARLY ? 5
                                                  : 3,
        .brackets_tca = step->kind != STEP_EARLY,
        .nominal = whole,
        .location = location_of(fix_at(step->east_km, whole ? 0.95 : 0.55, step->major_km),
                                fix_at(step->mirror_km, whole ? 0.05 : 0.45, step->major_km)),
    };
}

struct detection step_detection(const struct step *step, bool elt_dt, struct burst *burst)
{
    struct position place = story_place(step->east_km);
    *burst = burst_unknown();
    burst->time = story_time(step->minutes);
    burst_set_satellite(burst, step->norad);
    burst->message = (struct message){
        .valid = true,
        .country_code = 227,
        .complete = step->kind != STEP_COARSE,
        .elt_dt = elt_dt,
        .cancellation = step->kind == STEP_CANCEL,
        .has_position = step->kind == STEP_ENCODED || step->kind == STEP_COARSE,
        .lat_deg = place.lat_deg,
        .lon_deg = place.lon_deg,
        .resolution_s = step->kind == STEP_COARSE ? 900 : 4,
    };
    struct detection detection = {.burst = burst, .carrier_hz = NAN};
    if (step->kind >= STEP_PASS)
        detection.doppler = doppler_of_step(step);
    return detection;
}
