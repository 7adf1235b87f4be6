#pragma once

/* The answer to a POST of records. */

#include "api/http/request.h"
#include "station/intake.h"

/* Answers a POST, as a route does, and releases the receipt. */
bool respond_receipt(struct request *request, enum intake_result result, struct receipt *receipt);

/* Starts the receipt of an upload, from the parameters `upload` and `max_rejected`. False when it
 * has refused the request. Otherwise end it with respond_receipt or receipt_close. */
bool request_open_receipt(struct request *request, struct receipt *receipt);
void receipt_close(struct receipt *receipt);

/* False when it has refused the request. */
bool request_check_upload_id(struct request *request, const char *id);
