#include "api/receipt.h"

bool respond_receipt(struct request *request, enum intake_result result, struct receipt *receipt)
{
    if (result == INTAKE_DONE)
        respond_json(request, MHD_HTTP_OK, form_receipt(receipt));
    else if (result == INTAKE_UNUSABLE)
        respond_problem(request, MHD_HTTP_BAD_REQUEST, "%s", request->error.text);
    read_report_free(&receipt->report);
    return result == INTAKE_DONE;
}
