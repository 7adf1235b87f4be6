#include "api/campaigns.h"

#include <inttypes.h>
#include <stdlib.h>

#include "sql/store/beacons.h"
#include "sql/store/campaign_evidence.h"
#include "sql/store/pending.h"
#include "station/forms/campaign.h"

bool request_load_campaign(struct request *request, struct stored_campaign *stored)
{
    bool found;
    return store_load_campaign(request->db, request_path_id(request), stored, &found,
                               &request->error) &&
           (found || request_refuse_id(request, "campaign"));
}

bool request_lock_campaign(struct request *request, struct stored_campaign *stored)
{
    if (!store_lock_campaign(request->db, request_path_id(request), &request->error) ||
        !request_load_campaign(request, stored))
        return false;
    if (stored->closed_at == UTC_UNKNOWN)
        return true;
    campaign_free(&stored->campaign);
    return request_refuse(request, MHD_HTTP_CONFLICT,
                          "campaign %" PRId64 " is closed, and its report is frozen", stored->id);
}

bool request_announce_campaign(struct request *request, const char *type,
                               const struct stored_campaign *stored)
{
    struct string_list notices = {0};
    event_add(&notices, type, form_campaign(stored, &request->station->settings->satellites));
    bool done = db_notify(request->db, &notices, &request->error);
    string_list_free(&notices);
    return done;
}

bool request_change_campaign(struct request *request, campaign_change *change, void *context)
{
    struct stored_campaign stored = {0};
    struct error *error = &request->error;
    if (!db_begin(request->db, error))
        return false;
    bool done = request_lock_campaign(request, &stored) && change(request, &stored, context) &&
                store_update_campaign(request->db, &stored, error) &&
                request_announce_campaign(request, "campaign", &stored);
    done = db_end(request->db, done, error) &&
           respond_json(request, MHD_HTTP_OK,
                        form_campaign(&stored, &request->station->settings->satellites));
    campaign_free(&stored.campaign);
    return done;
}

struct campaign_evidence {
    struct norad_set satellites; /* all that the test may turn out to need */
    struct orbit_library orbits;
    struct solution_list solutions;
    struct lut_table table;
    struct progress progress;
};

static bool load_table(struct request *request, const struct stored_campaign *stored,
                       struct campaign_evidence *evidence)
{
    struct lut_table *table = &evidence->table;
    if (!store_load_campaign_fixes(request->db, stored->id, &table->fixes, &request->error))
        return false;
    table->refused_rows = stored->refused_rows;
    for (size_t i = 0; i < table->fixes.count; i++)
        if (table->fixes.items[i].norad)
            norad_set_add(&evidence->satellites, table->fixes.items[i].norad);
    return true;
}

static bool note_unsolved(struct request *request, const char *hex_id,
                          const struct campaign *campaign, struct progress *progress)
{
    int64_t count;
    if (!store_count_pending(request->db, hex_id, campaign->from - EVENT_GAP,
                             campaign->to + EVENT_GAP, &count, &request->error))
        return false;
    progress->solving |= count > 0;
    return true;
}

/* The records have come as far as the newest burst through any satellite, so a satellite that falls
 * silent does not keep its passes awaited. */
static bool find_end_of_records(struct request *request, const struct campaign *campaign,
                                utc_t *end)
{
    struct norad_set satellites = {0};
    norad_set_add_all(&satellites, &campaign->satellites);
    norad_set_add_in_service(&satellites, &request->station->settings->satellites, campaign->from,
                             campaign->to);
    bool done = store_find_last_burst(request->db, &satellites, end, &request->error);
    if (*end == UTC_UNKNOWN)
        *end = campaign->from;
    free(satellites.items);
    return done;
}

/* Follows the way of a burst: stored, queued, solved. In that order, one that is being worked on
 * meanwhile is never missed. Solving a reference's bursts queues the beacons that it calibrates. */
static bool load_solutions(struct request *request, const struct campaign *campaign,
                           struct campaign_evidence *evidence)
{
    const struct station_settings *settings = request->station->settings;
    struct progress *progress = &evidence->progress;
    if (campaign->satellites.count == 0)
        norad_set_add_in_service(&evidence->satellites, &settings->satellites, campaign->from,
                                 campaign->to);
    struct campaign as_stored = *campaign;
    bool done = find_end_of_records(request, campaign, &progress->records_until) &&
                store_complete_hex_id(request->db, as_stored.hex_id, &request->error);
    for (size_t i = 0; done && i < settings->locate.references.count; i++)
        done =
            note_unsolved(request, settings->locate.references.items[i].hex_id, campaign, progress);
    done = done && note_unsolved(request, as_stored.hex_id, campaign, progress) &&
           store_load_campaign_solutions(request->db, &as_stored, &evidence->solutions,
                                         &request->error);
    for (size_t i = 0; i < evidence->solutions.count; i++)
        norad_set_add(&evidence->satellites, evidence->solutions.items[i].norad);
    return done;
}

static bool load_evidence(struct request *request, const struct stored_campaign *stored,
                          struct campaign_evidence *evidence)
{
    const struct campaign *campaign = &stored->campaign;
    norad_set_add_all(&evidence->satellites, &campaign->satellites);
    return (stored->has_table ? load_table(request, stored, evidence)
                              : load_solutions(request, campaign, evidence)) &&
           store_load_schedule_orbits(request->db, &evidence->satellites, campaign->from,
                                      campaign->to, &evidence->orbits, &request->error);
}

static bool judge(struct request *request, const struct stored_campaign *stored,
                  const struct campaign_evidence *evidence, bool ending, struct summary *summary)
{
    if (ending && evidence->progress.solving)
        return request_refuse(request, MHD_HTTP_CONFLICT,
                              "bursts of this campaign are still being solved; try again shortly");
    const struct constellation sky = {&request->station->settings->satellites, &evidence->orbits};
    struct progress progress = ending ? PROGRESS_FINISHED : evidence->progress;
    return stored->has_table ? judge_table(&stored->campaign, &sky, &evidence->table, progress,
                                           summary, &request->error)
                             : judge_solutions(&stored->campaign, &sky, &evidence->solutions,
                                               progress, summary, &request->error);
}

bool request_judge_campaign(struct request *request, const struct stored_campaign *stored,
                            bool ending, struct summary *summary)
{
    struct campaign_evidence evidence = {.progress = {utc_now(), .records_until = UTC_UNKNOWN}};
    bool judged = load_evidence(request, stored, &evidence) &&
                  judge(request, stored, &evidence, ending, summary);
    free(evidence.satellites.items);
    orbit_library_free(&evidence.orbits);
    solution_list_free(&evidence.solutions);
    free(evidence.table.fixes.items);
    return judged;
}
