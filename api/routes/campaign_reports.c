/* A campaign's report: judged anew while it is open, and frozen when it is closed. */

#include <inttypes.h>

#include "api/campaigns.h"
#include "station/forms/summary.h"

static bool write_report(struct request *request, const struct stored_campaign *stored,
                         const struct report_format *format, struct text *document)
{
    if (stored->closed_at != UTC_UNKNOWN)
        return store_load_report(request->db, stored->id, format->name, document, &request->error);
    struct summary summary;
    if (!request_judge_campaign(request, stored, false, &summary))
        return false;
    format->write(document, &summary);
    summary_free(&summary);
    return true;
}

static bool get_summary(struct request *request)
{
    struct error *error = &request->error;
    const char *name = request_query(request, "format");
    const struct report_format *format = report_format_named(name ? name : "json", error);
    if (!format)
        return request_refuse(request, MHD_HTTP_BAD_REQUEST, "format: %s", error->text);

    struct stored_campaign stored = {0};
    struct text document = {0};
    bool done = db_begin_snapshot(request->db, error) &&
                db_end(request->db,
                       request_load_campaign(request, &stored) &&
                           write_report(request, &stored, format, &document),
                       error) &&
                respond_text(request, MHD_HTTP_OK, format->media_type, &document);
    if (done) {
        respond_header(request, "Content-Disposition",
                       "inline; filename=\"qualitative-test-%" PRId64 "-%s.%s\"", stored.id,
                       stored.campaign.hex_id, format->extension);
        respond_header(request, "Content-Security-Policy",
                       "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'");
    }
    text_free(&document);
    campaign_free(&stored.campaign);
    return done;
}

static bool store_reports(struct request *request, int64_t id, const struct summary *summary)
{
    bool done = true;
    for (const struct report_format *format = REPORT_FORMATS; done && format->name; format++) {
        struct text document = {0};
        format->write(&document, summary);
        done = store_report(request->db, id, format->name, document.data, &request->error);
        text_free(&document);
    }
    return done;
}

static bool freeze(struct request *request, struct stored_campaign *stored, void *unused)
{
    (void)unused;
    stored->closed_at = utc_now();
    utc_t end = utc_floor(stored->closed_at, UTC_SECOND) + UTC_SECOND;
    if (stored->campaign.from < end && end < stored->campaign.to)
        stored->campaign.to = end;

    struct summary summary;
    if (!request_judge_campaign(request, stored, true, &summary))
        return false;
    stored->verdict = summary.verdict;
    /* One that lies in the future can only have been simulated. */
    bool begun = stored->campaign.from < end || summary.with_right_id > 0;
    bool done = begun ? store_reports(request, stored->id, &summary)
                      : request_refuse(request, MHD_HTTP_CONFLICT,
                                       "the campaign has not begun; delete it instead");
    summary_free(&summary);
    return done;
}

static bool close_campaign(struct request *request)
{
    return request_change_campaign(request, freeze, NULL);
}

const struct route routes_campaign_reports[] = {
    {"GET", "/api/v1/campaigns/{id}/summary", ACCESS_READ, WITH_DB, get_summary},
    {"POST", "/api/v1/campaigns/{id}/close", ACCESS_ADMIN, WITH_DB, close_campaign},
    {0},
};
