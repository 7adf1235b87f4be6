#include "cli/campaign.h"

bool campaign_name_satellites(struct campaign *campaign, const struct inputs *inputs,
                              const struct string_list *names)
{
    struct error error;
    if (!inputs_find_satellites(inputs, names, &campaign->satellites))
        return false;
    bool suitable = campaign_check_satellites(campaign, &inputs->satellites, &error);
    if (!suitable)
        command_say("%s", error.text);
    return suitable;
}
