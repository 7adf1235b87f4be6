#pragma once

/* From copies to positions by differences of arrival (DOA). */

#include "doppler/meo/copies.h"
#include "doppler/options.h"
#include "doppler/solution.h"

/* Says by its first copy whether a window is to be solved. */
struct window_choice {
    bool (*wants)(const struct copy *first, const void *context);
    const void *context;
};

/* Appends a solution for each window of each beacon, or for each burst of a window in which the
 * beacon keeps no steady course. A solution depends only on its own window and on the references'
 * bursts around it. Spoils the order of the copies. */
void windows_locate(struct copy_list *copies, const struct orbit_library *orbits,
                    const struct locate_options *options, struct solution_list *solutions);

/* The same for some of the windows. */
void windows_locate_some(struct copy_list *copies, const struct orbit_library *orbits,
                         const struct locate_options *options, struct window_choice choice,
                         struct solution_list *solutions);
