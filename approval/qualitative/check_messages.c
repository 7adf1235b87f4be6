/* The encoded position, the second field and the return link's acknowledgement. Noise on the way
 * can spoil a message, so a fault counts only in bits that needed no correction or came twice. */

#include "approval/qualitative/check_messages.h"

#include <stdlib.h>
#include <string.h>

#include "approval/qualitative/encoded_position.h"
#include "base/memory.h"
#include "protocols/analysis.h"

/* In seconds of arc. A coarser position lacks its offsets. */
#define FINE_RESOLUTION_S 4.0

#define LEAST_COMPLETE_PERCENT 80.0

/* Galileo delivers a return-link message within this with over 95 % (SAR SDD 5.1). */
#define RETURN_LINK_WITHIN_MIN 30.0

/* The beacon's bursts in the span, less those of waived passes or windows. */
struct messages {
    struct beacon_burst *items;
    size_t count, capacity;
    struct beacon_kind kind;
    int generation;
};

/* Whether all that its codes protect has come. */
static bool is_complete(const struct message *message)
{
    return message->complete || message_end_is_doubted(message);
}

static bool is_trusted(const struct beacon_burst *burst)
{
    const struct message *message = &burst->record->message;
    bool uncorrected = message->bit_errors[0] == 0 && message->bit_errors[1] <= 0;
    return is_complete(message) && (uncorrected || burst->repeated || message->generation == 2);
}

static bool is_waived(const struct assessment *assessment, utc_t time)
{
    const struct campaign *campaign = assessment->campaign;
    for (size_t i = 0; i < campaign->waivers.count; i++) {
        const struct waiver *waiver = &campaign->waivers.items[i];
        if (waiver_covers(waiver, waiver->norad, time))
            return true;
    }
    return false;
}

static struct messages list_messages(const struct assessment *assessment)
{
    const struct hearing *hearing = assessment->progress.hearing;
    struct messages messages = {0};
    /* A beacon with both kinds of receiver says which it used only once it has a position. */
    const struct message *telling = &hearing->bursts.items->record->message;
    for (size_t i = 0; i < hearing->bursts.count; i++) {
        const struct beacon_burst *burst = &hearing->bursts.items[i];
        if (is_waived(assessment, burst->time))
            continue;
        *LIST_APPEND(&messages) = *burst;
        if (is_trusted(burst) && !(telling->complete && telling->has_position))
            telling = &burst->record->message;
    }
    messages.kind = beacon_kind_of_message(telling);
    messages.generation = telling->generation;
    return messages;
}

static void check_position(const struct messages *messages, struct place site,
                           struct limit_row *row)
{
    struct position_check check = {row, site, .generation = messages->generation};
    for (const struct beacon_burst *burst = messages->items; burst < LIST_END(messages); burst++) {
        const struct message *message = &burst->record->message;
        if (!is_trusted(burst))
            continue;
        if (message->impossible_position) {
            limit_row_settle(row, OUTCOME_FAIL, "a message has a position that is off the Earth");
            return;
        }
        bool is_coarse = message->resolution_s > FINE_RESOLUTION_S && !messages->kind.user_location;
        if (message->has_position && !message->cancellation)
            position_check_add(&check, (struct place){message->lat_deg, message->lon_deg, 0},
                               is_coarse ? message->resolution_s / 3600.0 : 0, is_coarse);
    }
    position_check_judge(&check, "no message has a full position");
}

static double minutes_between(utc_t from, utc_t to)
{
    return utc_seconds_between(from, to) / 60;
}

/* The beacon was on by its first burst, and is taken to have been off before the test. One that
 * never sends a position may have no receiver, unless it is an ELT(DT). */
static void check_first_fix(const struct messages *messages, utc_t test_start,
                            struct limit_row *row)
{
    utc_t first_heard = UTC_UNKNOWN, last_without = UTC_UNKNOWN, first_with = UTC_UNKNOWN;
    for (size_t i = 0; i < messages->count && first_with == UTC_UNKNOWN; i++) {
        const struct beacon_burst *burst = &messages->items[i];
        const struct message *message = &burst->record->message;
        if (!is_trusted(burst) || message->cancellation ||
            (message->self_test && !message->has_position))
            continue;
        if (first_heard == UTC_UNKNOWN)
            first_heard = last_without = burst->time;
        if (message->has_position)
            first_with = burst->time;
        else
            last_without = burst->time;
    }
    if (first_heard == UTC_UNKNOWN || (first_with == UTC_UNKNOWN && !messages->kind.elt_dt)) {
        limit_row_judge(row, "no message has a position");
        return;
    }
    utc_t start = test_start == UTC_UNKNOWN ? first_heard : test_start;
    limit_row_judge_between(row, minutes_between(first_heard, last_without),
                            first_with == UTC_UNKNOWN ? INFINITY
                                                      : minutes_between(start, first_with),
                            "no burst was heard near that time");
    if (row->count > 0 && first_with != UTC_UNKNOWN)
        limit_row_settle(row, row->outcome, "from the %s",
                         start == first_heard ? "first burst heard" : "test's start");
}

