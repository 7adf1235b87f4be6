/* The encoded position (C/S T.001, 4.5.5.2 to 4.5.5.4). A message shows what the navigation device
 * did only at the next burst, so each time is known between two bounds. */

#include <math.h>
#include <stdlib.h>

#include "approval/bench/checks.h"
#include "base/memory.h"
#include "protocols/first/encoder.h"

#define USER_LOCATION_LIMIT_M 5250.0
#define LONGEST_PERIOD_S 52.5

/* Successive bursts with the same position, or with the default. */
struct message_span {
    const struct message *message;
    double first_s, last_s;
    bool follows_on; /* no burst is missing between it and the one before */
    bool has_gap;
};

struct stretch_list {
    struct message_span *items;
    size_t count;
    size_t capacity;
};

static bool same_position(const struct message *a, const struct message *b)
{
    return a->has_position == b->has_position &&
           (!a->has_position || (a->lat_deg == b->lat_deg && a->lon_deg == b->lon_deg));
}

static struct stretch_list list_stretches(const struct series *series)
{
    struct stretch_list stretches = {0};
    struct message_span *last = NULL;
    bool unbroken = false;
    for (size_t i = 0; i < series->count; i++) {
        const struct series_point *point = &series->points[i];
        const struct message *message = &point->burst->message;
        unbroken = unbroken && !isnan(point->interval_s) && message->complete;
        if (!message->complete)
            continue;
        if (last && same_position(last->message, message)) {
            last->last_s = point->time_s;
            last->has_gap |= !unbroken;
        } else {
            last = LIST_APPEND(&stretches);
            *last = (struct message_span){message, point->time_s, point->time_s, unbroken, false};
        }
        unbroken = true;
    }
    return stretches;
}

static void check_error(const struct bench_report *report, struct limit_row *row)
{
    const struct series *series = &report->series;
    for (size_t i = 0; i < series->count && !(series->points[i].time_s > series->moved_s); i++) {
        const struct message *message = &series->points[i].burst->message;
        if (!message->complete)
            continue;
        if (message->impossible_position) {
            limit_row_settle(row, OUTCOME_FAIL, "a message has a position that is off the Earth");
            return;
        }
        if (message->has_position)
            limit_row_add(row,
                          earth_distance_m(report->setup.place,
                                           (struct place){message->lat_deg, message->lon_deg, 0}));
    }
    limit_row_judge(row, "no burst from the surveyed place has a position");
}

static void check_first_fix(const struct series *series, const struct stretch_list *stretches,
                            struct limit_row *row)
{
    const struct message_span *first = stretches->items;
    bool known = !isnan(series->activated_s);
    double on_s = known ? series->activated_s : first->first_s;
    size_t fixed = first->message->has_position ? 0 : 1;
    double least_s = fixed ? first->last_s - on_s : 0;
    double greatest_s = known && fixed < stretches->count ? first[fixed].first_s - on_s : INFINITY;
    limit_row_judge_between(row, least_s / 60, greatest_s / 60,
                            !known ? "the time of activation is not given"
                            : fixed == stretches->count
                                ? "the bursts end before 10 minutes are up"
                                : "no burst shows the position at 10 minutes");
}

/* An update that gives the same position cannot be seen. So a long stretch is a failure only while
 * the antenna is known to move, and otherwise leaves the question open. */
static void check_updates(const struct series *series, const struct stretch_list *stretches,
                          struct limit_row *row)
{
    bool open = false;
    for (size_t i = 0; i < stretches->count; i++) {
        const struct message_span *stretch = &stretches->items[i];
        if (!stretch->message->has_position || stretch->has_gap)
            continue;
        bool updated =
            i + 1 < stretches->count && stretch[1].follows_on && stretch[1].message->has_position;
        double end_s = fmin(updated ? stretch[1].first_s : stretch->last_s, series->last_fix_s);
        double moving_min = (end_s - fmax(stretch->first_s, series->moved_s)) / 60;
        double held_min = ((updated ? stretch[1].first_s : end_s) - stretch->first_s) / 60;
        if (held_min <= row->limit.upper)
            limit_row_add(row, updated && stretch->follows_on ? held_min : NAN);
        else if (isnan(series->moved_s))
            open = true;
        else if (moving_min > row->limit.upper)
            limit_row_add(row, moving_min);
    }
    const char *reason = "updates show only while the position keeps changing";
    limit_row_judge(row, reason);
    if (open && row->outcome == OUTCOME_PASS)
        limit_row_settle(row, OUTCOME_NOT_MEASURED, "%s", reason);
}

static void check_kept(const struct series *series, const struct stretch_list *stretches,
                       struct limit_row *row)
{
    /* The first position that gives way to the default, or else the last. */
    const struct message_span *held = NULL, *dropped = NULL;
    for (size_t i = 0; i < stretches->count && !dropped; i++) {
        const struct message_span *stretch = &stretches->items[i];
        if (stretch->message->has_position)
            held = stretch;
        else if (held && stretch->follows_on)
            dropped = stretch;
    }
    if (!held) {
        limit_row_judge(row, "no burst has a position");
        return;
    }
    /* The last fix is no older than the burst before the position's first. */
    bool known = !isnan(series->last_fix_s);
    double fix_s = known              ? series->last_fix_s
                   : held->follows_on ? held->first_s - LONGEST_PERIOD_S
                                      : -INFINITY;
    limit_row_judge_between(row, known ? (held->last_s - fix_s) / 60 : -INFINITY,
                            dropped ? (dropped->first_s - fix_s) / 60 : INFINITY,
                            !known    ? "the time of the last fix is not given"
                            : dropped ? "the limit falls between two bursts"
                                      : "the bursts end before the position does");
}

/* False for a beacon whose messages have no place for a position. */
static bool carries_position(const struct message *message, bool *is_user_location)
{
    struct bits bits;
    if (!encoder_start_from_id(&bits, message->hex_id))
        return false;
    *is_user_location = protocol_is_user(protocol_of(&bits));
    return !(*is_user_location && message->form == MESSAGE_SHORT) &&
           encoder_set_position(&bits, &(struct position_mas){0, 0});
}

void bench_check_position(struct bench_report *report)
{
    const struct message *message = bench_message(report);
    struct limit_row *rows = report->rows;
    bool is_user_location = false;
    if (!carries_position(message, &is_user_location)) {
        bench_settle_rows(report, QUANTITY_POSITION_ERROR, QUANTITY_POSITION_KEPT,
                          OUTCOME_NOT_APPLICABLE, "the message has no place for a position");
        return;
    }
    if (is_user_location)
        rows[QUANTITY_POSITION_ERROR].limit.upper = USER_LOCATION_LIMIT_M;

    struct stretch_list stretches = list_stretches(&report->series);
    const char *obstacle = isnan(report->setup.place.lat_deg) ? "the beacon's place is not given"
                           : message->elt_dt ? "the bench does not check an ELT(DT)'s navigation"
                           : stretches.count == 0
                               ? "needs complete messages that are not self-tests"
                               : NULL;
    if (obstacle) {
        bench_settle_rows(report, QUANTITY_POSITION_ERROR, QUANTITY_POSITION_KEPT,
                          OUTCOME_NOT_MEASURED, obstacle);
    } else {
        check_error(report, &rows[QUANTITY_POSITION_ERROR]);
        check_first_fix(&report->series, &stretches, &rows[QUANTITY_FIRST_FIX]);
        check_updates(&report->series, &stretches, &rows[QUANTITY_UPDATE_INTERVAL]);
        check_kept(&report->series, &stretches, &rows[QUANTITY_POSITION_KEPT]);
    }
    free(stretches.items);
}
