/* Taking a pass out of a campaign, and putting it back. */

#include "api/campaigns.h"
#include "api/http/query.h"
#include "station/forms/campaign.h"

static bool refuse_unknown(struct request *request, const char *what, const struct waiver *waiver)
{
    struct satellite_name name = row_name(&request->station->settings->satellites, waiver->norad);
    return request_refuse(request, MHD_HTTP_NOT_FOUND, "the campaign has no %s of %s", what,
                          pass_label(name.text, waiver->tca).text);
}

static bool waive(struct request *request, struct stored_campaign *stored, void *context)
{
    const struct waiver *waiver = context;
    struct summary summary;
    if (!request_judge_campaign(request, stored, false, &summary))
        return false;
    const struct summary_row *row = summary_row_to_waive(&summary, waiver);
    utc_t tca = row ? row->tca : UTC_UNKNOWN;
    summary_free(&summary);
    if (tca == UTC_UNKNOWN)
        return refuse_unknown(request, waiver->norad ? "qualifying pass" : "qualifying window",
                              waiver);
    return campaign_waive(&stored->campaign, waiver->norad, tca, waiver->reason, &request->error) ||
           request_refuse(request, MHD_HTTP_BAD_REQUEST, "reason: %s", request->error.text);
}

static bool post_waiver(struct request *request)
{
    json_t *body = request_json(request);
    if (!body)
        return false;
    struct waiver waiver;
    bool usable =
        form_read_waiver(body, &request->station->settings->satellites, &waiver, &request->error);
    json_decref(body);
    return usable ? request_change_campaign(request, waive, &waiver)
                  : request_refuse(request, MHD_HTTP_BAD_REQUEST, "%s", request->error.text);
}

static bool unwaive(struct request *request, struct stored_campaign *stored, void *context)
{
    const struct waiver *waiver = context;
    return campaign_unwaive(&stored->campaign, waiver->norad, waiver->tca) ||
           refuse_unknown(request, "waiver", waiver);
}

static bool delete_waiver(struct request *request)
{
    const char *satellite = request_query(request, "satellite");
    if (!satellite || !request_query(request, "tca"))
        return request_refuse(request, MHD_HTTP_BAD_REQUEST,
                              "name the pass with satellite and tca");
    struct waiver waiver = {0};
    return (is_window_name(satellite) ||
            request_parse_satellite(request, satellite, &waiver.norad)) &&
           query_time(request, "tca", &waiver.tca) &&
           request_change_campaign(request, unwaive, &waiver);
}

const struct route routes_campaign_waivers[] = {
    {"POST", "/api/v1/campaigns/{id}/waivers", ACCESS_ADMIN, WITH_DB, post_waiver},
    {"DELETE", "/api/v1/campaigns/{id}/waivers", ACCESS_ADMIN, WITH_DB, delete_waiver},
    {0},
};
