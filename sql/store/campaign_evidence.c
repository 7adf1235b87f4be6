#include "sql/store/campaign_evidence.h"

#include <stdlib.h>

#include "base/memory.h"
#include "sql/db/query.h"
#include "sql/store/bursts.h"
#include "sql/store/campaigns.h"
#include "sql/store/orbits.h"
#include "sql/store/solutions.h"

/* A degree of arc is nowhere shorter than this. */
#define LEAST_KM_PER_DEG 110.0

static bool insert_fix(struct db *db, int64_t id, const struct reported_fix *fix, size_t position,
                       struct error *error)
{
    const struct earlier_judgement *judged = &fix->judged;
    struct db_value brackets = db_bool(fix->brackets_tca == BRACKETS_YES);
    brackets.null = fix->brackets_tca == BRACKETS_UNSTATED;
    return db_execute(
        db, "campaign_evidence.insert_fix",
        DB_ARGS(db_integer(id), db_integer((int64_t)fix->line), db_text(fix->satellite),
                db_integer(fix->norad), db_integer_or_null(fix->orbit, fix->orbit >= 0),
                db_time(fix->tca), db_real(fix->cta_deg), db_text(fix->hex_id),
                db_real(fix->lat_deg), db_real(fix->lon_deg), db_real(fix->error_km), brackets,
                db_integer((int64_t)position), db_integer(fix->origin), db_integer(fix->system),
                db_integer(fix->satellites_used),
                db_real(fix->has_encoded ? fix->encoded_lat_deg : NAN),
                db_real(fix->has_encoded ? fix->encoded_lon_deg : NAN), db_text(judged->status),
                db_text(judged->verdict), db_text(judged->failed_checks),
                db_integer(judged->min_passes), db_bool(fix->day_is_guessed)),
        error);
}

bool store_campaign_fixes(struct db *db, int64_t id, const struct reported_fix_list *fixes,
                          struct error *error)
{
    bool done = db_execute(db, "campaign_evidence.delete_fixes", DB_ARGS(db_integer(id)), error);
    for (size_t i = 0; done && i < fixes->count; i++)
        done = insert_fix(db, id, &fixes->items[i], i, error);
    return done;
}

static struct reported_fix read_fix(const struct db_rows *rows)
{
    struct reported_fix fix = {
        .line = (unsigned long)db_get_integer(rows, "line"),
        .norad = (uint32_t)db_get_integer(rows, "norad"),
        .orbit = db_is_null(rows, "orbit") ? -1 : (long)db_get_integer(rows, "orbit"),
        .tca = db_get_time(rows, "tca"),
        .day_is_guessed = db_get_bool(rows, "day_is_guessed"),
        .cta_deg = db_get_real(rows, "cta_deg"),
        .lat_deg = db_get_real(rows, "lat"),
        .lon_deg = db_get_real(rows, "lon"),
        .error_km = db_get_real(rows, "error_km"),
        .origin = (enum fix_origin)db_get_integer(rows, "origin"),
        .system = (enum fix_system)db_get_integer(rows, "system"),
        .satellites_used = (unsigned)db_get_integer(rows, "satellites_used"),
        .has_encoded = !db_is_null(rows, "encoded_lat"),
        .encoded_lat_deg = db_get_real(rows, "encoded_lat"),
        .encoded_lon_deg = db_get_real(rows, "encoded_lon"),
        .judged.min_passes = (long)db_get_integer(rows, "min_passes"),
    };
    struct earlier_judgement *judged = &fix.judged;
    string_copy(judged->status, sizeof judged->status, db_get_text(rows, "status"));
    string_copy(judged->verdict, sizeof judged->verdict, db_get_text(rows, "verdict"));
    string_copy(judged->failed_checks, sizeof judged->failed_checks,
                db_get_text(rows, "failed_checks"));
    if (!db_is_null(rows, "brackets_tca"))
        fix.brackets_tca = db_get_bool(rows, "brackets_tca") ? BRACKETS_YES : BRACKETS_NO;
    string_copy(fix.satellite, sizeof fix.satellite, db_get_text(rows, "satellite"));
    string_copy(fix.hex_id, sizeof fix.hex_id, db_get_text(rows, "hex_id"));
    return fix;
}

