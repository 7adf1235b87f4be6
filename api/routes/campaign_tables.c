/* Judging a campaign on another LUT's table of solutions. */

#include <stdlib.h>

#include "api/campaigns.h"
#include "api/http/query.h"
#include "base/memory.h"
#include "sql/store/campaign_evidence.h"
#include "sql/store/orbits.h"
#include "station/intake.h"

enum {
    TABLE_MAX_ROWS = 5000
};

static bool take_fix(void *context, const struct reported_fix *fix, struct error *error)
{
    struct reported_fix_list *fixes = context;
    if (fixes->count == TABLE_MAX_ROWS)
        return error_set(error, "a table has at most %d rows", TABLE_MAX_ROWS);
    *LIST_APPEND(fixes) = *fix;
    return true;
}

static bool read_table(struct request *request, const struct campaign *campaign,
                       struct reported_fix_list *fixes, struct read_report *report)
{
    struct read_options options;
    struct orbit_library orbits = {0};
    if (!query_read_options(request, &options) ||
        !store_sample_orbits(request->db, &orbits, &request->error))
        return false;
    options.orbits = &orbits;
    if (options.date == UTC_UNKNOWN)
        options.date = utc_floor(campaign->from, UTC_DAY);
    const struct record_sink sink = {.take_fix = take_fix, .context = fixes};
    bool usable =
        records_read(request->body, request->body_size, &options, &sink, report, &request->error);
    orbit_library_free(&orbits);
    if (!usable)
        return request_refuse(request, MHD_HTTP_BAD_REQUEST, "%s", request->error.text);
    if (fixes->count == 0 && report->rejections.count > 0)
        return request_refuse(request, MHD_HTTP_BAD_REQUEST, "no row is usable; line %lu: %s",
                              report->rejections.items[0].line, report->rejections.items[0].reason);
    return fixes->count > 0 ||
           request_refuse(request, MHD_HTTP_BAD_REQUEST, "the table has no rows");
}

static bool replace_table(struct request *request, struct stored_campaign *stored, void *context)
{
    struct receipt *receipt = context;
    struct reported_fix_list fixes = {0};
    bool done = read_table(request, &stored->campaign, &fixes, &receipt->report) &&
                store_campaign_fixes(request->db, stored->id, &fixes, &request->error);
    stored->has_table = true;
    stored->refused_rows = receipt->report.rejected_total;
    receipt->accepted = fixes.count;
    free(fixes.items);
    return done;
}

static bool put_table(struct request *request)
{
    struct receipt receipt = {0};
    bool done = request_change_campaign(request, replace_table, &receipt) &&
                respond_json(request, MHD_HTTP_OK, form_receipt(&receipt));
    read_report_free(&receipt.report);
    return done;
}

static bool remove_table(struct request *request, struct stored_campaign *stored, void *unused)
{
    (void)unused;
    stored->has_table = false;
    stored->refused_rows = 0;
    return store_campaign_fixes(request->db, stored->id, &(struct reported_fix_list){0},
                                &request->error);
}

static bool delete_table(struct request *request)
{
    return request_change_campaign(request, remove_table, NULL);
}

const struct route routes_campaign_tables[] = {
    {"PUT", "/api/v1/campaigns/{id}/table", ACCESS_ADMIN, WITH_DB, put_table},
    {"DELETE", "/api/v1/campaigns/{id}/table", ACCESS_ADMIN, WITH_DB, delete_table},
    {0},
};
