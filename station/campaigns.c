#include "station/campaigns.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "approval/qualitative/qualitative.h"
#include "base/memory.h"
#include "sql/store/beacons.h"
#include "sql/store/bursts.h"
#include "sql/store/campaign_evidence.h"
#include "sql/store/orbits.h"
#include "sql/store/pending.h"
#include "station/receivers.h"

/* Sixty days of a beacon that is relayed all the time come to a tenth of this. */
enum {
    MOST_BURSTS_SOLVED_AGAIN = 1000000
};

static const struct metric JUDGEMENTS = {
    "lut406_campaign_judgements_total",
    METRIC_COUNTER,
    "Times that a campaign was judged, for its progress or for a request.",
    {0}};

struct campaign_evidence {
    const struct station_settings *settings;
    struct db *db;
    struct error *error;

    char hex_id[HEX_ID_SIZE];    /* as the beacon is stored */
    struct norad_set satellites; /* all that the test may turn out to need */
    struct norad_set tracked;    /* for DOA */
    struct orbit_library orbits;
    struct solution_list solutions;
    struct burst_list records; /* the beacon's, and then some of the others' */
    size_t own_records;
    struct burst_list reference_records;
    struct lut_table table;
    struct progress progress;
    bool has_radio;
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

/* The records have come as far as the newest burst through any satellite, so a satellite that falls
 * silent does not keep its passes awaited. */
static bool find_end_of_records(const struct campaign_evidence *evidence,
                                const struct campaign *campaign, utc_t *end)
{
    struct norad_set satellites = {0};
    norad_set_add_all(&satellites, &campaign->satellites);
    norad_set_add_in_service(&satellites, &evidence->settings->satellites, campaign->from,
                             campaign->to);
    if (campaign->method == METHOD_DOA) {
        norad_set_add_all(&satellites, &evidence->tracked);
        norad_set_add(&satellites, 0); /* a downlink's records name none */
    }
    bool done = store_find_last_burst(evidence->db, campaign, &satellites, end, evidence->error);
    if (*end == UTC_UNKNOWN)
        *end = campaign->from;
    free(satellites.items);
    return done;
}

/* Follows the way of a burst: stored, queued, solved. In that order, one that is being worked on
 * meanwhile is never missed. */
static bool load_solutions(const struct campaign *campaign, struct campaign_evidence *evidence)
{
    const struct station_settings *settings = evidence->settings;
    struct progress *progress = &evidence->progress;
    if (campaign->satellites.count == 0)
        norad_set_add_in_service(&evidence->satellites, &settings->satellites, campaign->from,
                                 campaign->to);
    struct campaign as_stored = *campaign;
    bool done = (campaign->method != METHOD_DOA ||
                 store_find_tracked(evidence->db, campaign, &evidence->tracked, evidence->error)) &&
                find_end_of_records(evidence, campaign, &progress->records_until) &&
                store_complete_hex_id(evidence->db, as_stored.hex_id, evidence->error) &&
                store_is_solving(evidence->db, as_stored.hex_id, &settings->locate.references,
                                 campaign->from - EVENT_GAP, campaign->to + EVENT_GAP,
                                 &progress->solving, evidence->error) &&
                store_load_campaign_solutions(evidence->db, &as_stored, &evidence->solutions,
                                              evidence->error);
    memcpy(evidence->hex_id, as_stored.hex_id, HEX_ID_SIZE);
    for (size_t i = 0; i < evidence->solutions.count; i++)
        norad_set_add(&evidence->satellites, evidence->solutions.items[i].norad);
    return done;
}

static struct page span_of(const char *hex_id, utc_t from, utc_t to, long limit)
{
    struct page span = page_first(limit);
    span.from = from;
    span.to = to;
    string_copy(span.hex_id, sizeof span.hex_id, hex_id);
    return span;
}

static int by_first_burst(const void *left, const void *right)
{
    const struct solution *a = left, *b = right;
    return a->first_burst != b->first_burst
               ? (a->first_burst > b->first_burst) - (a->first_burst < b->first_burst)
               : strcmp(a->hex_id, b->hex_id);
}

/* Takes this beacon's solutions from `fresh`, which it releases, in place of those it had. */
static void replace_solutions(struct solution_list *solutions, struct solution_list *fresh,
                              const char *hex_id)
{
    struct solution_list kept = {0}, dropped = {0};
    for (size_t i = 0; i < solutions->count; i++) {
        struct solution_list *list =
            strcmp(solutions->items[i].hex_id, hex_id) == 0 ? &dropped : &kept;
        *LIST_APPEND(list) = solutions->items[i];
    }
    for (size_t i = 0; i < fresh->count; i++) {
        struct solution_list *list = strcmp(fresh->items[i].hex_id, hex_id) == 0 ? &kept : &dropped;
        *LIST_APPEND(list) = fresh->items[i];
    }
    if (kept.count > 0)
        qsort(kept.items, kept.count, sizeof *kept.items, by_first_burst);
    free(solutions->items);
    free(fresh->items);
    solution_list_free(&dropped);
    *solutions = kept;
}

static bool load_bursts_around(const struct campaign *campaign, const char *hex_id,
                               const struct campaign_evidence *evidence, struct burst_list *bursts)
{
    struct page span = span_of(hex_id, campaign->from - UTC_HOUR, campaign->to + UTC_HOUR,
                               MOST_BURSTS_SOLVED_AGAIN);
    return store_load_bursts(evidence->db, &span, bursts, evidence->error);
}

/* Replaces those that were sampled before. The medium orbits share one record a minute, which a low
 * orbit's must not take. */
static bool sample_other_records(const struct campaign *campaign,
                                 struct campaign_evidence *evidence,
                                 const struct orbit_spans *spans)
{
    struct norad_set routes = {0};
    norad_set_add_all(&routes,
                      campaign->method == METHOD_DOA ? &evidence->tracked : &evidence->satellites);
    norad_set_add_all(&routes, &campaign->satellites);
    norad_set_add(&routes, 0); /* a downlink's records name none */
    evidence->records.count = evidence->own_records;
    bool done = store_sample_other_bursts(evidence->db, campaign, evidence->hex_id, &routes, spans,
                                          &evidence->records, evidence->error);
    free(routes.items);
    return done;
}

static bool load_records(const struct stored_campaign *stored, struct campaign_evidence *evidence)
{
    const struct campaign *campaign = &stored->campaign;
    struct page span =
        span_of(evidence->hex_id, campaign->from, campaign->to, MOST_BURSTS_SOLVED_AGAIN);
    if (!store_load_bursts(evidence->db, &span, &evidence->records, evidence->error))
        return false;
    evidence->own_records = evidence->records.count;
    /* A table's summary would not tell that this station's own count lacks bursts. */
    struct orbit_span whole = {0, campaign->from, campaign->to};
    struct orbit_spans spans = {&whole, stored->has_table && evidence->own_records > 0, 1};
    return sample_other_records(campaign, evidence, &spans);
}

static bool load_reference_records(const struct campaign *campaign,
                                   struct campaign_evidence *evidence)
{
    const struct locate_options *options = &evidence->settings->locate;
    struct hearing hearing =
        hearing_of(campaign, &evidence->records, &evidence->orbits, options, evidence->has_radio);
    utc_t from, to;
    bool wanted = hearing.own_radio && hearing_last_hour(&hearing, campaign, &from, &to);
    hearing_free(&hearing);
    for (size_t i = 0; wanted && i < options->references.count; i++) {
        struct page span =
            span_of(options->references.items[i].hex_id, from, to, MOST_BURSTS_SOLVED_AGAIN);
        if (!store_load_bursts(evidence->db, &span, &evidence->reference_records, evidence->error))
            return false;
    }
    return true;
}

/* The stored solutions are of the station's height and window. For others, the beacon's bursts are
 * solved again, with those of the references. Other beacons only have to be near, and keep theirs.
 */
static bool solve_at_height(const struct campaign *campaign, struct campaign_evidence *evidence)
{
    struct locate_options options =
        qualitative_locate_options(campaign, &evidence->settings->locate);
    if (options.height_m == evidence->settings->locate.height_m &&
        options.window_s == evidence->settings->locate.window_s)
        return true;
    struct burst_list bursts = {0};
    bool done = load_bursts_around(campaign, evidence->hex_id, evidence, &bursts);
    for (size_t i = 0; done && i < options.references.count; i++)
        done = load_bursts_around(campaign, options.references.items[i].hex_id, evidence, &bursts);
    struct solution_list again = {0};
    locate_all(bursts.items, bursts.count, &evidence->orbits, &options, &again);
    free(bursts.items);
    replace_solutions(&evidence->solutions, &again, evidence->hex_id);
    return done;
}

/* A radio's references may have come through medium orbits, whatever the test's method. */
static bool load_orbits(const struct campaign *campaign, struct campaign_evidence *evidence)
{
    return store_load_schedule_orbits(evidence->db, &evidence->satellites, campaign->from,
                                      campaign->to, &evidence->orbits, evidence->error) &&
           ((campaign->method != METHOD_DOA && !evidence->has_radio) ||
            store_load_sky(evidence->db, &evidence->settings->satellites, campaign->from,
                           campaign->to, &evidence->orbits, evidence->error));
}

static bool load_evidence(const struct stored_campaign *stored, struct campaign_evidence *evidence)
{
    const struct campaign *campaign = &stored->campaign;
    norad_set_add_all(&evidence->satellites, &campaign->satellites);
    return (!stored->has_table || load_table(stored, evidence)) &&
           load_solutions(campaign, evidence) && load_orbits(campaign, evidence) &&
           load_records(stored, evidence) && load_reference_records(campaign, evidence) &&
           solve_at_height(campaign, evidence);
}

static void warn_of_overlaps(const struct stored_campaign *stored, struct summary *summary)
{
    for (size_t i = 0; i < stored->overlaps.count; i++)
        string_list_add(&summary->warnings,
                        "Campaign %" PRId64
                        " has this beacon at the same time in configuration %s, "
                        "and this one says %s. Only one of them can be right.",
                        stored->overlaps.items[i].id, stored->overlaps.items[i].configuration,
                        stored->campaign.configuration);
}

static enum judgement judge(const struct stored_campaign *stored,
                            const struct campaign_evidence *evidence, bool ending,
                            struct summary *summary)
{
    if (ending && evidence->progress.solving)
        return JUDGEMENT_TOO_EARLY;
    const struct station_settings *settings = evidence->settings;
    bool closed = stored->closed_at != UTC_UNKNOWN;
    struct qualitative_test test = {
        .campaign = &stored->campaign,
        .sky = {&settings->satellites, &evidence->orbits},
        .locate = &settings->locate,
        .progress = ending ? PROGRESS_FINISHED : evidence->progress,
        .issue = {.number = stored->id,
                  .closed = closed,
                  .time = closed ? stored->closed_at : evidence->progress.now,
                  .station = settings->name},
        .table = stored->has_table ? &evidence->table : NULL,
        .solutions = &evidence->solutions,
        .records = &evidence->records,
        .reference_records = &evidence->reference_records,
        .has_radio = evidence->has_radio,
    };
    test.progress.tracked = &evidence->tracked;
    if (!qualitative_judge(&test, summary, evidence->error))
        return JUDGEMENT_FAILED;
    warn_of_overlaps(stored, summary);
    return JUDGED;
}

static bool sample_records_of_rows(const struct summary *summary,
                                   struct campaign_evidence *evidence)
{
    struct orbit_spans spans = {0};
    for (const struct summary_row *row = summary->rows.items; row < LIST_END(&summary->rows); row++)
        if (row->rise != UTC_UNKNOWN)
            *LIST_APPEND(&spans) = (struct orbit_span){
                row->norad, row->rise - LONGEST_LISTENING_GAP, row->set + LONGEST_LISTENING_GAP};
    bool done = sample_other_records(summary->campaign, evidence, &spans);
    free(spans.items);
    return done;
}

/* A feed's records of other beacons are many, and only tell who lost the bursts that a count lacks.
 * So they are loaded once it lacks some. A radio's are loaded from the start. */
static enum judgement load_and_judge(const struct stored_campaign *stored,
                                     struct campaign_evidence *evidence, bool ending,
                                     struct summary *summary)
{
    enum judgement judgement = load_evidence(stored, evidence)
                                   ? judge(stored, evidence, ending, summary)
                                   : JUDGEMENT_FAILED;
    if (judgement != JUDGED || stored->has_table || summary->proof.own_radio)
        return judgement;
    const struct limit_row *heard = &summary->checks[CHECK_BURSTS_HEARD];
    if (heard->count == 0 || heard->outcome == OUTCOME_PASS)
        return JUDGED;
    bool loaded = sample_records_of_rows(summary, evidence);
    summary_free(summary);
    return loaded ? judge(stored, evidence, ending, summary) : JUDGEMENT_FAILED;
}

void judged_campaign_free(struct judged_campaign *judged)
{
    summary_free(&judged->summary);
    solution_list_free(&judged->solutions);
    free(judged->records.items);
}

enum judgement station_judge_campaign(struct station *station, struct db *db,
                                      const struct stored_campaign *stored, bool ending,
                                      struct judged_campaign *judged, struct error *error)
{
    struct campaign_evidence evidence = {station->settings, db, error,
                                         .progress = {utc_now(), .records_until = UTC_UNKNOWN}};
    evidence.has_radio = station_has_radio(station, NULL);
    metrics_record(station->metrics, &JUDGEMENTS, NO_LABELS, 1);
    enum judgement judgement = load_and_judge(stored, &evidence, ending, &judged->summary);
    free(evidence.satellites.items);
    free(evidence.tracked.items);
    orbit_library_free(&evidence.orbits);
    if (judgement == JUDGED) {
        judged->solutions = evidence.solutions;
        judged->solving = evidence.progress.solving;
        judged->records = evidence.records;
    } else {
        solution_list_free(&evidence.solutions);
        free(evidence.records.items);
    }
    free(evidence.reference_records.items);
    free(evidence.table.fixes.items);
    return judgement;
}
