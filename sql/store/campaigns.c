#include "sql/store/campaigns.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "sql/db/query.h"

/* $1 to $16 of both insert and update. */
#define DEFINITION(stored, campaign, satellites)                                                   \
    db_text((campaign)->hex_id), db_real((campaign)->place.lat_deg),                               \
        db_real((campaign)->place.lon_deg), db_real((campaign)->place.height_m),                   \
        db_time((campaign)->from), db_time((campaign)->to), db_array(satellites),                  \
        db_text((campaign)->model), db_text((campaign)->configuration),                            \
        db_integer((campaign)->min_passes), db_text((campaign)->antenna),                          \
        db_text((campaign)->battery), db_text((campaign)->station),                                \
        db_bool((stored)->start_chosen), db_bool((stored)->end_chosen),                            \
        db_text(SOLUTION_METHOD_NAMES[(campaign)->method])

void stored_campaign_free(struct stored_campaign *stored)
{
    campaign_free(&stored->campaign);
    free(stored->overlaps.items);
    memset(&stored->overlaps, 0, sizeof stored->overlaps);
}

void stored_campaign_list_free(struct stored_campaign_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        stored_campaign_free(&list->items[i]);
    free(list->items);
    *list = (struct stored_campaign_list){0};
}

void store_add_satellites(struct text *array, const struct norad_set *satellites)
{
    for (size_t i = 0; i < satellites->count; i++)
        db_array_add(array, db_integer(satellites->items[i]));
}

static void add_ids(struct text *array, const struct stored_campaign *campaigns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        db_array_add(array, db_integer(campaigns[i].id));
}

static bool load_overlaps(struct db *db, struct stored_campaign *campaigns, size_t count,
                          struct error *error)
{
    struct text ids = {0};
    add_ids(&ids, campaigns, count);
    for (size_t i = 0; i < count; i++)
        campaigns[i].overlaps.count = 0;
    struct db_rows rows = {0};
    bool done = db_query(db, "campaigns.overlaps", DB_ARGS(db_array(&ids)), &rows, error);
    while (done && db_next(&rows)) {
        struct campaign_overlap overlap = {.id = db_get_integer(&rows, "id")};
        string_copy(overlap.configuration, sizeof overlap.configuration,
                    db_get_text(&rows, "configuration"));
        int64_t id = db_get_integer(&rows, "campaign_id");
        for (size_t i = 0; i < count; i++)
            if (campaigns[i].id == id)
                *LIST_APPEND(&campaigns[i].overlaps) = overlap;
    }
    db_rows_free(&rows);
    text_free(&ids);
    return done;
}

static bool load_projects(struct db *db, struct stored_campaign *campaigns, size_t count,
                          struct error *error)
{
    struct text ids = {0};
    add_ids(&ids, campaigns, count);
    struct db_rows rows = {0};
    bool done = db_query(db, "campaigns.projects", DB_ARGS(db_array(&ids)), &rows, error);
    for (size_t i = 0; done && db_next(&rows); i++)
        campaigns[i].project = db_get_integer(&rows, "project");
    db_rows_free(&rows);
    text_free(&ids);
    return done;
}

bool store_load_progress(struct db *db, struct stored_campaign *campaigns, size_t count,
                         struct error *error)
{
    struct text ids = {0};
    add_ids(&ids, campaigns, count);
    for (size_t i = 0; i < count; i++)
        campaigns[i].progress = (struct campaign_progress){.can_pass = true};
    struct db_rows rows = {0};
    bool done = db_query(db, "progress.load", DB_ARGS(db_array(&ids)), &rows, error);
    while (done && db_next(&rows)) {
        int64_t id = db_get_integer(&rows, "campaign_id");
        for (size_t i = 0; i < count; i++)
            if (campaigns[i].id == id)
                campaigns[i].progress = store_read_progress(&rows);
    }
    db_rows_free(&rows);
    text_free(&ids);
    return done;
}

/* What follows from any change of a campaign. */
static bool follow_change(struct db *db, struct stored_campaign *stored, struct error *error)
{
    return store_renew_progress(db, stored->id, error) &&
           store_load_progress(db, stored, 1, error) && load_overlaps(db, stored, 1, error);
}

bool store_new_campaign(struct db *db, struct stored_campaign *stored, struct error *error)
{
    struct text satellites = {0};
    store_add_satellites(&satellites, &stored->campaign.satellites);
    struct db_rows rows = {0};
    bool done = db_query(db, "campaigns.insert",
                         DB_ARGS(DEFINITION(stored, &stored->campaign, &satellites),
                                 db_bool(stored->campaign.keep_samples)),
                         &rows, error) &&
                db_next(&rows);
    if (done)
        *stored = (struct stored_campaign){
            .id = db_get_integer(&rows, "id"),
            .campaign = stored->campaign,
            .start_chosen = stored->start_chosen,
            .end_chosen = stored->end_chosen,
            .created_at = db_get_time(&rows, "created_at"),
            .table_uploaded_at = UTC_UNKNOWN,
            .closed_at = UTC_UNKNOWN,
        };
    db_rows_free(&rows);
    text_free(&satellites);
    return done && follow_change(db, stored, error);
}

