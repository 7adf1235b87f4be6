#include "doppler/orbits/ephemeris.h"

#include <stdlib.h>

#include "base/memory.h"

/* A period of 225 minutes, where SGP4 too sees deep space, and one of 20 hours. */
#define SLOWEST_LOW_REV_PER_DAY 6.4
#define SLOWEST_MEDIUM_REV_PER_DAY 1.2

struct started_orbit {
    uint32_t norad;
    const struct element_set *set;
    struct orbit orbit;
};

static struct started_orbit *slot_of(struct ephemeris *ephemeris, uint32_t norad)
{
    for (size_t i = 0; i < ephemeris->count; i++)
        if (ephemeris->items[i].norad == norad)
            return &ephemeris->items[i];
    struct started_orbit *slot = LIST_APPEND(ephemeris);
    *slot = (struct started_orbit){.norad = norad};
    return slot;
}

static bool find_precise(const struct ephemeris *ephemeris, uint32_t norad, utc_t time,
                         struct state *state)
{
    if (ephemeris->orbits->precise.count == 0 || !ephemeris->satellites)
        return false;
    return precise_state(&ephemeris->orbits->precise,
                         satellite_cs_number(ephemeris->satellites, norad), time, state);
}

bool ephemeris_find(struct ephemeris *ephemeris, uint32_t norad, utc_t time,
                    struct ephemeris_state *found)
{
    found->elements_epoch = UTC_UNKNOWN;
    if (find_precise(ephemeris, norad, time, &found->state))
        return true;
    const struct element_set *nearest = orbit_library_nearest(ephemeris->orbits, norad, time);
    if (!nearest || llabs(time - nearest->epoch) > 365 * UTC_DAY)
        return false;
    struct started_orbit *slot = slot_of(ephemeris, norad);
    if (slot->set != nearest || !orbit_state(&slot->orbit, time, &found->state)) {
        struct error unused;
        slot->set = orbit_choose(&slot->orbit, ephemeris->orbits, norad, time, ephemeris->ut1_utc_s,
                                 &unused);
        if (!slot->set || !orbit_state(&slot->orbit, time, &found->state))
            return false;
    }
    found->elements_epoch = slot->orbit.epoch;
    return true;
}

void ephemeris_free(struct ephemeris *ephemeris)
{
    free(ephemeris->items);
}

enum orbit_class orbit_class_of(const struct satellite_list *satellites,
                                const struct orbit_library *orbits, uint32_t norad)
{
    unsigned cs_number = satellite_cs_number(satellites, norad);
    if (cs_number)
        return satellite_class(&(struct satellite){.relay = satellite_relay_of(cs_number)});
    const struct element_set *set = orbits ? orbit_library_nearest(orbits, norad, 0) : NULL;
    if (!set || set->mean_motion_rev_per_day > SLOWEST_LOW_REV_PER_DAY)
        return ORBIT_LOW;
    return set->mean_motion_rev_per_day > SLOWEST_MEDIUM_REV_PER_DAY ? ORBIT_MEDIUM
                                                                     : ORBIT_GEOSTATIONARY;
}