static void check_complete(const struct messages *messages, struct limit_row *row)
{
    *row = beacon_check_start(
        CHECK_COMPLETE_MESSAGES,
        (struct limit){.unit = "%", 0, LEAST_COMPLETE_PERCENT, INFINITY, OWN_LIMIT});
    size_t complete = 0, sent_incomplete = 0;
    for (const struct beacon_burst *burst = messages->items; burst < LIST_END(messages); burst++) {
        complete += is_complete(&burst->record->message);
        sent_incomplete += !is_complete(&burst->record->message) && burst->repeated;
    }
    double percent_each = 100 / (double)messages->count;
    limit_row_add(row, percent_each * (double)complete);
    if (limit_row_admits(row, row->mean))
        limit_row_settle(row, OUTCOME_PASS, "%zu of %zu bursts", complete, messages->count);
    else if (limit_row_admits(row, 100 - percent_each * (double)sent_incomplete))
        limit_row_settle(row, OUTCOME_NOT_MEASURED,
                         "the wrong bits differ from copy to copy, as they do at a weak station");
    else
        limit_row_settle(row, OUTCOME_FAIL, "%zu of %zu bursts repeat the same wrong bits",
                         sent_incomplete, messages->count);
}

/* Unknown for a message that does not say. */
static enum answer acknowledges(const struct message *message)
{
    static const char *const keys[] = {"rlm_1_received", "rlm_2_received", "rlm_3_received"};
    struct analysis analysis;
    analysis_make(message, &analysis);
    enum answer answer = ANSWER_UNKNOWN;
    for (size_t i = 0; i < COUNT_OF(keys) && answer != ANSWER_YES; i++) {
        const char *received = analysis_text(&analysis, keys[i]);
        if (received)
            answer = strcmp(received, "yes") == 0 ? ANSWER_YES : ANSWER_NO;
    }
    return answer;
}

/* A late acknowledgement passes, as the delay may be the service's. */
static void check_acknowledgement(const struct messages *messages, struct limit_row *row)
{
    *row = beacon_check_start(
        CHECK_ACKNOWLEDGEMENT,
        (struct limit){.unit = "min", 1, -INFINITY, INFINITY, "T.001 4.5.7.4; T.018 4.5.9.4"});
    double waited_min = 0;
    for (const struct beacon_burst *burst = messages->items; burst < LIST_END(messages); burst++) {
        const struct message *message = &burst->record->message;
        enum answer answer =
            is_trusted(burst) && !message->self_test ? acknowledges(message) : ANSWER_UNKNOWN;
        if (answer != ANSWER_UNKNOWN)
            waited_min = minutes_between(messages->items->time, burst->time);
        if (answer == ANSWER_YES) {
            limit_row_add(row, waited_min);
            limit_row_settle(row, OUTCOME_PASS, "from the first burst heard");
            return;
        }
    }
    if (waited_min > RETURN_LINK_WITHIN_MIN)
        limit_row_settle(row, OUTCOME_FAIL,
                         "none in %.0f minutes, where Galileo answers within %.0f; ask your MCC "
                         "whether a return-link message was sent",
                         waited_min, RETURN_LINK_WITHIN_MIN);
    else
        limit_row_settle(row, OUTCOME_NOT_MEASURED, "none yet, and it may take %.0f minutes",
                         RETURN_LINK_WITHIN_MIN);
}

void assessment_check_messages(const struct assessment *assessment)
{
    struct limit_row *checks = assessment->summary->checks;
    struct messages messages = list_messages(assessment);
    if (messages.count == 0)
        return;
    if (messages.kind.carries_position || messages.kind.elt_dt) {
        checks_start_position_rows(&messages.kind, messages.generation, checks);
        check_position(&messages, assessment->campaign->place, &checks[CHECK_POSITION_ERROR]);
        check_first_fix(&messages, assessment->campaign->from, &checks[CHECK_FIRST_FIX]);
    }
    check_complete(&messages, &checks[CHECK_COMPLETE_MESSAGES]);
    if (messages.kind.rls)
        check_acknowledgement(&messages, &checks[CHECK_ACKNOWLEDGEMENT]);
    free(messages.items);
}
