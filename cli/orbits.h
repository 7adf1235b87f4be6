#pragma once

/* Which satellites a command works with, and what it says about their elements. */

#include "cli/inputs.h"

/* Release `items` with free(). */
struct satellite_choice {
    uint32_t *items;
    size_t count;
    size_t capacity;
    bool higher; /* not low orbits: set it to prefer them, or find it set for want of others */
    bool only_in_service; /* they were taken from the list, not named */
};

/* The satellites named. With no names, the listed ones that have elements and are in service at
 * some time of the span, in low orbits or else in higher ones; or, if there is none, all that have
 * elements. Warns of stale elements. False, having said why, for a name that is unknown or has no
 * elements. */
bool orbits_choose(const struct inputs *inputs, const struct string_list *names, utc_t from,
                   utc_t to, struct satellite_choice *choice);

/* Whether a chosen satellite still counts at this time. */
bool orbits_in_service(const struct inputs *inputs, const struct satellite_choice *choice,
                       uint32_t norad, utc_t time);

/* Warns when elements are used this far from their epoch. */
void orbits_warn_if_stale(const struct inputs *inputs, uint32_t norad, utc_t age);
