/* Following an upload, and stopping it. */

#include "api/http/uploads.h"
#include "api/receipt.h"

static bool respond_upload(struct request *request, struct upload_state (*look_up)(const char *id))
{
    const char *id = request_path_value(request, "upload");
    if (!request_check_upload_id(request, id))
        return false;
    struct upload_state state = look_up(id);
    return respond_json(
        request, MHD_HTTP_OK,
        json_pack("{sbsI}", "begun", state.begun, "accepted", (json_int_t)state.accepted));
}

static bool get_upload(struct request *request)
{
    return respond_upload(request, upload_find);
}

static bool stop_upload(struct request *request)
{
    return respond_upload(request, upload_stop);
}

const struct route routes_uploads[] = {
    {"GET", "/api/v1/uploads/{upload}", ACCESS_INGEST, WITHOUT_DB, get_upload},
    {"POST", "/api/v1/uploads/{upload}/stop", ACCESS_INGEST, WITHOUT_DB, stop_upload},
    {0},
};
