/* Judging a campaign on another LUT's table of solutions. */

#include <stdlib.h>

#include "api/campaigns.h"
#include "api/http/query.h"
#include "api/receipt.h"
#include "approval/qualitative/judge.h"
#include "base/memory.h"
#include "sql/store/campaign_evidence.h"
#include "sql/store/orbits.h"
#include "station/campaign_span.h"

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

/* Those above the first date take their day from the options. */
static size_t count_bare_times(const struct reported_fix_list *fixes)
{
    size_t count = 0;
    while (count < fixes->count && fixes->items[count].day_is_guessed)
        count++;
    return count;
}

static bool read_table(struct request *request, struct stored_campaign *stored,
                       struct reported_fix_list *fixes, struct read_report *report)
{
    struct read_options options;
    struct orbit_library orbits = {0};
    if (!query_read_options(request, &options) ||
        !store_sample_orbits(request->db, &orbits, &request->error))
        return false;
    options.orbits = &orbits;
    bool date_given = options.date != UTC_UNKNOWN;
    if (!date_given)
        options.date = utc_floor(stored->campaign.from, UTC_DAY);
    const struct record_sink sink = {.take_fix = take_fix, .context = fixes};
    bool usable =
        records_read(request->body, request->body_size, &options, &sink, report, &request->error);
    size_t bare = usable && !date_given ? count_bare_times(fixes) : 0;
    stored->bare_times = bare == fixes->count;
    orbit_library_free(&orbits);
    if (!usable)
        return request_refuse(request, MHD_HTTP_BAD_REQUEST, "%s", request->error.text);
    if (bare > 0 && !stored->start_chosen)
        return request_refuse(request, MHD_HTTP_BAD_REQUEST,
                              "date: the times have no date, and the campaign was given no start; "
                              "give the day of the first row");
    if (fixes->count == 0 && report->rejections.count > 0)
        return request_refuse(request, MHD_HTTP_BAD_REQUEST, "no row is usable; line %lu: %s",
                              report->rejections.items[0].line, report->rejections.items[0].reason);
    return fixes->count > 0 ||
           request_refuse(request, MHD_HTTP_BAD_REQUEST, "the table has no rows");
}

static void note_span(const struct stored_campaign *stored, const struct reported_fix_list *fixes,
                      struct string_list *notes)
{
    const struct campaign *campaign = &stored->campaign;
    size_t outside = 0;
    for (size_t i = 0; i < fixes->count; i++)
        outside += fixes->items[i].tca < campaign->from || fixes->items[i].tca > campaign->to;
    if (stored->bare_times)
        string_list_add(notes,
                        "the times have no date, and begin on the campaign's first day, %.10s; "
                        "they follow if that is corrected",
                        report_time(campaign->from).text);
    if (outside > 0)
        string_list_add(
            notes,
            "%zu of the %zu rows lie outside the campaign's span, %s to %s, and are not judged",
            outside, fixes->count, report_time(campaign->from).text,
            report_time(campaign->to).text);
}

static bool take_span(struct request *request, struct stored_campaign *stored,
                      const struct reported_fix_list *fixes)
{
    campaign_fit_span(stored, fixes);
    return campaign_check(&stored->campaign, utc_now(), &request->error) ||
           request_refuse(request, MHD_HTTP_BAD_REQUEST,
                          "going by the table, %s: give the campaign its span",
                          request->error.text);
}

static bool replace_table(struct request *request, struct stored_campaign *stored, void *context)
{
    struct receipt *receipt = context;
    struct reported_fix_list fixes = {0};
    bool done = read_table(request, stored, &fixes, &receipt->report);
    campaign_follow_report(&stored->campaign, &fixes);
    done = done && take_span(request, stored, &fixes) &&
           store_campaign_fixes(request->db, stored->id, &fixes, &request->error);
    note_span(stored, &fixes, &receipt->report.notes);
    stored->has_table = true;
    stored->table_uploaded_at = utc_now();
    stored->refused_rows = receipt->report.rejected_total;
    receipt->accepted = done ? fixes.count : 0;
    free(fixes.items);
    return done;
}

static bool put_table(struct request *request)
{
    struct receipt receipt;
    if (!request_open_receipt(request, &receipt))
        return false;
    bool done = request_change_campaign(request, replace_table, &receipt) &&
                respond_json(request, MHD_HTTP_OK, form_receipt(&receipt));
    receipt_close(&receipt);
    return done;
}

static bool remove_table(struct request *request, struct stored_campaign *stored, void *unused)
{
    (void)unused;
    const struct reported_fix_list none = {0};
    if (!stored->has_table)
        return true;
    stored->has_table = stored->bare_times = false;
    stored->refused_rows = 0;
    stored->table_uploaded_at = UTC_UNKNOWN;
    campaign_restore_span(stored);
    return store_campaign_fixes(request->db, stored->id, &none, &request->error);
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
