#include "cli/orbits.h"

#include <stdlib.h>

#include "base/memory.h"

static void add_once(struct satellite_choice *choice, uint32_t norad)
{
    for (size_t i = 0; i < choice->count; i++)
        if (choice->items[i] == norad)
            return;
    *LIST_APPEND(choice) = norad;
}

static bool choose_named(const struct inputs *inputs, const struct string_list *names,
                         struct satellite_choice *choice)
{
    for (size_t i = 0; i < names->count; i++) {
        uint32_t norad;
        if (!inputs_find_satellite(inputs, names->items[i], &norad))
            return false;
        if (!orbit_library_nearest(&inputs->orbits, norad, 0)) {
            command_say("--orbits has no elements of %s (NORAD %u)", names->items[i], norad);
            return false;
        }
        add_once(choice, norad);
    }
    return true;
}

static void choose_listed(const struct inputs *inputs, utc_t from, utc_t to, bool higher,
                          struct satellite_choice *choice)
{
    struct text left_out = {0};
    for (size_t i = 0; i < inputs->satellites.count; i++) {
        const struct satellite *satellite = &inputs->satellites.items[i];
        if ((satellite_class(satellite) != ORBIT_LOW) != higher ||
            !orbit_library_nearest(&inputs->orbits, satellite->norad, from))
            continue;
        if (satellite_in_service(satellite, from) || satellite_in_service(satellite, to))
            add_once(choice, satellite->norad);
        else
            text_printf(&left_out, "%s%s", left_out.length ? ", " : "",
                        satellite_name(&inputs->satellites, satellite->norad).text);
    }
    choice->only_in_service = choice->count > 0;
    if (choice->count > 0 && left_out.length > 0)
        command_say("left out, as not in service then: %s (--satellite takes any)", left_out.data);
    text_free(&left_out);
}

static void choose_all(const struct orbit_library *orbits, struct satellite_choice *choice)
{
    command_say("--orbits has no Cospas-Sarsat satellite in service then; using all that it has");
    for (size_t i = 0; i < orbits->count; i++)
        if (i == 0 || orbits->items[i].norad != orbits->items[i - 1].norad)
            *LIST_APPEND(choice) = orbits->items[i].norad;
}

static utc_t age_at(const struct orbit_library *orbits, uint32_t norad, utc_t time)
{
    return llabs(time - orbit_library_nearest(orbits, norad, time)->epoch);
}

/* Elements are oldest at an end of the span, or halfway between two sets. */
static utc_t greatest_age(const struct orbit_library *orbits, uint32_t norad, utc_t from, utc_t to)
{
    utc_t first = age_at(orbits, norad, from), last = age_at(orbits, norad, to);
    utc_t greatest = first > last ? first : last;
    const struct element_set *set = orbit_library_nearest(orbits, norad, from);
    for (; set < orbit_library_nearest(orbits, norad, to); set++) {
        utc_t half_gap = (set[1].epoch - set[0].epoch) / 2;
        greatest = half_gap > greatest ? half_gap : greatest;
    }
    return greatest;
}

bool orbits_choose(const struct inputs *inputs, const struct string_list *names, utc_t from,
                   utc_t to, struct satellite_choice *choice)
{
    if (!choose_named(inputs, names, choice))
        return false;
    if (choice->count == 0)
        choose_listed(inputs, from, to, choice->higher, choice);
    if (choice->count == 0 && !choice->higher) {
        choose_listed(inputs, from, to, true, choice);
        choice->higher = choice->count > 0;
    }
    if (choice->count == 0)
        choose_all(&inputs->orbits, choice);
    for (size_t i = 0; i < choice->count; i++)
        orbits_warn_if_stale(inputs, choice->items[i],
                             greatest_age(&inputs->orbits, choice->items[i], from, to));
    return true;
}

bool orbits_in_service(const struct inputs *inputs, const struct satellite_choice *choice,
                       uint32_t norad, utc_t time)
{
    return !choice->only_in_service ||
           satellite_in_service(satellite_find(&inputs->satellites, norad), time);
}

void orbits_warn_if_stale(const struct inputs *inputs, uint32_t norad, utc_t age)
{
    if (age > ELEMENTS_STALE_AFTER)
        command_say("warning: the elements of %s are stale: up to %.0f days from their epoch",
                    satellite_name(&inputs->satellites, norad).text, (double)age / (double)UTC_DAY);
}
