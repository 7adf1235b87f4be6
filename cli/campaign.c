#include "cli/campaign.h"

bool campaign_name_satellites(struct campaign *campaign, const struct inputs *inputs,
                              const struct string_list *names)
{
    for (size_t i = 0; i < names->count; i++) {
        uint32_t norad;
        if (!inputs_find_satellite(inputs, names->items[i], &norad))
            return false;
        norad_set_add(&campaign->satellites, norad);
    }
    return true;
}
