/* The schedule of an ELT(DT) (C/S T.001, 2.2.1, 3.4 and 4.5.10.3).
 *
 *   bursts   1 to 24   24 to 42   from 42       after a crash, from 95
 *   period   5 s       10 s       27 to 30 s    115 to 125 s
 *
 * From burst 24 on, a burst that carries the operator's designator (3LD) is an extra one, 5 or 15 s
 * after the one before. A cancellation is ten bursts, 10 s apart. */

#include "approval/bench/checks/elt_dt.h"

#include <stdlib.h>

#include "base/memory.h"
#include "protocols/analysis.h"

/* A silence is taken for lost bursts when that many periods fit it this well. */
#define FIXED_STAGE_FIT_S 0.3
#define RANDOM_STAGE_FIT_S 1.5

enum {
    FIRST_STAGE_END = 24,
    SECOND_STAGE_END = 42,
    CRASH_STAGE_START = 95,
    MOST_LOST = 4,
};

/* From burst `number` to the next. */
static double nominal_period_s(int number)
{
    return number < FIRST_STAGE_END ? ELT_DT_FIRST_STAGE_S : number < SECOND_STAGE_END ? 10 : 28.5;
}

static bool carries_designator(const struct message *message)
{
    struct analysis analysis;
    analysis_make(message, &analysis);
    return analysis_text(&analysis, "rotating_operator") != NULL;
}

static double interval_s(const struct series *series, size_t index)
{
    return series->points[index].time_s - series->points[index - 1].time_s;
}

/* A recording that may have missed the start is numbered back from its first change of period. */
static int first_number(const struct series *series)
{
    if (series->count < 2 ||
        series->points->time_s - series->activated_s < ELT_DT_FIRST_STAGE_S + 0.3)
        return 1;
    int end = interval_s(series, 1) < 7.5 ? FIRST_STAGE_END : SECOND_STAGE_END;
    double nominal_s = nominal_period_s(end - 1), stage_s = 0;
    for (size_t i = 1; i < series->count; i++) {
        bool lasts = interval_s(series, i) > 1.5 * nominal_s &&
                     (i + 1 == series->count || interval_s(series, i + 1) > 1.5 * nominal_s ||
                      carries_designator(&series->points[i + 1].burst->message));
        if (lasts)
            break;
        stage_s += interval_s(series, i);
    }
    /* The periods are from 2 % under the nominal one to the nominal one. */
    int number = end - (int)lround(stage_s / (0.99 * nominal_s));
    int least = end == FIRST_STAGE_END ? 1 : FIRST_STAGE_END;
    return number > least ? number : least;
}

/* How many bursts were lost in a silence after burst `number`; 0 if no number of them fits. */
static int count_lost(int number, double silence_s)
{
    double due_s = nominal_period_s(number),
           fit_s = number < SECOND_STAGE_END ? FIXED_STAGE_FIT_S : RANDOM_STAGE_FIT_S;
    for (int lost = 1; lost <= MOST_LOST; lost++) {
        due_s += nominal_period_s(number + lost);
        fit_s += number + lost < SECOND_STAGE_END ? FIXED_STAGE_FIT_S : RANDOM_STAGE_FIT_S;
        if (fabs(silence_s - due_s) <= fit_s)
            return lost;
    }
    return 0;
}

struct schedule_walk {
    struct limit_row *rows;
    struct periods *random_periods;
    bool after_crash;
    int number; /* of the last scheduled burst */
    int extras; /* bursts with the designator, which count towards the 95 */
    size_t gaps;
    bool after_gap;
};

/* A beacon that slows down too early looks like one whose every second burst is lost, so of two
 * such silences in a row the second is a period. */
static void take_period(struct schedule_walk *walk, double period_s)
{
    struct limit_row *rows = walk->rows;
    bool slow = walk->after_crash && walk->number + walk->extras >= CRASH_STAGE_START;
    int lost = slow || walk->after_gap ? 0 : count_lost(walk->number, period_s);
    walk->after_gap = lost > 0;
    walk->gaps += lost > 0;
    if (slow)
        limit_row_add(&rows[QUANTITY_PERIOD_AFTER_CRASH], period_s < 180 ? period_s : NAN);
    else if (walk->number >= SECOND_STAGE_END)
        *LIST_APPEND(walk->random_periods) = lost > 0 || period_s > 75 ? NAN : period_s;
    else if (lost == 0)
        limit_row_add(&rows[walk->number < FIRST_STAGE_END ? QUANTITY_PERIOD_FIRST_STAGE
                                                           : QUANTITY_PERIOD_SECOND_STAGE],
                      period_s);
    walk->number += 1 + lost;
}

static void check_cancellation(const struct series *series, struct limit_row *rows)
{
    double count = 0;
    for (size_t i = 0; i < series->count; i++) {
        if (!series->points[i].burst->message.cancellation)
            continue;
        bool follows = i > 0 && series->points[i - 1].burst->message.cancellation;
        double periods = follows ? fmax(round(interval_s(series, i) / 10), 1) : 1;
        if (follows && periods == 1)
            limit_row_add(&rows[QUANTITY_CANCELLATION_PERIOD], interval_s(series, i));
        count = follows ? count + periods : 1;
    }
    limit_row_judge(&rows[QUANTITY_CANCELLATION_PERIOD], "no cancellation was heard");
    struct limit_row *row = &rows[QUANTITY_CANCELLATION_COUNT];
    limit_row_add(row, count >= row->limit.lower ? count : NAN);
    limit_row_judge(row, count > 0 ? "fewer were heard, but the input may have ended"
                                   : "no cancellation was heard");
}

size_t elt_dt_check_schedule(struct bench_report *report, const struct series *judged,
                             struct periods *random_periods)
{
    struct limit_row *rows = report->rows;
    struct schedule_walk walk = {rows, random_periods, report->setup.trigger == TRIGGER_CRASH,
                                 .number = first_number(judged)};
    const struct series_point *last = judged->points;
    for (const struct series_point *point = last + 1; point < judged->points + judged->count;
         point++) {
        const struct message *message = &point->burst->message;
        double period_s = point->time_s - last->time_s;
        if (message->cancellation)
            continue;
        if (point[-1].burst->message.cancellation || period_s > SERIES_SWITCHED_OFF_S) {
            walk.number = 1;
            walk.extras = 0;
            *LIST_APPEND(random_periods) = NAN;
        } else if (walk.number >= FIRST_STAGE_END && carries_designator(message)) {
            if (period_s < nominal_period_s(walk.number))
                limit_row_add(&rows[QUANTITY_DESIGNATOR_TIMING],
                              period_s - (walk.number < SECOND_STAGE_END ? 5 : 15));
            walk.extras++;
            continue;
        } else {
            take_period(&walk, period_s);
        }
        last = point;
    }
    limit_row_judge(&rows[QUANTITY_PERIOD_FIRST_STAGE], "the bursts do not cover it");
    limit_row_judge(&rows[QUANTITY_PERIOD_SECOND_STAGE], "the bursts do not cover it");
    limit_row_judge(&rows[QUANTITY_PERIOD_AFTER_CRASH],
                    walk.after_crash ? "the bursts do not cover it" : "no crash is stated");
    limit_row_judge(&rows[QUANTITY_DESIGNATOR_TIMING],
                    "no extra burst with a designator was heard");
    check_cancellation(judged, rows);
    if (walk.gaps > 0)
        string_list_add(&report->warnings,
                        "Gaps in the ELT(DT)'s schedule that were taken for lost bursts: %zu.",
                        walk.gaps);
    return walk.gaps;
}