bool store_load_campaign_fixes(struct db *db, int64_t id, struct reported_fix_list *fixes,
                               struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "campaign_evidence.fixes", DB_ARGS(db_integer(id)), &rows, error))
        return false;
    while (db_next(&rows))
        *LIST_APPEND(fixes) = read_fix(&rows);
    db_rows_free(&rows);
    return true;
}

bool store_load_campaign_solutions(struct db *db, const struct campaign *campaign,
                                   struct solution_list *solutions, struct error *error)
{
    /* A solution is stored by its TCA, which can lie outside a span that its bursts reach. */
    struct db_rows rows;
    return db_query(db, "campaign_evidence.solutions",
                    DB_ARGS(db_text(campaign->hex_id), db_time(campaign->from - UTC_HOUR),
                            db_time(campaign->to + UTC_HOUR), db_real(campaign->place.lat_deg),
                            db_real(campaign->place.lon_deg),
                            db_real(SAME_SITE_WITHIN_KM / LEAST_KM_PER_DEG)),
                    &rows, error) &&
           store_read_solutions(&rows, solutions);
}

bool store_load_schedule_orbits(struct db *db, const struct norad_set *satellites, utc_t from,
                                utc_t to, struct orbit_library *orbits, struct error *error)
{
    struct orbit_spans spans = {0};
    for (size_t i = 0; i < satellites->count; i++)
        *LIST_APPEND(&spans) =
            (struct orbit_span){satellites->items[i], from - SCHEDULE_MARGIN, to + SCHEDULE_MARGIN};
    bool done = store_load_orbit_spans(db, &spans, orbits, error);
    free(spans.items);
    return done;
}

bool store_find_last_burst(struct db *db, const struct campaign *campaign,
                           const struct norad_set *satellites, utc_t *time, struct error *error)
{
    struct text array = {0};
    store_add_satellites(&array, satellites);
    struct db_rows rows = {0};
    bool done = db_query(db, "campaign_evidence.last_burst",
                         DB_ARGS(db_array(&array), db_text(campaign->hex_id),
                                 db_time(campaign->from), db_time(campaign->to)),
                         &rows, error);
    *time = done && db_next(&rows) ? db_get_time(&rows, "time") : UTC_UNKNOWN;
    db_rows_free(&rows);
    text_free(&array);
    return done;
}

bool store_find_tracked(struct db *db, const struct campaign *campaign,
                        struct norad_set *satellites, struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "campaign_evidence.tracked",
                  DB_ARGS(db_time(campaign->from), db_time(campaign->to)), &rows, error))
        return false;
    while (db_next(&rows))
        norad_set_add(satellites, (uint32_t)db_get_integer(&rows, "norad"));
    db_rows_free(&rows);
    return true;
}

bool store_sample_other_bursts(struct db *db, const struct campaign *campaign, const char *hex_id,
                               const struct norad_set *satellites, const struct orbit_spans *spans,
                               struct burst_list *bursts, struct error *error)
{
    struct text routes = {0}, norads = {0}, starts = {0}, ends = {0};
    store_add_satellites(&routes, satellites);
    for (const struct orbit_span *span = spans->items; span < LIST_END(spans); span++) {
        db_array_add(&norads, db_integer(span->norad));
        db_array_add(&starts, db_time(span->from));
        db_array_add(&ends, db_time(span->to));
    }
    utc_t latest = campaign->from + CAMPAIGN_LONGEST_SPAN;
    struct db_rows rows;
    bool done = db_query(
        db, "campaign_evidence.other_bursts",
        DB_ARGS(db_time(campaign->from), db_time(campaign->to < latest ? campaign->to : latest),
                db_text(hex_id), db_array(&routes), db_bool(campaign->method == METHOD_DOPPLER),
                db_array(&norads), db_array(&starts), db_array(&ends)),
        &rows, error);
    if (done)
        store_read_bursts(&rows, bursts);
    text_free(&routes);
    text_free(&norads);
    text_free(&starts);
    text_free(&ends);
    return done;
}
