#include "api/receipt.h"

#include <string.h>

#include "api/http/query.h"
#include "api/http/uploads.h"

bool request_check_upload_id(struct request *request, const char *id)
{
    return strlen(id) <= UPLOAD_MAX_ID_LENGTH ||
           request_refuse(request, MHD_HTTP_BAD_REQUEST, "upload: an ID has at most %d characters",
                          UPLOAD_MAX_ID_LENGTH);
}

bool request_open_receipt(struct request *request, struct receipt *receipt)
{
    const char *id = request_query(request, "upload");
    long max_rejected = REPORT_MAX_REJECTIONS;
    if (!query_long(request, "max_rejected", 1, REPORT_GREATEST_MAX_REJECTIONS, &max_rejected) ||
        (id && !request_check_upload_id(request, id)))
        return false;
    *receipt = (struct receipt){.report.max_rejections = (size_t)max_rejected};
    return !id || upload_begin(id, &receipt->progress) ||
           request_refuse(request, MHD_HTTP_CONFLICT, "the upload was stopped; nothing is stored");
}

void receipt_close(struct receipt *receipt)
{
    if (receipt->progress)
        receipt->progress->accepted = receipt->accepted;
    upload_end(receipt->progress);
    read_report_free(&receipt->report);
}

bool respond_receipt(struct request *request, enum intake_result result, struct receipt *receipt)
{
    if (result == INTAKE_DONE)
        respond_json(request, MHD_HTTP_OK, form_receipt(receipt));
    else if (result == INTAKE_UNUSABLE)
        respond_problem(request, MHD_HTTP_BAD_REQUEST, "%s", request->error.text);
    receipt_close(receipt);
    return result == INTAKE_DONE;
}
