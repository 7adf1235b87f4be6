#include "api/http/request.h"
#include "station/forms/message.h"

static bool decode(struct request *request)
{
    const char *hex = request_path_value(request, "hex");
    struct message message;
    enum message_reject reject = message_decode(hex, &message);
    if (reject == MESSAGE_ACCEPTED)
        return respond_json(request, MHD_HTTP_OK, form_message(&message));
    char reason[256];
    message_explain_reject(reject, hex, reason, sizeof reason);
    return request_refuse(request, MHD_HTTP_BAD_REQUEST, "%s", reason);
}

const struct route routes_decode[] = {
    {"GET", "/api/v1/decode/{hex}", ACCESS_READ, WITHOUT_DB, decode},
    {0},
};
