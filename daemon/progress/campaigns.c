#include "daemon/progress/campaigns.h"

#include <stdlib.h>

#include "approval/qualitative/outlook.h"
#include "base/deadline.h"
#include "base/log.h"
#include "base/memory.h"
#include "daemon/worker.h"
#include "station/campaign_progress.h"
#include "station/campaign_span.h"
#include "station/forms/campaign.h"
#include "station/receivers.h"

static const double POLL_S = 0.25;
static const double LEASE_S = 60;

/* However fast its evidence changes, a campaign takes a tenth of a core at most. */
static const double REST_TIMES_ITS_COST = 9;

/* With no change that is noted: while bursts are being solved, while records that are dated ahead
 * may fall due, and otherwise. */
static const double AGAIN_WHILE_SOLVING_S = 2, AGAIN_WHILE_AWAITING_S = 60, AGAIN_S = 3600;

/* A satellite can hold a burst for an orbit or two before it sees a ground station. */
static const double LATE_RECORDS_WITHIN_S = 6 * 3600;

struct campaign_watch {
    const struct newsroom *room;
    struct station *station;
    bool has_started;
    bool has_radio;
};

struct campaign_review {
    struct progress_turn turn;
    struct stored_campaign stored;
    bool is_open, is_judged;
    struct judged_campaign judged;
    enum verdict closing; /* what closing it now would give */
    utc_t time;
    double cost_s;
};

static bool has_too_few_passes(const struct summary *summary)
{
    return summary->qualifying + summary->unproven < summary->campaign->min_passes;
}

/* Closing refuses these. */
static bool lies_ahead(const struct summary *summary, utc_t now)
{
    if (!summary->from_table)
        return summary->campaign->from > now && summary->with_right_id == 0;
    return summary->rows.count > 0 && LIST_END(&summary->rows)[-1].tca > now;
}

static bool judge_closing(struct station *station, struct db *db, struct campaign_review *review,
                          struct error *error)
{
    const struct summary *summary = &review->judged.summary;
    if (review->judged.solving || has_too_few_passes(summary) || lies_ahead(summary, review->time))
        return true;
    review->closing = summary->verdict;
    if (summary->verdict != VERDICT_INCOMPLETE)
        return true;
    struct stored_campaign ended = review->stored;
    campaign_end_at(&ended.campaign, review->time);
    struct judged_campaign judged;
    enum judgement judgement = station_judge_campaign(station, db, &ended, true, &judged, error);
    if (judgement == JUDGED) {
        review->closing = judged.summary.verdict;
        judged_campaign_free(&judged);
    }
    return judgement != JUDGEMENT_FAILED;
}

static bool judge(struct station *station, struct db *db, struct campaign_review *review,
                  struct error *error)
{
    bool found;
    if (!store_load_campaign(db, review->turn.campaign_id, &review->stored, &found, error))
        return false;
    review->is_open = found && review->stored.closed_at == UTC_UNKNOWN;
    if (!review->is_open)
        return true;
    review->is_judged = station_judge_campaign(station, db, &review->stored, false, &review->judged,
                                               error) == JUDGED;
    return review->is_judged && judge_closing(station, db, review, error);
}

static double seconds_until(utc_t time, utc_t now)
{
    return time > now ? utc_seconds_between(now, time) : INFINITY;
}

/* When time alone may next change the summary. */
static double seconds_until_due(const struct campaign_review *review)
{
    if (!review->is_judged)
        return AGAIN_WHILE_AWAITING_S;
    const struct summary *summary = &review->judged.summary;
    double due_s = review->judged.solving ? AGAIN_WHILE_SOLVING_S : AGAIN_S;
    due_s = fmin(due_s, seconds_until(summary->campaign->from, review->time));
    due_s = fmin(due_s, seconds_until(summary->campaign->to, review->time));
    for (const struct summary_row *row = summary->rows.items; row < LIST_END(&summary->rows);
         row++) {
        due_s = fmin(due_s, seconds_until(row->set, review->time));
        due_s = fmin(due_s, seconds_until(row->tca, review->time));
        if (row->status == ROW_AWAITED && row->set <= review->time)
            due_s = fmin(due_s, AGAIN_WHILE_AWAITING_S);
    }
    return due_s;
}

