#include "cli/campaign.h"

#include <string.h>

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

static bool add_waiver(struct campaign *campaign, const struct inputs *inputs, char *rest)
{
    const char *satellite = strsep(&rest, ","), *time = strsep(&rest, ",");
    uint32_t norad = 0;
    utc_t tca;
    struct error error;
    if (!rest || !utc_parse(time, &tca)) {
        command_say("--waive: expected SATELLITE,TCA,REASON, such as "
                    "'S13,2026-11-27T09:15,the station was down'");
        return false;
    }
    if (!is_window_name(satellite) && !inputs_find_satellite(inputs, satellite, &norad))
        return false;
    bool added = campaign_waive(campaign, norad, tca, rest, &error);
    if (!added)
        command_say("--waive: %s", error.text);
    return added;
}

bool campaign_add_waivers(struct campaign *campaign, const struct inputs *inputs,
                          const struct string_list *waivers)
{
    bool done = true;
    for (size_t i = 0; done && i < waivers->count; i++)
        done = add_waiver(campaign, inputs, waivers->items[i]);
    return done;
}

bool campaign_heard_directly(const struct campaign *campaign, const struct burst_list *bursts)
{
    for (size_t i = 0; i < bursts->count; i++) {
        const struct burst *burst = &bursts->items[i];
        if (burst->path == BURST_PATH_DIRECT &&
            hex_ids_match(burst->message.hex_id, campaign->hex_id) &&
            (campaign->from == UTC_UNKNOWN || burst->time >= campaign->from) &&
            (campaign->to == UTC_UNKNOWN || burst->time <= campaign->to))
            return true;
    }
    return false;
}
