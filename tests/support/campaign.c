#include "tests/support/campaign.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "tests/support/sky.h"
#include "tests/support/suite.h"

static void launch(struct rig *rig)
{
    struct sky sky;
    sky_init(&sky, 1);
    struct element_set set = sky.orbits.items[0];
    sky_close(&sky);
    orbit_library_add(&rig->orbits, &set);
    set.norad = RIG_SECOND_NORAD;
    set.ascending_node_deg += 90;
    orbit_library_add(&rig->orbits, &set);

    struct error error;
    ck_assert(satellite_list_define(&rig->satellites, "S13,38771", &error));
    ck_assert(satellite_list_define(&rig->satellites, "C15,57166", &error));
    rig->sky = (struct constellation){&rig->satellites, &rig->orbits};
}

static void hear(struct rig *rig, const struct pass *pass)
{
    struct place site = rig->campaign.place;
    struct solution solution = solution_unknown();
    strcpy(solution.hex_id, RIG_BEACON);
    solution.norad = pass->norad;
    solution.first_burst = pass->tca - 3 * UTC_MINUTE;
    solution.last_burst = pass->tca + 3 * UTC_MINUTE;
    solution.bursts = 8;
    solution.quality = QUALITY_NOMINAL;
    solution.brackets_tca = true;
    solution.location.a.lat_deg = site.lat_deg;
    solution.location.a.lon_deg = site.lon_deg;
    *LIST_APPEND(&rig->solutions) = solution;

    struct reported_fix fix = {
        .line = rig->table.fixes.count + 2,
        .norad = pass->norad,
        .orbit = pass->orbit,
        .tca = utc_floor(pass->tca, UTC_MINUTE),
        .cta_deg = pass->cta_deg,
        .hex_id = RIG_BEACON,
        .lat_deg = site.lat_deg,
        .lon_deg = site.lon_deg,
    };
    string_copy(fix.satellite, sizeof fix.satellite,
                satellite_name(&rig->satellites, pass->norad).text);
    *LIST_APPEND(&rig->table.fixes) = fix;
    *LIST_APPEND(&rig->passes) = *pass;
}

void rig_init(struct rig *rig)
{
    *rig = (struct rig){.campaign = campaign_default(), .progress = PROGRESS_FINISHED};
    launch(rig);
    struct campaign *campaign = &rig->campaign;
    strcpy(campaign->hex_id, RIG_BEACON);
    campaign->place = (struct place){43.559, 1.478, 0};
    campaign->from = SKY_EPOCH;
    campaign->to = SKY_EPOCH + 2 * UTC_DAY;

    struct pass_list all = {0};
    struct error error;
    for (size_t i = 0; i < rig->orbits.count; i++)
        ck_assert(pass_predict(&rig->orbits, rig->orbits.items[i].norad, campaign->place,
                               campaign->from, campaign->to, &all, &error));
    for (size_t i = 0; i < all.count; i++)
        if (pass_qualifies(all.items[i].cta_deg) && all.items[i].rise >= campaign->from &&
            all.items[i].set <= campaign->to)
            hear(rig, &all.items[i]);
    free(all.items);
    ck_assert_uint_ge(rig->passes.count, 12);
}

void rig_close(struct rig *rig)
{
    summary_free(&rig->summary);
    campaign_free(&rig->campaign);
    satellite_list_free(&rig->satellites);
    orbit_library_free(&rig->orbits);
    solution_list_free(&rig->solutions);
    free(rig->passes.items);
    free(rig->table.fixes.items);
}

void rig_keep_passes(struct rig *rig, size_t count)
{
    rig->campaign.to = rig->passes.items[count - 1].set;
    rig->passes.count = rig->solutions.count = rig->table.fixes.count = count;
}

void rig_displace(struct rig *rig, size_t index, double distance_km)
{
    struct place place = earth_travel(rig->campaign.place, 40, 1000 * distance_km);
    struct reported_fix *fix = &rig->table.fixes.items[index];
    fix->lat_deg = rig->solutions.items[index].location.a.lat_deg = place.lat_deg;
    fix->lon_deg = rig->solutions.items[index].location.a.lon_deg = place.lon_deg;
    fix->error_km = distance_km;
}

void rig_lose(struct rig *rig, size_t index)
{
    rig->table.fixes.count = --rig->solutions.count;
    for (size_t i = index; i < rig->solutions.count; i++) {
        rig->solutions.items[i] = rig->solutions.items[i + 1];
        rig->table.fixes.items[i] = rig->table.fixes.items[i + 1];
    }
}

const struct summary *rig_judge(struct rig *rig)
{
    struct error error;
    summary_free(&rig->summary);
    REQUIRE(judge_solutions(&rig->campaign, &rig->sky, &rig->solutions, rig->progress,
                            &rig->summary, &error),
            "%s", error.text);
    return &rig->summary;
}

const struct summary *rig_judge_table(struct rig *rig)
{
    struct error error;
    summary_free(&rig->summary);
    REQUIRE(
        judge_table(&rig->campaign, &rig->sky, &rig->table, rig->progress, &rig->summary, &error),
        "%s", error.text);
    return &rig->summary;
}

size_t sentences_with(const struct string_list *sentences, const char *words)
{
    size_t count = 0;
    for (size_t i = 0; i < sentences->count; i++)
        count += strstr(sentences->items[i], words) != NULL;
    return count;
}
