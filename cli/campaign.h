#pragma once

/* What the commands that judge and plan a qualitative test share. */

#include "approval/qualitative/campaign.h"
#include "cli/inputs.h"

/* clang-format off */
#define MIN_PASSES_OPTION(campaign)                                                                \
    {"min-passes", "N", option_count, &(campaign)->min_passes,                                     \
     "qualifying passes that a test needs (default 5)"}
/* clang-format on */

/* Once the orbits are loaded. False, having said why, for an unknown name or an orbit that
 * does not suit the method. */
bool campaign_name_satellites(struct campaign *campaign, const struct inputs *inputs,
                              const struct string_list *names);

/* Likewise, for waivers written as SATELLITE,TCA,REASON. It cuts them up. */
bool campaign_add_waivers(struct campaign *campaign, const struct inputs *inputs,
                          const struct string_list *waivers);

bool campaign_heard_directly(const struct campaign *campaign, const struct burst_list *bursts);