static bool tell_news(const struct newsroom *room, struct db *db, struct campaign_review *review,
                      struct error *error)
{
    const struct summary *summary = &review->judged.summary;
    const struct outlook outlook = outlook_of(summary, &review->judged.records, review->time);
    const struct test_standing standing = {
        .campaign = review->stored.id,
        .hex_id = review->stored.campaign.hex_id,
        .why_lost = outlook.hope == HOPE_REMAINS ? NULL : outlook.reason,
        .doubt_s = outlook.hope == HOPE_NONE ? (double)room->settle_s : LATE_RECORDS_WITHIN_S,
        .closing = review->closing,
        .starts_over = has_too_few_passes(summary),
    };
    struct test_news told;
    if (!newsroom_follow_test(room, db, &standing, &told, error))
        return false;
    review->stored.progress.can_close = told.can_close;
    review->stored.progress.can_pass = told.can_pass;
    return isinf(told.wait_s) || store_hasten_progress(db, review->stored.id, told.wait_s, error);
}

static bool announce(struct db *db, const struct stored_campaign *stored, struct error *error)
{
    json_t *form = json_pack("{sI}", "campaign", (json_int_t)stored->id);
    form_set_progress(form, stored);
    struct string_list notices = {0};
    event_add(&notices, "progress", form);
    bool done = db_notify(db, &notices, error);
    string_list_free(&notices);
    return done;
}

static bool keep(const struct newsroom *room, struct db *db, struct campaign_review *review,
                 struct error *error)
{
    bool current, changed;
    double rest_s = fmin(REST_TIMES_ITS_COST * review->cost_s, LEASE_S);
    /* The campaign before its progress, as an edit locks them. */
    if (!store_lock_campaign(db, review->stored.id, error) ||
        !store_end_progress_turn(db, review->turn, seconds_until_due(review), rest_s, &current,
                                 error))
        return false;
    if (!current)
        return true;
    /* Half of a batch of bursts says nothing of how the test will end. */
    if (review->is_judged && !review->judged.solving && !tell_news(room, db, review, error))
        return false;
    const struct summary *summary = review->is_judged ? &review->judged.summary : NULL;
    return campaign_progress_keep(db, &review->stored, summary, &changed, error) &&
           (!changed || announce(db, &review->stored, error));
}

/* A campaign that cannot be judged is stored as unknown, and holds up no other. */
static bool review_campaign(const struct campaign_watch *watch, struct db *db,
                            struct progress_turn turn, struct error *error)
{
    struct campaign_review review = {.turn = turn, .time = utc_now()};
    double start_s = monotonic_s();
    bool judged = db_begin_snapshot(db, error) &&
                  db_end(db, judge(watch->station, db, &review, error), error);
    review.cost_s = monotonic_s() - start_s;
    if (!judged && review.stored.progress.known)
        log_warning("campaign %lld cannot be judged: %s", (long long)turn.campaign_id, error->text);
    bool done = review.is_open ? db_begin(db, error) &&
                                     db_end(db, keep(watch->room, db, &review, error), error)
                               : judged;
    if (review.is_judged)
        judged_campaign_free(&review.judged);
    stored_campaign_free(&review.stored);
    return done;
}

/* The settings and the radios are evidence too, and may be new at each start. */
static bool note_station(struct campaign_watch *watch, struct db *db, struct error *error)
{
    bool has_radio = station_has_radio(watch->station, NULL);
    if (watch->has_started && has_radio == watch->has_radio)
        return true;
    watch->has_radio = has_radio;
    watch->has_started = store_note_evidence_change(db, UTC_UNKNOWN, UTC_UNKNOWN, error);
    return watch->has_started;
}

static enum work_result review_next(void *context, struct db *db, struct error *error)
{
    struct campaign_watch *watch = context;
    struct progress_turn turn;
    if (!note_station(watch, db, error) || !store_claim_progress(db, LEASE_S, &turn, error))
        return WORK_FAILED;
    if (!turn.campaign_id)
        return WORK_REST;
    return review_campaign(watch, db, turn, error) ? WORK_MORE : WORK_FAILED;
}

void campaign_watch_start(const struct newsroom *room)
{
    struct campaign_watch *watch = memory_zeroed(1, sizeof *watch);
    *watch = (struct campaign_watch){.room = room, .station = &room->daemon->station};
    worker_start(room->daemon, (struct work){"the progress of campaigns", review_next, watch,
                                             .idle_s = POLL_S, .release = free});
}