bool store_lock_campaign(struct db *db, int64_t id, struct error *error)
{
    return db_execute(db, "campaigns.lock", DB_ARGS(db_integer(id)), error);
}

static bool replace_waivers(struct db *db, const struct stored_campaign *stored,
                            struct error *error)
{
    bool done = db_execute(db, "campaigns.delete_waivers", DB_ARGS(db_integer(stored->id)), error);
    for (size_t i = 0; done && i < stored->campaign.waivers.count; i++) {
        const struct waiver *waiver = &stored->campaign.waivers.items[i];
        done = db_execute(db, "campaigns.insert_waiver",
                          DB_ARGS(db_integer(stored->id), db_time(waiver->tca),
                                  db_integer(waiver->norad), db_text(waiver->reason)),
                          error);
    }
    return done;
}

bool store_update_campaign(struct db *db, struct stored_campaign *stored, struct error *error)
{
    struct text satellites = {0};
    store_add_satellites(&satellites, &stored->campaign.satellites);
    struct text failed = {0};
    store_add_failed_checks(&failed, stored->failed_checks);
    const char *verdict = stored->closed_at == UTC_UNKNOWN ? NULL : verdict_name(stored->verdict);
    bool done =
        db_execute(db, "campaigns.update",
                   DB_ARGS(DEFINITION(stored, &stored->campaign, &satellites),
                           db_bool(stored->has_table), db_integer((int64_t)stored->refused_rows),
                           db_bool(stored->bare_times), db_time(stored->closed_at),
                           db_text(verdict), db_array(&failed), db_time(stored->table_uploaded_at),
                           db_integer(stored->id), db_bool(stored->campaign.keep_samples)),
                   error);
    text_free(&failed);
    text_free(&satellites);
    return done && replace_waivers(db, stored, error) && follow_change(db, stored, error);
}

bool store_delete_campaign(struct db *db, int64_t id, struct error *error)
{
    return db_execute(db, "campaigns.delete", DB_ARGS(db_integer(id)), error);
}

static void read_satellites(const struct db_rows *rows, struct norad_set *satellites)
{
    size_t count = db_get_array_length(rows, "satellites");
    double *numbers = memory_zeroed(count, sizeof *numbers);
    db_get_reals(rows, "satellites", numbers, count);
    for (size_t i = 0; i < count; i++)
        norad_set_add(satellites, (uint32_t)numbers[i]);
    free(numbers);
}

static struct stored_campaign read_campaign(const struct db_rows *rows)
{
    struct campaign campaign = {
        .method = (enum solution_method)db_get_choice(rows, "method", SOLUTION_METHOD_NAMES),
        .place = {db_get_real(rows, "lat"), db_get_real(rows, "lon"),
                  db_get_real(rows, "height_m")},
        .from = db_get_time(rows, "starts_at"),
        .to = db_get_time(rows, "ends_at"),
        .min_passes = (long)db_get_integer(rows, "min_passes"),
        .keep_samples = db_get_bool(rows, "keep_samples"),
    };
    string_copy(campaign.hex_id, sizeof campaign.hex_id, db_get_text(rows, "hex_id"));
    string_copy(campaign.model, sizeof campaign.model, db_get_text(rows, "model"));
    string_copy(campaign.configuration, sizeof campaign.configuration,
                db_get_text(rows, "configuration"));
    string_copy(campaign.antenna, sizeof campaign.antenna, db_get_text(rows, "antenna"));
    string_copy(campaign.battery, sizeof campaign.battery, db_get_text(rows, "battery"));
    string_copy(campaign.station, sizeof campaign.station, db_get_text(rows, "station"));
    read_satellites(rows, &campaign.satellites);
    return (struct stored_campaign){
        .id = db_get_integer(rows, "id"),
        .campaign = campaign,
        .start_chosen = db_get_bool(rows, "start_chosen"),
        .end_chosen = db_get_bool(rows, "end_chosen"),
        .bare_times = db_get_bool(rows, "bare_times"),
        .has_table = db_get_bool(rows, "has_table"),
        .refused_rows = (size_t)db_get_integer(rows, "refused_rows"),
        .table_uploaded_at = db_get_time(rows, "table_uploaded_at"),
        .created_at = db_get_time(rows, "created_at"),
        .closed_at = db_get_time(rows, "closed_at"),
        .verdict = store_read_verdict(rows),
        .failed_checks = store_read_failed_checks(rows),
    };
}

