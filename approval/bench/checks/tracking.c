/* What an ELT(DT) sends beside its position: a band of altitude, and how fresh the position is
 * (C/S T.001, 4.5.5.6 and A3.3.8). */

#include <math.h>
#include <string.h>

#include "approval/bench/checks/checks.h"
#include "protocols/analysis.h"

#define CURRENT_UP_TO_S 2.0
#define RECENT_UP_TO_S 60.0
#define AGE_ACCURACY_S 5.0

enum freshness {
    FRESHNESS_NOT_SENT,
    FRESHNESS_OLD,
    FRESHNESS_RECENT,
    FRESHNESS_CURRENT,
};

/* -1 when the message has no such value. */
static int code_of(const struct analysis *analysis, const char *key)
{
    for (const struct item *item = analysis->items; item < analysis->items + analysis->item_count;
         item++)
        if (strcmp(item->key, key) == 0 && item->trusted && item->meaning.kind != MEANING_ABSENT)
            return (int)item->value;
    return -1;
}

/* From the height to the nearer edge of the band, or 0 inside it. */
static double altitude_error_m(int band, double height_m)
{
    const struct bands *bands = dictionary_term(FIELD_ALTITUDE_BAND)->bands;
    double below_m = band > 0 ? bands->bounds[band - 1] - height_m : 0;
    double above_m = band < bands->count ? height_m - bands->bounds[band] : 0;
    return fmax(fmax(below_m, above_m), 0);
}

static enum freshness freshness_at(double age_s)
{
    return age_s <= CURRENT_UP_TO_S  ? FRESHNESS_CURRENT
           : age_s <= RECENT_UP_TO_S ? FRESHNESS_RECENT
                                     : FRESHNESS_OLD;
}

static bool fits_age(enum freshness freshness, double age_s)
{
    return freshness >= freshness_at(age_s + AGE_ACCURACY_S) &&
           freshness <= freshness_at(age_s - AGE_ACCURACY_S);
}

void bench_check_tracking(struct bench_report *report, const struct series *judged)
{
    if (!report->kind.elt_dt) {
        bench_drop_rows(report, QUANTITY_ALTITUDE_ERROR, QUANTITY_FRESHNESS);
        return;
    }
    struct limit_row *altitude = &report->rows[QUANTITY_ALTITUDE_ERROR];
    struct place place = report->setup.place;
    size_t aged = 0, wrong = 0;
    for (const struct series_point *point = judged->points; point < judged->points + judged->count;
         point++) {
        const struct message *message = &point->burst->message;
        if (!message->complete || !message->has_position)
            continue;
        struct analysis analysis;
        analysis_make(message, &analysis);
        int band = code_of(&analysis, "altitude"), freshness = code_of(&analysis, "freshness");
        if (band >= 0 && !isnan(place.lat_deg) && !(point->time_s > judged->moved_s))
            limit_row_add(altitude, altitude_error_m(band, place.height_m));
        /* Until the sky is taken away, the age of the receiver's fix is not known. */
        double age_s = point->time_s - judged->last_fix_s;
        if (freshness > FRESHNESS_NOT_SENT && age_s >= 0) {
            aged++;
            wrong += !fits_age((enum freshness)freshness, age_s);
        }
    }
    limit_row_judge(altitude, "needs the beacon's place, and a message with an altitude");
    if (altitude->outcome == OUTCOME_FAIL && place.height_m == 0)
        limit_row_settle(altitude, OUTCOME_NOT_MEASURED, "the place has no height");
    limit_row_add(&report->rows[QUANTITY_FRESHNESS], aged > 0 ? (double)wrong : NAN);
    limit_row_judge(&report->rows[QUANTITY_FRESHNESS],
                    "needs the time of the last fix, and positions after it");
}
