#include "station/campaigns.h"

#include <stdlib.h>

#include "sql/store/beacons.h"
#include "sql/store/campaign_evidence.h"
#include "sql/store/pending.h"

struct campaign_evidence {
    const struct station_settings *settings;
    struct db *db;
    struct error *error;

    struct norad_set satellites; /* all that the test may turn out to need */
    struct orbit_library orbits;
    struct solution_list solutions;
    struct lut_table table;
    struct progress progress;
};

static bool load_table(const struct stored_campaign *stored, struct campaign_evidence *evidence)
{
    struct lut_table *table = &evidence->table;
    if (!store_load_campaign_fixes(evidence->db, stored->id, &table->fixes, evidence->error))
        return false;
    table->refused_rows = stored->refused_rows;
    for (size_t i = 0; i < table->fixes.count; i++)
        if (table->fixes.items[i].norad)
            norad_set_add(&evidence->satellites, table->fixes.items[i].norad);
    return true;
}

static bool note_unsolved(struct campaign_evidence *evidence, const char *hex_id,
                          const struct campaign *campaign)
{
    int64_t count;
    if (!store_count_pending(evidence->db, hex_id, campaign->from - EVENT_GAP,
                             campaign->to + EVENT_GAP, &count, evidence->error))
        return false;
    evidence->progress.solving |= count > 0;
    return true;
}

/* The records have come as far as the newest burst through any satellite, so a satellite that falls
 * silent does not keep its passes awaited. */
static bool find_end_of_records(const struct campaign_evidence *evidence,
                                const struct campaign *campaign, utc_t *end)
{
    struct norad_set satellites = {0};
    norad_set_add_all(&satellites, &campaign->satellites);
    norad_set_add_in_service(&satellites, &evidence->settings->satellites, campaign->from,
                             campaign->to);
    bool done = store_find_last_burst(evidence->db, campaign, &satellites, end, evidence->error);
    if (*end == UTC_UNKNOWN)
        *end = campaign->from;
    free(satellites.items);
    return done;
}

/* Follows the way of a burst: stored, queued, solved. In that order, one that is being worked on
 * meanwhile is never missed. Solving a reference's bursts queues the beacons that it calibrates. */
static bool load_solutions(const struct campaign *campaign, struct campaign_evidence *evidence)
{
    const struct station_settings *settings = evidence->settings;
    struct progress *progress = &evidence->progress;
    if (campaign->satellites.count == 0)
        norad_set_add_in_service(&evidence->satellites, &settings->satellites, campaign->from,
                                 campaign->to);
    struct campaign as_stored = *campaign;
    bool done = find_end_of_records(evidence, campaign, &progress->records_until) &&
                store_complete_hex_id(evidence->db, as_stored.hex_id, evidence->error);
    for (size_t i = 0; done && i < settings->locate.references.count; i++)
        done = note_unsolved(evidence, settings->locate.references.items[i].hex_id, campaign);
    done = done && note_unsolved(evidence, as_stored.hex_id, campaign) &&
           store_load_campaign_solutions(evidence->db, &as_stored, &evidence->solutions,
                                         evidence->error);
    for (size_t i = 0; i < evidence->solutions.count; i++)
        norad_set_add(&evidence->satellites, evidence->solutions.items[i].norad);
    return done;
}

static bool load_evidence(const struct stored_campaign *stored, struct campaign_evidence *evidence)
{
    const struct campaign *campaign = &stored->campaign;
    norad_set_add_all(&evidence->satellites, &campaign->satellites);
    return (stored->has_table ? load_table(stored, evidence)
                              : load_solutions(campaign, evidence)) &&
           store_load_schedule_orbits(evidence->db, &evidence->satellites, campaign->from,
                                      campaign->to, &evidence->orbits, evidence->error);
}

static enum judgement judge(const struct stored_campaign *stored,
                            const struct campaign_evidence *evidence, bool ending,
                            struct summary *summary)
{
    if (ending && evidence->progress.solving)
        return JUDGEMENT_TOO_EARLY;
    const struct constellation sky = {&evidence->settings->satellites, &evidence->orbits};
    struct progress progress = ending ? PROGRESS_FINISHED : evidence->progress;
    bool judged = stored->has_table ? judge_table(&stored->campaign, &sky, &evidence->table,
                                                  progress, summary, evidence->error)
                                    : judge_solutions(&stored->campaign, &sky, &evidence->solutions,
                                                      progress, summary, evidence->error);
    return judged ? JUDGED : JUDGEMENT_FAILED;
}

enum judgement station_judge_campaign(const struct station_settings *settings, struct db *db,
                                      const struct stored_campaign *stored, bool ending,
                                      struct summary *summary, struct error *error)
{
    struct campaign_evidence evidence = {settings, db, error,
                                         .progress = {utc_now(), .records_until = UTC_UNKNOWN}};
    enum judgement judgement = load_evidence(stored, &evidence)
                                   ? judge(stored, &evidence, ending, summary)
                                   : JUDGEMENT_FAILED;
    free(evidence.satellites.items);
    orbit_library_free(&evidence.orbits);
    solution_list_free(&evidence.solutions);
    free(evidence.table.fixes.items);
    return judgement;
}