static bool load_waivers(struct db *db, struct stored_campaign_list *campaigns, struct error *error)
{
    struct text ids = {0};
    add_ids(&ids, campaigns->items, campaigns->count);
    struct db_rows rows = {0};
    bool done = db_query(db, "campaigns.waivers", DB_ARGS(db_array(&ids)), &rows, error);
    while (done && db_next(&rows)) {
        struct waiver waiver = {.norad = (uint32_t)db_get_integer(&rows, "norad"),
                                .tca = db_get_time(&rows, "tca")};
        string_copy(waiver.reason, sizeof waiver.reason, db_get_text(&rows, "reason"));
        int64_t id = db_get_integer(&rows, "campaign_id");
        for (size_t i = 0; i < campaigns->count; i++)
            if (campaigns->items[i].id == id)
                *LIST_APPEND(&campaigns->items[i].campaign.waivers) = waiver;
    }
    db_rows_free(&rows);
    text_free(&ids);
    return done;
}

/* Releases the rows, and on failure the list. */
static bool read_all(struct db *db, struct db_rows *rows, struct stored_campaign_list *campaigns,
                     struct error *error)
{
    while (db_next(rows))
        *LIST_APPEND(campaigns) = read_campaign(rows);
    db_rows_free(rows);
    if (load_waivers(db, campaigns, error) &&
        store_load_progress(db, campaigns->items, campaigns->count, error) &&
        load_overlaps(db, campaigns->items, campaigns->count, error) &&
        load_projects(db, campaigns->items, campaigns->count, error))
        return true;
    stored_campaign_list_free(campaigns);
    return false;
}

bool store_load_campaign(struct db *db, int64_t id, struct stored_campaign *stored, bool *found,
                         struct error *error)
{
    struct db_rows rows;
    struct stored_campaign_list one = {0};
    if (!db_query(db, "campaigns.one", DB_ARGS(db_integer(id)), &rows, error) ||
        !read_all(db, &rows, &one, error))
        return false;
    *found = one.count > 0;
    if (*found)
        *stored = one.items[0];
    free(one.items);
    return true;
}

bool store_page_campaigns(struct db *db, struct page *page, struct stored_campaign_list *campaigns,
                          struct error *error)
{
    struct db_rows rows;
    return db_query_page(db, "campaigns.page", page, &rows, error) &&
           read_all(db, &rows, campaigns, error);
}

bool store_load_open_campaigns(struct db *db, long most, struct stored_campaign_list *campaigns,
                               struct error *error)
{
    struct db_rows rows;
    return db_query(db, "campaigns.open", DB_ARGS(db_integer(most)), &rows, error) &&
           read_all(db, &rows, campaigns, error);
}

bool store_report(struct db *db, int64_t id, const char *format, const char *document,
                  struct error *error)
{
    return db_execute(db, "campaigns.insert_report",
                      DB_ARGS(db_integer(id), db_text(format), db_text(document)), error);
}

bool store_load_report(struct db *db, int64_t id, const char *format, struct text *document,
                       struct error *error)
{
    struct db_rows rows;
    if (!db_query(db, "campaigns.report", DB_ARGS(db_integer(id), db_text(format)), &rows, error))
        return false;
    bool found = db_next(&rows);
    if (found)
        text_append(document, db_get_text(&rows, "document"));
    db_rows_free(&rows);
    return found || error_set(error, "the campaign was closed with no %s report", format);
}

bool store_row_solution(struct db *db, int64_t id, uint32_t norad, utc_t tca, const char *document,
                        struct error *error)
{
    return db_execute(db, "campaigns.insert_solution",
                      DB_ARGS(db_integer(id), db_integer(norad), db_time(tca), db_text(document)),
                      error);
}

bool store_load_row_solution(struct db *db, int64_t id, uint32_t norad, utc_t tca,
                             struct text *document, struct error *error)
{
    const struct waiver named = {.norad = norad, .tca = tca};
    struct db_rows rows;
    if (!db_query(db, "campaigns.solution", DB_ARGS(db_integer(id), db_time(tca)), &rows, error))
        return false;
    while (document->length == 0 && db_next(&rows))
        if (waiver_covers(&named, (uint32_t)db_get_integer(&rows, "norad"),
                          db_get_time(&rows, "tca")))
            text_append(document, db_get_text(&rows, "document"));
    db_rows_free(&rows);
    return true;
}

bool store_claim_campaign_request(struct db *db, struct campaign_request *request,
                                  struct error *error)
{
    struct db_rows rows;
    if (!db_execute(db, "campaigns.lock_key", DB_ARGS(db_text(request->key)), error) ||
        !db_query(db, "campaigns.request", DB_ARGS(db_text(request->key), db_text(request->body)),
                  &rows, error))
        return false;
    if (db_next(&rows)) {
        request->campaign_id = db_get_integer(&rows, "campaign_id");
        request->same_body = db_get_bool(&rows, "same");
    }
    db_rows_free(&rows);
    return true;
}

bool store_campaign_request(struct db *db, const struct campaign_request *request,
                            struct error *error)
{
    return db_execute(
        db, "campaigns.insert_request",
        DB_ARGS(db_text(request->key), db_text(request->body), db_integer(request->campaign_id)),
        error);
}
